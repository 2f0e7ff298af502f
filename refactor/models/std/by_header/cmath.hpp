#pragma once
#include "../../std.hpp"
using std::fabs;
using std::sqrt;
using std::exp;
using std::log;
using std::log2;
using std::log10;
using std::sin;
using std::cos;
using std::tan;
using std::floor;
using std::ceil;
using std::round;
using std::pow;
using std::fmod;
#define M_PI 3.14159265358979323846
