// Code that brings its own `std`, as freestanding code and compilers' own tests do.
#include "prelude.hpp"
#include "own_std.hpp"

constexpr int f() { int* p = std::allocator<int>().allocate(1); std::construct_at(p, 1); int n = *p; std::allocator<int>().deallocate(p, 1); return n; } constexpr int a = f();
constexpr int f() { int n = 0; std::construct_at(&n, 1); return 1 / n; } constexpr int a = f();
union U { int a; Point p; }; constexpr int f() { U u{1}; std::construct_at(&u.p, Point{1, 2}); return u.p.y; } constexpr int a = f();
constexpr int f(int i) { return std::is_constant_evaluated() ? i : plain(i); } constexpr int a = f(1);
constexpr int f(int i) { return std::is_constant_evaluated() ? id(i) : i; }  // error
constexpr int f(std::initializer_list<int> l) { return l.begin()[l.size() - 1]; } int a = positive(f({0, 1}));
constexpr int f(std::initializer_list<int> l) { return l.begin()[l.size()]; } int a = id(f({0, 1}));  // error
void f(std::initializer_list<Checked>); void g(int i) { f({1, i}); }  // error
consteval int f() { int n = 0; for (int i : {1, 2}) n += i; return n; } int a = f();
constexpr int a = 1 / ((1 <=> 2) < 0);
struct S { int n; auto operator<=>(const S&) const = default; }; constexpr int a = 1 / (S{1} < S{2});
int f(int line = std::source_location::current().line()) { return line; } int a = f();
struct S { std::source_location at = std::source_location::current(); }; S s; void f() { S t; }
consteval int f() { return positive(std::source_location::current().line()); } int a = f();
struct B { virtual void f(); }; constexpr const std::type_info* a = &typeid(B);
int f(int i) { typeid(id(i)); return 0; }  // error: gcc-12; missed
struct B { virtual void f(); }; B& get(int); void f(int i) { typeid(get(id(i))); }  // error
