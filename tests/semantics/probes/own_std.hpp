// The parts of `std` that compilers know by name.
void* operator new(unsigned long, void* place) noexcept;

namespace std {
constexpr bool is_constant_evaluated() noexcept { return __builtin_is_constant_evaluated(); }

template <class T> struct allocator {
    constexpr T* allocate(unsigned long count) { return static_cast<T*>(::operator new(count * sizeof(T))); }
    constexpr void deallocate(T* memory, unsigned long) { ::operator delete(memory); }
};

template <class T, class... A> constexpr T* construct_at(T* place, A&&... arguments) {
    return ::new (static_cast<void*>(place)) T(static_cast<A&&>(arguments)...);
}

template <class T> class initializer_list {
    const T* first;
    unsigned long count;
    constexpr initializer_list(const T* f, unsigned long c) : first(f), count(c) {}

public:
    constexpr initializer_list() : first(nullptr), count(0) {}
    constexpr const T* begin() const { return first; }
    constexpr const T* end() const { return first + count; }
    constexpr unsigned long size() const { return count; }
};

struct strong_ordering {
    int value;
    static const strong_ordering less, equal, greater;
    friend constexpr bool operator==(strong_ordering order, int) { return order.value == 0; }
    friend constexpr bool operator<(strong_ordering order, int) { return order.value < 0; }
};
constexpr strong_ordering strong_ordering::less{-1}, strong_ordering::equal{0}, strong_ordering::greater{1};

struct source_location {
    struct __impl {
        const char* _M_file_name;
        const char* _M_function_name;
        unsigned _M_line, _M_column;
    };
    const __impl* data = nullptr;
    static consteval source_location current(decltype(__builtin_source_location()) at = __builtin_source_location()) {
        return {static_cast<const __impl*>(at)};
    }
    constexpr unsigned line() const { return data->_M_line; }
};

class type_info {
    virtual ~type_info();
    const char* name;
};
}
