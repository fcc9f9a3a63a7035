"""Every figure of the worked example in docs/semantics.md, on both engines."""

from decimal import Decimal

import analysis
from analysis import Filter
from tests.support.texts import ZOOM


def test_overview(zoom, engine):
    found = analysis.analyze(zoom, engine=engine, timeout=60)
    assert (found.engine, found.notes, found.satisfiable, found.cardinality) == (engine, (), True, 20)
    assert (str(found.cheapest), found.cheapest.cost) == ("BASIC", 0)
    assert str(found.dearest) == "BUSINESS + hugeMeetings + translatedCaptions + phoneDialing"
    assert found.dearest.cost == Decimal("176.99")


def test_one_more_plan(engine):
    text = ZOOM.replace("\naddOns:", "  MAX: {price: 30}\naddOns:").replace(
        "[PRO, BUSINESS]", "[PRO, BUSINESS, MAX]"
    )
    assert analysis.cardinality(analysis.load(text), engine=engine) == 28


def test_one_more_addon(engine):
    text = ZOOM + "  extra: {price: 1, features: {reports: {value: true}}}\n"
    assert analysis.cardinality(analysis.load(text), engine=engine) == 40


def test_filter(zoom, engine):
    where = Filter(require=["administratorPortal", "maxAssistantsPerMeeting>=200"])
    assert analysis.cardinality(zoom, where, engine=engine) == 8
    assert [each.plan for each in analysis.subscriptions(zoom, where, engine=engine)] == ["BUSINESS"] * 8


def test_cost(zoom, engine):
    found = analysis.cost(zoom, "PRO", ["hugeMeetings"], engine=engine)
    assert found.cost == Decimal("65.99")
    assert [(item.name, item.amount) for item in found.items] == [
        ("PRO", Decimal("15.99")),
        ("hugeMeetings", 50),
    ]


def test_the_most_that_can_be_had(zoom, engine):
    where = Filter(require=["reports", "maxAssistantsPerMeeting>=1200"])
    conflict = analysis.explain(zoom, where, engine=engine, timeout=60)
    assert conflict.requirements == ("maxAssistantsPerMeeting>=1200",)
    assert (conflict.reach[0].value, list(conflict.reach[0].subscription.addons)) == (1000, ["hugeMeetings"])


def test_cheapest_for_a_need(zoom, engine):
    best = analysis.cheapest(
        zoom, Filter(require=["cloudRecordings", "recordingsCloudStorage>=5"]), engine=engine
    )
    assert (str(best), best.cost) == ("PRO", Decimal("15.99"))
