"""Whether a choice is a valid subscription that meets given requirements, with every reason why not."""

from collections.abc import Iterator, Mapping

from analysis.engines.interface import Choice, Violation
from analysis.engines.team import DEFAULT_TIMEOUT, Team
from analysis.errors import NoAnswerError
from analysis.filters import NO_FILTER, CostBound, Filter, Pick, Requirement
from analysis.grants import granted
from analysis.numbers import plain
from analysis.operations.conflict import conflict
from analysis.operations.cost import priced
from analysis.operations.optimum import optimum
from analysis.operations.question import AddOns, Question
from analysis.operations.results import Subscription, Verdict
from analysis.operations.space import has_match
from analysis.pricing import AddOn, Pricing
from analysis.wording import listing, quantity_text, spoken


def verify(
    pricing: Pricing,
    plan: str | None = None,
    addons: AddOns = (),
    where: Filter = NO_FILTER,
    *,
    engine: str = "auto",
    timeout: float = DEFAULT_TIMEOUT,
) -> Verdict:
    """With neither a plan nor add-ons: whether any subscription passes the filter."""
    question = Question.of(pricing, where)
    addons = addons if isinstance(addons, str | Mapping) else list(addons)
    with Team(engine, timeout) as team:
        subscription: Subscription | None = None
        choice = None
        if plan is None and not addons:
            reasons = [] if has_match(question.problem, team) else [conflict(question, team, False).message]
        elif plan is None and pricing.plans:
            question.choice(next(iter(pricing.plans)), addons)
            reasons = [f"A subscription needs a plan: {listing(pricing.plans, 'or')}."]
        else:
            choice = question.choice(plan, addons)
            reasons = broken_terms(question, choice, team)
        try:
            if choice:
                subscription = priced(question, choice, team)
            elif not reasons:
                subscription = optimum(question, team, count_ties=False)
        except NoAnswerError as error:
            team.note(str(error))
        if choice:
            reasons += _unmet_picks(question, choice, subscription)
        return Verdict(not reasons, tuple(reasons), subscription, team.engine, tuple(team.notes))


def broken_terms(question: Question, choice: Choice, team: Team) -> list[str]:
    found = team.ask(
        "validity", lambda engine, deadline: engine.violations(question.problem, deadline, choice)
    )
    # An exclusion that both sides state is one reason.
    echoes = {
        Violation(kind, second, first)
        for kind, first, second in found
        if kind == "exclusion" and first < second
    }
    return [_reason(question, choice, violation) for violation in found if violation not in echoes]


def _reason(question: Question, choice: Choice, violation: Violation) -> str:
    pricing = question.pricing
    plan, addons = question.plan_name(choice), list(pricing.addons.values())
    if violation.kind == "empty":
        return "A subscription needs at least one add-on, because this pricing has no plans."
    if violation.kind == "bound":
        wanted = [each for each in question.criteria if isinstance(each, Requirement)][violation.first]
        value = granted(
            pricing, plan, {addons[index].name: count for index, count in choice.addons}, wanted.item
        )
        if isinstance(value, bool):
            verb = "includes" if value else "lacks"
            return f"{wanted.text} is not met: the subscription {verb} {wanted.item.name}."
        return f"{wanted.text} is not met: the subscription gives {spoken(wanted.item, value)}."
    addon, other = addons[violation.first], addons[violation.second]
    if violation.kind == "unavailable":
        return (
            f"{addon.name} is not available for {plan}, only for {listing(addon.available_for) or 'no plan'}."
        )
    if violation.kind == "dependency":
        return f"{addon.name} needs {other.name}, which is not chosen."
    if violation.kind == "exclusion":
        return f"{addon.name} excludes {other.name}."
    return (
        f"{addon.name} cannot be bought {dict(choice.addons)[violation.first]:,} times: {_quantities(addon)}."
    )


def _quantities(addon: AddOn) -> str:
    if not addon.scalable:
        return "only an add-on that just extends limits can be bought more than once"
    return f"it is sold {quantity_text(addon)}"


def _unmet_picks(question: Question, choice: Choice, found: Subscription | None) -> Iterator[str]:
    plan = question.plan_name(choice)
    addons = {offer.name for offer, _ in question.bought(choice) if isinstance(offer, AddOn)}
    for criterion in question.criteria:
        match criterion:
            case Pick(text, "plan", name) if name != plan:
                yield f"{text} is not met: the plan is {plan}."
            case Pick(text, "with" | "without" as kind, name) if (name in addons) != (kind == "with"):
                yield f"{text} is not met: {name} is {'' if name in addons else 'not '}chosen."
            case CostBound(text, _, _) if found is None or found.on_request:
                yield f"{text} is not met: part of the cost is on request."
            case CostBound(text, is_maximum, amount) if found and (
                found.cost > amount if is_maximum else found.cost < amount
            ):
                yield f"{text} is not met: the subscription costs {plain(found.cost)}."
