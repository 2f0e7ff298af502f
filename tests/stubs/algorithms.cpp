#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <ranges>
#include <span>
#include <string_view>
#include <vector>
namespace ranges = std::ranges;

struct Entry { int key; std::string_view name; };
constexpr Entry table[] = {{1, "one"}, {2, "two"}, {4, "four"}};
constexpr std::array digits{3, 1, 4, 1, 5};
constexpr auto first = digits.begin(), last = digits.end();
constexpr bool is_odd(int value) { return value % 2; }

static_assert(std::any_of(first, last, is_odd) && !std::all_of(first, last, is_odd) && !std::none_of(first, last, is_odd));
static_assert(std::count(first, last, 1) == 2 && std::count_if(first, last, is_odd) == 4);
static_assert(*std::find_if_not(first, last, is_odd) == 4 && std::find(first, last, 9) == last);
static_assert(std::min_element(first, last) == first + 1 && *std::max_element(first, last, std::greater<>()) == 1);
static_assert(std::max({1, 3, 2}) == 3 && std::min(2, 1) == 1 && std::clamp(7, 0, 5) == 5 && !std::is_sorted(first, last));
static_assert(std::equal(first, last, first) && !std::equal(first, last, first, first + 2));
static_assert(std::lexicographical_compare(first + 1, last, first, last) && std::adjacent_find(first, last) == last);
static_assert(std::accumulate(first, last, 1, std::multiplies<>()) == 60 && std::reduce(first, last) == 14);
static_assert(std::inner_product(first, last, first, 0) == 52 && std::gcd(-12, 18) == 6 && std::lcm(4, 6) == 12);

constexpr bool rearranges() {
    std::vector<int> items(first, last);
    std::sort(items.begin(), items.end());
    bool is_found = std::binary_search(items.begin(), items.end(), 4) && std::upper_bound(items.begin(), items.end(), 1) - items.begin() == 2;
    items.erase(std::unique(items.begin(), items.end()), items.end());
    items.erase(std::remove(items.begin(), items.end(), 4), items.end());
    std::reverse(items.begin(), items.end());
    std::transform(items.begin(), items.end(), items.begin(), [](int item) { return item * 2; });
    return is_found && items == std::vector{10, 6, 2};
}
static_assert(rearranges());

static_assert(ranges::all_of(table, [](int key) { return key > 0; }, &Entry::key) && ranges::any_of(first, last, is_odd));
static_assert(ranges::find(table, "two", &Entry::name)->key == 2 && ranges::count(digits, 1) == 2);
static_assert(ranges::is_sorted(table, {}, &Entry::key) && ranges::lower_bound(table, 3, {}, &Entry::key)->name == "four");
static_assert(ranges::max(digits) == 5 && ranges::min(2, 3) == 2 && ranges::max({1, 7}) == 7 && ranges::size(table) == 3);
static_assert(ranges::range<std::vector<int>> && !ranges::range<int> && ranges::contiguous_range<std::string_view>);

constexpr bool sorts() {
    std::array<int, 5> copy{};
    ranges::copy(digits, copy.begin());
    ranges::sort(copy, ranges::greater());
    int sum = 0;
    ranges::for_each(copy, [&](int item) { sum = sum * 10 + item; });
    return sum == 54311 && ranges::unique(copy).size() == 1;
}
static_assert(sorts());

constexpr int number_of(auto&& items) {
    int number = 0;
    for (int item : items) number = number * 10 + item;
    return number;
}
static_assert(number_of(std::views::iota(1, 4)) == 123 && number_of(digits | std::views::reverse) == 51413);
static_assert(number_of(digits | std::views::filter(is_odd) | std::views::drop(1) | std::views::take(2)) == 11);
static_assert(number_of(table | std::views::transform(&Entry::key)) == 124);
static_assert(ranges::distance(std::views::filter(digits, is_odd)) == 4 && ranges::equal(digits | std::views::take(1), std::array{3}));

constexpr std::span<const int> view = digits;
static_assert(number_of(view.subspan(1, 2)) == 14 && view.last(1)[0] == 5 && view.size_bytes() == 20);
static_assert(std::span(table).extent == 3 && decltype(std::span(digits))::extent == 5 && std::span(first, 2).back() == 1);
