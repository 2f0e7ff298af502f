#pragma once
#include "../../std.hpp"
namespace std {
struct from_chars_result { const char* ptr; errc ec; };
struct to_chars_result { char* ptr; errc ec; };
template <class T> requires __trait_arithmetic<T> __constexpr23 from_chars_result from_chars(const char* first, const char* last, T& value, int base = 10);
template <class T> requires __trait_arithmetic<T> __constexpr23 to_chars_result to_chars(char* first, char* last, T value, int base = 10);
}
