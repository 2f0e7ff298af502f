#pragma once
namespace std {
template <class T, size_t Size> struct __array_storage { using type = T[Size]; };
template <class T> struct __array_storage<T, 0> { struct type { constexpr operator T*() const noexcept { return nullptr; } }; };

template <class T, size_t Size> struct array {
    enum class __omitted { assign, const_reverse_iterator, crbegin, crend, reverse_iterator, swap };
    using __all_conversions = void;
    using value_type = T;
    using size_type = size_t;
    using difference_type = ptrdiff_t;
    using reference = T&;
    using const_reference = const T&;
    using pointer = T*;
    using const_pointer = const T*;
    using iterator = T*;
    using const_iterator = const T*;
    typename __array_storage<T, Size>::type __elements;

    constexpr size_t size() const noexcept { return Size; }
    constexpr size_t max_size() const noexcept { return Size; }
    constexpr bool empty() const noexcept { return Size == 0; }
    constexpr T* data() noexcept { return __elements; }
    constexpr const T* data() const noexcept { return __elements; }
    constexpr T* begin() noexcept { return __elements; }
    constexpr const T* begin() const noexcept { return __elements; }
    constexpr T* end() noexcept { return data() + Size; }
    constexpr const T* end() const noexcept { return data() + Size; }
    constexpr const T* cbegin() const noexcept { return __elements; }
    constexpr const T* cend() const noexcept { return data() + Size; }
    constexpr reverse_iterator<T*> rbegin() noexcept { return reverse_iterator<T*>(end()); }
    constexpr reverse_iterator<T*> rend() noexcept { return reverse_iterator<T*>(begin()); }
    constexpr reverse_iterator<const T*> rbegin() const noexcept { return reverse_iterator<const T*>(end()); }
    constexpr reverse_iterator<const T*> rend() const noexcept { return reverse_iterator<const T*>(begin()); }
    constexpr T& operator[](size_t index) { return __elements[index]; }
    constexpr const T& operator[](size_t index) const { return __elements[index]; }
    constexpr T& at(size_t index) {
        if (index >= Size) __model_reject("`at` is given an index past the end");
        return __elements[index];
    }
    constexpr const T& at(size_t index) const {
        if (index >= Size) __model_reject("`at` is given an index past the end");
        return __elements[index];
    }
    constexpr T& front() { return __elements[0]; }
    constexpr const T& front() const { return __elements[0]; }
    constexpr T& back() { return __elements[Size - 1]; }
    constexpr const T& back() const { return __elements[Size - 1]; }
    constexpr void fill(const T& value) { for (size_t index = 0; index < Size; ++index) __elements[index] = value; }

    friend constexpr bool operator==(const array& left, const array& right) { return std::__equal_items<T>(left.data(), Size, right.data(), Size); }
    friend constexpr auto operator<=>(const array& left, const array& right) { return std::__order_items<T>(left.data(), Size, right.data(), Size); }
};
template <class T, class... Rest> array(T, Rest...) -> array<T, 1 + sizeof...(Rest)>;

template <class T, size_t... Indices> constexpr array<__type_remove_cv<T>, sizeof...(Indices)> __to_array(T* items, index_sequence<Indices...>) { return {{items[Indices]...}}; }
template <class T, size_t Size> constexpr array<__type_remove_cv<T>, Size> to_array(T (&items)[Size]) { return std::__to_array<T>(items, make_index_sequence<Size>()); }
template <class T, size_t Size> constexpr array<__type_remove_cv<T>, Size> to_array(T (&&items)[Size]) { return std::__to_array<T>(items, make_index_sequence<Size>()); }
}
