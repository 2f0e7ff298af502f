#pragma once
#include "../../std.hpp"
int* __errno_location() noexcept;
#define errno (*__errno_location())
