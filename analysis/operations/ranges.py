"""What each plan can cost, from the plan alone to the most that can be bought with it."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from analysis.engines.team import Team
from analysis.errors import NoAnswerError
from analysis.operations.optimum import solve
from analysis.operations.question import Question
from analysis.operations.space import count
from analysis.pricing import Pricing


class PlanRange(NamedTuple):
    """A figure is None where the plan is priced on request, or where time ran out."""

    plan: str
    subscriptions: int | None
    highest: Decimal | None


def plan_ranges(pricing: Pricing, timeout: float) -> Iterator[PlanRange]:
    question = Question(pricing, ())
    whole, is_priced = question.problem, question.has_prices
    with Team("builtin", timeout) as team:
        for index, name in enumerate(pricing.plans):
            problem = whole._replace(allowed_plans=1 << index)
            subscriptions = best = None
            if team.deadline.remaining:
                with suppress(NoAnswerError):
                    subscriptions = count(problem, team)
                    best = solve(problem, team, dearest=True) if is_priced else None
            yield PlanRange(name, subscriptions, whole.money(best.cost) if best else None)
