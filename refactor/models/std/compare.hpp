#pragma once
namespace std {
// An ordering is -1, 0 or 1, or 2 for "unordered".
struct __ordering {
    int __value;
    friend constexpr bool operator==(__ordering left, __ordering right) noexcept { return left.__value == right.__value; }
    friend constexpr bool operator==(__ordering order, int) noexcept { return order.__value == 0; }
    friend constexpr bool operator<(__ordering order, int) noexcept { return order.__value == -1; }
    friend constexpr bool operator>(__ordering order, int) noexcept { return order.__value == 1; }
    friend constexpr bool operator<=(__ordering order, int) noexcept { return order.__value <= 0; }
    friend constexpr bool operator>=(__ordering order, int) noexcept { return order.__value == 0 || order.__value == 1; }
    friend constexpr bool operator<(int, __ordering order) noexcept { return order.__value == 1; }
    friend constexpr bool operator>(int, __ordering order) noexcept { return order.__value == -1; }
    friend constexpr bool operator<=(int, __ordering order) noexcept { return order.__value == 0 || order.__value == 1; }
    friend constexpr bool operator>=(int, __ordering order) noexcept { return order.__value <= 0; }
};
struct partial_ordering : __ordering {
    constexpr explicit partial_ordering(int value) noexcept : __ordering{value} {}
    static constexpr partial_ordering less = partial_ordering(-1);
    static constexpr partial_ordering equivalent = partial_ordering(0);
    static constexpr partial_ordering greater = partial_ordering(1);
    static constexpr partial_ordering unordered = partial_ordering(2);
};
struct weak_ordering : __ordering {
    constexpr explicit weak_ordering(int value) noexcept : __ordering{value} {}
    constexpr operator partial_ordering() const noexcept { return partial_ordering(__value); }
    static constexpr weak_ordering less = weak_ordering(-1);
    static constexpr weak_ordering equivalent = weak_ordering(0);
    static constexpr weak_ordering greater = weak_ordering(1);
};
struct strong_ordering : __ordering {
    constexpr explicit strong_ordering(int value) noexcept : __ordering{value} {}
    constexpr operator partial_ordering() const noexcept { return partial_ordering(__value); }
    constexpr operator weak_ordering() const noexcept { return weak_ordering(__value); }
    static constexpr strong_ordering less = strong_ordering(-1);
    static constexpr strong_ordering equal = strong_ordering(0);
    static constexpr strong_ordering equivalent = strong_ordering(0);
    static constexpr strong_ordering greater = strong_ordering(1);
};
constexpr bool is_eq(partial_ordering order) noexcept { return order == 0; }
constexpr bool is_neq(partial_ordering order) noexcept { return order != 0; }
constexpr bool is_lt(partial_ordering order) noexcept { return order < 0; }
constexpr bool is_lteq(partial_ordering order) noexcept { return order <= 0; }
constexpr bool is_gt(partial_ordering order) noexcept { return order > 0; }
constexpr bool is_gteq(partial_ordering order) noexcept { return order >= 0; }

// The built-in `<=>`.
template <class T, class U> constexpr auto __three_way(T left, U right) noexcept
    -> conditional_t<__trait_floating_point<T> || __trait_floating_point<U>, partial_ordering, strong_ordering> {
    using Order = conditional_t<__trait_floating_point<T> || __trait_floating_point<U>, partial_ordering, strong_ordering>;
    return Order(left == right ? 0 : left < right ? -1 : left > right ? 1 : 2);
}

template <class T, class U> constexpr auto __synthesized_order(const T& left, const U& right) {
    if constexpr (requires { left <=> right; }) return left <=> right;
    else return weak_ordering(left < right ? -1 : right < left ? 1 : 0);
}
template <class T> using __order_of = decltype(std::__synthesized_order(declval<const T&>(), declval<const T&>()));
template <class... Orders> using __common_order = conditional_t<
    (__trait_same<Orders, partial_ordering> || ...), partial_ordering,
    conditional_t<(__trait_same<Orders, weak_ordering> || ...), weak_ordering, strong_ordering>>;

template <class T> constexpr bool __equal_items(const T* left, size_t size, const T* right, size_t other_size) {
    if (size != other_size) return false;
    for (size_t index = 0; index < size; ++index)
        if (!(left[index] == right[index])) return false;
    return true;
}
template <class T> constexpr __order_of<T> __order_items(const T* left, size_t size, const T* right, size_t other_size) {
    for (size_t index = 0; index < size && index < other_size; ++index)
        if (auto order = std::__synthesized_order(left[index], right[index]); order != 0) return order;
    return size <=> other_size;
}
}
