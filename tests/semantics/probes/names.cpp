// The name of a consteval function, in code that folding may remove.
#include "prelude.hpp"

// Initializers
int f() { int v = through(id, 0); return v; }  // error: clang-16 clang-19 clang-22
constexpr int f() { int v = through(id, 0); return v; }  // error
constexpr int f() { const int v = through(id, 0); return v; }  // error: clang-16 clang-19/20 clang-22/20
constexpr int f() { const double v = through(id, 0); return v; }  // error
constexpr int f() { const int& v = through(id, 0); return v; }  // error: clang-16 clang-19 clang-22
constexpr int f() { int v = 1 ? 1 : through(id, 0); return v; }  // error: clang-16 clang-19 clang-22
constexpr int f() { int v{through(id, 0)}; return v; }  // error
constexpr int f() { int v(through(id, 0)); return v; }  // error
constexpr int f() { Point v{through(id, 0), 1}; return v.x; }  // error: clang-16 clang-19 clang-22
auto l = [] { int v = through(id, 0); return v; };  // error: clang-16
auto l = []() constexpr { int v = through(id, 0); return v; };  // error: clang-16 gcc-12
template <class T> constexpr int f(T) { int v = through(id, 0); return v; } int a = f(global);  // error: clang-16 clang-22 gcc-12
struct S { int n; S() : n(through(id, 0)) {} };  // error
struct S { int n; S() : n{through(id, 0)} {} };  // error
struct S { int n; constexpr S(int p) : n(p < 0 ? 0 : 1 ? 1 : through(id, 0)) {} };  // error: clang-16 clang-19 clang-22
struct S { int n = through(id, 0); S() {} };  // error
struct S { Point p; S() : p{through(id, 0), 1} {} };  // error: clang-16 clang-19 clang-22

// Conditions
int f() { return 1 ? through(id, 0) : 1; }  // error
int f() { return 0 ? through(id, 0) : 1; }  // error: clang-16 clang-19 clang-22
int f() { return id(1) ? through(id, 0) : 1; }  // error
int f() { return id(0) ? through(id, 0) : 1; }  // error: clang-16 clang-19 clang-22
int f() { return twice(1) ? through(id, 0) : 1; }  // error
int f() { return __builtin_is_constant_evaluated() ? through(id, 0) : 1; }  // error; missed: gcc-12
int f() { return 1 && through(id, 0); }  // error
int f() { return 0 && through(id, 0); }  // error: clang-16 clang-19 clang-22
int f() { return 0 || through(id, 0); }  // error
int f() { return 1 || through(id, 0); }  // error: clang-16 clang-19 clang-22

// Defaults
struct A { int a; int b = through(id, 0); }; int f() { return A{1}.b; }  // error
struct A { int a; int b = through(id, 0); }; int f() { A a{1}; return a.b; }  // error: clang-16 clang-19 clang-22
struct A { int a; int b = through(id, 0); }; int f(int p) { A a{p}; return a.b; }  // error
struct A { int a; int b = through(id, 0); }; int f() { return A{A{1}.b, 1}.b; }  // error: clang-16 clang-19 clang-22
struct A { int a; int b = through(id, 0); }; int a = A{global}.b;  // error
struct A { int a; int b = through(id, 0); }; constexpr int a = A{1}.b;  // error: clang-16 clang-19 clang-22
struct A { int a; int b = through(id, 0); }; int a = id(A{1}.b);  // error: clang-16 clang-19 clang-22; missed: clang-16
struct A { int a; int b = through(id, 0); }; static_assert(A{1}.a);  // error: clang-16; missed
struct A { int a; int b = through(id, 0); }; static_assert(A{1}.a); constexpr int a = A{1}.b;  // error: clang-16 clang-19 clang-22
struct A { int a; int b = through(id, 0); }; consteval int f() { return A{1}.b; } constexpr int a = A{1}.b;  // error: clang-16 clang-19 clang-22
struct A { int a; int b = 1 ? 1 : through(id, 0); }; int f() { return A{1}.b; }  // error: clang-16 clang-19 clang-22
struct A { int a; int b = id(global); }; constexpr int a = 1 ? 2 : A{1}.b;  // error
struct A { int a; int b = id(global); }; int a = id(1 ? 2 : A{1}.b);  // error; missed: clang-16
struct A { int a = through(id, 1); constexpr A() {} }; constexpr A a;  // error
constexpr int f(int p = through(id, 1)) { return p; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr int f(int p = through(id, 1)) { return p; } int a = f();  // error: clang-16 clang-19 clang-22
constexpr int f(int p = through(id, 1)) { return p; } static_assert(f());  // error: clang-16; missed
constexpr int f(int p = through(id, 1)) { return p; } static_assert(f()); constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr int f(int p = through(id, 1)) { return p; } int g() { return id(f()); }  // error: clang-16 clang-19 clang-22; missed: clang-16
constexpr int f(int p = through(id, 1)) { return p; } static_assert(id(f()));  // error: clang-16; missed
constexpr int f(int p = through(id, 1)) { return p; } constexpr int a = id(f());  // error: clang-16 clang-19 clang-22; missed: clang-16
constexpr int f(int p = through(id, 1)) { return p; } int g() { constexpr int v = f(); return v; }  // error: clang-16 clang-19 clang-22
constexpr int f(int p = through(id, 1)) { return p; } int g() { if consteval { constexpr int v = f(); return v; } return 0; }
constexpr int f(int p = through(id, 1)) { return p; } constexpr int g(auto) { constexpr int v = f(); return v; } int a = g(global);  // error: clang-16 clang-22
constexpr int f(int p = through(id, 1)) { return p; } constexpr int g(auto) { return id(f()); } int a = g(global);  // error: clang-16 clang-22; missed: clang-16
constexpr int f(int p = through(id, 1)) { return p; } int g(auto) { constexpr int v = f(); return v; } int a = g(global);  // error: clang-16 clang-19 clang-22
constexpr int f(int p = through(id, 1)) { return p; } int g(auto) { return id(f()); } int a = g(global);  // error: clang-16 clang-19 clang-22; missed: clang-16
constexpr int f(int p = through(id, 1)) { return p; } int a = [](int) { constexpr int v = f(); return v; }(global);  // error: clang-16 clang-19 clang-22; missed: clang-19 clang-22
constexpr int f(int p = through(id, 1)) { return p; } int a = [](int) { return id(f()); }(global);  // error: clang-16 clang-19 clang-22; missed
constexpr int f(int p = through(id, 1)) { return p; } consteval int g(int p = f()) { return p; } int a = g();  // error: clang-16; missed
constexpr int f(int p = through(id, 1)) { return p; } template <class T> constexpr int v = f(); int a = v<int>;  // error: clang-16 clang-19 clang-22
consteval int f(int p = through(id, 1)) { return p; } constexpr int a = f();  // error: clang-16; missed
constexpr int f(int p = id(global)) { return p; } constexpr int a = 1 ? 2 : f();  // error
constexpr int f(int p = id(global)) { return p; } int a = id(1 ? 2 : f());  // error; missed: clang-16
constexpr int f(int p = id(global)) { return p; } int a = [](int) { constexpr int v = 1 ? 2 : f(); return v; }(global);  // error
consteval int* make() { return new int(1); } constexpr int f(int* p = make()) { delete p; return 1; } constexpr int a = f();  // error
consteval int* make() { return new int(1); } constexpr int f(int* p = make()) { delete p; return 1; } int a = id(f());  // error; missed: clang-16
struct A { int a; int b = through(id, 0); }; struct B { int a; int b = A{1}.b; }; int f() { return B{1}.b; }  // error: clang-16 clang-19 gcc-12; missed: clang-16 clang-19
struct A { int a; int b = through(id, 0); }; int g(int p = A{1}.b); int f() { return g(); }  // error

// Instances
int f(auto p) { return through(id, 1) ? p : 2; } int a = f(global);  // error: clang-16 clang-19 clang-22
int f(auto p) { return through(id, p) ? p : 2; } int a = f(global);  // error
int f(auto p) { return through(id, 1) < 2 ? p : throw 0; } int a = f(global);  // error: clang-16 clang-19 clang-22
int f(auto p) { return 1 ? through(id, p) : 2; } int a = f(global);  // error
int f(auto p) { return through(id, 1) && p; } int a = f(global);  // error
int f(auto p) { return through(id, 0) || p; } int a = f(global);  // error
int f(auto p) { return through(id, 1) + p; } int a = f(global);  // error
int f(auto p) { if (through(id, 1)) return p; return 2; } int a = f(global);  // error
int f(auto p) { return [=] { return through(id, 1) ? p : 2; }(); } int a = f(global);  // error: clang-16
template <class T> struct S { T n; S(T p) : n(through(id, 1) ? p : 2) {} }; S<int> a(global);  // error: clang-16 clang-19 clang-22
template <class T> struct S { T n; S(T) : n(through(id, 1)) {} }; S<int> a(global);  // error
template <class T> struct A { T a; int b = through(id, 1) ? global : 2; }; int f() { return A<int>{1}.b; }  // error: clang-16 clang-19 clang-22
template <class T> int g(T, int p = through(id, 1) ? global : 2); int f() { return g(1); }  // error: clang-16 clang-19 clang-22
constexpr int f(int p = number<global>) { return 1; }  // error
constexpr int f(int p = number<id(1)>) { return 1; }
struct A { int a; int b = number<global>; };  // error
int f() { if constexpr (false) return [](auto q) { return through(id, q); }(0); return 2; }  // error: clang-16 gcc-12
int f() { if constexpr (false) return [](auto q) { return id(q); }(0); return 2; }  // error: clang-16 gcc-12
int f() { if constexpr (false) return [](auto q) -> int { return id(q); }(0); return 2; }  // error: clang-16; missed
