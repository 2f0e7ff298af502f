#pragma once

#include <spdlog/spdlog.h>

namespace depot {

template <typename... Args>
void warn(const char* pattern, const Args&... args) {
  spdlog::warn(pattern, args...);
}

}  // namespace depot
