#pragma once
#include "../../std.hpp"
namespace std {
enum class memory_order { relaxed, consume, acquire, release, acq_rel, seq_cst };
inline constexpr memory_order memory_order_relaxed = memory_order::relaxed;
inline constexpr memory_order memory_order_acquire = memory_order::acquire;
inline constexpr memory_order memory_order_release = memory_order::release;
inline constexpr memory_order memory_order_consume = memory_order::consume;
inline constexpr memory_order memory_order_acq_rel = memory_order::acq_rel;
inline constexpr memory_order memory_order_seq_cst = memory_order::seq_cst;
template <class T> class atomic {
    T __value;
public:
    constexpr atomic() noexcept : __value() {}
    constexpr atomic(T value) noexcept : __value(value) {}
    atomic(const atomic&) = delete;
    __constexpr26 T operator=(T value) noexcept;
    __constexpr26 operator T() const noexcept;
    __constexpr26 T load(memory_order order = memory_order_seq_cst) const noexcept;
    __constexpr26 void store(T value, memory_order order = memory_order_seq_cst) noexcept;
    __constexpr26 T exchange(T value, memory_order order = memory_order_seq_cst) noexcept;
};
}
