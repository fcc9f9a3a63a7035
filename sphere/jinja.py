"""What the templates can call."""

import re
from typing import Any

from django.contrib.messages import get_messages
from django.http import HttpRequest
from django.templatetags.static import static
from django.urls import reverse
from django.utils.html import json_script
from django_htmx.jinja import htmx_script
from jinja2 import Environment, StrictUndefined

from analysis import money, wording
from analysis.numbers import brief, grouped, plain
from analysis.operations.second_opinion import DISAGREEMENT
from analysis.pricing import Pricing
from analysis.table import gifts, value_text
from sphere.catalog import wishes


def environment(**options: Any) -> Environment:
    options["undefined"] = StrictUndefined
    env = Environment(**options)
    env.globals |= {
        "url": lambda name, *args: reverse(name, args=args),
        "static": static,
        "get_messages": get_messages,
        "htmx_script": htmx_script,
        "with_query": with_query,
        "cost_text": money.cost_text,
        "value_text": value_text,
        "gifts": gifts,
        "quantity_text": wording.quantity_text,
        "conflict_words": wishes.conflict_words,
        "DISAGREEMENT": DISAGREEMENT,
    }
    env.filters |= {
        "money": money.money,
        "price": money.price_text,
        "per": money.per,
        "humanize": wording.humanize,
        "with_labels": with_labels,
        "counted": wording.counted,
        "listing": wording.listing,
        "sentence": wording.sentence,
        "described": wishes.described,
        "parts": wishes.parts,
        "grouped": grouped,
        "plain": plain,
        "brief": brief,
        "json_script": json_script,
    }
    return env


def with_labels(message: str, *pricings: Pricing) -> str:
    """A message with its plans and add-ons named as the table names them. A plain word is left alone."""

    def label(word: re.Match[str]) -> str:
        is_offer = any(word[0] in each.plans or word[0] in each.addons for each in pricings)
        return wording.humanize(word[0]) if is_offer and not re.fullmatch("[a-z]+", word[0]) else word[0]

    return re.sub(r"\w+", label, message)


def with_query(request: HttpRequest, **changes: object) -> str:
    """This page's address with some parameters set, or with None taken out."""
    query = request.GET.copy()
    for name, value in changes.items():
        query.setlist(name, [] if value is None else [str(value)])
    return f"?{query.urlencode()}"
