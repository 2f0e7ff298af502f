#pragma once
namespace std {
constexpr bool is_constant_evaluated() noexcept { return __builtin_is_constant_evaluated(); }

template <class T, T Value> struct integral_constant {
    using __whole = void;
    using value_type = T;
    using type = integral_constant;
    static constexpr T value = Value;
    constexpr operator T() const noexcept { return Value; }
    constexpr T operator()() const noexcept { return Value; }
};
template <bool Value> using bool_constant = integral_constant<bool, Value>;
using true_type = bool_constant<true>;
using false_type = bool_constant<false>;

template <class...> using void_t = void;
template <class T> struct type_identity { using type = T; };
template <class T> using type_identity_t = __type_identity<T>;
template <bool, class T = void> struct enable_if {};
template <class T> struct enable_if<true, T> { using type = T; };
template <bool Is, class T = void> using enable_if_t = typename enable_if<Is, T>::type;
template <bool, class T, class F> struct conditional { using type = T; };
template <class T, class F> struct conditional<false, T, F> { using type = F; };
template <bool Is, class T, class F> using conditional_t = typename conditional<Is, T, F>::type;

#define __MODEL_TRANSFORM(name) \
    template <class T> struct name { using type = __type_##name<T>; }; \
    template <class T> using name##_t = __type_##name<T>;
__MODEL_TRANSFORM(remove_cv)
__MODEL_TRANSFORM(remove_const)
__MODEL_TRANSFORM(remove_reference)
__MODEL_TRANSFORM(remove_cvref)
__MODEL_TRANSFORM(remove_pointer)
__MODEL_TRANSFORM(decay)

#define __MODEL_TRAIT(name) \
    template <class T> struct is_##name : bool_constant<__trait_##name<T>> {}; \
    template <class T> constexpr bool is_##name##_v = __trait_##name<T>;
__MODEL_TRAIT(integral)
__MODEL_TRAIT(floating_point)
__MODEL_TRAIT(pointer)
__MODEL_TRAIT(enum)

template <class T, class U> struct is_same : bool_constant<__trait_same<T, U>> {};
template <class T, class U> constexpr bool is_same_v = __trait_same<T, U>;
template <class T, class U> constexpr bool is_convertible_v = __trait_convertible<T, U>;
template <class T, class U> concept same_as = __trait_same<T, U>;
template <class T, class U> concept convertible_to = __trait_convertible<T, U>;
template <class T> concept integral = __trait_integral<T>;
}
