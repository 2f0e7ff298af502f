#pragma once
#define NULL nullptr
#define CHAR_BIT 8
#define INT_MAX 2147483647
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX 4294967295u
#ifdef NDEBUG
#define assert(...) static_cast<void>(0)
#else
#define assert(...) (static_cast<bool>(__VA_ARGS__) ? static_cast<void>(0) : __model_reject("an `assert` fails"))
#endif

using size_t = unsigned long;
using ptrdiff_t = long;
using intptr_t = long;
using uintptr_t = unsigned long;
using intmax_t = long;
using uintmax_t = unsigned long;
using int8_t = signed char;
using int16_t = short;
using int32_t = int;
using int64_t = long;
using uint8_t = unsigned char;
using uint16_t = unsigned short;
using uint32_t = unsigned;
using uint64_t = unsigned long;
struct FILE { int __state; };
void abort();

namespace std {
using ::size_t;
using ::ptrdiff_t;
using ::intptr_t;
using ::uintptr_t;
using ::intmax_t;
using ::uintmax_t;
using ::int8_t;
using ::int16_t;
using ::int32_t;
using ::int64_t;
using ::uint8_t;
using ::uint16_t;
using ::uint32_t;
using ::uint64_t;
using ::FILE;
using ::abort;
using nullptr_t = decltype(nullptr);
}
