#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <memory>
#include <optional>
#include <source_location>
#include <string>
#include <type_traits>
#include <vector>

struct Owner { std::unique_ptr<int> held; };
struct Fixed { const int value; };
class Hidden { Hidden(); };
struct Entry { int key, value; };
constexpr int first_of_equals() {
    std::array<Entry, 2> entries{{{1, 1}, {1, 2}}};
    std::ranges::sort(entries, {}, &Entry::key);
    return entries[0].value;
}

constexpr double root = std::sqrt(4.0);  // undecided
constexpr auto length = std::strlen("abc");  // undecided
constexpr std::string word = "short";  // undecided
constexpr auto room = std::vector<int>(3).capacity();  // undecided
static_assert(sizeof(std::string) > 8);  // undecided
constexpr auto column = std::source_location::current().column();  // undecided
constexpr int first = first_of_equals();  // undecided
static_assert(std::is_copy_constructible_v<Owner> || true);  // undecided
static_assert(std::is_copy_constructible_v<std::optional<Owner>> || true);  // undecided
static_assert(std::is_copy_assignable_v<Fixed> || true);  // undecided
static_assert(std::is_default_constructible_v<Hidden> || true);  // undecided
static_assert(std::is_constructible_v<std::string, const char*, std::allocator<char>> || true);  // undecided
