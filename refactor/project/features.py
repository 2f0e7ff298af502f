"""The feature-test macros of a target. One that its library may lack is left out."""

from __future__ import annotations

from refactor.targets import Dialect

# For each standard: NAME=VALUE or, where not every compiler has it, NAME=VALUE@FIRST_GCC,FIRST_CLANG.
# A later entry replaces an earlier one.
_LANGUAGE = {
    17: """
        aggregate_bases=201603 aggregate_nsdmi=201304 alias_templates=200704 aligned_new=201606
        attributes=200809 binary_literals=201304 capture_star_this=201603 constexpr=201603 decltype=200707
        decltype_auto=201304 deduction_guides=201703 delegating_constructors=200604 digit_separators=201309
        enumerator_attributes=201411 exceptions=199711 fold_expressions=201603 generic_lambdas=201304
        guaranteed_copy_elision=201606 hex_float=201603 if_constexpr=201606 inheriting_constructors=201511
        init_captures=201304 initializer_lists=200806 inline_variables=201606 lambdas=200907
        namespace_attributes=201411 noexcept_function_type=201510 nontype_template_args=201411
        nontype_template_parameter_auto=201606 nsdmi=200809 range_based_for=201603 raw_strings=200710
        ref_qualifiers=200710 return_type_deduction=201304 rtti=199711 rvalue_references=200610
        sized_deallocation=201309@11,19 static_assert=201411 structured_bindings=201606
        template_template_args=201611@11,19 threadsafe_static_init=200806 unicode_characters=200704
        unicode_literals=200710 user_defined_literals=200809 variable_templates=201304
        variadic_templates=200704 variadic_using=201611
    """,
    20: """
        aggregate_paren_init=201902@11,16 char8_t=201811 char8_t=202207@13,16 concepts=201907
        concepts=202002@12,19 conditional_explicit=201806 constexpr=201907 constexpr=202002@12,22
        constexpr_dynamic_alloc=201907 constexpr_in_decltype=201711 constinit=201907
        deduction_guides=201907@11,99 designated_initializers=201707 generic_lambdas=201707
        impl_coroutine=201902@11,14 impl_destroying_delete=201806 impl_three_way_comparison=201907
        init_captures=201803 nontype_template_args=201911@11,99 nontype_template_parameter_class=201806@11,99
        using_enum=201907@11,13
    """,
    23: """
        auto_cast=202110@13,19 constexpr=202110@12,15 constexpr=202211@13,16
        explicit_this_parameter=202110@14,20 implicit_move=202207@13,19
        multidimensional_subscript=202110@12,15 multidimensional_subscript=202211@13,16
        size_t_suffix=202011@11,13 static_call_operator=202207@13,16
    """,
    26: """
        constexpr=202306@14,19 constexpr=202406@15,20 contracts=202502@16,99 deleted_function=202403@15,19
        pack_indexing=202311@15,19 placeholder_variables=202306@14,19 static_assert=202306@14,19
        variadic_friend=202403@15,20
    """,
}
_LIBRARY = {
    17: """
        any=201606 apply=201603 array_constexpr=201603 as_const=201510 bool_constant=201505 byte=201603
        chrono=201611 clamp=201603 filesystem=201703 gcd_lcm=201606 integer_sequence=201304 invoke=201411
        is_aggregate=201703 is_final=201402 is_invocable=201703 is_swappable=201603 launder=201606
        logical_traits=201510 make_unique=201304 nonmember_container_access=201411 optional=201606
        scoped_lock=201703 shared_mutex=201505 string_udls=201304 string_view=201606 to_chars=201611@11,99
        transparent_operators=201510 type_trait_variable_templates=201510 uncaught_exceptions=201411
        variant=202102 void_t=201411
    """,
    20: """
        array_constexpr=201811 bit_cast=201806 bitops=201907 bounded_array_traits=201902 char8_t=201907
        concepts=202002 constexpr_algorithms=201806 constexpr_dynamic_alloc=201907 constexpr_functional=201907
        constexpr_iterator=201811 constexpr_memory=201811 constexpr_numeric=201911
        constexpr_string=201907@12,15 constexpr_string_view=201811 constexpr_tuple=201811
        constexpr_utility=201811 constexpr_vector=201907@12,15 coroutine=201902@11,14 endian=201907
        erase_if=202002 format=202110@13,11 int_pow2=202002 integer_comparison_functions=202002
        is_constant_evaluated=201811 jthread=201911@11,20 math_constants=201907 optional=202106@12,15
        ranges=202110 remove_cvref=201711 source_location=201907@11,15 span=202002 ssize=201902
        starts_ends_with=201711 string_view=201803 three_way_comparison=201907 to_address=201711
        to_array=201907 type_identity=201806 unwrap_ref=201811 variant=202106@12,19
    """,
    23: """
        byteswap=202110@12,14 constexpr_charconv=202207@13,16 constexpr_memory=202202@12,16
        constexpr_typeinfo=202106@12,17 expected=202202@12,16 expected=202211@13,17 format_ranges=202207@15,17
        forward_like=202207@14,16 invoke_r=202106@12,17 is_scoped_enum=202011 optional=202110@12,14
        print=202207@14,18 ranges_contains=202207@13,19 ranges_to_container=202202@14,17
        string_contains=202011 to_underlying=202102 unreachable=202202@12,15
    """,
}
_FIRST_MSVC_WITH_ALL = 1944


def _is_new_enough(dialect: Dialect, first: str) -> bool:
    if not first or not dialect.version:
        return True
    gcc, clang = map(int, first.split(","))
    if dialect.family == "msvc":
        return gcc <= 13 or (gcc == 14 and dialect.version >= _FIRST_MSVC_WITH_ALL)
    return dialect.version >= (clang if dialect.is_clang else gcc)


def macros(dialect: Dialect) -> dict[str, int]:
    values = {}
    for prefix, table in (("", _LANGUAGE), ("lib_", _LIBRARY)):
        for entry in " ".join(listed for std, listed in table.items() if std <= dialect.std).split():
            definition, _, first = entry.partition("@")
            name, value = definition.split("=")
            if _is_new_enough(dialect, first):
                values[prefix + name] = int(value)
    # These follow the target's switches.
    if dialect.consteval_macro:
        values["consteval"] = (
            202606 if dialect.consteval_only_values else 202211 if dialect.escalation else 201811
        )
    if dialect.if_consteval:
        values["if_consteval"] = 202106
    if dialect.reflection:
        names = ("impl_reflection", "lib_reflection", "lib_define_static", "expansion_statements")
        values |= dict.fromkeys(names, 202506)
    return {f"__cpp_{name}": value for name, value in values.items()}
