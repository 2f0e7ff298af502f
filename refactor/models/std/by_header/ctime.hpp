#pragma once
#include "../../std.hpp"
using std::time_t;
using std::clock_t;
using std::time;
using std::clock;
