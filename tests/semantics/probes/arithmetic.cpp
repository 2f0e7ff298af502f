// Undefined and unspecified behaviour of operators and casts.
#include "prelude.hpp"

constexpr int a = 2147483647 + 1;  // error
constexpr int a = twice(2147483647);  // error
constexpr unsigned a = 4294967295u + 1;
constexpr int a = -(-2147483647 - 1);  // error
constexpr int a = (-2147483647 - 1) / -1;  // error
constexpr int a = (-2147483647 - 1) % -1;  // error
constexpr int f(int i) { return 1 / i; } constexpr int a = f(0);  // error
constexpr int f(int i) { return 1 % i; } constexpr int a = f(0);  // error
constexpr int f(int i) { return 1 << i; } constexpr int a = f(31);
constexpr int f(int i) { return 1 << i; } constexpr int a = f(32);  // error
constexpr int f(int i) { return 1 >> i; } constexpr int a = f(-1);  // error
constexpr int f(int i) { return i << 1; } constexpr int a = f(-1);
constexpr int f(int i) { return ++i; } constexpr int a = f(2147483647);  // error
constexpr short f(short i) { return ++i; } constexpr int a = f(32767);  // error: gcc-12; missed
constexpr char f(char i) { return i += 100; } constexpr int a = f(100);
constexpr int f(unsigned short i) { return i * i; } constexpr int a = f(65535);  // error
constexpr int f(long i) { return i; } constexpr int a = f(1L << 40);
constexpr int f(double d) { return d; } constexpr int a = f(1e20);  // error
constexpr unsigned f(double d) { return d; } constexpr unsigned a = f(-1);  // error
constexpr unsigned f(double d) { return d; } constexpr unsigned a = f(-0.5);
constexpr float f(double d) { return d; } constexpr float a = f(1e300);
constexpr double f(double d) { return 1 / d; } constexpr double a = f(0);  // error
constexpr double f(double d) { return d * d; } constexpr double a = f(1e300);  // error: gcc-12; missed
constexpr long double f(long double d) { return d * d; } constexpr long double a = f(1e300);
constexpr int f(long double d) { return d + 1e-18L > d ? 1 : throw 0; } constexpr int a = f(1);
constexpr int f(float d) { return d + 1e-9f == d ? 1 : throw 0; } constexpr int a = f(1);
constexpr int f(bool b) { b += 2; return b == 1 ? 1 : throw 0; } constexpr int a = f(true);
constexpr int f(int i) { i *= 1.5; return i == 4 ? 1 : throw 0; } constexpr int a = f(3);
constexpr int f(int i) { int a[2] = {}; a[i++] = i; return a[0] ? throw 0 : 1; } constexpr int a = f(0);
enum E { x, y }; constexpr E e = static_cast<E>(2);  // error: clang-16 clang-19 clang-22; missed: clang-16 clang-19
enum E { x, y, z }; constexpr E e = static_cast<E>(3);
enum E { x, y }; constexpr E e = static_cast<E>(-1);  // error: clang-16 clang-19 clang-22; missed: clang-16 clang-19
enum E { x = -1, y }; constexpr E e = static_cast<E>(-1);
enum E : int { x }; constexpr E e = static_cast<E>(9);
enum E { x, y }; consteval E f(int i) { return E(i); } E e = f(5);  // error: clang-16 clang-19/20 clang-22; missed: clang-16 clang-19/20
struct S { int n : 3; }; constexpr int f() { S s{3}; s.n = 5; return s.n == -3 ? 1 : throw 0; } constexpr int a = f();
struct S { unsigned n : 2; }; constexpr int f() { S s{3}; ++s.n; return 1 / s.n; } constexpr int a = f();  // error
constexpr int w = 2; struct S { unsigned n : w; }; constexpr int f() { S s{3}; ++s.n; return 1 / s.n; } constexpr int a = f();  // error
struct S { unsigned n : 2; constexpr S(int i) : n(i) {} }; constexpr int a = 1 / S(4).n;  // error
struct S { unsigned n : 2; constexpr S(int i) : n(i) {} }; constexpr int a = S(5).n == 1 ? 1 : throw 0;
struct S { unsigned n : 2; }; constexpr int a = S{1}.n - 2 < 0 ? 1 : throw 0;
struct S { bool b : 1; int : 3; int n : 40; }; constexpr S s{true, 7}; constexpr int a = 1 / (s.n == 7);
struct S { int : 3; constexpr S() {} }; constexpr S s;
constexpr int n[2] = {}; constexpr int a = n[2];  // error
constexpr int n[2] = {}; constexpr int a = n[-1];  // error
constexpr int n[2] = {}; constexpr const int* a = n + 2;
constexpr int n[2] = {}; constexpr const int* a = &n[2];
constexpr int n[2] = {}; constexpr const int* a = n + 3;  // error: clang-16 clang-19 clang-22
constexpr int n[2] = {}; constexpr const int* a = n - 1;  // error: clang-16 clang-19 clang-22
constexpr int n[2] = {}; constexpr const int& a = n[2];  // error: clang-16 clang-19 clang-22
constexpr int n[2][2] = {}; constexpr int a = n[0][2];  // error
constexpr int n[2][2] = {}; constexpr int a = *(&n[0][1] + 1);  // error
constexpr Point p[1] = {}; constexpr const int* a = &p[1].x;  // error: clang-16 clang-19 clang-22
constexpr int n = 1; constexpr int a = (&n)[1];  // error
constexpr char c = "ab"[2];
constexpr char c = "ab"[3];  // error
extern int n[]; constexpr int* p = n;
extern int n[]; constexpr int* p = n + 1;  // error: clang-16 clang-19 clang-22; missed
constexpr int* p = nullptr; constexpr int a = *p;  // error
constexpr int* p = nullptr; constexpr int* a = p + 0;
constexpr int* p = nullptr; constexpr int* a = p + 1;  // error
constexpr int* p = nullptr; constexpr int* a = &*p;  // error: clang-22
constexpr int* p = nullptr; constexpr int& a = *p;  // error
constexpr Point* p = nullptr; constexpr int* a = &p->y;  // error: clang-22 gcc-12; missed: gcc-12
struct S { static constexpr int f() { return 1; } }; constexpr S* p = nullptr; constexpr int a = p->f();
struct S { constexpr int f() { return 1; } }; constexpr S* p = nullptr; constexpr int a = p->f();  // error: clang-16 clang-19 clang-22
int a, b; constexpr bool c = &a < &b;  // error
int a, b; constexpr bool c = &a == &b;
int a, b; constexpr bool c = &a + 1 == &b;  // error
int a, b; constexpr long c = &a - &b;  // error
int a; constexpr int* n = nullptr; constexpr bool c = &a > n;  // error: clang-16 clang-19 clang-22
Point p; constexpr bool c = &p.x < &p.y;
Point p; constexpr int c = &p.x < &p.y ? 1 : throw 0;
Point p; constexpr int c = &p.x > &p.y ? 1 : throw 0;  // error
Point p; constexpr int c = &p.x + 1 == &p.y ? 1 : 2;
Point p; constexpr long c = &p.y - &p.x;  // error: clang-16 clang-19 clang-22
Point p; constexpr int c = (void*)&p == (void*)&p.x ? 1 : throw 0;
union U { int a, b; } u; constexpr int c = &u.a == &u.b ? 1 : throw 0;
struct B {}; struct S : B { int n; } s; constexpr int c = (void*)(B*)&s == (void*)&s.n ? 1 : throw 0;
int n[2][2]; constexpr int c = &n[0][0] < &n[1][0] ? 1 : throw 0;
int n[2][2]; constexpr long c = &n[1][0] - &n[0][0];  // error: clang-16 clang-19 clang-22
constexpr bool c = "a" == "a";  // error: clang-16 clang-19 clang-22; missed
constexpr const char* s = "a"; constexpr int c = s == s ? 1 : throw 0;
constexpr int c = plain == twice ? throw 0 : 1;
constexpr long a = reinterpret_cast<long>(&global);  // error
constexpr long a = (long)&global;  // error; missed: gcc-12
constexpr int* a = (int*)4;  // error; missed: gcc-12
constexpr int* a = (int*)0;
constexpr int* a = reinterpret_cast<int*>(&global);  // error: clang-16 clang-19 clang-22
constexpr int a = reinterpret_cast<int>(1);  // error: clang-16 clang-19 clang-22
constexpr char* a = (char*)&global;  // error
constexpr char& a = (char&)global;  // error: clang-16 clang-19 clang-22; missed
constexpr void* v = &global; constexpr int* a = static_cast<int*>(v);  // error
constexpr void* v = &global; constexpr char* a = static_cast<char*>(v);  // error
constexpr void* v = nullptr; constexpr int* a = static_cast<int*>(v);  // error
constexpr int n = 1; constexpr const void* v = &n; constexpr int a = *static_cast<const int*>(v);  // error
constexpr int n = 1; constexpr int* a = const_cast<int*>(&n);
constexpr auto p = (void (*)())plain;  // error
constexpr int a = __builtin_bit_cast(int, 1.0f);
constexpr long a = __builtin_bit_cast(long, &global);  // error; missed
struct S { int a, b; }; constexpr int S::*m = &S::b; constexpr int a = S{1, 2}.*m;
struct S { int a; }; constexpr int S::*m = nullptr; constexpr int a = S{1}.*m;  // error
struct S { constexpr int f() const { return 1; } }; constexpr auto m = &S::f; constexpr int a = (S{}.*m)();
struct S { int f() const; }; constexpr auto m = &S::f; constexpr int a = (S{}.*m)();  // error
struct S {}; constexpr int (S::*m)() const = nullptr; constexpr int a = (S{}.*m)();  // error
struct B { int a; }; struct D : B { int b; }; constexpr int D::*m = &B::a; constexpr int a = 1 / (D{{1}, 2}.*m);
struct B { int a; }; struct D : B { int b; }; constexpr auto m = static_cast<int B::*>(&D::b); constexpr D d{{1}, 2}; constexpr int a = d.*m;  // error: gcc-12; missed
struct B { int a; }; struct D : B { int b; }; constexpr auto m = static_cast<int B::*>(&D::b); constexpr B b{1}; constexpr int a = b.*m;  // error; missed
struct B { int a; constexpr int f() const { return a; } }; struct D : B {}; constexpr int (D::*m)() const = &B::f; constexpr int a = 1 / (D{{1}}.*m)();
constexpr int a = &Point::x == &Point::y ? throw 0 : 1;
struct B {}; struct D : B {}; constexpr B b; constexpr const D* p = static_cast<const D*>(&b);  // error: clang-16 clang-19 clang-22
struct B {}; struct D : B {}; constexpr B b; constexpr const D& p = static_cast<const D&>(b);  // error: clang-16 clang-19 clang-22
struct B {}; struct D : B {}; constexpr D d; constexpr const B& b = d; constexpr const D& p = static_cast<const D&>(b);
struct B { int n; }; struct D : B { int m; }; constexpr D d[2] = {}; constexpr const B* p = d; constexpr int a = p[1].n;  // error
struct B {}; struct D : B {}; constexpr D d[1] = {}; constexpr const B* p = d + 1;  // error: clang-16 clang-19 clang-22
constexpr int f(int i) { switch (i) { case 0: return 1; default: return 1 / (i - 1); case 2: return 2; } } constexpr int a = f(1);  // error
constexpr int f(int i) { switch (i) { case 0: { case 1: return 1 / (i - 1); } } return 0; } constexpr int a = f(1);  // error; missed
constexpr int f(int i) { switch (i) { int n; case 0: n = 1; return n; } return 0; } constexpr int a = f(0);  // error: gcc-12; missed
constexpr int f(int i) { switch (i) case 0: return 1; throw 0; } constexpr int a = f(0);
constexpr int f(int i) { do { if (i == 2) continue; } while (--i); return 1 / i; } constexpr int a = f(3);  // error
constexpr int f() { int n[] = {1, 0}, r = 0; for (int i : n) r += 1 / i; return r; } constexpr int a = f();  // error
constexpr int f() { auto [x, y] = Point{1, 0}; return x / y; } constexpr int a = f();  // error
constexpr int f() { int n[] = {1, 0}; auto [x, y] = n; return x / y; } constexpr int a = f();  // error
constexpr int f(int i) { if (i) __builtin_unreachable(); return 0; } constexpr int a = f(1);  // error
constexpr int f(int i) { return ({ int n = i; n; }); } constexpr int a = f(1);
constexpr int f(int i) { return i ?: 2; } constexpr int a = 1 / f(0);
