"""Whether there are subscriptions, how many, and which."""

from collections.abc import Iterator

from analysis.engines.problem import Problem
from analysis.engines.team import DEFAULT_TIMEOUT, Team
from analysis.errors import RequestError
from analysis.filters import NO_FILTER, Filter
from analysis.operations.question import Question
from analysis.operations.results import Subscription
from analysis.pricing import Pricing

_FIRST_BATCH, _LARGEST_BATCH = 1_000, 16_000


def satisfiable(
    pricing: Pricing, where: Filter = NO_FILTER, *, engine: str = "auto", timeout: float = DEFAULT_TIMEOUT
) -> bool:
    """Whether any valid subscription passes the filter."""
    with Team(engine, timeout) as team:
        return has_match(Question.of(pricing, where).problem, team)


def cardinality(
    pricing: Pricing, where: Filter = NO_FILTER, *, engine: str = "auto", timeout: float = DEFAULT_TIMEOUT
) -> int:
    """The exact number of valid subscriptions that pass the filter."""
    with Team(engine, timeout) as team:
        return count(Question.of(pricing, where).problem, team)


def subscriptions(
    pricing: Pricing,
    where: Filter = NO_FILTER,
    *,
    offset: int = 0,
    limit: int = 100,
    engine: str = "auto",
    timeout: float = DEFAULT_TIMEOUT,
) -> list[Subscription]:
    """One page of the subscriptions that pass the filter, in an order that never changes."""
    question = Question.of(pricing, where)
    with Team(engine, timeout) as team:
        return page(question, question.problem, team, offset, limit)


def has_match(problem: Problem, team: Team, share: float = 1) -> bool:
    return team.ask(
        "satisfiability",
        lambda engine, deadline: engine.satisfiable(problem, deadline),
        share=share,
        is_optimum=True,
    )


def count(problem: Problem, team: Team, share: float = 1) -> int:
    return team.ask("the cardinality", lambda engine, deadline: engine.count(problem, deadline), share=share)


def page(question: Question, problem: Problem, team: Team, offset: int, limit: int) -> list[Subscription]:
    if offset < 0 or not 0 <= limit < 2**31:
        raise RequestError("The offset and the limit must be 0 or more, and the limit below two billion.")
    question.require_prices(question.pricing.offers())
    choices = team.ask(
        "the subscriptions", lambda engine, deadline: engine.page(problem, deadline, offset, limit)
    )
    return [question.subscription(choice) for choice in choices]


def stream(
    question: Question, problem: Problem, team: Team, offset: int = 0, limit: int | None = None
) -> Iterator[Subscription]:
    """Any number of subscriptions in flat memory. Each batch has the team's whole time budget."""
    batch = _FIRST_BATCH
    while size := batch if limit is None else min(batch, limit):
        team.restart_clock()
        found = page(question, problem, team, offset, size)
        yield from found
        if len(found) < size:
            return
        offset, limit = offset + size, None if limit is None else limit - size
        # MiniZinc starts again from the first subscription for each batch.
        batch = min(batch * 4, _LARGEST_BATCH) if team.mode == "minizinc" else batch
