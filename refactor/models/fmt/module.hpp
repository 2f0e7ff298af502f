// import fmt;
#include "color.hpp"
#include "compile.hpp"
#include "os.hpp"
#include "ostream.hpp"
#include "printf.hpp"
#include "xchar.hpp"
