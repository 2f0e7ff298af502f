// JsonCpp: patterns are often read from settings, and `asString` shows that they are run-time strings.
#pragma once
#include "../std.hpp"

namespace Json {
using String = std::string;

class Value {
public:
    Value();
    template <class T> Value(const T& value);
    template <class Key> Value& operator[](const Key& key);
    template <class Key> const Value& operator[](const Key& key) const;
    template <class Key, class Default> Value get(const Key& key, const Default& otherwise) const;
    template <class Key> bool isMember(const Key& key) const;
    String asString() const;
    String toStyledString() const;
    const char* asCString() const;
    bool asBool() const;
    int asInt() const;
    unsigned asUInt() const;
    double asDouble() const;
    bool isString() const;
    bool empty() const;
    unsigned size() const;
};
}
