#pragma once
#include "../../std.hpp"
namespace std {
template <class I, class T, class Fold = plus<>> constexpr T accumulate(I first, I last, T result, Fold fold = Fold()) {
    for (; first != last; ++first) result = fold(std::move(result), *first);
    return result;
}
template <class I> constexpr iter_value_t<I> reduce(I first, I last) { return std::accumulate(first, last, iter_value_t<I>()); }
template <class I, class T, class Fold = plus<>> constexpr T reduce(I first, I last, T result, Fold fold = Fold()) { return std::accumulate(first, last, result, fold); }
template <class I, class J, class T, class Fold = plus<>, class Pair = multiplies<>>
constexpr T inner_product(I first, I last, J other, T result, Fold fold = Fold(), Pair pair = Pair()) {
    for (; first != last; ++first, (void)++other) result = fold(std::move(result), pair(*first, *other));
    return result;
}
template <class I, class T, class Fold, class Map> requires (!__iterator<T>) constexpr T transform_reduce(I first, I last, T result, Fold fold, Map map) {
    for (; first != last; ++first) result = fold(std::move(result), map(*first));
    return result;
}
template <class I, class T> constexpr void iota(I first, I last, T value) { for (; first != last; ++first, (void)++value) *first = value; }
template <class T, class U> constexpr __type_common<T, U> gcd(T left, U right) {
    __type_common<T, U> larger = left < 0 ? -left : left, smaller = right < 0 ? -right : right;
    while (smaller) larger = std::exchange(smaller, larger % smaller);
    return larger;
}
template <class T, class U> constexpr __type_common<T, U> lcm(T left, U right) {
    return left && right ? (left < 0 ? -left : left) / std::gcd(left, right) * (right < 0 ? -right : right) : 0;
}
template <class T> constexpr T midpoint(T left, T right) noexcept;
}
