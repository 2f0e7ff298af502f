#pragma once
#include "../../std.hpp"
namespace std {
namespace filesystem {
class path {
    std::string __text;
public:
    path() noexcept;
    path(const path& other);
    template <class Text> requires __trait_convertible<const Text&, string_view> || __trait_convertible<const Text&, wstring_view> || __trait_convertible<const Text&, u8string_view>
    path(const Text& text);
    ~path();
    path& operator=(const path& other);
    path& operator/=(const path& other);
    operator std::string() const;
    const std::string& native() const noexcept;
    const char* c_str() const noexcept;
    std::string string() const;
    std::string generic_string() const;
    std::wstring wstring() const;
    std::u8string u8string() const;
    path filename() const;
    path stem() const;
    path extension() const;
    path parent_path() const;
    bool empty() const noexcept;
    friend path operator/(const path& left, const path& right) { return path(); }
    friend bool operator==(const path& left, const path& right) noexcept { return false; }
    friend ostream& operator<<(ostream& out, const path& value) { return out; }
};
struct filesystem_error : system_error { filesystem_error(const string& message, error_code code); };
bool exists(const path& file);
bool is_directory(const path& file);
bool is_regular_file(const path& file);
uintmax_t file_size(const path& file);
path absolute(const path& file);
path current_path();
path temp_directory_path();
}
}
