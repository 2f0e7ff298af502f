#pragma once
namespace std {
struct input_iterator_tag {};
struct output_iterator_tag {};
struct forward_iterator_tag : input_iterator_tag {};
struct bidirectional_iterator_tag : forward_iterator_tag {};
struct random_access_iterator_tag : bidirectional_iterator_tag {};
struct contiguous_iterator_tag : random_access_iterator_tag {};
struct default_sentinel_t {};
inline constexpr default_sentinel_t default_sentinel{};

template <class Iterator> struct iterator_traits { using __partial = void; };
template <class Iterator> requires requires { typename Iterator::iterator_category; typename Iterator::value_type; typename Iterator::difference_type; typename Iterator::reference; }
struct iterator_traits<Iterator> {
    using iterator_category = typename Iterator::iterator_category;
    using value_type = typename Iterator::value_type;
    using difference_type = typename Iterator::difference_type;
    using reference = typename Iterator::reference;
};
template <class T> struct iterator_traits<T*> {
    using iterator_category = random_access_iterator_tag;
    using value_type = __type_remove_cv<T>;
    using difference_type = ptrdiff_t;
    using pointer = T*;
    using reference = T&;
};
template <class Iterator> using iter_reference_t = decltype(*declval<Iterator&>());
template <class Iterator> using iter_value_t = typename iterator_traits<__type_remove_cvref<Iterator>>::value_type;
template <class Iterator> using iter_difference_t = typename iterator_traits<__type_remove_cvref<Iterator>>::difference_type;
template <class T> concept __iterator = requires(T position) { *position; ++position; };
template <class T> concept __random_access = __trait_base_of<random_access_iterator_tag, typename iterator_traits<T>::iterator_category>;

// The iterator of strings, vectors and spans, which no library makes a pointer.
template <class T> struct __contiguous {
    using iterator_category = random_access_iterator_tag;
    using value_type = __type_remove_cv<T>;
    using difference_type = ptrdiff_t;
    using pointer = T*;
    using reference = T&;
    T* __at;

    constexpr __contiguous() noexcept : __at(nullptr) {}
    constexpr explicit __contiguous(T* at) noexcept : __at(at) {}
    template <class U> requires __trait_same<const U, T> constexpr __contiguous(const __contiguous<U>& other) noexcept : __at(other.__at) {}
    constexpr T& operator*() const noexcept { return *__at; }
    constexpr T* operator->() const noexcept { return __at; }
    constexpr T& operator[](ptrdiff_t index) const noexcept { return __at[index]; }
    constexpr __contiguous& operator++() noexcept { ++__at; return *this; }
    constexpr __contiguous& operator--() noexcept { --__at; return *this; }
    constexpr __contiguous operator++(int) noexcept { return __contiguous(__at++); }
    constexpr __contiguous operator--(int) noexcept { return __contiguous(__at--); }
    constexpr __contiguous& operator+=(ptrdiff_t count) noexcept { __at += count; return *this; }
    constexpr __contiguous& operator-=(ptrdiff_t count) noexcept { __at -= count; return *this; }
    constexpr __contiguous operator+(ptrdiff_t count) const noexcept { return __contiguous(__at + count); }
    constexpr __contiguous operator-(ptrdiff_t count) const noexcept { return __contiguous(__at - count); }
    template <class U> constexpr ptrdiff_t operator-(const __contiguous<U>& other) const noexcept { return __at - other.__at; }
    template <class U> constexpr bool operator==(const __contiguous<U>& other) const noexcept { return __at == other.__at; }
    template <class U> constexpr bool operator!=(const __contiguous<U>& other) const noexcept { return __at != other.__at; }
    template <class U> constexpr bool operator<(const __contiguous<U>& other) const noexcept { return __at < other.__at; }
    template <class U> constexpr bool operator>(const __contiguous<U>& other) const noexcept { return __at > other.__at; }
    template <class U> constexpr bool operator<=(const __contiguous<U>& other) const noexcept { return __at <= other.__at; }
    template <class U> constexpr bool operator>=(const __contiguous<U>& other) const noexcept { return __at >= other.__at; }
};

template <class Iterator> class reverse_iterator {
    Iterator __after;
public:
    using iterator_category = typename iterator_traits<Iterator>::iterator_category;
    using value_type = iter_value_t<Iterator>;
    using difference_type = ptrdiff_t;
    using reference = iter_reference_t<Iterator>;

    constexpr reverse_iterator() : __after() {}
    constexpr explicit reverse_iterator(Iterator after) : __after(after) {}
    template <class U> constexpr reverse_iterator(const reverse_iterator<U>& other) : __after(other.base()) {}
    constexpr Iterator base() const { return __after; }
    constexpr reference operator*() const { Iterator at = __after; return *--at; }
    constexpr __type_remove_reference<reference>* operator->() const { return &**this; }
    constexpr reference operator[](ptrdiff_t index) const { return __after[-index - 1]; }
    constexpr reverse_iterator& operator++() { --__after; return *this; }
    constexpr reverse_iterator& operator--() { ++__after; return *this; }
    constexpr reverse_iterator operator++(int) { return reverse_iterator(__after--); }
    constexpr reverse_iterator operator--(int) { return reverse_iterator(__after++); }
    constexpr reverse_iterator operator+(ptrdiff_t count) const { return reverse_iterator(__after - count); }
    constexpr reverse_iterator operator-(ptrdiff_t count) const { return reverse_iterator(__after + count); }
    template <class U> constexpr ptrdiff_t operator-(const reverse_iterator<U>& other) const { return other.base() - __after; }
    template <class U> constexpr bool operator==(const reverse_iterator<U>& other) const { return __after == other.base(); }
    template <class U> constexpr bool operator!=(const reverse_iterator<U>& other) const { return __after != other.base(); }
};
template <class Iterator> constexpr reverse_iterator<Iterator> make_reverse_iterator(Iterator after) { return reverse_iterator<Iterator>(after); }

template <class Container> class back_insert_iterator {
protected:
    Container* container;
public:
    using iterator_category = output_iterator_tag;
    using value_type = void;
    using difference_type = ptrdiff_t;
    using reference = void;
    using container_type = Container;

    constexpr explicit back_insert_iterator(Container& target) : container(&target) {}
    constexpr back_insert_iterator& operator=(const typename Container::value_type& item) { container->push_back(item); return *this; }
    constexpr back_insert_iterator& operator=(typename Container::value_type&& item) { container->push_back(std::move(item)); return *this; }
    constexpr back_insert_iterator& operator*() { return *this; }
    constexpr back_insert_iterator& operator++() { return *this; }
    constexpr back_insert_iterator operator++(int) { return *this; }
};
template <class Container> constexpr back_insert_iterator<Container> back_inserter(Container& target) { return back_insert_iterator<Container>(target); }

template <class Iterator, class Distance> constexpr void advance(Iterator& position, Distance count) {
    if constexpr (__random_access<Iterator>) position = position + count;
    else {
        for (; count > 0; --count) ++position;
        for (; count < 0; ++count) --position;
    }
}
template <class Iterator> constexpr Iterator next(Iterator position, iter_difference_t<Iterator> count = 1) { std::advance(position, count); return position; }
template <class Iterator> constexpr Iterator prev(Iterator position, iter_difference_t<Iterator> count = 1) { std::advance(position, -count); return position; }
template <class Iterator, class End> constexpr ptrdiff_t __distance(Iterator first, End last) {
    if constexpr (__random_access<Iterator> && __trait_same<Iterator, End>) return last - first;
    else {
        ptrdiff_t count = 0;
        for (; first != last; ++first) ++count;
        return count;
    }
}
template <class Iterator> constexpr iter_difference_t<Iterator> distance(Iterator first, Iterator last) { return std::__distance(first, last); }

struct from_range_t { using __whole = void; explicit from_range_t() = default; };
inline constexpr from_range_t from_range{};
struct unreachable_sentinel_t {
    using __whole = void;
    template <__iterator Iterator> friend constexpr bool operator==(unreachable_sentinel_t, const Iterator&) noexcept { return false; }
};
inline constexpr unreachable_sentinel_t unreachable_sentinel{};

using __all_begin = void;
using __all_end = void;
using __all_data = void;
using __all_size = void;
using __all_empty = void;
template <class T, size_t Size> constexpr T* begin(T (&items)[Size]) noexcept { return items; }
template <class T, size_t Size> constexpr T* end(T (&items)[Size]) noexcept { return items + Size; }
template <class T, size_t Size> constexpr T* data(T (&items)[Size]) noexcept { return items; }
template <class T, size_t Size> constexpr size_t size(const T (&)[Size]) noexcept { return Size; }
template <class T, size_t Size> constexpr ptrdiff_t ssize(const T (&)[Size]) noexcept { return Size; }
template <class T, size_t Size> constexpr bool empty(const T (&)[Size]) noexcept { return false; }
template <class T, size_t Size> constexpr reverse_iterator<T*> rbegin(T (&items)[Size]) { return reverse_iterator<T*>(items + Size); }
template <class T, size_t Size> constexpr reverse_iterator<T*> rend(T (&items)[Size]) { return reverse_iterator<T*>(items); }
template <class Range> constexpr auto begin(Range& range) -> decltype(range.begin()) { return range.begin(); }
template <class Range> constexpr auto begin(const Range& range) -> decltype(range.begin()) { return range.begin(); }
template <class Range> constexpr auto end(Range& range) -> decltype(range.end()) { return range.end(); }
template <class Range> constexpr auto end(const Range& range) -> decltype(range.end()) { return range.end(); }
template <class Range> constexpr auto cbegin(const Range& range) -> decltype(std::begin(range)) { return std::begin(range); }
template <class Range> constexpr auto cend(const Range& range) -> decltype(std::end(range)) { return std::end(range); }
template <class Range> constexpr auto rbegin(Range& range) -> decltype(range.rbegin()) { return range.rbegin(); }
template <class Range> constexpr auto rend(Range& range) -> decltype(range.rend()) { return range.rend(); }
template <class Range> constexpr auto data(Range& range) -> decltype(range.data()) { return range.data(); }
template <class Range> constexpr auto data(const Range& range) -> decltype(range.data()) { return range.data(); }
template <class Range> constexpr auto size(const Range& range) -> decltype(range.size()) { return range.size(); }
template <class Range> constexpr auto ssize(const Range& range) -> decltype(range.size(), ptrdiff_t()) { return range.size(); }
template <class Range> constexpr auto empty(const Range& range) -> decltype(range.empty()) { return range.empty(); }
}
