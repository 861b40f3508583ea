"""The choice of ratio in words: the recommendation, the candidates and the five questions."""

from collections.abc import Iterator

from assistant import answer
from assistant.analysis.checks import verdict
from assistant.analysis.selection import figures
from assistant.analysis.solution import Candidate, Selection, Solution
from assistant.document import Line, Section, Table
from assistant.explain.verdicts import comparison
from assistant.explain.voice import Voice, capitalised

_COLUMNS = {
    "inertia": "inertia_ratio",
    "speed": "motor_speed",
    "steady_torque": "required_motor_torque",
    "peak_torque": "peak_torque",
    "rms_torque": "rms_torque",
}
_NEIGHBOURS = 2


def _name(candidate: Candidate, voice: Voice) -> str:
    return voice.say("selection.direct_drive") if candidate.ratio == 1 else voice.ratio(candidate.ratio)


def _with_stages(candidate: Candidate, voice: Voice) -> str:
    if not candidate.stages:
        return _name(candidate, voice)
    key = "selection.one_stage" if candidate.stages == 1 else "selection.stages"
    return voice.say(key, ratio=voice.ratio(candidate.ratio), stages=candidate.stages)


def _no_way(solution: Solution, selection: Selection, voice: Voice) -> Iterator[str]:
    closest, values = selection.chosen, solution.values
    yield voice.say("selection.none")
    if closest.verdicts.get("speed", "pass") != "pass":
        yield voice.say("selection.needs_speed", speed=voice.show("motor_speed", closest.values["motor_speed"]))
    if selection.needed_torque:
        yield voice.say(
            "selection.needs_torque",
            ratio=_name(closest, voice),
            torque=voice.show("motor_torque", selection.needed_torque),
            power=voice.show("motor_power", selection.needed_torque * values["motor_rated_speed"]),
            speed=voice.show("motor_rated_speed", values["motor_rated_speed"]),
        )


def recommendation(solution: Solution, selection: Selection, voice: Voice) -> Iterator[str]:
    chosen = selection.chosen
    if selection.rule == "none":
        yield from _no_way(solution, selection, voice)
        return
    if chosen.ratio == 1:
        yield voice.say("selection.no_gearbox")
    else:
        yield voice.say("selection.use", ratio=_with_stages(chosen, voice))
    inertia_ratio = voice.show("inertia_ratio", chosen.values.get("inertia_ratio", 0))
    yield voice.say(f"selection.why.{selection.rule}", inertia_ratio=inertia_ratio)


def alternatives(selection: Selection, voice: Voice) -> Iterator[str]:
    if selection.runner_up:
        yield voice.say("selection.runner_up", ratio=_with_stages(selection.runner_up, voice))
    if selection.fewer_stages:
        yield voice.say("selection.fewer_stages", ratio=_with_stages(selection.fewer_stages, voice))


def why_not(selection: Selection, ratio: float, voice: Voice) -> Iterator[str]:
    other = next((each for each in selection.candidates if each.ratio == ratio), None)
    names = {"ratio": voice.ratio(ratio), "chosen": _name(selection.chosen, voice)}
    if other is None:
        yield voice.say("why_not.not_standard", **names)
        return
    found = {limit: verdict(limit, other.values) for limit in selection.criteria}
    failing = [limit for limit, each in found.items() if each in ("marginal", "fail")]
    if other is selection.chosen and selection.rule != "none":
        yield voice.say("why_not.recommended", **names)
    elif failing:
        yield voice.say("why_not.fails", **names)
    elif selection.rule in ("by_torque", "by_speed", "direct"):
        yield voice.say(f"why_not.{selection.rule}", **names)
    else:
        yield voice.say("why_not.over_reduced" if other.values["inertia_ratio"] < 1 else "why_not.lower", **names)
    details = [
        comparison(limit, found[limit], other.values, voice)
        for limit in failing or found
        if found[limit] != "not_checked"
    ]
    yield voice.say("why_not.details", ratio=names["ratio"], details="; ".join(details))


def _note(candidate: Candidate, selection: Selection, voice: Voice) -> str:
    if candidate is selection.chosen:
        return voice.say("candidate.closest" if selection.rule == "none" else "candidate.recommended")
    if candidate is selection.runner_up:
        return voice.say("candidate.runner_up")
    if candidate is selection.fewer_stages:
        return voice.say("candidate.fewer_stages")
    over_reduced = candidate.can_run and candidate.values.get("inertia_ratio", 1) < 1
    return voice.say("candidate.over_reduced") if over_reduced else ""


def table(selection: Selection, voice: Voice, also: float | None = None) -> Section:
    candidates = selection.candidates
    places = {each.ratio: place for place, each in enumerate(candidates)}
    centres = [places[each.ratio] for each in (selection.chosen, selection.by_inertia_alone) if each]
    near = {place for centre in centres for place in range(centre - _NEIGHBOURS, centre + _NEIGHBOURS + 1)}
    named = {also, *(each.ratio for each in (selection.runner_up, selection.fewer_stages) if each)}
    shown = [each for place, each in enumerate(candidates) if place in near or each.ratio in named]
    limits = {limit.name: limit for limit in selection.criteria}
    columns = [(name, limits.get(limit)) for limit, name in _COLUMNS.items() if name in selection.chosen.values]
    columns = [(name, limit) for name, limit in columns if limit or selection.chosen.values[name]]
    rows = tuple(
        (
            Line(_name(each, voice)),
            *(
                Line(voice.show(name, each.values[name]), verdict(limit, each.values) if limit else None)
                for name, limit in columns
            ),
            Line(_note(each, selection, voice)),
        )
        for each in shown
    )
    titles = (voice.label("ratio"), *(voice.label(name) for name, _ in columns), voice.say("candidate.note"))
    marked = None if selection.rule == "none" else [each.ratio for each in shown].index(selection.chosen.ratio)
    return Section("table", voice.say("section.candidates"), (), Table(tuple(map(capitalised, titles)), rows, marked))


def _questions(solution: Solution, selection: Selection, voice: Voice) -> Iterator[str]:
    values, rule, chosen = solution.values, selection.rule, _name(selection.chosen, voice)
    best, least = (voice.number(values[name], 3) if name in values else "–" for name in ("optimal_ratio", "min_ratio"))
    yield voice.say("five.direct_yes" if rule == "direct" else "five.direct_no", optimal=best, least=least)
    if rule == "direct":
        return
    alone = selection.by_inertia_alone
    if rule == "in_band":
        yield voice.say("five.band_yes", ratio=chosen)
        return
    held_back = alone and alone.ratio != selection.chosen.ratio
    yield (
        voice.say("five.band_held_back", ratio=_name(alone, voice))
        if alone and held_back
        else voice.say("five.band_no")
    )
    yield voice.say("five.above_yes", ratio=chosen) if rule == "over_reduced" else voice.say("five.above_no")
    if rule == "over_reduced":
        return
    yield voice.say("five.below_no") if rule == "none" else voice.say("five.below_yes", ratio=chosen)
    if rule != "none":
        yield voice.say(
            "five.inertia_fails" if selection.chosen.verdicts["inertia"] == "fail" else "five.inertia_marginal"
        )


def five_questions(solution: Solution, selection: Selection, voice: Voice) -> Section:
    asked = _questions(solution, selection, voice) if "inertia" in selection.chosen.verdicts else ()
    return Section("working", voice.say("section.selection"), tuple(map(Line, asked)))


def candidates(solution: Solution, selection: Selection) -> tuple[answer.Candidate, ...]:
    names = [name for name in _COLUMNS.values() if name in figures(solution.plan) and name in selection.chosen.values]
    chosen = None if selection.rule == "none" else selection.chosen
    return tuple(
        answer.Candidate(
            each.ratio, each.stages, {name: each.values[name] for name in names}, dict(each.verdicts), each is chosen
        )
        for each in selection.candidates
    )
