#pragma once

#include <string>

namespace depot {

struct Item {
  std::string name;
  int count;
};

struct Settings {
  std::string layout;
};

std::string row(const Item& item);
std::string summary(const Item& item);
std::string label(const Item& item, const Settings& settings);
bool take(Item& item, int count);

}  // namespace depot
