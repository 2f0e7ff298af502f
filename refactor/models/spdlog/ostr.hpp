// spdlog/fmt/ostr.h
#include "format.hpp"
#if defined(SPDLOG_FMT_EXTERNAL)
#include <fmt/ostream.h>
#elif !defined(SPDLOG_USE_STD_FORMAT)
#include <spdlog/fmt/bundled/ostream.h>
#endif
