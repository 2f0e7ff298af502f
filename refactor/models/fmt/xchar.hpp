#ifndef __MODEL_GUARD_XCHAR
#define __MODEL_GUARD_XCHAR
#include "base.hpp"

FMT_BEGIN_NAMESPACE
using wstring_view = basic_string_view<wchar_t>;
using wmemory_buffer = basic_memory_buffer<wchar_t>;
template <class... Args> using wformat_string = basic_format_string<wchar_t, __type_identity<Args>...>;
runtime_format_string<wchar_t> runtime(wstring_view text);

#if __MODEL_VERSION >= 90000
template <class... Args> std::wstring format(wformat_string<Args...> fmt, Args&&... args);
#else
template <class... Args> std::wstring format(wstring_view fmt, Args&&... args);
#endif
template <class... Args> void print(wformat_string<Args...> fmt, Args&&... args);
template <class... Args> void print(std::FILE* file, wformat_string<Args...> fmt, Args&&... args);
template <class... Args> void println(wformat_string<Args...> fmt, Args&&... args);
template <class... Args> void println(std::FILE* file, wformat_string<Args...> fmt, Args&&... args);

// No version checks these.
template <class... Args> std::wstring format(const std::locale& locale, wstring_view fmt, Args&&... args);
template <class Out, class... Args> __type_decay<Out> format_to(Out&& out, wstring_view fmt, Args&&... args);
template <class Out, class... Args>
__type_decay<Out> format_to(Out&& out, const std::locale& locale, wstring_view fmt, Args&&... args);
template <class... Args> std::size_t formatted_size(wstring_view fmt, Args&&... args);
FMT_END_NAMESPACE
#endif
