"""A pricing's text without its private plans and add-ons.

Whatever is shown to the public is computed from this text, so no figure can give a private offer away.
"""

import re
from collections.abc import Iterator
from typing import TypeAlias

import yaml
from yaml import MappingNode, Node, ScalarNode, SequenceNode

from analysis.checking import Checked
from analysis.engines.relations import Relations, members, stated, union
from analysis.pricing import Pricing
from analysis.reading import scalars
from analysis.reading.document import Document
from analysis.reading.fields import ADDON, PLAN, PRICING

_Tree: TypeAlias = "Node | dict[str, _Tree] | list[_Tree]"

_MARKED_PRIVATE = re.compile(r"""private["']?\s*:(?!\s*["']?(?:false|null|no)\b)""", re.IGNORECASE)
# What only a private offer grants is not dead, though it looks so from outside.
_HEADER = "# sphere: ignore[dead-feature, dead-limit]\n"


def public_text(checked: Checked) -> str | None:
    """None where the text hides nothing; empty where it may hide something and cannot be read."""
    pricing, reading = checked.pricing, checked.reading
    is_marked = checked.source is None or bool(_MARKED_PRIVATE.search(checked.source.text))
    if pricing is None or reading is None:
        return "" if is_marked else None
    is_misread = is_marked and any(
        each.code in ("duplicate-key", "unknown-field", "wrong-type") for each in checked.diagnostics
    )
    if not is_misread and not any(offer.private for offer in pricing.offers()):
        return None
    public = _public_names(pricing)
    used = {
        reference.name
        for reference in reading.references
        if reference.section == "variables" and reference.path[1] in public.get(str(reference.path[0]), ())
    }
    document = reading.document
    tree: dict[str, _Tree] = {}
    # The text is written anew, because comments, anchors and unknown keys may speak of private offers too.
    for name, (_, node) in document.entries(document.root).items():
        entries = {key: value for key, (_, value) in document.entries(node).items()}
        if name in public:
            tree[name] = {
                key: _offer(document, value, name, public)
                for key, value in entries.items()
                if key in public[name]
            }
        elif name == "variables":
            tree[name] = {key: value for key, value in entries.items() if key in used}
        elif name in PRICING.fields and name != "custom":
            tree[name] = node
    start = [yaml.StreamStartEvent(), yaml.DocumentStartEvent()]
    events = [*start, *_events(document, tree), yaml.DocumentEndEvent(), yaml.StreamEndEvent()]
    return _HEADER + str(yaml.emit(events, Dumper=yaml.CSafeDumper, allow_unicode=True, width=1_000_000))


def _public_names(pricing: Pricing) -> dict[str, set[str]]:
    """An add-on is hidden too when it is only for private plans, or needs a hidden one."""
    plans = {name for name, plan in pricing.plans.items() if not plan.private}
    addons = list(pricing.addons.values())
    hidden = sum(
        1 << index
        for index, addon in enumerate(addons)
        if addon.private or (addon.available_for and plans.isdisjoint(addon.available_for))
    )
    hidden = union(Relations(*stated(pricing)[:2]).needed_by, hidden)
    return {"plans": plans, "addOns": set(pricing.addons) - {addons[index].name for index in members(hidden)}}


def _offer(document: Document, node: Node, section: str, public: dict[str, set[str]]) -> _Tree:
    fields = (PLAN if section == "plans" else ADDON).fields
    kept: dict[str, _Tree] = {}
    for name, (_, value) in document.entries(node).items():
        if name in fields and fields[name].refers in public and not scalars.is_null(value):
            names = value.value if isinstance(value, SequenceNode) else [value]
            kept[name] = [
                each
                for each in names
                if isinstance(each, ScalarNode) and each.value in public[fields[name].refers]
            ]
        elif name in fields:
            kept[name] = value
    return kept


def _events(document: Document, tree: _Tree) -> Iterator[yaml.Event]:
    if isinstance(tree, MappingNode):
        # An offer that is indented too far reads as part of its neighbour.
        tree = {
            key: value
            for key, (_, value) in document.entries(tree).items()
            if not _is_private(document, value)
        }
    if isinstance(tree, dict):
        yield yaml.MappingStartEvent(None, None, True)
        for key, value in tree.items():
            yield yaml.ScalarEvent(None, None, (True, True), key, style='"' if key == "<<" else None)
            yield from _events(document, value)
        yield yaml.MappingEndEvent()
    elif isinstance(tree, ScalarNode):
        is_plain = scalars.is_plain(tree)
        text = tree.value or ("null" if is_plain else "")
        yield yaml.ScalarEvent(None, None, (True, True), text, style=None if is_plain else '"')
    else:
        yield yaml.SequenceStartEvent(None, None, True)
        for item in tree if isinstance(tree, list) else tree.value:
            yield from _events(document, item)
        yield yaml.SequenceEndEvent()


def _is_private(document: Document, node: Node) -> bool:
    entries = document.entries(node)
    return (
        "price" in entries and "private" in entries and entries["private"][1].value not in ("false", "null")
    )
