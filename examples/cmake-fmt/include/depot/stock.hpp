#pragma once

#include <string>

namespace depot {

struct Item {
  std::string name;
  int count;
};

std::string row(const Item& item);
std::string summary(const Item& item);
// `layout` comes from the user's settings.
std::string label(const Item& item, const std::string& layout);
bool take(Item& item, int count);

}  // namespace depot
