#pragma once
namespace std {
template <class T> struct allocator { using value_type = T; };

template <class Char, class Traits = char_traits<Char>, class Allocator = allocator<Char>> class basic_string {
    Char* data_ = nullptr;
    size_t size_ = 0;

    constexpr void __append(const Char* text, size_t count) {
        // Libraries keep up to 22 characters inside the object, some fewer.
        Char* grown = __model_allocate<Char>(size_ + count + 1, size_ + count <= 22);
        __model_copy<Char>(grown, data_, size_);
        __model_copy<Char>(grown + size_, text, count);
        size_ += count;
        grown[size_] = Char();
        __model_deallocate(data_);
        data_ = grown;
    }
public:
    using value_type = Char;
    using size_type = size_t;
    static constexpr size_t npos = static_cast<size_t>(-1);

    constexpr basic_string() { __append(nullptr, 0); }
    constexpr basic_string(const Char* text) { __append(text, __model_length(text)); }
    constexpr basic_string(const Char* text, size_t size) { __append(text, size); }
    constexpr explicit basic_string(basic_string_view<Char> text) { __append(text.data(), text.size()); }
    constexpr basic_string(const basic_string& other) { __append(other.data_, other.size_); }
    constexpr ~basic_string() { __model_deallocate(data_); }

    constexpr operator basic_string_view<Char>() const noexcept { return basic_string_view<Char>(data_, size_); }
    constexpr const Char* c_str() const noexcept { return data_; }
    constexpr const Char* data() const noexcept { return data_; }
    constexpr size_t size() const noexcept { return size_; }
    constexpr bool empty() const noexcept { return size_ == 0; }
    constexpr basic_string& operator+=(basic_string_view<Char> text) { __append(text.data(), text.size()); return *this; }
    constexpr basic_string& operator+=(Char unit) { __append(&unit, 1); return *this; }

    friend constexpr basic_string operator+(const basic_string& left, const basic_string& right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(const basic_string& left, const Char* right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(const Char* left, const basic_string& right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(const basic_string& left, Char right) { basic_string sum = left; return sum += right; }
};
using string = basic_string<char>;
using wstring = basic_string<wchar_t>;
template <class Number> string to_string(Number value);
}
