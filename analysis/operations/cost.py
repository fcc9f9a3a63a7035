"""What a given choice costs."""

from analysis.engines.interface import Choice
from analysis.engines.team import DEFAULT_TIMEOUT, Team
from analysis.filters import NO_FILTER, Filter
from analysis.operations.question import AddOns, Question
from analysis.operations.results import Subscription
from analysis.pricing import Pricing


def cost(
    pricing: Pricing,
    plan: str | None = None,
    addons: AddOns = (),
    where: Filter = NO_FILTER,
    *,
    engine: str = "auto",
    timeout: float = DEFAULT_TIMEOUT,
) -> Subscription:
    """The itemised cost of a choice, valid or not, under the filter's billing period and variables."""
    question = Question.of(pricing, where)
    with Team(engine, timeout) as team:
        return priced(question, question.choice(plan, addons), team)


def priced(question: Question, choice: Choice, team: Team) -> Subscription:
    question.require_prices(offer for offer, _ in question.bought(choice))
    charges = team.ask(
        "the cost", lambda engine, deadline: engine.charges(question.problem, deadline, choice)
    )
    return question.subscription(choice, charges)
