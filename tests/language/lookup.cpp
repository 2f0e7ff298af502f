// Each assertion must be evaluated, and hold.
template <class, class> constexpr bool same = false;
template <class T> constexpr bool same<T, T> = true;

namespace scopes {
constexpr int n = 1;
namespace inner { constexpr int before = n; constexpr int n = 2; constexpr int after = n; }
static_assert(inner::before == 1 && inner::after == 2);
namespace a::inline v1 { constexpr int f() { return 1; } }
namespace { constexpr int hidden = 3; }
namespace alias = a;
static_assert(alias::f() == 1 && a::v1::f() == 1 && hidden == 3);
namespace b { constexpr int g(int) { return 1; } constexpr int k(long) { return 7; } }
namespace c { constexpr int g(char) { return 2; } }
namespace both { using b::g; using c::g; }
namespace listed { using b::k, c::g; }
static_assert(both::g(1) == 1 && both::g('a') == 2);
static_assert(listed::k(1) == 7 && listed::g(1) == 2);
constexpr int directed() { using namespace b; using namespace c; return g('a'); }
static_assert(directed() == 2);
constexpr int early(long) { return 1; }
constexpr int calls_early() { return early(1); }
constexpr int early(int) { return 2; }
static_assert(calls_early() == 1 && early(1) == 2);
namespace d { constexpr int declared(int = 4); }
constexpr int d::declared(int v) { return v; }
static_assert(d::declared() == 4);
enum class Colour : char { red = 1, green };
enum { first = 2, second = first * 2, third };
constexpr int colour() { using enum Colour; return int(green); }
static_assert(colour() == 2 && third == 5 && sizeof(Colour) == 1);
struct stat { int v; };
constexpr int stat(int) { return 6; }
static_assert(stat(1) == 6);
typedef struct { int v; } Unnamed;
typedef struct Tagged { int v; } Tagged;
static_assert(Unnamed{1}.v + Tagged{2}.v == 3);
extern "C" { constexpr int linked() { return 8; } }
static_assert(linked() == 8);
}

namespace arguments {
namespace lib { struct T {}; constexpr int size(T) { return 1; } enum E { e }; constexpr int size(E) { return 2; } }
constexpr int size(...) { return 0; }
static_assert(size(lib::T{}) == 1 && size(lib::e) == 2 && (size)(lib::T{}) == 0);
struct Friendly { int v; friend constexpr int peek(Friendly f) { return f.v; } friend constexpr int poke(Friendly); };
constexpr int poke(Friendly f) { return -f.v; }
static_assert(peek(Friendly{3}) == 3 && poke(Friendly{3}) == -3);
template <class T> constexpr int late(T t) { return found(t); }
namespace lib { constexpr int found(T) { return 9; } }
static_assert(late(lib::T{}) == 9);
}

namespace members {
struct Base { constexpr int f(int) const { return 1; } static constexpr int s = 4; using Int = int; constexpr Base(int v = 0) : v(v) {} int v; };
struct Hides : Base { constexpr int f(long) const { return 2; } };
struct Uses : Base { using Base::Base; using Base::f; constexpr int f(long) const { return 2; } Int get() const; };
static_assert(Hides{}.f(1) == 2 && Uses{}.f(1) == 1 && Hides{}.Base::f(1) == 1 && Uses::s == 4);
static_assert(Uses(5).v == 5);
struct Refs { constexpr int f() & { return 1; } constexpr int f() const& { return 2; } constexpr int f() && { return 3; } };
constexpr int refs() { Refs r; const Refs c; return r.f() * 100 + c.f() * 10 + Refs{}.f(); }
static_assert(refs() == 123);
struct Outer { struct Inner; static constexpr int k = 2; enum Mode : int; };
struct Outer::Inner { constexpr int f() const { return k; } };
static_assert(Outer::Inner{}.f() == 2);
struct Self { int v; constexpr int get(this const Self& self) { return self.v; } static constexpr int operator()(int x) { return x; } constexpr int operator[](int a, int b) const { return a * b; } };
static_assert(Self{2}.get() == 2 && Self{}(3) == 3 && Self{}[2, 3] == 6);
struct Anonymous { union { int i; char c; }; constexpr Anonymous(int v) : i(v) {} };
static_assert(Anonymous(3).i == 3);
struct Pointer { Base b; constexpr const Base* operator->() const { return &b; } constexpr explicit operator bool() const { return b.v; } };
static_assert(Pointer{4}->v == 4 && Pointer{1} && !Pointer{0});
}

namespace overloads {
constexpr int f(int) { return 1; }
constexpr int f(long) { return 2; }
constexpr int f(double) { return 3; }
constexpr int f(const char*) { return 4; }
constexpr int f(bool) { return 5; }
constexpr int f(const void*) { return 6; }
enum Small : short { small };
int object;
static_assert(f('a') == 1 && f(1L) == 2 && f(1.f) == 3 && f("a") == 4 && f(true) == 5 && f(&object) == 6 && f(small) == 1);
struct From { int v; constexpr From(int v) : v(v) {} explicit constexpr From(const char*) : v(-1) {} };
struct To { constexpr operator int() const { return 7; } };
constexpr int g(From f) { return f.v; }
constexpr int g(bool, int = 0) { return 0; }
static_assert(g(From{2}) == 2 && g("a") == 0 && g(3) == 0 && f(To{}) == 1 && To{} * 2 == 14);
constexpr int h(From f) { return f.v; }
static_assert(h({4}) == 4 && h('a') == 97);
struct Eq { int v; constexpr bool operator==(int o) const { return v == o; } };
struct Same { int a; char b; bool operator==(const Same&) const = default; };
static_assert(Eq{1} == 1 && 1 == Eq{1} && 2 != Eq{1} && Same{1, 2} == Same{1, 2} && Same{1, 2} != Same{1, 3});
enum class Flag { a = 1, b = 2 };
constexpr Flag operator|(Flag x, Flag y) { return Flag(int(x) | int(y)); }
static_assert(static_cast<int>(Flag::a | Flag::b) == 3 && Flag::a < Flag::b);
constexpr int (*chosen)(long) = f;
static_assert(chosen(0) == 2);
static_assert(same<decltype(1u + 1L), long> && same<decltype('a' + 'a'), int> && same<decltype(true ? 1 : 2.0), double>);
static_assert(same<decltype(object), int> && same<decltype((object)), int&> && same<decltype("a"), const char (&)[2]>);
}

namespace ambiguities {
using Int = int;
constexpr int a = 6, b = 2;
struct Pair { int x, y; constexpr Pair(int x, int y) : x(x), y(y) {} };
constexpr int declared() { Pair p(a, b); Int(c); c = 1; Int* q = &c; return p.x + p.y + *q; }
static_assert(declared() == 9);
static_assert((Int)-1 == -1);
static_assert((a) - 1 == 5 && (a) * b == 12 && (Int)(2.5) == 2 && unsigned(-1) > 0);
static_assert(1 + (Int)-1 * 3 == -2);
static_assert(sizeof(Int) + sizeof(a) + sizeof a == 12);
constexpr int thrown(int v) { return v ? v : throw 1; }
constexpr int assigned(int x, int y) { x > y ? x -= y : y -= x; return (x += 1, x + y); }
static_assert(thrown(1) == 1 && assigned(5, 2) == 6 && assigned(2, 5) == 6);
struct Options { int x = 1; int y = 2; };
constexpr int designated(Options o = {}) { return o.x + o.y; }
static_assert(designated() == 3 && designated({.y{5}}) == 6 && designated({.x = 0}) == 2);
constexpr int bound() { auto [x, y] = Options{3, 4}; int pair[] = {1, 2}; auto& [p, q] = pair; q = 5; return x + y + pair[1] + p; }
static_assert(bound() == 13);
constexpr int switched(int v) { switch (v) { case 1: case 2: { v += 1; } [[fallthrough]]; case 3: return v; default: break; } return -1; }
static_assert(switched(1) == 2 && switched(3) == 3 && switched(4) == -1);
static_assert(R"x(a"b)x"[1] == '"' && sizeof(u"é") == 4 && '\x41' == 'A' && 1'000 == 0x3e8 && 0b11 == 03);
static_assert([](this auto self, int n) -> int { return n ? n + self(n - 1) : 0; }(3) == 6);
static_assert([]<class T>() { return sizeof(T); }.template operator()<int>() == 4);
static_assert(decltype(a){} == 0 && auto(a) == 6 && static_cast<long long>(1) == 1);
}

namespace objects {
constexpr int anonymous() { union { int a; char b; }; b = 2; return b; }
constexpr int copied() { int pair[] = {1, 2}; auto [x, y] = pair; pair[0] = 5; return x + y; }
constexpr int (*generic)(int) = [](auto v) { return v + 1; };
static_assert(anonymous() == 2);
static_assert(copied() == 3);
static_assert(generic(1) == 2);
}
enum Wrapping { one = 1u, wrapped = one - 2 };
static_assert(wrapped == 4294967295u);
constexpr int direct() { constexpr const char* text("ab"); const int& one(1); return text[one]; }
struct Owner { static constexpr int peek(); };
class Secret { static constexpr int value = 3; friend constexpr int Owner::peek(); int field = 1; };
constexpr int Owner::peek() { return Secret::value + Secret{}.field; }
static_assert(direct() == 'b');
static_assert(Owner::peek() == 4);
struct Palette { using enum scopes::Colour; static constexpr auto chosen = green; };
static_assert(Palette::chosen == Palette::green && int(Palette::red) == 1);

namespace tagged { struct Yes { friend constexpr int describe(Yes) { return 1; } }; struct No {}; }
template <class T> concept Described = requires(T value) { describe(value); };
static_assert(Described<tagged::Yes> && !Described<tagged::No>);

namespace called_operators {
struct N {
    int n;
    constexpr bool operator==(int other) const { return n == other; }
    constexpr int operator()(int k) const { return n + k; }
    constexpr int operator[](int k) const { return n * k; }
    constexpr bool operator>(int other) const { return n > other; }
    constexpr N& operator+=(int k) { n += k; return *this; }
    constexpr bool differs(int k) const { return !operator==(k); }
    constexpr int both(int k) const { return operator()(k) * operator [] (k); }
    constexpr bool between(int k) const { return k > 0 && operator>(k); }
    constexpr int grown(int k) { operator+=(k); if (k) operator+=(1); else operator+=(2); return n; }
};
constexpr int operator-(N left, N right) { return left.n - right.n; }
static_assert(N{2}.differs(3));
static_assert(N{2}.both(3) == 30);
static_assert(N{2}.between(1));
static_assert(N{2}.grown(3) == 6);
static_assert(operator-(N{5}, N{3}) == 2);
}

namespace virtual_conversions {
struct A {
    constexpr virtual operator int() const { return 1; }
    virtual constexpr operator char() const { return 2; }
};
struct B : A { constexpr operator int() const override { return 3; } };
constexpr B b;
constexpr const A& a = b;
constexpr int as_int = a;
constexpr char as_char = a;
static_assert(as_int == 3 && as_char == 2);
}

namespace related_classes {
struct Base { int n = 1; constexpr operator int() { return 1; } };
struct Heir : Base { constexpr operator int() const { return 2; } };
constexpr int through_base(bool which) { Base base; Heir heir; (which ? heir : base).n = 5; return heir.n; }
constexpr int converted() { Heir heir; return heir; }
static_assert(through_base(true) == 5 && through_base(false) == 1);
static_assert(converted() == 2);
}
