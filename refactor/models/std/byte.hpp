#pragma once
namespace std {
enum class byte : unsigned char {};
template <class T> constexpr T to_integer(byte bits) noexcept { return static_cast<T>(bits); }
constexpr byte operator|(byte left, byte right) noexcept { return static_cast<byte>(static_cast<int>(left) | static_cast<int>(right)); }
constexpr byte operator&(byte left, byte right) noexcept { return static_cast<byte>(static_cast<int>(left) & static_cast<int>(right)); }
constexpr byte operator^(byte left, byte right) noexcept { return static_cast<byte>(static_cast<int>(left) ^ static_cast<int>(right)); }
constexpr byte operator~(byte bits) noexcept { return static_cast<byte>(~static_cast<int>(bits)); }
template <integral T> constexpr byte operator<<(byte bits, T count) noexcept { return static_cast<byte>(static_cast<unsigned>(bits) << count); }
template <integral T> constexpr byte operator>>(byte bits, T count) noexcept { return static_cast<byte>(static_cast<unsigned>(bits) >> count); }
}
