// Any standard header, and `import std`, brings all of these.
#pragma once
#include "std/c_library.hpp"
#include "std/type_traits.hpp"
#include "std/utility.hpp"
#include "std/string_view.hpp"
#include "std/string.hpp"
#include "std/array.hpp"
#include "std/vector.hpp"
#include "std/algorithm.hpp"
#include "std/meta.hpp"
