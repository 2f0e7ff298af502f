// targets: iso iso-p4101
// decided
#include <meta>
using namespace std::meta;

struct Point { int x; double y; };
class Secret { int hidden; };
enum Color { red, green };
enum class Nothing {};
using Alias = Point;
consteval bool holds(bool claim) { return claim ? true : throw claim; }
constexpr auto context = access_context::current();

static_assert(holds(identifier_of(^^Point) == "Point" && identifier_of(^^Alias) == "Alias" && size_of(^^Alias) == 16));
static_assert(holds(^^Point != dealias(^^int) && (^^Alias != ^^Point) && (dealias(^^Alias) == ^^Point) && is_type(^^Alias) && !is_type(^^red)));
static_assert(holds((type_of(^^Point::y) == ^^double) && is_class_type(^^Point) && is_namespace(^^std)));
static_assert(holds(enumerators_of(^^Color).size() == 2 && enumerators_of(^^Color)[1] == ^^green));
static_assert(holds(nonstatic_data_members_of(^^Secret, access_context::unchecked()).size() == 1));
static_assert(holds(std::ranges::all_of(nonstatic_data_members_of(^^Point, context), [](info member) {
    return is_arithmetic_type(type_of(member));
})));
static_assert(holds(remove_cvref(^^const Alias&) == dealias(^^Alias)));

constexpr auto kept = std::define_static_array(nonstatic_data_members_of(^^Point, context));
static_assert(holds(kept.size() == 2 && identifier_of(kept[0]) == "x"));
static_assert(holds(std::define_static_string(identifier_of(^^red))[3] == 0));
constexpr auto empty = enumerators_of(^^Nothing);
constexpr auto colors = enumerators_of(^^Color);  // error
constexpr auto members = members_of(^^Point, context);  // error

void walk() {
    template for (constexpr auto member : nonstatic_data_members_of(^^Point, context)) {}  // error
}
consteval int read(info member) {
    return [:member:];  // error
}
