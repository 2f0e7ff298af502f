#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

constexpr std::array pair{1, 2};
constexpr char past = std::string_view("ab").at(2);  // error
constexpr int missing = std::optional<int>().value();  // error
constexpr int other = std::get<1>(std::variant<char, int>('a'));  // error
constexpr int beyond = pair.at(2);  // error
constexpr std::vector<int> kept{1};  // error
constexpr std::string sentence = "a text that no library keeps inside the object";  // error
constexpr auto digits = std::to_string(1).size();  // error
constexpr int owned = *std::make_unique<int>(1);  // error
constexpr auto entries = std::map<int, int>{{1, 2}}.size();  // error
constexpr int chance = std::rand();  // error
constexpr std::vector<int> nothing;
constinit std::unique_ptr<int> null;
constinit std::optional<std::string> unset;
