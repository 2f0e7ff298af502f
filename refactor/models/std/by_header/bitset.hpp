#pragma once
#include "../../std.hpp"
namespace std {
template <size_t Size> class bitset {
    enum class __omitted { all, at, element_type, flip, reference, to_ulong };
    unsigned long long __word = 0;

    static constexpr unsigned long long __mask = Size < 64 ? (1ull << Size % 64) - 1 : ~0ull;
    static constexpr unsigned long long __bit(size_t index) {
        if (index >= Size) __model_reject("a bit is past the end of the bitset");
        if (index >= 64) __model_unspecified("the bits of a bitset past the 64th are not modelled");
        return 1ull << index;
    }
public:
    constexpr bitset() noexcept {}
    constexpr bitset(unsigned long long bits) noexcept : __word(bits & __mask) {}
    constexpr size_t size() const noexcept { return Size; }
    constexpr bool operator[](size_t index) const { return index < Size && index < 64 ? __word >> index & 1 : __unknown_bit(); }
    constexpr __type_unknown<void> operator[](size_t index);
    constexpr bool __unknown_bit() const;
    __constexpr23 bool test(size_t index) const { return __word & __bit(index); }
    __constexpr23 bitset& set(size_t index, bool value = true) { __word = value ? __word | __bit(index) : __word & ~__bit(index); return *this; }
    __constexpr23 bitset& reset(size_t index) { return set(index, false); }
    __constexpr23 size_t count() const noexcept { return __model_popcount(__word); }
    __constexpr23 bool any() const noexcept { return __word != 0; }
    __constexpr23 bool none() const noexcept { return __word == 0; }
    __constexpr23 unsigned long long to_ullong() const { return __word; }
    __constexpr23 bool operator==(const bitset& other) const noexcept { return __word == other.__word; }
    __constexpr23 string to_string() const;
};
}
