// Escalation (P2564), lambdas in every position, and `if consteval` (P1938).
#include <compare>

#include "prelude.hpp"

template <class T> constexpr int f(T t) { return id(t); }
template <class T> constexpr int f(T t) { return id(t); } int g() { return f(1); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return id(t); } int g(int i) { return f(i); }  // error
template <class T> constexpr int f(T t) { return id(t); } auto p = f<int>;  // error
template <class T> constexpr int f(T t) { return id(t); } void g() { auto p = &f<int>; }  // error
template <class T> constexpr int f(T t) { return id(t); } template int f(int);  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return id(t); } using U = decltype(f(global));
template <class T> constexpr int f(T t) { return t + id(1); } int g(int i) { return f(i); }
template <class T> constexpr int f(T t) { return t ? 1 : positive(0); } int g() { return f(1); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return t ? 1 : positive(0); } int g(int i) { return f(i); }  // error
template <class T> constexpr int f(T t) { auto p = id; return p(t); } int g() { return f(1); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { auto p = id; return p(t); } int g(int i) { return f(i); }  // error: clang-16 clang-22 gcc-12
template <class T> constexpr int f(int i) { return id(i); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { constexpr int n = id(t); return n; } int a = f(1);  // error
template <class T> constexpr int f(T t) { const int n = id(t); return n; } int g() { return f(1); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return sizeof(id(t)); } int g(int i) { return f(i); }
template <class T> constexpr int f(T t) { return id(t); } template <class T> constexpr int g(T t) { return f(t); } int h() { return g(1); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return id(t); } template <class T> constexpr int g(T t) { return f(t); } int h(int i) { return g(i); }  // error
template <class T> constexpr int f(T t) { return id(t); } template <class T> int g(T t) { return f(t); } int h() { return g(1); }  // error
template <class T> constexpr int f(T t) { return id(t); } constexpr int g(int i) { return f(i); }  // error
template <class T> constexpr int f(T t) { return id(t); } consteval int g(int i) { return f(i); } int a = g(1);  // error: gcc-12
template <class T> constexpr int f(T t) { return t ? f(t - 1) : id(t); } int g() { return f(2); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return t ? f(t - 1) : id(t); } int g(int i) { return f(i); }  // error
template <class T> constexpr int f(T t) { return t ? f(t - 1) : id(1); } int g(int i) { return f(i); }
template <class T> constexpr int g(T); template <class T> constexpr int f(T t) { return t ? g(t - 1) : id(t); } template <class T> constexpr int g(T t) { return f(t); } int h(int i) { return g(i); }  // error
template <class T> constexpr int g(T); template <class T> constexpr int f(T t) { return t ? g(t - 1) : id(t); } template <class T> constexpr int g(T t) { return f(t); } int h() { return f(2); }  // error: clang-16 gcc-12
template <int N> constexpr int f(int i) { if constexpr (N) return f<N - 1>(i); else return id(i); } int g(int i) { return f<3>(i); }  // error
template <class T> constexpr int f(T); int g(int i) { return f(i); } template <class T> constexpr int f(T t) { return id(t); }  // error
template <class T> constexpr int f(T t) { return id(t); } template <> constexpr int f(char c) { return id(c); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return id(t) + plain(t); } int g() { return f(1); }  // error
constexpr int f(auto i) { return id(i); } int g() { return f(1); }  // error: clang-16 gcc-12
constexpr int f(auto... i) { return (id(i) + ...); } int g(int i) { return f(1, i); }  // error
template <class T> struct S { constexpr int f(T t) const { return id(t); } }; int g() { return S<int>{}.f(1); }  // error: clang-16 gcc-12
template <class T> struct S { constexpr int f(T t) const { return id(t); } }; auto p = &S<int>::f;  // error: clang-16 gcc-12
template <class T> struct S { T n; constexpr S(T t) : n(id(t)) {} }; void g() { S<int> s(1); }  // error: clang-16 gcc-12
template <class T> struct S { T n; constexpr S(T t) : n(id(t)) {} }; void g(int i) { S<int> s(i); }  // error
template <class T> struct S { Checked c; constexpr S(T t) : c(t) {} }; void g(int i) { S s(i); }  // error
template <class T> struct S { friend constexpr int f(S, int i) { return id(i); } }; int g() { return f(S<int>{}, 1); }  // error
template <class T> struct S { struct I { static constexpr int f(int i) { return id(i); } }; }; int g() { return S<int>::I::f(1); }  // error
template <class T> struct S { T n; constexpr operator int() const { return id(n); } }; int g(S<int> s) { return s; }  // error
template <class T> struct S { constexpr virtual int f(T t) { return id(t); } }; S<int> s;  // error: clang-16 gcc-12
template <class T> int f(T) { struct L { static constexpr int g(int i) { return id(i); } }; return L::g(1); } int a = f(1);  // error; missed: clang-19 clang-22
template <class T> constexpr int f(T t = id(global)) { return t; } int g(int i) { return f(i); }  // error: gcc-12; missed
template <class T> constexpr int f(T t = id(global)) { return t; } template <class T> constexpr int g() { return f<T>(); } int a = g<int>();  // error
template <class T> constexpr auto f(T) { return id; } int a = f(1)(2);  // error: clang-16 clang-22/20 gcc-12
template <class T> constexpr auto f(T) { return id; } int a = f(1)(2) + global;  // error: clang-16 clang-22 gcc-12
template <class T> constexpr auto f(T) { return id; } static_assert(f(1)(2));  // error: clang-16 gcc-12
struct S { int a; int b = id(a); }; template <class T> constexpr int f(T t) { return S{t}.b; } int g() { return f(1); }  // error: gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; template <class T> constexpr int f(T t) { return S{t}.b; } int g(int i) { return f(i); }  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; template <class T> constexpr int f(T t) { return t + S{1}.b; } int g(int i) { return f(i); }  // error: clang-19 clang-22 gcc-12; crashes: clang-16
template <class T> struct S { T a = 1; T b = id(a); }; void g() { S<int> s; }  // error: gcc-12; crashes: clang-16
template <class T> struct S { T a = id(global); }; void g() { S<int> s; }  // error
template <class T> struct S { T a = id(global); }; void g() { S<int> s{1}; }  // error: gcc-12; missed
template <class T> struct S { T a = 1; T b = id(a); constexpr S() {} }; void g() { S<int> s; }  // error: gcc-12; crashes: clang-16
struct S { int a = 1; int b = id(a); S() = default; }; void g() { S s; }  // error: clang-16 gcc-12
struct S { int a = 1; int b = id(a); S(); }; S::S() = default;  // error: clang-16 gcc-12
struct M { int n; consteval M() : n(1) {} }; struct S { M m; }; void g() { S s; }  // error: gcc-12; missed
struct M { int n; consteval M() : n(1) {} }; struct S { M m; int k = plain(1); }; void g() { S s; }  // error: gcc-12; missed
struct M { int n = 1; M() = default; consteval M(const M& m) : n(m.n) {} }; struct S { M m; }; void g(S s) { S t = s; }  // error
struct M { int n = 1; M() = default; consteval M(const M& m) : n(m.n) {} }; struct S { M m; }; constexpr S s; void g() { S t = s; }  // error: clang-16 gcc-12
struct M { int n = 1; M() = default; consteval M(const M& m) : n(m.n) {} }; struct S { M m; }; S s;
struct M { int n; consteval M& operator=(const M& m) { n = m.n; return *this; } }; struct S { M m; }; void g(S a, S b) { a = b; }  // error
struct M { int n; consteval bool operator==(const M& m) const { return n == m.n; } }; struct S { M m; bool operator==(const S&) const = default; }; bool g(S s) { return s == s; }  // error
struct M { int n; consteval bool operator==(const M& m) const { return n == m.n; } }; struct S { M m; bool operator==(const S&) const = default; }; bool g() { return S{} == S{}; }  // error: clang-16 gcc-12
struct S { int n; consteval auto operator<=>(const S&) const = default; }; bool g(S s) { return s < s; }  // error
struct S { int n; consteval auto operator<=>(const S&) const = default; }; bool g(S s) { return s == s; }  // error
struct S { int n; consteval auto operator<=>(const S&) const = default; }; bool g() { return S{1} < S{2}; }
struct S { int n; auto operator<=>(const S&) const = default; }; constexpr int a = 1 / (S{2} < S{1});  // error
struct S { int n; consteval std::strong_ordering operator<=>(int i) const { return n <=> i; } }; bool g(int i) { return i < S{1}; }  // error
bool g(int i) { return (i <=> 1) < 0; }
auto l = [](int i) { return id(i); };  // error: clang-16 gcc-12
auto l = [](int i) { return id(i); }; int g() { return l(1); }  // error: clang-16 gcc-12
auto l = [](int i) { return id(i); }; int g(int i) { return l(i); }  // error
auto l = [](int i) constexpr { return id(i); }; int g() { return l(1); }  // error: clang-16 gcc-12
auto l = [](int i) consteval { return id(i); }; int g() { return l(1); }
auto l = [](int i) consteval { return i; }; int g(int i) { return l(i); }  // error
auto l = [](auto i) { return id(i); };
auto l = [](auto i) { return id(i); }; int g(int i) { return l(i); }  // error
auto l = [](auto i) consteval { return i; }; int g(int i) { return l(i); }  // error
auto l = []<int N>() { return positive(N); }; int g() { return l.operator()<0>(); }  // error
auto l = [] { return id(global); };  // error: clang-16 gcc-12
auto l = [] { return id(global); }; int a = l();  // error
auto l = [] { return positive(0); };  // error: clang-16 gcc-12
auto l = [] { return id; };  // error: clang-16 gcc-12
int (*p)(int) = [](int i) consteval { return i; };  // error: clang-19 clang-22 gcc-12
int (*p)(int) = [](int i) { return id(i); };  // error
int (*p)(int) = [](auto i) { return id(i); };  // error: clang-16 gcc-12
void g() { auto p = +[](int i) { return id(i); }; }  // error
void g() { auto p = +[](int i) { return i + id(1); }; }
constexpr int call(int (*p)(int)) { return p(1); } static_assert(call([](int i) consteval { return i; }));  // error: gcc-12
consteval int call(int (*p)(int)) { return p(1); } int g() { return call([](int i) consteval { return i; }); }  // error: clang-19 clang-22; missed
int g(int i) { return [i] { return id(i); }(); }  // error
int g(int i) { return [&] { return id(i); }(); }  // error
int g(int i) { return [&]() consteval { return 1; }(); }
int g(int i) { return [i]() consteval { return 1; }(); }  // error
int g() { return [i = 1] { return id(i); }(); }  // error: clang-16 gcc-12
int g() { auto l = [i = 1] { return id(i); }; return l(); }  // error
int g() { constexpr auto l = [i = 1] { return id(i); }; return l(); }  // error: clang-16 gcc-12
void g(int i) { [n = id(i)] {}; }  // error
void g(int i) { [n = id(i)]() consteval {}; }  // error
void g(int i) { [i] { [n = id(i)] {}; }; }  // error: clang-16 gcc-12
int g(int i) { return [](int j) { return [](int k) { return id(k); }(j); }(i); }  // error
int g() { return [](int j) { return [](int k) { return id(k); }(j); }(1); }  // error: clang-16 gcc-12
int g(int i) { return [](int j) { [](int k) { return id(k); }; return j; }(i); }  // error: clang-16 gcc-12
consteval int f(int i) { return [](int j) { return id(j); }(i); } int a = f(1);  // error: gcc-12
consteval int f(int i) { return [i] { return id(i); }(); } int a = f(1);  // error: gcc-12
consteval auto f() { return [](int j) { return j; }; } int g(int i) { return f()(i); }
consteval auto f() { return [](int j) { return id(j); }; } int g(int i) { return f()(i); }  // error: clang-19 gcc-12; missed: clang-19
struct S { int n; int f() { return [this] { return id(n); }(); } };  // error
struct S { int n = [](int i) { return id(i); }(1); }; S s;  // error: clang-16 gcc-12
struct S { int n = [] { return id(global); }(); }; S s;  // error
int f(int n = [](int i) { return id(i); }(1)); int a = f();  // error: clang-16 gcc-12
int f(int n = [] { return id(global); }()); int a = f();  // error
template <auto F> int f(int i) { return F(i); } int a = f<[](int i) { return id(i); }>(1);  // error: clang-16 clang-19 gcc-12; missed: clang-19
using L = decltype([](int i) { return id(i); }); int g(int i) { return L{}(i); }  // error; missed: clang-16 gcc-12
using L = decltype([](int i) { return id(i); });  // error: clang-16 gcc-12; missed
static_assert([](int i) { return id(i); }(1));  // error: clang-16 gcc-12
template <class F> constexpr int call(F f, int i) { return f(i); } int g() { return call([](int i) { return id(i); }, 1); }  // error: clang-16 gcc-12
template <class F> constexpr int call(F f, int i) { return f(i); } int g(int j) { return call([](int i) consteval { return i; }, j); }  // error
template <class F> int call(F f, int i) { return f(i); } int g() { return call([](int i) { return id(i); }, 1); }  // error
template <class T> int f(T t) { return [](T u) { return id(u); }(t); } int a = f(1);  // error
template <class T> int f(T t) { return [](T u) { return id(u); }(1); } int a = f(1);  // error: clang-16 gcc-12
int g() { return [](int i) { static int n; return id(i); }(1); }  // error
auto l = [](int i) { plain(i); return id(i); };  // error: clang-16 gcc-12
auto l = [](int i) { struct L { L(); ~L(); } x; return id(i); };  // error: clang-16 gcc-12
int g(int i) { auto f = [](auto self, int n) -> int { return n ? self(self, n - 1) : id(n); }; return f(f, i); }  // error
constexpr int f(int i) { if consteval { return id(i); } else { return i; } } int g(int i) { return f(i); }
constexpr int f(int i) { if consteval { return i; } else { return id(i); } }  // error
constexpr int f(int i) { if !consteval { return id(i); } return i; }  // error
constexpr int f(int i) { if not consteval { return i; } else { return id(i); } }
int f(int i) { if consteval { return id(i); } return i; }
int f(int i) { if consteval { auto p = id; positive(0); } return i; }  // error: gcc-12; missed
constexpr int f(int i) { if consteval { return [](int j) { return id(j); }(i); } return i; }  // error: gcc-12
constexpr int f(int i) { if consteval { struct L { int g(int j) { return id(j); } }; } return i; }
constexpr int f(int i) { if consteval { constexpr int n = id(i); } return i; }  // error
constexpr int f(int i) { if consteval { if !consteval { return id(i); } } return i; }
consteval int f(int i) { if !consteval { return id(i); } return i; }
constexpr int f(int i) { if (__builtin_is_constant_evaluated()) return id(i); return i; }  // error
template <class T> constexpr int f(T t) { if consteval { return id(t); } else { return t; } } int g(int i) { return f(i); }  // error: clang-16
template <class T> constexpr int f(T t) { if consteval { return t; } else { return id(t); } } int g(int i) { return f(i); }  // error
template <class T> constexpr int f(T t) { if !consteval { return t; } else { return id(t); } } int g(int i) { return f(i); }  // error: clang-16
auto l = [](auto i) { if consteval { return id(i); } return 0; }; int g(int i) { return l(i); }  // error: clang-16
constexpr int f() { if consteval { return 0; } else { return 1; } } int g() { return positive(f()); }  // error
