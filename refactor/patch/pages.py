"""The reference: a page for each kind of finding, and for each rewrite."""

from __future__ import annotations

import re
from dataclasses import dataclass

from refactor.patch import rule

FINDINGS = {
    "immediate-call": """A call of an immediate function is not a constant expression.

```cpp
consteval int twice(int value) { return 2 * value; }
int quadruple(int value) { return twice(value) * 2; }
```

Outside a consteval function and `if consteval`, each such call must be a constant expression on its own
([expr.const]). A parameter is not a constant, not even in a constexpr function. The call may be implicit: a
constructor, a conversion, an operator or a default argument. The format strings of `std::format` and {fmt}
are checked by such a constructor. Since P2564, a lambda or a constexpr template with such a call becomes
immediate itself, and the error shows at its caller.
""",
    "immediate-escape": """The address of an immediate function could reach run time.

```cpp
consteval int twice(int value) { return 2 * value; }
int apply(int (*function)(int));
int run() { return apply(twice); }
```

No code is emitted for an immediate function. It may be named only within an immediate invocation or an
immediate function context. Since P2564, all of a manifestly constant-evaluated expression is such a context.
""",
    "not-constant": """An expression that must be constant is not.

```cpp
int limit = 8;
static_assert(limit > 0);
```

That goes for the initializer of a constexpr or constinit variable, a template argument, an array bound, a
case label, an enumerator, and the conditions of `static_assert` and `if constexpr`. The notes lead to the
first thing that the evaluation may not do.
""",
    "consteval-declaration": """A declaration breaks a rule for `consteval`.

```cpp
constexpr int twice(int value);
consteval int twice(int value) { return 2 * value; }
```

All declarations of a function must agree on `consteval`, and so must a virtual function and its overriders.
It cannot go on a variable, a destructor, an allocation function or `main`, nor next to `constexpr` (P1073).
""",
    "consteval-only": """A value of a consteval-only type would exist at run time.

```cpp std=c++26
#include <meta>
std::meta::info kind = ^^int;
```

A reflection, and any type that holds one, lives only in constexpr variables and immediate functions (P2996).
No compiler at hand has reflection, so this is checked against the text of the standard alone.
""",
}

_INTRODUCTION = """# Rules

<!-- Generated from the pages in rules/: python -m refactor.patch.pages > docs/rules.md -->

A finding has one of five kinds, and a fix comes from a rewrite. `--select` and `--ignore` take the names of
both, and `consteval-refactor rule NAME` prints a page. Of the rewrites that mend an error, a safe one wins,
then the one that keeps the most checking at compile time, then the smallest. To add your own, see
[Writing a rule](writing-a-rule.md).
"""
_FENCE = re.compile(r"^```cpp(?P<settings>[^\n]*)\n(?P<code>.*?)^```\n", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True, slots=True)
class Example:
    settings: dict[str, str]
    """What follows the language on its fence, such as `std=c++20`."""
    before: str
    after: str | None


def rewrites() -> dict[str, str]:
    return {name: one.page for name, one in rule.installed().items()}


def summary(page: str) -> str:
    return " ".join(page.partition("\n\n")[0].split())


def examples(page: str) -> list[Example]:
    """A block of C++ is an example. The word "becomes" and a second block give its fix."""
    found: list[Example] = []
    end = 0
    for block in _FENCE.finditer(page + "\n"):
        if found and page[end : block.start()].strip() == "becomes":
            found[-1] = Example(found[-1].settings, found[-1].before, block["code"])
        else:
            found.append(
                Example(dict(word.split("=") for word in block["settings"].split()), block["code"], None)
            )
        end = block.end()
    return found


def rendered(name: str, page: str, heading: str = "#") -> str:
    """As Markdown, with the settings of each example as the options that they stand for."""

    def plain(block: re.Match[str]) -> str:
        options = " ".join("--" + word.replace("=", " ", 1) for word in block["settings"].split())
        return f"With `{options}`:\n\n" * bool(options) + f"```cpp\n{block['code']}```\n"

    return f"{heading} {name}\n\n" + _FENCE.sub(plain, page.strip() + "\n")


def reference() -> str:
    """The text of docs/rules.md."""
    groups = {"Finding": FINDINGS, "Rewrite": rewrites()}
    parts = [_INTRODUCTION]
    for title, pages in groups.items():
        rows = "".join(f"| [{name}](#{name}) | {summary(page)} |\n" for name, page in pages.items())
        parts.append(f"| {title} | |\n|---|---|\n{rows}")
    for title, pages in groups.items():
        parts += [f"## {title}s\n", *(rendered(name, page, "###") for name, page in pages.items())]
    return "\n".join(parts)


if __name__ == "__main__":
    print(reference(), end="")
