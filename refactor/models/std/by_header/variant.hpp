#pragma once
#include "../../std.hpp"
namespace std {
struct monostate { friend constexpr bool operator==(monostate, monostate) noexcept { return true; } };
inline constexpr size_t variant_npos = static_cast<size_t>(-1);

// The alternative that a value initializes: the one of its own type, or the only one that it converts to.
template <class T, class... Types> constexpr size_t __alternative_for() {
    if constexpr ((__trait_same<__type_decay<T>, Types> || ...)) return __index_of<__type_decay<T>, Types...>();
    else if constexpr ((__trait_convertible<T, Types> + ...) > 1) __model_unspecified("it is not known which alternative of a variant is initialized");
    else return __index_of<true_type, bool_constant<__trait_convertible<T, Types>>...>();
}

template <class... Types> class variant {
    enum class __omitted { swap, valueless_by_exception, visit };
    template <size_t... Indices> constexpr void __clear(index_sequence<Indices...>) { (std::get<Indices>(__slots).reset(), ...); }
public:
    tuple<optional<Types>...> __slots;
    size_t __index = 0;

    constexpr variant() { emplace<0>(); }
    template <class T> requires (!__trait_same<__type_remove_cvref<T>, variant>) && (__alternative_for<T, Types...>() < sizeof...(Types))
    constexpr variant(T&& value) { emplace<__alternative_for<T, Types...>()>(static_cast<T&&>(value)); }
    template <size_t Index, class... Arguments> constexpr explicit variant(in_place_index_t<Index>, Arguments&&... arguments) { emplace<Index>(static_cast<Arguments&&>(arguments)...); }
    template <class T, class... Arguments> constexpr explicit variant(in_place_type_t<T>, Arguments&&... arguments) { emplace<T>(static_cast<Arguments&&>(arguments)...); }
    template <size_t Index, class... Arguments> constexpr __type_at<Index, Types...>& emplace(Arguments&&... arguments) {
        __clear(index_sequence_for<Types...>());
        __index = Index;
        return std::get<Index>(__slots).emplace(static_cast<Arguments&&>(arguments)...);
    }
    template <class T, class... Arguments> constexpr T& emplace(Arguments&&... arguments) { return emplace<__index_of<T, Types...>()>(static_cast<Arguments&&>(arguments)...); }
    constexpr size_t index() const noexcept { return __index; }
    template <class = void> constexpr bool operator==(const variant& other) const { return __slots == other.__slots; }
};
template <class T> struct variant_size;
template <class T> struct variant_size<const T> : variant_size<T> {};
template <class... Types> struct variant_size<variant<Types...>> : integral_constant<size_t, sizeof...(Types)> {};
template <class T> constexpr size_t variant_size_v = variant_size<T>::value;
template <size_t Index, class T> struct variant_alternative;
template <size_t Index, class... Types> struct variant_alternative<Index, variant<Types...>> { using type = __type_at<Index, Types...>; };
template <size_t Index, class T> using variant_alternative_t = typename variant_alternative<Index, T>::type;

template <class T, class... Types> constexpr bool holds_alternative(const variant<Types...>& held) noexcept { return held.__index == __index_of<T, Types...>(); }
template <size_t Index, class... Types> constexpr __type_at<Index, Types...>& get(variant<Types...>& held) {
    if (held.__index != Index) __model_reject("the variant holds another alternative");
    return *std::get<Index>(held.__slots);
}
template <size_t Index, class... Types> constexpr const __type_at<Index, Types...>& get(const variant<Types...>& held) {
    if (held.__index != Index) __model_reject("the variant holds another alternative");
    return *std::get<Index>(held.__slots);
}
template <size_t Index, class... Types> constexpr __type_at<Index, Types...>&& get(variant<Types...>&& held) { return std::move(std::get<Index>(held)); }
template <class T, class... Types> constexpr T& get(variant<Types...>& held) { return std::get<__index_of<T, Types...>()>(held); }
template <class T, class... Types> constexpr const T& get(const variant<Types...>& held) { return std::get<__index_of<T, Types...>()>(held); }
template <class T, class... Types> constexpr T&& get(variant<Types...>&& held) { return std::move(std::get<T>(held)); }
template <class T, class... Types> constexpr T* get_if(variant<Types...>* held) noexcept { return held && std::holds_alternative<T>(*held) ? std::addressof(std::get<T>(*held)) : nullptr; }
template <class T, class... Types> constexpr const T* get_if(const variant<Types...>* held) noexcept { return held && std::holds_alternative<T>(*held) ? std::addressof(std::get<T>(*held)) : nullptr; }

template <size_t Index, class Visitor, class Variant> constexpr auto __visit(Visitor&& visitor, Variant&& held)
    -> decltype(std::invoke(declval<Visitor>(), std::get<0>(declval<Variant>()))) {
    if constexpr (Index > 0)
        if (held.index() < Index) return std::__visit<Index - 1>(static_cast<Visitor&&>(visitor), static_cast<Variant&&>(held));
    return std::invoke(static_cast<Visitor&&>(visitor), std::get<Index>(static_cast<Variant&&>(held)));
}
template <class Visitor, class Variant> constexpr decltype(auto) visit(Visitor&& visitor, Variant&& held) {
    constexpr size_t last = variant_size_v<__type_remove_cvref<Variant>> - 1;
    return std::__visit<last>(static_cast<Visitor&&>(visitor), static_cast<Variant&&>(held));
}
}
