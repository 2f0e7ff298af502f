#pragma once
namespace std {
template <class T, class Allocator = allocator<T>> class vector {
    T* data_ = nullptr;
    size_t size_ = 0;
    size_t capacity_ = 0;
public:
    using value_type = T;
    using size_type = size_t;

    constexpr vector() noexcept {}
    constexpr vector(initializer_list<T> items) { for (const T& item : items) push_back(item); }
    constexpr vector(const vector& other) { for (const T& item : other) push_back(item); }
    constexpr vector(vector&& other) noexcept : data_(other.data_), size_(other.size_), capacity_(other.capacity_) {
        other.data_ = nullptr;
        other.size_ = other.capacity_ = 0;
    }
    constexpr ~vector() { clear(); __model_deallocate(data_); }

    constexpr void reserve(size_t wanted) {
        if (wanted <= capacity_) return;
        T* grown = __model_allocate<T>(wanted, false);
        for (size_t index = 0; index < size_; ++index) new (grown + index) T(static_cast<T&&>(data_[index]));
        __model_deallocate(data_);
        data_ = grown;
        capacity_ = wanted;
    }
    template <class... Arguments> constexpr T& emplace_back(Arguments&&... arguments) {
        if (size_ == capacity_) reserve(2 * size_ + 16);
        new (data_ + size_) T(static_cast<Arguments&&>(arguments)...);
        return data_[size_++];
    }
    constexpr void push_back(const T& item) { emplace_back(item); }
    constexpr void push_back(T&& item) { emplace_back(static_cast<T&&>(item)); }
    constexpr void pop_back() { __model_destroy(data_ + --size_); }
    constexpr void clear() noexcept { while (size_) pop_back(); }
    constexpr size_t size() const noexcept { return size_; }
    constexpr bool empty() const noexcept { return size_ == 0; }
    constexpr T* begin() noexcept { return data_; }
    constexpr const T* begin() const noexcept { return data_; }
    constexpr T* end() noexcept { return data_ + size_; }
    constexpr const T* end() const noexcept { return data_ + size_; }
    constexpr T& operator[](size_t index) { return data_[index]; }
    constexpr const T& operator[](size_t index) const { return data_[index]; }
    constexpr T& back() { return data_[size_ - 1]; }
    constexpr const T& back() const { return data_[size_ - 1]; }
};
}
