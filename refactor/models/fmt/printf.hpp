// Patterns in the style of printf are never checked.
#ifndef __MODEL_GUARD_PRINTF
#define __MODEL_GUARD_PRINTF
#include "base.hpp"

FMT_BEGIN_NAMESPACE
template <class... Args> std::string sprintf(string_view fmt, const Args&... args);
template <class... Args> int printf(const Args&... args);
template <class... Args> int fprintf(const Args&... args);
FMT_END_NAMESPACE
#endif
