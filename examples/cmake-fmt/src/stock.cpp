#include "depot/stock.hpp"

#include <fmt/format.h>

#include "depot/log.hpp"

namespace depot {

std::string row(const Item& item) {
  const char* columns = "{:<8}|{:>4}";
  return fmt::format(columns, item.name, item.count);
}

std::string summary(const Item& item) {
  return fmt::format(item.count == 1 ? "{} {}" : "{} {}s", item.count, item.name);
}

std::string label(const Item& item, const Settings& settings) {
  return fmt::format(settings.layout, item.name, item.count);
}

bool take(Item& item, int count) {
  if (count > item.count) {
    warn("{} wanted, but {} in stock", count, item.count);
    return false;
  }
  item.count -= count;
  return true;
}

}  // namespace depot
