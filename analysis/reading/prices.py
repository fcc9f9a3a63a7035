"""A price is a number, a formula, or words that mean "on request"; never a mistyped number."""

from collections.abc import Mapping
from fractions import Fraction

from yaml import Node, ScalarNode

from analysis.diagnostics import Path
from analysis.numbers import from_fraction, plain
from analysis.pricing import Price, Variable
from analysis.reading import scalars, values
from analysis.reading.fields import PRICE_KEYS, Record
from analysis.reading.formula_parser import VARIABLE, FormulaError, tokens
from analysis.reading.limits import MAX_FORMULA_LENGTH
from analysis.reading.missing import report_commented_formula
from analysis.reading.notebook import Notebook, Reference, subject
from analysis.wording import sentence

_UNREADABLE = Price(None, unreadable=True)
_WANTED = "a number of 0 or more, a formula, or words such as Contact Sales"


def read_prices(
    notes: Notebook, record: Record, path: Path, variables: Mapping[str, Variable]
) -> tuple[Price, Price | None]:
    """The price, and the monthly rate under yearly billing where an older file states one."""
    prices = {
        key: _price(notes, record[key], (*path, key), variables) for key in PRICE_KEYS if record.get(key)
    }
    price = next(iter(prices.values()), _UNREADABLE)
    annual, monthly = prices.get("annualPrice"), prices.get("monthlyPrice", price)
    if annual and annual.amount and monthly.amount is not None and annual.amount > monthly.amount:
        annual = Price(from_fraction(Fraction(annual.amount) / 12))
    return price, annual


def _price(notes: Notebook, node: Node, path: Path, variables: Mapping[str, Variable]) -> Price:
    text = node.value.strip() if isinstance(node, ScalarNode) else None
    if text is None or text in scalars.BOOLEANS:
        values.reject(notes, "wrong-type", node, path, _WANTED)
    elif (amount := scalars.number(text)) is not None:
        if amount.is_finite() and amount >= 0:
            return Price(amount)
        values.reject(notes, "invalid-value", node, path, _WANTED)
    elif report_commented_formula(notes, node, path):
        pass
    elif VARIABLE.search(text):
        return _formula(notes, node, path, variables)
    elif meant := scalars.likely_prices(text):
        fixes = (notes.rewrite(node, plain(number)) for number in meant)
        hint = f"Did you mean {plain(meant[0])}?"
        values.reject(notes, "invalid-value", node, path, "a plain number", *fixes, hint=hint)
    elif sum(map(str.isalpha, text)) <= min(2, 2 * sum(map(str.isdigit, text))):
        values.reject(notes, "invalid-value", node, path, _WANTED)
    else:
        return Price(None, text)
    return _UNREADABLE


def _formula(notes: Notebook, node: Node, path: Path, variables: Mapping[str, Variable]) -> Price:
    # Imported late: most pricings have no formula, and start-up time counts.
    from analysis.reading.formulas import evaluate

    formula = node.value
    if len(formula) > MAX_FORMULA_LENGTH:
        message = (
            f"{sentence(subject(path))} is longer than {MAX_FORMULA_LENGTH:,} characters, "
            "the limit for a formula."
        )
        notes.error("input-limit", path, node, message)
        return _UNREADABLE
    used = [term for term in tokens(formula) if term.kind == "variable"]
    notes.references += [
        Reference("variables", term.text[1:], node, path, (term.start + 1, term.end)) for term in used
    ]
    if any(term.text[1:] not in variables or notes.doubts.touch("variables", term.text[1:]) for term in used):
        notes.doubts.add(path)
        return _UNREADABLE
    try:
        return Price(evaluate(formula, variables), formula=formula)
    except FormulaError as error:
        span = notes.document.inner_span(node, error.start, error.end)
        notes.error(
            "invalid-formula", path, span, f"{sentence(subject(path))} cannot be worked out: {error}."
        )
        return Price(None, formula=formula, unreadable=True)
