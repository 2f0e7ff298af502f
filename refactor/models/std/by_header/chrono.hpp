#pragma once
#include "../../std.hpp"
#include "ratio.hpp"
#ifdef __cpp_lib_format
#include "../format.hpp"
#endif
namespace std {
namespace chrono {
template <class Count, class Period = ratio<1>> class duration;
template <class To, class Count, class Period> constexpr To duration_cast(const duration<Count, Period>& span) {
    using Scale = ratio_divide<Period, typename To::period>;
    using Wide = __type_common<typename To::rep, Count, intmax_t>;
    return To(static_cast<typename To::rep>(static_cast<Wide>(span.count()) * Scale::num / Scale::den));
}
template <class C, class P, class D, class Q> using __common = duration<__type_common<C, D>, __reduced<std::__gcd(P::num, Q::num), P::den / std::__gcd(P::den, Q::den) * Q::den>>;

template <class Count, class Period> class duration {
    enum class __omitted { max, min };
    Count __count;
public:
    using rep = Count;
    using period = typename Period::type;

    duration() = default;
    template <class T> requires __trait_convertible<const T&, Count> && (__trait_floating_point<Count> || !__trait_floating_point<T>)
    constexpr explicit duration(const T& count) : __count(count) {}
    template <class C, class P> requires __trait_floating_point<Count> || (ratio_divide<P, Period>::den == 1 && !__trait_floating_point<C>)
    constexpr duration(const duration<C, P>& other) : __count(chrono::duration_cast<duration>(other).count()) {}
    constexpr Count count() const { return __count; }
    static constexpr duration zero() noexcept { return duration(0); }
    constexpr duration operator-() const { return duration(-__count); }
    constexpr duration& operator+=(const duration& other) { __count += other.__count; return *this; }
    constexpr duration& operator-=(const duration& other) { __count -= other.__count; return *this; }
};
template <class C, class P, class D, class Q> constexpr __common<C, P, D, Q> operator+(const duration<C, P>& left, const duration<D, Q>& right) { return __common<C, P, D, Q>(left) += right; }
template <class C, class P, class D, class Q> constexpr __common<C, P, D, Q> operator-(const duration<C, P>& left, const duration<D, Q>& right) { return __common<C, P, D, Q>(left) -= right; }
template <class C, class P, class D, class Q> constexpr bool operator==(const duration<C, P>& left, const duration<D, Q>& right) {
    return __common<C, P, D, Q>(left).count() == __common<C, P, D, Q>(right).count();
}
template <class C, class P, class D, class Q> constexpr auto operator<=>(const duration<C, P>& left, const duration<D, Q>& right) {
    return __common<C, P, D, Q>(left).count() <=> __common<C, P, D, Q>(right).count();
}
template <class C, class P, class T> requires __trait_arithmetic<T> constexpr duration<__type_common<C, T>, P> operator*(const duration<C, P>& span, const T& factor) { return duration<__type_common<C, T>, P>(span.count() * factor); }
template <class C, class P, class T> requires __trait_arithmetic<T> constexpr duration<__type_common<C, T>, P> operator*(const T& factor, const duration<C, P>& span) { return span * factor; }
template <class C, class P, class T> requires __trait_arithmetic<T> constexpr duration<__type_common<C, T>, P> operator/(const duration<C, P>& span, const T& divisor) { return duration<__type_common<C, T>, P>(span.count() / divisor); }
using nanoseconds = duration<int64_t, nano>;
using microseconds = duration<int64_t, micro>;
using milliseconds = duration<int64_t, milli>;
using seconds = duration<int64_t>;
using minutes = duration<int64_t, ratio<60>>;
using hours = duration<int64_t, ratio<3600>>;

template <class Clock, class Duration = typename Clock::duration> class time_point {
    Duration __since;
public:
    constexpr time_point() : __since(0) {}
    constexpr explicit time_point(const Duration& since) : __since(since) {}
    template <class D> constexpr time_point(const time_point<Clock, D>& other) : __since(other.time_since_epoch()) {}
    constexpr Duration time_since_epoch() const { return __since; }
    constexpr Duration operator-(const time_point& other) const { return __since - other.__since; }
    constexpr time_point operator+(const Duration& span) const { return time_point(__since + span); }
    constexpr bool operator==(const time_point& other) const { return __since == other.__since; }
    constexpr auto operator<=>(const time_point& other) const { return __since <=> other.__since; }
};
struct steady_clock {
    using duration = nanoseconds;
    using time_point = chrono::time_point<steady_clock, duration>;
    static time_point now() noexcept;
};
struct high_resolution_clock { static __type_unknown<void> now() noexcept; };
// Its tick is a microsecond in libc++, and a nanosecond in libstdc++.
struct system_clock {
    using duration = chrono::duration<int64_t, __type_unknown<void>>;
    using time_point = chrono::time_point<system_clock, duration>;
    static time_point now() noexcept;
};
}

inline namespace literals {
inline namespace chrono_literals {
constexpr chrono::hours operator""h(unsigned long long count) { return chrono::hours(count); }
constexpr chrono::minutes operator""min(unsigned long long count) { return chrono::minutes(count); }
constexpr chrono::seconds operator""s(unsigned long long count) { return chrono::seconds(count); }
constexpr chrono::milliseconds operator""ms(unsigned long long count) { return chrono::milliseconds(count); }
constexpr chrono::microseconds operator""us(unsigned long long count) { return chrono::microseconds(count); }
constexpr chrono::nanoseconds operator""ns(unsigned long long count) { return chrono::nanoseconds(count); }
}
}
namespace chrono { using namespace literals::chrono_literals; }
}
