"""The exceptions that callers of `analysis` may meet. Each message is fit to show to a user."""

from analysis.diagnostics import Diagnostic


class SphereError(Exception):
    """The base of all the others."""


class UnreadableError(SphereError):
    """The text holds no pricing that can be analysed."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(f"Line {diagnostic.span.line}: {diagnostic.message}")
        self.diagnostic = diagnostic


class RequestError(SphereError, ValueError):
    """A filter, a choice or an option does not fit the pricing."""


class NoAnswerError(SphereError):
    """There is no exact answer: a price is unreadable, or no engine found one within its budget."""

    def __init__(self, message: str, *, is_too_hard: bool = False) -> None:
        super().__init__(message)
        self.is_too_hard = is_too_hard
