#pragma once
namespace std {
class exception {
public:
    using __whole = void;
    constexpr exception() noexcept;
    __constexpr26 virtual ~exception();
    __constexpr26 virtual const char* what() const noexcept;
};
struct bad_alloc : exception { using __whole = void; constexpr bad_alloc() noexcept; };
struct bad_cast : exception { using __whole = void; constexpr bad_cast() noexcept; };
struct bad_optional_access : exception { using __whole = void; constexpr bad_optional_access() noexcept; };
struct bad_variant_access : exception { using __whole = void; constexpr bad_variant_access() noexcept; };
struct bad_function_call : exception { using __whole = void; constexpr bad_function_call() noexcept; };
struct logic_error : exception {
    using __whole = void;
    __constexpr26 explicit logic_error(const string& message);
    __constexpr26 explicit logic_error(const char* message);
};
struct runtime_error : exception {
    using __whole = void;
    __constexpr26 explicit runtime_error(const string& message);
    __constexpr26 explicit runtime_error(const char* message);
};
struct invalid_argument : logic_error {
    using __whole = void;
    __constexpr26 explicit invalid_argument(const string& message);
    __constexpr26 explicit invalid_argument(const char* message);
};
struct domain_error : logic_error {
    using __whole = void;
    __constexpr26 explicit domain_error(const string& message);
    __constexpr26 explicit domain_error(const char* message);
};
struct length_error : logic_error {
    using __whole = void;
    __constexpr26 explicit length_error(const string& message);
    __constexpr26 explicit length_error(const char* message);
};
struct out_of_range : logic_error {
    using __whole = void;
    __constexpr26 explicit out_of_range(const string& message);
    __constexpr26 explicit out_of_range(const char* message);
};
struct range_error : runtime_error {
    using __whole = void;
    __constexpr26 explicit range_error(const string& message);
    __constexpr26 explicit range_error(const char* message);
};
struct overflow_error : runtime_error {
    using __whole = void;
    __constexpr26 explicit overflow_error(const string& message);
    __constexpr26 explicit overflow_error(const char* message);
};
struct underflow_error : runtime_error {
    using __whole = void;
    __constexpr26 explicit underflow_error(const string& message);
    __constexpr26 explicit underflow_error(const char* message);
};
void terminate() noexcept;

enum class errc { invalid_argument = 22, result_out_of_range = 34 };
class error_category {
public:
    constexpr error_category() noexcept;
    virtual const char* name() const noexcept;
    virtual string message(int code) const;
};
const error_category& generic_category() noexcept;
const error_category& system_category() noexcept;
class error_code {
    int __value;
public:
    constexpr error_code() noexcept;
    constexpr error_code(int code, const error_category& category) noexcept;
    template <class Enum> requires __trait_enum<Enum> && __trait_unknown<Enum> constexpr error_code(Enum code) noexcept;
    constexpr int value() const noexcept;
    constexpr const error_category& category() const noexcept;
    constexpr explicit operator bool() const noexcept;
    string message() const;
};
struct system_error : runtime_error {
    using __whole = void;
    system_error(error_code code, const string& message = string());
    system_error(int code, const error_category& category, const string& message = string());
    const error_code& code() const noexcept;
};

class exception_ptr {
    void* __thrown;
public:
    using __all_conversions = void;
    __constexpr26 exception_ptr() noexcept;
    __constexpr26 exception_ptr(nullptr_t) noexcept;
    __constexpr26 exception_ptr(const exception_ptr& other) noexcept;
    __constexpr26 exception_ptr& operator=(const exception_ptr& other) noexcept;
    __constexpr26 ~exception_ptr();
    __constexpr26 explicit operator bool() const noexcept;
};
__constexpr26 exception_ptr current_exception() noexcept;
template <class Error> __constexpr26 exception_ptr make_exception_ptr(Error error) noexcept;
__constexpr26 void rethrow_exception(exception_ptr thrown);

class type_info {
    const char* __name;
public:
    constexpr const char* name() const noexcept;
    constexpr bool operator==(const type_info& other) const noexcept;
};
}
