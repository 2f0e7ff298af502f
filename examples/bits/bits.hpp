#pragma once

consteval unsigned mask(unsigned bit) {
  if (bit > 31) throw "no such bit";
  return 1u << bit;
}

constexpr unsigned pair_mask(unsigned first) {
  return mask(first) | mask(first + 1);
}
