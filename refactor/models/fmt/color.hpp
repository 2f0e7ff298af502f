#ifndef __MODEL_GUARD_COLOR
#define __MODEL_GUARD_COLOR
#include "base.hpp"

FMT_BEGIN_NAMESPACE
enum class emphasis : unsigned char {
    bold = 1, faint = 2, italic = 4, underline = 8, blink = 16, reverse = 32, conceal = 64, strikethrough = 128
};
struct text_style {
    using __all_conversions = void;
    constexpr text_style();
    constexpr text_style(emphasis how);
};
constexpr text_style operator|(text_style left, text_style right);
constexpr text_style operator|(emphasis left, emphasis right);
template <class Color> constexpr text_style fg(const Color& color);
template <class Color> constexpr text_style bg(const Color& color);

#if __MODEL_VERSION >= 110000
template <class... Args> std::string format(text_style style, format_string<Args...> fmt, Args&&... args);
template <class Out, class... Args>
__type_decay<Out> format_to(Out&& out, text_style style, format_string<Args...> fmt, Args&&... args);
template <class... Args> void print(text_style style, format_string<Args...> fmt, Args&&... args);
template <class... Args> void print(std::FILE* file, text_style style, format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(text_style style, format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(std::FILE* file, text_style style, format_string<Args...> fmt, Args&&... args);
#else
template <class... Args> std::string format(text_style style, string_view fmt, Args&&... args);
template <class Out, class... Args> __type_decay<Out> format_to(Out&& out, text_style style, string_view fmt, Args&&... args);
template <class Text, class... Args> void print(text_style style, const Text& fmt, Args&&... args);
template <class Text, class... Args> void print(std::FILE* file, text_style style, const Text& fmt, Args&&... args);
#endif
FMT_END_NAMESPACE
#endif
