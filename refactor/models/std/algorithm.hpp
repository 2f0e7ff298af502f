#pragma once
namespace std {
template <class Iterator, class Test> constexpr bool all_of(Iterator first, Iterator last, Test test) {
    for (; first != last; ++first) if (!test(*first)) return false;
    return true;
}
template <class Iterator, class Test> constexpr bool none_of(Iterator first, Iterator last, Test test) {
    for (; first != last; ++first) if (test(*first)) return false;
    return true;
}
template <class Iterator, class Test> constexpr ptrdiff_t count_if(Iterator first, Iterator last, Test test) {
    ptrdiff_t count = 0;
    for (; first != last; ++first) if (test(*first)) ++count;
    return count;
}
template <class Iterator, class Output, class Map> constexpr Output transform(Iterator first, Iterator last, Output out, Map map) {
    for (; first != last; ++first, ++out) *out = map(*first);
    return out;
}

namespace ranges {
struct __none_of {
    template <class Range, class Test> constexpr bool operator()(Range&& range, Test test) const {
        return std::none_of(std::begin(range), std::end(range), test);
    }
};
inline constexpr __none_of none_of{};
}
}
