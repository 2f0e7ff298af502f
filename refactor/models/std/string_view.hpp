#pragma once
namespace std {
template <class Char> struct char_traits {
    using char_type = Char;
    static constexpr size_t length(const Char* text) { return __model_length(text); }
    static constexpr int compare(const Char* left, const Char* right, size_t count) { return __model_compare(left, right, count); }
    static constexpr Char* copy(Char* to, const Char* from, size_t count) { return __model_copy<Char>(to, from, count); }
    static constexpr Char* move(Char* to, const Char* from, size_t count) { return __model_copy<Char>(to, from, count); }
    static constexpr bool eq(Char left, Char right) noexcept { return left == right; }
    static constexpr bool lt(Char left, Char right) noexcept { return __model_compare<Char>(&left, &right, 1) < 0; }
    static constexpr const Char* find(const Char* text, size_t count, const Char& unit) {
        for (; count; --count, ++text)
            if (*text == unit) return text;
        return nullptr;
    }
};

template <class Char, class Traits = char_traits<Char>> class basic_string_view {
    enum class __omitted {
        const_reverse_iterator, crbegin, crend, max_size, pointer, reference, reverse_iterator, subview, swap
    };
    const Char* __data;
    size_t __size;
    using __view = basic_string_view;

    constexpr bool __has_at(size_t index, const Char* text, size_t count) const { return Traits::compare(__data + index, text, count) == 0; }
    constexpr size_t __first(const Char* set, size_t count, size_t start, bool wanted) const {
        for (; start < __size; ++start)
            if ((Traits::find(set, count, __data[start]) != nullptr) == wanted) return start;
        return npos;
    }
    constexpr size_t __last(const Char* set, size_t count, size_t start, bool wanted) const {
        for (size_t after = start < __size ? start + 1 : __size; after; --after)
            if ((Traits::find(set, count, __data[after - 1]) != nullptr) == wanted) return after - 1;
        return npos;
    }
public:
    using __all_conversions = void;
    using traits_type = Traits;
    using value_type = Char;
    using size_type = size_t;
    using difference_type = ptrdiff_t;
    using const_pointer = const Char*;
    using const_reference = const Char&;
    using iterator = const Char*;
    using const_iterator = const Char*;
    static constexpr size_t npos = static_cast<size_t>(-1);

    constexpr basic_string_view() noexcept : __data(nullptr), __size(0) {}
    constexpr basic_string_view(const Char* text) : __data(text), __size(__model_length(text)) {}
    constexpr basic_string_view(const Char* text, size_t size) : __data(text), __size(size) {}
    template <class T, class U> constexpr basic_string_view(T* first, U* last) : __data(first), __size(last - first) {}
    template <class T, class U> constexpr basic_string_view(__contiguous<T> first, __contiguous<U> last) : __data(first.__at), __size(last - first) {}
#if __cplusplus > 202002L
    basic_string_view(nullptr_t) = delete;
    template <class Range> requires (!__trait_convertible<Range, const Char*>) && requires(Range range) { { range.data() } -> convertible_to<const Char*>; range.begin(); range.size(); }
        && (!__trait_same<__type_remove_cvref<Range>, basic_string_view>) && (!requires(Range range) { range.c_str(); })
    constexpr explicit basic_string_view(Range&& range) : __data(range.data()), __size(range.size()) {}
    constexpr bool contains(__view text) const noexcept { return find(text) != npos; }
    constexpr bool contains(Char unit) const noexcept { return find(unit) != npos; }
#endif

    constexpr const Char* data() const noexcept { return __data; }
    constexpr size_t size() const noexcept { return __size; }
    constexpr size_t length() const noexcept { return __size; }
    constexpr bool empty() const noexcept { return __size == 0; }
    constexpr const Char* begin() const noexcept { return __data; }
    constexpr const Char* end() const noexcept { return __data + __size; }
    constexpr const Char* cbegin() const noexcept { return __data; }
    constexpr const Char* cend() const noexcept { return __data + __size; }
    constexpr reverse_iterator<const Char*> rbegin() const noexcept { return reverse_iterator<const Char*>(end()); }
    constexpr reverse_iterator<const Char*> rend() const noexcept { return reverse_iterator<const Char*>(__data); }
    constexpr const Char& operator[](size_t index) const { return __data[index]; }
    constexpr const Char& at(size_t index) const {
        if (index >= __size) __model_reject("`at` is given an index past the end");
        return __data[index];
    }
    constexpr const Char& front() const { return __data[0]; }
    constexpr const Char& back() const { return __data[__size - 1]; }
    constexpr void remove_prefix(size_t count) { __data += count; __size -= count; }
    constexpr void remove_suffix(size_t count) { __size -= count; }
    constexpr __view substr(size_t start = 0, size_t count = npos) const {
        if (start > __size) __model_reject("`substr` starts past the end");
        return __view(__data + start, count < __size - start ? count : __size - start);
    }
    constexpr size_t copy(Char* to, size_t count, size_t start = 0) const {
        __view part = substr(start, count);
        __model_copy<Char>(to, part.__data, part.__size);
        return part.__size;
    }

    constexpr int compare(__view other) const noexcept {
        int order = Traits::compare(__data, other.__data, __size < other.__size ? __size : other.__size);
        return order ? order : (__size > other.__size) - (__size < other.__size);
    }
    constexpr int compare(size_t start, size_t count, __view other) const { return substr(start, count).compare(other); }
    constexpr bool starts_with(__view text) const noexcept { return __size >= text.__size && __has_at(0, text.__data, text.__size); }
    constexpr bool starts_with(Char unit) const noexcept { return __size && Traits::eq(__data[0], unit); }
    constexpr bool ends_with(__view text) const noexcept { return __size >= text.__size && __has_at(__size - text.__size, text.__data, text.__size); }
    constexpr bool ends_with(Char unit) const noexcept { return __size && Traits::eq(__data[__size - 1], unit); }

    constexpr size_t find(__view text, size_t start = 0) const noexcept {
        for (; start <= __size && text.__size <= __size - start; ++start)
            if (__has_at(start, text.__data, text.__size)) return start;
        return npos;
    }
    constexpr size_t rfind(__view text, size_t start = npos) const noexcept {
        if (text.__size > __size) return npos;
        for (size_t after = (start < __size - text.__size ? start : __size - text.__size) + 1; after; --after)
            if (__has_at(after - 1, text.__data, text.__size)) return after - 1;
        return npos;
    }
    constexpr size_t find(Char unit, size_t start = 0) const noexcept {
        const Char* found = start < __size ? Traits::find(__data + start, __size - start, unit) : nullptr;
        return found ? static_cast<size_t>(found - __data) : npos;
    }
    constexpr size_t find(const Char* text, size_t start, size_t count) const { return find(__view(text, count), start); }
    constexpr size_t rfind(Char unit, size_t start = npos) const noexcept { return __last(&unit, 1, start, true); }
    constexpr size_t find_first_of(__view set, size_t start = 0) const noexcept { return __first(set.__data, set.__size, start, true); }
    constexpr size_t find_first_of(Char unit, size_t start = 0) const noexcept { return find(unit, start); }
    constexpr size_t find_last_of(__view set, size_t start = npos) const noexcept { return __last(set.__data, set.__size, start, true); }
    constexpr size_t find_last_of(Char unit, size_t start = npos) const noexcept { return __last(&unit, 1, start, true); }
    constexpr size_t find_first_not_of(__view set, size_t start = 0) const noexcept { return __first(set.__data, set.__size, start, false); }
    constexpr size_t find_first_not_of(Char unit, size_t start = 0) const noexcept { return __first(&unit, 1, start, false); }
    constexpr size_t find_last_not_of(__view set, size_t start = npos) const noexcept { return __last(set.__data, set.__size, start, false); }
    constexpr size_t find_last_not_of(Char unit, size_t start = npos) const noexcept { return __last(&unit, 1, start, false); }

    friend constexpr bool operator==(__view left, __view right) noexcept { return left.__size == right.__size && left.__has_at(0, right.__data, right.__size); }
#if __cplusplus < 202002L
    friend constexpr bool operator!=(__view left, __view right) noexcept { return !(left == right); }
    friend constexpr bool operator<(__view left, __view right) noexcept { return left.compare(right) < 0; }
#endif
    friend constexpr strong_ordering operator<=>(__view left, __view right) noexcept { return left.compare(right) <=> 0; }
};
template <class T, class End> basic_string_view(T*, End) -> basic_string_view<__type_remove_cv<T>>;
using string_view = basic_string_view<char>;
using wstring_view = basic_string_view<wchar_t>;
using u8string_view = basic_string_view<char8_t>;
using u16string_view = basic_string_view<char16_t>;
using u32string_view = basic_string_view<char32_t>;

inline namespace literals {
inline namespace string_view_literals {
constexpr string_view operator""sv(const char* text, size_t size) noexcept { return string_view(text, size); }
constexpr wstring_view operator""sv(const wchar_t* text, size_t size) noexcept { return wstring_view(text, size); }
constexpr u8string_view operator""sv(const char8_t* text, size_t size) noexcept { return u8string_view(text, size); }
constexpr u16string_view operator""sv(const char16_t* text, size_t size) noexcept { return u16string_view(text, size); }
constexpr u32string_view operator""sv(const char32_t* text, size_t size) noexcept { return u32string_view(text, size); }
}
}
}
