// Unknown references, `this` (P2280) and the captures of lambdas.
#include "prelude.hpp"

template <int N> constexpr int size(int (&)[N]) { return N; } void f(int (&a)[2]) { constexpr int n = size(a); }  // error: clang-16 clang-19 clang-22/20 gcc-12
template <int N> constexpr int size(int (&)[N]) { return N; } void f() { int a[2]; constexpr int n = size(a); }
template <int N> constexpr int size(int (&)[N]) { return N; } void f(int (*a)[2]) { constexpr int n = size(*a); }  // error
struct S { constexpr int f() const { return 1; } }; void g(S& s) { static_assert(s.f()); }  // error: clang-16 clang-19 clang-22/20 gcc-12
struct S { constexpr int f() const { return 1; } }; void g(S s) { static_assert(s.f()); }
struct S { constexpr int f() const { return 1; } }; void g(S* s) { static_assert(s->f()); }  // error
struct S { static constexpr int f() { return 1; } }; void g(S& s) { static_assert(s.f()); }  // error: clang-16 clang-19 clang-22/20
struct S { static constexpr int f() { return 1; } }; void g(S* s) { static_assert(s->f()); }  // error: clang-16 clang-19 clang-22
struct S { static constexpr int n = 1; }; void g(S& s) { static_assert(s.n); }  // error: clang-16 clang-19 clang-22/20
struct S { static constexpr int n = 1; }; void g(S* s) { static_assert(s->n); }  // error: clang-16 clang-19 clang-22
struct S { static constexpr int n = 1; }; S make(); static_assert(make().n);  // error; missed: gcc-12
struct S { enum { n = 1 }; }; void g(S& s) { static_assert(s.n); }  // error: clang-16 clang-19 clang-22/20
struct S { static consteval int f() { return 1; } }; int g(S& s) { return s.f(); }  // error: clang-16 clang-19 clang-22/20
struct S { static consteval int f() { return 1; } }; int g(S* s) { return s->f(); }  // error: clang-16 clang-19 clang-22
struct S { static consteval int f() { return 1; } }; S make(); int g() { return make().f(); }  // error: clang-16 clang-19 clang-22
struct S { static consteval int f() { return 1; } int g() { return this->f(); } };  // error: clang-16 clang-19 clang-22
struct S { static consteval int f() { return 1; } int g() { return f(); } };
struct S { consteval int f() const { return 1; } int g() { return f(); } };  // error
struct S { consteval int f() const { return 1; } }; int g(S& s) { return s.f(); }  // error: clang-16 clang-19 clang-22/20 gcc-12
struct S { consteval int f() const { return 1; } }; int g(S s) { return s.f(); }
struct S { int n; consteval int f() const { return n; } }; int g(S s) { return s.f(); }  // error
struct S { constexpr int f() const { return 1; } void g() { static_assert(f()); } };  // error
struct S { int n; void g() { constexpr int m = n; } };  // error
struct S { int n[2]; void g() { constexpr int m = sizeof(n); } };
struct S { void g() { constexpr S* p = this; } };  // error
consteval int f(int&) { return 1; } int g(int n) { return f(n); }
consteval int f(int&) { return 1; } int g(int& n) { return f(n); }  // error: clang-16 clang-19 clang-22/20 gcc-12
consteval int f(int*) { return 1; } int g(int n) { return f(&n); }
consteval int& f(int& r) { return r; } int g(int n) { return f(n); }  // error
consteval int& f(int& r) { return r; } int g() { return f(global); }
consteval const int& f(const int& r) { return r; } int g() { return f(1); }  // error
consteval const int* f(const int& r) { return &r; } void g() { static const int n = 1; f(n); }
consteval void f(int& r) { r = 1; } void g() { int n; f(n); }  // error
void f(int& a, int& b) { static_assert(&a == &a); }  // error: clang-16 clang-19 clang-22/20 gcc-12
void f(int& a, int& b) { constexpr bool c = &a == &b; }  // error
void f(int& a) { constexpr int& r = a; }  // error
extern int& r; constexpr int* p = &r;  // error
void f() { int n; int& r = n; static_assert(&r == &n); }  // error
void f() { const int n = 1; [] { constexpr int m = n; }; }
void f() { const int n = 1; [=] { constexpr int m = *&n; }; }  // error: gcc-12
void f() { int n = 1; [=] { constexpr int m = n; }; }  // error
void f() { constexpr int n = 1; [n] { return id(n); }; }
void f() { constexpr Point p{1, 2}; [] { return id(p.x); }(); }
void f() { constexpr Point p{1, 2}; [&] { constexpr int n = p.x; }; }
struct S { constexpr int f() const { return 1; } }; void f() { constexpr S s; [&] { constexpr int n = s.f(); }; }
struct S { constexpr int f() const { return 1; } }; void f() { constexpr S s; [=] { constexpr int n = s.f(); }; }
void f() { [n = 1] { constexpr int m = n; }; }  // error
void f(int n) { constexpr auto l = [n] { return 1; }; }  // error
void f(int n) { constexpr auto l = [&n] { return 1; }; }  // error
void f(int n) { constexpr auto l = [=] { return 1; }; }
void f(int n) { constexpr auto l = [=] { return sizeof(n); }; }
void f(int n) { constexpr int m = [&] { return 1; }(); }
void f(int n) { constexpr int m = [&] { return n; }(); }  // error
void f(int n) { constexpr int m = [&n] { return 1; }(); }
void f() { const int n = 1; constexpr int m = [n] { return n; }(); }
void f() { const int n = 1; constexpr auto l = [&] { return n; }; }
void f() { auto l = [] { return 1; }; constexpr int m = l(); }
void f(int n) { auto l = [n] { return 1; }; constexpr int m = l(); }
void f(int n) { auto l = [n] { return n; }; constexpr int m = l(); }  // error
constexpr int f() { int n = 1; auto l = [n]() mutable { return --n; }; l(); return 1 / n; } constexpr int a = f();
constexpr int f() { int n = 1; auto l = [&n] { return --n; }; l(); return 1 / n; } constexpr int a = f();  // error
constexpr int f() { int n = 0; return [=] { return [=] { return 1 / n; }(); }(); } constexpr int a = f();  // error
constexpr int f() { int n[] = {0}; return [n] { return 1 / n[0]; }(); } constexpr int a = f();  // error
struct S { int n; constexpr int f() const { return [this] { return 1 / n; }(); } }; constexpr int a = S{0}.f();  // error
struct S { int n; constexpr int f() { auto l = [*this] { return 1 / n; }; n = 1; return l(); } }; constexpr int a = S{0}.f();  // error
struct S { int n; constexpr auto f() const { return [=, this] { return n; }; } }; constexpr auto l = S{0}.f();  // error
struct S { int n; constexpr auto f() const { return [=] { return 1; }; } }; constexpr auto l = S{0}.f();
constexpr int a = [] { return plain(1); }();  // error
constexpr int a = [] { static int n; return 1; }();  // error
constexpr int (*p)() = [] { return 0; }; constexpr int a = 1 / p();  // error
constexpr int (*p)(int) = [](auto i) { return i; }; constexpr int a = 1 / p(0);  // error
struct S { int n; int f() { return [&] { return id(n); }(); } };  // error
struct S { int n; int f() { return [&](int i) { return [&] { return id(n + i); }(); }(1); } };  // error
struct S { int n; int f() { return [&](int i) consteval { return i; }(1); } };
struct S { int n; int f() { return [&](int i) consteval { return i ? i : n; }(1); } };  // error; missed
struct E {}; struct S { E a, b[2]; }; constexpr int f(S) { return 1; } void g(S s) { static_assert(f(s)); }
constexpr int f() { if consteval { return 2; } return 1; } constexpr const int& v = f();  // error: gcc-12; missed
constexpr int f() { return __builtin_is_constant_evaluated(); } const int& v = f(); int a = id(v);  // error: gcc-12; missed
consteval int f() { if consteval { return 2; } return 1; } constexpr const int& v = f();
int f() { const int& v = sizeof(__builtin_va_list); return id(v); }  // error
