// What a constant expression may read, modify, call and point to.
#include "prelude.hpp"

constexpr int a = global;  // error
const int n = 1; constexpr int a = n;
const double d = 1; constexpr double a = d;  // error
const volatile int n = 1; constexpr int a = n;  // error
constexpr volatile int n = 1; constexpr int a = n;  // error
constexpr int n = 1; constexpr int a = const_cast<const volatile int&>(n);  // error
constexpr int f() { volatile int n = 1; return const_cast<int&>(n); } constexpr int a = f();  // error: clang-16 clang-19 clang-22
template <class T> constexpr int f() { volatile T n = 1; return n; } constexpr int a = f<int>();  // error
template <class T> constexpr int f() { volatile T n = 1; n = 2; return 0; } constexpr int a = f<int>();  // error: clang-16 clang-19 clang-22
constexpr int f() { volatile int n = 1; return 0; } constexpr int a = f();
struct S { volatile int v; int w; }; constexpr int f(const S& s) { return s.v; } constexpr int a = f({1, 2});  // error
const int n = plain(1); constexpr int a = n;  // error
extern const int n; constexpr int a = n;  // error
extern const int n; constexpr int a = n; const int n = 1;  // error
extern const int n; const int n = 1; constexpr int a = n;
extern const int n; constexpr int f() { return n; } const int n = 1; constexpr int a = f();
struct S { static const int n; }; constexpr int a = S::n; const int S::n = 1;  // error
struct S { static const int n; }; const int S::n = 1; constexpr int a = S::n;
const int n[] = {1}; constexpr int a = n[0];  // error
const Point p = {1, 2}; constexpr int a = p.x;  // error
const char* const s = "a"; constexpr char c = s[0];  // error
const int& r = 1; constexpr int a = r;
int&& r = 1; constexpr int a = r;  // error
constexpr int&& r = 1; constexpr int a = r;  // error
constexpr const int& r = 1; constexpr int a = r;
constexpr const Point& r = Point{1, 2}; constexpr int a = r.y;  // error: gcc-12; missed
const Point& r = Point{1, 2}; constexpr int a = r.y;  // error: gcc-12; missed
struct S { int&& r; }; constexpr S s{1}; constexpr int a = s.r;  // error
struct S { const int& r; }; constexpr S s{1}; constexpr int a = s.r;
int& r = global; constexpr int* p = &r;
struct S { mutable int m; int n; }; constexpr S s{1, 2}; constexpr int a = s.m;  // error
struct S { mutable int m; int n; }; constexpr S s{1, 2}; constexpr int a = s.n;
struct S { mutable int m; }; constexpr S s{1}; constexpr S t = s;  // error
struct S { mutable int m; }; constexpr int f() { const S s{1}; s.m = 2; return s.m; } constexpr int a = f();  // error: gcc-12; missed
struct S { mutable int m; }; constexpr int f() { constexpr S s{1}; return s.m; } constexpr int a = f();  // error: gcc-12; missed
union U { mutable int m; int n; }; constexpr U u{1}; constexpr U v = u;  // error
struct E {}; E e; constexpr E f = e;
struct E {}; consteval int f(E) { return 1; } int g(E e) { return f(e); }
decltype(nullptr) n; constexpr int* p = n;
constexpr int a = a;  // error
constexpr int a = a + 1;  // error
const int n = n; constexpr int a = n;  // error
struct S { int a, b; }; constexpr S s{1, s.a};
struct S { int a, b; }; constexpr S s{s.b, 1};  // error
constexpr int a[] = {1, 2}; constexpr int b[2] = {a[1], b[0]};
struct S { const S* p; }; constexpr S s{&s};
struct S { const S* p = this; }; constexpr S s;
struct S { const S* p = this; }; void f() { constexpr S s; }  // error
struct S { const S* p = this; }; void f() { static constexpr S s; }
struct S { const S* p; consteval S() : p(this) {} }; void f() { S s; }  // error
struct S { const S* p; consteval S() : p(this) {} }; S s;  // error: clang-16 clang-19 clang-22/20; missed
struct S { const S* p; consteval S() : p(this) {} }; constexpr S s;  // error: clang-16 clang-19 clang-22/20; missed
struct S { const S* p; consteval S() : p(this) {} }; void f() { S(); }  // error
constexpr int a = (global = 1);  // error
constexpr int a = (global, 1);
constexpr int a = ((void)global, 1);
constexpr int a = true ? 1 : global;
constexpr bool a = false && global;
constexpr int a = 0 * global;  // error
constexpr int a = sizeof(global++);
constexpr int f(int& r) { return ++r; } constexpr int a = f(global);  // error
constexpr int f() { const int n = 1; const_cast<int&>(n) = 2; return n; } constexpr int a = f();  // error
constexpr int f() { int n = 1; const int& r = n; const_cast<int&>(r) = 2; return n; } constexpr int a = f();
struct S { int n; constexpr S() : n(0) { n = 1; } }; constexpr int f() { const S s; return s.n; } constexpr int a = f();
struct S { int n; constexpr S() : n(0) { n = 1; } }; constexpr int f() { const S s; return const_cast<S&>(s).n = 2; } constexpr int a = f();  // error
struct S { const int n; }; constexpr int f() { S s{1}; return const_cast<int&>(s.n) = 2; } constexpr int a = f();  // error
constexpr int f(const char* s) { return const_cast<char*>(s)[0] = 1; } constexpr int a = f("a");  // error
constexpr int f(int&& r) { return ++r; } constexpr int a = f(1);
constexpr int a = plain(1);  // error
constexpr int f(int); constexpr int a = f(1);  // error
constexpr int f(int); constexpr int a = f(1); constexpr int f(int i) { return i; }  // error
constexpr int f(int); constexpr int g() { return f(1); } constexpr int f(int i) { return i; } constexpr int a = g();
struct S { static constexpr int f() { return 1; } static constexpr int n = f(); };  // error
struct S { static constexpr int f() { return 1; } static_assert(f()); };  // error
struct S { static constexpr int f() { return 1; } int a[f()]; };  // error
struct S { static constexpr int f() { return 1; } int g() { constexpr int n = f(); return n; } };
struct S { int g() { constexpr int n = f(); return n; } static constexpr int f() { return 1; } };  // error
struct S { struct T { constexpr T(int) {} }; static constexpr T t{1}; };  // error
struct S { struct T { int n; }; static constexpr T t{1}; };
template <class> struct S { static constexpr int f() { return 1; } static constexpr int n = f(); }; constexpr int a = S<int>::n;
template <class T> constexpr int f(T); constexpr int a = f(1);  // error
template <class T> constexpr int f(T); constexpr int a = f(1); template <class T> constexpr int f(T) { return 1; }  // error
constexpr int f(int i) { if (i) { constexpr int n = f(0); return n; } return 0; }  // error
template <class T> constexpr int f(T t) { return plain(t); } constexpr int a = f(1);  // error
constexpr int f(int i) { return i ? plain(i) : 0; } constexpr int a = f(0);
constexpr int (*p)(int) = plain; constexpr int a = p(1);  // error
constexpr int (*p)(int) = twice; constexpr int a = p(1) + (*p)(2) + (**twice)(3);
constexpr int (*p)(int) = nullptr; constexpr int a = p(1);  // error
int (*p)(int) = twice; constexpr int a = p(1);  // error
constexpr int (&r)(int) = twice; constexpr int a = r(1);
constexpr int f(int i) { return f(i + 1); } constexpr int a = f(0);  // error; missed
constexpr int f(int i) { return i ? f(i - 1) : 0; } constexpr int a = f(300);
constexpr int f(int i) { if (i) return 1; } constexpr int a = f(0);  // error
constexpr int f(int i, ...) { return i; } constexpr int a = f(1, 2, 3);
constexpr int f(int i, ...) { return i; } constexpr int a = f(1, global);  // error
constexpr int f(int i) { return i ? 1 : throw 0; } constexpr int a = f(0);  // error
constexpr int f(int i) { try { if (i) throw 1; } catch (...) {} return 0; } constexpr int a = f(1);  // error
constexpr int f(int i) { try { if (i) throw 1; } catch (...) {} return 0; } constexpr int a = f(0);
constexpr int f(int i) { if (i) asm(""); return 0; } constexpr int a = f(1);  // error
constexpr int f(int i) { if (i) asm(""); return 0; } constexpr int a = f(0);
void f() { int n; constexpr int* p = &n; }  // error
void f() { static int n; constexpr int* p = &n; }
void f() { constexpr int n = 1; constexpr const int* p = &n; }  // error
void f() { constexpr int n = 1; constexpr const int& r = n; }  // error
void f() { constexpr const int& r = 1; }  // error
void f() { static constexpr const int& r = 1; }
void f() { const int& r = 1; constexpr int n = r; }  // error
void f() { int n[2]; constexpr long d = &n[1] - &n[0]; }
void f() { int n, m; static_assert(&n != &m); }
void f() { constexpr int n = 1; const int& r = n; constexpr int m = r; }  // error
thread_local int t; constexpr int* p = &t;  // error
thread_local const int t = 1; constexpr int n = t;
constexpr int* p = &global + 1;
constexpr const int* f(const int& r) { return &r; } constexpr const int* p = f(1);  // error
constexpr const int& f(const int& r) { return r; } constexpr const int& p = f(1);  // error
constexpr const int& f(const int& r) { return r; } constexpr int p = f(1);
constinit int a = global;  // error
constinit int a = twice(1); constexpr int b = a;  // error
constinit const int a = 1; constexpr int b = a;
constinit thread_local int a = plain(1);  // error
constinit int* p = &global;
struct S { S(); }; constinit S s;  // error
struct S { constexpr S() {} ~S(); }; constinit S s;
struct S { int n; }; constinit S s;  // error: clang-16 clang-19 clang-22
struct S { int n; constexpr S() {} }; constinit S s;  // error
struct S { int n; constexpr S() {} }; constexpr S s;  // error
struct S { int n; constexpr S() {} }; void f() { constexpr S s; }  // error
struct S { int n; consteval S() {} }; void f() { S s; }  // error
struct S { int n; consteval S() {} }; S s;  // error
constexpr int f() { int n; return n; } constexpr int a = f();  // error
constexpr int f() { int n; n = 1; return n; } constexpr int a = f();
constexpr int f() { int n; return ++n; } constexpr int a = f();  // error
constexpr int f() { int n[2]; n[0] = 1; return n[1]; } constexpr int a = f();  // error
constexpr int f() { Point p; p.x = 1; Point q = p; return q.x; } constexpr int a = f();  // error: clang-16 clang-19 clang-22; missed
constexpr Point f() { Point p; p.x = 1; return p; } constexpr Point a = f();  // error: clang-16 clang-19 clang-22
template <int> struct T {}; T<global> t;  // error
template <int*> struct T {}; T<&global> t;
template <int&> struct T {}; T<global> t;
template <const char*> struct T {}; T<"a"> t;  // error; missed
template <Point> struct T {}; T<Point{1, global}> t;  // error
template <int N> int f(); int g(int i) { return f<i>(); }  // error
template <int N = global> struct T {}; T<> t;  // error
enum E { a = global };  // error
enum E { a = twice(1), b = a + 1 }; constexpr E e = b;
struct S { int n : global; };  // error
int a[global];  // error
void f(int n) { int a[n]; }
void f(int n) { static int a[n]; }  // error; missed
void f(int n) { switch (n) { case global:; } }  // error
void f(int n) { if constexpr (n) {} }  // error
void f() noexcept(global);  // error
struct S { explicit(global) S(int); };  // error
alignas(global) int a;  // error
struct alignas(plain(1)) S {};  // error; missed
template <class T> requires(plain(sizeof(T)) > 0) void f(T); void g() { f(1); }  // error; missed
template <class T> constexpr int v = plain(sizeof(T)); int a = v<int>;  // error
template <class T> constexpr int v = plain(sizeof(T));
template <class T> struct S { static constexpr int n = plain(sizeof(T)); }; S<int> s;
template <class T> struct S { static constexpr int n = plain(sizeof(T)); }; int a = S<int>::n;  // error
struct S { static const int n = plain(1); };  // error
struct S { static inline const int n = plain(1); };
constexpr int f() { return __builtin_is_constant_evaluated() ? 1 : global; } constexpr int a = f();
const int n = __builtin_is_constant_evaluated() ? global : 1; constexpr int a = n;  // error
const int n = __builtin_is_constant_evaluated() ? 1 : global; constexpr int a = n;
constexpr int f() { return __builtin_constant_p(global) ? 1 : 2; } constexpr int a = f();
constexpr int a = __builtin_constant_p(1) ? 1 : global;
constexpr int a = (1 < 2 ? 1 : throw 0), b = (0 ? 0 : 1 ? 1 : throw 0);
constexpr const int& r = Point{1, 2}.y; constexpr int a = r;  // error
constexpr const Point make() { return {1, 2}; } constexpr const int& r = make().y; constexpr int a = r;
struct B { int n; }; struct D : B {}; constexpr const B& r = D{}; constexpr int a = r.n;  // error: gcc-12; missed
