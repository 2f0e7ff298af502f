// What compilers accept beyond the standard: built-in functions, attributes, and constant folding.
#include "prelude.hpp"

const double d = 2; enum E { e = (int)d };  // error: gcc-12
const double d = 2; struct S { int n : (int)d; };  // error: gcc-12; missed
const double d = 2; void f(int i) { switch (i) { case (int)d:; } }  // error
const double d = 2; int a[(int)d];
const double d = 2; struct S { static const int n = d; };  // error: clang-22 gcc-12; missed
const double d = 2; static_assert(d > 1);  // error
const double d = 2; template <int> struct T {}; T<(int)d> t;  // error
const double d = 2; alignas((int)d * 4) int a;  // error
const double d = 2; int a = id(d);  // error
const int n[] = {1}; enum E { e = n[0] };  // error: gcc-12
const char* const s = "a"; int a[s[0]];  // error: gcc-12; missed
enum E { e = (long)(char*)4 };  // error: gcc-12; missed
enum E { e = (long)&((Point*)0)->y };  // error: gcc-12; missed
struct S { static const long n = (long)&((Point*)0)->y; };  // error: clang-22 gcc-12; missed
char a[(long)&((Point*)0)->y];
static_assert((long)&((Point*)0)->y == 4);  // error; missed: gcc-12
enum E { e = (plain(1), 1) };  // error
enum E { e = 2147483647 + 1 };  // error: clang-19 clang-22 gcc-12; missed: clang-19 clang-22
enum E { e = 1 << 32 };  // error: clang-19 clang-22 gcc-12; missed: clang-19 clang-22
int a[(2147483647 + 2) & 1];  // error; missed: clang-16 clang-19 clang-22
struct S { static const int n = 2147483647 + 1; };  // error; missed
struct S { int n : (1 << 32) * 0 + 1; };  // error: clang-19 clang-22 gcc-12; missed
constexpr long a = __builtin_offsetof(Point, y);
constexpr int a = __builtin_constant_p(plain(1)) ? 1 : 2;
constexpr long a = __builtin_constant_p(1) ? (long)(char*)4 : 0;  // error: gcc-12; missed
consteval int f(int i) { return __builtin_constant_p(i); } int a = f(1);
int f(int i) { return __builtin_constant_p(id(i)); }  // error; missed
constexpr int a = __builtin_choose_expr(1, 2, global);  // error: gcc-12; missed
constexpr int a = __builtin_classify_type(global);  // error: gcc-12; missed
constexpr long a = __builtin_object_size(&global, 0);  // error: gcc-12; missed
constexpr int f() { int n; __builtin_add_overflow(1, 2, &n); return n; } constexpr int a = f();
constexpr int f() { int n[1], m[1] = {1}; __builtin_memcpy(n, m, 4); return n[0]; } constexpr int a = f();  // error: gcc-12; missed
constexpr int f(int i) { __builtin_assume(plain(i)); return i; } constexpr int a = f(1);  // error: gcc-12; missed
constexpr int f(int i) { [[assume(plain(i))]]; return i; } constexpr int a = f(1);
constexpr int f(int i) { if (i) [[likely]] return 1; else [[unlikely]] return plain(i); } constexpr int a = f(1);
constexpr int a = __builtin_LINE() + __builtin_abs(-1) + __builtin_clz(1);  // error: clang-16 clang-19; missed
constexpr double a = __builtin_inf(), b = __builtin_nan("");
constexpr int* a = __builtin_addressof(global);
constexpr int* a = __builtin_launder(&global);
extern "C" unsigned long strlen(const char*); constexpr int a = strlen("a");  // error; missed: gcc-12
extern "C" int abs(int); constexpr int a = abs(-1);  // error; missed: gcc-12
extern "C" double sqrt(double); consteval double f() { return sqrt(4); } double a = f();  // error; missed: gcc-12
extern "C" int strcmp(const char*, const char*); enum E { e = strcmp("a", "a") };  // error: gcc-12; missed
constexpr const char* f() { return __func__; } constexpr char c = f()[0];
constexpr __int128 a = (__int128)1 << 100; constexpr int b = 1 / (a > 0);
constexpr _Complex double z = {1, 2}; constexpr double a = __real__ z;
typedef int V __attribute__((vector_size(8))); constexpr V v = {1, 2}; constexpr V w = v + v;
typedef int V __attribute__((vector_size(8))); constexpr V v = {1}; constexpr V w = V{1, 1} / V{1, 1};
struct S { int n; int rest[0]; }; constexpr S s{1};
struct S { int n; int rest[]; }; static constexpr S s{1};
constexpr int a[] = {[0] = 1, [1] = 2}; constexpr int b = 1 / a[1];
constexpr int a = ((Point){1, 2}).x;
constexpr const int* a = (const int[]){1, 2};
struct E {}; struct S { [[no_unique_address]] E e; int n; }; constexpr S s{}; constexpr int a = 1 / ((void*)&s.e == (void*)&s.n);
constexpr int a = 1 / (sizeof(long double) == 16) + 1 / (alignof(Point) == 4);
struct __attribute__((packed)) S { char c; int n; }; constexpr int a = 1 / (sizeof(S) == 5);
struct alignas(16) S { char c; }; constexpr int a = 1 / (sizeof(S) == 16);
struct S { char c; alignas(8) char d; }; constexpr int a = 1 / (sizeof(S) == 16);
enum E { e }; constexpr int a = 1 / __is_same(__underlying_type(E), unsigned);
constexpr int a = 1 / ('ab' == 0x6162) + 1 / ('\xff' < 0) + 1 / (u8'a' == 97) + 1 / (L"\x100"[0] == 256);
constexpr int a = 1 / (sizeof("\u00e9") == 3) + 1 / (sizeof(u"\U0001F600") == 6) + 1 / (R"(\n)"[0] == '\\');
constexpr int a = 1 / (0xFFFFFFFF + 1 == 0) + 1 / (2147483648 > 0) + 1 / (-1 > 0u) + 1 / (0x1p1 == 2) + 1 / (1'0 == 10);
constexpr int a = 1 / (0.1f != 0.1) + 1 / (0.1L != 0.1) + 1 / (16777217 == 16777216.f);
constexpr int a = 1 / (-7 / 2 == -3) + 1 / (-7 % 2 == -1) + 1 / (-1 >> 1 == -1) + 1 / (~0u >> 31);
enum E : unsigned char { e = 255 }; constexpr int a = 1 / (e + 1 == 256);
enum E { e = 0x80000000 }; constexpr int a = 1 / (e + e == 0);
enum class E : bool { no, yes }; constexpr int a = 1 / (E(1) == E::yes);
