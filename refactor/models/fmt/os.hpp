#ifndef __MODEL_GUARD_OS
#define __MODEL_GUARD_OS
#include "base.hpp"

FMT_BEGIN_NAMESPACE
struct ostream {
    template <class... Args> void print(format_string<Args...> fmt, Args&&... args);
    void flush();
    void close();
};
template <class... Args> ostream output_file(const Args&... args);
FMT_END_NAMESPACE
#endif
