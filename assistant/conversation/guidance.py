"""Answers to questions about ideas, from the knowledge base: a topic's text, or how a quantity is worked out."""

from collections.abc import Iterator
from itertools import groupby

from msgspec.structs import replace

from assistant.analysis.missing import inputs_for
from assistant.conversation.wishes import settle
from assistant.document import Line, Section, Table
from assistant.explain.compose import section
from assistant.explain.derivation import Derivation
from assistant.explain.step_order import shown_steps
from assistant.explain.symbols import symbol
from assistant.explain.voice import Voice, capitalised
from assistant.model import Model, build_model
from assistant.question import Question
from assistant.reader import Reading
from assistant.reader.rules import first_match
from assistant.solver.plan import Derive
from assistant.solver.planner import Problem, plan_for
from knowledge.catalog import Catalog
from knowledge.language import messages
from knowledge.mechanisms import MECHANISMS
from knowledge.quantities import QUANTITIES
from knowledge.relations.matching import BAND_FIGURES
from knowledge.transmissions import TRANSMISSIONS

_ABOUT_IDEAS = frozenset({"why", "howto", "define", "compare", "offer", "damage", "matter", "help", "series"})
_MAY_BE_ASKED_ABOUT = frozenset({"incline", "ratio", "stage_ratio", "inertia_ratio", "max_inertia_ratio"})
_METHODS = {
    **dict.fromkeys(("ratio", "recommended_ratio", "gearbox"), ("optimal_ratio", "min_ratio")),
    **dict.fromkeys(("torque", "motor"), ("motor_load_torque", "peak_torque")),
    **dict.fromkeys(("speed", "turning_speed", "lead"), ("motor_speed",)),
    "peak": ("peak_torque",),
    "time": ("cycle_time",),
}
"""The quantities whose formulas answer a general "how do I work out"."""


def _has_figures(reading: Reading) -> bool:
    """A question about an idea has nothing to calculate with: at most a ratio to ask about, or one stray figure."""
    if reading.doubts or reading.claims or reading.changes or reading.phases or reading.why_not:
        return True
    if "transmission" in reading.wishes and (reading.given or reading.needs):
        return True
    if "inertia_ratio" in reading.given and {"gain_factor", "settling_factor"}.intersection(reading.wishes):
        return True
    figures = len(reading.given.keys() - _MAY_BE_ASKED_ABOUT) + sum(len(part.fields) for part in reading.parts)
    return figures > bool(reading.tags & {"compare", "define"} and not reading.given)


def topic_of(reading: Reading, has_question: bool) -> str | None:
    tags = reading.tags
    is_follow_up = has_question and (reading.wishes or reading.facts or reading.mechanism or reading.options)
    if _has_figures(reading) or (is_follow_up and not tags & _ABOUT_IDEAS):
        return None
    names_a_series = "gearbox" in reading.options and not has_question
    topic = "series" if names_a_series else first_match("topics", tags)
    return (
        None
        if "howto" in tags and "why" not in tags and reading.wishes and topic in ("inertia_ratio", "cardan")
        else topic
    )


def asks_for_a_method(reading: Reading, has_question: bool) -> bool:
    is_general = reading.tags & {"howto", "define"} or ("term" in reading.tags and not has_question)
    return bool(is_general and reading.wishes) and not _has_figures(reading) and not (has_question and reading.given)


def _paragraphs(topic: str, voice: Voice) -> list[str]:
    prefix = f"topic.{topic}."
    return [text for key, text in messages(voice.locale).items() if key.startswith(prefix)]


def _bands(voice: Voice) -> Table:
    rows = tuple(
        (
            Line(voice.ratio(ratio)),
            Line(f"×{voice.number(gain, 2)}"),
            Line(f"×{voice.number(settling, 2)}"),
            Line(voice.say(f"band.{band}")),
        )
        for ratio, gain, settling, band in BAND_FIGURES
    )
    labels = (capitalised(voice.label(name)) for name in ("inertia_ratio", "gain_factor", "settling_factor"))
    return Table((*labels, voice.say("choice.column.verdict")), rows)


def _ratios(catalog: Catalog, voice: Voice) -> Iterator[str]:
    by_stages = sorted(catalog.ratios.values(), key=lambda gearbox: gearbox.stages or 0)
    for stages, group in groupby(by_stages, lambda gearbox: gearbox.stages):
        gearboxes = list(group)
        text = ", ".join(voice.number(gearbox.ratio, 4) for gearbox in gearboxes)
        text = (
            voice.say("catalog.stages", stages=stages, ratios=text)
            if stages
            else voice.say("catalog.ratios", ratios=text)
        )
        known = sorted({gearbox.efficiency for gearbox in gearboxes if gearbox.efficiency})
        efficiency = " – ".join(map(voice.percent, dict.fromkeys((*known[:1], *known[-1:]))))
        yield f"{text} {voice.say('catalog.efficiency', efficiency=efficiency)}" if known else text
    rated, top = (
        [speed for gearbox in catalog.gearboxes if (speed := getattr(gearbox, name))]
        for name in ("rated_speed", "max_speed")
    )
    if rated and top:
        yield voice.say(
            "catalog.speeds", rated=voice.show("motor_speed", min(rated)), top=voice.show("motor_speed", min(top))
        )


def _operator_series(catalog: Catalog, voice: Voice) -> Iterator[str]:
    for series in dict.fromkeys(gearbox.series for gearbox in catalog.gearboxes):
        own = [gearbox for gearbox in catalog.gearboxes if gearbox.series == series]
        ratios = ", ".join(voice.number(ratio, 4) for ratio in sorted({gearbox.ratio for gearbox in own}))
        facts = [voice.say("catalog.ratios", ratios=ratios)]
        if torques := [gearbox.rated_torque for gearbox in own if gearbox.rated_torque]:
            facts.append(voice.say("catalog.largest_torque", torque=voice.show("gearbox_torque", max(torques))))
        yield voice.say("given.value", label=series or voice.say("catalog.unnamed"), value=" ".join(facts))


def topic_sections(topic: str, catalog: Catalog, voice: Voice) -> tuple[Section, ...]:
    if topic == "ratios":
        texts = [*_paragraphs(topic, voice), *_ratios(catalog, voice)]
    elif topic == "series" and not catalog.is_ep_series:
        texts = [voice.say("catalog.series"), *_operator_series(catalog, voice)]
    elif topic == "transmissions":
        texts = [*_paragraphs(topic, voice), *(text for kind in TRANSMISSIONS for text in _paragraphs(kind, voice)[:2])]
    else:
        texts = _paragraphs(topic, voice)
    table = (
        (Section("table", voice.say("catalog.bands"), (), _bands(voice)),)
        if topic in ("bands", "inertia_ratio")
        else ()
    )
    return section("conclusion", "", texts[:1]), *([section("text", "", texts[1:])] if texts[1:] else []), *table


def _model_with(names: tuple[str, ...], question: Question, catalog: Catalog) -> Model:
    """The user's mechanism, or else the first that has these quantities."""
    models = [build_model(Question(mechanism, find=names), catalog) for mechanism in (question.mechanism, *MECHANISMS)]
    return next((model for model in models if plan_for(Problem(model.axis)).names.issuperset(names)), models[0])


def _working(model: Model, voice: Voice) -> tuple[list[str], list[str]]:
    """The formulas that lead to the asked quantities on a loaded axis, and the inputs that they take."""
    axis = model.axis
    loads = {"friction", "incline", "external_force"} if axis.mechanism.is_linear else {"load_torque"}
    moving = {"motor_inertia", "dwell_time"} if axis.has_move else set()
    axis = replace(axis, given=frozenset({"ratio", *loads, *moving}) - axis.asked)
    for name in model.asked:
        axis = replace(axis, given=axis.given.union(inputs_for(Problem(axis), frozenset({name})) or ()))
    # Up and down would double the formulas of a move, so that is shown level.
    plan = plan_for(Problem(replace(axis, given=axis.given - ({"incline"} if axis.has_move else set()))))
    derivation = Derivation(model, voice)
    formulas = [
        f"{symbol(step.target)} = {derivation.symbols(formula.in_general())}"
        for step in shown_steps(plan, axis.asked)
        if isinstance(step, Derive) and (formula := step.equation.formula(step.target))
    ]
    return formulas, [name for name in QUANTITIES if name in plan.start & plan.rests_on(axis.asked)]


def method_sections(question: Question, wishes: list[str], catalog: Catalog, voice: Voice) -> tuple[Section, ...]:
    """What each asked quantity means, the formulas that lead to it, and the inputs that they take."""
    found = (_METHODS.get(wish) or settle(question, [wish], frozenset(), frozenset(), "").find for wish in wishes)
    names = tuple(dict.fromkeys(name for each in found for name in each if name in QUANTITIES))
    if not names:
        return ()
    formulas, inputs = _working(_model_with(names, question, catalog), voice)
    meanings = [f"{capitalised(voice.label(name))}: {voice.terms(name)[1]}" for name in names]
    shapes = _paragraphs("shapes", voice) if "load_inertia" in (*names, *inputs) else []
    needed = (f"{symbol(name)}, {voice.label(name)}: {voice.terms(name)[1]}" for name in inputs)
    sections = (
        section("conclusion", "", [*meanings, voice.say("chat.send_figures")]),
        section("text", voice.say("chat.formulas"), [*formulas, *shapes]),
        section("text", voice.say("chat.inputs"), needed),
    )
    return tuple(each for each in sections if each.lines)
