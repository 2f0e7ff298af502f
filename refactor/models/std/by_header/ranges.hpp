#pragma once
#include "../../std.hpp"
#include "../range_access.hpp"
#include "span.hpp"
namespace std {
namespace ranges {
// What a view holds of the range below it: a pointer to an lvalue, or the rvalue itself.
template <class R> struct __source {
    R __items;
    constexpr explicit __source(R&& items) : __items(static_cast<R&&>(items)) {}
    constexpr auto begin() { return std::__begin(__items); }
    constexpr auto end() { return std::__end(__items); }
    constexpr auto begin() const { return std::__begin(__items); }
    constexpr auto end() const { return std::__end(__items); }
};
template <class Reference> struct __cursor {
    using iterator_category = input_iterator_tag;
    using value_type = __type_remove_cvref<Reference>;
    using difference_type = ptrdiff_t;
    using reference = Reference;
};

template <class T> struct __counter : __cursor<T> {
    T __value;
    constexpr explicit __counter(T value) : __value(value) {}
    constexpr T operator*() const { return __value; }
    constexpr __counter& operator++() { ++__value; return *this; }
    constexpr __counter& operator--() { --__value; return *this; }
    constexpr bool operator==(const __counter& other) const { return __value == other.__value; }
};
template <class T, class Bound> class iota_view {
    T __first;
    T __last;
public:
    constexpr iota_view(T first, Bound last) : __first(first), __last(last) {}
    constexpr __counter<T> begin() const { return __counter<T>(__first); }
    constexpr __counter<T> end() const { return __counter<T>(__last); }
    constexpr auto size() const { return static_cast<__type_make_unsigned<decltype(+__last)>>(__last - __first); }
};

template <class I, class Map> struct __mapped : __cursor<invoke_result_t<Map&, iter_reference_t<I>>> {
    I __at;
    Map* __map;
    constexpr __mapped(I at, Map* map) : __at(at), __map(map) {}
    constexpr invoke_result_t<Map&, iter_reference_t<I>> operator*() const { return std::invoke(*__map, *__at); }
    constexpr __mapped& operator++() { ++__at; return *this; }
    constexpr __mapped& operator--() { --__at; return *this; }
    constexpr bool operator==(const __mapped& other) const { return __at == other.__at; }
};
template <class R, class Map> struct __transformed {
    __source<R> __below;
    Map __map;
    constexpr auto begin() { return __mapped<decltype(__below.begin()), Map>(__below.begin(), &__map); }
    constexpr auto end() { return __mapped<decltype(__below.begin()), Map>(__below.end(), &__map); }
    constexpr auto begin() const { return __mapped<decltype(__below.begin()), const Map>(__below.begin(), &__map); }
    constexpr auto end() const { return __mapped<decltype(__below.begin()), const Map>(__below.end(), &__map); }
};

template <class I, class Test> struct __sifted : __cursor<iter_reference_t<I>> {
    I __at;
    I __last;
    Test* __test;
    constexpr __sifted(I at, I last, Test* test) : __at(at), __last(last), __test(test) { __settle(); }
    constexpr void __settle() { while (__at != __last && !std::invoke(*__test, *__at)) ++__at; }
    constexpr iter_reference_t<I> operator*() const { return *__at; }
    constexpr __sifted& operator++() { ++__at; __settle(); return *this; }
    constexpr bool operator==(const __sifted& other) const { return __at == other.__at; }
};
template <class R, class Test> struct __filtered {
    __source<R> __below;
    Test __test;
    constexpr auto begin() { return __sifted<decltype(__below.begin()), Test>(__below.begin(), __below.end(), &__test); }
    constexpr auto end() { return __sifted<decltype(__below.begin()), Test>(__below.end(), __below.end(), &__test); }
};

template <class I> struct __limited : __cursor<iter_reference_t<I>> {
    I __at;
    ptrdiff_t __left;
    constexpr __limited(I at, ptrdiff_t left) : __at(at), __left(left) {}
    constexpr iter_reference_t<I> operator*() const { return *__at; }
    constexpr __limited& operator++() { ++__at; --__left; return *this; }
    constexpr bool operator==(const __limited& other) const { return __left == other.__left || __at == other.__at; }
};
template <class R, class Count> struct __taken {
    __source<R> __below;
    Count __count;
    constexpr auto begin() { return __limited<decltype(__below.begin())>(__below.begin(), __count); }
    constexpr auto end() { return __limited<decltype(__below.begin())>(__below.end(), 0); }
};
template <class R, class Count> struct __dropped {
    __source<R> __below;
    Count __count;
    constexpr auto begin() {
        auto first = __below.begin();
        for (Count left = __count; left && first != __below.end(); --left) ++first;
        return first;
    }
    constexpr auto end() { return __below.end(); }
};
template <class R> struct __reversed {
    __source<R> __below;
    constexpr auto begin() { return std::make_reverse_iterator(__below.end()); }
    constexpr auto end() { return std::make_reverse_iterator(__below.begin()); }
};

template <template <class, class> class View, class Argument> struct __bound_adaptor {
    Argument __argument;
    template <__iterable R> constexpr View<R, Argument> operator()(R&& items) const { return {__source<R>(static_cast<R&&>(items)), __argument}; }
    template <__iterable R> friend constexpr View<R, Argument> operator|(R&& items, const __bound_adaptor& adaptor) { return adaptor(static_cast<R&&>(items)); }
};
template <template <class, class> class View> struct __adaptor {
    template <class Argument> constexpr __bound_adaptor<View, Argument> operator()(Argument argument) const { return {argument}; }
    template <__iterable R, class Argument> constexpr View<R, Argument> operator()(R&& items, Argument argument) const { return {__source<R>(static_cast<R&&>(items)), argument}; }
};
struct __reverser {
    template <__iterable R> constexpr __reversed<R> operator()(R&& items) const { return {__source<R>(static_cast<R&&>(items))}; }
    template <__iterable R> friend constexpr __reversed<R> operator|(R&& items, const __reverser&) { return {__source<R>(static_cast<R&&>(items))}; }
};
struct __iota { template <integral T, integral Bound> constexpr iota_view<T, Bound> operator()(T first, Bound last) const { return iota_view<T, Bound>(first, last); } };

namespace views {
inline constexpr __iota iota{};
inline constexpr __adaptor<__transformed> transform{};
inline constexpr __adaptor<__filtered> filter{};
inline constexpr __adaptor<__taken> take{};
inline constexpr __adaptor<__dropped> drop{};
inline constexpr __reverser reverse{};
}
}
namespace views = ranges::views;
}
