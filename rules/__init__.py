"""The rewrites, one a file. Each module with a `RULE` is a rule, and its docstring is its page."""
