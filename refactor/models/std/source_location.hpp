#pragma once
namespace std {
// `current` is consteval, but no use of it can be ill-formed. Its values differ between compilers.
struct source_location {
    using __all_conversions = void;
    constexpr source_location() noexcept {}
    static constexpr source_location current() noexcept { return source_location(); }
    constexpr uint_least32_t line() const noexcept;
    constexpr uint_least32_t column() const noexcept;
    constexpr const char* file_name() const noexcept;
    constexpr const char* function_name() const noexcept;
private:
    const void* __place = nullptr;
};
}
