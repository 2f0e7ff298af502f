// What compilers declare in every translation unit.
//
// In all stubs, a constexpr function without a body is "may be constant": evaluating it is undecided.
// A function that is not constexpr is a proof, so it must be so in every library that the target allows.
// `__model_` functions, `__trait_` values and `__type_` types are answered by the analysis itself.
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

constexpr bool __builtin_is_constant_evaluated() { return __model_is_constant_evaluated(); }
constexpr long __builtin_expect(long value, long) { return value; }
constexpr void __builtin_unreachable() { __model_reject("evaluation reaches code that is marked unreachable"); }
void __builtin_trap();
void __builtin_abort();
constexpr unsigned long __builtin_strlen(const char* text) { return __model_length(text); }
constexpr int __builtin_popcountll(unsigned long long bits) {
    int count = 0;
    for (; bits; bits &= bits - 1) ++count;
    return count;
}
constexpr int __builtin_popcount(unsigned bits) { return __builtin_popcountll(bits); }
constexpr unsigned short __builtin_bswap16(unsigned short bits) { return bits << 8 | bits >> 8; }
