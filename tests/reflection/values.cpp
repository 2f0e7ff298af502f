// targets: iso-p4101
#include <meta>
using std::meta::info;

struct Holder { info held; int number; };
constexpr info number = ^^int;
constexpr Holder empty{info(), 1}, full{^^int, 2};
consteval info made() { return ^^char; }
consteval int twice(int value) { return 2 * value; }

info null;
info filled = ^^int;  // error
const info* pointer = &number;  // error
void take(info) {}
constexpr auto function = twice;
auto escaped = twice;  // error
template <auto Function> struct Wrapper {};
Wrapper<twice> wrapper;

template <class T> constexpr bool is_int(T value) { return value == ^^int; }
auto immediate = &is_int<info>;  // error

int run(int index) {
    info local = null;
    take(local);
    take(^^int);  // error
    take(made());  // error
    index += empty.number + function(2);
    index += full.number;  // error
    return function(index);  // error
}
