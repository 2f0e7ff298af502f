#include <array>
#include <concepts>
#include <functional>
#include <iterator>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>
using namespace std;

struct Point { int x, y; constexpr int sum(int more) const { return x + y + more; } };
struct Corner final : Point {};
struct Owner { Owner(int); Owner(const Owner&) = delete; ~Owner(); };
struct Shape { virtual ~Shape() = default; };
enum class Small : unsigned char {};

static_assert(is_same_v<make_unsigned_t<const int>, const unsigned> && is_same_v<make_signed_t<char>, signed char>);
static_assert(is_same_v<underlying_type_t<Small>, unsigned char> && is_same_v<decay_t<const int (&)[2]>, const int*>);
static_assert(is_same_v<common_type_t<char, long, float>, float> && is_same_v<common_type_t<const char&, char>, char>);
static_assert(is_same_v<add_pointer_t<int&>, int*> && is_same_v<add_const_t<int&>, int&>);
static_assert(is_same_v<remove_all_extents_t<int[2][3]>, int> && rank_v<int[2][3]> == 2 && extent_v<int[2][3], 1> == 3);
static_assert(is_bounded_array_v<int[1]> && is_unbounded_array_v<int[]> && is_fundamental_v<void> && is_compound_v<int*>);
static_assert(is_signed_v<float> && is_unsigned_v<bool> && !is_unsigned_v<Small> && is_arithmetic<char>::value);
static_assert(conjunction_v<true_type, is_class<Point>> && !disjunction_v<false_type, is_enum<int>> && negation_v<false_type>);
static_assert(is_base_of_v<Point, Corner> && is_final_v<Corner> && !is_final_v<Point> && is_polymorphic_v<Shape>);
static_assert(is_trivially_copyable_v<Point> && !is_trivially_copyable_v<int&> && !is_trivially_copyable_v<Shape>);
static_assert(is_standard_layout_v<Point> && is_trivially_copyable_v<array<int, 2>> && is_aggregate_v<Point>);
static_assert(!is_aggregate_v<pair<int, int>> && !is_aggregate_v<tuple<int>>);
static_assert(is_trivially_destructible_v<Point> && !is_trivially_destructible_v<Owner> && !is_trivially_destructible_v<Shape>);
static_assert(is_constructible_v<Owner, int> && !is_default_constructible_v<Owner> && !is_copy_constructible_v<Owner>);
static_assert(is_assignable_v<int&, long> && !is_assignable_v<int, int> && is_copy_assignable_v<Point>);
static_assert(is_nothrow_move_constructible_v<int> && !is_constructible_v<int&>);
static_assert(is_convertible_v<string, string_view> && !is_convertible_v<string_view, string> && is_constructible_v<string, string_view>);
static_assert(is_convertible_v<const char (&)[2], string> && !is_convertible_v<int, string_view> && !is_convertible_v<Small, int>);

static_assert(signed_integral<int> && unsigned_integral<size_t> && floating_point<double> && !integral<Small>);
static_assert(derived_from<Corner, Point> && !derived_from<Point, Corner> && regular<int> && semiregular<Point>);
static_assert(totally_ordered<string_view> && !equality_comparable<Point> && !copyable<Owner>);

constexpr auto twice = [](int value) { return 2L * value; };
static_assert(invocable<decltype(twice), char> && !is_invocable_v<decltype(twice), Point> && predicate<decltype(twice), int>);
static_assert(is_same_v<invoke_result_t<decltype(twice), int>, long> && !is_invocable_r_v<Point, decltype(twice), int>);
constexpr Point point{1, 2};
static_assert(invoke(twice, 2) == 4 && invoke(&Point::y, point) == 2 && invoke(&Point::sum, &point, 3) == 6);
static_assert(less<>{}(1, 2.5) && plus<int>{}(1, 2) == 3 && identity{}(4) == 4 && cref(point).get().x == 1);

struct Tag {};
struct Tagged : Tag { Tagged() = default; };
struct Counted { int count = 0; };
struct Throws { Throws(); Throws(const Throws&) noexcept; };
struct HoldsThrows { Throws held; };
template <class T> concept Iterable = requires(T& items) { std::begin(items); };
static_assert(is_trivially_default_constructible_v<Tagged> && !is_trivially_default_constructible_v<Counted>);
static_assert(is_trivially_copy_constructible_v<Point> && !is_trivially_copy_constructible_v<HoldsThrows>);
static_assert(is_nothrow_default_constructible_v<Counted> && !is_nothrow_default_constructible_v<HoldsThrows>);
static_assert(is_nothrow_copy_constructible_v<HoldsThrows> && is_nothrow_move_assignable_v<Point>);
static_assert(Iterable<int[2]> && !Iterable<int> && !Iterable<Point>);

namespace refused {
struct Owner { unique_ptr<int> held; };
struct Fixed { const int value; };
class Hidden { Hidden(); };
static_assert(!is_copy_constructible_v<Owner> && !is_copy_assignable_v<Fixed> && !is_default_constructible_v<Hidden>);
}

namespace detected {
template <class T> concept Duration = requires { typename T::rep; };
template <class T> concept Terminated = requires(T text) { text.c_str(); };
template <class T> concept TupleLike = requires { tuple_size<T>::value; };
template <class T> concept Stack = requires(T items) { items.push_back(true); typename T::const_reference; };
static_assert(!Duration<map<int, int>> && !Duration<vector<bool>> && Terminated<string> && !Terminated<string_view>);
static_assert(TupleLike<pair<int, int>> && !TupleLike<vector<int>> && !TupleLike<string> && !Stack<map<int, int>>);
static_assert(!Iterable<pair<int, int>> && !Iterable<unique_ptr<int>> && Iterable<map<int, int>>);
static_assert(contiguous_iterator<const int*> && random_access_iterator<vector<int>::iterator> && !input_iterator<int>);
static_assert(forward_iterator<map<int, int>::iterator> && !input_iterator<void*> && !input_iterator<int* const>);
}
