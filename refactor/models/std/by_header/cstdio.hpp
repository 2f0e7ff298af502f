#pragma once
#include "../../std.hpp"
using std::printf;
using std::fprintf;
using std::sprintf;
using std::snprintf;
using std::puts;
using std::fputs;
using std::putchar;
using std::getchar;
using std::fflush;
using std::fopen;
using std::fclose;
#define EOF (-1)
