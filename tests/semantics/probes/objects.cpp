// Lifetimes, unions, destructors, virtual calls and allocation.
#include <initializer_list>
#include <new>
#include <typeinfo>

#include "prelude.hpp"

constexpr int& f(int i) { int& r = i; return r; } constexpr int a = f(1);  // error; missed: gcc-12
constexpr int f() { int* p = nullptr; { int n = 1; p = &n; } return *p; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr int f() { int* p = nullptr; { int n = 1; p = &n; } *p = 1; return 0; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr int f() { int* p = nullptr; for (int i = 0; i < 2; ++i) { int n = 1; if (p) return *p; p = &n; } return 0; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr const int& same(const int& r) { return r; } constexpr int f() { const int& r = same(1); return r; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr int f() { const int& r = Point{1, 2}.y; return r; } constexpr int a = f();
struct S { const int& r; }; constexpr int f() { S s{1}; return s.r; } constexpr int a = f();
struct S { const int& r; }; constexpr int f() { S s(1); return s.r; } constexpr int a = f();  // error: clang-16 clang-19 clang-22; missed
struct S { const int& r; constexpr S(const int& i) : r(i) {} }; constexpr int f() { S s{1}; return s.r; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
struct S { int n[2]; }; constexpr int f() { const int* p = &static_cast<const int&>(S{}.n[0]); return *p; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
struct S { int n[2]; }; constexpr int f() { const int& r = S{}.n[0]; return r; } constexpr int a = f();
constexpr int f() { const int& r = Point{1, 2}.*&Point::x; return r; } constexpr int a = f();
constexpr int f() { std::initializer_list<int> l = {1, 2}; return *l.begin(); } constexpr int a = f();
constexpr int f() { std::initializer_list<int> l; l = std::initializer_list<int>{1, 2}; return *l.begin(); } constexpr int a = f();  // error: clang-16 clang-19 clang-22
constexpr std::initializer_list<int> l = {1, 2}; constexpr int a = l.begin()[1];
void f() { constexpr std::initializer_list<int> l = {1, 2}; }  // error
constexpr auto f(int i) { return [&] { return i; }; } constexpr int a = f(1)();  // error; missed: gcc-12
constexpr auto f(int i) { return [=] { return i; }; } constexpr int a = f(1)();
struct S { int a, b; constexpr S() : a(b), b(1) {} }; constexpr S s;  // error
struct S { int a = 1, b = a + 1; }; constexpr S s; constexpr int a = 1 / (s.b == 2);
struct S { int a; constexpr S() : S(1) { ++a; } constexpr S(int i) : a(i) {} }; constexpr int a = 1 / (S().a - 2);  // error
struct B { int a; constexpr B(int i) : a(i) {} }; struct D : B { using B::B; int b = 0; }; constexpr int a = 1 / D(1).b;  // error; missed
struct B { int a; B(int i); }; struct D : B { using B::B; }; constexpr int a = D(1).a;  // error
struct B { B(); }; struct D : B {}; constexpr int a = (D(), 1);  // error
union U { int a; float b; }; constexpr U u{1}; constexpr float f = u.b;  // error
union U { int a; float b; }; constexpr U u{.b = 1}; constexpr float f = u.b;
union U { int a; float b; }; constexpr int f() { U u{1}; u.b = 2; return u.b; } constexpr int a = f();
union U { int a; float b; }; constexpr int f() { U u{1}; u.b = 2; return u.a; } constexpr int a = f();  // error
union U { int a, b; }; constexpr int f() { U u{1}; int& r = u.b; r = 2; return u.b; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
union U { int a, b; }; constexpr int f() { U u{1}; u.b += 2; return 0; } constexpr int a = f();  // error
union U { int a; int b[2]; }; constexpr int f() { U u{1}; u.b[1] = 2; return u.b[1]; } constexpr int a = f();
union U { int a; Point p; }; constexpr int f() { U u{1}; u.p.x = 2; return u.p.y; } constexpr int a = f();  // error
union U { int a; Point p; }; constexpr int f() { U u{.p{1, 2}}; u.a = 1; u.p.x = 2; return u.p.y; } constexpr int a = f();  // error
union U { int a; Point p; }; constexpr int f() { U u{1}; u.p = {1, 2}; return u.p.y; } constexpr int a = f();
union U { int a, b; }; constexpr int f() { U u{1}, v{.b = 2}; u = v; return u.b; } constexpr int a = f();
union U { int a, b; }; constexpr int f() { U u{1}, v{.b = 2}; u = v; return u.a; } constexpr int a = f();  // error
union U { int a, b; }; constexpr U u{.b = 1}, v = u; constexpr int a = v.a;  // error
union U { int a; constexpr U() {} }; constexpr U u;  // error: gcc-12; missed
union U { int a; constexpr U() {} }; constexpr int a = U().a;  // error
union U { int a; int b = 2; }; constexpr U u; constexpr int a = u.b;  // error: clang-16 clang-19 gcc-12; missed
union U { int a; int b = 2; }; constexpr U u = U(); constexpr int a = u.a;  // error
union U {}; constexpr U u{};
struct S { union { int a; char b; }; constexpr S() : b(1) {} }; constexpr int a = S().b;
struct S { union { int a; char b; }; constexpr S() : b(1) {} }; constexpr int a = S().a;  // error
struct S { union { struct { int a, b; }; char c; }; constexpr S() : a(1), b(2) {} }; constexpr int a = S().a + S().b;
constexpr int f() { union { int a; char b; }; b = 1; return a; } constexpr int a = f();  // error
struct T { constexpr int f() const { return 1; } }; union U { int a; T t; }; constexpr U u{1}; constexpr int a = u.t.f();  // error: clang-16 clang-19 clang-22
struct S { int* p; constexpr ~S() { *p = 0; } }; constexpr int f() { int n = 1; { S s{&n}; } return 1 / n; } constexpr int a = f();  // error
struct S { int* p; constexpr ~S() { *p = 0; } }; constexpr int f() { int n = 1; S{&n}; return 1 / n; } constexpr int a = f();  // error
struct S { int* p; constexpr ~S() { ++*p; } }; constexpr int f() { int n = 0; { S s[2] = {{&n}, {&n}}; } return 1 / (n == 2); } constexpr int a = f();
struct S { int* p; constexpr ~S() { ++*p; } }; constexpr S make(int* p) { S s{p}; return s; } constexpr int f() { int n = 0; { S s = make(&n); } return 1 / (n < 3); } constexpr int a = f();
struct S { bool b; constexpr ~S() { if (b) throw 0; } }; constexpr S s{true};  // error
struct S { bool b; constexpr ~S() { if (b) throw 0; } }; constexpr S s{false};
struct S { int n; constexpr ~S() { n = 0; } }; constexpr S s{1}; constexpr int a = 1 / s.n;
struct S { mutable int n; constexpr ~S() { if (n) throw 0; } }; constexpr S s{0};  // error; missed
struct S { bool b; constexpr ~S() { if (b) throw 0; } }; constexpr int a = (S{true}, 1);  // error
struct S { bool b; constexpr ~S() { if (b) throw 0; } }; constinit S s{true};
struct S { bool b; constexpr ~S() { if (b) plain(1); } }; consteval S f() { return {true}; } void g() { S s = f(); }
struct S { ~S(); }; constexpr int a = (S{}, 1);  // error
struct S { ~S(); }; constexpr S s{};  // error
struct S { int n; constexpr ~S() {} }; constexpr int f() { S s{1}; s.~S(); return 1; } constexpr int a = f();  // error: clang-16 clang-19 clang-22; missed
struct S { int n; }; constexpr int f() { S s{1}; s.~S(); return s.n; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
using T = int; constexpr int f() { T n = 1; n.~T(); return n; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
struct S { constexpr ~S() {} }; S s; constexpr int a = (s.~S(), 1);  // error: clang-16 clang-19 clang-22
struct B { constexpr virtual int f() const { return 0; } }; struct D : B { constexpr int f() const override { return 1; } }; constexpr D d; constexpr const B& b = d; constexpr int a = 1 / b.f();
struct B { constexpr virtual int f() const { return 0; } }; struct D : B { constexpr int f() const override { return 1; } }; constexpr D d; constexpr int a = 1 / d.B::f();  // error
struct B { virtual int f() const; }; struct D : B { constexpr int f() const override { return 1; } }; constexpr D d; constexpr const B& b = d; constexpr int a = b.f();
struct B { constexpr virtual int f() const { return 0; } }; struct D : B { int f() const override; }; constexpr D d; constexpr const B& b = d; constexpr int a = b.f();  // error
struct B { constexpr virtual int f() const { return 1; } }; B b; constexpr int a = b.f();  // error: clang-16 clang-19 clang-22
struct B { int n; constexpr int g() { return f(); } constexpr B() : n(0) { n = g(); } constexpr virtual int f() { return 1; } }; struct D : B { constexpr int f() override { return 0; } }; constexpr int a = 1 / D().n;
struct B { constexpr void g() { f(); } constexpr B() { g(); } virtual void f() = 0; }; struct D : B { constexpr void f() override {} }; constexpr D d;  // error
struct B { constexpr virtual int f() const { return 0; } }; struct D : B { constexpr int f() const override { return 1; } }; constexpr D d; constexpr auto m = &B::f; constexpr int a = 1 / (d.*m)();
struct A { int a = 1; }; struct B { constexpr virtual const A* f() const { return nullptr; } }; struct D : B, A { constexpr const D* f() const override { return this; } }; constexpr D d; constexpr const B& b = d; constexpr int a = 1 / b.f()->a;
struct B { constexpr virtual ~B() {} }; struct D : B {}; constexpr int f() { D d; B* b = &d; return 1 / !!dynamic_cast<D*>(b); } constexpr int a = f();  // error: gcc-12; missed
struct B { constexpr virtual ~B() {} }; struct D : B {}; constexpr int f() { B b; return 1 / !!dynamic_cast<D*>(&b); } constexpr int a = f();  // error
struct B { constexpr virtual ~B() {} }; struct D : B {}; constexpr int f(B&& b) { (void)dynamic_cast<D&>(b); return 1; } constexpr int a = f(B());  // error
struct B { virtual void f(); }; constexpr B* p = nullptr; constexpr auto& t = typeid(*p);  // error
struct B { virtual void f(); }; extern B& r; constexpr auto& t = typeid(r);  // error
constexpr auto& t = typeid(global);
constexpr int f() { int* p = new int(1); int n = *p; delete p; return n; } constexpr int a = f();
constexpr int f() { return *new int(1); } constexpr int a = f();  // error
constexpr int* p = new int;  // error
constexpr int f() { int* p = new int(1); delete p; return *p; } constexpr int a = f();  // error
constexpr int f() { int* p = new int(1); delete p; delete p; return 0; } constexpr int a = f();  // error
constexpr int f() { int* p = new int; int n = *p; delete p; return n; } constexpr int a = f();  // error
constexpr int f() { int* p = new int[2](); int n = p[1]; delete[] p; return n; } constexpr int a = f();
constexpr int f() { int* p = new int[2]{1, 2}; int n = p[2]; delete[] p; return n; } constexpr int a = f();  // error
constexpr int f() { int* p = new int[2]; delete p; return 0; } constexpr int a = f();  // error
constexpr int f() { int* p = new int; delete[] p; return 0; } constexpr int a = f();  // error
constexpr int f(int n) { delete[] new int[n]; return 0; } constexpr int a = f(-1);  // error
constexpr int f(int n) { delete[] new int[n]; return 0; } constexpr int a = f(0);
constexpr int f() { int n = 0; int* p = &n; delete p; return 0; } constexpr int a = f();  // error
constexpr int f() { Point* p = new Point; delete &p->x; return 0; } constexpr int a = f();  // error
constexpr int f() { delete (int*)nullptr; return 0; } constexpr int a = f();
struct B {}; struct D : B {}; constexpr int f() { B* p = new D; delete p; return 0; } constexpr int a = f();  // error: clang-16 clang-19 clang-22
struct B { constexpr virtual ~B() {} }; struct D : B { constexpr ~D() {} }; constexpr int f() { B* p = new D; delete p; return 0; } constexpr int a = f();
struct S { static void* operator new(unsigned long); }; template <class T> constexpr int f() { delete new T; return 0; } constexpr int a = f<S>();  // error; missed
template <class T> constexpr int f() { T n; new (&n) T(1); return n; } constexpr int a = f<int>();  // error
constexpr int f() { delete new (std::nothrow) int; return 0; } constexpr int a = f();  // error: gcc-12; missed
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; constexpr S s;  // error
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; constexpr int a = *S().p;
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } int g() { return *f().p; }  // error
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } constexpr int a = *f().p;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } static_assert(*f().p);  // error: gcc-12
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } int a = *f().p;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } void g() { const int a = *f().p; }  // error: clang-16 clang-19/20 clang-22/20 gcc-12
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } void g() { constexpr int a = *f().p; }  // error: clang-16 clang-19/20 clang-22/20 gcc-12
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } int g() { return id(*f().p); }  // error: gcc-12
struct S { int* p = new int(1); constexpr ~S() { delete p; } consteval int get() const { return *p; } }; int g() { return S().get(); }
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } template <int> struct T {}; T<*f().p> t;  // error: clang-16 gcc-12; missed: clang-16
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } void g() { if constexpr (*f().p > 0) {} }  // error: clang-16 clang-19 gcc-12; missed: clang-16 clang-19
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } enum E { e = *f().p }; int n[*f().p];  // error; missed: clang-16 clang-19 clang-22
struct S { int* p = new int(1); constexpr ~S() { delete p; } }; consteval S f() { return {}; } constinit int a = *f().p;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
consteval int* f() { return new int; } void g() { delete f(); }  // error
struct S { int n[2]; }; constexpr int f() { S s{{1, 0}}, t{}; t = s; return t.n[0] / t.n[1]; } constexpr int a = f();  // error
struct T { int n; constexpr T(int i) : n(i) {} constexpr T(const T&) : n(0) {} }; struct S { T t[1]; }; constexpr S s{{1}}, c = s; constexpr int a = 1 / c.t[0].n;  // error; missed
template <class T> constexpr int f(T i) { if (i) { static int n = 1; return n; } return 0; } constexpr int a = f(1);  // error
constexpr int f(int i) { if (i) goto end; return 0; end: return 1; } constexpr int a = f(1);  // error
struct V {}; struct S : virtual V {}; constexpr int a = (S(), 1);  // error; missed
