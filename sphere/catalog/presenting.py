"""What the pricing table's template needs. The editor's preview and the card share it."""

from bisect import bisect_right
from collections.abc import Mapping
from typing import NamedTuple

from analysis.checking import Checked
from analysis.diagnostics import Diagnostic, Severity
from analysis.errors import RequestError
from analysis.filters import Filter
from analysis.pricing import Pricing
from analysis.repricing import repriced
from analysis.table import Table, table

VARIABLE = "var."


class Shown(NamedTuple):
    # With the prices of the chosen billing period and variables.
    pricing: Pricing
    table: Table
    # By section and name, the worst problem of each plan and add-on that has one.
    marks: dict[tuple[str, str], Diagnostic]
    where: Filter
    # Why the chosen variables could not be used.
    fault: str
    # Whether any price differs from the one that is written.
    is_repriced: bool


def shown(checked: Checked, query: Mapping[str, object]) -> Shown:
    """A period or a variable that the pricing does not have is passed over: it may just have been renamed."""
    pricing = written = checked.require_pricing()
    period = str(query.get("billing"))
    billing = period if period in pricing.billing else None
    variables = {name: query[VARIABLE + name] for name in pricing.variables if VARIABLE + name in query}
    where, fault = Filter(billing=billing, variables=variables), ""
    try:
        pricing = repriced(pricing, where)
    except RequestError as error:
        where, fault = Filter(billing=billing), str(error)
        pricing = repriced(pricing, where)
    is_repriced = any(a.price != b.price for a, b in zip(pricing.offers(), written.offers(), strict=True))
    return Shown(pricing, table(pricing), _marks(checked), where, fault, is_repriced)


def _marks(checked: Checked) -> dict[tuple[str, str], Diagnostic]:
    assert checked.reading
    document, marks = checked.reading.document, dict[tuple[str, str], Diagnostic]()
    problems = [each for each in checked.diagnostics if each.severity is not Severity.INFO]
    if not problems:
        return marks
    places: list[tuple[int, tuple[str, ...]]] = [(-1, ())]
    for section, (key, node) in document.entries(document.root).items():
        places.append((key.start_mark.index, ()))
        if section in ("plans", "addOns"):
            places += [
                (key.start_mark.index, (section, name)) for name, (key, _) in document.entries(node).items()
            ]
    places.sort()
    for problem in sorted(problems, key=lambda each: each.severity is not Severity.ERROR):
        # An error's other places share in it. A warning's are often just what it is compared with.
        spans = [problem.span, *(note.span for note in problem.related if problem.severity is Severity.ERROR)]
        for span in spans:
            offset = document.source.offset(span.line, span.column)
            if owner := places[bisect_right(places, offset, key=lambda place: place[0]) - 1][1]:
                marks.setdefault((owner[0], owner[1]), problem)
    return marks
