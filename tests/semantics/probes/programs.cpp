// Longer combinations: consteval members, operators and lambdas among inheritance, packs and local classes.
#include <compare>
#include <initializer_list>

#include "prelude.hpp"

constexpr int f(int i) { return i; } constexpr int a = f([] { struct L { constexpr operator int() const { return 1; } }; return L(); }());
struct B { int n; consteval B(int i) : n(i) {} }; struct D : B { int m; }; void f(int i) { D d{1, i}; }
struct B { int n; consteval B(int i) : n(i) {} }; struct D : B { int m; }; void f(int i) { D d{i, 1}; }  // error
struct B { consteval int f() const { return 1; } }; struct D : B { using B::f; int f(int) const; }; int g(D d, int i) { return d.f() + d.f(i); }
struct S { consteval S() {} consteval S(int) {} S(long); }; void f(long l, short s) { S a(l); S b(s); }  // error
struct S { consteval explicit S(int) {} S(double); }; void f(int i) { S a = i; }
struct S { int n; consteval S(int i = global) : n(i) {} }; void f() { S s(1); }
struct S { int n; consteval S(int i = global) : n(i) {} }; void f() { S s; }  // error
struct S { int n; consteval S(std::initializer_list<int> l) : n(*l.begin()) {} }; void f() { S s{1, 2}; }
struct S { int n; consteval S(std::initializer_list<int> l) : n(*l.begin()) {} }; void f(int i) { S s{1, i}; }  // error
struct S { const int* p; consteval S(std::initializer_list<int> l) : p(l.begin()) {} }; void f() { S s{1, 2}; }  // error
struct S { const char* p; template <int N> consteval S(const char (&s)[N]) : p(s) {} }; void t(S); void f() { t("a"); }
struct S { const char* p; template <int N> consteval S(const char (&s)[N]) : p(s) {} }; void t(S); void f() { const char s[] = "a"; t(s); }  // error
struct S { const char* p; template <int N> consteval S(const char (&s)[N]) : p(s) {} }; void t(S); void f() { static const char s[] = "a"; t(s); }
struct S { char c[2]; consteval S(const char* s) : c{s[0], s[1]} {} }; template <S> struct T {}; T<"a"> t;
union U { int a; char b; consteval U(int i) : a(i) {} }; void f(int i) { U u(1); }
union U { int a; char b; consteval U(int i) : a(i) {} }; void f(int i) { U u(i); }  // error
struct S { int n : 4; consteval S(int i) : n(i) {} }; S s(100);
struct S { consteval S() {} }; void f() { S a[2][2]; S* p = new S[2]; }  // error: gcc-12; missed
struct S { int n; consteval S() : n(1) {} }; template <class T> T make() { return T(); } S s = make<S>();
struct S { int n; consteval S(int i) : n(i) {} }; template <class T, class... A> T make(A&&... a) { return T(a...); } S s = make<S>(1);  // error
struct S { int n; consteval S(int i) : n(i) {} }; template <class T, class... A> constexpr T make(A&&... a) { return T(a...); } S s = make<S>(1);  // error: clang-16 gcc-12
template <class T> concept C = requires(int i) { T(i); }; static_assert(C<Checked>);
template <class T> auto f(int i) -> decltype(T(i)); using U = decltype(f<Checked>(global));
static_assert(__is_constructible(Checked, int)); constexpr bool b = noexcept(Checked(global));
struct S { consteval bool operator==(int) const { return true; } }; bool f(S s) { return 1 == s && 2 != s; }
struct S { consteval bool operator==(int) const { return true; } }; bool f(S s, int i) { return i != s; }  // error
struct S { consteval int operator,(int i) const { return i; } }; int f(int i) { return (S{}, i); }  // error
struct S { consteval bool operator&&(bool b) const { return b; } }; bool f(bool b) { return S{} && b; }  // error
struct S { consteval int operator&() const { return 1; } }; int f(S s) { return &s; }
struct S { consteval int operator->*(int i) const { return i; } }; int f(int i) { return S{}->*i; }  // error
struct S { consteval S operator++(int) const { return {}; } }; void f(S s) { s++; }
struct S { using F = int (*)(int); consteval operator F() const { return twice; } }; int f(int i) { return S{}(i); }
struct S { using F = int (*)(int); consteval operator F() const { return id; } }; int f() { return S{}(1); }  // error; missed
struct S { int n; consteval operator bool() const { return n; } }; int f(S s) { return s ? 1 : 0; }  // error
struct S { int n; consteval operator bool() const { return n; } }; bool f(S s) { return !s; }  // error
struct S { int n; consteval operator int() const { return n; } }; int f(S s, int* p) { return p[s]; }  // error
struct S { int n; consteval operator int() const { return n; } }; int* f(S s) { return new int[s]; }  // error
struct S { int n; consteval operator Point() const { return {n, n}; } }; void f(S s) { const Point& p = s; }  // error
struct S { consteval int f() const { return 1; } }; int g(S s) { return (s.*&S::f)(); }  // error
struct S { consteval int f() const { return 1; } }; consteval int g(int (S::*m)() const = &S::f) { return (S{}.*m)(); } int a = g();  // error: clang-16; missed
struct S { int n; consteval int f() const { return n; } }; constexpr S s{1}; constexpr const S* p = &s; int g() { return p->f(); }
struct S { int n; consteval int f() const { return n; } }; const S s{1}; int g() { return s.f(); }  // error
struct S { static consteval int f(int i) { return i; } static constexpr int (*p)(int) = f; };  // error
struct S { consteval int f() const { return g(); } consteval int g() const { return 1; } }; int a = S{}.f();
struct S { int n; consteval int f() const { return [this] { return id(n); }(); } }; int a = S{1}.f();  // error: gcc-12
consteval int f(int i) { int a[] = {id(i), id(i)}; Checked c = i; Checked d[] = {i}; return a[1] + c.v + d[0].v; } int a = f(1);  // error: gcc-12; missed
consteval int f(int i) { auto l = [](int j) consteval { return j; }; int (*p)(int) = l; return p(i); } int a = f(1);
consteval int f(int i) { return [](int j = id(1)) { return j; }(); } int a = f(1);
consteval auto f() { return []() consteval { return 1; }; } int a = f()();
consteval auto f(int i) { return [i] { return i; }; } int g() { return f(1)(); }
consteval auto f(int i) { return [&i] { return i; }; } int g() { return f(1)(); }  // error
void f() { auto l = []() consteval { return 1; }; auto m = l; m(); }
void f() { int n = 1; auto l = [&n]() consteval { return 1; }; }
void f() { constexpr int n = 1; auto l = [n]() consteval { return n; }; l(); }  // error: clang-16 clang-19 clang-22; missed
void f() { auto l = [](auto... a) consteval { return (a + ... + 0); }; l(); l(1, 2); }
void f() { auto l = [](int i) consteval { return i; }; auto p = &decltype(l)::operator(); }  // error
void f() { [](int i = id(1)) { return i; }(); }
template <class... F> struct O : F... { using F::operator()...; }; template <class... F> O(F...) -> O<F...>; int f(int i, char c) { O o{[](int j) { return j; }, [](char) consteval { return 1; }}; return o(i) + o('a'); }
template <class... F> struct O : F... { using F::operator()...; }; template <class... F> O(F...) -> O<F...>; int f(char c) { O o{[](int j) { return j; }, [](char) consteval { return 1; }}; return o(c); }  // error
namespace n { struct T {}; consteval int f(T, int i) { return i; } } int f(long, long); int g(int i) { return f(n::T{}, i); }  // error
consteval int f(int i) { return i; } int f(long); int g(long l) { return f(l); }
consteval int f(int i) { return i; } int f(long); int (*p)(long) = f;
consteval int f(int i) { return i; } int f(long); auto p = static_cast<int (*)(int)>(f);  // error
consteval int f(...) { return 1; } int g(int i) { return f(i); }  // error
consteval int f(int) { return 1; } int g(int i) { return f(i); }  // error
consteval int f(const int&) { return 1; } int g(int i) { return f(i + 1); }  // error
consteval int f(int i) noexcept { return i; } int g() { return f(1) + noexcept(f(global)); }
consteval bool f() { return __builtin_is_constant_evaluated(); } int a = positive(f());
int f() { return positive(__builtin_is_constant_evaluated()); }
consteval int f(int n) { int* p = new int[n]{}; int r = p[n - 1]; delete[] p; return r; } int a = f(2);
consteval void f(bool b) { if (!b) throw 0; } template <int N> void g() { f(N > 0); } template void g<0>();  // error
consteval void f(bool b) { if (!b) throw 0; } struct S { S() { f(sizeof(S) == 1); } };
consteval int f() { return 1; } struct S { int a[f()]; int b : f(); enum { e = f() }; alignas(f() * 4) int c; void g() noexcept(f() > 0); explicit(f() > 0) S(); };
consteval int f() { return 1; } template <int N = f()> requires(f() > 0) struct T {}; T<> t;
consteval int f() { return 1; } void g(int i) { switch (i) { case f(): break; } }
inline namespace v { consteval int f(int i) { return i; } } using v::f; int g(int i) { return f(i); }  // error
struct S { static int id(int); int f(int i) { return id(i); } }; int g(int (*id)(int), int i) { return id(i); }
struct S { int n = 0; constexpr S() = default; consteval S(const S& s) : n(s.n) {} }; void f() { constexpr S a; S b = a; }
struct S { int n = 0; constexpr S() = default; consteval S(const S& s) : n(s.n) {} }; void f(S a) { [=] { return a.n; }; }  // error; missed
struct S { int n = 0; constexpr S() = default; consteval S(const S& s) : n(s.n) {} }; void f(S (&a)[2]) { for (S s : a) {} }  // error
struct S { int n = 0; constexpr S() = default; consteval S(const S& s) : n(s.n) {} }; void f(bool b, S a) { b ? a : S(); }  // error
struct S { int n = 0; constexpr S() = default; consteval S(const S& s) : n(s.n) {} }; void f() { try {} catch (S s) {} }  // error; missed
struct S { int n = 0; constexpr S() = default; consteval S(const S& s) : n(s.n) {} S(S&&) = default; }; S f(S s) { return s; }
struct S { consteval S() {} consteval S(const S&) {} }; void t(S); void f(S s) { t(s); }
struct M { consteval M() {} }; struct S { M m; S() {} };  // error: gcc-12; missed
struct M { int n; consteval M() : n(global) {} }; struct S { M m; S() {} };  // error
struct M { int n; consteval M(int i) : n(i) {} }; struct S { M m = 1; M k{2}; }; S s; void f() { S t; S u{}; }
struct M { int n; consteval M(int i) : n(i) {} }; struct S { M m = global; }; void f() { S t{1}; }  // error: gcc-12
struct M { int n; consteval M(int i) : n(i) {} }; struct S { M m = global; }; void f() { S t{}; }  // error: clang-19 clang-22 gcc-12
struct S { int a = 1; int b = id(a); }; constexpr S s; constexpr S t{2}; static_assert(S{3}.b == 3);  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a = 1; int b = id(a); }; consteval int f() { S s; S t{2}; return s.b + t.b; } int a = f();  // error: gcc-12
struct S { int a = 1; int b = id(a); }; struct T : S {}; struct U { S s; }; void f() { T t; U u; }  // error: clang-16 gcc-12
struct S { int a = 1; int b = id(a); }; struct T { S s; T() {} };  // error: clang-16 gcc-12
struct S { int a = 1; int b = id(a); }; void f() { new S; }  // error: clang-16 gcc-12
struct S { int (*p)(int) = id; consteval S() {} }; consteval int f() { return S().p(1); } int a = f();
struct S { int n = [] { return id(1); }(); int m = [this] { return n; }(); }; S s;
template <class T> struct S { static inline int n = id(sizeof(T)); static constexpr int m = id(n); }; int a = S<int>::n;  // error
template <class T> constexpr int f(T t) { struct L { static constexpr int g(T u) { return id(u); } }; return L::g(t); } int a = f(1);  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return [&] { return id(t); }(); } int a = f(1); int g() { return f(2); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { [[maybe_unused]] auto l = [](T u) { return id(u); }; return t; } int g(int i) { return f(i); }  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { if constexpr (sizeof(T) > 4) return id(t); return t; } int g(int i, long l) { return f(i); }
template <class T> constexpr int f(T t) { static_assert(id(sizeof(T))); constexpr int n = id(1); return t + n; } auto p = f<int>;
template <class T> constexpr int f(T t) { return id(t); } template <class T> constexpr auto g() { return &f<T>; } static_assert(g<int>()(1));  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return id(t); } template <auto F> struct W {}; W<&f<int>> w;  // error
template <class T> constexpr int f(T t) { return id(t); } constexpr int call(int (*p)(int)) { return p(1); } static_assert(call(f<int>));  // error: clang-16 gcc-12
template <class T> constexpr int f(T t) { return id(t); } int g(int i = f(1)); int h(int i = f(global));  // error: clang-16 gcc-12; missed: clang-16
template <class T> constexpr int f(T t) { return id(t); } struct S { int n = f(global); }; S s{1};  // error: clang-16 gcc-12; missed: clang-16
template <class T> constexpr T f(T t) { return t ? f(id(t) - 1) : 0; } int a = f(2);  // error: clang-16 gcc-12
template <class T> struct S { T n; constexpr S(T t) : n(id(t)) {} constexpr S() : S(1) {} }; struct D : S<int> { using S::S; }; void f() { D d; D e(2); }  // error: clang-16 gcc-12
template <class T> struct S { T n; constexpr bool operator==(const S& o) const { return id(n) == o.n; } }; bool f(S<int> s) { return s != s; }  // error
template <class T> struct S { T n; constexpr auto operator<=>(const S& o) const { return id(n) <=> o.n; } }; struct W { S<int> s; auto operator<=>(const W&) const = default; }; bool f(W w) { return w < w; }  // error
template <class T> struct R { T n; constexpr const T* begin() const { id(n); return &n; } constexpr const T* end() const { return &n + 1; } }; void f(R<int> r) { for (int i : r) {} }  // error
struct B { virtual constexpr int f(int) const { return 0; } }; template <class T> struct D : B { constexpr int f(T t) const override { return id(t); } }; D<int> d;  // error: clang-16 gcc-12
const int a = id(1), b = id(a); int c = id(b); extern const int d; const int d = id(b);
static const int a = global; int b = false ? id(a) : 0;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
thread_local int a = id(1); constinit int b = id(2); inline int c = id(3);
