// Where compilers part from the standard. The generated programs led to most of these.
#include "prelude.hpp"

constexpr int call(int (*p)(int)) { return p(1); } void f() { int n = call(id); }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } void f() { const double n = call(id); }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } void f() { const Point n = {call(id), 1}; }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } void f() { Point n = {call(id), 1}; }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } void f() { const int& n = call(id); }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } void f(int i) { int n = 0 ? call(id) : i; }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } int f(int i) { return 0 && call(id); }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } int f(int i) { if (0) return call(id); return 0; }  // error
constexpr int call(int (*p)(int)) { return p(1); } int f(int i) { if constexpr (false) return call(id); return 0; }  // error: clang-16 clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } int f(int i) { if consteval { return call(id); } return 0; }
constexpr int call(int (*p)(int)) { return p(1); } constexpr int f(int i) { if consteval { return call(id); } return 0; }
template <class T> int f() { return id(twice(global)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { return id(i + 1); }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { return id(twice(i)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { return Checked(i).v; }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { return id(plain(1)); }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { return id(positive(0)); }  // error
template <class T> int f(int i) { constexpr int n = positive(0); return n; }  // error
template <class T> int f(int i) { constexpr int n = twice(i); return n; }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { static_assert(twice(i)); return i; }  // error
template <class T> int f(int i) { if constexpr (i > 0) return 1; return i; }  // error
template <class T> struct S { constexpr int f(int i) const { return id(i); } };  // error
template <class T> struct S { constexpr int f(int i) const { return id(i); } }; int a = S<int>().f(1);  // error
template <class T> struct S { constexpr int f(T t) const { auto p = id; return p(t); } }; int a = S<int>().f(1);  // error
template <class T> struct S { template <class U> constexpr int f(U, int i) const { return id(i); } }; int a = S<int>().f(1, 1);  // error: clang-16 gcc-12
template <class T> struct S { constexpr int f(int i) const; }; template <class T> constexpr int S<T>::f(int i) const { return id(i); } int a = S<int>().f(1);  // error
template <class T> struct S { int n; constexpr int f() const { return id(n); } }; int a = S<int>{1}.f();  // error: clang-16 gcc-12
template <class T> struct S { static constexpr int f(int i) { return id(i); } }; int a = S<int>::f(1);  // error
template <class T> struct S { int n; constexpr S(int i) : n(id(i)) {} }; S<int> s(1);  // error
template <class T> struct S { constexpr int f(int) const { return id(global); } };  // error
int f() { return [](auto i) -> int { return id(i); }(1); }  // error: clang-16 gcc-12
int f() { return [](auto i) { return id(i); }(1); }  // error: clang-16 gcc-12
int a = [](auto i) -> int { return id(i); }(1);  // error: clang-16 gcc-12
template <class F> constexpr int call(F f) { return f(1); } int f() { return call([](auto i) -> int { return id(i); }); }  // error; missed: clang-19 clang-22
template <class F> constexpr int call(F f) { return f(1); } int f() { return call([](auto i) { return id(i); }); }  // error: clang-16 gcc-12
template <class F> constexpr int call(F f) { return f(1); } int a = call([](auto i) -> int { return id(i); });  // error: clang-16 gcc-12
template <class F> constexpr int call(F f) { return f(1); } int f() { return call([](auto i) constexpr -> int { return id(i); }); }  // error; missed: clang-19 clang-22
template <class F> constexpr int call(F f) { return f(1); } consteval int f() { return call([](auto i) -> int { return id(i); }); }  // error: clang-19 clang-22 gcc-12; missed: clang-19 clang-22
template <class F> constexpr int call(F f) { return f(1); } auto l = [](auto i) -> int { return id(i); }; int f() { return call(l); }  // error: clang-16 gcc-12
template <class F> constexpr int call(F f) { return f(1); } int f() { auto l = [](auto i) -> int { return id(i); }; return l(1) + call(l); }  // error: clang-16 gcc-12
template <class F> constexpr int call(F f) { return f(1); } template <class T> int f() { return call([](auto i) -> int { return id(i); }); } int a = f<int>();  // error; missed: clang-19 clang-22
template <class F> constexpr int call(F f) { return f(1); } template <class T> int f() { return call([](T i) -> int { return id(i); }); } int a = f<int>();  // error: clang-16 gcc-12
template <class T> int f(T) { return [](auto i) -> int { return id(i); }(1); } int a = f(1);  // error; missed: clang-19 clang-22
template <class T> struct S { T n; constexpr S(T p) : n(p < 0 ? 0 : id(global)) {} };  // error
template <class T> struct S { T n; constexpr S(T p) : n(id(global)) {} };  // error
constexpr int call(int (*p)(int), int i) { return p(i); } template <class T> struct S { constexpr int f(T t) const { return call(id, t); } };  // error: clang-16 clang-19 clang-22; missed
template <class T> int f(T) { return 1; } template <class T> void g(T) { static_assert(f(2) || true); }  // error
constexpr int f(int i) { return i ? plain(i) : 0; } template <class T> void g(T) { if constexpr (f(1) > 0) {} }  // error
constexpr int f(int i) { return i ? plain(i) : 0; } template <class T> void g(T) { constexpr int n = f(1); }  // error: clang-16 clang-19 clang-22
constexpr int f(int i) { return i ? plain(i) : 0; } template <class T> int g(T) { return id(f(1)); }  // error: clang-16 clang-19 clang-22
template <int N> constexpr int v = N; struct S { int n; S(int p) : n(p < 0 ? 0 : v<(p)>) {} };  // error; missed
template <int N> constexpr int v = N; struct S { int n; S(int p) : n(v<(p)>) {} };  // error
int f(int i) { return [=]() consteval -> int { return 0 && i; }(); }  // error
int f(int i) { return [=](auto) consteval { return 0 && i; }(1); }  // error
constexpr int call(int (*p)(int)) { return p(1); } int f(int i) { return [](auto) { return call(id); }(i); }  // error: clang-16 gcc-12
constexpr int call(int (*p)(int)) { return p(1); } int f(int i) { return [](int) { return call(id); }(i); }  // error: clang-16 gcc-12
constexpr int call(int (*p)(int), int i) { return p(i); } int f(int i) { return [](auto j) { return call(id, j); }(i); }  // error: clang-16 gcc-12
constexpr int call(int (*p)(int)) { return p(1); } auto l = [](auto) { return call(id); }; int f(int i) { return l(i); }  // error: clang-16 gcc-12
constexpr int call(int (*p)(int)) { return p(1); } constexpr int g(auto) { return call(id); } int f(int i) { return g(i); }  // error: clang-16 clang-22 gcc-12
constexpr int call(int (*p)(int)) { return p(1); } template <class T> int f(T t) { return [](int) { return call(id); }(t); } int a = f(1);  // error: clang-16 gcc-12
constexpr int call(int (*p)(int)) { return p(1); } template <class T> int f(T) { return call(id); }  // error: clang-16 clang-19 clang-22
int f(int i) { return [](auto) { return id(global); }(i); }  // error
int f(int i) { return [](auto, int j) { return id(j); }(i, i); }  // error
constexpr int g(auto, int j) { return id(j); } int f(int i) { return g(i, i); }  // error
consteval int call(int (*p)(int)) { return p(1); } int a = call(+[](int i) consteval { return i; });  // error: clang-19 clang-22 gcc-12; missed: clang-19 clang-22
constexpr int call(int (*p)(int)) { return p(1); } int a = id(call([](int i) consteval { return i; }));  // error: clang-19 clang-22 gcc-12; missed: clang-19 clang-22
int f() { const double d = 2; return id(Point{int(d), 1}.x); }  // error: clang-16 clang-19 clang-22
template <class T> int f(int i) { return [=] { return id(i); }(); }  // error: clang-16
template <class F> constexpr int call(F f, int i) { return f(i); } consteval int f(int = call([](int i) consteval { return i; }, 1)) { return 1; }  // error: clang-16 gcc-12; missed: clang-16
template <class T> int f() { return id(id(global)); }  // error
consteval int f(int i = 1) { return i ? global : 0; } template <class T> int g() { return id(f()); }  // error
template <class F> constexpr int call(F f, int i) { return f(i); } auto l = [](int i) consteval { return i; }; template <class T> void f() { static_assert(call(l, 1)); }  // error: clang-16 gcc-12
constexpr int call(int (*p)(int)) { return p(1); } constexpr int n[] = {1, 2}; int f() { return n[call(id)]; }  // error: clang-16 clang-19 clang-22
struct S { int a; int b = id(a); }; constexpr int n = S{1}.b;  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; int n = S{1}.b;  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; void f() { constexpr int n = S{1}.b; }  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; void f() { const int n = S{1}.b; }  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; constexpr int n = id(S{1}.b);  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; consteval int f() { constexpr int n = S{1}.b; return n; }  // error: gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; static_assert(S{1}.b);  // error: gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; template <class T> constexpr int f() { constexpr int n = S{1}.b; return n; } int a = f<int>();  // error: gcc-12; crashes: clang-16
constexpr int call(int (*p)(int)) { return p(1); } struct S { int a; int b = call(id); }; constexpr int f(auto) { return S{2}.b; } int g() { return f(1) + S{1}.b; }  // error: gcc-12; crashes: clang-16

// Discarded expressions
__attribute__((const)) int k(int); constexpr int f(int i) { if (i) k(1); return 1; } constexpr int a = f(1);  // error: clang-16 clang-19 clang-22
[[gnu::pure]] int k(int); constexpr int f(int i) { if (i) (void)k(global); return 1; } constexpr int a = f(1);  // error: clang-16 clang-19 clang-22
int k(int) noexcept __attribute__((__nothrow__, __pure__)); constexpr int a = (k(1) + 1, 2);  // error: clang-16 clang-19 clang-22
struct S { [[gnu::pure]] int k() const; }; constexpr int f(S s, int i) { if (i) s.k(); return 1; } constexpr int a = f({}, 1);  // error: clang-16 clang-19 clang-22
[[gnu::const]] int k(int); constexpr int f(int i) { if (i) k(++i); return 1; } constexpr int a = f(1);  // error
[[gnu::const]] void k(int); constexpr int f(int i) { if (i) k(1); return 1; } constexpr int a = f(1);  // error
[[gnu::const]] int k(int); constexpr int a = k(1);  // error
[[gnu::const]] int j(int); int k(const int); constexpr int a = (k(1), 2);  // error
constexpr int f(int i) { if (i) global + 1; return 1; } constexpr int a = f(1);  // error: clang-16 clang-19 clang-22
constexpr int f(int i) { if (i) twice(global); return 1; } constexpr int a = f(1);  // error
constexpr int f(int* p) { *p + 1; return 1; } constexpr int a = f(nullptr);  // error: clang-16 clang-19 clang-22
constexpr int f(int i) { for (; i < 1; 1 / i) ++i, --i, ++i; return 1; } constexpr int a = f(-1);  // error: clang-16 clang-19 clang-22
constexpr int a = (1 / 0, 2);  // error: clang-16 clang-19 clang-22
