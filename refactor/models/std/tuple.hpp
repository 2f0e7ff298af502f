#pragma once
namespace std {
template <size_t Index, class T> struct __leaf {
    T __item;
    constexpr __leaf() : __item() {}
    template <class U> constexpr __leaf(in_place_t, U&& item) : __item(static_cast<U&&>(item)) {}
};
template <class Indices, class... Types> struct __leaves;
template <size_t... Indices, class... Types> struct __leaves<index_sequence<Indices...>, Types...> : __leaf<Indices, Types>... {
    constexpr __leaves() {}
    template <class... Items> constexpr __leaves(in_place_t, Items&&... items) : __leaf<Indices, Types>(in_place, static_cast<Items&&>(items))... {}
    template <size_t Index> constexpr __type_at<Index, Types...>& __at() { return static_cast<__leaf<Index, __type_at<Index, Types...>>&>(*this).__item; }
    template <size_t Index> constexpr const __type_at<Index, Types...>& __at() const { return static_cast<const __leaf<Index, __type_at<Index, Types...>>&>(*this).__item; }
    template <class Other> constexpr bool __equals(const Other& other) const { return ((__at<Indices>() == other.template __at<Indices>()) && ...); }
    template <class Other> constexpr void __assign(const Other& other) { ((void)(__at<Indices>() = std::get<Indices>(other)), ...); }
    template <class Other> constexpr auto __order(const Other& other) const {
        __common_order<__order_of<Types>...> order = strong_ordering::equal;
        (void)(((order = std::__synthesized_order(__at<Indices>(), other.template __at<Indices>())) == 0) && ...);
        return order;
    }
};

template <class... Types> class tuple {
    enum class __omitted { swap };
public:
    __leaves<index_sequence_for<Types...>, Types...> __items;

    constexpr tuple() {}
    constexpr tuple(const Types&... items) requires (sizeof...(Types) > 0) : __items(in_place, items...) {}
    template <class... Items> requires (sizeof...(Items) == sizeof...(Types)) && (sizeof...(Items) > 0)
        && (!__trait_same<__type_remove_cvref<Items>, tuple> && ...) && (__trait_constructible<Types, Items> && ...)
    constexpr explicit((!__trait_convertible<Items, Types> || ...)) tuple(Items&&... items) : __items(in_place, static_cast<Items&&>(items)...) {}
    tuple(const tuple&) = default;
    tuple(tuple&&) = default;
    constexpr tuple& operator=(const tuple& other) { __items.__assign(other); return *this; }
    template <class... Others> constexpr tuple& operator=(const tuple<Others...>& other) { __items.__assign(other); return *this; }
    template <class A, class B> constexpr tuple& operator=(const pair<A, B>& other) { __items.__assign(other); return *this; }
    template <class... Others> constexpr bool operator==(const tuple<Others...>& other) const { return __items.__equals(other.__items); }
    template <class... Others> constexpr auto operator<=>(const tuple<Others...>& other) const { return __items.__order(other.__items); }
};
template <class... Types> tuple(Types...) -> tuple<Types...>;
template <class A, class B> tuple(pair<A, B>) -> tuple<A, B>;
template <class... Items> constexpr tuple<unwrap_ref_decay_t<Items>...> make_tuple(Items&&... items) { return tuple<unwrap_ref_decay_t<Items>...>(static_cast<Items&&>(items)...); }
template <class... Items> constexpr tuple<Items&...> tie(Items&... items) noexcept { return tuple<Items&...>(items...); }
template <class... Items> constexpr tuple<Items&&...> forward_as_tuple(Items&&... items) noexcept { return tuple<Items&&...>(static_cast<Items&&>(items)...); }

// The library's other tuple-like types, such as `subrange`, are not listed, so the primary templates answer nothing for its types.
using __all_tuple_size = void;
template <class T> struct tuple_size;
template <class T> struct tuple_size<const T> : tuple_size<T> {};
template <class T> struct tuple_size<volatile T> : tuple_size<T> {};
template <class T> struct tuple_size<const volatile T> : tuple_size<T> {};
template <class... Types> struct tuple_size<tuple<Types...>> : integral_constant<size_t, sizeof...(Types)> {};
template <class A, class B> struct tuple_size<pair<A, B>> : integral_constant<size_t, 2> {};
template <class T, size_t Size> struct tuple_size<array<T, Size>> : integral_constant<size_t, Size> {};
template <class T> constexpr size_t tuple_size_v = tuple_size<T>::value;
template <size_t Index, class T> struct tuple_element;
template <size_t Index, class T> using tuple_element_t = typename tuple_element<Index, T>::type;
template <size_t Index, class T> struct tuple_element<Index, const T> { using type = __type_add_const<tuple_element_t<Index, T>>; };
template <size_t Index, class... Types> struct tuple_element<Index, tuple<Types...>> { using type = __type_at<Index, Types...>; };
template <size_t Index, class A, class B> struct tuple_element<Index, pair<A, B>> { using type = __type_at<Index, A, B>; };
template <size_t Index, class T, size_t Size> struct tuple_element<Index, array<T, Size>> { using type = T; };

template <class T, class... Types> constexpr size_t __index_of() {
    size_t index = 0;
    (void)((__trait_same<T, Types> || !++index) || ...);
    return index;
}
template <size_t Index, class... Types> constexpr __type_at<Index, Types...>& get(tuple<Types...>& whole) noexcept { return whole.__items.template __at<Index>(); }
template <size_t Index, class... Types> constexpr const __type_at<Index, Types...>& get(const tuple<Types...>& whole) noexcept { return whole.__items.template __at<Index>(); }
template <size_t Index, class... Types> constexpr __type_at<Index, Types...>&& get(tuple<Types...>&& whole) noexcept {
    return static_cast<__type_at<Index, Types...>&&>(whole.__items.template __at<Index>());
}
template <class T, class... Types> constexpr T& get(tuple<Types...>& whole) noexcept { return whole.__items.template __at<__index_of<T, Types...>()>(); }
template <class T, class... Types> constexpr const T& get(const tuple<Types...>& whole) noexcept { return whole.__items.template __at<__index_of<T, Types...>()>(); }
template <class T, class... Types> constexpr T&& get(tuple<Types...>&& whole) noexcept { return static_cast<T&&>(std::get<T>(whole)); }
template <size_t Index, class A, class B> constexpr __type_at<Index, A, B>& get(pair<A, B>& whole) noexcept {
    if constexpr (Index) return whole.second;
    else return whole.first;
}
template <size_t Index, class A, class B> constexpr const __type_at<Index, A, B>& get(const pair<A, B>& whole) noexcept {
    if constexpr (Index) return whole.second;
    else return whole.first;
}
template <size_t Index, class A, class B> constexpr __type_at<Index, A, B>&& get(pair<A, B>&& whole) noexcept { return static_cast<__type_at<Index, A, B>&&>(std::get<Index>(whole)); }
template <size_t Index, class T, size_t Size> constexpr T& get(array<T, Size>& whole) noexcept { return whole.__elements[Index]; }
template <size_t Index, class T, size_t Size> constexpr const T& get(const array<T, Size>& whole) noexcept { return whole.__elements[Index]; }
template <size_t Index, class T, size_t Size> constexpr T&& get(array<T, Size>&& whole) noexcept { return static_cast<T&&>(whole.__elements[Index]); }

template <class Callable, class Tuple, size_t... Indices> constexpr decltype(auto) __apply(Callable&& callable, Tuple&& whole, index_sequence<Indices...>) {
    return std::invoke(static_cast<Callable&&>(callable), std::get<Indices>(static_cast<Tuple&&>(whole))...);
}
template <class Callable, class Tuple> constexpr decltype(auto) apply(Callable&& callable, Tuple&& whole) {
    return std::__apply(static_cast<Callable&&>(callable), static_cast<Tuple&&>(whole), make_index_sequence<tuple_size_v<__type_remove_cvref<Tuple>>>());
}

struct __ignored { template <class T> constexpr const __ignored& operator=(const T&) const noexcept { return *this; } };
inline constexpr __ignored ignore{};
}
