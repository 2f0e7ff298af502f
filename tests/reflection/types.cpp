// targets: iso gcc-16
#include <meta>
using std::meta::info;

struct Holder { info held; int number; };
constexpr info number = ^^int;
constexpr Holder holder{^^int, 1};
constexpr auto listed = std::define_static_array(std::vector{^^int, ^^char});

info null;  // error
const info* pointer = &number;  // error
std::vector<info> kept;  // error
const bool is_same = number == ^^int;
void take(info) {}  // error
constexpr bool compare(Holder*);  // error
consteval bool is_int(info type) { return type == ^^int; }

template <class T> constexpr bool is_null(T value) { return value == T(); }
auto plain = &is_null<int>;
auto immediate = &is_null<info>;  // error

int run(int index) {
    constexpr bool known = number == ^^char;
    if (number == ^^char) return 1;  // error
    Holder local{};  // error
    index += holder.number;  // error
    index += is_int(number) + is_null(number) + listed.size();
    if consteval { info inside = number; }
    return is_int(listed[index]);  // error
}
