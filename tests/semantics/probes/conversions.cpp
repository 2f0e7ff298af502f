// Conversions and casts that are called or checked where no name shows it.
#include "prelude.hpp"

struct S { int n; consteval operator int() const { return n; } }; int f() { return S{1}.operator int(); }
struct S { int n; consteval operator int() const { return n; } operator long() const; }; long f(S s) { return s.operator long(); }
struct S { int n; consteval operator const int*() const { return &n; } }; int f(S* s) { return *s->operator const int*(); }  // error
struct S { consteval int operator->*(int i) const { return i; } }; int f() { return S{}->*1; }
struct S { int n; }; constexpr int f(const S* s, int S::*m) { return s->*m; } constexpr S s{0}; constexpr int a = 1 / f(&s, &S::n);  // error
struct S { int n; consteval operator int() const { return n; } }; int f(int* p) { return p[S{1}]; }
struct B { constexpr virtual ~B() {} }; struct D : B { int n = 1; }; constexpr int f() { D d; B* b = &d; return dynamic_cast<D*>(b)->n; } constexpr int a = f();  // error: gcc-12; missed
struct B { constexpr virtual ~B() {} }; struct D : B { int n = 1; }; constexpr int f() { B b; return dynamic_cast<D*>(&b)->n; } constexpr int a = f();  // error
struct A { constexpr virtual ~A() {} }; struct B { constexpr virtual ~B() {} int n = 1; }; struct D : A, B {}; constexpr int f() { D d; A& a = d; return 1 / dynamic_cast<B&>(a).n; } constexpr int a = f();  // error: gcc-12; missed
struct B { constexpr virtual ~B() {} }; struct D : private B { constexpr B* b() { return this; } }; constexpr int f() { D d; return 1 / !dynamic_cast<D*>(d.b()); } constexpr int a = f();  // error: gcc-12; missed
struct B { constexpr virtual ~B() {} }; struct D : B {}; consteval bool is(B* b) { return dynamic_cast<D*>(b); } D d; bool a = is(&d);  // error; missed: gcc-12
struct B { constexpr virtual ~B() {} }; struct D : B {}; constexpr bool a = dynamic_cast<D*>((B*)nullptr);
constexpr int f() { int* p = new int[3]{1, 2}; int n = 1 / p[2]; delete[] p; return n; } constexpr int a = f();  // error
constexpr int f() { int* p = new int[3]{1, 2}; int n = 1 / p[1]; delete[] p; return n; } constexpr int a = f();
namespace n { template <int N> struct F { static constexpr int v = N; }; } int a = positive(n::F<0>::v);  // error
namespace n { template <int N> struct F { static constexpr int v = N; }; } int a = positive(n::F<1 + 1>::v);
namespace n { int b; } int f(int i) { return id(1) + (n::b < 1 > ::global); }  // error: clang-22; missed
struct E {}; constexpr int a = 1 / noexcept(E());
struct T { T(); }; struct E { T t; }; struct W { E e; W() = default; }; constexpr int a = 1 / noexcept(W());  // error
struct T { ~T(); }; T&& get() noexcept; constexpr int a = 1 / noexcept(get().~T());
struct T { ~T() noexcept(false); }; T&& get() noexcept; constexpr int a = 1 / !noexcept(get().~T());
template <bool B> using F = int (*)() noexcept(B); constexpr int a = 1 / noexcept(F<true>()());
template <class T> struct U; template <> struct U<int> { using type = int; }; template <class T> concept C = requires { typename U<T>::type; }; constexpr int a = 1 / C<long>;  // error
template <class T> struct U; template <> struct U<int> { using type = int; }; template <class T> concept C = requires { typename U<T>::type; }; constexpr int a = 1 / C<int>;
struct S { bool b; constexpr inline operator bool() const { return b; } }; int a = positive(S{false});  // error
struct S { bool b; inline consteval explicit operator bool() const { return b; } }; bool f(S s) { return bool(s); }  // error
struct S { constexpr virtual operator int() const { return 0; } }; int a = positive(S());  // error; missed
struct S { constexpr inline __attribute__((always_inline)) operator int() const { return 0; } }; int a = positive(S());  // error
struct S { int n; explicit inline constexpr S(int i) : n(i) {} inline constexpr ~S() {} }; int a = positive(S(0).n);  // error
