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
struct Entry { int key, value; };
constexpr int first_of_equals() {
    std::array<Entry, 2> entries{{{1, 1}, {1, 2}}};
    std::ranges::sort(entries, {}, &Entry::key);
    return entries[0].value;
}

consteval bool known(bool) { return true; }

constexpr double root = std::sqrt(4.0);  // undecided
constexpr auto length = std::strlen("abc");  // undecided
constexpr std::string word = "short";  // undecided
constexpr auto room = std::vector<int>(3).capacity();  // undecided
static_assert(known(sizeof(std::string)));  // undecided
constexpr auto column = std::source_location::current().column();  // undecided
constexpr int first = first_of_equals();  // undecided
static_assert(known(std::is_copy_constructible_v<std::optional<Owner>>));  // undecided
static_assert(known(std::is_constructible_v<std::string, const char*, std::allocator<char>>));  // undecided

struct Quiet { Quiet(int) noexcept; };
struct Loud { Loud(); };
struct Heir : Quiet { using Quiet::Quiet; Loud member; };
struct Greedy { Greedy(const Greedy&) = default; template <class T> Greedy(T&); };
struct Mutable { mutable Greedy member; };
extern void* place;
constexpr int inherited = 2 * std::is_nothrow_constructible_v<Heir, int>;  // undecided
constexpr int copied = 2 * std::is_trivially_copy_constructible_v<Mutable>;  // undecided
constexpr bool placed = noexcept(new (place) Quiet(1));  // undecided
namespace directed {
using namespace std;
template <class T> concept Killable = requires(T value) { kill_dependency(value); };
constexpr bool killable = Killable<Loud>;  // undecided
}
