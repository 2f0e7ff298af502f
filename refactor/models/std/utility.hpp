#pragma once
namespace std {
template <class T> constexpr __type_remove_reference<T>&& move(T&& value) noexcept {
    return static_cast<__type_remove_reference<T>&&>(value);
}
// One overload in place of two, so that it is chosen for an argument of unknown type as well.
template <class T, class Given> constexpr T&& forward(Given&& value) noexcept { return static_cast<T&&>(value); }
template <class T> constexpr const T& as_const(T& value) noexcept { return value; }
template <class T> constexpr T* addressof(T& object) noexcept { return __model_address<T>(object); }
template <class T, class U = T> constexpr T exchange(T& object, U&& value) {
    T old = static_cast<T&&>(object);
    object = static_cast<U&&>(value);
    return old;
}
template <class T> constexpr void swap(T& left, T& right) {
    T held = static_cast<T&&>(left);
    left = static_cast<T&&>(right);
    right = static_cast<T&&>(held);
}
template <class T, size_t Size> constexpr void swap(T (&left)[Size], T (&right)[Size]) {
    for (size_t index = 0; index < Size; ++index) swap(left[index], right[index]);
}
#if __cplusplus > 202002L
template <class Enum> constexpr __type_underlying<Enum> to_underlying(Enum value) noexcept { return static_cast<__type_underlying<Enum>>(value); }
constexpr void unreachable() { __builtin_unreachable(); }
#endif

template <class T, class U> constexpr bool cmp_equal(T left, U right) noexcept { return (left < 0) == (right < 0) && left == right; }
template <class T, class U> constexpr bool cmp_less(T left, U right) noexcept { return (left < 0) != (right < 0) ? left < 0 : left < right; }
template <class T, class U> constexpr bool cmp_not_equal(T left, U right) noexcept { return !std::cmp_equal(left, right); }
template <class T, class U> constexpr bool cmp_greater(T left, U right) noexcept { return std::cmp_less(right, left); }
template <class T, class U> constexpr bool cmp_less_equal(T left, U right) noexcept { return !std::cmp_less(right, left); }
template <class T, class U> constexpr bool cmp_greater_equal(T left, U right) noexcept { return !std::cmp_less(left, right); }
template <class To, class T> constexpr bool in_range(T value) noexcept { return std::cmp_equal(static_cast<To>(value), value); }

template <class T, T... Values> struct integer_sequence {
    using __whole = void;
    using value_type = T;
    static constexpr size_t size() noexcept { return sizeof...(Values); }
};
template <size_t... Values> using index_sequence = integer_sequence<size_t, Values...>;
template <class T, T Count> using make_integer_sequence = __type_sequence<integer_sequence<T>, Count>;
template <size_t Count> using make_index_sequence = make_integer_sequence<size_t, Count>;
template <class... Types> using index_sequence_for = make_index_sequence<sizeof...(Types)>;

template <class T> class initializer_list {
    const T* first_ = nullptr;
    size_t size_ = 0;
public:
    using value_type = T;
    using size_type = size_t;
    using iterator = const T*;
    using const_iterator = const T*;
    constexpr size_t size() const noexcept { return size_; }
    constexpr const T* begin() const noexcept { return first_; }
    constexpr const T* end() const noexcept { return first_ + size_; }
};

struct in_place_t { explicit in_place_t() = default; };
inline constexpr in_place_t in_place{};
template <class T> struct in_place_type_t { explicit in_place_type_t() = default; };
template <class T> constexpr in_place_type_t<T> in_place_type{};
template <size_t Index> struct in_place_index_t { explicit in_place_index_t() = default; };
template <size_t Index> constexpr in_place_index_t<Index> in_place_index{};

template <class T> class reference_wrapper;
template <class T> struct __unwrap { using type = T; };
template <class T> struct __unwrap<reference_wrapper<T>> { using type = T&; };
template <class T> using unwrap_ref_decay_t = typename __unwrap<__type_decay<T>>::type;
template <class T> struct unwrap_ref_decay { using type = unwrap_ref_decay_t<T>; };
template <class T> using unwrap_reference_t = typename __unwrap<T>::type;
template <class T> struct unwrap_reference { using type = unwrap_reference_t<T>; };

template <class First, class Second> struct pair {
    enum class __omitted { swap };
    using first_type = First;
    using second_type = Second;
    First first;
    Second second;

    constexpr pair() : first(), second() {}
    constexpr pair(const First& one, const Second& other) : first(one), second(other) {}
    template <class A = First, class B = Second> requires __trait_constructible<First, A> && __trait_constructible<Second, B>
    constexpr explicit(!__trait_convertible<A, First> || !__trait_convertible<B, Second>) pair(A&& one, B&& other) : first(static_cast<A&&>(one)), second(static_cast<B&&>(other)) {}
    template <class A, class B> requires __trait_constructible<First, const A&> && __trait_constructible<Second, const B&>
    constexpr explicit(!__trait_convertible<const A&, First> || !__trait_convertible<const B&, Second>)
    pair(const pair<A, B>& other) : first(other.first), second(other.second) {}
    pair(const pair&) = default;
    pair(pair&&) = default;
    constexpr pair& operator=(const pair& other) { first = other.first; second = other.second; return *this; }

    friend constexpr bool operator==(const pair& left, const pair& right) { return left.first == right.first && left.second == right.second; }
    friend constexpr auto operator<=>(const pair& left, const pair& right) -> __common_order<__order_of<First>, __order_of<Second>> {
        if (auto order = std::__synthesized_order(left.first, right.first); order != 0) return order;
        return std::__synthesized_order(left.second, right.second);
    }
};
template <class First, class Second> pair(First, Second) -> pair<First, Second>;
template <class A, class B> constexpr pair<unwrap_ref_decay_t<A>, unwrap_ref_decay_t<B>> make_pair(A&& one, B&& other) {
    return pair<unwrap_ref_decay_t<A>, unwrap_ref_decay_t<B>>(static_cast<A&&>(one), static_cast<B&&>(other));
}
}
