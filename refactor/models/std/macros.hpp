// The macros that nearly every standard header lets through.
#pragma once
#define NULL nullptr
#define CHAR_BIT 8
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define CHAR_MIN (-128)
#define CHAR_MAX 127
#define SHRT_MIN (-32768)
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MAX 2147483647
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX 4294967295u
#define LONG_MAX 9223372036854775807L
#define LONG_MIN (-LONG_MAX - 1)
#define ULONG_MAX 18446744073709551615uL
#define LLONG_MAX 9223372036854775807LL
#define LLONG_MIN (-LLONG_MAX - 1)
#define ULLONG_MAX 18446744073709551615uLL
#define INT8_MIN (-128)
#define INT8_MAX 127
#define UINT8_MAX 255
#define INT16_MIN (-32768)
#define INT16_MAX 32767
#define UINT16_MAX 65535
#define INT32_MIN INT_MIN
#define INT32_MAX INT_MAX
#define UINT32_MAX UINT_MAX
#define INT64_MIN LONG_MIN
#define INT64_MAX LONG_MAX
#define UINT64_MAX ULONG_MAX
#define INTMAX_MIN LONG_MIN
#define INTMAX_MAX LONG_MAX
#define UINTMAX_MAX ULONG_MAX
#define INTPTR_MIN LONG_MIN
#define INTPTR_MAX LONG_MAX
#define UINTPTR_MAX ULONG_MAX
#define PTRDIFF_MIN LONG_MIN
#define PTRDIFF_MAX LONG_MAX
#define SIZE_MAX ULONG_MAX
#define INT8_C(digits) digits
#define UINT8_C(digits) digits
#define INT16_C(digits) digits
#define UINT16_C(digits) digits
#define INT32_C(digits) digits
#define UINT32_C(digits) digits##u
#define INT64_C(digits) digits##L
#define UINT64_C(digits) digits##uL
#define INTMAX_C(digits) digits##L
#define UINTMAX_C(digits) digits##uL
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1

#ifdef NDEBUG
#define assert(...) static_cast<void>(0)
#else
#define assert(...) (static_cast<bool>(__VA_ARGS__) ? static_cast<void>(0) : __model_reject("an `assert` fails"))
#endif

// `constexpr` from a standard on. Before it, no library makes the function so.
#if __cplusplus > 202002L
#define __constexpr23 constexpr
#else
#define __constexpr23
#endif
#if __cplusplus > 202302L
#define __constexpr26 constexpr
#else
#define __constexpr26
#endif
