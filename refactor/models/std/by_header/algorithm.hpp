#pragma once
#include "../../std.hpp"
#include "../range_access.hpp"
#include "../range_algorithms.hpp"
namespace std {
template <class I, class S, class Test> constexpr I __find_if(I first, S last, Test&& test, bool wanted) {
    while (first != last && static_cast<bool>(test(*first)) != wanted) ++first;
    return first;
}
template <class I, class S, class Test> constexpr ptrdiff_t __count_if(I first, S last, Test&& test) {
    ptrdiff_t count = 0;
    for (; first != last; ++first)
        if (test(*first)) ++count;
    return count;
}
template <class I, class S, class Test> constexpr I __partition_point(I first, S last, Test&& test) {
    for (ptrdiff_t count = std::__distance(first, last); count > 0;) {
        I middle = std::next(first, count / 2);
        bool is_before = static_cast<bool>(test(*middle));
        if (is_before) first = ++middle;
        count = is_before ? count - count / 2 - 1 : count / 2;
    }
    return first;
}
// The first of two neighbours that pass the test, or the end.
template <class I, class S, class Test> constexpr I __adjacent(I first, S last, Test&& test) {
    if (first == last) return first;
    I after = first;
    while (++after != last) {
        if (test(*first, *after)) return first;
        first = after;
    }
    return after;
}
template <class I, class S, class Order> constexpr I __extreme(I first, S last, Order&& before, bool is_greatest) {
    I best = first;
    if (first != last)
        while (++first != last)
            if (is_greatest ? before(*best, *first) : before(*first, *best)) best = first;
    return best;
}
template <class I, class Order> constexpr void __stable_sort(I first, ptrdiff_t count, Order&& before) {
    for (ptrdiff_t index = 1; index < count; ++index) {
        iter_value_t<I> held = std::move(first[index]);
        ptrdiff_t place = index;
        for (; place && before(held, first[place - 1]); --place) first[place] = std::move(first[place - 1]);
        first[place] = std::move(held);
    }
}
template <class I, class Order> constexpr void __sort(I first, ptrdiff_t count, Order&& before) {
    std::__stable_sort(first, count, before);
    for (ptrdiff_t index = 1; index < count; ++index)
        if (!before(first[index - 1], first[index])) {
            if constexpr (__trait_scalar<iter_value_t<I>> || __trait_same<iter_value_t<I>, string_view>)
                if (first[index - 1] == first[index]) continue;
            __model_unspecified("the order in which `sort` leaves equivalent elements depends on the library");
        }
}
template <class I, class S, class Test> constexpr I __remove_if(I first, S last, Test&& test) {
    I out = first = std::__find_if(first, last, test, true);
    if (first != last)
        while (++first != last)
            if (!test(*first)) *out++ = std::move(*first);
    return out;
}
template <class I, class S, class Same> constexpr I __unique(I first, S last, Same&& same) {
    if (first == last) return first;
    I kept = first;
    while (++first != last)
        if (!same(*kept, *first) && ++kept != first) *kept = std::move(*first);
    return ++kept;
}
template <class I, class S, class J, class T, class Same> constexpr bool __equal(I first, S last, J other, T other_last, Same&& same) {
    for (; first != last && other != other_last; ++first, (void)++other)
        if (!same(*first, *other)) return false;
    return first == last && other == other_last;
}

template <class I, class Test> constexpr I find_if(I first, I last, Test test) { return std::__find_if(first, last, test, true); }
template <class I, class Test> constexpr I find_if_not(I first, I last, Test test) { return std::__find_if(first, last, test, false); }
template <class I, class Test> constexpr bool all_of(I first, I last, Test test) { return std::__find_if(first, last, test, false) == last; }
template <class I, class Test> constexpr bool any_of(I first, I last, Test test) { return std::__find_if(first, last, test, true) != last; }
template <class I, class Test> constexpr bool none_of(I first, I last, Test test) { return std::__find_if(first, last, test, true) == last; }
template <class I, class Test> constexpr ptrdiff_t count_if(I first, I last, Test test) { return std::__count_if(first, last, test); }
template <class I, class T> constexpr ptrdiff_t count(I first, I last, const T& value) { return std::__count_if(first, last, [&](auto&& item) -> bool { return item == value; }); }
template <class I, class Action> constexpr Action for_each(I first, I last, Action action) {
    for (; first != last; ++first) action(*first);
    return action;
}
template <class I, class Same = equal_to<>> constexpr I adjacent_find(I first, I last, Same same = Same()) { return std::__adjacent(first, last, same); }
template <class I, class J, class Same = equal_to<>> constexpr bool equal(I first, I last, J other, J other_last, Same same = Same()) { return std::__equal(first, last, other, other_last, same); }
template <class I, class J, class Same = equal_to<>> requires (!__iterator<Same>) || __trait_function<__type_remove_pointer<Same>>
constexpr bool equal(I first, I last, J other, Same same = Same()) {
    for (; first != last; ++first, (void)++other)
        if (!same(*first, *other)) return false;
    return true;
}
template <class I, class J, class Order = less<>> constexpr bool lexicographical_compare(I first, I last, J other, J other_last, Order before = Order()) {
    for (; first != last && other != other_last; ++first, (void)++other) {
        if (before(*first, *other)) return true;
        if (before(*other, *first)) return false;
    }
    return other != other_last;
}

template <class I, class O> constexpr O move(I first, I last, O out) {
    for (; first != last; ++first, (void)++out) *out = std::move(*first);
    return out;
}
template <class I, class O, class Test> constexpr O copy_if(I first, I last, O out, Test test) {
    for (; first != last; ++first)
        if (test(*first)) { *out = *first; ++out; }
    return out;
}
template <class I, class O, class Map> constexpr O transform(I first, I last, O out, Map map) {
    for (; first != last; ++first, (void)++out) *out = map(*first);
    return out;
}
template <class I, class J, class O, class Map> requires __iterator<O> constexpr O transform(I first, I last, J other, O out, Map map) {
    for (; first != last; ++first, (void)++other, (void)++out) *out = map(*first, *other);
    return out;
}
template <class I, class Make> constexpr void generate(I first, I last, Make make) { for (; first != last; ++first) *first = make(); }
template <class I, class T> constexpr void replace(I first, I last, const T& old, const T& value) {
    for (; first != last; ++first)
        if (*first == old) *first = value;
}
template <class I, class Test> constexpr I remove_if(I first, I last, Test test) { return std::__remove_if(first, last, test); }
template <class I, class T> constexpr I remove(I first, I last, const T& value) { return std::__remove_if(first, last, [&](auto&& item) -> bool { return item == value; }); }
template <class T, class A, class Test> constexpr size_t erase_if(vector<T, A>& items, Test test) {
    size_t size = items.size();
    items.erase(std::__remove_if(items.begin(), items.end(), test), items.end());
    return size - items.size();
}
template <class I, class Same = equal_to<>> constexpr I unique(I first, I last, Same same = Same()) { return std::__unique(first, last, same); }
template <class I, class J> constexpr void iter_swap(I one, J other) { swap(*one, *other); }
template <class I> constexpr void reverse(I first, I last) { for (; first != last && first != --last; ++first) std::iter_swap(first, last); }

template <class I, class Order = less<>> constexpr void sort(I first, I last, Order before = Order()) { std::__sort(first, last - first, before); }
template <class I, class Order = less<>> __constexpr26 void stable_sort(I first, I last, Order before = Order()) { std::__stable_sort(first, last - first, before); }
template <class I, class Order = less<>> constexpr bool is_sorted(I first, I last, Order before = Order()) {
    return std::__adjacent(first, last, [&](auto&& left, auto&& right) -> bool { return before(right, left); }) == last;
}
template <class I, class T, class Order = less<>> constexpr I lower_bound(I first, I last, const T& value, Order before = Order()) {
    return std::__partition_point(first, last, [&](auto&& item) -> bool { return before(item, value); });
}
template <class I, class T, class Order = less<>> constexpr I upper_bound(I first, I last, const T& value, Order before = Order()) {
    return std::__partition_point(first, last, [&](auto&& item) -> bool { return !before(value, item); });
}
template <class I, class T, class Order = less<>> constexpr bool binary_search(I first, I last, const T& value, Order before = Order()) {
    first = std::lower_bound(first, last, value, before);
    return first != last && !before(value, *first);
}
template <class I, class Order = less<>> constexpr I min_element(I first, I last, Order before = Order()) { return std::__extreme(first, last, before, false); }
template <class I, class Order = less<>> constexpr I max_element(I first, I last, Order before = Order()) { return std::__extreme(first, last, before, true); }
template <class T, class Order = less<>> requires (!__trait_same<Order, initializer_list<T>>)
constexpr T min(initializer_list<T> items, Order before = Order()) { return *std::min_element(items.begin(), items.end(), before); }
template <class T, class Order = less<>> requires (!__trait_same<Order, initializer_list<T>>)
constexpr T max(initializer_list<T> items, Order before = Order()) { return *std::max_element(items.begin(), items.end(), before); }
template <class T, class Order = less<>> constexpr const T& clamp(const T& value, const T& low, const T& high, Order before = Order()) {
    return before(value, low) ? low : before(high, value) ? high : value;
}
}
