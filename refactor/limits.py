"""Bounds on work. Past one, that place is undecided and the run goes on."""

FILE_BYTES = 32 * 1024 * 1024
INCLUDE_DEPTH = 200
INCLUSIONS = 50_000
"""Times that one translation unit enters a header."""
MACRO_TOKENS = 400_000
"""Tokens that one use of a macro may produce, its intermediate results included."""
TEMPLATE_DEPTH = 200
EVALUATION_STEPS = 150_000
"""Statements and calls in one constant expression."""
EVALUATION_DEPTH = 400
ARRAY_ELEMENTS = 100_000
PYTHON_FRAMES = 20_000
"""Bounds the nesting of expressions, blocks and macro arguments."""
