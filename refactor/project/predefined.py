"""The macros that a target defines before it reads any file. The platform is 64-bit Linux, or the target's own."""

from __future__ import annotations

from functools import cache

from refactor.source.file import SourceFile
from refactor.targets import Dialect

_CPLUSPLUS = {17: 201703, 20: 202002, 23: 202302, 26: 202400}
_FEATURES = {
    17: "constexpr=201603 if_constexpr=201606 inline_variables=201606 fold_expressions=201603 exceptions=199711 "
    "rtti=199711 deduction_guides=201703 noexcept_function_type=201510 structured_bindings=201606 lambdas=200907 "
    "variadic_templates=200704 rvalue_references=200610 variable_templates=201304 nontype_template_args=201411 "
    "nontype_template_parameter_auto=201606 generic_lambdas=201304 user_defined_literals=200809 "
    "lib_string_view=201803 lib_optional=201606 lib_variant=202102 lib_filesystem=201703 lib_byte=201603",
    20: "constexpr=202002 concepts=202002 constinit=201907 char8_t=202207 impl_three_way_comparison=201907 "
    "constexpr_dynamic_alloc=201907 nontype_template_args=201911 generic_lambdas=201707 conditional_explicit=201806 "
    "designated_initializers=201707 impl_coroutine=201902 using_enum=201907 lib_is_constant_evaluated=201811 "
    "lib_concepts=202002 lib_ranges=202110 lib_span=202002 lib_bit_cast=201806 lib_source_location=201907 "
    "lib_constexpr_string=201907 lib_constexpr_vector=201907 lib_remove_cvref=201711 lib_three_way_comparison=201907",
    23: "constexpr=202211 static_call_operator=202207 multidimensional_subscript=202211 lib_to_underlying=202102 "
    "lib_unreachable=202202 lib_expected=202211",
    26: "",
}
_COMMON = '__STDC_HOSTED__=1 __CHAR_BIT__=8 __SIZEOF_POINTER__=8 __DATE__="Jan..1.2000" __TIME__="00:00:00"'
_UNIX = "__x86_64__=1 __LP64__=1 __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __BYTE_ORDER__=1234 __EXCEPTIONS=1"
_LINUX = f"{_UNIX} __linux__=1 __unix__=1"


def _identity(dialect: Dialect) -> str:
    version = dialect.version
    if dialect.family == "msvc":
        return f"_MSC_VER={version} _MSVC_LANG={_CPLUSPLUS[dialect.std]}L _WIN32=1 _WIN64=1 _M_X64=100 _CPPUNWIND=1"
    if dialect.is_clang:
        platform = (
            f"{_UNIX} __APPLE__=1 __apple_build_version__={version}000000"
            if dialect.family != "clang"
            else _LINUX
        )
        return f"{platform} __clang__=1 __clang_major__={version} __clang_minor__=0 __clang_patchlevel__=0 __GNUC__=4 __GNUC_MINOR__=2"
    # Code asks which compiler it has, and has no branch for none, so the standard poses as a new GCC.
    return (
        f"{_LINUX} __GNUC__={version or 16} __GNUG__={version or 16} __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0"
    )


def _features(dialect: Dialect) -> list[str]:
    features = [
        feature for std, listed in _FEATURES.items() if std <= dialect.std for feature in listed.split()
    ]
    if dialect.consteval_macro:
        features.append(
            f"consteval={202606 if dialect.consteval_only_values else 202211 if dialect.escalation else 201811}"
        )
    if dialect.if_consteval:
        features.append("if_consteval=202106")
    if dialect.reflection:
        features += ["impl_reflection=202506", "lib_reflection=202506", "expansion_statements=202506"]
    if dialect.std >= 20 and not (dialect.family == "gcc" and dialect.version < 13):
        features.append("lib_format=202110")
    return [f"__cpp_{feature}L" for feature in features]


@cache
def macros(dialect: Dialect, defines: tuple[str, ...]) -> SourceFile:
    own = [
        f"__cplusplus={_CPLUSPLUS[dialect.std]}L",
        *_COMMON.split(),
        *_identity(dialect).split(),
        *_features(dialect),
    ]
    lines = []
    for define in (*own, *defines):
        name, has_value, value = " ".join(define.splitlines()).partition("=")
        lines.append(
            f"#undef {name[1:]}" if name.startswith("-") else f"#define {name} {value if has_value else 1}"
        )
    return SourceFile("<predefined>", "\n".join(lines) + "\n", is_model=True)
