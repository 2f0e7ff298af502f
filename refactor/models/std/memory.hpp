#pragma once
namespace std {
template <class T, class... Arguments> constexpr T* construct_at(T* place, Arguments&&... arguments) { return new (place) T(static_cast<Arguments&&>(arguments)...); }
template <class T> constexpr void destroy_at(T* object) { __model_destroy(object); }
template <class T> constexpr T* launder(T* object) noexcept { return object; }

template <class T> struct default_delete {
    constexpr default_delete() noexcept {}
    template <class U> __constexpr23 default_delete(const default_delete<U>&) noexcept {}
    __constexpr23 void operator()(__type_remove_extent<T>* object) const {
        if constexpr (__trait_array<T>) delete[] object;
        else delete object;
    }
};

template <class T, class Deleter = default_delete<T>> class unique_ptr {
    enum class __omitted { swap };
    __type_remove_extent<T>* __held = nullptr;
    Deleter __deleter = Deleter();
public:
    using element_type = __type_remove_extent<T>;
    using pointer = element_type*;
    using deleter_type = Deleter;

    constexpr unique_ptr() noexcept {}
    constexpr unique_ptr(nullptr_t) noexcept {}
    __constexpr23 explicit unique_ptr(pointer object) noexcept : __held(object) {}
    __constexpr23 unique_ptr(pointer object, Deleter deleter) noexcept : __held(object), __deleter(deleter) {}
    __constexpr23 unique_ptr(unique_ptr&& other) noexcept : __held(other.release()), __deleter(other.__deleter) {}
    template <class U, class E> requires __trait_convertible<U*, T*>
    __constexpr23 unique_ptr(unique_ptr<U, E>&& other) noexcept : __held(other.release()), __deleter(other.get_deleter()) {}
    unique_ptr(const unique_ptr&) = delete;
    __constexpr23 ~unique_ptr() { reset(); }
    __constexpr23 unique_ptr& operator=(unique_ptr&& other) noexcept { reset(other.release()); return *this; }
    unique_ptr& operator=(const unique_ptr&) = delete;

    __constexpr23 pointer get() const noexcept { return __held; }
    __constexpr23 Deleter& get_deleter() noexcept { return __deleter; }
    __constexpr23 pointer release() noexcept { return std::exchange(__held, nullptr); }
    __constexpr23 void reset(pointer object = nullptr) noexcept { if (pointer old = std::exchange(__held, object)) __deleter(old); }
    __constexpr23 __type_add_lvalue_reference<element_type> operator*() const { return *__held; }
    __constexpr23 __type_add_lvalue_reference<element_type> operator[](size_t index) const requires __trait_array<T> { return __held[index]; }
    __constexpr23 pointer operator->() const noexcept { return __held; }
    __constexpr23 explicit operator bool() const noexcept { return __held != nullptr; }
    __constexpr23 bool operator==(nullptr_t) const noexcept { return __held == nullptr; }
};
template <class T, class... Arguments> __constexpr23 unique_ptr<T> make_unique(Arguments&&... arguments) {
    if constexpr (__trait_array<T>) return unique_ptr<T>(new __type_remove_extent<T>[(arguments, ...)]());
    else return unique_ptr<T>(new T(static_cast<Arguments&&>(arguments)...));
}

template <class T> class weak_ptr;
template <class T> class shared_ptr {
    enum class __omitted { owner_before, owner_equal, owner_hash, swap, unique, weak_type };
    void* __held = nullptr;
public:
    using element_type = __type_remove_extent<T>;
    constexpr shared_ptr() noexcept {}
    constexpr shared_ptr(nullptr_t) noexcept {}
    template <class U> __constexpr26 explicit shared_ptr(U* object);
    template <class U, class Deleter> __constexpr26 shared_ptr(U* object, Deleter deleter);
    __constexpr26 shared_ptr(const shared_ptr& other) noexcept;
    template <class U> requires __trait_convertible<U*, T*> __constexpr26 shared_ptr(const shared_ptr<U>& other) noexcept;
    template <class U, class E> requires __trait_convertible<U*, T*> __constexpr26 shared_ptr(unique_ptr<U, E>&& other);
    __constexpr26 ~shared_ptr();
    __constexpr26 shared_ptr& operator=(const shared_ptr& other) noexcept;

    __constexpr26 element_type* get() const noexcept;
    __constexpr26 __type_add_lvalue_reference<element_type> operator*() const noexcept;
    __constexpr26 element_type* operator->() const noexcept;
    __constexpr26 explicit operator bool() const noexcept;
    __constexpr26 long use_count() const noexcept;
    __constexpr26 void reset(element_type* object = nullptr);
    __constexpr26 bool operator==(nullptr_t) const noexcept;
    template <class U> __constexpr26 bool operator==(const shared_ptr<U>& other) const noexcept;
};
template <class T> class weak_ptr {
    void* __held = nullptr;
public:
    constexpr weak_ptr() noexcept {}
    __constexpr26 weak_ptr(const weak_ptr& other) noexcept;
    template <class U> __constexpr26 weak_ptr(const shared_ptr<U>& owner) noexcept;
    __constexpr26 ~weak_ptr();
    __constexpr26 shared_ptr<T> lock() const noexcept;
    __constexpr26 bool expired() const noexcept;
};
template <class T> class enable_shared_from_this {
    weak_ptr<T> __self;
public:
    using __whole = void;
    __constexpr26 shared_ptr<T> shared_from_this();
    __constexpr26 shared_ptr<const T> shared_from_this() const;
    __constexpr26 weak_ptr<T> weak_from_this() noexcept;
    __constexpr26 weak_ptr<const T> weak_from_this() const noexcept;
};
template <class T, class... Arguments> __constexpr26 shared_ptr<T> make_shared(Arguments&&... arguments) {
    return shared_ptr<T>(new T(static_cast<Arguments&&>(arguments)...));
}
template <class T, class U> __constexpr26 shared_ptr<T> static_pointer_cast(const shared_ptr<U>& other) noexcept;
template <class T, class U> __constexpr26 shared_ptr<T> dynamic_pointer_cast(const shared_ptr<U>& other) noexcept;
}
