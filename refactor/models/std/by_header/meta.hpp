#pragma once
#include "../../std.hpp"
#if __cplusplus > 202302L
namespace std::meta {
using info = __type_info<void>;
}
#endif
