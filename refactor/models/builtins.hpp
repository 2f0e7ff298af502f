// What compilers declare in every translation unit.
//
// In all stubs, a constexpr function without a body is "may be constant": evaluating it is undecided.
// A function that is not constexpr is a proof, so it must be so in every library that the target allows.
// `__model_` functions, `__trait_` values and `__type_` types are answered by the analysis itself.
// A class lists only some members unless it declares `__whole`, and only some conversions unless `__all_conversions`.
// With `enum class __omitted`, it names the members that it leaves out: no library has any other.
// A namespace lists only some overloads or specializations of `f`, unless it declares `__all_f`.
// A function that takes a callable has a body that calls it, or escalation through it would be missed.
#pragma once

constexpr bool __model_is_constant_evaluated();
template <class T> constexpr T* __model_allocate(unsigned long count, bool is_optional);
template <class T> constexpr void __model_deallocate(T* memory);
template <class T> constexpr void __model_destroy(T* object);
template <class T> constexpr unsigned long __model_length(const T* text);
template <class T> constexpr int __model_compare(const T* left, const T* right, unsigned long count);
template <class T> constexpr T* __model_copy(T* to, const T* from, unsigned long count);
template <class T> constexpr T* __model_address(T& object);
constexpr void __model_reject(const char* reason);
constexpr void __model_unspecified(const char* reason);
template <class T> constexpr void __model_forget(T& scalar, const char* reason);
template <class T> constexpr int __model_popcount(T bits);
template <class T> constexpr int __model_bit_width(T bits);
template <class T> constexpr T __model_byteswap(T bits);

constexpr bool __builtin_is_constant_evaluated() { return __model_is_constant_evaluated(); }
constexpr long __builtin_expect(long value, long) { return value; }
constexpr void __builtin_unreachable() { __model_reject("evaluation reaches code that is marked unreachable"); }
void __builtin_trap();
void __builtin_abort();
template <class T> constexpr T* __builtin_addressof(T& object) { return __model_address<T>(object); }
constexpr int __builtin_LINE();
constexpr const char* __builtin_FILE();
constexpr const char* __builtin_FUNCTION();
constexpr unsigned long __builtin_strlen(const char* text) { return __model_length(text); }
constexpr unsigned short __builtin_bswap16(unsigned short bits) { return __model_byteswap(bits); }
constexpr unsigned __builtin_bswap32(unsigned bits) { return __model_byteswap(bits); }
constexpr unsigned long __builtin_bswap64(unsigned long bits) { return __model_byteswap(bits); }

template <class T> constexpr T __nonzero(T bits) {
    if (!bits) __model_unspecified("compilers differ on counting the zero bits of 0");
    return bits;
}
constexpr int __builtin_popcount(unsigned bits) { return __model_popcount(bits); }
constexpr int __builtin_clz(unsigned bits) { return 32 - __model_bit_width(__nonzero(bits)); }
constexpr int __builtin_ctz(unsigned bits) { return __model_bit_width(__nonzero(bits) & -bits) - 1; }
constexpr int __builtin_popcountl(unsigned long bits) { return __model_popcount(bits); }
constexpr int __builtin_clzl(unsigned long bits) { return 64 - __model_bit_width(__nonzero(bits)); }
constexpr int __builtin_ctzl(unsigned long bits) { return __model_bit_width(__nonzero(bits) & -bits) - 1; }
constexpr int __builtin_popcountll(unsigned long long bits) { return __model_popcount(bits); }
constexpr int __builtin_clzll(unsigned long long bits) { return 64 - __model_bit_width(__nonzero(bits)); }
constexpr int __builtin_ctzll(unsigned long long bits) { return __model_bit_width(__nonzero(bits) & -bits) - 1; }
