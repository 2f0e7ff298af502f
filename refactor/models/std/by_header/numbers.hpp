#pragma once
#include "../../std.hpp"
namespace std::numbers {
template <class T> constexpr T pi_v = static_cast<T>(3.141592653589793);
template <class T> constexpr T e_v = static_cast<T>(2.718281828459045);
inline constexpr double pi = 3.141592653589793;
inline constexpr double e = 2.718281828459045;
inline constexpr double sqrt2 = 1.4142135623730951;
inline constexpr double ln2 = 0.6931471805599453;
}
