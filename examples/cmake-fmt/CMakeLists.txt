cmake_minimum_required(VERSION 3.16)
project(depot CXX)

set(CMAKE_CXX_STANDARD 17 CACHE STRING "The C++ standard")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(fmt 8 REQUIRED)
find_package(spdlog REQUIRED)

add_library(depot src/stock.cpp)
target_include_directories(depot PUBLIC include)
target_link_libraries(depot PUBLIC fmt::fmt spdlog::spdlog)

enable_testing()
add_executable(stock_test tests/stock_test.cpp)
target_link_libraries(stock_test PRIVATE depot)
add_test(NAME stock COMMAND stock_test)
