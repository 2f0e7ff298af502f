// Templates, constraints, aggregates and member initializers, as they meet constant evaluation.
#include <initializer_list>

#include "prelude.hpp"

template <int> struct T {}; template <class U> auto f(int) -> T<U::n>*; template <class U> int f(...); struct S { static int n; }; int a = f<S>(0);
template <int> struct T {}; template <int N> T<positive(N)>* f(int); template <int N> int f(...); int a = f<0>(0);
template <int N, int = positive(N)> char f(int); template <int N> int f(...); constexpr int a = 1 / (sizeof(f<0>(0)) == 4);
template <int N> concept C = requires { typename decltype([] {})::x; positive(N); }; static_assert(!C<0>);
template <int> struct T; template <int N> concept C = requires { typename T<positive(N)>; }; constexpr int a = 1 / !C<0>;
template <int N> concept C = requires { positive(N); }; constexpr int a = 1 / C<0>;
template <int N> requires(positive(N) > 0) void f(); void g() { f<1>(); }
template <class T> constexpr int f(T) requires(sizeof(T) == 1) { return plain(1); } constexpr int f(...) { return 1; } constexpr int a = f(1);
template <class T> struct S { static constexpr int f() { return T::n; } }; S<int> s;
template <int N> struct S { static constexpr int n = positive(N); }; S<0> s; constexpr int a = sizeof(S<0>::n);  // error: gcc-12; missed
template <int N> struct S { int n = positive(N); S(int i) : n(i) {} }; S<0> s(1);
template <int N> struct S { int f() { return positive(N); } }; S<0> s; using U = decltype(s.f());
template <int N> struct S { enum { e = positive(N) }; }; S<0> s;  // error
template <int N> struct S { enum class E { e = positive(N) }; }; S<0> s;  // error: gcc-12; missed
template <int N> struct S { static_assert(positive(N)); }; S<0>* s;
template <int N> struct S { static_assert(positive(N)); }; S<0> s;  // error
template <int N> struct S { struct I { static_assert(positive(N)); }; }; S<0> s;
template <int N> struct S { int a[positive(N)]; }; S<0> s;  // error
template <int N> struct S { void f() noexcept(positive(N) > 0); }; S<0> s;
template <int N> struct S { friend int f(S) { return positive(N); } }; S<0> s;
template <int N> struct S { friend int f(S) { return positive(N); } }; int a = f(S<0>{});  // error
template <int N> struct S { int f(); }; template <int N> int S<N>::f() { return positive(N); } int a = S<0>().f();  // error
template <int N> struct S { int f() { return positive(N); } }; template <> int S<0>::f() { return 0; } int a = S<0>().f();
template <int N> struct S { static constexpr int n = positive(N); }; template <> constexpr int S<0>::n = 0; int a = S<0>::n;  // error: gcc-12; missed
template <int N> struct S { static const int n; }; template <int N> const int S<N>::n = N; constexpr int a = S<1>::n;
template <int N> constexpr int v = positive(N); template <> constexpr int v<0> = 0; int a = v<0>;
template <class T> constexpr int v = plain(sizeof(T)); template <class T> constexpr int v<T*> = 0; int a = v<int*>;
template <int N> int f() { return positive(N); } extern template int f<0>(); int a = f<0>();
template <int N> int f() { return positive(N); } template <> int f<0>(); int a = f<0>();
template <int N> int f() { return positive(N); } int g() { if constexpr (false) return f<0>(); return 0; }
template <int N> int f() { return positive(N); } constexpr int a = sizeof(f<0>());
template <int N> auto f() { return positive(N); } using U = decltype(f<0>());  // error
template <int N> int f() { return N ? positive(N) : 0; } int a = f<0>();  // error
template <int N> constexpr int f() { return N ? positive(N) : 0; } int a = f<0>();  // error: clang-16 gcc-12
template <int N> int f() { return [] { if constexpr (N > 0) return positive(N); return 0; }(); } int a = f<0>();
template <int N> void f() { [](auto) { return positive(N); }; } void g() { f<0>(); }  // error: clang-16 gcc-12
template <class T> void f(T t) { [](auto u) { return id(u); }; } void g() { f(0); }
template <class T> void f() { constexpr int n = global; }  // error
template <class T> void f(int i) { static_assert(i); }  // error
template <class T> void f(T& t) { constexpr int n = t.size(); }
template <class T> struct S { int f(int i) { return id(i); } };  // error
template <class T> struct S { int n; int f() { return id(n); } };
template <class T> struct S { static constexpr int n = sizeof(T); int f() { return id(n); } }; int a = S<int>().f();
template <class T> struct S { static const int n = sizeof(T); int f() { return id(n); } };
template <int N> int f() { const int n = N; return id(n); }
template <class T> int f() { const T n = 1; return id(n); } int a = f<int>();
template <class T> int f() { const T n = 1; return id(n); } int a = f<double>();  // error
template <class T> int f(T t) { return t.g(id); }  // error: clang-16 clang-19 clang-22; missed
template <class T> int f() { return T::g(id(global)); }  // error; missed
template <class T> consteval int g(T, int i) { return i; } template <class T> int f(T t) { return g(t, positive(0) * 0); }  // error; missed
template <class T> constexpr int f(T t) { if constexpr (requires { t.x; }) return id(t.x); else return t; } int g(int i) { return f(i); }
template <class T> int f(T) { auto p = id; return 0; }  // error: clang-16 clang-19 clang-22
template <int... N> int f() { return (positive(N) + ...); } int a = f<1, 0>();  // error
template <int... N> constexpr int f() { int n[] = {N...}; return n[2]; } constexpr int a = f<1, 0>();  // error
template <Point P> int f() { return id(P.x); } int a = f<Point{1, 2}>();
template <Checked C> int f() { return id(C.v); } int a = f<1>();
template <const int* P> int f() { return id(*P); } constexpr int n = 1; int a = f<&n>();
template <int& R> int f() { return id(R); } int a = f<global>();  // error
template <int (*F)(int)> constexpr int f() { return F(1); } constexpr int a = f<plain>();  // error
template <int Point::*M> constexpr int f() { return 1 / (Point{1, 0}.*M); } constexpr int a = f<&Point::x>();
template <class T> struct S { T t; constexpr S(T u) : t(u) {} }; constexpr S s(1); int a = id(s.t);
template <class T> struct S { T t; }; constexpr S<int> s{1}; int a = id(s.t);
template <class D> struct B { constexpr int f() const { return static_cast<const D*>(this)->n; } }; struct D : B<D> { int n; }; int a = positive(D{{}, 1}.f());
template <class T> struct S { T t; constexpr S() {} }; struct N { N(); }; S<N> s;
template <class T> struct S { T t; constexpr S() = default; }; struct N { N(); }; const int a = (S<N>(), 1);
struct N { N(); }; template <class T> struct S { T t; S() = default; }; constexpr int a = (S<N>(), 1);  // error
struct S { int n; S() = default; }; constexpr S s{}; constexpr S t = S();
struct S { int n; S(); }; S::S() = default; constexpr int a = (S(), 1);  // error
struct S { int n; constexpr S(); }; constexpr S::S() = default; constexpr int a = (S(), 1);
struct S { int n; S() = default; }; constexpr int f() { S s; s.n = 1; return s.n; } constexpr int a = f();
struct E {}; constexpr E e; constexpr E a[2]; struct S : E { E e; }; constexpr S s{};
struct E {}; struct S { E e; constexpr S() {} }; constexpr S s;
struct I { int n; }; struct S { I i; constexpr S() : i() {} }; constexpr S s;
struct I { int n; }; struct S : I { int m = 1; }; constexpr S s = S();  // error: gcc-12; missed
struct I { int n; constexpr I() = default; }; struct S { I i[2]; constexpr S() : i{} {} }; constexpr S s;
struct S { int n[3]; constexpr S() : n{1} {} }; constexpr S s; constexpr int a = s.n[2];
struct S { char c[3]; constexpr S() : c("a") {} }; constexpr S s; constexpr int a = s.c[2];
struct S { int n[2]; constexpr S() { n[0] = n[1] = 1; } }; constexpr S s;
struct S { const int n; constexpr S(int i) : n(i) {} }; constexpr S s[] = {1, 2}; int a = id(s[1].n);
struct S { int a = 1; int b = this->a + 1; }; constexpr S s{5}; constexpr int a = 1 / (s.b == 6);
struct I { int a; int b = a; }; struct S { int a; I i{a + 1}; }; constexpr S s{1}; constexpr int a = 1 / (s.i.b == 2);
struct S { int a; int b = [this] { return a; }(); }; constexpr S s{1}; constexpr int a = 1 / s.b;
struct S { int a; int b = f(); constexpr int f() const { return a; } }; constexpr S s{1};
struct S { int a; const int& r = a; }; constexpr S s{1}; constexpr int a = s.r;
struct S { int a; int& r = a; }; constexpr S s{1}; constexpr int a = s.r;
struct S { int a, b; }; constexpr S s{.b = 1}; constexpr S t(1); constexpr int a = 1 / (s.a + t.b + 1);
struct S { Point p[2]; int n; }; constexpr S s{1, 2, 3, 4, 5}; constexpr int a = 1 / (s.p[1].x == 3);
struct S { static constexpr int n[] = {1}; static constexpr const int* p = n; }; int a = id(*S::p);
struct S { static const S zero; int n; }; constexpr S S::zero{0}; int a = id(S::zero.n);
struct S { static const S zero; int n; static consteval int f() { return zero.n; } }; constexpr S S::zero{0}; int a = S::f();  // error: gcc-12; missed
struct S; constexpr int f(const S*) { return 1; } extern S s; constexpr int a = f(&s);
extern const Point p; constexpr Point p{1, 2}; int a = id(p.x);
inline constexpr int n = 1; namespace inner { using outer = int; constexpr int m = n; } int a = id(inner::m);
struct S { friend constexpr int f(S); }; constexpr int f(S) { return 1; } constexpr int a = f(S{});
constexpr int f(); struct S { friend constexpr int f() { return 1; } }; constexpr int a = f();
constexpr int f() { constexpr int g(); return 1; } constexpr int a = f();
constexpr int g() { return 1; } constexpr int f() { constexpr int g(); return g(); } constexpr int a = f();  // error: gcc-12; missed
struct O { struct I { static constexpr int f() { return 1; } }; void g() { constexpr int n = I::f(); } };
struct O { static constexpr int f() { return 1; } int n = [] { constexpr int m = 1; return m; }(); void g() noexcept(f() > 0); };  // error; missed
struct O { struct I { int n; }; static constexpr I i{}; static constexpr I j = I(); };
struct O { static constexpr auto l = [] { return 1; }; static constexpr int n = l(); };
struct O { template <class T> static constexpr int f() { return 1; } static constexpr int n = f<int>(); };  // error
struct O { static constexpr int f() { return 1; } template <class T> struct I { static constexpr int n = f(); }; }; int a = O::I<int>::n;  // error: clang-16 clang-19 clang-22; missed
struct O { static constexpr int f() { return 1; } template <int N = f()> void g(); };  // error: clang-16; missed
struct O { static constexpr int f() { return 1; } static inline const int n = f(); };
struct O { static consteval int f() { return 1; } O() : n(f()) {} int n; };
struct O { O() {} int n = f(); static consteval int f() { return 1; } };  // error
struct O { int g() { return h(); } int h(int = f()); static consteval int f() { return 1; } };  // error
struct O { consteval O(int) {} static O make() { return O(1); } };
struct O { template <class T> int g() { return f(); } static consteval int f() { return 1; } }; int a = O().g<int>();  // error; missed
void f() { struct L { static constexpr int g() { return 1; } }; constexpr int n = L::g(); }
consteval int f(); int g(int = f()); consteval int f() { return 1; } int a = g();  // error: gcc-12
consteval int f(); template <class T> int g() { return f(); } consteval int f() { return 1; } int a = g<int>();  // error; missed
consteval int f(); auto l = [] { return f(); }; consteval int f() { return 1; } int a = l();  // error: clang-16 gcc-12
template <class T> consteval int f(); int a = f<int>(); template <class T> consteval int f() { return 1; }  // error
template <class T> consteval int f(); int g() { return f<int>(); } template <class T> consteval int f() { return 1; }  // error
struct S { int n; constexpr int f() & { return 0; } constexpr int f() && { return 1; } }; constexpr int a = 1 / S{}.f();
struct S { int n; constexpr S(int i) : n(i) {} constexpr S(const S&) : n(0) {} constexpr S(S&&) : n(1) {} }; constexpr S f(S s) { return s; } constexpr int a = 1 / f(2).n;
struct S { const S* p; constexpr S() : p(this) {} }; constexpr S f() { return S(); } constexpr S s = f();  // error: gcc-12; missed
struct S { const S* p; constexpr S() : p(this) {} constexpr S(const S&) : p(this) {} }; constexpr S f() { S s; return s; } constexpr S s = f();
struct S { const S* p; constexpr S() : p(this) {} }; constexpr S f() { S s; return s; } constexpr S s = f();  // error
struct S { int n; constexpr S(int i) : n(i) {} constexpr S(const S&) : n(0) {} }; constexpr S f() { S s(1); return s; } constexpr int a = 1 / f().n;  // error
constexpr int g(int a, int b) { return a - b; } constexpr int f() { int n = 0; return 1 / (g(n++, n++) + 1); } constexpr int a = f();  // error
constexpr int f() { int n = 1; int&& r = static_cast<int&&>(n); (r += 1) *= 2; (n > 0 ? n : r)--; return 1 / (n == 3); } constexpr int a = f();
constexpr int f() { int n = 3; while (int m = n--) if (m == 2) return 1; return 1 / n; } constexpr int a = f();
constexpr int f() { const int n = __builtin_is_constant_evaluated(); return 1 / n; } constexpr int a = f();
constexpr int f(int i) { const int n = i; const int& r = n; return r; } constexpr int a = f(1);
constexpr int f() { constexpr int n[] = {1, 2}; const int* p = n; return p[1]; } constexpr int a = f();
constexpr const int* f() { constexpr int n = 1; return &n; } constexpr int a = *f();  // error; missed: gcc-12
constexpr int f(const int* p) { constexpr int n = 1; return p ? 1 / (p != &n) : f(&n); } constexpr int a = f(nullptr);
constexpr void f(int& r) { r = 1; return void(); } constexpr int g() { int n = 0; f(n); return 1 / n; } constexpr int a = g();
struct S { int n; consteval int f(this S s) { return s.n; } }; int g(S s) { return s.f(); }  // error
struct S { static consteval int operator()(int i) { return i; } }; int g(S s) { return s(1); }  // error: gcc-12; missed
auto l = [](int i) static consteval { return i; }; int g(int i) { return l(i); }  // error
constexpr int f() { static constexpr int n = 1; return n; } constexpr int a = f();  // error: gcc-12
constexpr const int* f() { static constexpr int n = 1; return &n; } constexpr const int* a = f();  // error: gcc-12
struct N { N(); }; constexpr int f(int i) { if (i) { N n; } return 1; } constexpr int a = f(0);  // error: clang-16/20 clang-19/20 clang-22/20 gcc-12/20; missed
struct S { int n = id(1); consteval S() = default; }; struct T { S s; int m; }; void f(int i) { T t{{}, i}; }
struct S { int n; consteval S() : n(1) {} }; struct T { int m; S s; }; void f(int i) { T t{i}; S a[2]; S b[2]{}; }
struct S { int n; consteval S() : n(1) {} }; S s; static S t; thread_local S u; void f() { static S v; S w; S(); }
struct S { int n; consteval S(int i) : n(i) {} constexpr ~S() {} }; void f() { S s(1); S(2); }
struct S { int n; consteval S(int i) : n(i) {} ~S() {} }; void f() { S s(1); }
struct S { ~S(); }; consteval int f(const S&) { return 1; } void g(S s) { f(s); }
struct S { ~S(); }; consteval int f(const S&) { return 1; } void g() { f(S{}); }  // error
struct S { int n; consteval S(int i) : n(i) {} consteval S(const S& s) : n(s.n) {} }; consteval S make() { return 1; } void f() { S s = make(); S t(S(S(1))); }
struct S { int n; consteval S(int i) : n(i) {} consteval S(const S& s) : n(s.n) {} }; S plain_make(); S f() { return plain_make(); }
struct S { int n; consteval S next() const { return {n + 1}; } consteval const S& self() const { return *this; } }; int f() { return S{1}.next().self().next().n; }  // error: gcc-12
struct S { int n; consteval const S& self() const { return *this; } }; int f() { return S{1}.self().n; }  // error
struct S { int n; consteval S& bump() { ++n; return *this; } consteval int get() const { return n; } }; int f() { return S{1}.bump().get(); }  // error; missed: clang-16 clang-19 clang-22
consteval const char* f() { return "a"; } const char* g() { return f(); }
consteval void* f() { return nullptr; } consteval decltype(nullptr) g() { return {}; } void h() { f(); g(); }
consteval int f(const int& r) { return r; } void g() { constexpr int n = 1; const int m = 2; f(n); f(m); f(3); }
consteval int f(Point p) { return p.x; } void g() { constexpr Point p{1, 2}; f(p); f({1, 2}); }
void f() { static constexpr int n = 1; const int& r = n; id(r); }
void f() { const bool b = true; const char c = 'a'; id(b + c); }
enum E { e }; void f() { const E v = e; id(v); }
void f() { for (const int n : {1, 2}) id(n); }  // error
void f() { if (const int n = 1) id(n); switch (constexpr int m = 1; m) { default: id(m); } }
void f() { extern const int outside; id(outside); }  // error
template <auto V> int f(); template <auto& R> int f(); int g() { constexpr Point p{1, 2}; return f<p>(); }
template <int V> int f(); template <int& R> int f(); int a = f<global>();
template <int V> int f(); template <int& R> int f(); int (*p)() = f<global>;
template <int V> int f(); template <const int& R> int f(); int a = f<1 + 1>();
template <int V> int f(); template <int& R> int f(); int g(int i) { return f<i>(); }  // error
template <Checked C> int f(); template <int& R> int f(); int a = f<global>();
template <class> struct X; template <class R, class... A, bool B> struct X<R(A...) noexcept(B)> { static constexpr int n = B; }; constexpr int a = 1 / X<int(char) noexcept>::n;
template <class> struct X; template <class R, class... A, bool B> struct X<R(A...) noexcept(B)> { static constexpr int n = B; }; constexpr int a = 1 / X<int(char)>::n;  // error
template <class T> concept Small = sizeof(T) < 8; template <Small auto N> struct Z {}; template <auto N> concept E = requires { typename Z<N>; }; constexpr int a = 1 / !E<1L>;
struct T { T(); T(const T&); }; void f(T t) { constexpr int k = 1 / !noexcept([t] {}); }
template <class T> struct X { static const int value = T::n; }; struct Z { static int n; }; static_assert(X<Z>::value > 0);  // error
template <class T> struct X { static inline const int value = plain(1); }; constexpr int k = X<char>::value;  // error
template <class T> struct X { static const bool value; }; template <class T> const bool X<T>::value = plain(1); static_assert(X<char>::value);  // error
