#pragma once
#include "../../std.hpp"
namespace std {
inline constexpr size_t dynamic_extent = static_cast<size_t>(-1);

template <class T, size_t Extent = dynamic_extent> class span {
    enum class __omitted {
        at, cbegin, cend, const_iterator, const_pointer, const_reference, const_reverse_iterator, crbegin, crend,
        difference_type, reverse_iterator
    };
    T* __data = nullptr;
    size_t __size = 0;
public:
    using element_type = T;
    using value_type = __type_remove_cv<T>;
    using size_type = size_t;
    using pointer = T*;
    using reference = T&;
    using iterator = __contiguous<T>;
    static constexpr size_t extent = Extent;

    constexpr span() noexcept requires (Extent == 0 || Extent == dynamic_extent) {}
    constexpr explicit(Extent != dynamic_extent) span(type_identity_t<T>* first, size_t size) : __data(first), __size(size) {}
    template <class U> constexpr explicit(Extent != dynamic_extent) span(U* first, U* last) : __data(first), __size(last - first) {}
    template <class U> constexpr explicit(Extent != dynamic_extent) span(__contiguous<U> first, size_t size) : __data(first.__at), __size(size) {}
    template <class U> constexpr explicit(Extent != dynamic_extent) span(__contiguous<U> first, __contiguous<U> last) : __data(first.__at), __size(last - first) {}
    template <size_t Size> requires (Extent == dynamic_extent || Extent == Size) constexpr span(type_identity_t<T> (&items)[Size]) noexcept : __data(items), __size(Size) {}
    template <class Range> requires (!__trait_same<__type_remove_cvref<Range>, span>)
        && requires(Range& items) { items.begin(); items.size(); requires __same_items<__type_remove_pointer<decltype(items.data())>, T>; }
        && (Extent == dynamic_extent || __static_size<__type_remove_cvref<Range>> == Extent)
    constexpr span(Range&& items) : __data(items.data()), __size(items.size()) {}

    constexpr size_t size() const noexcept { return Extent == dynamic_extent ? __size : Extent; }
    constexpr size_t size_bytes() const noexcept { return size() * sizeof(T); }
    constexpr bool empty() const noexcept { return size() == 0; }
    constexpr T* data() const noexcept { return __data; }
    constexpr iterator begin() const noexcept { return iterator(__data); }
    constexpr iterator end() const noexcept { return iterator(__data + __size); }
    constexpr reverse_iterator<iterator> rbegin() const noexcept { return reverse_iterator<iterator>(end()); }
    constexpr reverse_iterator<iterator> rend() const noexcept { return reverse_iterator<iterator>(begin()); }
    constexpr T& operator[](size_t index) const { return __data[index]; }
    constexpr T& front() const { return __data[0]; }
    constexpr T& back() const { return __data[__size - 1]; }
    constexpr span<T> first(size_t count) const { return span<T>(__data, count); }
    constexpr span<T> last(size_t count) const { return span<T>(__data + (__size - count), count); }
    constexpr span<T> subspan(size_t start, size_t count = dynamic_extent) const { return span<T>(__data + start, count == dynamic_extent ? __size - start : count); }
};
template <class From, class To> concept __same_items = __trait_same<From, To> || __trait_same<const From, To>;
template <class Range> constexpr size_t __static_size = dynamic_extent;
template <class T, size_t Size> constexpr size_t __static_size<array<T, Size>> = Size;
template <class T, size_t Size> span(T (&)[Size]) -> span<T, Size>;
template <class T, class End> span(T*, End) -> span<T>;
template <class T, class End> span(__contiguous<T>, End) -> span<T>;
template <class Range> span(Range&&) -> span<__type_remove_pointer<decltype(declval<Range&>().data())>, __static_size<__type_remove_cvref<Range>>>;
}
