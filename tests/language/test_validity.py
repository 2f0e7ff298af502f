"""Whether an expression is valid for a type: Clang's answer, or undecided, but never the other answer."""

import re
from itertools import product

from tests.language.test_assertions import assertion_results
from tests.support import compile_cpp, lay

PRELUDE = """\
struct Plain { int n; };
struct Base {};
struct Hidden : private Base {};
struct Left : Base {}; struct Right : Base {}; struct Twice : Left, Right {};
struct Moves { Moves(); Moves(Moves&&) = default; };
struct HoldsMoves { Moves m; };
struct Pinned { Pinned(); Pinned(const Pinned&) = delete; };
struct HeirOfPinned : Pinned { HeirOfPinned() = default; };
struct Fixed { const int n; };
struct Refers { int& n; };
struct Immortal { ~Immortal() = delete; };
struct Abstract { virtual void f() = 0; };
struct StillAbstract : Abstract { void f(int); };
struct Concrete : Abstract { void f() override; };
class Private { Private(); Private(int); operator int() const; void operator++(); };
struct Guarded { protected: Guarded(); Guarded(const Guarded&); };
struct HeirOfGuarded : Guarded { HeirOfGuarded() = default; };
struct Explicit { explicit Explicit(int); explicit operator bool() const; };
struct Implicit { Implicit(int); operator int() const; };
struct Incomplete;
union Union { int n; Moves m; };
enum Loose { loose };
enum class Scoped { one };
template <class T> T&& make();
template <class T> void take(T);
template <class T> using same = T;
"""
TYPES = [
    *re.findall(r"(?:struct|class|union|enum) (?!class\b|T\b|Incomplete)(\w+)", PRELUDE),
    *("bool", "char", "int", "const int", "unsigned", "long", "float", "double", "decltype(nullptr)"),
    *("int*", "const int*", "void*", "Incomplete*", "Hidden*", "Twice*", "Left*", "Immortal*", "void (*)()"),
    *("int&", "int Plain::*", "int[2]"),
]
EXPRESSIONS = """
T() ; T{} ; T(1) ; T{1} ; T{300} ; T{-1} ; T{1.5} ; T{make<long>()} ; T{make<int*>()} ; T(a) ; T{a}
T(make<T>()) ; new T ; new T() ; new T[2] ; delete a ; take<T>(a) ; take<T>(1) ; take<T>({}) ; take<int>(a)
take<bool>(a) ; take<Base*>(a) ; take<const Base&>(a) ; take<void*>(a) ; int{a} ; Plain{a} ; Implicit{a}
a = a ; a = make<T>() ; a = 1 ; a = {} ; a = nullptr ; ++a ; a-- ; a += 1 ; a += a ; a %= a ; a + 1 ; a + a
a - a ; a - make<long*>() ; a * a ; a << 1 ; -a ; +a ; ~a ; !a ; *a ; &a ; a[0] ; a() ; a == a ; a < a
a == 0 ; a == nullptr ; a < nullptr ; a && a ; a ? 1 : 2 ; true ? a : 0 ; a.n ; a->n ; a.~T() ; sizeof(*a)
static_cast<int>(a) ; static_cast<T>(1) ; static_cast<int*>(a) ; static_cast<Base*>(a)
static_cast<T>(make<Base*>()) ; static_cast<T>(make<void*>()) ; static_cast<int&>(a) ; const_cast<int*>(a)
reinterpret_cast<long>(a) ; dynamic_cast<Base*>(a) ; (long)a ; (int)a ; make<Plain>().*a ; throw a
a = make<const T&>() ; Implicit(a) ; a <=> a ; a == make<long*>() ; a == make<Base*>()
true ? a : make<Base*>() ; a + 1.5 ; a = 1.5 ; a = make<Left*>() ; take<Implicit>(a) ; take<int&>(a)
take<long&&>(a) ; take<T&>(make<T>()) ; take<T*>(0) ; alignof(T) ; sizeof(a) ; (T)make<Left*>() ; (Base&)a
T{{}} ; T{1, 2} ; T(1, 2) ; T{.n = 1} ; take<float>({a}) ; a = {1} ; &T::n ; T::n
"""


def hold_against_clang(project, head, claims):
    head = "#include <compare>\n#include <concepts>\n#include <type_traits>\n" + PRELUDE + head
    lay(project, {"a.cpp": head + "".join(f"static_assert(bool({claim}));\n" for claim in claims)})
    output = compile_cpp(project, "clang-22", "c++23", "-fsyntax-only", "-w", "-ferror-limit=0").stderr
    rejected = set(map(int, re.findall(r"a\.cpp:(\d+):\d+: error: static assertion", output)))
    values = assertion_results(project / "a.cpp")[0]
    lines = dict(enumerate(claims, head.count("\n") + 1))
    assert [claim for line, claim in lines.items() if values.get(line) == (line in rejected)] == []
    assert sum(values.get(line) == (line not in rejected) for line in lines) > 0.7 * len(claims)


def test_requirements(project):
    expressions = [text.strip() for text in EXPRESSIONS.strip().replace("\n", ";").split(";")]
    head = "".join(
        f"template <class T> concept valid{n} = requires(T& a) {{ {text}; }};\n"
        for n, text in enumerate(expressions)
    )
    hold_against_clang(project, head, [f"valid{n}<{of}>" for n in range(len(expressions)) for of in TYPES])


def test_traits(project):
    unary = ["default_initializable", "copyable", "is_default_constructible_v", "is_copy_assignable_v"]
    binary = ["is_convertible_v", "is_constructible_v", "is_assignable_v"]
    claims = [f"std::{trait}<{of}>" for trait, of in product(unary, TYPES)]
    for trait, of, other in product(binary, TYPES, ["bool", "int&", "Base*", "const Base&"]):
        claims += f"std::{trait}<{of}, {other}>", f"std::{trait}<{other}, {of}>"
    hold_against_clang(project, "", claims)
