// spdlog's loggers and logging functions, and what their signatures need.
#ifndef __MODEL_GUARD_LOGGER
#define __MODEL_GUARD_LOGGER
#include "format.hpp"

#if __MODEL_VERSION
#define SPDLOG_VERSION __MODEL_VERSION
#else
#define SPDLOG_VERSION 11500
#endif
#define SPDLOG_VER_MAJOR (SPDLOG_VERSION / 10000)
#define SPDLOG_VER_MINOR (SPDLOG_VERSION / 100 % 100)
#define SPDLOG_VER_PATCH (SPDLOG_VERSION % 100)

#define SPDLOG_LEVEL_TRACE 0
#define SPDLOG_LEVEL_DEBUG 1
#define SPDLOG_LEVEL_INFO 2
#define SPDLOG_LEVEL_WARN 3
#define SPDLOG_LEVEL_ERROR 4
#define SPDLOG_LEVEL_CRITICAL 5
#define SPDLOG_LEVEL_OFF 6
#ifndef SPDLOG_ACTIVE_LEVEL
#define SPDLOG_ACTIVE_LEVEL SPDLOG_LEVEL_INFO
#endif
#ifndef SPDLOG_FUNCTION
#define SPDLOG_FUNCTION static_cast<const char*>(__FUNCTION__)
#endif
#define SPDLOG_FILENAME_T(text) text

#if defined(SPDLOG_WCHAR_TO_UTF8_SUPPORT) && !defined(SPDLOG_USE_STD_FORMAT)
#include <spdlog/fmt/xchar.h>
#endif

namespace spdlog {
#ifdef SPDLOG_USE_STD_FORMAT
#define SPDLOG_FMT_RUNTIME(text) text
#define SPDLOG_FMT_STRING(text) text
namespace fmt_lib = std;
using memory_buf_t = std::string;
#else
#define SPDLOG_FMT_RUNTIME(text) fmt::runtime(text)
#define SPDLOG_FMT_STRING(text) FMT_STRING(text)
namespace fmt_lib = fmt;
using memory_buf_t = fmt::basic_memory_buffer<char, 250>;
#endif
using string_view_t = fmt_lib::basic_string_view<char>;

// With std::format, spdlog checks where __cpp_lib_format is at least 202207, which libc++'s is not.
#if defined(SPDLOG_USE_STD_FORMAT) ? SPDLOG_VERSION >= 11200 && (__GNUC__ >= 14 || _MSC_VER >= 1935) : SPDLOG_VERSION >= 10900
template <class... Args> using format_string_t = fmt_lib::basic_format_string<char, __type_identity<Args>...>;
template <class... Args> using wformat_string_t = fmt_lib::basic_format_string<wchar_t, __type_identity<Args>...>;
#else
template <class... Args> using format_string_t = string_view_t;
template <class... Args> using wformat_string_t = fmt_lib::basic_string_view<wchar_t>;
#endif

namespace level {
enum level_enum : int { trace, debug, info, warn, err, critical, off, n_levels };
}
struct source_loc {
    using __all_conversions = void;
    constexpr source_loc() = default;
    constexpr source_loc(const char* file, int line, const char* function) : filename(file), line(line), funcname(function) {}
    const char* filename = nullptr;
    int line = 0;
    const char* funcname = nullptr;
};
namespace sinks { class sink; }
using sink_ptr = std::shared_ptr<sinks::sink>;
using filename_t = std::string;

// A lone argument is a message and no pattern. The first of the others is named to keep the two apart.
#define __MODEL_SPDLOG_CHECKED(Checked, name, ...) \
    template <class First, class... Args> void name(__VA_ARGS__ Checked<First, Args...> fmt, First&& first, Args&&... args);
#ifdef SPDLOG_WCHAR_TO_UTF8_SUPPORT
#define __MODEL_SPDLOG_WIDE(...) __MODEL_SPDLOG_CHECKED(wformat_string_t, __VA_ARGS__)
#else
#define __MODEL_SPDLOG_WIDE(...)
#endif
#define __MODEL_SPDLOG(name, ...) \
    template <class Message> void name(__VA_ARGS__ const Message& message); \
    __MODEL_SPDLOG_CHECKED(format_string_t, name, __VA_ARGS__) \
    __MODEL_SPDLOG_WIDE(name, __VA_ARGS__)
#define __MODEL_SPDLOG_FUNCTIONS \
    __MODEL_SPDLOG(trace) __MODEL_SPDLOG(debug) __MODEL_SPDLOG(info) \
    __MODEL_SPDLOG(warn) __MODEL_SPDLOG(error) __MODEL_SPDLOG(critical) \
    __MODEL_SPDLOG(log, level::level_enum level,) \
    __MODEL_SPDLOG(log, source_loc where, level::level_enum level,)

class logger {
public:
    template <class... Args> explicit logger(std::string name, Args&&... sinks);
    virtual ~logger();
    __MODEL_SPDLOG_FUNCTIONS
    const std::string& name() const;
    level::level_enum level() const;
    bool should_log(level::level_enum level) const;
    std::shared_ptr<logger> clone(std::string name);
};
class async_logger : public logger {
public:
    template <class... Args> async_logger(std::string name, Args&&... rest);
};
__MODEL_SPDLOG_FUNCTIONS

logger* default_logger_raw();
std::shared_ptr<logger> default_logger();
std::shared_ptr<logger> get(const std::string& name);
level::level_enum get_level();

#define __MODEL_SPDLOG_FACTORY(name) template <class... Options, class... Args> std::shared_ptr<logger> name(Args&&... args);
#define __MODEL_SPDLOG_FACTORIES(name) __MODEL_SPDLOG_FACTORY(name##_mt) __MODEL_SPDLOG_FACTORY(name##_st)
__MODEL_SPDLOG_FACTORY(create)
__MODEL_SPDLOG_FACTORY(create_async)
__MODEL_SPDLOG_FACTORIES(basic_logger)
__MODEL_SPDLOG_FACTORIES(callback_logger)
__MODEL_SPDLOG_FACTORIES(daily_logger)
__MODEL_SPDLOG_FACTORIES(hourly_logger)
__MODEL_SPDLOG_FACTORIES(null_logger)
__MODEL_SPDLOG_FACTORIES(rotating_logger)
__MODEL_SPDLOG_FACTORIES(stderr_color)
__MODEL_SPDLOG_FACTORIES(stderr_logger)
__MODEL_SPDLOG_FACTORIES(stdout_color)
__MODEL_SPDLOG_FACTORIES(stdout_logger)
__MODEL_SPDLOG_FACTORIES(syslog_logger)
}
#endif
