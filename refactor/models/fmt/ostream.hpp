#ifndef __MODEL_GUARD_OSTREAM
#define __MODEL_GUARD_OSTREAM
#include "base.hpp"

FMT_BEGIN_NAMESPACE
template <class Char> struct basic_ostream_formatter : formatter<basic_string_view<Char>, Char> {};
using ostream_formatter = basic_ostream_formatter<char>;

#if __MODEL_VERSION >= 90000
template <class... Args> void print(std::ostream& stream, format_string<Args...> fmt, Args&&... args);
template <class... Args>
void print(std::wostream& stream, basic_format_string<wchar_t, __type_identity<Args>...> fmt, Args&&... args);
#else
template <class Text, class... Args> void print(std::ostream& stream, const Text& fmt, Args&&... args);
#endif
template <class... Args> void println(std::ostream& stream, format_string<Args...> fmt, Args&&... args);
FMT_END_NAMESPACE
#endif
