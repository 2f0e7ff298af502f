// The algorithms that other standard headers let through.
#pragma once
namespace std {
template <class T> constexpr const T& min(const T& left, const T& right) { return right < left ? right : left; }
template <class T> constexpr const T& max(const T& left, const T& right) { return left < right ? right : left; }
template <class T, class Order> constexpr const T& min(const T& left, const T& right, Order before) { return before(right, left) ? right : left; }
template <class T, class Order> constexpr const T& max(const T& left, const T& right, Order before) { return before(left, right) ? right : left; }
template <class I, class O> constexpr O copy(I first, I last, O out) {
    for (; first != last; ++first, (void)++out) *out = *first;
    return out;
}
template <class I, class Count, class O> constexpr O copy_n(I first, Count count, O out) {
    for (; count > 0; --count, (void)++first, (void)++out) *out = *first;
    return out;
}
template <class I, class T> constexpr void fill(I first, I last, const T& value) { for (; first != last; ++first) *first = value; }
template <class O, class Count, class T> constexpr O fill_n(O out, Count count, const T& value) {
    for (; count > 0; --count, (void)++out) *out = value;
    return out;
}
template <class I, class T> constexpr I find(I first, I last, const T& value) {
    while (first != last && !(*first == value)) ++first;
    return first;
}
}
