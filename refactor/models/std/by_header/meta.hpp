// Reflection (P2996). The queries without a body give results that are not worked out.
#pragma once
#include "../../std.hpp"
#include "algorithm.hpp"
#include "span.hpp"
#ifdef __cpp_impl_reflection
template <class Result> constexpr Result __model_reflect(const char* query, __type_info<void> entity, size_t index = 0);
constexpr __type_info<void> __model_substitute(__type_info<void> pattern, const __type_info<void>* arguments, size_t count);
template <class T> constexpr __type_info<void> __model_reflect_value(T value);
template <class T> constexpr T __model_extract(__type_info<void> entity);
template <class T> constexpr T* __model_make_static(T* allocation);

namespace std {
namespace meta {
using info = __type_info<void>;

class access_context {
    consteval explicit access_context(bool is_unchecked) : __scope(^^::), __is_unchecked(is_unchecked) {}
public:
    info __scope;
    bool __is_unchecked;
    static consteval access_context current() noexcept { return access_context(false); }
    static consteval access_context unprivileged() noexcept { return access_context(false); }
    static consteval access_context unchecked() noexcept { return access_context(true); }
};
struct member_offset { ptrdiff_t bytes; ptrdiff_t bits; };

consteval vector<info> __listed(const char* query, info entity) {
    vector<info> items;
    for (info item = info(); (item = __model_reflect<info>(query, entity, items.size())) != info();) items.push_back(item);
    return items;
}
consteval vector<info> enumerators_of(info type) { return __listed("enumerator", type); }
consteval vector<info> nonstatic_data_members_of(info type, access_context context) { return __listed(context.__is_unchecked ? "field" : "public_field", type); }
// Which members are declared implicitly is not worked out, but a vector that holds any must allocate.
consteval vector<info> members_of(info scope, access_context context) {
    __model_reflect<bool>(context.__is_unchecked ? "has_members" : "has_public_members", scope);
    return vector<info>(__unlisted());
}
consteval string_view identifier_of(info entity) { return __model_reflect<const char*>("identifier", entity); }
consteval bool has_identifier(info entity) { return __model_reflect<bool>("has_identifier", entity); }
consteval info type_of(info entity) { return __model_reflect<info>("type", entity); }
consteval info dealias(info entity) { return __model_reflect<info>("dealias", entity); }
consteval size_t size_of(info entity) { return __model_reflect<size_t>("size", entity); }
consteval bool is_type(info entity) { return __model_reflect<bool>("is_type", entity); }
consteval bool is_namespace(info entity) { return __model_reflect<bool>("is_namespace", entity); }
consteval bool is_enumerator(info entity) { return __model_reflect<bool>("is_enumerator", entity); }
consteval bool is_nonstatic_data_member(info entity) { return __model_reflect<bool>("is_nonstatic_data_member", entity); }
consteval info remove_const(info type) { return __model_reflect<info>("type_remove_const", type); }
consteval info remove_cv(info type) { return __model_reflect<info>("type_remove_cv", type); }
consteval info remove_reference(info type) { return __model_reflect<info>("type_remove_reference", type); }
consteval info remove_cvref(info type) { return __model_reflect<info>("type_remove_cvref", type); }
consteval info remove_pointer(info type) { return __model_reflect<info>("type_remove_pointer", type); }
consteval info remove_extent(info type) { return __model_reflect<info>("type_remove_extent", type); }
consteval info add_const(info type) { return __model_reflect<info>("type_add_const", type); }
consteval info add_pointer(info type) { return __model_reflect<info>("type_add_pointer", type); }
consteval info decay(info type) { return __model_reflect<info>("type_decay", type); }
consteval bool is_void_type(info type) { return __model_reflect<bool>("trait_void", type); }
consteval bool is_integral_type(info type) { return __model_reflect<bool>("trait_integral", type); }
consteval bool is_floating_point_type(info type) { return __model_reflect<bool>("trait_floating_point", type); }
consteval bool is_arithmetic_type(info type) { return __model_reflect<bool>("trait_arithmetic", type); }
consteval bool is_array_type(info type) { return __model_reflect<bool>("trait_array", type); }
consteval bool is_pointer_type(info type) { return __model_reflect<bool>("trait_pointer", type); }
consteval bool is_reference_type(info type) { return __model_reflect<bool>("trait_reference", type); }
consteval bool is_enum_type(info type) { return __model_reflect<bool>("trait_enum", type); }
consteval bool is_class_type(info type) { return __model_reflect<bool>("trait_class", type); }
consteval bool is_union_type(info type) { return __model_reflect<bool>("trait_union", type); }
consteval bool is_function_type(info type) { return __model_reflect<bool>("trait_function", type); }
consteval bool is_const_type(info type) { return __model_reflect<bool>("trait_const", type); }
consteval bool is_signed_type(info type) { return __model_reflect<bool>("trait_signed", type); }
consteval bool is_unsigned_type(info type) { return __model_reflect<bool>("trait_unsigned", type); }
consteval info underlying_type(info type) { return __model_reflect<info>("type_underlying", type); }
consteval bool is_template(info entity) { return __model_reflect<bool>("is_template", entity); }
consteval bool has_template_arguments(info entity) { return __model_reflect<bool>("has_template_arguments", entity); }
consteval info template_of(info entity) { return __model_reflect<info>("template", entity); }
consteval bool is_same_type(info one, info other) { return dealias(one) == dealias(other); }
consteval vector<info> bases_of(info type, access_context) { return __listed("base", type); }
template <class T> consteval T extract(info value) { return __model_extract<T>(value); }
template <class T> consteval info reflect_constant(T value) {
    if constexpr (__trait_arithmetic<T> || __trait_enum<T>) return __model_reflect_value(value);
    else return __model_unspecified("the reflection of this constant is not worked out"), info();
}
template <class Range> consteval info __substituted(info pattern, Range& arguments) {
    vector<info> copy;
    for (info argument : arguments) copy.push_back(argument);
    return __model_substitute(pattern, copy.data(), copy.size());
}
template <class Range = initializer_list<info>> consteval bool can_substitute(info pattern, Range&& arguments) { return __substituted(pattern, arguments) != info(); }
template <class Range = initializer_list<info>> consteval info substitute(info pattern, Range&& arguments) {
    info result = __substituted(pattern, arguments);
    if (result == info()) __model_unspecified("a substitution fails, and its exception may be caught");
    return result;
}

consteval bool is_public(info entity);
consteval bool is_protected(info entity);
consteval bool is_private(info entity);
consteval bool is_virtual(info entity);
consteval bool is_pure_virtual(info entity);
consteval bool is_override(info entity);
consteval bool is_final(info entity);
consteval bool is_deleted(info entity);
consteval bool is_defaulted(info entity);
consteval bool is_user_provided(info entity);
consteval bool is_user_declared(info entity);
consteval bool is_explicit(info entity);
consteval bool is_noexcept(info entity);
consteval bool is_bit_field(info entity);
consteval bool is_annotation(info entity);
consteval bool is_const(info entity);
consteval bool is_volatile(info entity);
consteval bool is_mutable_member(info entity);
consteval bool is_complete_type(info entity);
consteval bool is_enumerable_type(info entity);
consteval bool is_variable(info entity);
consteval bool is_type_alias(info entity);
consteval bool is_namespace_alias(info entity);
consteval bool is_function(info entity);
consteval bool is_conversion_function(info entity);
consteval bool is_operator_function(info entity);
consteval bool is_special_member_function(info entity);
consteval bool is_constructor(info entity);
consteval bool is_default_constructor(info entity);
consteval bool is_copy_constructor(info entity);
consteval bool is_move_constructor(info entity);
consteval bool is_assignment(info entity);
consteval bool is_destructor(info entity);
consteval bool is_function_parameter(info entity);
consteval bool is_function_template(info entity);
consteval bool is_variable_template(info entity);
consteval bool is_class_template(info entity);
consteval bool is_alias_template(info entity);
consteval bool is_concept(info entity);
consteval bool is_value(info entity);
consteval bool is_object(info entity);
consteval bool is_structured_binding(info entity);
consteval bool is_class_member(info entity);
consteval bool is_namespace_member(info entity);
consteval bool is_static_member(info entity);
consteval bool is_base(info entity);
consteval bool has_parent(info entity);
consteval bool has_default_member_initializer(info entity);
consteval bool has_static_storage_duration(info entity);
consteval bool is_base_of_type(info one, info other);
consteval bool is_convertible_type(info one, info other);
consteval bool is_accessible(info entity, access_context context);
consteval info parent_of(info entity);
consteval info object_of(info entity);
consteval info constant_of(info entity);
consteval info return_type_of(info entity);
consteval string_view display_string_of(info entity);
consteval source_location source_location_of(info entity);
consteval member_offset offset_of(info entity);
consteval size_t alignment_of(info entity);
consteval size_t bit_size_of(info entity);
consteval vector<info> template_arguments_of(info entity);
consteval vector<info> parameters_of(info entity);
consteval vector<info> annotations_of(info entity);
consteval vector<info> static_data_members_of(info type, access_context context);
consteval vector<info> subobjects_of(info type, access_context context);
template <class T> consteval info reflect_object(T& object);
template <class T> consteval info reflect_function(T& function);
template <class Range> consteval info reflect_constant_string(Range&& text);
template <class Range> consteval info reflect_constant_array(Range&& items);
template <class Range = initializer_list<info>> consteval info define_aggregate(info type, Range&& members);
}

// Copies a range into static storage, followed by `spare` value-initialized elements.
template <class T, class Range> consteval span<const T> __promoted(Range& items, size_t spare) {
    vector<T> copy;
    for (auto&& item : items) copy.push_back(item);
    size_t size = copy.size();
    if (size + spare == 0) return span<const T>();
    T* stored = __model_allocate<T>(size + spare, false);
    for (size_t index = 0; index < size; ++index) new (stored + index) T(copy[index]);
    if constexpr (__trait_integral<T>) if (spare) stored[size] = T();
    return span<const T>(__model_make_static(stored), size);
}
template <class Range> consteval span<const ranges::range_value_t<Range>> define_static_array(Range&& items) {
    return std::__promoted<ranges::range_value_t<Range>>(items, 0);
}
template <class Range> consteval const ranges::range_value_t<Range>* define_static_string(Range&& text) {
    return std::__promoted<ranges::range_value_t<Range>>(text, 1).data();
}
template <class T> consteval const __type_remove_cvref<T>* define_static_object(T&& object);
}
#endif
