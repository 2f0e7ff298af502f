"""A Hypothesis strategy for well-typed programs, whose only faults are those of constant evaluation.

Every value is an `int`, so any expression fits anywhere. A declaration is one line, and uses earlier ones.
"""

import itertools
from dataclasses import dataclass, replace

from hypothesis import strategies as st

PRELUDE = """\
consteval int id(int i) { return i; }
int global = 1;
template <int N> constexpr int number = N;
constexpr int through(int (*f)(int), int i) { return f(i); }
template <class F> constexpr int apply(F f, int i) { return f(i); }
struct Box { int* p; constexpr Box(int i) : p(new int(i)) {} constexpr ~Box() { delete p; } };
"""
MEMBER_SPECIFIERS = ("constexpr ", "consteval ", "constexpr ", "")


@dataclass(frozen=True)
class Place:
    """What an expression may name, and what may be written there."""

    variables: tuple[str, ...] = ()
    constants: tuple[str, ...] = ()
    """Those of the variables that are meant to be constant."""
    in_function: bool = False
    is_constexpr: bool = False

    def knowing(self, name, *, is_constant=False):
        constants = (*self.constants, name) if is_constant else self.constants
        return replace(self, variables=(*self.variables, name), constants=constants)

    def entering(self, parameter, *, is_constexpr):
        return replace(self.knowing(parameter), in_function=True, is_constexpr=is_constexpr)


class Writer:
    def __init__(self, draw):
        self._draw = draw
        self._numbers = itertools.count()
        self._calls = ["id(@)"]
        """The ways to use what is declared so far. `@` stands for an argument."""
        self._functions = ["id"]
        self._globals = Place(("global",))

    def pick(self, *choices):
        return choices[self._draw(st.integers(0, len(choices) - 1))]

    def name(self, letter):
        return f"{letter}{next(self._numbers)}"

    def program(self):
        kinds = (self.function, self.function, self.variable, self.structure, self.aggregate, self.closure)
        lines = [self.pick(*kinds)() for _ in range(self.pick(1, 2, 3, 4))]
        lines.append(self.pick(self.function, self.variable, self.caller, self.caller)())
        return PRELUDE + "\n".join(lines) + "\n"

    # Expressions

    def atom(self, place):
        return self.pick("1", "2", "0", *place.constants[-2:], *place.variables[-2:])

    def expression(self, place, depth=2):
        if not depth:
            return self.atom(place)
        kinds = (
            self.call,
            self.call,
            self.call,
            self.operation,
            self.invoked_lambda,
            self.wrapper,
            None,
            None,
        )
        kind = self.pick(*kinds)
        return kind(place, depth - 1) if kind else self.atom(place)

    def constant(self, place, depth=1):
        """Usually made of constants alone, or too few programs would be valid."""
        return self.expression(self.pick(*[replace(place, variables=place.constants)] * 4, place), depth)

    def filled(self, pattern, place, depth):
        """`@` is any expression, and `#` one that is likely to be constant."""
        fill = {"@": self.expression, "#": self.constant}
        return "".join(fill[letter](place, depth) if letter in fill else letter for letter in pattern)

    def call(self, place, depth):
        pattern = self.pick(*self._calls[-3:], *self._calls)
        return self.filled(pattern.replace("@", self.pick("@", "#")), place, depth)

    def operation(self, place, depth):
        patterns = (
            "(@ + @)",
            "(@ - @)",
            "(@ ? @ : @)",
            "int(@ && @)",
            "(6 / (@ + 1))",
            "(@ < 2 ? @ : throw 0)",
        )
        return self.filled(self.pick(*patterns), place, depth)

    def wrapper(self, place, depth):
        function = self.pick(*self._functions)
        patterns = ("int(sizeof(id(1) + global))", "number<(#)>", "*Box(@).p", f"through({function}, @)")
        pattern = self.pick(*patterns)
        return self.filled(pattern, place, min(depth, 0 if pattern.startswith("number") else 1))

    def lambda_(self, place, depth):
        parameter = self.name("q")
        capture = self.pick("", "=", "&") if place.in_function else ""
        outer = place if capture else self._globals
        specifier = self.pick("", "", " consteval")
        value = self.expression(outer.entering(parameter, is_constexpr=True), depth)
        # Clang wrongly rejects a generic lambda that escalates and has a written return type.
        of, result = self.pick(("int", " -> int"), ("auto", ""), ("int", ""))
        head = f"[{capture}]({of} {parameter}){specifier}{result}"
        return f"{head} {{ {_early_exit(parameter)} return {value}; }}"

    def invoked_lambda(self, place, depth):
        function, argument = self.lambda_(place, 1), self.expression(place, depth)
        return self.pick(f"{function}({argument})", f"apply({function}, {argument})")

    # Statements

    def body(self, place):
        statements = []
        for _ in range(self.pick(0, 1, 1, 2)):
            text, place = self.pick(self.local, self.control)(place)
            statements.append(text)
        return " ".join([*statements, f"return {self.expression(place)};"])

    def local(self, place):
        name = self.name("v")
        kinds = ("int", "const int", "constexpr int", "const double", "const int&")
        kind = self.pick(*kinds, *(() if place.is_constexpr else ("static const int", "static int")))
        value = self.pick(self.constant, self.constant if "constexpr" in kind else self.expression)(place, 1)
        use = f"int({name})" if "double" in kind else name
        return f"{kind} {name} = {value};", place.knowing(
            use, is_constant="const" in kind and "double" not in kind
        )

    def control(self, place):
        index = self.name("i")
        inner = place.knowing(index)
        patterns = (
            "if (@) return @;",
            "if consteval { return @; }",
            "if !consteval { return @; } else { return @; }",
            "if (__builtin_is_constant_evaluated()) return @;",
            "if constexpr (# > 1) return @;",
            "static_assert(# || true);",
            f"for (int {index} = 0; {index} < 2; ++{index}) if (@ > 5) return 5;",
        )
        pattern = self.pick(*patterns)
        return self.filled(pattern, inner if index in pattern else place, 1), place

    # Declarations

    def function(self):
        name, parameter = self.name("f"), self.name("p")
        specifier = self.pick("constexpr ", "consteval ", "constexpr ", "")
        head, of = self.pick(("", "int"), ("template <class T> ", "T"), ("", "int"), ("", "auto"))
        place = self._globals.entering(parameter, is_constexpr=bool(specifier))
        default = self.pick(False, False, False, of == "int") and self.expression(self._globals, 1)
        recursion = self.pick(
            "", "", f"if ({parameter} > 0 && {parameter} < 2) return {name}({parameter} - 1); "
        )
        signature = f"{head}{specifier}int {name}({of} {parameter}{f' = {default}' if default else ''})"
        text = f"{signature} {{ {_early_exit(parameter)} {recursion}{self.body(place)} }}"
        self._calls += [f"{name}(@)", f"{name}()"] if default else [f"{name}(@)"]
        self._functions.append(name if of == "int" else f"{name}<int>")
        return text

    def caller(self):
        parameter = self.name("p")
        body = self.body(self._globals.entering(parameter, is_constexpr=False))
        return f"int {self.name('f')}(int {parameter}) {{ {body} }}"

    def variable(self):
        name = self.name("g")
        kind = self.pick("constexpr int", "const int", "int", "constinit int", "array", "enum")
        value = self.constant(self._globals, 2)
        if kind == "array":
            self._calls.append(f"{name}[(@)]")
            return f"constexpr int {name}[] = {{1, {value}, 3}};"
        is_constant = kind not in ("int", "constinit int")
        self._globals = self._globals.knowing(
            f"int({name})" if kind == "enum" else name, is_constant=is_constant
        )
        return f"enum : int {{ {name} = {value} }};" if kind == "enum" else f"{kind} {name} = {value};"

    def closure(self):
        name = self.name("l")
        text = f"{self.pick('constexpr ', '')}auto {name} = {self.lambda_(self._globals, 2)};"
        self._calls += [f"{name}(@)", f"apply({name}, @)"]
        return text

    def structure(self):
        name = self.name("S")
        head, of, spelled = self.pick(("", "int", name), ("template <class T> ", "T", f"{name}<int>"))
        place = replace(self._globals.entering("p", is_constexpr=True), in_function=False)
        specifier = self.pick("constexpr ", "consteval ")
        constructor = f"{specifier}{name}({of} p) : n(p < 0 ? 0 : {self.expression(place, 1)}) {{}}"
        member, use = self.pick(("get", ".get(@)"), ("operator+", " + @"), ("operator()", "(@)"))
        value = self.expression(replace(place.knowing("n"), in_function=True), 1)
        method = f"int {member}({of} p) const {{ {_early_exit('p')} return {value}; }}"
        conversion = f"{self.pick(*MEMBER_SPECIFIERS)}explicit operator int() const {{ return n; }}"
        members = f"{of} n; {constructor} {self.pick(*MEMBER_SPECIFIERS)}{method} {conversion}"
        self._calls += [f"{spelled}(@).n", f"int({spelled}(@))", f"({spelled}(@){use})"]
        return f"{head}struct {name} {{ {members} }};"

    def aggregate(self):
        name = self.name("A")
        default = self.expression(self.pick(self._globals, self._globals.knowing("a")), 1)
        self._calls += [f"{name}{{@}}.b", f"{name}{{@, @}}.b"]
        return f"struct {name} {{ int a; int b = {default}; }};"


def _early_exit(parameter):
    """Before C++23, a constexpr function must be constant for some argument."""
    return f"if ({parameter} < 0) return 0;"


@st.composite
def programs(draw):
    return Writer(draw).program()
