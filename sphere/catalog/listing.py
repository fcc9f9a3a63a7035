"""The list of pricings at their newest versions: searched, filtered and sorted in one query."""

from typing import Any

from django import forms
from django.db.models import F, Q, QuerySet

from analysis.numbers import in_range
from sphere.catalog.access import Access
from sphere.catalog.models import Collection, Figures, folded

SORTS = {
    "name": "version__newest_of__folded_name",
    "date": "version__date",
    "plans": "plans",
    "addons": "addons",
    "features": "features",
    "subscriptions": "cardinality",
    "cheapest": "cheapest",
    "dearest": "dearest",
}
_RANGES = {
    "min_subscriptions": "cardinality__gte",
    "max_subscriptions": "cardinality__lte",
    "min_price": "cheapest__gte",
    "max_price": "cheapest__lte",
}


class Amount(forms.DecimalField):
    def __init__(self, label: str) -> None:
        super().__init__(label=label, required=False, min_value=0)

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value is not None and not in_range(value):
            raise forms.ValidationError("Enter a number of at most 100 digits.")


class Search(forms.Form):
    q = forms.CharField(label="Search", required=False, max_length=200)
    sort = forms.ChoiceField(
        required=False, choices=[(sign + key, key) for key in SORTS for sign in ("", "-")]
    )
    min_subscriptions = Amount("Subscriptions, at least")
    max_subscriptions = Amount("Subscriptions, at most")
    min_price = Amount("Cheapest, at least")
    max_price = Amount("Cheapest, at most")

    @property
    def narrows(self) -> bool:
        return any(name in self.changed_data for name in _RANGES)


def newest_figures(access: Access, search: Search, collection: Collection | None = None) -> QuerySet[Figures]:
    """A field of the search that is not valid is left out; the form says why."""
    search.is_valid()
    given = search.cleaned_data
    rows = access.figures(only_newest=True)
    if collection:
        rows = rows.filter(version__newest_of__collection=collection)
    for word in folded(given.get("q", "")).split():
        in_collection = Q(version__newest_of__collection__name__icontains=word) if collection is None else Q()
        rows = rows.filter(Q(version__newest_of__folded_name__contains=word) | in_collection)
    rows = rows.filter(
        **{lookup: given[name] for name, lookup in _RANGES.items() if given.get(name) is not None}
    )
    sort = given.get("sort") or "name"
    column = F(SORTS[sort.removeprefix("-")])
    order = column.desc(nulls_last=True) if sort.startswith("-") else column.asc(nulls_last=True)
    return rows.order_by(order, "version")


def in_full(rows: QuerySet[Figures]) -> QuerySet[Figures]:
    return rows.select_related("version__pricing__collection").defer("version__text")
