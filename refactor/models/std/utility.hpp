#pragma once
namespace std {
template <class T> constexpr __type_remove_reference<T>&& move(T&& value) noexcept {
    return static_cast<__type_remove_reference<T>&&>(value);
}
template <class T> constexpr T&& forward(__type_remove_reference<T>& value) noexcept { return static_cast<T&&>(value); }
template <class T> constexpr T&& forward(__type_remove_reference<T>&& value) noexcept { return static_cast<T&&>(value); }
template <class T> __type_add_rvalue_reference<T> declval() noexcept;

template <class T, T... Values> struct integer_sequence {
    using value_type = T;
    static constexpr size_t size() noexcept { return sizeof...(Values); }
};
template <size_t... Values> using index_sequence = integer_sequence<size_t, Values...>;
template <class T, T Count> using make_integer_sequence = __type_sequence<integer_sequence<T>, Count>;
template <size_t Count> using make_index_sequence = make_integer_sequence<size_t, Count>;

template <class T> class initializer_list {
    const T* first_ = nullptr;
    size_t size_ = 0;
public:
    using value_type = T;
    constexpr size_t size() const noexcept { return size_; }
    constexpr const T* begin() const noexcept { return first_; }
    constexpr const T* end() const noexcept { return first_ + size_; }
};

class type_info { const char* name_; };
}
