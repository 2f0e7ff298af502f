#pragma once
namespace std {
template <class T> concept __has_ends = __trait_array<__type_remove_reference<T>> || requires(T& items) { items.begin(); items.end(); };
template <class T> concept __has_free_ends = __trait_class<__type_remove_reference<T>> && requires(T& items) { begin(items); end(items); };
template <class T> constexpr auto __begin(T& items) { return begin(items); }
template <class T> constexpr auto __end(T& items) { return end(items); }

// Only the library's own iterators are known to meet all that these concepts ask.
template <class T> constexpr bool __is_contiguous = __trait_pointer<T>;
template <class T> constexpr bool __is_contiguous<__contiguous<T>> = true;
template <class T> constexpr bool __is_forward = __is_contiguous<T>;
template <class T> constexpr bool __is_forward<__node_iterator<T>> = true;
template <class T> concept input_or_output_iterator = __iterator<T> && (__is_forward<T> || __trait_unknown<T>);
template <class T> concept input_iterator = input_or_output_iterator<T> && (__is_forward<T> || __trait_unknown<T>);
template <class T> concept forward_iterator = input_iterator<T> && (__is_forward<T> || __trait_unknown<T>);
template <class T> concept bidirectional_iterator = forward_iterator<T> && (__is_contiguous<T> || __trait_unknown<T>);
template <class T> concept random_access_iterator = bidirectional_iterator<T> && (__is_contiguous<T> || __trait_unknown<T>);
template <class T> concept contiguous_iterator = random_access_iterator<T> && (__is_contiguous<T> || __trait_unknown<T>);

namespace ranges {
template <class T> concept __iterable = __has_ends<T> || __has_free_ends<T>;
template <__iterable T> using iterator_t = decltype(std::__begin(declval<T&>()));
template <__iterable T> using sentinel_t = decltype(std::__end(declval<T&>()));
template <class T> concept range = __iterable<T> && requires { typename iterator_traits<iterator_t<T>>::difference_type; };
template <class T> using range_value_t = iter_value_t<iterator_t<T>>;
template <class T> using range_reference_t = iter_reference_t<iterator_t<T>>;
template <class T> using range_difference_t = iter_difference_t<iterator_t<T>>;
template <class T, class Tag> concept __range_of = range<T> && __trait_base_of<Tag, typename iterator_traits<iterator_t<T>>::iterator_category>;
template <class T> concept input_range = __range_of<T, input_iterator_tag>;
template <class T> concept forward_range = __range_of<T, forward_iterator_tag> || (range<T> && __trait_unknown<T>);
template <class T> concept random_access_range = __range_of<T, random_access_iterator_tag> || (range<T> && __trait_unknown<T>);
template <class T> concept contiguous_range = random_access_range<T> && requires(T& items) { std::data(items); };
template <class T> concept sized_range = range<T> && (requires(T& items) { std::size(items); } || __trait_unknown<T>);

struct __begin_of { template <range T> constexpr iterator_t<T> operator()(T&& items) const { return std::__begin(items); } };
struct __end_of { template <range T> constexpr sentinel_t<T> operator()(T&& items) const { return std::__end(items); } };
struct __size_of { template <sized_range T> constexpr auto operator()(T&& items) const { return std::size(items); } };
struct __data_of { template <contiguous_range T> constexpr auto operator()(T&& items) const { return std::data(items); } };
struct __is_empty {
    template <range T> constexpr bool operator()(T&& items) const {
        if constexpr (requires { std::empty(items); }) return std::empty(items);
        else return std::__begin(items) == std::__end(items);
    }
};
struct __distance_of {
    template <__iterator I, class S> constexpr ptrdiff_t operator()(I first, S last) const { return std::__distance(first, last); }
    template <__iterable T> constexpr ptrdiff_t operator()(T&& items) const {
        return std::__distance(std::__begin(items), std::__end(items));
    }
};
inline constexpr __begin_of begin{};
inline constexpr __end_of end{};
inline constexpr __size_of size{};
inline constexpr __data_of data{};
inline constexpr __is_empty empty{};
inline constexpr __distance_of distance{};

struct less { template <class T, class U> constexpr bool operator()(T&& left, U&& right) const { return left < right; } };
struct greater { template <class T, class U> constexpr bool operator()(T&& left, U&& right) const { return right < left; } };
struct equal_to { template <class T, class U> constexpr bool operator()(T&& left, U&& right) const { return left == right; } };

template <class I, class S = I> class subrange {
    I __first;
    S __last;
public:
    constexpr subrange(I first, S last) : __first(first), __last(last) {}
    constexpr I begin() const { return __first; }
    constexpr S end() const { return __last; }
    constexpr bool empty() const { return __first == __last; }
    constexpr size_t size() const requires requires(I first, S last) { last - first; } { return __last - __first; }
};
}
}
