"""One small function per rule, grouped by subject. Importing a module registers its rules."""

from collections.abc import Iterator

from analysis.diagnostics import Diagnostic, Related
from analysis.reading.reader import Reading
from analysis.rules import availability, comparisons, format, limits, usefulness, whole_pricing
from analysis.rules.registry import RULES, Case
from analysis.silencing import Silence

__all__ = [
    "RULES",
    "apply_rules",
    "availability",
    "comparisons",
    "format",
    "limits",
    "usefulness",
    "whole_pricing",
]


def apply_rules(reading: Reading, silence: Silence) -> Iterator[Diagnostic]:
    if not reading.analysable:
        return
    case, locate = Case(reading, silence), reading.document.locate
    for rule in RULES.values():
        for found in rule.check(case) if rule.check else ():
            related = tuple(Related(locate(path), note) for path, note in found.related)
            severity = found.severity or rule.severity
            yield Diagnostic(
                rule.code, severity, found.message, found.at, locate(found.at), related, found.fixes
            )
