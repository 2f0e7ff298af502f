// spdlog/fmt/xchar.h
#include "format.hpp"
#if defined(SPDLOG_FMT_EXTERNAL)
#include <fmt/xchar.h>
#elif !defined(SPDLOG_USE_STD_FORMAT)
#include <spdlog/fmt/bundled/xchar.h>
#endif
