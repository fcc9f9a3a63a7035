"""Small pieces of English that messages and pages share."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from analysis.diagnostics import Diagnostic, Severity
from analysis.numbers import grouped
from analysis.pricing import AddOn, Item, UsageLimit, Value

_WORD_BREAK = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[a-z]{2})(?=\d)|(?<=\d)(?=[A-Z][a-z])|[_\s]+"
)
_CONTROLS = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
_LARGE = ((9, "billion"), (12, "trillion"), (15, "quadrillion"))
_UNCOUNTED = frozenset("bandwidth data forever media min people percent percentage sec staff storage".split())
_INITIALISMS = frozenset(
    "2fa ai api cdn cli crm csat css csv dlp dns gdpr hipaa html id ip kpi ldap lti mfa nps pdf qr "
    "saml scim sdk seo sla sms soc sql ssl sso url".split()
)


def listing(names: Iterable[str], conjunction: str = "and", most: int = 8) -> str:
    words = list(names)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def tally(diagnostics: Iterable[Diagnostic]) -> str:
    """As in "2 errors and 1 warning"."""
    counts = Counter(each.severity for each in diagnostics)
    return listing(counted(counts[level], level) for level in Severity if counts[level]) or "No problems"


def quoted(text: str) -> str:
    """Somebody's text inside a message, cut short if it is long."""
    line = " ".join(text.split()) if "\n" in text else text
    return f'"{line[:57]}…"' if len(line) > 60 else f'"{line}"'


def printable(text: str) -> str:
    """With a visible stand-in, one for one, for each character that could steer a terminal."""
    return text if text.isprintable() else re.sub(_CONTROLS, "\ufffd", text.replace("\t", " "))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def words_of(name: str) -> list[str]:
    return [word for word in _WORD_BREAK.split(name) if word]


@lru_cache(maxsize=4096)
def humanize(name: str) -> str:
    """`maxTimePerMeeting` as "Max time per meeting". A name with spaces is its author's own wording."""
    if " " in name:
        return name
    shouting = name.isupper()
    words = []
    for word in words_of(name):
        if word.lower() in _INITIALISMS:
            words.append(word.upper())
        else:
            words.append(word.lower() if shouting or (word.istitle() and len(word) > 1) else word)
    return sentence(" ".join(words)) or name


def spoken(item: Item, value: Value) -> str:
    """A value in words, with its unit."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value) or "none"
    unit = item.unit if isinstance(item, UsageLimit) and value.is_finite() else ""
    return f"{grouped(value)} {unit}".strip()


@lru_cache(maxsize=4096)
def amount_text(amount: Decimal, unit: str) -> str:
    """For a table: "5 users/month", "1 billion tasks". Never rounded."""
    if amount.is_infinite():
        return "Unlimited"
    shorter = (
        f"{int(amount) // 10**power} {word}"
        for power, word in _LARGE
        if 10**power <= amount < 10 ** (power + 3) and not amount % 10**power
    )
    return f"{next(shorter, grouped(amount))} {unit if amount == 1 else _plural(unit)}".strip()


def _plural(unit: str) -> str:
    """Only of one plain word in lower case. Anything else stays as its author wrote it."""
    word = re.match(r"[a-z]{3,}(?=$|/)", unit)
    if word is None or word[0].endswith("s") or word[0] in _UNCOUNTED:
        return unit
    stem = re.sub(r"(x|ch|sh)$", r"\1e", re.sub(r"(?<=[^aeiou])y$", "ie", word[0]))
    return f"{stem}s{unit[word.end() :]}"


def nearest(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `name` is probably a misspelling of."""
    # Imported late: a correct file never needs it, and start-up time counts.
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    close = process.extract(
        name[:255],
        list(candidates),
        scorer=OSA.distance,
        processor=str.casefold,
        score_cutoff=max(1, min(len(name), 24) // 3),
        limit=5,
    )
    return min(close, key=lambda match: (match[1], OSA.distance(name, match[0])))[0] if close else None


def did_you_mean(name: str, candidates: Iterable[str]) -> str:
    """A closing sentence for a message about an unknown name."""
    known = list(candidates)
    if suggestion := nearest(name, known):
        return f"Did you mean {suggestion}?"
    return f"Choose from {listing(known, 'or')}." if known else "The pricing has none."


def quantity_text(addon: AddOn) -> str:
    if addon.max_quantity == addon.base_quantity:
        return "singly" if addon.base_quantity == 1 else f"exactly {addon.base_quantity:,}"
    upper = "up" if addon.max_quantity is None else f"to {addon.max_quantity:,}"
    steps = f" in steps of {addon.quantity_step:,}" if addon.quantity_step > 1 else ""
    return f"from {addon.base_quantity:,} {upper}{steps}"
