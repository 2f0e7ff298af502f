#include "bits.hpp"

int main() { return pair_mask(4) == 0x30 ? 0 : 1; }
