#pragma once
namespace std {
template <class T> struct numeric_limits { static constexpr bool is_specialized = __trait_unknown<T>; };
template <class T> requires __trait_integral<T> struct numeric_limits<T> {
    static constexpr bool is_specialized = true;
    static constexpr bool is_integer = true;
    static constexpr bool is_exact = true;
    static constexpr bool is_iec559 = false;
    static constexpr bool has_infinity = false;
    static constexpr bool is_signed = __trait_signed<T>;
    static constexpr int radix = 2;
    static constexpr int digits = __trait_same<__type_remove_cv<T>, bool> ? 1 : 8 * sizeof(T) - is_signed;
    static constexpr int digits10 = digits * 643 / 2136;
    static constexpr __type_remove_cv<T> max() noexcept { return static_cast<T>((T(1) << (digits - 1)) - 1 + (T(1) << (digits - 1))); }
    static constexpr __type_remove_cv<T> min() noexcept { return static_cast<T>(is_signed ? -max() - 1 : 0); }
    static constexpr __type_remove_cv<T> lowest() noexcept { return min(); }
};
template <class T> requires __trait_same<__type_remove_cv<T>, float> || __trait_same<__type_remove_cv<T>, double> struct numeric_limits<T> {
    static constexpr bool __is_double = sizeof(T) == 8;
    static constexpr bool is_specialized = true;
    static constexpr bool is_integer = false;
    static constexpr bool is_exact = false;
    static constexpr bool is_iec559 = true;
    static constexpr bool has_infinity = true;
    static constexpr bool has_quiet_NaN = true;
    static constexpr bool is_signed = true;
    static constexpr int radix = 2;
    static constexpr int digits = __is_double ? 53 : 24;
    static constexpr int digits10 = __is_double ? 15 : 6;
    static constexpr int max_digits10 = __is_double ? 17 : 9;
    static constexpr int min_exponent = __is_double ? -1021 : -125;
    static constexpr int max_exponent = __is_double ? 1024 : 128;
    static constexpr __type_remove_cv<T> max() noexcept { return __is_double ? 1.7976931348623157e308 : 3.4028234663852886e38; }
    static constexpr __type_remove_cv<T> min() noexcept { return __is_double ? 2.2250738585072014e-308 : 1.1754943508222875e-38; }
    static constexpr __type_remove_cv<T> lowest() noexcept { return -max(); }
    static constexpr __type_remove_cv<T> epsilon() noexcept { return __is_double ? 2.220446049250313e-16 : 1.1920928955078125e-7; }
    static constexpr __type_remove_cv<T> infinity() noexcept;
    static constexpr __type_remove_cv<T> quiet_NaN() noexcept;
};
// Its format differs between platforms.
template <class T> requires __trait_same<__type_remove_cv<T>, long double> struct numeric_limits<T> {
    static constexpr bool is_specialized = true;
    static constexpr bool is_integer = false;
    static constexpr bool is_signed = true;
    static constexpr long double max() noexcept;
    static constexpr long double min() noexcept;
    static constexpr long double lowest() noexcept;
    static constexpr long double epsilon() noexcept;
};
}
