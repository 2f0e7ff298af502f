// What every probe may use.
consteval int id(int i) { return i; }
consteval int positive(int i) { return i > 0 ? i : throw 0; }
constexpr int twice(int i) { return 2 * i; }
int plain(int);
extern int global;
struct Checked { int v; consteval Checked(int i) : v(i) {} };
struct Point { int x, y; };
constexpr int through(int (*f)(int), int i) { return f(i); }
template <int N> constexpr int number = N;
