#pragma once
namespace std {
struct nullopt_t { constexpr explicit nullopt_t(int) noexcept {} };
inline constexpr nullopt_t nullopt{0};

template <class T> class optional;
template <class T> constexpr bool __is_optional = false;
template <class T> constexpr bool __is_optional<optional<T>> = true;
template <> constexpr bool __is_optional<nullopt_t> = true;

template <class T> class optional {
    enum class __omitted { begin, const_iterator, end, iterator, swap };
    union __storage {
        char __nothing;
        __type_remove_const<T> __value;
        constexpr __storage() noexcept : __nothing() {}
    } __held;
    bool __is_engaged = false;

    constexpr void __require() const { if (!__is_engaged) __model_reject("`value` is called on an empty optional"); }
public:
    using value_type = T;

    constexpr optional() noexcept {}
    constexpr optional(nullopt_t) noexcept {}
    constexpr optional(const optional& other) { if (other.__is_engaged) emplace(*other); }
    constexpr optional(optional&& other) { if (other.__is_engaged) emplace(static_cast<T&&>(*other)); }
    template <class... Arguments> constexpr explicit optional(in_place_t, Arguments&&... arguments) { emplace(static_cast<Arguments&&>(arguments)...); }
    template <class U = T> requires (!__is_optional<__type_remove_cvref<U>>) && (!__trait_same<__type_remove_cvref<U>, in_place_t>) && __trait_constructible<T, U>
    constexpr explicit(!__trait_convertible<U, T>) optional(U&& value) { emplace(static_cast<U&&>(value)); }
    template <class U> requires (!__trait_same<T, U>) && __trait_constructible<T, const U&>
    constexpr explicit(!__trait_convertible<const U&, T>) optional(const optional<U>& other) { if (other) emplace(*other); }
    constexpr ~optional() { reset(); }
    constexpr optional& operator=(optional other) {
        if (!other.__is_engaged) reset();
        else if (__is_engaged) **this = static_cast<T&&>(*other);
        else emplace(static_cast<T&&>(*other));
        return *this;
    }

    template <class... Arguments> constexpr T& emplace(Arguments&&... arguments) {
        reset();
        new (std::addressof(__held.__value)) __type_remove_const<T>(static_cast<Arguments&&>(arguments)...);
        __is_engaged = true;
        return __held.__value;
    }
    constexpr void reset() noexcept {
        if (__is_engaged) __model_destroy(std::addressof(__held.__value));
        __held.__nothing = 0;
        __is_engaged = false;
    }
    constexpr bool has_value() const noexcept { return __is_engaged; }
    constexpr explicit operator bool() const noexcept { return __is_engaged; }
    constexpr T& operator*() & { return __held.__value; }
    constexpr const T& operator*() const& { return __held.__value; }
    constexpr T&& operator*() && { return static_cast<T&&>(__held.__value); }
    constexpr T* operator->() { return std::addressof(__held.__value); }
    constexpr const T* operator->() const { return std::addressof(__held.__value); }
    constexpr T& value() & { __require(); return __held.__value; }
    constexpr const T& value() const& { __require(); return __held.__value; }
    constexpr T&& value() && { __require(); return static_cast<T&&>(__held.__value); }
    template <class U = T> constexpr T value_or(U&& other) const { return __is_engaged ? __held.__value : static_cast<T>(static_cast<U&&>(other)); }
#if __cplusplus > 202002L
    template <class Map> constexpr auto and_then(Map&& map) const {
        using Result = __type_remove_cvref<invoke_result_t<Map, const T&>>;
        return __is_engaged ? std::invoke(map, **this) : Result();
    }
    template <class Map> constexpr auto transform(Map&& map) const {
        using Result = optional<__type_remove_cv<invoke_result_t<Map, const T&>>>;
        return __is_engaged ? Result(std::invoke(map, **this)) : Result();
    }
    template <class Make> constexpr optional or_else(Make&& make) const { return __is_engaged ? *this : optional(make()); }
#endif

    constexpr bool operator==(nullopt_t) const noexcept { return !__is_engaged; }
    template <class U> constexpr bool operator==(const U& other) const {
        if constexpr (__is_optional<U>) return __is_engaged == other.has_value() && (!__is_engaged || **this == *other);
        else return __is_engaged && **this == other;
    }
    template <class U> constexpr auto operator<=>(const optional<U>& other) const -> decltype(std::__synthesized_order(**this, *other)) {
        if (__is_engaged && other.has_value()) return std::__synthesized_order(**this, *other);
        return __is_engaged <=> other.has_value();
    }
};
template <class T> optional(T) -> optional<T>;
template <class T> constexpr optional<__type_decay<T>> make_optional(T&& value) { return optional<__type_decay<T>>(in_place, static_cast<T&&>(value)); }
}
