#pragma once
namespace std {
template <class T, size_t Size> struct array {
    using value_type = T;
    using size_type = size_t;
    T __elements[Size];

    constexpr size_t size() const noexcept { return Size; }
    constexpr bool empty() const noexcept { return Size == 0; }
    constexpr T* data() noexcept { return __elements; }
    constexpr const T* data() const noexcept { return __elements; }
    constexpr T* begin() noexcept { return __elements; }
    constexpr const T* begin() const noexcept { return __elements; }
    constexpr T* end() noexcept { return __elements + Size; }
    constexpr const T* end() const noexcept { return __elements + Size; }
    constexpr T& operator[](size_t index) { return __elements[index]; }
    constexpr const T& operator[](size_t index) const { return __elements[index]; }
};
template <class T, class... Rest> array(T, Rest...) -> array<T, 1 + sizeof...(Rest)>;

template <class T, size_t Size> constexpr T* begin(T (&elements)[Size]) noexcept { return elements; }
template <class T, size_t Size> constexpr T* end(T (&elements)[Size]) noexcept { return elements + Size; }
template <class Range> constexpr auto begin(Range& range) -> decltype(range.begin()) { return range.begin(); }
template <class Range> constexpr auto end(Range& range) -> decltype(range.end()) { return range.end(); }
}
