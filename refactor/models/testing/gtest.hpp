// GoogleTest's macros, so that test bodies are read as the functions that they are.
#pragma once
#include "../std.hpp"

namespace testing {
struct Test {
    virtual ~Test();
    virtual void SetUp();
    virtual void TearDown();
};
template <class T> struct WithParamInterface {
    using ParamType = T;
    static const T& GetParam();
};
template <class T> struct TestWithParam : Test, WithParamInterface<T> {};
struct Message { template <class T> Message& operator<<(const T& value); };
template <class... T> Message __assertion(const T&... operands);
}

#define __MODEL_GTEST(Case, Base) struct Case : Base { void TestBody(); }; void Case::TestBody()
#define TEST(suite, name) __MODEL_GTEST(suite##_##name##_Test, ::testing::Test)
#define TEST_F(suite, name) __MODEL_GTEST(suite##_##name##_Test, suite)
#define TEST_P(suite, name) __MODEL_GTEST(suite##_##name##_Test, suite)
#define TYPED_TEST(suite, name) template <class TypeParam, class TestFixture> void suite##_##name##_Test()
#define TYPED_TEST_P(suite, name) TYPED_TEST(suite, name)
#define FRIEND_TEST(suite, name) friend struct suite##_##name##_Test
#define TYPED_TEST_SUITE(...) static_assert(true)
#define TYPED_TEST_SUITE_P(...) static_assert(true)
#define REGISTER_TYPED_TEST_SUITE_P(...) static_assert(true)
#define INSTANTIATE_TEST_SUITE_P(...) static_assert(true)
#define INSTANTIATE_TYPED_TEST_SUITE_P(...) static_assert(true)

#define EXPECT_TRUE(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_FALSE(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_EQ(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_NE(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_LT(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_LE(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_GT(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_GE(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_NEAR(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_FLOAT_EQ(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_DOUBLE_EQ(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_STREQ(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_STRNE(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_THAT(...) ::testing::__assertion(__VA_ARGS__)
#define EXPECT_THROW(statement, ...) if (true) { statement; } else ::testing::Message()
#define EXPECT_NO_THROW(statement) EXPECT_THROW(statement)
#define EXPECT_ANY_THROW(statement) EXPECT_THROW(statement)
#define ASSERT_TRUE(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_FALSE(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_EQ(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_NE(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_LT(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_LE(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_GT(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_GE(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_NEAR(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_FLOAT_EQ(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_DOUBLE_EQ(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_STREQ(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_STRNE(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_THAT(...) ::testing::__assertion(__VA_ARGS__)
#define ASSERT_THROW(statement, ...) if (true) { statement; } else ::testing::Message()
#define ASSERT_NO_THROW(statement) ASSERT_THROW(statement)
#define ASSERT_ANY_THROW(statement) ASSERT_THROW(statement)
#define FAIL(...) ::testing::__assertion(__VA_ARGS__)
#define ADD_FAILURE(...) ::testing::__assertion(__VA_ARGS__)
#define SUCCEED(...) ::testing::__assertion(__VA_ARGS__)
#define GTEST_SKIP(...) ::testing::__assertion(__VA_ARGS__)
#define SCOPED_TRACE(...) ::testing::__assertion(__VA_ARGS__)
