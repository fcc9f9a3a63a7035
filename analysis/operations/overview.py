"""The main figures of a pricing in one go. A figure that is too hard does not hold back the others."""

from collections.abc import Callable
from typing import TypeVar

from analysis.engines.team import DEFAULT_TIMEOUT, Team
from analysis.errors import NoAnswerError
from analysis.filters import NO_FILTER, Filter
from analysis.operations.conflict import conflict
from analysis.operations.optimum import optimum
from analysis.operations.question import Question
from analysis.operations.results import Analysis
from analysis.operations.space import count, has_match
from analysis.pricing import Pricing

T = TypeVar("T")


def analyze(
    pricing: Pricing,
    where: Filter = NO_FILTER,
    *,
    scale: bool = False,
    engine: str = "auto",
    timeout: float = DEFAULT_TIMEOUT,
) -> Analysis:
    """Satisfiability, cardinality, cheapest and dearest; and the conflict, where a filter leaves nothing."""
    question = Question.of(pricing, where)
    missing: list[str] = []
    with Team(engine, timeout) as team:

        def attempt(figure: str, compute: Callable[[], T]) -> T | None:
            try:
                return compute()
            except NoAnswerError as error:
                missing.append(figure)
                team.note(str(error))
                return None

        # Each share is of the time then left, so a hard figure leaves some for those after it.
        cheapest = attempt("cheapest", lambda: optimum(question, team, scale=scale, share=0.5))
        satisfiable: bool | None = cheapest is not None
        if missing:
            satisfiable = attempt(
                "satisfiable", lambda: has_match(question.problem._replace(scale=scale), team, 0.3)
            )
        cardinality: int | None = 0
        dearest, reason = None, None
        if satisfiable is not False:
            cardinality = attempt("cardinality", lambda: count(question.problem, team, 0.5))
            dearest = attempt("dearest", lambda: optimum(question, team, dearest=True))
        elif question.criteria:
            reason = conflict(question, team, scale)
        return Analysis(
            satisfiable,
            cardinality,
            cheapest,
            dearest,
            reason,
            team.engine,
            tuple(missing),
            tuple(team.notes),
        )
