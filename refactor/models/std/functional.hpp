#pragma once
namespace std {
template <class T> class reference_wrapper {
    T* __target;
public:
    using type = T;
    constexpr reference_wrapper(T& target) noexcept : __target(std::addressof(target)) {}
    constexpr operator T&() const noexcept { return *__target; }
    constexpr T& get() const noexcept { return *__target; }
    template <class... Arguments> constexpr auto operator()(Arguments&&... arguments) const -> decltype(declval<T&>()(declval<Arguments>()...)) {
        return (*__target)(static_cast<Arguments&&>(arguments)...);
    }
};
template <class T> constexpr reference_wrapper<T> ref(T& target) noexcept { return reference_wrapper<T>(target); }
template <class T> constexpr reference_wrapper<const T> cref(const T& target) noexcept { return reference_wrapper<const T>(target); }

template <class Class, class T> constexpr decltype(auto) __object_of(T&& object) {
    if constexpr (__trait_base_of<Class, __type_remove_cvref<T>>) return static_cast<T&&>(object);
    else if constexpr (requires { *object; }) return *object;
    else return object.get();
}
template <class Callable, class... Arguments> requires (!__trait_member_pointer<__type_decay<Callable>>)
constexpr auto invoke(Callable&& callable, Arguments&&... arguments) -> decltype(declval<Callable>()(declval<Arguments>()...)) {
    return static_cast<Callable&&>(callable)(static_cast<Arguments&&>(arguments)...);
}
template <class Member, class Class, class T, class... Arguments> requires __trait_function<Member>
constexpr auto invoke(Member Class::*member, T&& object, Arguments&&... arguments) -> decltype((std::__object_of<Class>(declval<T>()).*member)(declval<Arguments>()...)) {
    return (std::__object_of<Class>(static_cast<T&&>(object)).*member)(static_cast<Arguments&&>(arguments)...);
}
template <class Member, class Class, class T> requires (!__trait_function<Member>)
constexpr auto invoke(Member Class::*member, T&& object) -> decltype(std::__object_of<Class>(declval<T>()).*member) {
    return std::__object_of<Class>(static_cast<T&&>(object)).*member;
}

template <class Callable, class... Arguments> concept invocable =
    (__trait_member_pointer<__type_decay<Callable>> && requires { std::invoke(declval<Callable>(), declval<Arguments>()...); })
    || requires { declval<Callable>()(declval<Arguments>()...); };
template <class Callable, class... Arguments> concept regular_invocable = invocable<Callable, Arguments...>;
template <class Callable, class... Arguments> struct invoke_result {};
template <class Callable, class... Arguments> requires invocable<Callable, Arguments...>
struct invoke_result<Callable, Arguments...> { using type = decltype(std::invoke(declval<Callable>(), declval<Arguments>()...)); };
template <class Callable, class... Arguments> using invoke_result_t = typename invoke_result<Callable, Arguments...>::type;
template <class Result, class Callable, class... Arguments> concept __invocable_for =
    invocable<Callable, Arguments...> && (__trait_void<Result> || __trait_convertible<invoke_result_t<Callable, Arguments...>, Result>);
template <class Callable, class... Arguments> concept predicate = __invocable_for<bool, Callable, Arguments...>;
template <class Callable, class... Arguments> constexpr bool is_invocable_v = invocable<Callable, Arguments...>;
template <class Callable, class... Arguments> struct is_invocable : bool_constant<invocable<Callable, Arguments...>> {};
template <class Callable, class... Arguments> constexpr bool is_nothrow_invocable_v = invocable<Callable, Arguments...> && __trait_unknown<Callable>;
template <class Result, class Callable, class... Arguments> constexpr bool is_invocable_r_v = __invocable_for<Result, Callable, Arguments...>;
template <class Result, class Callable, class... Arguments> struct is_invocable_r : bool_constant<__invocable_for<Result, Callable, Arguments...>> {};

template <class Signature> class function;
template <class Result, class... Parameters> class function<Result(Parameters...)> {
    enum class __omitted {
        argument_type, assign, binary_function, first_argument_type, second_argument_type, swap, target, target_type,
        unary_function
    };
    void* __target;
public:
    using result_type = Result;
    function() noexcept;
    function(nullptr_t) noexcept;
    function(const function& other);
    // The stored copy is called at run time, so an immediate call operator is an error here.
    template <class Callable> requires (!__trait_same<Callable, function>) && __invocable_for<Result, Callable&, Parameters...>
    function(Callable callable) { std::invoke(callable, static_cast<Parameters&&>(*static_cast<__type_remove_reference<Parameters>*>(__target))...); }
    ~function();
    function& operator=(const function& other);
    explicit operator bool() const noexcept;
    Result operator()(Parameters... arguments) const;
};

template <class T> struct hash { constexpr size_t operator()(const T& value) const requires __trait_unknown<T>; };

struct identity {
    using is_transparent = void;
    template <class T> constexpr T&& operator()(T&& value) const noexcept { return static_cast<T&&>(value); }
};
template <class T = void> struct less { constexpr bool operator()(const T& left, const T& right) const { return left < right; } };
template <> struct less<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left < right) { return left < right; }
};
template <class T = void> struct greater { constexpr bool operator()(const T& left, const T& right) const { return left > right; } };
template <> struct greater<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left > right) { return left > right; }
};
template <class T = void> struct less_equal { constexpr bool operator()(const T& left, const T& right) const { return left <= right; } };
template <> struct less_equal<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left <= right) { return left <= right; }
};
template <class T = void> struct greater_equal { constexpr bool operator()(const T& left, const T& right) const { return left >= right; } };
template <> struct greater_equal<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left >= right) { return left >= right; }
};
template <class T = void> struct equal_to { constexpr bool operator()(const T& left, const T& right) const { return left == right; } };
template <> struct equal_to<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left == right) { return left == right; }
};
template <class T = void> struct not_equal_to { constexpr bool operator()(const T& left, const T& right) const { return left != right; } };
template <> struct not_equal_to<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left != right) { return left != right; }
};
template <class T = void> struct plus { constexpr T operator()(const T& left, const T& right) const { return left + right; } };
template <> struct plus<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left + right) { return left + right; }
};
template <class T = void> struct minus { constexpr T operator()(const T& left, const T& right) const { return left - right; } };
template <> struct minus<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left - right) { return left - right; }
};
template <class T = void> struct multiplies { constexpr T operator()(const T& left, const T& right) const { return left * right; } };
template <> struct multiplies<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left * right) { return left * right; }
};
template <class T = void> struct divides { constexpr T operator()(const T& left, const T& right) const { return left / right; } };
template <> struct divides<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left / right) { return left / right; }
};
template <class T = void> struct bit_and { constexpr T operator()(const T& left, const T& right) const { return left & right; } };
template <> struct bit_and<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left & right) { return left & right; }
};
template <class T = void> struct bit_or { constexpr T operator()(const T& left, const T& right) const { return left | right; } };
template <> struct bit_or<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left | right) { return left | right; }
};
template <class T = void> struct bit_xor { constexpr T operator()(const T& left, const T& right) const { return left ^ right; } };
template <> struct bit_xor<void> {
    using is_transparent = void;
    template <class T, class U> constexpr auto operator()(T&& left, U&& right) const -> decltype(left ^ right) { return left ^ right; }
};
}
