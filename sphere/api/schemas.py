"""The forms of the API's answers. Counts of subscriptions and money are strings: they outgrow a double."""

import datetime
from typing import Any, Literal

from ninja import Schema
from pydantic import ConfigDict
from pydantic.alias_generators import to_camel


class Answer(Schema):
    model_config = ConfigDict(alias_generator=to_camel, populate_by_name=True)


class Fault(Answer):
    code: str
    message: str


class Failure(Answer):
    error: Fault


FAILURES = frozenset({400, 401, 403, 404, 405, 413, 422, 429})


def answers(schema: Any, *statuses: int) -> dict[str, Any]:
    """The options of a route that gives this answer, or a failure."""
    return {"response": {**dict.fromkeys(statuses or [200], schema), FAILURES: Failure}, "by_alias": True}


def file_content(media_type: str) -> dict[str, Any]:
    return {"content": {media_type: {}}}


class Place(Answer):
    line: int
    column: int
    end_line: int
    end_column: int


class Edit(Place):
    text: str


class Fix(Answer):
    title: str
    safe: bool
    edits: list[Edit]


class Related(Place):
    message: str


class Diagnostic(Place):
    code: str
    severity: Literal["error", "warning", "info"]
    message: str
    path: list[int | str]
    related: list[Related]
    fixes: list[Fix]


class Subscription(Answer):
    plan: str | None
    add_ons: dict[str, int]
    cost: str
    on_request: bool


class Charge(Answer):
    kind: Literal["plan", "addOn"]
    name: str
    quantity: int
    price: str | None
    amount: str | None
    unit: str


class Reach(Answer):
    requirement: str
    value: str
    subscription: Subscription


class Conflict(Answer):
    requirements: list[str]
    smallest: bool
    reach: list[Reach]
    message: str


class Solved(Answer):
    engine: Literal["builtin", "minizinc"] | None
    notes: list[str]


class Counts(Answer):
    features: int
    usage_limits: int
    plans: int
    add_ons: int


class Validity(Solved):
    valid: bool
    satisfiable: bool | None
    diagnostics: list[Diagnostic]


class Cardinality(Solved):
    cardinality: str


class Narrowed(Solved):
    satisfiable: bool | None
    cardinality: str | None
    conflict: Conflict | None


class Optimum(Solved):
    cheapest: Subscription | None
    dearest: Subscription | None
    ties: dict[str, str | None]
    items: dict[str, list[Charge] | None]
    conflict: Conflict | None
    missing: list[str]


class Report(Validity, Narrowed, Optimum):
    file: str | None
    saas_name: str | None
    syntax_version: str | None
    currency: str | None
    counts: Counts | None


class Subscriptions(Solved):
    items: list[Subscription]
    count: str


class Cost(Subscription, Solved):
    items: list[Charge]


class Verdict(Solved):
    valid: bool
    reasons: list[str]
    plan: str | None
    add_ons: dict[str, int]
    cost: str | None
    on_request: bool
    items: list[Charge]


class Change(Answer):
    kind: str
    subject: str
    name: str
    message: str
    takes_away: bool


class Changes(Answer):
    old: str | None
    new: str
    changes: list[Change]
    complete: bool


class Collection(Answer):
    slug: str
    name: str
    description: str
    public: bool
    url: str


class Version(Answer):
    collection: str
    pricing: str
    slug: str
    name: str
    label: str
    date: datetime.date
    saved_at: datetime.datetime
    url: str
    valid: bool
    currency: str
    counts: Counts
    cardinality: str | None
    cheapest: str | None
    dearest: str | None


class Pricing(Answer):
    collection: str
    slug: str
    name: str
    url: str
    newest: Version


class Collections(Answer):
    items: list[Collection]
    count: int


class Pricings(Answer):
    items: list[Pricing]
    count: int


class Versions(Answer):
    items: list[Version]
    count: int


class ImportedFile(Answer):
    path: str
    outcome: Literal["waiting", "added", "unchanged", "failed"]
    message: str
    url: str | None


class Import(Answer):
    id: int
    done: bool
    files: list[ImportedFile]
