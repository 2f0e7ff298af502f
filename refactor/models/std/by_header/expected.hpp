#pragma once
#include "../../std.hpp"
#if __cplusplus > 202002L
namespace std {
template <class E> class unexpected {
    E __error;
public:
    constexpr explicit unexpected(E error) : __error(static_cast<E&&>(error)) {}
    constexpr const E& error() const noexcept { return __error; }
};
template <class E> unexpected(E) -> unexpected<E>;

template <class T, class E> class expected {
    enum class __omitted {
        and_then, emplace, error_or, has_error, or_else, rebind, swap, transform, transform_error, unexpected_type
    };
    optional<T> __value;
    optional<E> __error;
public:
    using value_type = T;
    using error_type = E;
    constexpr expected() : __value(in_place) {}
    template <class U = T> requires (!__trait_same<__type_remove_cvref<U>, expected>) && (!__trait_same<__type_remove_cvref<U>, unexpected<E>>) && __trait_constructible<T, U>
    constexpr explicit(!__trait_convertible<U, T>) expected(U&& value) : __value(in_place, static_cast<U&&>(value)) {}
    template <class G> constexpr expected(const unexpected<G>& failure) : __error(in_place, failure.error()) {}
    constexpr bool has_value() const noexcept { return __value.has_value(); }
    constexpr explicit operator bool() const noexcept { return has_value(); }
    constexpr T& operator*() noexcept { return *__value; }
    constexpr const T& operator*() const noexcept { return *__value; }
    constexpr T* operator->() noexcept { return std::addressof(*__value); }
    constexpr const T* operator->() const noexcept { return std::addressof(*__value); }
    constexpr T& value() { return __value.value(); }
    constexpr const T& value() const { return __value.value(); }
    constexpr E& error() noexcept { return *__error; }
    constexpr const E& error() const noexcept { return *__error; }
    template <class U = T> constexpr T value_or(U&& other) const { return __value.value_or(static_cast<U&&>(other)); }
};
template <class E> class expected<void, E> {
    optional<E> __error;
public:
    constexpr expected() noexcept {}
    template <class G> constexpr expected(const unexpected<G>& failure) : __error(in_place, failure.error()) {}
    constexpr bool has_value() const noexcept { return !__error.has_value(); }
    constexpr explicit operator bool() const noexcept { return has_value(); }
    constexpr const E& error() const noexcept { return *__error; }
};
}
#endif
