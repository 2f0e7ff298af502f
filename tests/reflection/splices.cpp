// targets: iso iso-p4101
// decided
#include <meta>
using namespace std::meta;

struct Point { int x; int y; static constexpr int dimensions = 2; constexpr int sum() const { return x + y; } };
enum Color { red, green };
template <class T> concept Small = sizeof(T) < 4;
template <class T> using Pointer = T*;
template <class T> struct Box { T held; };
template <int N> constexpr int same = N;
consteval bool holds(bool claim) { return claim ? true : throw claim; }
consteval int square(int n) { return n * n; }
consteval info wider(info type) { return size_of(type) < 4 ? ^^int : type; }
constexpr Point corner{3, 4};

using Wide = [:wider(^^char):];
bool a = holds(sizeof(Wide) == 4);
bool b = holds(sizeof(Wide) == 1);  // error
bool c = holds([:^^green:] == 1);
bool d = holds([:^^Point:]::dimensions == 2);
bool e = holds(corner.[:^^Point::y:] == 4 && (&corner)->[:^^Point::sum:]() == 7);
bool f = holds(corner.[:^^Point::x:] == 4);  // error
int g(int n) { return [:^^square:](n); }  // error
int h() { return [:^^square:](3); }

bool i = holds(substitute(^^Pointer, {^^int}) == ^^Pointer<int>) && holds(dealias(^^Pointer<int>) == ^^int*);
bool j = holds(extract<bool>(substitute(^^Small, {^^char})));
bool k = holds(extract<bool>(substitute(^^Small, {^^long})));  // error
bool l = holds([:substitute(^^same, {reflect_constant(42)}):] == 42);
bool m = holds(template_of(^^Box<int>) == (^^Box) && !has_template_arguments(^^Point));
bool n = holds(can_substitute(^^Box, {^^int}) && !can_substitute(^^Box, {^^int, ^^int}));
bool o = holds(extract<Color>(^^green) == green && bases_of(^^Point, access_context::current()).empty());

template <class... T> using Boxed = Box<T...>;
bool p = holds(template_of(^^Boxed<int>) == (^^Boxed) && has_template_arguments(^^Pointer<int>));
bool q = holds(^^Boxed<int> == ^^Box<int>);  // error
bool r = holds(sizeof(typename [:^^Boxed<char>:]) == 1 && is_pointer_type(^^Pointer<int>));
