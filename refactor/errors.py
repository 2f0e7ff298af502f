"""The error that ends a run with a one-line message."""


class RefactorError(Exception):
    """Bad input or a failed write. The message names the cause and is fit to show to a user."""
