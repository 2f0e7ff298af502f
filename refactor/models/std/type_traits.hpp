#pragma once
namespace std {
constexpr bool is_constant_evaluated() noexcept { return __model_is_constant_evaluated(); }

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
template <class T> __type_add_rvalue_reference<T> declval() noexcept;

template <class...> struct conjunction : true_type {};
template <class Last> struct conjunction<Last> : Last {};
template <class First, class Next, class... Rest> struct conjunction<First, Next, Rest...> : conditional_t<bool(First::value), conjunction<Next, Rest...>, First> {};
template <class...> struct disjunction : false_type {};
template <class Last> struct disjunction<Last> : Last {};
template <class First, class Next, class... Rest> struct disjunction<First, Next, Rest...> : conditional_t<bool(First::value), First, disjunction<Next, Rest...>> {};
template <class Trait> struct negation : bool_constant<!bool(Trait::value)> {};
template <class... Traits> constexpr bool conjunction_v = conjunction<Traits...>::value;
template <class... Traits> constexpr bool disjunction_v = disjunction<Traits...>::value;
template <class Trait> constexpr bool negation_v = !bool(Trait::value);

template <class T> struct remove_cv { using type = __type_remove_cv<T>; };
template <class T> using remove_cv_t = __type_remove_cv<T>;
template <class T> struct remove_const { using type = __type_remove_const<T>; };
template <class T> using remove_const_t = __type_remove_const<T>;
template <class T> struct remove_reference { using type = __type_remove_reference<T>; };
template <class T> using remove_reference_t = __type_remove_reference<T>;
template <class T> struct remove_cvref { using type = __type_remove_cvref<T>; };
template <class T> using remove_cvref_t = __type_remove_cvref<T>;
template <class T> struct remove_pointer { using type = __type_remove_pointer<T>; };
template <class T> using remove_pointer_t = __type_remove_pointer<T>;
template <class T> struct decay { using type = __type_decay<T>; };
template <class T> using decay_t = __type_decay<T>;
template <class T> struct make_signed { using type = __type_make_signed<T>; };
template <class T> using make_signed_t = __type_make_signed<T>;
template <class T> struct make_unsigned { using type = __type_make_unsigned<T>; };
template <class T> using make_unsigned_t = __type_make_unsigned<T>;

template <class T, bool = __trait_enum<T>> struct __underlying {};
template <class T> struct __underlying<T, true> { using type = __type_underlying<T>; };
template <class T> struct underlying_type : __underlying<T> {};
template <class T> using underlying_type_t = __type_underlying<T>;

template <class T> struct is_void : bool_constant<__trait_void<T>> {};
template <class T> constexpr bool is_void_v = __trait_void<T>;
template <class T> struct is_integral : bool_constant<__trait_integral<T>> {};
template <class T> constexpr bool is_integral_v = __trait_integral<T>;
template <class T> struct is_floating_point : bool_constant<__trait_floating_point<T>> {};
template <class T> constexpr bool is_floating_point_v = __trait_floating_point<T>;
template <class T> struct is_arithmetic : bool_constant<__trait_arithmetic<T>> {};
template <class T> constexpr bool is_arithmetic_v = __trait_arithmetic<T>;
template <class T> struct is_signed : bool_constant<__trait_signed<T>> {};
template <class T> constexpr bool is_signed_v = __trait_signed<T>;
template <class T> struct is_unsigned : bool_constant<__trait_unsigned<T>> {};
template <class T> constexpr bool is_unsigned_v = __trait_unsigned<T>;
template <class T> struct is_array : bool_constant<__trait_array<T>> {};
template <class T> constexpr bool is_array_v = __trait_array<T>;
template <class T> struct is_pointer : bool_constant<__trait_pointer<T>> {};
template <class T> constexpr bool is_pointer_v = __trait_pointer<T>;
template <class T> struct is_enum : bool_constant<__trait_enum<T>> {};
template <class T> constexpr bool is_enum_v = __trait_enum<T>;
template <class T> struct is_class : bool_constant<__trait_class<T>> {};
template <class T> constexpr bool is_class_v = __trait_class<T>;
template <class T> struct is_function : bool_constant<__trait_function<T>> {};
template <class T> constexpr bool is_function_v = __trait_function<T>;
template <class T> struct is_const : bool_constant<__trait_const<T>> {};
template <class T> constexpr bool is_const_v = __trait_const<T>;
template <class T> struct is_reference : bool_constant<__trait_reference<T>> {};
template <class T> constexpr bool is_reference_v = __trait_reference<T>;
template <class T> struct is_lvalue_reference : bool_constant<__trait_lvalue_reference<T>> {};
template <class T> constexpr bool is_lvalue_reference_v = __trait_lvalue_reference<T>;
template <class T> struct is_rvalue_reference : bool_constant<__trait_rvalue_reference<T>> {};
template <class T> constexpr bool is_rvalue_reference_v = __trait_rvalue_reference<T>;

template <class T, class U> struct is_same : bool_constant<__trait_same<T, U>> {};
template <class T, class U> constexpr bool is_same_v = __trait_same<T, U>;
template <class T, class U> struct is_convertible : bool_constant<__trait_convertible<T, U>> {};
template <class T, class U> constexpr bool is_convertible_v = __trait_convertible<T, U>;
template <class T, class U> struct is_base_of : bool_constant<__trait_base_of<T, U>> {};
template <class T, class U> constexpr bool is_base_of_v = __trait_base_of<T, U>;
template <class T, class... Arguments> struct is_constructible : bool_constant<__trait_constructible<T, Arguments...>> {};
template <class T, class... Arguments> constexpr bool is_constructible_v = __trait_constructible<T, Arguments...>;
}
