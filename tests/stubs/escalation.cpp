#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>
#include <ranges>
#include <tuple>
#include <variant>
#include <vector>

consteval bool is_even(int value) { return value % 2 == 0; }
struct Checked { consteval Checked(int) {} };
constexpr std::array fixed{2, 4};
constexpr auto even = [](int value) { return is_even(value); };
constexpr auto before = [](int left, int right) { return is_even(left) < is_even(right); };

static_assert(std::ranges::all_of(fixed, is_even));

int run(std::vector<int>& items, int value) {
    int count = std::ranges::count_if(fixed, even) + std::all_of(fixed.begin(), fixed.end(), even);
    count += std::invoke(even, 2) + std::apply(even, std::tuple(2));
    count += std::ranges::any_of(items, even);  // error
    count += *std::find_if(items.begin(), items.end(), even);  // error
    count += std::ranges::count(items, true, even);  // error
    count += std::accumulate(items.begin(), items.end(), 0, before);  // error
    count += std::max(value, 1, before);  // error
    count += std::invoke(even, value);  // error
    count += std::apply(even, std::tuple(value));  // error
    std::optional<Checked> checked(std::in_place, value);  // error
    auto owned = std::make_unique<Checked>(1);  // error
    std::vector<Checked> list;
    list.push_back(1);
    list.emplace_back(1);  // error
    std::function<bool(int)> stored = even;  // error
    return count;
}
