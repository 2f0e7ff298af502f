#include <array>
#include <bit>
#include <bitset>
#include <chrono>
#include <climits>
#include <cstddef>
#include <cstdint>
#if __cplusplus > 202002L
#include <expected>
#endif
#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <system_error>
#include <tuple>
#include <variant>
using namespace std::chrono_literals;

constexpr std::optional<int> some = 3, none;
static_assert(some && !none && *some == 3 && none.value_or(4) == 4);
static_assert(some == 3 && none == std::nullopt && some != none && std::make_optional(3L) == some);
static_assert(none < some && std::optional(4) > some);
constexpr bool refills() {
    std::optional<std::string> text;
    text = "word";
    text->append("s");
    auto copy = text;
    text.reset();
    return copy.value() == "words" && !text.has_value();
}
static_assert(refills());

constexpr std::tuple row{1, 'a', 2.5};
static_assert(std::get<0>(row) == 1 && std::get<double>(row) == 2.5 && std::tuple_size_v<decltype(row)> == 3);
static_assert(row == std::make_tuple(1, 'a', 2.5) && row < std::tuple(1, 'b', 0.0));
static_assert(std::apply([](auto... items) { return (items + ...); }, row) == 100.5);
static_assert(std::get<1>(std::pair(1, 2)) == 2 && std::get<0>(std::array{7, 8}) == 7);
constexpr int unpacks() {
    auto [number, letter, real] = row;
    auto [left, right] = std::array{1, 2};
    std::tie(left, std::ignore) = std::pair(5, 6);
    return number + left + right;
}
static_assert(unpacks() == 8);

constexpr std::variant<std::monostate, int, double> held = 2.5;
static_assert(held.index() == 2 && std::holds_alternative<double>(held) && std::get<double>(held) == 2.5);
static_assert(!std::get_if<int>(&held) && std::visit([](auto item) { return sizeof item; }, held) == 8);
constexpr bool switches() {
    std::variant<int, std::string> value;
    value = "text";
    return std::get<1>(value) == "text" && value != std::variant<int, std::string>(1);
}
static_assert(switches());

static_assert(std::numeric_limits<int>::min() == INT_MIN && std::numeric_limits<std::uint64_t>::max() == UINT64_MAX);
static_assert(std::numeric_limits<std::int8_t>::max() == 127 && std::numeric_limits<bool>::max() && std::numeric_limits<unsigned>::min() == 0);
static_assert(std::numeric_limits<long>::digits10 == 18 && std::numeric_limits<float>::epsilon() == 1.0f / (1 << 23));
static_assert(std::popcount(7u) == 3 && std::bit_ceil(5u) == 8 && std::bit_floor(5u) == 4 && std::countl_zero(std::uint8_t{1}) == 7);
static_assert(std::countr_zero(0u) == 32 && std::countr_zero(8ull) == 3 && std::rotr(1u, 1) == 0x80000000 && std::bit_cast<int>(~0u) == -1);
static_assert(__builtin_ctz(8) == 3 && __builtin_clzll(1) == 63 && __builtin_bswap32(1) == 0x1000000);
static_assert(std::to_integer<int>(std::byte{1} << 2 | std::byte{1}) == 5);

static_assert(1min + 30s == 90s && (2s - 500ms).count() == 1500 && 1h > 59min && 2 * 3ms / 2 == 3ms);
static_assert(std::chrono::duration_cast<std::chrono::seconds>(2500ms).count() == 2);
static_assert(std::is_same_v<decltype((std::filesystem::path("a") / "b").filename().string()), std::string>);

constexpr std::bitset<4> flags(0b10101);
static_assert(flags[0] && !flags[1] && flags.size() == 4);
#if __cplusplus > 202002L
constexpr std::expected<int, std::errc> parsed = 3, failed = std::unexpected(std::errc::invalid_argument);
static_assert(parsed && *parsed == 3 && failed.value_or(4) == 4 && failed.error() == std::errc::invalid_argument);
static_assert(flags.count() == 2 && std::bitset<4>().set(3).to_ullong() == 8 && std::byteswap(std::uint16_t{1}) == 256);
static_assert(some.transform([](int value) { return value * 2L; }) == 6 && std::string("abc").contains("bc"));
#endif
