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
    """No engine found the exact answer within the time budget."""
