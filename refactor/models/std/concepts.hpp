#pragma once
namespace std {
template <class T, class U> concept same_as = __trait_same<T, U>;
template <class From, class To> concept convertible_to = __trait_convertible<From, To>;
template <class Derived, class Base> concept derived_from = __trait_base_of<Base, Derived> && __trait_convertible<const volatile Derived*, const volatile Base*>;
template <class T> concept integral = __trait_integral<T>;
template <class T> concept signed_integral = integral<T> && __trait_signed<T>;
template <class T> concept unsigned_integral = integral<T> && !signed_integral<T>;
template <class T> concept floating_point = __trait_floating_point<T>;
template <class T> concept destructible = __trait_nothrow_destructible<T>;
template <class T, class... Arguments> concept constructible_from = __trait_constructible<T, Arguments...>;
template <class T> concept default_initializable = constructible_from<T> && requires { T{}; ::new T; };
template <class T> concept move_constructible = constructible_from<T, T> && convertible_to<T, T>;
template <class T> concept copy_constructible = move_constructible<T> && constructible_from<T, const T&> && convertible_to<const T&, T>;
template <class To, class From> concept assignable_from = __trait_lvalue_reference<To> && requires(To to, From&& from) { { to = static_cast<From&&>(from) } -> same_as<To>; };
template <class T> concept movable = __trait_object<T> && move_constructible<T> && assignable_from<T&, T>;
template <class T> concept copyable = copy_constructible<T> && movable<T> && assignable_from<T&, const T&>;
template <class T> concept semiregular = copyable<T> && default_initializable<T>;
template <class T> concept equality_comparable = requires(const __type_remove_reference<T>& value) {
    { value == value } -> convertible_to<bool>;
    { value != value } -> convertible_to<bool>;
};
template <class T> concept totally_ordered = equality_comparable<T> && requires(const __type_remove_reference<T>& value) {
    { value < value } -> convertible_to<bool>;
    { value > value } -> convertible_to<bool>;
    { value <= value } -> convertible_to<bool>;
    { value >= value } -> convertible_to<bool>;
};
template <class T> concept regular = semiregular<T> && equality_comparable<T>;
}
