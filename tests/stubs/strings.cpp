#include <algorithm>
#include <compare>
#include <string>
#include <string_view>
using namespace std::literals;

constexpr std::string_view text = "one, two, one";
static_assert(text.find("one", 1) == 10 && text.find('t') == 5 && text.find("six") == text.npos);
static_assert(text.rfind("one") == 10 && text.rfind(',') == 8 && text.rfind("one", 9) == 0);
static_assert(text.find("") == 0 && text.rfind("") == 13 && text.find("", 14) == text.npos);
static_assert(text.find_first_of(" ,") == 3 && text.find_last_of(" ,") == 9);
static_assert(text.find_first_not_of("eno") == 3 && text.find_last_not_of('e') == 11);
static_assert(text.starts_with("one") && text.ends_with('e') && !text.ends_with("two"));
static_assert(text.substr(5, 3) == "two" && text != "one" && "one" == text.substr(10));
static_assert("a"sv < "b"sv && "ab"sv > "a" && "\xff"sv > "a"sv && ("a"sv <=> "a"sv) == 0);
static_assert(text.compare("one") > 0 && text.at(1) == 'n' && *text.rbegin() == 'e');
static_assert(std::string_view(text.begin() + 5, text.end()).size() == 8);
static_assert(std::char_traits<char>::length("four") == 4 && u"ab"sv.size() == 2);

constexpr bool edits() {
    std::string word = "middle";
    word.insert(0, "the ");
    word += ' ';
    word.append("of a rather long sentence").append(2, '!');
    word.replace(4, 6, "end");
    word.erase(0, 4);
    word.pop_back();
    word += word;
    return word.substr(0, 30) == "end of a rather long sentence!" && word.size() == 60 && word.back() == '!';
}
static_assert(edits());

constexpr bool builds() {
    std::string dashes(3, '-'), copy(text), part(text.begin(), text.begin() + 3);
    dashes.resize(4, '+');
    copy = part;
    copy.erase(copy.begin());
    for (char& unit : part) unit -= 32;
    return '<' + dashes + copy + part + ">" == "<---+neONE>"s && copy < "nf" && copy == "ne"sv && copy.find('e') == 1;
}
static_assert(builds());
static_assert(std::string().empty() && std::string{'a', 'b'}.length() == 2 && std::string("abc", 2) == "ab");
