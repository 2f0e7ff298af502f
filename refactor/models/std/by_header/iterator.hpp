#pragma once
#include "../../std.hpp"
#include "../range_access.hpp"
