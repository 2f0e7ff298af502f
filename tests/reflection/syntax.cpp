// targets: iso gcc-16 iso-p4101
#include <meta>
#include <cstdio>
namespace meta = std::meta;

struct Point { int x; [[=1]] double y; };
enum class Color { red, green };
struct Generated;
consteval { meta::define_aggregate(^^Generated, {meta::data_member_spec(^^int, {.name = "id"})}); }

constexpr auto type = ^^Point;
typename [:type:] origin{};
using Number = [:^^int:];
constexpr auto everyone = meta::access_context::unchecked();

template <class E> constexpr std::string_view name_of(E value) {
    template for (constexpr auto item : std::define_static_array(meta::enumerators_of(^^E)))
        if (value == [:item:]) return meta::identifier_of(item);
    return "?";
}

template <class T> void print(const T& object) {
    constexpr auto context = meta::access_context::current();
    template for (constexpr meta::info member : std::define_static_array(meta::nonstatic_data_members_of(^^T, context))) {
        std::printf("%s %g\n", meta::identifier_of(member).data(), double(object.[:member:]));
    }
    template for (auto item : {1, 2.5}) std::printf("%g\n", double(item));
}

int half(const int value) pre(value % 2 == 0) post(result : result * 2 == value) {
    contract_assert(value >= 0);
    return value / 2;
}

int main(int count, char**) {
    consteval { meta::info local = ^^int; }
    print(Point{});
    origin.[:^^Point::x:] = half(4);
    if constexpr (type != ^^int) std::puts(name_of(Color(count)).data());
    return meta::size_of(^^int) + sizeof(^^int);
}
