"""Reads plans and add-ons."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple

from yaml import MappingNode, Node, ScalarNode

from analysis.diagnostics import Edit, Fix, Path
from analysis.numbers import UNLIMITED
from analysis.pricing import AddOn, Item, Plan, Value, Variable
from analysis.reading import edits, scalars, values
from analysis.reading.document import Entry
from analysis.reading.fields import ADDON, OVERRIDE, PAYMENT_METHODS, PLAN, Record
from analysis.reading.header import named_entries
from analysis.reading.missing import EMPTY_VALUES
from analysis.reading.notebook import Notebook, Reference, owner
from analysis.reading.prices import read_prices
from analysis.reading.records import read_record
from analysis.wording import sentence

_NO_VALUES: Mapping[str, Any] = MappingProxyType({})


class Declared(NamedTuple):
    """What plans and add-ons may refer to."""

    features: Mapping[str, Item]
    usage_limits: Mapping[str, Item]
    plans: Collection[str]
    addons: Collection[str]
    variables: Mapping[str, Variable]


def read_plan(notes: Notebook, name: str, key: Node, node: Node, declared: Declared) -> Plan:
    path = ("plans", name)
    return Plan(name=name, **_shared_fields(notes, read_record(notes, key, node, PLAN, path), path, declared))


def read_addon(notes: Notebook, name: str, key: Node, node: Node, declared: Declared) -> AddOn:
    path = ("addOns", name)
    record = read_record(notes, key, node, ADDON, path)
    plans = record.get("availableFor")
    return AddOn(
        name=name,
        **_shared_fields(notes, record, path, declared),
        extensions=_extensions(notes, record, path, declared),
        available_for=tuple(plan for plan in declared.plans if plans is None or plan in plans),
        depends_on=tuple(other for other in record.get("dependsOn") or () if other in declared.addons),
        excludes=tuple(other for other in record.get("excludes") or () if other in declared.addons),
        quantity_range=_quantity_range(notes, record, path),
    )


def _shared_fields(notes: Notebook, record: Record, path: Path, declared: Declared) -> dict[str, Any]:
    price, annual_price = read_prices(notes, record, path, declared.variables)
    return {
        "description": record.get("description") or "",
        "price": price,
        "annual_price": annual_price,
        "unit": record.get("unit") or "",
        # Where the field is there but mistyped, hiding is the harmless guess.
        "private": bool(record.get("private")) or notes.doubts.cover(*path, "private"),
        "features": _listed(notes, record, (*path, "features"), declared.features),
        "usage_limits": _listed(notes, record, (*path, "usageLimits"), declared.usage_limits),
    }


def _listed(notes: Notebook, record: Record, path: Path, items: Mapping[str, Item]) -> Mapping[str, Value]:
    section = "features" if path[-1] == "features" else "usageLimits"
    entries = named_entries(notes, record.get(str(path[-1])), path)
    if "value" in entries and "value" not in items:
        entries = _without_stray_value(notes, entries, path)
    listed = {}
    for name, (key, node) in entries.items():
        at = (*path, name)
        notes.references.append(Reference(section, name, key, at))
        item = items.get(name)
        if item is None:
            continue
        value_node = _value_node(notes, key, node, at, item)
        if value_node is None:
            continue
        if (
            notes.doubts.cover(section, name, "valueType")
            and values.apparent_type(value_node) != item.value_type
        ):
            notes.doubts.add(at)
            continue
        choices = PAYMENT_METHODS if item.type == "PAYMENT" else ()
        value = values.typed(
            notes, value_node, at if value_node is node else (*at, "value"), item.value_type, choices
        )
        if value is not None:
            listed[name] = value
    return MappingProxyType(listed) if listed else _NO_VALUES


def _without_stray_value(notes: Notebook, entries: dict[str, Entry], path: Path) -> dict[str, Entry]:
    """A `value:` that is level with its name is one mistake, not an empty name and an unknown one."""
    names, key = list(entries), entries["value"][0]
    name = names[names.index("value") - 1]
    if (
        name == "value"
        or not scalars.is_null(entries[name][1])
        or notes.document.in_flow(key.start_mark.index)
    ):
        return entries
    fix = Fix("Indent it", (edits.insert(notes.document, key.start_mark.index, "  "),))
    is_next = (
        names[0] != "value" and not entries[name][1].value and isinstance(entries["value"][1], ScalarNode)
    )
    message = f"In {owner(path)}, the value of {name} must be indented further than its name."
    notes.error("missing-field", (*path, name), key, message, *[fix] * is_next)
    return {each: entry for each, entry in entries.items() if each not in (name, "value")}


def _value_node(notes: Notebook, key: Node, node: Node, path: Path, item: Item) -> Node | None:
    if type(node) is MappingNode and len(node.value) == 1:
        inner_key, value = node.value[0]
        if inner_key.value == "value" and not scalars.is_null(value):
            return value  # type: ignore[no-any-return]
    if type(node) is MappingNode or scalars.is_null(node):
        example = "true" if item.value_type == "BOOLEAN" else EMPTY_VALUES[item.value_type]
        return read_record(notes, key, node, OVERRIDE.with_placeholder(example), path).get("value")
    message = f"{sentence(owner(path))} gives {item.name} its value directly, which other tools do not read. "
    fixes = (
        [Fix("Put the value under value:", change, safe=True)]
        if (change := _long_form(notes, key, node))
        else []
    )
    notes.warning("wrong-type", path, key, message + "Put it under value:.", *fixes, same="short form")
    return node


def _long_form(notes: Notebook, key: Node, node: Node) -> tuple[Edit, ...]:
    document = notes.document
    after_colon = document.text.find(":", document.end(key)) + 1
    end = document.entry_end(key, node)
    if document.in_flow(key.start_mark.index):
        opening = ' {"value":' if isinstance(key, ScalarNode) and key.style == '"' else " {value:"
        return edits.insert(document, after_colon, opening), edits.insert(document, end, "}")
    margin = "\n" + " " * (edits.indentation(document, key) + 2)
    rest = document.text[after_colon:end]
    return (Edit(document.source.span(after_colon, end), f"{margin}value:" + rest.replace("\n", "\n  ")),)


def _extensions(notes: Notebook, record: Record, path: Path, declared: Declared) -> Mapping[str, Decimal]:
    path = (*path, "usageLimitsExtensions")
    extensions = {}
    for name, value in _listed(notes, record, path, declared.usage_limits).items():
        if isinstance(value, Decimal):
            extensions[name] = value
        elif not notes.doubts.cover("usageLimits", name, "valueType"):
            message = (
                f"{sentence(owner(path))} extends {name}, which is not a number. Set it under usageLimits."
            )
            notes.error("wrong-type", (*path, name), notes.document.locate((*path, name)), message)
    return MappingProxyType(extensions)


def _quantity_range(notes: Notebook, record: Record, path: Path) -> tuple[int, int | None, int]:
    given = record.get("subscriptionConstraints") or {}
    least, step = int(given.get("minQuantity") or 1), int(given.get("quantityStep") or 1)
    most = given.get("maxQuantity") or UNLIMITED
    if -(-least // step) * step > most:
        path = (*path, "subscriptionConstraints")
        message = (
            f"{sentence(owner(path))} allows no quantity: "
            f"no multiple of {step} lies between {least} and {most}. "
            "Widen the range or change the step."
        )
        notes.error("invalid-value", path, notes.document.locate(path), message)
        return 1, None, 1
    return least, int(most) if most.is_finite() else None, step
