"""Bounds on work. Past one, that place is undecided and the run goes on. docs/limits.md lists them."""

FILE_BYTES = 16 * 1024 * 1024
INCLUDE_DEPTH = 200
INCLUSIONS = 50_000
"""Times that one translation unit enters a header."""
MACRO_TOKENS = 400_000
"""Tokens that one use of a macro may produce, its intermediate results included."""
PASSAGE_MACRO_TOKENS = 2_000_000
"""The same for all uses between two directives. After that, each has a thousandth of its own limit."""
BRACE_DEPTH = 256
PARSED_CHARACTERS = 2_000_000
"""Of one level of braces, without blanks and what its inner braces hold."""
TEMPLATE_DEPTH = 200
TEMPLATE_ARGUMENTS = 2_000
"""Of one instance, with those of packs and of the arguments themselves."""
INSTANCES = 10_000
"""Of templates, in one translation unit."""
EVALUATION_STEPS = 600_000
"""Statements and calls in one constant expression."""
UNIT_EVALUATION_STEPS = 1_500_000
"""The same for a translation unit. After that, each expression has a hundredth of its own limit."""
EVALUATION_DEPTH = 400
ARRAY_ELEMENTS = 100_000
FIX_UNITS = 24
"""Translation units that may read a header before the search for its fix is cut short."""
FIX_STEPS = 120
"""Rechecks for one finding. A chain of callers takes one for each function in it."""
FIX_EFFORT = 30_000
"""Bodies and initializers that the rechecks of one chain of steps may check, once it has taken four."""
PYTHON_FRAMES = 20_000
"""Bounds the nesting of expressions, blocks and macro arguments."""
UNIT_SECONDS = 30
"""Processor time for one translation unit. It and the next catch what no count above does."""
MEMORY_BYTES = 1200 * 1024 * 1024
