// <format> and <print>. They are no part of std.hpp, so that units without them have no consteval code to look for.
#pragma once
#include "../std.hpp"
#if __cplusplus >= 202002L

template <class Char, class Checked>
constexpr unsigned long __model_check_format(const Char* text, unsigned long size, int version);

namespace std {
template <class Char> struct __runtime_format { using __whole = void; basic_string_view<Char> text; };
#if __cplusplus > 202302L
constexpr __runtime_format<char> runtime_format(string_view text) noexcept;
constexpr __runtime_format<wchar_t> runtime_format(wstring_view text) noexcept;
constexpr __runtime_format<char> dynamic_format(string_view text) noexcept;
constexpr __runtime_format<wchar_t> dynamic_format(wstring_view text) noexcept;
#define __MODEL_FORMAT constexpr
#else
#define __MODEL_FORMAT
#endif

struct __checked {};
template <class Char, class... Args> class basic_format_string : public __checked {
    const Char* data_;
    size_t size_;
public:
    using __all_conversions = void;
    consteval basic_format_string(const Char* text)
        : data_(text), size_(__model_check_format<Char, basic_format_string>(text, -1, 0)) {}
    template <class Text>
        requires __trait_class<Text> && (!__trait_base_of<ios_base, Text>) && (!__trait_base_of<__checked, Text>)
              && __trait_convertible<const Text&, basic_string_view<Char>>
    consteval basic_format_string(const Text& text) {
        basic_string_view<Char> view = text;
        data_ = view.data();
        size_ = __model_check_format<Char, basic_format_string>(data_, view.size(), 0);
    }
    template <class... Others> consteval basic_format_string(const basic_format_string<Char, Others...>&) {
        __model_reject("the pattern was checked for other argument types than it is passed on with");
    }
    constexpr basic_format_string(__runtime_format<Char> text) noexcept;
    constexpr basic_string_view<Char> get() const noexcept { return basic_string_view<Char>(data_, size_); }
};
template <class... Args> using format_string = basic_format_string<char, __type_identity<Args>...>;
template <class... Args> using wformat_string = basic_format_string<wchar_t, __type_identity<Args>...>;

struct format_error : runtime_error { using runtime_error::runtime_error; };
template <class Out> struct format_to_n_result { Out out; long size; };
template <class Char> struct basic_format_parse_context {
    using iterator = const Char*;
    using const_iterator = const Char*;
    const Char* __first;
    const Char* __last;
    constexpr const Char* begin() const noexcept { return __first; }
    constexpr const Char* end() const noexcept { return __last; }
    constexpr void advance_to(const Char* position) { __first = position; }
};
template <class Formatter, class Char> constexpr const Char* __parse(const Char* first, const Char* last) {
    Formatter formatter{};
    basic_format_parse_context<Char> context{first, last};
    return formatter.parse(context);
}
using format_parse_context = basic_format_parse_context<char>;
using wformat_parse_context = basic_format_parse_context<wchar_t>;
template <class Char> struct __format_iterator { using value_type = Char; };
template <class Out, class Char> struct basic_format_context {
    using iterator = Out;
    constexpr Out out();
};
using format_context = basic_format_context<__format_iterator<char>, char>;
using wformat_context = basic_format_context<__format_iterator<wchar_t>, wchar_t>;
// Which types have a formatter is not modelled: the base that is not declared leaves that open.
template <class T, class Char = char> struct formatter : __not_modelled {
    template <class Context> constexpr const Char* parse(Context& context);
    template <class Value, class Context> constexpr typename Context::iterator format(const Value& value, Context& context) const;
};

template <class Context> struct basic_format_args { constexpr basic_format_args(); };
using format_args = basic_format_args<format_context>;
using wformat_args = basic_format_args<wformat_context>;
template <class Context = format_context, class... Args> constexpr format_args make_format_args(const Args&... args);
template <class... Args> constexpr wformat_args make_wformat_args(const Args&... args);
__MODEL_FORMAT string vformat(string_view fmt, format_args args);
__MODEL_FORMAT wstring vformat(wstring_view fmt, wformat_args args);
string vformat(const locale& locale, string_view fmt, format_args args);
wstring vformat(const locale& locale, wstring_view fmt, wformat_args args);
template <class Out, class... Rest> __MODEL_FORMAT Out vformat_to(Out out, const Rest&... rest);

#define __MODEL_FORMAT_FUNCTIONS(Result, Checked) \
    template <class... Args> __MODEL_FORMAT Result format(Checked<Args...> fmt, Args&&... args); \
    template <class... Args> Result format(const locale& locale, Checked<Args...> fmt, Args&&... args); \
    template <class Out, class... Args> __MODEL_FORMAT Out format_to(Out out, Checked<Args...> fmt, Args&&... args); \
    template <class Out, class... Args> Out format_to(Out out, const locale& locale, Checked<Args...> fmt, Args&&... args); \
    template <class Out, class... Args> \
    __MODEL_FORMAT format_to_n_result<Out> format_to_n(Out out, long count, Checked<Args...> fmt, Args&&... args); \
    template <class Out, class... Args> \
    format_to_n_result<Out> format_to_n(Out out, long count, const locale& locale, Checked<Args...> fmt, Args&&... args); \
    template <class... Args> __MODEL_FORMAT size_t formatted_size(Checked<Args...> fmt, Args&&... args); \
    template <class... Args> size_t formatted_size(const locale& locale, Checked<Args...> fmt, Args&&... args);
__MODEL_FORMAT_FUNCTIONS(string, format_string)
__MODEL_FORMAT_FUNCTIONS(wstring, wformat_string)

#if __cplusplus > 202002L
template <class... Args> void print(format_string<Args...> fmt, Args&&... args);
template <class... Args> void print(FILE* file, format_string<Args...> fmt, Args&&... args);
template <class... Args> void print(ostream& stream, format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(FILE* file, format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(ostream& stream, format_string<Args...> fmt, Args&&... args);
void println();
void println(FILE* file);
void println(ostream& stream);
#endif
}
#endif
