// The macros of Boost.Test, so that test bodies are read as the functions that they are.
#pragma once
#include "../std.hpp"

template <class... T> void __test_assertion(const T&... operands);

#define BOOST_AUTO_TEST_SUITE(name, ...) namespace name {
#define BOOST_AUTO_TEST_SUITE_END() }
#define BOOST_FIXTURE_TEST_SUITE(name, Fixture, ...) namespace name { using BOOST_AUTO_TEST_CASE_FIXTURE = Fixture;
#define BOOST_FIXTURE_TEST_CASE(name, Fixture, ...) struct name : Fixture { void test_method(); }; void name::test_method()
#define BOOST_AUTO_TEST_CASE(name, ...) BOOST_FIXTURE_TEST_CASE(name, BOOST_AUTO_TEST_CASE_FIXTURE)
#define BOOST_AUTO_TEST_CASE_TEMPLATE(name, T, ...) template <class T> void name()
struct BOOST_AUTO_TEST_CASE_FIXTURE {};

#define BOOST_CHECK(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_EQUAL(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_NE(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_LT(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_LE(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_GT(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_GE(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_CLOSE(...) __test_assertion(__VA_ARGS__)
#define BOOST_CHECK_MESSAGE(condition, ...) __test_assertion(condition)
#define BOOST_CHECK_THROW(statement, ...) do { statement; } while (false)
#define BOOST_CHECK_NO_THROW(statement) BOOST_CHECK_THROW(statement)
#define BOOST_REQUIRE(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_EQUAL(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_NE(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_LT(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_LE(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_GT(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_GE(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_CLOSE(...) __test_assertion(__VA_ARGS__)
#define BOOST_REQUIRE_MESSAGE(condition, ...) __test_assertion(condition)
#define BOOST_REQUIRE_THROW(statement, ...) do { statement; } while (false)
#define BOOST_REQUIRE_NO_THROW(statement) BOOST_REQUIRE_THROW(statement)
