#include <array>
#include <compare>
#include <iterator>
#include <map>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

constexpr std::array primes{2, 3, 5};
static_assert(primes.at(1) == 3 && primes.front() == 2 && primes.back() == 5 && *primes.rbegin() == 5);
static_assert(primes == std::array<int, 3>{{2, 3, 5}} && primes < std::array{2, 4, 0});
static_assert(std::to_array({1, 2}).size() == 2 && std::to_array("ab")[1] == 'b');
constexpr std::array<int, 0> none{};
static_assert(none.empty() && none.begin() == none.end());
static_assert(std::size(primes) == 3 && std::ssize("ab") == 3 && *std::next(std::begin(primes)) == 3);

constexpr std::pair<int, char> entry{1, 'a'};
static_assert(entry == std::make_pair(1, 'a') && entry < std::pair(1, 'b') && std::pair<long, int>(entry).second == 97);
static_assert((1 <=> 2) < 0 && (2.0 <=> 1) == std::partial_ordering::greater && std::is_eq('a' <=> 'a'));
static_assert(std::strong_ordering::less != std::strong_ordering::equal && 0 < (2 <=> 1));
static_assert(std::cmp_less(-1, 1u) && !std::in_range<unsigned char>(256) && std::cmp_equal(3, 3ul));

constexpr bool edits() {
    std::vector<int> numbers(2, 7);
    numbers.insert(numbers.begin(), 1);
    numbers.insert(numbers.end() - 1, primes.begin(), primes.end());
    numbers.erase(numbers.begin() + 1);
    *std::back_inserter(numbers) = 9;
    std::vector copy(numbers.rbegin(), numbers.rend());
    numbers = copy;
    return numbers == std::vector{9, 7, 5, 3, 2, 1} && std::distance(copy.begin(), copy.end()) == 6;
}
static_assert(edits());

constexpr bool nests() {
    std::vector<std::vector<std::string>> rows(1);
    for (int count = 0; count < 18; ++count) rows.back().emplace_back(count, 'x');
    int one = 1, other = 2;
    std::swap(one, other);
    return rows[0].at(17).size() == 17 && std::exchange(one, 5) == 2 && one == 5;
}
static_assert(nests());

extern std::map<int, std::string> names;
extern std::ostringstream out;
static_assert(std::is_same_v<decltype(names[1]), std::string&>);
static_assert(std::is_same_v<decltype(names.find(1)->second), std::string>);
static_assert(std::is_same_v<decltype(out << 1 << "a" << names[1] << std::endl), std::ostream&>);
static_assert(std::is_same_v<decltype(std::runtime_error("").what()), const char*>);
static_assert(std::is_same_v<decltype(*std::make_unique<int>(1)), int&>);
static_assert(std::is_same_v<decltype(std::make_shared<std::string>()->c_str()), const char*>);
static_assert(std::is_same_v<decltype(std::to_string(1) + "a"), std::string>);
static_assert(!std::is_pointer_v<std::vector<int>::iterator>);
