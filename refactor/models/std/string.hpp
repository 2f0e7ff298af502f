#pragma once
namespace std {
template <class T> struct allocator {
    using value_type = T;
    constexpr allocator() noexcept {}
    template <class U> constexpr allocator(const allocator<U>&) noexcept {}
    constexpr T* allocate(size_t count) { return __model_allocate<T>(count, false); }
    constexpr void deallocate(T* memory, size_t) { __model_deallocate(memory); }
    template <class U> constexpr bool operator==(const allocator<U>&) const noexcept { return true; }
};

template <class Char, class Traits = char_traits<Char>, class Allocator = allocator<Char>> class basic_string {
    enum class __omitted {
        append_range, assign_range, const_reverse_iterator, crbegin, crend, get_allocator, insert_range, max_size,
        replace_with_range, resize_and_overwrite, reverse_iterator, shrink_to_fit, subview
    };
    Char* __data = nullptr;
    size_t __size = 0;
    size_t __capacity = 0;
    using __view = basic_string_view<Char, Traits>;

    constexpr __view __all() const noexcept { return __view(__data, __size); }
    // Every change is this one. With no `text`, the new characters are left for the caller to write.
    constexpr basic_string& __splice(size_t start, size_t removed, const Char* text, size_t count) {
        if (start > __size) __model_reject("a position is past the end of the string");
        if (removed > __size - start) removed = __size - start;
        size_t size = __size - removed + count;
        Char* old = __data;
        if (!old || size > __capacity || (text && start + removed < __size)) {
            // Libraries keep up to 22 characters inside the object, some fewer.
            if (size > __capacity) __capacity = size <= 22 ? 22 : 2 * size;
            __data = __model_allocate<Char>(__capacity + 1, __capacity <= 22);
            __model_copy<Char>(__data, old, start);
        }
        if (old) __model_copy<Char>(__data + start + count, old + start + removed, __size - start - removed);
        if (text) __model_copy<Char>(__data + start, text, count);
        __data[__size = size] = Char();
        if (old != __data) __model_deallocate(old);
        return *this;
    }
    constexpr basic_string& __fill(size_t start, size_t removed, size_t count, Char unit) {
        __splice(start, removed, nullptr, count);
        for (size_t index = 0; index < count; ++index) __data[start + index] = unit;
        return *this;
    }
public:
    using __all_conversions = void;
    using traits_type = Traits;
    using allocator_type = Allocator;
    using value_type = Char;
    using size_type = size_t;
    using difference_type = ptrdiff_t;
    using reference = Char&;
    using const_reference = const Char&;
    using pointer = Char*;
    using const_pointer = const Char*;
    using iterator = __contiguous<Char>;
    using const_iterator = __contiguous<const Char>;
    static constexpr size_t npos = static_cast<size_t>(-1);

    constexpr basic_string() { __splice(0, 0, nullptr, 0); }
    constexpr explicit basic_string(const Allocator&) { __splice(0, 0, nullptr, 0); }
    constexpr basic_string(const Char* text) { __splice(0, 0, text, __model_length(text)); }
    constexpr basic_string(const Char* text, size_t size) { __splice(0, 0, text, size); }
    constexpr basic_string(size_t count, Char unit) { __fill(0, 0, count, unit); }
    constexpr basic_string(initializer_list<Char> units) { __splice(0, 0, units.begin(), units.size()); }
    constexpr basic_string(const basic_string& other) { __splice(0, 0, other.__data, other.__size); }
    constexpr basic_string(const basic_string& other, size_t start, size_t count = npos) { append(other.__all().substr(start, count)); }
    template <class Text> requires (!__trait_convertible<const Text&, const Char*>) && __trait_convertible<const Text&, __view>
    constexpr explicit basic_string(const Text& text) { append(text); }
    template <__iterator Iterator> constexpr basic_string(Iterator first, Iterator last) { __splice(0, 0, nullptr, 0); append(first, last); }
#if __cplusplus > 202002L
    basic_string(nullptr_t) = delete;
    constexpr bool contains(__view text) const noexcept { return find(text) != npos; }
    constexpr bool contains(Char unit) const noexcept { return find(unit) != npos; }
#endif
    constexpr ~basic_string() { __model_deallocate(__data); }

    constexpr basic_string& operator=(const basic_string& other) { return __splice(0, npos, other.__data, other.__size); }
    constexpr basic_string& operator=(const Char* text) { return assign(text); }
    constexpr basic_string& operator=(Char unit) { return assign(1, unit); }
    template <class Text> requires (!__trait_convertible<const Text&, const Char*>) && __trait_convertible<const Text&, __view>
    constexpr basic_string& operator=(const Text& text) { return assign(text); }
    constexpr basic_string& assign(__view text) { return __splice(0, npos, text.data(), text.size()); }
    constexpr basic_string& assign(const Char* text, size_t count) { return __splice(0, npos, text, count); }
    constexpr basic_string& assign(size_t count, Char unit) { return __fill(0, npos, count, unit); }
    template <__iterator Iterator> constexpr basic_string& assign(Iterator first, Iterator last) { return *this = basic_string(first, last); }

    constexpr operator basic_string_view<Char, Traits>() const noexcept { return __view(__data, __size); }
    constexpr const Char* c_str() const noexcept { return __data; }
    constexpr const Char* data() const noexcept { return __data; }
    constexpr Char* data() noexcept { return __data; }
    constexpr size_t size() const noexcept { return __size; }
    constexpr size_t length() const noexcept { return __size; }
    constexpr size_t capacity() const noexcept;
    constexpr bool empty() const noexcept { return __size == 0; }
    constexpr iterator begin() noexcept { return iterator(__data); }
    constexpr iterator end() noexcept { return iterator(__data + __size); }
    constexpr const_iterator begin() const noexcept { return const_iterator(__data); }
    constexpr const_iterator end() const noexcept { return const_iterator(__data + __size); }
    constexpr const_iterator cbegin() const noexcept { return begin(); }
    constexpr const_iterator cend() const noexcept { return end(); }
    constexpr reverse_iterator<iterator> rbegin() noexcept { return reverse_iterator<iterator>(end()); }
    constexpr reverse_iterator<iterator> rend() noexcept { return reverse_iterator<iterator>(begin()); }
    constexpr reverse_iterator<const_iterator> rbegin() const noexcept { return reverse_iterator<const_iterator>(end()); }
    constexpr reverse_iterator<const_iterator> rend() const noexcept { return reverse_iterator<const_iterator>(begin()); }
    constexpr Char& operator[](size_t index) { return __data[index]; }
    constexpr const Char& operator[](size_t index) const { return __data[index]; }
    constexpr Char& at(size_t index) { __all().at(index); return __data[index]; }
    constexpr const Char& at(size_t index) const { return __all().at(index); }
    constexpr Char& front() { return __data[0]; }
    constexpr const Char& front() const { return __data[0]; }
    constexpr Char& back() { return __data[__size - 1]; }
    constexpr const Char& back() const { return __data[__size - 1]; }

    constexpr void reserve(size_t count) { if (count > __size) { size_t size = __size; resize(count); resize(size); } }
    constexpr void resize(size_t count, Char unit = Char()) { count < __size ? __splice(count, npos, nullptr, 0) : __fill(__size, 0, count - __size, unit); }
    constexpr void swap(basic_string& other) { std::swap(*this, other); }
    constexpr void clear() noexcept { __splice(0, npos, nullptr, 0); }
    constexpr void push_back(Char unit) { __splice(__size, 0, &unit, 1); }
    constexpr void pop_back() { __splice(__size - 1, 1, nullptr, 0); }
    constexpr basic_string& append(__view text) { return __splice(__size, 0, text.data(), text.size()); }
    constexpr basic_string& append(__view text, size_t start, size_t count) { return append(text.substr(start, count)); }
    constexpr basic_string& append(const Char* text, size_t count) { return __splice(__size, 0, text, count); }
    constexpr basic_string& append(size_t count, Char unit) { return __fill(__size, 0, count, unit); }
    template <__iterator Iterator> constexpr basic_string& append(Iterator first, Iterator last) {
        for (; first != last; ++first) push_back(*first);
        return *this;
    }
    constexpr basic_string& operator+=(__view text) { return append(text); }
    constexpr basic_string& operator+=(Char unit) { return __splice(__size, 0, &unit, 1); }
    constexpr basic_string& insert(size_t start, __view text) { return __splice(start, 0, text.data(), text.size()); }
    constexpr basic_string& insert(size_t start, size_t count, Char unit) { return __fill(start, 0, count, unit); }
    constexpr iterator insert(const_iterator at, Char unit) { size_t start = at.__at - __data; __fill(start, 0, 1, unit); return begin() + start; }
    constexpr basic_string& erase(size_t start = 0, size_t count = npos) { return __splice(start, count, nullptr, 0); }
    constexpr iterator erase(const_iterator at) { return erase(at, at + 1); }
    constexpr iterator erase(const_iterator first, const_iterator last) { size_t start = first.__at - __data; erase(start, last - first); return begin() + start; }
    constexpr basic_string& replace(size_t start, size_t count, __view text) { return __splice(start, count, text.data(), text.size()); }

    constexpr basic_string substr(size_t start = 0, size_t count = npos) const { return basic_string(*this, start, count); }
    constexpr size_t copy(Char* to, size_t count, size_t start = 0) const { return __all().copy(to, count, start); }
    constexpr int compare(__view other) const { return __all().compare(other); }
    constexpr int compare(size_t start, size_t count, __view other) const { return __all().compare(start, count, other); }
    constexpr bool starts_with(__view text) const noexcept { return __all().starts_with(text); }
    constexpr bool starts_with(Char unit) const noexcept { return __all().starts_with(unit); }
    constexpr bool ends_with(__view text) const noexcept { return __all().ends_with(text); }
    constexpr bool ends_with(Char unit) const noexcept { return __all().ends_with(unit); }
    constexpr size_t find(__view text, size_t start = 0) const noexcept { return __all().find(text, start); }
    constexpr size_t find(Char unit, size_t start = 0) const noexcept { return __all().find(unit, start); }
    constexpr size_t rfind(__view text, size_t start = npos) const noexcept { return __all().rfind(text, start); }
    constexpr size_t rfind(Char unit, size_t start = npos) const noexcept { return __all().rfind(unit, start); }
    constexpr size_t find_first_of(__view text, size_t start = 0) const noexcept { return __all().find_first_of(text, start); }
    constexpr size_t find_first_of(Char unit, size_t start = 0) const noexcept { return __all().find_first_of(unit, start); }
    constexpr size_t find_last_of(__view text, size_t start = npos) const noexcept { return __all().find_last_of(text, start); }
    constexpr size_t find_last_of(Char unit, size_t start = npos) const noexcept { return __all().find_last_of(unit, start); }
    constexpr size_t find_first_not_of(__view text, size_t start = 0) const noexcept { return __all().find_first_not_of(text, start); }
    constexpr size_t find_first_not_of(Char unit, size_t start = 0) const noexcept { return __all().find_first_not_of(unit, start); }
    constexpr size_t find_last_not_of(__view text, size_t start = npos) const noexcept { return __all().find_last_not_of(text, start); }
    constexpr size_t find_last_not_of(Char unit, size_t start = npos) const noexcept { return __all().find_last_not_of(unit, start); }

    friend constexpr basic_string operator+(const basic_string& left, const basic_string& right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(const basic_string& left, const Char* right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(const Char* left, const basic_string& right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(const basic_string& left, Char right) { basic_string sum = left; return sum += right; }
    friend constexpr basic_string operator+(Char left, const basic_string& right) { basic_string sum(1, left); return sum += right; }
    friend constexpr bool operator==(const basic_string& left, const basic_string& right) noexcept { return left.__all() == right.__all(); }
    friend constexpr bool operator==(const basic_string& left, const Char* right) { return left.__all() == right; }
    friend constexpr strong_ordering operator<=>(const basic_string& left, const basic_string& right) noexcept { return left.compare(right) <=> 0; }
    friend constexpr strong_ordering operator<=>(const basic_string& left, const Char* right) { return left.compare(right) <=> 0; }
};
using string = basic_string<char>;
using wstring = basic_string<wchar_t>;
using u8string = basic_string<char8_t>;
using u16string = basic_string<char16_t>;
using u32string = basic_string<char32_t>;

__constexpr26 string to_string(int value);
__constexpr26 string to_string(unsigned value);
__constexpr26 string to_string(long value);
__constexpr26 string to_string(unsigned long value);
__constexpr26 string to_string(long long value);
__constexpr26 string to_string(unsigned long long value);
string to_string(float value);
string to_string(double value);
string to_string(long double value);
template <class Number> requires __trait_arithmetic<Number> __constexpr26 wstring to_wstring(Number value);
int stoi(const string& text, size_t* used = nullptr, int base = 10);
long stol(const string& text, size_t* used = nullptr, int base = 10);
long long stoll(const string& text, size_t* used = nullptr, int base = 10);
unsigned long stoul(const string& text, size_t* used = nullptr, int base = 10);
unsigned long long stoull(const string& text, size_t* used = nullptr, int base = 10);
float stof(const string& text, size_t* used = nullptr);
double stod(const string& text, size_t* used = nullptr);

inline namespace literals {
inline namespace string_literals {
constexpr string operator""s(const char* text, size_t size) { return string(text, size); }
constexpr wstring operator""s(const wchar_t* text, size_t size) { return wstring(text, size); }
}
}
}
