"""A git repository to make changes in, and the C++ that the tests of this folder share."""

import subprocess
from pathlib import Path

from tests.support import lay, need

MASK = "consteval unsigned mask(unsigned bit) { return 1u << bit; }\n"
HEADER = "#pragma once\n" + MASK
INCLUDE = '#include "mask.hpp"\n'


def mendable(name):
    """A line with an error, whose fix is on that line."""
    return f"constexpr unsigned {name}(unsigned n) {{ return mask(n); }}\n"


def mended(name):
    return mendable(name).replace("constexpr", "consteval")


def hopeless(name):
    """A line with an error that has no safe fix."""
    return f"extern unsigned {name}_bit; unsigned {name} = mask({name}_bit);\n"


def filler(name, lines=10):
    return "".join(f"int {name}_{number}();\n" for number in range(lines))


class Repository:
    def __init__(self, folder):
        self.folder = Path(folder)
        self._git = need("git")

    def git(self, *words, feed=None):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        command = [self._git, *identity, *words]
        return subprocess.run(command, cwd=self.folder, input=feed, capture_output=True, check=True).stdout

    def sha(self, ref="HEAD"):
        return self.git("rev-parse", ref).decode().strip()

    def write(self, files):
        """None deletes a file."""
        for name, content in files.items():
            if content is None:
                (self.folder / name).unlink()
            else:
                lay(self.folder, {name: content if isinstance(content, bytes) else content.encode()})

    def commit(self, files=None):
        self.write(files or {})
        self.git("add", "--all")
        self.git("commit", "--quiet", "--allow-empty", "--message", "Change")
        return self.sha()

    def propose(self, base, head):
        """Commit `base` on main, and `head` on the branch topic."""
        self.git("init", "--quiet", "--initial-branch", "main")
        self.commit({"mask.hpp": HEADER} | base)
        self.git("checkout", "--quiet", "-b", "topic")
        self.commit(head)

    def sources(self):
        return {str(p.relative_to(self.folder)): p.read_bytes() for p in sorted(self.folder.rglob("*.?pp"))}
