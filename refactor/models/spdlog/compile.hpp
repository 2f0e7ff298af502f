// spdlog/fmt/compile.h
#include "format.hpp"
#if defined(SPDLOG_FMT_EXTERNAL)
#include <fmt/compile.h>
#elif !defined(SPDLOG_USE_STD_FORMAT)
#include <spdlog/fmt/bundled/compile.h>
#endif
