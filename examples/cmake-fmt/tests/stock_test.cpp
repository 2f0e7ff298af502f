#include "depot/stock.hpp"

#include <spdlog/sinks/ostream_sink.h>
#include <spdlog/spdlog.h>

#include <iostream>
#include <memory>
#include <sstream>

namespace {

int failures = 0;

void expect(const std::string& actual, const std::string& expected) {
  if (actual != expected) {
    std::cerr << "expected '" << expected << "', got '" << actual << "'\n";
    ++failures;
  }
}

}  // namespace

int main() {
  std::ostringstream logged;
  auto sink = std::make_shared<spdlog::sinks::ostream_sink_st>(logged);
  spdlog::set_default_logger(std::make_shared<spdlog::logger>("test", sink));
  spdlog::set_pattern("%v");

  depot::Item bolt{"bolt", 3};
  expect(depot::row(bolt), "bolt    |   3");
  expect(depot::summary(bolt), "3 bolts");
  expect(depot::label(bolt, {"{1} x {0}"}), "3 x bolt");
  depot::take(bolt, 2);
  expect(depot::summary(bolt), "1 bolt");
  depot::take(bolt, 2);
  expect(logged.str(), "2 wanted, but 1 in stock\n");
  return failures != 0;
}
