#pragma once
#include "../../std.hpp"
namespace std {
constexpr intmax_t __gcd(intmax_t left, intmax_t right) { return right ? __gcd(right, left % right) : left < 0 ? -left : left; }
template <intmax_t Num, intmax_t Den = 1> struct ratio {
    static constexpr intmax_t num = (Den < 0 ? -Num : Num) / __gcd(Num, Den);
    static constexpr intmax_t den = (Den < 0 ? -Den : Den) / __gcd(Num, Den);
    using type = ratio<num, den>;
};
template <intmax_t Num, intmax_t Den> using __reduced = typename ratio<Num, Den>::type;
template <class A, class B> using ratio_multiply = __reduced<A::num / __gcd(A::num, B::den) * (B::num / __gcd(B::num, A::den)), A::den / __gcd(B::num, A::den) * (B::den / __gcd(A::num, B::den))>;
template <class A, class B> using ratio_divide = ratio_multiply<A, ratio<B::den, B::num>>;
using nano = ratio<1, 1000000000>;
using micro = ratio<1, 1000000>;
using milli = ratio<1, 1000>;
using kilo = ratio<1000>;
using mega = ratio<1000000>;
}
