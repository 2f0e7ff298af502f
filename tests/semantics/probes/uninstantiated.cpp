// Templates that nothing instantiates.
#include "prelude.hpp"

// The arguments of a call
template <class T> int f(T) { return positive(0); }  // error
template <class T> int f(T) { return positive((0)); }  // error
template <class T> int f(T) { return positive(-1); }  // error
template <class T> int f(T) { return positive({0}); }  // error
template <class T> int f(T) { return positive(1 - 1); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return positive(int(0)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return positive(sizeof(char) - 1); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return positive(1 ? 0 : 1); }  // error
template <class T> int f(T) { return positive(id(0)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return positive(twice(0)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return positive(number<0>); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return positive(Point{0, 0}.x); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return id(1 + positive(0)); }  // error
template <class T> int f(T) { return id(1 ? throw 0 : 1); }  // error
template <class T> int f(T) { return id(6 / (1 - 1)); }  // error: clang-16 clang-19 clang-22
constexpr int k = 0; template <class T> int f(T) { return positive(k); }  // error
template <class T> int f(T) { constexpr int k = 0; return positive(k); }  // error
template <class T> int f(T) { constexpr int k = Point{0, 0}.x; return positive(k); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { constexpr int k = twice(0); return positive(k); }  // error
enum { k }; template <class T> int f(T) { return positive(k); }  // error
template <class T> int f(T) { enum { k }; return positive(k); }
template <class T> struct S { enum { k }; int f() { return positive(k); } };
struct S { enum { k }; }; template <class T> int f(T) { return positive(S::k); }  // error: clang-16 clang-19 clang-22
enum class E { k }; consteval int c(E) { return positive(0); } template <class T> int f(T) { return c(E::k); }  // error; missed: gcc-12
consteval int c(const char* p) { return positive(*p); } template <class T> int f(T) { return c(""); }  // error
consteval int c(int i = 1 - 1) { return positive(i); } template <class T> int f(T) { return c(); }  // error
template <class T> int f(T) { return id(::global); }  // error
template <class T> int f(T) { return id((global)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return id(1 ? global : 1); }  // error
template <class T> int f(T) { return id(global ? 1 : 1); }  // error: clang-16 clang-19 clang-22
struct S { static int v; }; template <class T> int f(T) { return id(S::v); }  // error: clang-16 clang-19 clang-22
struct S { static int v; template <class T> int f(T) { return id(v); } };  // error
template <class T> struct S { static int v; int f() { return id(v); } };  // error: gcc-12; missed
template <class T> struct S { static inline int v = 1; int f() { return id(v); } };  // error
template <class T> struct S { static constexpr int v = 0; int f() { return positive(v); } };  // error; missed: gcc-12
Point p; template <class T> int f(T) { return id(p.x); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T, long p) { return id(p); }  // error
template <class T> int f(T, int& p) { return id(p); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { const double v = 1; return id(v); }  // error
template <class T> int f(T) { const int& v = global; return id(v); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { auto [x, y] = Point{global, 1}; return id(x); }  // error: clang-16 clang-19 clang-22
consteval int c(int a, int b) { return a + b; } template <class T> int f(T) { return c(global, 1); }  // error
consteval int c(int a, int b) { return a + b; } template <class T> int f(T) { return c(global, 1 + 1); }  // error: clang-16 clang-19 clang-22
consteval int c(const int& a) { return a; } template <class T> int f(T, int p) { return c(p); }  // error
consteval int c(Checked a) { return a.v; } template <class T> int f(T) { return c(global); }  // error
consteval int c(Point a) { return a.x; } template <class T> int f(T) { return c({global, 1}); }  // error; missed: gcc-12
consteval int c(int (*g)(int)) { return g(1); } template <class T> int f(T) { return c(plain); }  // error; missed: gcc-12

// The callee
struct S { consteval S(int i) { positive(i); } }; template <class T> void f(T) { S(0); }  // error: clang-16 clang-19 clang-22
struct S { consteval int m(int i) const { return positive(i); } }; template <class T> int f(T) { return S().m(0); }  // error: clang-16 clang-19 clang-22
struct S { consteval int m(int i) const { return i; } } s; template <class T> int f(T) { return s.m(global); }  // error
struct S { consteval int m(int i) const { return i; } } s; template <class T> int f(T) { return (&s)->m(global); }  // error: clang-16 clang-19 clang-22
struct S { static consteval int m(int i) { return i; } }; template <class T> int f(T) { return S::m(global); }  // error
struct S { static consteval int m(int i) { return i; } }; template <class T> int f(T) { return S().m(global); }  // error; missed: gcc-12
template <class U> struct S { static consteval int m(int i) { return i; } }; template <class T> int f(T) { return S<int>::m(global); }  // error
template <class T> struct S { static consteval int m(int i) { return i; } int f() { return m(global); } };
struct S { consteval int m(int i) const { return i; } template <class T> int f(T) { return m(global); } };  // error: clang-16 clang-19 clang-22; missed
struct S { constexpr S(int i) { if (i) throw 0; } consteval int operator()() const { return 1; } }; template <class T> int f(T) { return [] { return S(1)(); }(); }  // error: clang-16
struct S { consteval operator int() const { return positive(0); } } s; template <class T> int f(T) { return int(s); }  // error: clang-16 clang-19 clang-22
struct S {}; consteval int operator+(S, int i) { return i; } template <class T> int f(T) { return S() + global; }  // error: clang-16 clang-19 clang-22
struct S {} s; consteval int operator+(S, int i) { return i; } template <class T> int f(T) { return s + global; }  // error
constexpr auto l = [](auto i) consteval { return i; }; template <class T> int f(T) { return l(global); }  // error
template <class T> int f(T) { auto l = [](int i) consteval { return i; }; return l(global); }
template <class T> int f(T) { struct S { static consteval int m(int i) { return i; } }; return S::m(global); }
consteval int operator""_n(unsigned long long i) { return positive(i); } template <class T> int f(T) { return 0_n; }  // error

// Variables
constexpr int c(int i) { return i ? i : throw 0; } template <class T> void f(T) { constexpr int v = c(0); }  // error: clang-16 clang-19 clang-22
constexpr int c(int i) { return i ? i : throw 0; } template <class T> constexpr int v = c(0);  // error: clang-16 clang-19 clang-22
constexpr int c(int i) { return i ? i : throw 0; } template <class T> struct S { static constexpr int v = c(0); };  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int v = global + 1; }  // error
template <class T> void f(T, int p) { constexpr int v = 1 ? p : 1; }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int v = twice(global); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int v = id(global + 1); }  // error
template <class T> void f(T) { constexpr int v = 1 + plain(1); }  // error
template <class T> void f(T) { constexpr int v = 1 / 0; }  // error
template <class T> void f(T) { constexpr int v = 1 / (1 - 1); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int v = 2147483647 + 1; }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int v = 2 < 2 ? 1 : throw 0; }  // error
template <class T> void f(T) { constexpr long v = global; }  // error
template <class T> void f(T) { constexpr int v{global}; }  // error
template <class T> void f(T) { constexpr int v(global); }  // error
Point p; template <class T> void f(T) { constexpr Point v = p; }  // error
template <class T> void f(T) { static constinit int v = global; }  // error: clang-16 clang-19 clang-22
template <class T> int v = id(global);  // error
template <class T> int v = id(global + 1);  // error: clang-16 clang-19 clang-22
template <class T> struct S { static inline int v = id(global + 1); };  // error: clang-16 clang-19 clang-22

// Other constants
constexpr int c(int i) { return i ? i : throw 0; } template <class T> void f(T) { static_assert(c(0)); }  // error
template <class T> void f(T) { static_assert(id(global + 1)); }  // error
template <class T> void f(T) { static_assert(Point{global, 1}.x); }  // error: clang-16 clang-19 clang-22
Point p; template <class T> void f(T) { static_assert(p.x); }  // error: clang-16 clang-19 clang-22
Point p; template <class T> struct S { static_assert(p.x); };  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { static_assert(number<1> + global); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { if constexpr (id(global + 1) > 1) {} }  // error
template <class T> void f(T) { if constexpr (Point{global, 1}.x > 1) {} }  // error; missed: gcc-12
template <class T> int f(T) { return number<global>; }  // error: clang-16 clang-19 clang-22
template <class T> int f(T, int p) { return number<(p)>; }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { return number<(global + 1)>; }  // error
constexpr int c(int i) { return i ? i : throw 0; } template <class T> int f(T) { return number<c(0)>; }  // error: clang-16 clang-19 clang-22
template <int> struct X {}; template <class T> void f(T) { X<global> x; }  // error
template <class T> void f(T) { enum { a = global }; }  // error: gcc-12
constexpr int c(int i) { return i ? i : throw 0; } template <class T> void f(T) { enum { a = c(0) }; }
constexpr int c(int i) { return i ? i : throw 0; } template <class T> void f(T, int p) { switch (p) { case c(0):; } }  // error: clang-16 clang-19 clang-22
constexpr int c(int i) { return i ? i : throw 0; } template <class T> struct S { int a : c(0); };  // error: clang-16 clang-19 clang-22
constexpr int c(int i) { return i ? i : throw 0; } template <class T> struct S { int a[c(0)]; };  // error
template <class T> int f(T) { const double v = 1; return number<(int(v))>; }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { const double v = 1; constexpr int w = int(v); }  // error
template <class T> void f(T) { const double v = 1; enum { a = int(v) }; }
template <class T> void f(T) { static_assert(1 || id(global + 1)); }  // error: gcc-12; missed

// Branches that no instance takes
template <class T> int f(T) { if constexpr (sizeof(T) > 9) return id(global); return 1; }  // error
template <class T> int f(T) { if constexpr (sizeof(T) > 9) return id(global); return 1; } int a = f(1);  // error
template <class T> int f(T) { if constexpr (sizeof(T) > 9) return id(global + 1); return 1; } int a = f(1);  // error: clang-16 clang-19 clang-22
template <class T> int f(T t) { if constexpr (sizeof(T) > 9) return id(t); return 1; } int a = f(1);
template <class T> int f(T) { if constexpr (sizeof(T) > 9) return positive(0); return 1; } int a = f(1);  // error
template <class T> int f(T) { if constexpr (sizeof(T) > 9) return through(id, global); return 1; } int a = f(1);  // error: clang-16 clang-19 clang-22
template <class T> constexpr int f(T) { if constexpr (sizeof(T) > 9) return id(global); return 1; } int a = f(1);  // error: clang-16 gcc-12
template <class T> struct S { int f() { if constexpr (sizeof(T) < 9) return 1; else return id(global); } }; int a = S<int>().f();  // error
template <class T> int f(T) { if constexpr (sizeof(T) > 9) { if consteval { return id(global); } } return 1; } int a = f(1);
template <class T> int f(T) { if constexpr (sizeof(T) > 9) { constexpr int v = 1 ? 1 : id(global); } return 1; } int a = f(1);  // error: clang-16 clang-19/20 clang-22/20 gcc-12
template <class T> int f(T) { if constexpr (sizeof(T) > 9) { Checked c = global; } return 1; } int a = f(1);  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { if constexpr (false) return id(global); return 1; }  // error
template <class T> int f(T) { if constexpr (id(0)) return id(global); return 1; } int a = f(1);  // error
template <class T> int f(T) { const int v = global; return id(v); }  // error
template <class T> int f(T) { const int& v = 1; return id(v); }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { const int& v = 1; return number<v>; }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { const int v = plain(1); constexpr int w = v; return w; }  // error
template <class T> int f(T t) { const int v = global + sizeof(t); return id(v); }  // error: gcc-12; missed
template <class T> int f(T t) { const int& v = t; return id(v); }
template <class T> int f(T) { const int v = id(1); return id(v); }
const int k = global; template <class T> int f(T) { return id(k); }  // error
extern const int k; template <class T> int f(T) { return id(k); } const int k = 1;  // error; missed
auto g(auto i) { return id(i); } template <class T> int f(T) { return g(1); }  // error
constexpr int g(auto i) { return id(i); } template <class T> int f(T) { const int v = g(1); return v; }  // error: clang-16 gcc-12
constexpr int g(auto i) { return id(i); } template <class T> int f(T) { int v = g(1); return v; }  // error: clang-16; missed
constexpr int g(auto i) { return id(i); } template <class T> int f(T) { return g(1); }  // error: clang-16; missed
template <class T> int f(T) { if consteval { return through(id, global) + id(global); } return 1; }
template <class T> consteval int f(T) { constexpr int v = id(global); return v; }  // error: clang-16 clang-19 clang-22
template <class T> consteval int f(T) { constexpr int v = positive(0); return v; }  // error: clang-16 clang-19 clang-22
template <class T> consteval int f(T) { return number<positive(0)>; }  // error: clang-16 clang-19 clang-22
template <class T> int f(T) { if consteval { constexpr int v = id(global); } return 1; }  // error: clang-16 clang-19 clang-22; missed: clang-16
struct S { constexpr S(int) {} explicit operator int() const; }; template <class T> void f(T) { constexpr int v = int(S(1)); }  // error
struct S { constexpr S(int) {} explicit operator int() const; }; template <class T> void f(T) { static_assert(int(S(1))); }  // error
struct S { constexpr S(int i) { if (i) throw 0; } constexpr operator int() const { return 1; } }; template <class T> void f(T) { static_assert(S(1) + 1); }  // error
struct S { constexpr S(int i) { if (i) throw 0; } constexpr int operator()() const { return 1; } }; template <class T> void f(T) { static_assert(S(1)()); }  // error
struct S { constexpr S(int i) { if (i) throw 0; } constexpr int m() const { return 1; } }; template <class T> void f(T) { static_assert(S(1).m()); }  // error; missed: gcc-12
struct S { constexpr S(int) {} constexpr int operator+(int i) const { return i; } }; template <class T> void f(T) { if constexpr (S(1) + global) {} }  // error
struct S { constexpr S(int) {} constexpr int operator+(int i) const { return i; } }; template <class T> void f(T) { constexpr int v = S(1) + (global + 1); }  // error
struct S { int m() const; template <class T> void f(T) { static_assert(m()); } };  // error; missed: gcc-12
struct S { S(int); }; template <class T> void f(T) { constexpr S s(1); }  // error
struct S { constexpr S(int) {} }; template <class T> void f(T) { constexpr S s(global + 1); }  // error
struct S { constexpr S(int) {} }; template <class T> void f(T) { constexpr S s = global; }  // error; missed: gcc-12
struct S { constexpr S(int) {} int operator+(int) const; }; template <class T> int f(T) { return number<S(1) + 1>; }  // error: clang-16 clang-19 clang-22
struct S { constexpr S(int) {} operator int() const; }; template <class T> int f(T) { return number<int(S(1))>; }  // error: clang-16 clang-19 clang-22
struct S { constexpr S(int) {} operator int() const; }; template <class T> void f(T) { enum { a = int(S(1)) }; }
template <class T> void f(T) { const double v = 1; constexpr int w = id(int(v)); }  // error; missed: gcc-12
template <class T> void f(T) { const double v = 1; constexpr int w = id(int(v) + 1); }  // error
template <class T> void f(T) { const double v = 1; constexpr int w = twice(int(v) + 1); }  // error
template <class T> void f(T) { constexpr int w = twice((1, global)); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int w = twice(static_cast<long>(global)); }  // error; missed: gcc-12
template <class T> void f(T) { constexpr int w = twice(-global); }  // error
template <class T> void f(T) { constexpr int w = twice(int(global && 1)); }  // error
template <class T> void f(T) { constexpr int w = twice(global ? 1 : 2); }  // error
template <class T> void f(T) { constexpr int w = twice(twice(global) + 1); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int w = twice(1 < 1 ? 1 : throw 0); }  // error
template <class T> void f(T, int p) { constexpr int w = twice(1 - p); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T, int* p) { constexpr int w = twice(*p); }  // error: clang-16 clang-19 clang-22
constexpr int a[2] = {}; template <class T> void f(T) { constexpr int w = a[global]; }  // error; missed: gcc-12
constexpr int a[2] = {}; template <class T> void f(T) { constexpr int w = twice(a[2]); }  // error: clang-16 clang-19 clang-22
constexpr int a[2] = {}; template <class T> void f(T) { constexpr int w = a[2]; }  // error: clang-16 clang-19 clang-22
int a[2]; template <class T> void f(T) { constexpr int w = twice(a[1]); }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { constexpr int k = 2; constexpr int w = k < 2 ? 1 : throw 0; }  // error
template <class T> void f(T) { constexpr int k = twice(1); constexpr int w = k < 2 ? 1 : throw 0; }  // error
template <class T> void f(T) { constexpr int k = 0; constexpr int w = 1 / k; }  // error: clang-16 clang-19 clang-22
template <class T> void f(T) { int v = 1; constexpr int w = twice(1 - v); }  // error
template <class T> void f(T) { constexpr int w = twice(1 - global); }  // error
template <class T> void f(T, int p) { constexpr int w = 1 - p; }  // error
template <class T> void f(T, int p) { constexpr int w = int(p && 1); }  // error
template <class T> void f(T, int p) { constexpr int w = p ? 1 : 2; }  // error
template <class T> void f(T, int p) { constexpr int w = int(p); }  // error
template <class T> int f(T, int p) { return number<(1 - p)>; }  // error: clang-16 clang-19 clang-22
template <class T> void f(T, int p) { enum { a = p }; }  // error: gcc-12; missed
template <class T> void f(T, int p) { switch (p) { case p:; } }  // error; missed: gcc-12
template <class T> void f(T) { int v = 1; constexpr int w = 6 / (v + 1); }  // error
template <class T> consteval void f(T) { int v = 1; constexpr int w = v; }  // error: clang-16 clang-19 clang-22
template <class T> constexpr void f(T) { const int v = global; constexpr int w = v ? 2 : global; }  // error: clang-16 clang-19 clang-22
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { static_assert(g(1)); }  // error: clang-16 gcc-12
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { static_assert(Point{g(1), 1}.x); }  // error: clang-16 gcc-12; missed: gcc-12
constexpr int g(auto i) { return id(i); } template <class T> int f(T) { return number<g(1)>; }  // error: clang-16
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { enum { a = g(1) }; }  // error: clang-16 gcc-12; missed: gcc-12
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { constexpr int v = g(1); }  // error: clang-16 gcc-12
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { constexpr Point v{g(1), 1}; }  // error: clang-16 gcc-12
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { const int v = Point{g(1), 1}.x; }  // error: clang-16 gcc-12; missed: gcc-12
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { const int v = global + g(1); }  // error: clang-16; missed
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { const int v = 1 ? 1 : g(1); }  // error: clang-16 gcc-12
constexpr int g(auto i) { return id(i); } template <class T> void f(T) { const int& v = g(1); }  // error: clang-16; missed
constexpr int g(auto i) { return id(i); } template <class T> struct S { static constexpr int v = g(1); };  // error: clang-16 gcc-12; missed: gcc-12

// Constants of the namespace that turn out to be none
const int g = global; template <class T> void f(T) { constexpr int v = g; }  // error: clang-16 clang-19 clang-22
extern const int g; template <class T> void f(T) { constexpr int v = g; }  // error: clang-16 clang-19 clang-22
const int g = global; template <class T> void f(T) { constexpr int v = g + 1; }  // error: clang-16 clang-19 clang-22
const double g = 1; template <class T> void f(T) { constexpr double v = g; }  // error
