// spdlog/fmt/fmt.h
#ifndef __MODEL_GUARD_FORMAT
#define __MODEL_GUARD_FORMAT
#if __has_include(<spdlog/tweakme.h>)
#include <spdlog/tweakme.h>
#endif

#if defined(SPDLOG_USE_STD_FORMAT)
#include <format>
#elif defined(SPDLOG_FMT_EXTERNAL)
#include <fmt/format.h>
#else
#include <spdlog/fmt/bundled/format.h>
#endif
#endif
