"""All that is true of a pricing, in plain Python. The names in `__all__` are the public interface.

>>> import analysis
>>> pricing = analysis.load(open("zoom.yml", "rb").read())
>>> analysis.cheapest(pricing, analysis.Filter(require=["cloudRecordings"])).cost
Decimal('15.99')
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from analysis.checking import Checked, check, load
    from analysis.diagnostics import Diagnostic, Severity
    from analysis.errors import NoAnswerError, RequestError, SphereError, UnreadableError
    from analysis.filters import Filter
    from analysis.operations.conflict import explain
    from analysis.operations.cost import cost
    from analysis.operations.optimum import cheapest, dearest, ties
    from analysis.operations.overview import analyze
    from analysis.operations.results import Analysis, Conflict, Optimum, Subscription, Verdict
    from analysis.operations.space import cardinality, satisfiable, subscriptions
    from analysis.operations.verify import verify
    from analysis.pricing import Pricing

__all__ = [
    "Analysis",
    "Checked",
    "Conflict",
    "Diagnostic",
    "Filter",
    "NoAnswerError",
    "Optimum",
    "Pricing",
    "RequestError",
    "Severity",
    "SphereError",
    "Subscription",
    "UnreadableError",
    "Verdict",
    "analyze",
    "cardinality",
    "cheapest",
    "check",
    "cost",
    "dearest",
    "explain",
    "load",
    "satisfiable",
    "subscriptions",
    "ties",
    "verify",
]

_HOMES = (
    *("errors", "pricing", "diagnostics", "checking", "filters"),
    *(
        f"operations.{name}"
        for name in ("results", "space", "optimum", "conflict", "cost", "verify", "overview")
    ),
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that `sphere check` does not pay for the engines."""
        for home in _HOMES if name in __all__ else ():
            if found := getattr(import_module(f"{__name__}.{home}"), name, None):
                globals()[name] = found
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
