"""A buyer's wishes: a control for each thing that can be asked for, and the words for what was."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analysis.filters import Requirement, text_values
from analysis.grants import plan_value
from analysis.money import money
from analysis.numbers import plain
from analysis.operations.results import Conflict, Subscription
from analysis.pricing import Item, Pricing
from analysis.table import group_names, group_of
from analysis.wording import humanize, listing, spoken


class Control(NamedTuple):
    item: Item
    # The requirement that is set, or for a number its least amount.
    value: str
    # For text: each requirement that can be chosen, with its words.
    options: dict[str, str]


class Controls(NamedTuple):
    groups: dict[str, list[Control]]
    # What every plan includes is kept apart, because asking for it changes nothing.
    included: list[Control]
    # Requirements from the address that no control can show.
    others: list[str]


def controls(pricing: Pricing, wanted: Sequence[Requirement]) -> Controls:
    unplaced = list(wanted)
    groups: dict[str, list[Control]] = {"Amounts": [], **{name: [] for name in group_names(pricing)}}
    included: list[Control] = []
    for item in pricing.items():
        options = _options(pricing, item)
        is_number = item.value_type == "NUMERIC"
        # Where a feature and a limit share a name, a requirement can mean only one of them.
        rivals = pricing.usage_limits if is_number else pricing.features
        if item.render == "DISABLED" or rivals.get(item.name, item) is not item:
            continue
        fitting = (
            each
            for each in unplaced
            if each.item is item and (each.test == ">=" if is_number else each.text in (item.name, *options))
        )
        value = ""
        if found := next(fitting, None):
            unplaced.remove(found)
            value = (
                (plain(found.number) if found.number.is_finite() else "unlimited")
                if is_number
                else found.text
            )
        if item.value_type == "BOOLEAN" and all(plan_value(plan, item) for plan in pricing.bases()):
            included.append(Control(item, value, options))
        else:
            group = "Amounts" if is_number else group_of(pricing, item)
            groups.setdefault(group, []).append(Control(item, value, options))
    return Controls(
        {name: group for name, group in groups.items() if group}, included, [each.text for each in unplaced]
    )


def _options(pricing: Pricing, item: Item) -> dict[str, str]:
    if item.value_type != "TEXT":
        return {}
    return {f"{item.name}={word}": word for word in text_values(pricing, item)}


def described(wanted: Requirement) -> str:
    name = humanize(wanted.item.name)
    if wanted.test in ("granted", "absent"):
        return name if wanted.test == "granted" else f"Without {name}"
    if wanted.test == "includes":
        return f"{name}: {wanted.word}"
    bound = {">=": "at least ", "<=": "at most ", "=": "exactly "}[wanted.test]
    return f"{name}: {bound * wanted.number.is_finite()}{spoken(wanted.item, wanted.number)}"


def parts(subscription: Subscription) -> str:
    return " + ".join(
        f"{item.quantity:,} × " * (item.quantity > 1) + humanize(item.name) for item in subscription.items
    )


def conflict_words(conflict: Conflict, wanted: Sequence[Requirement], currency: str) -> Iterator[str]:
    """The conflict with the names that the buyer ticked. What is not a requirement is the budget."""
    known = {each.text: each for each in wanted}
    names = [
        f"“{described(known[text])}”" if text in known else "your budget" for text in conflict.requirements
    ]
    if len(names) > 1:
        yield f"No subscription meets {listing(names, most=50)} together. Give up any one of them."
    else:
        yield f"No subscription meets {names[0]}." if names else conflict.message
    rest = " while meeting the rest" * (len(names) > 1)
    for reach in conflict.reach:
        if found := known.get(reach.requirement):
            most = f"most {humanize(found.item.name)} to be had{rest} is {spoken(found.item, reach.value)}"
        else:
            most = f"lowest cost{rest} is {money(reach.value, currency)}"
        yield f"The {most}, with {parts(reach.subscription)}."
