#pragma once
#include "../../std.hpp"
namespace std {
enum class endian { little = 1234, big = 4321, native = little };
template <class To, class From> constexpr To bit_cast(const From& value) noexcept {
    if constexpr (__trait_integral<To> && __trait_integral<From> && !__trait_same<To, bool>) return static_cast<To>(value);
    else __model_unspecified("what `std::bit_cast` gives for these types is not modelled");
}
template <unsigned_integral T> constexpr int popcount(T bits) noexcept { return __model_popcount(bits); }
template <unsigned_integral T> constexpr bool has_single_bit(T bits) noexcept { return __model_popcount(bits) == 1; }
template <unsigned_integral T> constexpr int bit_width(T bits) noexcept { return __model_bit_width(bits); }
template <unsigned_integral T> constexpr int countl_zero(T bits) noexcept { return 8 * sizeof(T) - __model_bit_width(bits); }
template <unsigned_integral T> constexpr int countr_zero(T bits) noexcept { return __model_bit_width(static_cast<T>(~bits & (bits - 1u))); }
template <unsigned_integral T> constexpr int countl_one(T bits) noexcept { return std::countl_zero(static_cast<T>(~bits)); }
template <unsigned_integral T> constexpr int countr_one(T bits) noexcept { return std::countr_zero(static_cast<T>(~bits)); }
template <unsigned_integral T> constexpr T bit_floor(T bits) noexcept { return bits ? T(1) << (__model_bit_width(bits) - 1) : 0; }
template <unsigned_integral T> constexpr T bit_ceil(T bits) {
    int width = bits ? __model_bit_width(bits - 1u) : 0;
    if (width == 8 * sizeof(T)) __model_reject("the result of `bit_ceil` does not fit its type");
    return T(1) << width;
}
template <unsigned_integral T> constexpr T rotl(T bits, int count) noexcept {
    unsigned width = 8 * sizeof(T), by = static_cast<unsigned>(count) % width;
    return by ? static_cast<T>(bits << by | bits >> (width - by)) : bits;
}
template <unsigned_integral T> constexpr T rotr(T bits, int count) noexcept { return std::rotl(bits, -(count % 128)); }
#if __cplusplus > 202002L
template <integral T> constexpr T byteswap(T bits) noexcept { return __model_byteswap(bits); }
#endif
}
