#pragma once
namespace std {
struct __unlisted { explicit __unlisted() = default; };

template <class T, class Allocator = allocator<T>> class vector {
    enum class __omitted {
        assign_range, const_reverse_iterator, crbegin, crend, get_allocator, insert_range, max_size, reverse_iterator
    };
    T* __data = nullptr;
    size_t __size = 0;
    size_t __capacity = 0;

    constexpr void __take(vector& other) {
        __data = other.__data;
        __size = other.__size;
        __capacity = other.__capacity;
        other.__data = nullptr;
        other.__size = other.__capacity = 0;
    }
    constexpr void __move_to(T* grown, size_t capacity) {
        for (size_t index = 0; index < __size; ++index) {
            new (grown + index) T(static_cast<T&&>(__data[index]));
            __model_destroy(__data + index);
        }
        __model_deallocate(__data);
        __data = grown;
        __capacity = capacity;
    }
    constexpr void __reverse(size_t first, size_t last) { for (; first + 1 < last; ++first, --last) std::swap(__data[first], __data[last - 1]); }
    // Brings what was appended from `added` on to `start`.
    constexpr __contiguous<T> __rotate(size_t start, size_t added) {
        if (start < added) { __reverse(start, added); __reverse(added, __size); __reverse(start, __size); }
        return __contiguous<T>(__data + start);
    }
public:
    using __all_conversions = void;
    using value_type = T;
    using allocator_type = Allocator;
    using size_type = size_t;
    using difference_type = ptrdiff_t;
    using reference = T&;
    using const_reference = const T&;
    using pointer = T*;
    using const_pointer = const T*;
    using iterator = __contiguous<T>;
    using const_iterator = __contiguous<const T>;

    constexpr vector() noexcept {}
    constexpr explicit vector(const Allocator&) noexcept {}
    // Holds some elements, but it is not known which.
    constexpr explicit vector(__unlisted) { reserve(1); __model_forget(__size, "the elements of this vector are not worked out"); }
    constexpr explicit vector(size_t count) { resize(count); }
    constexpr vector(size_t count, const T& item) { resize(count, item); }
    constexpr vector(initializer_list<T> items) { for (const T& item : items) emplace_back(item); }
    template <__iterator Iterator> constexpr vector(Iterator first, Iterator last) { for (; first != last; ++first) emplace_back(*first); }
    template <class Range> constexpr vector(from_range_t, Range&& items) { for (auto&& item : items) emplace_back(item); }
    constexpr vector(const vector& other) { for (size_t index = 0; index < other.__size; ++index) emplace_back(other[index]); }
    constexpr vector(vector&& other) noexcept { __take(other); }
    constexpr ~vector() { clear(); __model_deallocate(__data); }
    constexpr vector& operator=(const vector& other) { return *this = vector(other); }
    constexpr vector& operator=(vector&& other) noexcept { clear(); __model_deallocate(__data); __take(other); return *this; }
    constexpr vector& operator=(initializer_list<T> items) { return *this = vector(items); }
    constexpr void assign(size_t count, const T& item) { *this = vector(count, item); }
    template <__iterator Iterator> constexpr void assign(Iterator first, Iterator last) { *this = vector(first, last); }
    constexpr void swap(vector& other) noexcept { std::swap(*this, other); }

    constexpr void reserve(size_t wanted) { if (wanted > __capacity) __move_to(__model_allocate<T>(wanted, false), wanted); }
    constexpr void shrink_to_fit();
    constexpr void resize(size_t count) { while (__size > count) pop_back(); while (__size < count) emplace_back(); }
    constexpr void resize(size_t count, const T& item) { while (__size > count) pop_back(); while (__size < count) emplace_back(item); }
    template <class... Arguments> constexpr T& emplace_back(Arguments&&... arguments) {
        T* place = __size < __capacity ? __data : __model_allocate<T>(2 * __size + 16, false);
        new (place + __size) T(static_cast<Arguments&&>(arguments)...);
        if (__size == __capacity) __move_to(place, 2 * __size + 16);
        return __data[__size++];
    }
    constexpr void push_back(const T& item) { emplace_back(item); }
    constexpr void push_back(T&& item) { emplace_back(static_cast<T&&>(item)); }
    constexpr void pop_back() { __model_destroy(__data + --__size); }
    constexpr void clear() noexcept { while (__size) __model_destroy(__data + --__size); }
    template <class... Arguments> constexpr iterator emplace(const_iterator at, Arguments&&... arguments) {
        size_t start = at.__at - __data;
        emplace_back(static_cast<Arguments&&>(arguments)...);
        return __rotate(start, __size - 1);
    }
    constexpr iterator insert(const_iterator at, const T& item) { return emplace(at, item); }
    constexpr iterator insert(const_iterator at, T&& item) { return emplace(at, static_cast<T&&>(item)); }
    constexpr iterator insert(const_iterator at, initializer_list<T> items) { return insert(at, items.begin(), items.end()); }
    template <__iterator Iterator> constexpr iterator insert(const_iterator at, Iterator first, Iterator last) {
        size_t start = at.__at - __data, added = __size;
        for (; first != last; ++first) emplace_back(*first);
        return __rotate(start, added);
    }
#if __cplusplus > 202002L
    template <class Range> constexpr void append_range(Range&& items) { for (auto&& item : items) emplace_back(static_cast<decltype(item)>(item)); }
#endif
    constexpr iterator erase(const_iterator at) { return erase(at, at + 1); }
    constexpr iterator erase(const_iterator first, const_iterator last) {
        size_t start = first.__at - __data, count = last - first;
        for (size_t index = start; count && index + count < __size; ++index) __data[index] = static_cast<T&&>(__data[index + count]);
        for (; count; --count) pop_back();
        return iterator(__data + start);
    }

    constexpr size_t size() const noexcept { return __size; }
    constexpr size_t capacity() const noexcept;
    constexpr bool empty() const noexcept { return __size == 0; }
    constexpr T* data() noexcept { return __data; }
    constexpr const T* data() const noexcept { return __data; }
    constexpr iterator begin() noexcept { return iterator(__data); }
    constexpr iterator end() noexcept { return iterator(__data + __size); }
    constexpr const_iterator begin() const noexcept { return const_iterator(__data); }
    constexpr const_iterator end() const noexcept { return const_iterator(__data + __size); }
    constexpr const_iterator cbegin() const noexcept { return begin(); }
    constexpr const_iterator cend() const noexcept { return end(); }
    constexpr reverse_iterator<iterator> rbegin() noexcept { return reverse_iterator<iterator>(end()); }
    constexpr reverse_iterator<iterator> rend() noexcept { return reverse_iterator<iterator>(begin()); }
    constexpr reverse_iterator<const_iterator> rbegin() const noexcept { return reverse_iterator<const_iterator>(end()); }
    constexpr reverse_iterator<const_iterator> rend() const noexcept { return reverse_iterator<const_iterator>(begin()); }
    constexpr T& operator[](size_t index) { return __data[index]; }
    constexpr const T& operator[](size_t index) const { return __data[index]; }
    constexpr T& at(size_t index) {
        if (index >= __size) __model_reject("`at` is given an index past the end");
        return __data[index];
    }
    constexpr const T& at(size_t index) const {
        if (index >= __size) __model_reject("`at` is given an index past the end");
        return __data[index];
    }
    constexpr T& front() { return __data[0]; }
    constexpr const T& front() const { return __data[0]; }
    constexpr T& back() { return __data[__size - 1]; }
    constexpr const T& back() const { return __data[__size - 1]; }

    friend constexpr bool operator==(const vector& left, const vector& right) { return std::__equal_items<T>(left.__data, left.__size, right.__data, right.__size); }
    friend constexpr auto operator<=>(const vector& left, const vector& right) { return std::__order_items<T>(left.__data, left.__size, right.__data, right.__size); }
};
template <class Range> vector(from_range_t, Range&& items) -> vector<__type_remove_cvref<decltype(*std::begin(items))>>;
template <__iterator Iterator> vector(Iterator, Iterator) -> vector<iter_value_t<Iterator>>;

// Its references are proxies, which differ between libraries.
template <class Allocator> class vector<bool, Allocator> {
    enum class __omitted {
        allocator_type, append_range, assign, assign_range, at, back, begin, capacity, cbegin, cend, const_iterator,
        const_pointer, const_reverse_iterator, crbegin, crend, emplace, emplace_back, end, erase, flip, front,
        get_allocator, insert, insert_range, iterator, max_size, pointer, pop_back, rbegin, rend, reverse_iterator,
        shrink_to_fit, swap
    };
    void* __bits;
public:
    using value_type = bool;
    using size_type = size_t;
    using difference_type = ptrdiff_t;
    using reference = __type_unknown<Allocator>;
    using const_reference = __type_unknown<Allocator>;
    constexpr vector() noexcept;
    constexpr explicit vector(size_t count, bool value = false);
    constexpr vector(initializer_list<bool> items);
    constexpr vector(const vector& other);
    constexpr ~vector();
    constexpr size_t size() const noexcept;
    constexpr bool empty() const noexcept;
    constexpr void push_back(bool item);
    constexpr void resize(size_t count, bool value = false);
    constexpr void reserve(size_t wanted);
    constexpr void clear() noexcept;
};
}
