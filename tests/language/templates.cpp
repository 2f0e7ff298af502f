// Each assertion must be evaluated, and hold.
template <class, class> constexpr bool same = false;
template <class T> constexpr bool same<T, T> = true;
template <class...> using void_t = void;
template <class T> T&& declval();
template <bool, class T = void> struct enable_if {};
template <class T> struct enable_if<true, T> { using type = T; };
template <class... T> struct list { static constexpr auto size = sizeof...(T); };
template <int N> struct number { static constexpr int value = N; constexpr operator int() const { return N; } };

namespace specializations {
template <class T> struct kind { static constexpr int value = 0; };
template <class T> struct kind<T*> { static constexpr int value = 1; };
template <class T> struct kind<const T*> { static constexpr int value = 2; };
template <class T, unsigned long N> struct kind<T[N]> { static constexpr int value = N; };
template <class R, class... A> struct kind<R(A...)> { static constexpr int value = 10 + sizeof...(A); };
template <class T, class C> struct kind<T C::*> { static constexpr int value = 20; };
template <class R, class C, class... A> struct kind<R (C::*)(A...) const> { static constexpr int value = 21; };
template <template <class...> class L, class... T> struct kind<L<T...>> { static constexpr int value = 30 + sizeof...(T); };
template <> struct kind<char> { static constexpr int value = 4; };
struct S { int m; int f() const; };
static_assert(kind<int>::value == 0);
static_assert(kind<int*>::value == 1);
static_assert(kind<const int*>::value == 2);
static_assert(kind<int[7]>::value == 7);
static_assert(kind<int(char, long)>::value == 12);
static_assert(kind<decltype(&S::m)>::value == 20);
static_assert(kind<decltype(&S::f)>::value == 21);
static_assert(kind<list<int, int>>::value == 32);
static_assert(kind<char>::value == 4);
template <int N> struct factorial : number<N * factorial<N - 1>::value> {};
template <> struct factorial<0> : number<1> {};
static_assert(factorial<5>::value == 120);
static_assert(factorial<3>{} + 1 == 7);
template <class T> constexpr int which(T) { return 0; }
template <> constexpr int which(char) { return 1; }
template <> constexpr int which<long>(long) { return 2; }
static_assert(which(1) == 0 && which('a') == 1 && which(1L) == 2);
template <class T> struct box { constexpr int get() const; template <class U> constexpr int both(U) const; static const int n; };
template <class T> constexpr int box<T>::get() const { return sizeof(T); }
template <> constexpr int box<char>::get() const { return 9; }
template <class V> template <class W> constexpr int box<V>::both(W) const { return sizeof(V) + sizeof(W); }
static_assert(box<int>{}.get() == 4);
static_assert(box<char>{}.get() == 9);
static_assert(box<int>{}.both('a') == 5);
}

namespace substitution {
template <class T, class = void> constexpr bool has_size = false;
template <class T> constexpr bool has_size<T, void_t<decltype(declval<T>().size())>> = true;
struct Sized { int size() const; using type = int; };
struct Bare {};
static_assert(has_size<Sized> && !has_size<Bare> && !has_size<int>);
template <class T> constexpr auto pick(T, int) -> typename T::type { return 1; }
template <class T> constexpr int pick(T, ...) { return 2; }
static_assert(pick(Sized{}, 0) == 1 && pick(Bare{}, 0) == 2);
template <class T, typename enable_if<sizeof(T) == 1, int>::type = 0> constexpr int width(T) { return 1; }
template <class T, typename enable_if<(sizeof(T) > 1), int>::type = 0> constexpr int width(T) { return 2; }
static_assert(width('a') == 1 && width(1) == 2);
class Private { int size() const; };
static_assert(!has_size<Private>);
}

namespace concepts {
template <class T> concept Small = sizeof(T) <= 4;
template <class T> concept Tiny = Small<T> && sizeof(T) == 1;
template <class T, class U> concept Same = same<T, U>;
template <class T> concept Adds = requires(T a) { { a + a } -> Same<T>; requires Small<T>; };
constexpr int rank(auto) { return 0; }
constexpr int rank(Small auto) { return 1; }
constexpr int rank(Tiny auto) { return 2; }
static_assert(rank(1.0) == 0);
static_assert(rank(1) == 1);
static_assert(rank('a') == 2);
static_assert(Adds<int> && !Adds<char> && !Adds<int*>);
template <class T> struct holder { constexpr int f() requires Small<T> { return 1; } constexpr int f() { return 2; } };
static_assert(holder<int>{}.f() == 1 && holder<long>{}.f() == 2);
template <class T> struct tag { static constexpr int value = 0; };
template <Small T> struct tag<T> { static constexpr int value = 1; };
template <Tiny T> struct tag<T> { static constexpr int value = 2; };
static_assert(tag<long>::value == 0 && tag<int>::value == 1);
static_assert(tag<char>::value == 2);
int safe() noexcept;
int risky();
static_assert(noexcept(safe() + 1) && !noexcept(risky()));
}

namespace packs {
template <class... T> constexpr int sum(T... v) { return (0 + ... + v); }
template <class... T> constexpr int minus(T... v) { return (v - ...); }
static_assert(sum() == 0 && sum(1, 2, 3) == 6 && minus(9, 4, 1) == 6);
template <class H, class... T> constexpr int count(H, T... rest) { if constexpr (sizeof...(T) == 0) return 1; else return 1 + count(rest...); }
static_assert(count(1, 'a', 2.0) == 3);
template <class... A, class... B> constexpr auto join(list<A...>, list<B...>) { return list<A..., B...>{}; }
static_assert(same<decltype(join(list<int>{}, list<char, long>{})), list<int, char, long>>);
template <class... F> struct overloaded : F... { using F::operator()...; };
constexpr overloaded visitor{[](int) { return 1; }, [](char) { return 2; }};
static_assert(visitor(1) == 1 && visitor('a') == 2);
template <int... N> constexpr int digits() { int r = 0; ((r = r * 10 + N), ...); return r; }
static_assert(digits<1, 2, 3>() == 123);
template <class... T> constexpr int captured(T... v) { return [... w = v] { return (w + ...); }() + [=] { return (v * ...); }(); }
static_assert(captured(2, 3) == 11);
template <class... T> constexpr int extended(T...) { return sizeof...(T); }
static_assert(extended<int>(1, 2, 3) == 3);
template <class... T> using pointers = list<T*...>;
template <class... T> constexpr int through_alias(pointers<T...>) { return sizeof...(T); }
static_assert(through_alias(list<int*, char*>{}) == 2);
static_assert([]<int... N>(list<number<N>...>) { return (N + ...); }(list<number<1>, number<2>>{}) == 3);
}

namespace ordering {
template <class T> constexpr int f(T) { return 0; }
template <class T> constexpr int f(T*) { return 1; }
template <class T> constexpr int f(list<T>) { return 2; }
template <class T, class... U> constexpr int f(T, T, U...) { return 3; }
constexpr int f(int) { return 4; }
struct Derived : list<int> {};
template <class T> constexpr int base(const list<T>&) { return sizeof(T); }
static_assert(f(1.0) == 0 && f("a") == 1 && f(list<int>{}) == 2 && f(1, 2) == 3 && f(1) == 4);
static_assert(base(Derived{}) == 4);
template <class T> constexpr int r(T&) { return 0; }
template <class T> constexpr int r(const T&) { return 1; }
template <class T> constexpr int r(T&&) { return 2; }
int plain;
const int fixed = 1;
static_assert(r(plain) == 0 && r(fixed) == 1 && r(1) == 2);
template <class T> constexpr int v(T) { return 0; }
template <class... T> constexpr int v(T...) { return 1; }
static_assert(v(1) == 0 && v(1, 2) == 1);
}

namespace values {
template <unsigned long N> struct text {
  char data[N]{};
  constexpr text(const char (&from)[N]) { for (unsigned long i = 0; i < N; ++i) data[i] = from[i]; }
};
template <text T> constexpr char first() { return T.data[0]; }
template <text T> struct named { static constexpr auto size = sizeof(T.data); };
template <text T> constexpr auto operator""_t() { return named<T>{}; }
static_assert(first<"hi">() == 'h' && named<"abc">::size == 4 && "ab"_t.size == 3);
static_assert(same<named<"a">, named<"a">> && !same<named<"a">, named<"b">>);
template <auto V> constexpr auto identity = V;
static_assert(same<decltype(identity<'a'>), const char> && identity<3> == 3);
constexpr int three() { return 3; }
template <int (*F)()> constexpr int call() { return F(); }
template <const int& R> constexpr int read() { return R; }
constexpr int five = 5;
static_assert(call<three>() == 3 && call<&three>() == 3 && read<five>() == 5);
static_assert(number<three()>::value == 3 && number<five>::value == 5 && number<(five > 2)>::value == 1);
struct P { int x, y; };
template <auto M> constexpr int get(P p) { return p.*M; }
static_assert(get<&P::y>({1, 2}) == 2);
template <P p> constexpr int area = p.x * p.y;
static_assert(area<P{2, 3}> == 6);
template <char... C> constexpr int operator""_n() { return sizeof...(C); }
static_assert(1234_n == 4);
}

namespace guides {
template <class A, class B> struct two { A a; B b; };
template <class T> struct one { T v; constexpr one(T t) : v(t) {} };
one(const char*) -> one<bool>;
static_assert(same<decltype(two{1, 'a'}), two<int, char>>);
static_assert(same<decltype(one(1L)), one<long>> && same<decltype(one("a")), one<bool>>);
template <class D> struct crtp { constexpr int twice() const { return 2 * static_cast<const D*>(this)->value; } };
struct user : crtp<user> { int value = 4; };
static_assert(user{}.twice() == 8);
constexpr int outer() { return 1; }
template <class T> struct with_outer { static constexpr int outer() { return 2; } };
template <class T> struct dependent : with_outer<T> { static constexpr int a() { return outer(); } constexpr int b() { return this->outer(); } };
static_assert(dependent<int>::a() == 1 && dependent<int>{}.b() == 2);
struct any { template <class T> constexpr operator T() const { return T(sizeof(T)); } };
constexpr long converted = any{};
static_assert(converted == 8);
}

namespace nesting {
template <class T> constexpr int takes(int v) { return T::size + v; }
template <class T> concept Destructible = requires(T t) { t.~T(); };
struct Pinned { ~Pinned() = delete; };
static_assert(takes<list<list<int, double>, list<short, long>>>(1) == 3);
static_assert(Destructible<int> && Destructible<list<>> && !Destructible<Pinned>);
struct Late { int v = 3; constexpr Late(); constexpr Late& operator=(const Late&); };
constexpr Late::Late() = default;
constexpr Late& Late::operator=(const Late&) = default;
static_assert((Late{} = Late{}).v == 3);
}

namespace shifts {
template <int I, class T> using at = list<T, number<I>>;
template <class T, int... I> constexpr int sizes() { int each[] = {list<at<I, T>>::size...}; return each[0] + each[1]; }
static_assert(sizes<int, 0, 1>() == 2);
}

namespace defaults {
template <int N, concepts::Small T = unsigned char> struct bits { static constexpr int width = N * sizeof(T); };
static_assert(bits<3>::width == 3 && bits<3, int>::width == 12);
}

namespace unnamed {
template <class... T> constexpr int pointers(T*...) { return sizeof...(T); }
template <class... T> constexpr int named(T *...each) { return (*each + ...); }
template <class T> constexpr int optional(T* = nullptr) { return sizeof(T); }
struct Reader { template <class A, class B> constexpr int read(int v) const { return v + B::size; } };
template <class R> constexpr int through(R r) { return r.template read<int, list<R>>(1); }
static_assert(pointers(&values::five, "a") == 2 && named(&values::five, &values::five) == 10);
static_assert(optional<int>() == 4 && auto (values::five) == 5);
static_assert(through(Reader{}) == 2);
}

namespace parameters {
struct Tag {};
template <auto V> using type_of = decltype(V);
template <const int& R> using referent_of = decltype(R);
static_assert(same<type_of<Tag{}>, Tag> && same<referent_of<values::five>, const int&>);
}

template <class T, T... Values> struct Sequence {};
template <int... Values> using Integers = Sequence<int, Values...>;
template <class List> struct Total { static constexpr int sum = 0; };
template <int First, int... Rest> struct Total<Integers<First, Rest...>> { static constexpr int sum = First + Total<Integers<Rest...>>::sum; };
static_assert(Total<Integers<1, 2, 3>>::sum + 0 == 6);

struct Label {};
template <class Function> constexpr int arity = -1;
template <class Result, class... Parameters> constexpr int arity<Result(Parameters...)> = sizeof...(Parameters);
template <class... Types> constexpr int labelled = arity<Label(Label, Types...)>;
static_assert(labelled<int, char> == 3);

struct Awaitable { constexpr int operator co_await() const { return 1; } };
template <class T> concept Awaits = requires(T value) { value.operator co_await(); };
static_assert(Awaits<Awaitable> && !Awaits<Label> && Awaitable().operator co_await() == 1);

template <auto> struct Holds {};
template <class T> concept Structural = requires { typename Holds<T{}>; };
class Sealed { int hidden = 0; };
static_assert(Structural<Label> && !Structural<Sealed>);

constexpr int width = 2, height = 3;
template <int N> constexpr int itself = N;
static_assert(itself<width*(height* width)> == 12);

template <class T> requires(sizeof(T) > 1) struct Wide {};
template <class T> concept Widens = requires { typename Wide<T>; };
static_assert(Widens<int> && !Widens<char>);

namespace constrained_variables {
template <class T> requires(sizeof(T) > 1) constexpr int width = sizeof(T);
template <class T> concept wide = requires { width<T>; };
static_assert(wide<long>);
static_assert(!wide<char>);
}

namespace constrained_conversions {
struct any { template <class T> requires(!same<T, char>) constexpr operator T() const { return T(); } };
template <class T> concept takes_any = requires(void (*take)(T)) { take(any()); };
static_assert(takes_any<int>);
static_assert(!takes_any<char>);
}

namespace after_a_comparison {
template <int N> constexpr int value = N;
template <int N> constexpr int times(int n) { return N * n; }
constexpr int sum(int p) { return p < 0 ? 0 : value<(2)> + 1; }
constexpr int call(int p) { return p < 0 ? 0 : times<(2)>(p); }
static_assert(sum(1) == 3 && call(2) == 4);
}
