// Immediate invocations, names of immediate functions, and what may be declared consteval (P1073).
#include "prelude.hpp"

int f(int i) { return id(i); }  // error
constexpr int f(int i) { return id(i); }  // error
consteval int f(int i) { return id(i); }
int f() { return id(id(1)) + id(twice(2)); }
int f() { return positive(0); }  // error
int f() { return false ? positive(0) : 1; }  // error
int f() { return id(false ? positive(0) : 1); }  // error: gcc-12
int f() { if (false) return id(global); return 0; }  // error
int f(int i) { if constexpr (false) return id(i); return 0; }  // error
consteval int f() { return positive(0); }
consteval int f(int i) { constexpr int n = id(i); return n; }  // error
consteval int f(int i) { static_assert(positive(0)); return i; }  // error
consteval int f(int i) { struct S { int g(int j) { return id(j); } }; return i; }  // error: gcc-12
consteval void f() {} void g() { f(); }
consteval void f(int) {} void g() { f(global); }  // error
int a = id(global);  // error
constexpr int a = false ? positive(0) : 1;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
int a = false ? positive(0) : 1;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
const int a = false ? id(global) : 1;  // error: clang-16 clang-19/20 clang-22/20 gcc-12
static_assert(true || id(global));  // error: gcc-12
int f(int i) { return sizeof(id(i)); }
int f(int i) { decltype(id(i)) n = 0; return n; }
int f(int i) { return noexcept(id(i)); }
int f(int i) { return requires { id(i); }; }
using T = decltype(&id); constexpr int a = sizeof(&id);
template <int> struct T {}; int f(int i) { return sizeof(T<id(i)>); }  // error
template <int> struct T {}; using U = decltype(T<positive(0)>());  // error
template <class T> concept C = requires(T t) { id(t); }; static_assert(C<int>);
template <int N> concept C = requires { typename decltype([] { return N; }())::x; } || id(N) > 0; static_assert(id(1));
int f(int i) { int a[id(i)]; return 0; }  // error: clang-19 clang-22 gcc-12
int* f(int i) { return new int[id(i)]; }  // error
void f(int i) { throw id(i); }  // error
void f(int i) { for (int n = id(i);;) {} }  // error
void f(int i) { switch (id(i)) {} }  // error
void f(int i) { while (id(i)) {} }  // error
void f(int i) { static int n = id(i); }  // error
void f(int i) { auto [x, y] = Point{id(i), 1}; }  // error
void f() { auto [x, y] = Point{1, 1}; id(x); }  // error
void f() { const auto [x, y] = Point{1, 1}; id(x); }  // error
void f() try {} catch (int i) { id(i); }  // error
void f() { const int n = id(1); id(n); }
void f(int i) { const int n = i; id(n); }  // error
void f(int i) { (id)(i); }  // error
void f() { (id)(1); }
void f() { (&id)(1); }  // error: gcc-12; missed
void f() { (*id)(1); }  // error
void f() { (0, id)(1); }  // error; missed: gcc-12
void f() { id; }  // error: clang-16 clang-19 clang-22
void f() { (void)id; }  // error: clang-16 clang-19 clang-22
void f() { (void)&id; }  // error: clang-16 clang-19 clang-22
auto p = id;  // error
auto p = &id;  // error
auto& r = id;  // error
constexpr auto p = id;  // error
constexpr auto& r = id;  // error
void f() { auto p = id; }  // error
void f() { constexpr auto p = id; }  // error
auto f() { return id; }  // error
constexpr bool b = id != nullptr;  // error: clang-16 clang-19/20 clang-22/20
bool b = &id == &id;  // error: clang-16 clang-19/20 clang-22/20
void f() { bool b = &id == &id; }  // error: clang-16 clang-19 clang-22
struct S { int (*p)(int); }; S s{id};  // error
struct S { int (*p)(int) = id; };
struct S { int (*p)(int) = id; }; S s;  // error; missed: clang-19
template <auto> struct T {}; T<id> t;  // error: clang-16 clang-19 clang-22
template <int (&)(int)> struct T {}; T<id> t;  // error: clang-16 clang-19 clang-22
template <int (*F)(int)> int f() { return F(1); } int a = f<id>();  // error; missed: gcc-12
consteval int call(int (*p)(int)) { return p(1); } int f() { return call(id); }
constexpr int call(int (*p)(int)) { return p(1); } int f() { return call(id); }  // error
constexpr int call(int (*p)(int)) { return p(1); } int f() { return id(call(id)); }
constexpr int call(int (*p)(int)) { return p(1); } constexpr int a = call(id);  // error: clang-16 clang-19/20 clang-22/20
constexpr int call(int (*p)(int)) { return p(1); } int a = call(id);  // error: clang-16 clang-19/20 clang-22/20
constexpr int call(int (*p)(int)) { return p(1); } static_assert(call(id));
constexpr int call(int (*p)(int)) { return p(1); } void f() { const int a = call(id); }  // error: clang-16 clang-19/20 clang-22/20
consteval auto f() { return id; } int g() { return f()(1); }  // error
consteval auto f() { return id; } constexpr int a = f()(1);  // error: clang-16 clang-19/20 clang-22/20 gcc-12
consteval auto f() { return id; } static_assert(f()(1));  // error: gcc-12
consteval auto f() { return twice; } int g(int i) { return f()(i); }
consteval int f() { auto p = id; return p(1); } int a = f();
consteval int f() { constexpr auto p = id; return p(1); }  // error
struct S { consteval int f() const { return 1; } }; auto m = &S::f;  // error
struct S { consteval int f() const { return 1; } }; constexpr auto m = &S::f;  // error
struct S { consteval int f() const { return 1; } }; consteval int g() { return (S{}.*&S::f)(); } int a = g();
struct S { consteval int f() const { return 1; } }; consteval auto g() { return &S::f; } void h() { g(); }  // error
struct S { static consteval int f() { return 1; } }; void g(S s) { auto p = s.f; }  // error: gcc-12
Checked c = 1; Checked d(2); Checked e{3};
Checked c = global;  // error
void f(int i) { Checked c{i}; }  // error
void f(int i) { (void)static_cast<Checked>(i); }  // error
void f(int i) { (void)(Checked)i; }  // error
Checked f(int i) { return i; }  // error
Checked f(int i) { return {i}; }  // error
void take(Checked); void f(int i) { take(i); }  // error
void take(const Checked&); void f() { take(1); }
void f(int i) { new Checked(i); }  // error
void f() { new Checked(1); }  // error: gcc-12; missed
void f(int i) { Checked c[] = {1, i}; }  // error
void f(Checked c, int i) { c = i; }  // error
void f(Checked c) { Checked d = c; d = 2; }
void f(Checked c, bool b, int i) { b ? c : i; }  // error
struct S { Checked c; S(int i) : c(i) {} };  // error
struct S { Checked c; S() : c(1) {} };  // error: gcc-12; missed
struct S : Checked { S(int i) : Checked(i) {} };  // error
struct S : Checked { S() : Checked(1) {} };  // error: gcc-12; missed
struct S : Checked { consteval S(int i) : Checked(i) {} }; S s(1);
struct S : Checked { using Checked::Checked; }; void f(int i) { S s(i); }  // error
struct S : Checked { using Checked::Checked; }; void f() { S s(1); }  // error: gcc-12; missed
struct S { consteval S(int) {} S(int i, int) : S(i) {} };  // error
struct S { consteval S(int) {} S() : S(1) {} };  // error: gcc-12; missed
struct S { Checked c; }; void f(int i) { S s{i}; }  // error
struct S { int n; consteval S() : n(positive(0)) {} }; void f() { S s[2]; }  // error
struct S { int n = 1; consteval S() = default; }; void f() { S s; S t{}; new S; }  // error: gcc-12; missed
struct S { int n = global; consteval S() = default; }; void f() { S s; }  // error; missed: gcc-12
struct S { int n; consteval S() = default; }; void f() { S s; }  // error: clang-16 clang-19 clang-22
struct S { int n; consteval S() = default; }; void f() { S s{}; }
struct S { int n = 1; S() = default; consteval S(const S&) = default; }; void f(S s) { S t = s; }  // error: clang-16 clang-19 clang-22
struct S { int n = 1; S() = default; consteval S(const S& s) : n(s.n) {} }; void take(S); void f(S s) { take(s); }  // error
struct S { int n = 1; S() = default; consteval S(const S& s) : n(s.n) {} }; S f() { S s; return s; }  // error
struct S { int n = 1; S() = default; consteval S(const S& s) : n(s.n) {} }; constexpr S s; S f() { return s; }
struct S { int n = 1; S() = default; consteval S(const S& s) : n(s.n) {} }; void f(S s) { [s] {}; }  // error
struct S { int n = 1; S() = default; consteval S(const S& s) : n(s.n) {} }; void f(S s) { throw s; }  // error
struct S { int n; consteval S& operator=(const S&) = default; }; void f(S a, S b) { a = b; }  // error: clang-16 clang-19 clang-22
struct S { int n; consteval operator int() const { return n; } }; int f(S s) { return s; }  // error
struct S { int n; consteval operator int() const { return n; } }; int f() { return S{1} + 1; }
struct S { int n; consteval operator int() const { return n; } }; int f(S s) { return s + 1; }  // error
struct S { int n; consteval operator int() const { return n; } }; int f(S s) { return s.operator int(); }  // error
struct S { int n; consteval operator int() const { return n; } }; void f(S s) { switch (s) {} }  // error
struct S { int n; consteval explicit operator bool() const { return n; } }; void f(S s) { if (s) {} }  // error
struct S { int n; template <class T> consteval operator T() const { return n; } }; long f(S s) { return s; }  // error
struct S { int n; consteval int operator+(int i) const { return n + i; } }; int f(int i) { return S{1} + i; }  // error
struct S { int n; consteval int operator-() const { return n; } }; int f(S s) { return -s; }  // error
struct S { consteval int operator[](int i) const { return i; } }; int f(int i) { return S{}[i]; }  // error
struct S { consteval int operator()(int i) const { return i; } }; int f(S s) { return s(1); }
struct S { consteval int operator()(int i) const { return i; } }; int f(S s, int i) { return s(i); }  // error
struct S { int n; consteval const S* operator->() const { return this; } }; int f(S s) { return s->n; }  // error
struct S { int n; consteval S& operator++() { ++n; return *this; } }; void f(S s) { ++s; }  // error
struct S { int n; friend consteval bool operator==(S a, S b) { return a.n == b.n; } }; bool f(S s) { return s != S{1}; }  // error
struct S { int n; consteval bool operator==(const S&) const = default; }; bool f(S s) { return s == s; }  // error
enum E { e }; consteval E operator|(E a, E) { return a; } E f(E a) { return a | e; }  // error
consteval int operator""_n(unsigned long long i) { return positive(i); } int a = 0_n;  // error
consteval int operator""_m(unsigned long long i) { return positive(i); } int a = 1_m;
consteval int operator""_s(const char* s, unsigned long n) { return s[n + 1]; } int a = "a"_s;  // error
template <char... C> consteval int operator""_t() { return positive(sizeof...(C) - 1); } int a = 1_t;  // error
struct R { int n[1]; consteval const int* begin() const { return n; } consteval const int* end() const { return n + 1; } }; void f(R r) { for (int i : r) {} }  // error
struct B { consteval virtual int f() const { return 1; } }; int g(const B& b) { return b.f(); }  // error: clang-16 clang-19 clang-22
struct B { consteval virtual int f() const { return 0; } }; struct D : B { consteval int f() const { return 1; } }; constexpr D d; constexpr const B& b = d; int a = positive(b.f());
int f(int i = id(1)); int a = f();
int f(int i = id(global));  // error: gcc-12
int f(int i = id(global)); int a = f();  // error
int f(int i = id(global)); int a = f(1);  // error: gcc-12
int f(int i = positive(0)); int a = f();  // error
consteval int f(int i = id(global)) { return i; } int a = f(1);
consteval int f(int i = global) { return i; } int a = f();  // error
consteval int f(int (*p)(int) = id) { return p(1); } int a = f();  // error: clang-16; missed
constexpr int f(int (*p)(int) = id) { return p(1); }
constexpr int f(int (*p)(int) = id) { return p(1); } int g() { return f(); }  // error
constexpr int f(int (*p)(int) = id) { return p(1); } consteval int g() { return f(); }
void f(Checked c = global); void g() { f(); }  // error: clang-19 clang-22 gcc-12
struct S { void f(int i = id(global)); };  // error: gcc-12
template <class T> void f(T t = id(global)); void g() { f(1); }  // error: gcc-12; missed
template <class T> void f(T t = id(global)); void g() { f<int>(); }  // error
auto l = [](int i = id(global)) { return i; };  // error: gcc-12; missed
struct S { int n = id(1); }; S s;
struct S { int n = id(global); };  // error: gcc-12
struct S { int n = id(global); }; S s;  // error
struct S { int n = id(global); S() {} };  // error
struct S { int n = id(global); S() : n(1) {} };  // error: gcc-12
struct S { int a; int b = id(a); }; S s{1};  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; void f() { S s{1}; }  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; void f(int i) { S s{i}; }  // error: clang-19 clang-22 gcc-12; crashes: clang-16
struct S { int a; int b = id(a); }; void f(int i) { S s{i, 2}; }  // error: gcc-12
struct S { int a; int b = id(1); }; void f(int i) { S s{i}; }
struct S { int a = 1; int b = id(a); }; void f() { S s; }  // error: clang-16 gcc-12
struct S { int a = 1; int b = id(a); consteval S() {} }; void f() { S s; }  // error: clang-16 gcc-12; missed: clang-16
struct S { int a = 1; int b = id(a); constexpr S() {} };  // error
struct S { static inline int n = id(global); };  // error
struct S { static int n; }; int S::n = id(global);  // error
consteval int f(); int a = f();  // error
consteval int f(); int a = f(); consteval int f() { return 1; }  // error
consteval int f(); int g() { return f(); } consteval int f() { return 1; }  // error
consteval int f(); consteval int g() { return f(); } consteval int f() { return 1; } int a = g();
struct S { int g() { return f(); } static consteval int f() { return 1; } };  // error
struct S { static consteval int f() { return 1; } int n = f(); void g(int = f()); };  // error: gcc-12; missed
struct S { static consteval int f() { return 1; } static constexpr int n = f(); };  // error
struct S { friend consteval int f(S, int i) { return i; } }; int g(int i) { return f(S{}, i); }  // error
consteval int f(int i) { return i ? f(i - 1) : 0; } int a = f(3);
consteval int f(int i) { return plain(i); } int a = f(1);  // error
template <class T> consteval T f(T t) { return t; } int g(int i) { return f(i); }  // error
template <class T> consteval T f(T t) { return t; } template <> int f(int i) { return i; } int g(int i) { return f(i); }
template <class T> T f(T t) { return t; } template <> consteval int f(int i) { return i; } int g(int i) { return f(i); }  // error
template <class T> consteval T f(T t) { return t; } auto p = f<int>;  // error
template <class T> consteval T f(T t) { return t; } int (*p)(int) = f;  // error
template <class T> int f(T t) { return id(t); }
template <class T> int f(T t) { return id(t); } int a = f(1);  // error
template <class T> int f(T t) { return id(t); } template int f(int);  // error
template <class T> int f(int i) { return id(i); }  // error
template <class T> int f() { return positive(0); }  // error
template <class T> int f() { return id(global); }  // error
template <int N> int f() { return positive(N); } int a = f<0>();  // error
template <class... T> int f(T... t) { return (id(t) + ... + 0); } int a = f();
template <class... T> int f(T... t) { return (id(t) + ... + 0); } int a = f(1);  // error
template <class T> int f(T t) { if constexpr (sizeof(T) == 1) return id(t); return 0; } int a = f(1);
template <class T> struct S { int f(T t) { return id(t); } }; S<int> s;
template <class T> struct S { int f(T t) { return id(t); } }; template struct S<int>;  // error
template <class T> struct S { virtual int f(T t) { return id(t); } }; S<int> s;  // error
template <class T> struct S { T t; ~S() { id(t); } }; void f() { S<int> s; }  // error
template <class T> struct S { T t; constexpr ~S() { id(t); } }; void f() { S<int> s{1}; }  // error: clang-16 clang-22 gcc-12
template <class T> struct S { consteval S(T) {} }; void f(int i) { S s(i); }  // error
template <int N> int v = positive(N); int a = v<0>;  // error
int f(auto i) { return id(i); } int a = f(1);  // error
consteval int f(); int f();  // error
int f(); consteval int f();  // error
constexpr int f(); consteval int f() { return 1; }  // error
consteval int f(); consteval int f() { return 1; }
struct S { consteval int f(); }; int S::f() { return 1; }  // error
struct S { consteval S(); }; S::S() = default;  // error
struct S { friend consteval int f(); }; int f();  // error; missed
template <class T> consteval int f(T); template <class T> int f(T) { return 1; }  // error
consteval int f() { return 1; } void g() { int f(); }  // error: clang-16 clang-19 clang-22; missed
consteval constexpr int f();  // error
consteval consteval int f();  // error: gcc-12; missed
consteval int n = 1;  // error
void f() { consteval int n = 1; }  // error
struct S { consteval int n; };  // error
struct S { static consteval int n = 1; };  // error
void f(consteval int n);  // error
consteval struct S {};  // error
consteval enum E {};  // error
consteval typedef int T;  // error
consteval int (*p)();  // error
struct S { consteval ~S() {} };  // error
struct S { consteval void* operator new(unsigned long); };  // error
struct S { consteval void operator delete[](void*); };  // error
template <class T> consteval int f(T) { return 1; } template consteval int f(int);  // error
auto l = []() consteval constexpr {};  // error
struct B { virtual int f(); }; struct D : B { consteval int f() { return 1; } };  // error
struct B { consteval virtual int f() { return 1; } }; struct D : B { int f(); };  // error
struct B { consteval virtual int f() { return 1; } }; struct D : B { constexpr int f() { return 1; } };  // error
struct B { consteval virtual int f() { return 1; } }; struct D : B { int f(int); };
struct B { virtual int f(); }; template <class T> struct D : T { consteval int f() { return 1; } }; D<B> d;  // error
static inline consteval int f() { return 1; } extern "C" consteval int c_function() { return 1; }
consteval int f() = delete;
