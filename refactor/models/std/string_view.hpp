#pragma once
namespace std {
template <class Char> struct char_traits {
    static constexpr size_t length(const Char* text) { return __model_length(text); }
};

template <class Char, class Traits = char_traits<Char>> class basic_string_view {
    const Char* data_;
    size_t size_;
public:
    using value_type = Char;
    using size_type = size_t;
    using iterator = const Char*;
    using const_iterator = const Char*;
    static constexpr size_t npos = static_cast<size_t>(-1);

    constexpr basic_string_view() noexcept : data_(nullptr), size_(0) {}
    constexpr basic_string_view(const Char* text) : data_(text), size_(__model_length(text)) {}
    constexpr basic_string_view(const Char* text, size_t size) : data_(text), size_(size) {}

    constexpr const Char* data() const noexcept { return data_; }
    constexpr size_t size() const noexcept { return size_; }
    constexpr size_t length() const noexcept { return size_; }
    constexpr bool empty() const noexcept { return size_ == 0; }
    constexpr const Char* begin() const noexcept { return data_; }
    constexpr const Char* end() const noexcept { return data_ + size_; }
    constexpr const Char& operator[](size_t index) const { return data_[index]; }
    constexpr const Char& front() const { return data_[0]; }
    constexpr const Char& back() const { return data_[size_ - 1]; }
    constexpr void remove_prefix(size_t count) { data_ += count; size_ -= count; }
    constexpr void remove_suffix(size_t count) { size_ -= count; }
    constexpr basic_string_view substr(size_t start = 0, size_t count = npos) const {
        if (start > size_) __model_reject("`substr` starts past the end");
        return basic_string_view(data_ + start, count < size_ - start ? count : size_ - start);
    }
    constexpr bool starts_with(Char unit) const noexcept { return size_ && front() == unit; }
    constexpr bool ends_with(Char unit) const noexcept { return size_ && back() == unit; }
    constexpr size_t find(Char unit, size_t start = 0) const noexcept {
        for (size_t index = start; index < size_; ++index)
            if (data_[index] == unit) return index;
        return npos;
    }
    friend constexpr bool operator==(basic_string_view left, basic_string_view right) noexcept {
        return left.size_ == right.size_ && __model_compare(left.data_, right.data_, left.size_) == 0;
    }
};
using string_view = basic_string_view<char>;
using wstring_view = basic_string_view<wchar_t>;

inline namespace literals {
inline namespace string_view_literals {
constexpr string_view operator""sv(const char* text, size_t size) noexcept { return string_view(text, size); }
constexpr wstring_view operator""sv(const wchar_t* text, size_t size) noexcept { return wstring_view(text, size); }
}
}
}
