// Ways in which libraries use consteval, and the slips that their users make.
#include "prelude.hpp"

template <int N> struct Text { char c[N]; consteval Text(const char (&s)[N]) { for (int i = 0; i < N; ++i) c[i] = s[i]; } }; template <Text T> consteval int operator""_n() { return sizeof(T.c); } int a = "ab"_n;
template <int N> struct Text { char c[N]; consteval Text(const char (&s)[N]) { for (int i = 0; i < N; ++i) c[i] = s[i]; } }; template <int N> int f(const char (&s)[N]) { return Text(s).c[0]; } int a = f("a");  // error
template <char... C> consteval int operator""_d() { return positive(((C - '0') + ...)); } int a = 00_d;  // error
template <char... C> consteval int operator""_d() { return positive(((C - '0') + ...)); } int a = 01_d;
struct S { consteval S() {} consteval S(const S&) {} }; S make() { S s; return s; }
struct S { int n = 1; consteval S() {} consteval S(const S& o) : n(o.n) {} }; S make() { S s; return s; }  // error
struct S { int n = 1; consteval S() {} consteval S(S&& o) : n(o.n) {} }; S make() { return S(); }
struct S { consteval S& operator=(int) { return *this; } }; void f(S& s) { s = 1; }  // error
struct S { consteval S& operator++() { return *this; } }; void f() { S s; ++s; }  // error
struct S { consteval int operator[](int i) const { return i; } }; int f(int i) { constexpr S s; return s[1] + s[i]; }  // error
struct P { int n; }; struct S { consteval const P* operator->() const { return &p; } P p{1}; }; int f() { constexpr S s; return s->n; }  // error
struct P { int n; }; struct S { consteval const P* operator->() const { return &p; } P p{1}; }; int f() { static constexpr S s; return s->n; }
struct S { consteval explicit operator bool() const { return n; } int n; }; int f(S s) { if (s) return 1; return 0; }  // error
struct S { consteval explicit operator bool() const { return n; } int n; }; int f(S s) { return s ? 1 : 0; }  // error
struct S { consteval explicit operator bool() const { return n; } int n; }; int f(S s) { while (!s) {} return 0; }  // error
struct S { consteval operator int() const { return n; } int n; }; int f(S s) { switch (s) { default: return 1; } }  // error
struct S { consteval operator int() const { return n; } int n; }; int f(S s) { return s + 1; }  // error
struct S { consteval operator int() const { return n; } int n; }; int f(S s, int i) { return i += s; }  // error
struct S { int n; consteval bool operator==(const S&) const = default; }; bool f(S a) { return a != S{1}; }  // error
struct S { int n; friend consteval bool operator==(S, S) = default; }; bool f() { return S{1} == S{2}; }
struct B { consteval B(int i) : n(i) {} int n; }; struct D : B { using B::B; }; D f(int i) { return D(i); }  // error
struct B { consteval B(int i) : n(i) {} int n; }; struct D : B { using B::B; }; D f() { return D(1); }  // error: gcc-12; missed
struct B { consteval B(int i) : n(i) {} int n; }; struct D : B { D(int i) : B(i) {} };  // error
struct B { consteval B(int i) : n(i) {} int n; }; struct D : B { D() : B(1) {} };  // error: gcc-12; missed
struct S { consteval S(int i) : n(i) {} S(long l) : S(int(l)) {} int n; };  // error
struct S { consteval S(int i) : n(i) {} S() : S(1) {} int n; };  // error: gcc-12; missed
Checked all[] = {1, 2, global};  // error
Checked* f(int i) { return new Checked(i); }  // error
Checked* f() { return new Checked[2]{1, 2}; }
void f(int i) { throw Checked(i); }  // error
void f(int i) { const Checked& c = i; }  // error
void f(int i) { Checked c = i ? 1 : 2; }  // error
void f(int i) { Checked c = i ? Checked(1) : Checked(2); }
void f(int i) { (void)static_cast<Checked>(i); }  // error
void f(int i) { (void)sizeof(Checked(i)); (void)noexcept(id(i)); using T = decltype(id(i)); }
template <class... T> int f(T... t) { return (id(t) + ...); } int a = f(1, 2);  // error
template <class... T> int f(T... t) { return (id(t) + ... + 0); } int a = f();
template <int... N> int f() { return (positive(N) + ...); } int a = f<1, 0>();  // error
template <class T> concept C = requires(T t) { id(t); }; static_assert(C<int>);
template <class T> concept C = requires(T t) { { &id }; }; static_assert(C<int>);
template <class T> auto f(T t) -> decltype(id(t)) { return t; } int a = f(1);
template <class T> int f(T t) noexcept(id(sizeof(T)) > 0) { return t; } int a = f(global);
template <auto F> int f() { return F(1); } int a = f<id>();  // error; missed: gcc-12
template <int (&F)(int)> consteval int f() { return F(1); } int a = f<id>();  // error: clang-16 clang-19 clang-22
consteval auto get() { return id; } int a = get()(1);  // error: clang-16 clang-19/20 clang-22/20 gcc-12
consteval auto get() { return id; } constexpr int a = get()(1);  // error: clang-16 clang-19/20 clang-22/20 gcc-12
consteval auto get() { return id; } consteval int f() { return get()(1); } int a = f();
consteval auto& get() { return id; } auto& a = get();  // error
struct H { int (*p)(int); }; consteval H get() { return {id}; } H h = get();  // error
struct H { int (*p)(int); }; consteval H get() { return {twice}; } H h = get();
union U { int (*p)(int); int n; }; consteval U get() { return {id}; } U u = get();  // error
struct H { int (*p[2])(int); }; consteval H get() { return {{twice, id}}; } void f() { get(); }  // error
struct B { int (*p)(int); }; struct D : B {}; consteval D get() { return {{id}}; } void f() { get(); }  // error
struct S { consteval int m() const { return 1; } }; consteval auto get() { return &S::m; } auto a = get();  // error
consteval const int& same(const int& r) { return r; } int f() { return same(1); }  // error
consteval const int& same(const int& r) { return r; } int f() { static const int n = 1; return same(n); }
consteval const int& same(const int& r) { return r; } int f() { const int n = 1; return same(n); }  // error
consteval const int& same(const int& r) { return r; } int f() { return same(global); }
consteval int* make() { return new int(1); } void f() { delete make(); }  // error
consteval int* make() { return new int(1); } consteval int f() { int* p = make(); int n = *p; delete p; return n; } int a = f();
consteval void nothing() {} void f() { nothing(); return nothing(); }
consteval void check(bool b) { if (!b) throw 0; } void f() { if (false) check(false); }  // error
consteval void check(bool b) { if (!b) throw 0; } void f() { if constexpr (false) check(false); }  // error
consteval void check(bool b) { if (!b) throw 0; } template <class T> void f() { if constexpr (sizeof(T) == 0) check(sizeof(T) == 0); } void g() { f<int>(); }
int f(int i) { return false && id(i); }  // error
int f(int i) { return true ? 1 : id(i); }  // error
constexpr int f(int i) { return __builtin_is_constant_evaluated() ? id(i) : i; }  // error
constinit int a = id(1); int b = id(a);  // error
thread_local int a = id(1); thread_local const int c = 2; int b = id(c);
const volatile int v = 1; int b = id(v);  // error
extern const int late; int b = id(late); const int late = 1;  // error
struct S { static const int n; }; const int S::n = 1; int b = id(S::n);
void f() { auto [x, y] = Point{1, 2}; id(x); }  // error
void f() { const auto [x, y] = Point{1, 2}; id(x); }  // error
void f() { constexpr int all[] = {1, 2}; for (const int i : all) id(i); }  // error
void f(int i) { [i] { return id(1); }(); [j = id(1)] { return j; }(); }
void f(int i) { [j = id(i)] { return j; }(); }  // error
void f() { const int n = 1; [&] { return id(n); }(); [] { return id(n); }(); }
void f() { auto l = [](int i = id(1)) { return i; }; l(); }
void f() { auto l = [](int i) consteval { return i; }; l(1); l(global); }  // error
void f() { auto l = [](int i) mutable consteval { return i; }; l(1); }
void f(int n) { auto l = [n](int i) consteval { return i; }; l(1); }
void f(int n) { auto l = [n](int i) consteval { return i + n; }; l(1); }  // error
int f(int i) { struct L { consteval static int g(int j) { return j; } }; return L::g(i); }  // error
enum class E { a = id(1), b = positive(0) };  // error
struct S { int n : id(3); int m : positive(0); };  // error
int f(int i) { switch (i) { case id(1): return 1; case positive(0): return 2; } return 0; }  // error
struct S { explicit(id(1) > 0) S(int); }; struct T { explicit(plain(1) > 0) T(int); };  // error
alignas(id(8)) int a; alignas(positive(0)) int b;  // error
template <int N = id(1)> struct T {}; T<> t;
template <int N, int M = positive(N)> struct T {}; T<0> t;  // error
template <int N, int M = positive(N)> int f(); template <int N> int f(...); int a = f<0>();
template <class T> struct S { static inline int n = id(T::value); }; struct V { static int value; }; int a = S<V>::n;  // error
template <class T> struct S { int n = id(T::value); }; struct V { static int value; }; S<V> s;  // error
template <class T> struct S { int n = id(T::value); }; struct V { static int value; }; S<V> s{1};
template <class T> int f(int i = id(T::value)); struct V { static int value; }; int a = f<V>();  // error
template <class T> int f(int i = id(T::value)); struct V { static int value; }; int a = f<V>(1);
template <class T> consteval int f(T t) { return t; } template <> int f(long t) { return t; } int g(long l) { return f(l); }
template <class T> int f(T t) { return t; } template <> consteval int f(long t) { return t; } int g(long l) { return f(l); }  // error
template <class T> struct S { consteval int f(T t) const; }; template <class T> consteval int S<T>::f(T t) const { return t; } int g(int i) { return S<int>().f(i); }  // error
template <class T> consteval int f(T t) { return plain(t); } int a = f(1);  // error
template <class T> consteval int f(T t) { return plain(t); }
struct A { consteval virtual int f() const { return 1; } }; struct B : A { consteval int f() const override { return 2; } }; int g(const A& a) { return a.f(); }  // error: clang-16 clang-19 clang-22
struct A { consteval virtual int f() const { return 1; } }; struct B : A { consteval int f() const override { return 2; } }; constexpr B b; constexpr const A& a = b; int n = positive(a.f() - 1);
namespace q { struct T {}; consteval int h(T, int i) { return i; } } int f(int i) { return h(q::T{}, i); }  // error
consteval int over(int i) { return i; } int over(long l) { return l; } int f(short s, long l) { return over(l) + over(s); }  // error
consteval int over(int i) { return i; } int over(long l) { return l; } int (*p)(long) = over;
consteval int over(int i) { return i; } int over(long l) { return l; } int (*p)(int) = over;  // error
consteval int any(...) { return 1; } int f(int i) { return any(i); }  // error
consteval int any(...) { return 1; } int f() { return any(1, 2.0); }
consteval int unused(int) { return 1; } int f(int i) { return unused(i); }  // error
consteval int unused(const int&) { return 1; } int f(int i) { return unused(i); }
struct E {}; consteval int unused(E) { return 1; } int f(E e) { return unused(e); }
struct E {}; consteval int unused(E) { return 1; } int f(E& e) { return unused(e); }  // error: clang-16 clang-19 clang-22/20 gcc-12
struct S { ~S(); }; consteval int take(const S&) { return 1; } int f() { return take(S{}); }  // error
struct S { constexpr ~S() { if (n) throw 0; } int n; }; consteval S make(int n) { return {n}; } void f() { make(0); }
struct S { constexpr ~S() { if (n) throw 0; } int n; }; consteval S make(int n) { return {n}; } void f() { make(1); }
extern "C" consteval int c_linkage(int i) { return i; } int a = c_linkage(global);  // error
[[nodiscard]] static inline consteval auto attributed(int i) noexcept -> int { return i; } int a = attributed(global);  // error
int consteval late_specifier(int i) { return i; } int a = late_specifier(global);  // error
consteval int f(int), g(int); consteval int g(int i) { return i; } int a = g(global);  // error
using F = int(int); consteval F viaalias; consteval int viaalias(int i) { return i; } int a = viaalias(global);  // error
struct S { int n : 3 = id(global); };  // error: gcc-12
struct S { S() try : n(id(global)) {} catch (...) {} int n; };  // error
int f(int i) { return ({ id(i); }); }  // error; missed
void f(int i) { asm("" : : "i"(id(i))); }  // error; missed
void f(int i) { if (int j = id(i); j) {} }  // error
void f(int i) { do {} while (id(i)); }  // error
void f(int i) { again: id(i); goto again; }  // error
void f(int i) { static int n = id(i); }  // error
void f(int i) { Point p{.x = 1, .y = id(i)}; }  // error
void f(int* p) { delete[] (p + id(*p)); }  // error; missed
void f(int i) { int a[2]; a[id(i)] = 0; }  // error
void f(int i) { int a[id(i)]; }  // error: clang-19 clang-22 gcc-12
struct S { unsigned n : 2 = 5, m : 3 = 5; }; constexpr int a = 1 / (S{}.n - 1);  // error
struct S { unsigned n : 2 = 5, m : 3 = 5; }; constexpr int a = 1 / (S{}.m - 1);
template <class T, int M = T::value> struct U {}; struct V { static int value; }; template <class T> void f() { U<T> u; }
void f() noexcept(plain(1) > 0);  // error
template <class T> void f() noexcept(plain(sizeof(T)) > 0);  // error: gcc-12; missed
