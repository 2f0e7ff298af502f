#pragma once
namespace std {
using streamsize = long;

class locale {
    void* __facets;
public:
    using __all_conversions = void;
    locale() noexcept;
    locale(const locale& other) noexcept;
    explicit locale(const char* name);
    explicit locale(const string& name);
    template <class Facet> locale(const locale& other, Facet* facet);
    ~locale();
    string name() const;
    static locale global(const locale& chosen);
    static const locale& classic();
};

class ios_base {
    void* __state;
public:
    ios_base(const ios_base&) = delete;
    virtual ~ios_base();
    locale getloc() const;
};
template <class Char, class Traits = char_traits<Char>> class basic_ios : public ios_base {
public:
    using char_type = Char;
    basic_ios();
    explicit operator bool() const;
    bool operator!() const;
    bool good() const;
    bool eof() const;
    bool fail() const;
    bool bad() const;
};

template <class Char, class Traits = char_traits<Char>> class basic_ostream : public basic_ios<Char, Traits> {
public:
    template <class Buffer> explicit basic_ostream(Buffer* buffer);
    basic_ostream& operator<<(bool value);
    basic_ostream& operator<<(short value);
    basic_ostream& operator<<(unsigned short value);
    basic_ostream& operator<<(int value);
    basic_ostream& operator<<(unsigned value);
    basic_ostream& operator<<(long value);
    basic_ostream& operator<<(unsigned long value);
    basic_ostream& operator<<(long long value);
    basic_ostream& operator<<(unsigned long long value);
    basic_ostream& operator<<(float value);
    basic_ostream& operator<<(double value);
    basic_ostream& operator<<(long double value);
    basic_ostream& operator<<(const void* value);
    basic_ostream& operator<<(basic_ostream& (*manipulator)(basic_ostream&));
    basic_ostream& operator<<(ios_base& (*manipulator)(ios_base&));
    basic_ostream& put(Char unit);
    basic_ostream& write(const Char* text, streamsize count);
    basic_ostream& flush();
};
template <class C, class T> basic_ostream<C, T>& operator<<(basic_ostream<C, T>& out, char unit);
template <class C, class T> basic_ostream<C, T>& operator<<(basic_ostream<C, T>& out, const char* text);
template <class T> basic_ostream<wchar_t, T>& operator<<(basic_ostream<wchar_t, T>& out, const wchar_t* text);
template <class C, class T> basic_ostream<C, T>& operator<<(basic_ostream<C, T>& out, basic_string_view<C, T> text);
template <class C, class T, class A> basic_ostream<C, T>& operator<<(basic_ostream<C, T>& out, const basic_string<C, T, A>& text);
template <class C, class T> basic_ostream<C, T>& endl(basic_ostream<C, T>& out);
template <class C, class T> basic_ostream<C, T>& flush(basic_ostream<C, T>& out);
ios_base& hex(ios_base& stream);
ios_base& dec(ios_base& stream);
ios_base& fixed(ios_base& stream);
ios_base& boolalpha(ios_base& stream);

template <class Char, class Traits = char_traits<Char>> class basic_istream : public basic_ios<Char, Traits> {
public:
    template <class Buffer> explicit basic_istream(Buffer* buffer);
    template <class T> requires __trait_arithmetic<T> basic_istream& operator>>(T& value);
    basic_istream& read(Char* text, streamsize count);
};
template <class C, class T, class A> basic_istream<C, T>& operator>>(basic_istream<C, T>& in, basic_string<C, T, A>& text);
template <class C, class T, class A> basic_istream<C, T>& getline(basic_istream<C, T>& in, basic_string<C, T, A>& line, C end = C('\n'));
template <class Char, class Traits = char_traits<Char>> class basic_iostream : public basic_istream<Char, Traits>, public basic_ostream<Char, Traits> {
public:
    template <class Buffer> explicit basic_iostream(Buffer* buffer);
};

template <class Char, class Traits = char_traits<Char>, class Allocator = allocator<Char>> class basic_ostringstream : public basic_ostream<Char, Traits> {
public:
    template <class... Arguments> explicit basic_ostringstream(const Arguments&... arguments);
    basic_string<Char, Traits, Allocator> str() const;
    void str(const basic_string<Char, Traits, Allocator>& text);
};
template <class Char, class Traits = char_traits<Char>> class basic_ofstream : public basic_ostream<Char, Traits> {
public:
    template <class... Arguments> explicit basic_ofstream(const Arguments&... arguments);
    bool is_open() const;
    void close();
};
template <class Char, class Traits = char_traits<Char>, class Allocator = allocator<Char>> class basic_istringstream : public basic_istream<Char, Traits> {
public:
    template <class... Arguments> explicit basic_istringstream(const Arguments&... arguments);
    basic_string<Char, Traits, Allocator> str() const;
    void str(const basic_string<Char, Traits, Allocator>& text);
};
template <class Char, class Traits = char_traits<Char>> class basic_ifstream : public basic_istream<Char, Traits> {
public:
    template <class... Arguments> explicit basic_ifstream(const Arguments&... arguments);
    bool is_open() const;
    void close();
};
template <class Char, class Traits = char_traits<Char>, class Allocator = allocator<Char>> class basic_stringstream : public basic_iostream<Char, Traits> {
public:
    template <class... Arguments> explicit basic_stringstream(const Arguments&... arguments);
    basic_string<Char, Traits, Allocator> str() const;
    void str(const basic_string<Char, Traits, Allocator>& text);
};
template <class Char, class Traits = char_traits<Char>> class basic_fstream : public basic_iostream<Char, Traits> {
public:
    template <class... Arguments> explicit basic_fstream(const Arguments&... arguments);
    bool is_open() const;
    void close();
};

using ostream = basic_ostream<char>;
using wostream = basic_ostream<wchar_t>;
using istream = basic_istream<char>;
using wistream = basic_istream<wchar_t>;
using iostream = basic_iostream<char>;
using wiostream = basic_iostream<wchar_t>;
using ostringstream = basic_ostringstream<char>;
using wostringstream = basic_ostringstream<wchar_t>;
using istringstream = basic_istringstream<char>;
using wistringstream = basic_istringstream<wchar_t>;
using stringstream = basic_stringstream<char>;
using wstringstream = basic_stringstream<wchar_t>;
using ofstream = basic_ofstream<char>;
using wofstream = basic_ofstream<wchar_t>;
using ifstream = basic_ifstream<char>;
using wifstream = basic_ifstream<wchar_t>;
using fstream = basic_fstream<char>;
using wfstream = basic_fstream<wchar_t>;
extern istream cin;
extern ostream cout;
extern wostream wcout;
extern ostream cerr;
extern wostream wcerr;
extern ostream clog;
extern wostream wclog;
}
