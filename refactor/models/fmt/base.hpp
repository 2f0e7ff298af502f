// {fmt}: base.h, core.h, format.h, and the headers that only add formatters.
//
// Version 0 stands for one that is not known: only what all versions from 8 on check is checked then.
#ifndef __MODEL_GUARD_BASE
#define __MODEL_GUARD_BASE
#include <string>

#if __MODEL_VERSION
#define FMT_VERSION __MODEL_VERSION
#else
#define FMT_VERSION 120000
#endif

#ifndef FMT_CONSTEVAL
#if __cplusplus < 202002L || FMT_VERSION < 80000
#define FMT_CONSTEVAL
#elif defined(FMT_USE_CONSTEVAL) && !FMT_USE_CONSTEVAL && FMT_VERSION >= 110000
#define FMT_CONSTEVAL
#elif defined(_MSC_VER) && (FMT_VERSION < 80100 || (FMT_VERSION >= 120000 && _MSC_VER < 1940))
#define FMT_CONSTEVAL
#else
#define FMT_CONSTEVAL consteval
#endif
#endif

#ifndef FMT_BEGIN_NAMESPACE
#define FMT_BEGIN_NAMESPACE namespace __MODEL_NAMESPACE { inline namespace __v {
#define FMT_END_NAMESPACE } }
#endif
#define FMT_CONSTEXPR constexpr
#define FMT_CONSTEXPR20 constexpr
#define FMT_INLINE inline
#define FMT_API
#define FMT_EXPORT
#define FMT_NOEXCEPT noexcept
#define FMT_THROW(error) throw error
#define FMT_ASSERT(condition, message) ((void)0)
#define FMT_ENABLE_IF(...) std::enable_if_t<(__VA_ARGS__), int> = 0
#define FMT_STRING(text) \
    [] { \
        struct __string : __MODEL_NAMESPACE::detail::compile_string { \
            constexpr operator std::basic_string_view<decltype(__MODEL_NAMESPACE::detail::__unit(text))>() const { return text; } \
        }; \
        return __string(); \
    }()

template <class Char, class Checked>
constexpr unsigned long __model_check_format(const Char* text, unsigned long size, int version);

FMT_BEGIN_NAMESPACE
template <class Char> class basic_string_view {
    const Char* data_;
    std::size_t size_;
public:
    using __all_conversions = void;
    using value_type = Char;
    using iterator = const Char*;
    constexpr basic_string_view() noexcept : data_(nullptr), size_(0) {}
    constexpr basic_string_view(const Char* text) : data_(text), size_(__model_length(text)) {}
    constexpr basic_string_view(const Char* text, std::size_t size) noexcept : data_(text), size_(size) {}
    constexpr basic_string_view(std::basic_string_view<Char> text) noexcept : data_(text.data()), size_(text.size()) {}
    constexpr basic_string_view(const std::basic_string<Char>& text) noexcept : data_(text.data()), size_(text.size()) {}
    constexpr const Char* data() const noexcept { return data_; }
    constexpr std::size_t size() const noexcept { return size_; }
    constexpr const Char* begin() const noexcept { return data_; }
    constexpr const Char* end() const noexcept { return data_ + size_; }
    constexpr const Char& operator[](std::size_t index) const noexcept { return data_[index]; }
};
using string_view = basic_string_view<char>;

namespace detail {
struct compile_string {};
struct __checked {};
template <class Char> Char __unit(const Char*);
template <class Text> typename Text::value_type __unit(const Text&);
template <class Char, class T> struct named_arg { const Char* name; const T& value; };
template <class Char> struct udl_arg { template <class T> named_arg<Char, T> operator=(const T& value) const; };

template <class Char, class Checked> constexpr const Char* __check(std::basic_string_view<Char> text) {
    __model_check_format<Char, Checked>(text.data(), text.size(), __MODEL_VERSION);
    return text.data();
}
template <class Char, class Checked, class Text> FMT_CONSTEVAL int __check_type() {
    return __check<Char, Checked>(Text()), 0;
}
}

template <class Char = char> struct runtime_format_string { using __whole = void; basic_string_view<Char> str; };
template <class Char> using basic_runtime = runtime_format_string<Char>;
#if FMT_VERSION >= 80000
runtime_format_string<char> runtime(string_view text);
#endif

template <class Char, class... Args> struct basic_format_string : detail::__checked {
    using __all_conversions = void;
    const Char* __text;

    FMT_CONSTEVAL basic_format_string(const Char* text) : __text(text) {
        __model_check_format<Char, basic_format_string>(text, -1, __MODEL_VERSION);
    }
    FMT_CONSTEVAL basic_format_string(const basic_string_view<Char>& text) : __text(text.data()) {
        __model_check_format<Char, basic_format_string>(__text, text.size(), __MODEL_VERSION);
    }
    // The pattern of FMT_STRING is in its type, so the object need not be constant.
    template <class Text> requires __trait_base_of<detail::compile_string, Text>
    basic_format_string(const Text&, int = detail::__check_type<Char, basic_format_string, Text>());
    template <class Text>
        requires __trait_class<Text> && (!__trait_base_of<std::ios_base, Text>) && (!__trait_base_of<detail::compile_string, Text>)
              && (!__trait_base_of<detail::__checked, Text>) && __trait_convertible<const Text&, std::basic_string_view<Char>>
    FMT_CONSTEVAL basic_format_string(const Text& text) : __text(detail::__check<Char, basic_format_string>(text)) {}
    template <class... Others> FMT_CONSTEVAL basic_format_string(const basic_format_string<Char, Others...>&) {
        __model_reject("the pattern was checked for other argument types than it is passed on with");
    }
    basic_format_string(runtime_format_string<Char> text);

    operator basic_string_view<Char>() const;
    basic_string_view<Char> get() const;
};
template <class... Args> using format_string = basic_format_string<char, __type_identity<Args>...>;

struct format_error : std::runtime_error { using std::runtime_error::runtime_error; };
struct appender { template <class Buffer> appender(Buffer&& buffer); };
template <class Char, std::size_t Size = 500, class Allocator = std::allocator<Char>> struct basic_memory_buffer {
    constexpr basic_memory_buffer();
    constexpr Char* data() const;
    constexpr std::size_t size() const;
};
using memory_buffer = basic_memory_buffer<char>;
template <class Out> struct format_to_n_result { Out out; std::size_t size; };

template <class Char> struct basic_format_parse_context {
    using iterator = const Char*;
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
struct format_context {
    using iterator = appender;
    constexpr appender out() const;
};
// Which types have a formatter is not modelled: the base that is not declared leaves that open.
template <class T, class Char = char, class = void> struct formatter : __not_modelled {
    template <class Context> constexpr const Char* parse(Context& context);
    template <class Value, class Context> constexpr typename Context::iterator format(const Value& value, Context& context) const;
};

struct format_args { template <class Store> constexpr format_args(const Store& store); };
template <class Context = format_context, class... Args> constexpr format_args make_format_args(const Args&... args);
template <class Char, class T> detail::named_arg<Char, T> arg(const Char* name, const T& value);
inline namespace literals { constexpr detail::udl_arg<char> operator""_a(const char* name, std::size_t size); }
template <class T> const void* ptr(const T& pointer);
template <class T> constexpr std::string to_string(const T& value);

template <class... Args> std::string format(format_string<Args...> fmt, Args&&... args);
template <class... Args> std::string format(const std::locale& locale, format_string<Args...> fmt, Args&&... args);
template <class Out, class... Args> __type_decay<Out> format_to(Out&& out, format_string<Args...> fmt, Args&&... args);
template <class Out, class... Args>
__type_decay<Out> format_to(Out&& out, const std::locale& locale, format_string<Args...> fmt, Args&&... args);
template <class Out, class... Args>
format_to_n_result<Out> format_to_n(Out out, std::size_t count, format_string<Args...> fmt, Args&&... args);
template <class... Args> std::size_t formatted_size(format_string<Args...> fmt, Args&&... args);
template <class... Args> std::size_t formatted_size(const std::locale& locale, format_string<Args...> fmt, Args&&... args);
template <class... Args> void print(format_string<Args...> fmt, Args&&... args);
template <class... Args> void print(std::FILE* file, format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(format_string<Args...> fmt, Args&&... args);
template <class... Args> void println(std::FILE* file, format_string<Args...> fmt, Args&&... args);
template <class... Args> std::system_error system_error(int code, format_string<Args...> fmt, Args&&... args);
template <class... Args> std::string vformat(const Args&... args);
FMT_END_NAMESPACE
#endif
