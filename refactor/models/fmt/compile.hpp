#ifndef __MODEL_GUARD_COMPILE
#define __MODEL_GUARD_COMPILE
#include "base.hpp"

#define FMT_COMPILE(text) __MODEL_NAMESPACE::detail::__compiled(FMT_STRING(text))

FMT_BEGIN_NAMESPACE
namespace detail {
template <class Text> struct compiled_string {};
template <class Text> constexpr compiled_string<Text> __compiled(Text) { return {}; }

template <class... Args> struct __compiled_format {
    template <class Text>
    constexpr __compiled_format(const compiled_string<Text>&, int = __check_type<char, format_string<Args...>, Text>()) {}
};
}

template <class... Args>
constexpr std::string format(detail::__compiled_format<__type_identity<Args>...> fmt, Args&&... args);
template <class Out, class... Args>
constexpr __type_decay<Out> format_to(Out&& out, detail::__compiled_format<__type_identity<Args>...> fmt, Args&&... args);
template <class Out, class... Args> constexpr format_to_n_result<Out>
format_to_n(Out out, std::size_t count, detail::__compiled_format<__type_identity<Args>...> fmt, Args&&... args);
template <class... Args>
constexpr std::size_t formatted_size(detail::__compiled_format<__type_identity<Args>...> fmt, Args&&... args);
template <class... Args> void print(detail::__compiled_format<__type_identity<Args>...> fmt, Args&&... args);
template <class... Args> void print(std::FILE* file, detail::__compiled_format<__type_identity<Args>...> fmt, Args&&... args);
FMT_END_NAMESPACE
#endif
