"""Question -> Model -> Solution -> Answer, with the catalogue's parts worked in."""

from collections.abc import Mapping
from typing import Any

from msgspec.structs import replace

from assistant.analysis.solution import Solution
from assistant.answer import Answer
from assistant.catalogs import default_catalog
from assistant.explain import Voice, explain
from assistant.explain.transmission_choice import choose_transmission
from assistant.model import build_model
from assistant.parts.choice import choose_parts
from assistant.parts.fitting import Fit
from assistant.parts.named import named_parts, ratio_request, request
from assistant.parts.wording.additions import Additions, amended
from assistant.parts.wording.frames import name_frames
from assistant.parts.wording.gearbox_choice import choose_gearbox
from assistant.parts.wording.given import offer_motors, show_parts
from assistant.question import Question
from assistant.question_format import read_question
from knowledge.catalog import Catalog
from knowledge.language import DEFAULT_LOCALE


def _as_stated(fit: Fit, question: Question) -> Solution:
    """Given then lists the user's own figures, and a part's figure that nothing uses is not held against the user."""
    solution, model = fit.solution, fit.solution.model
    if model.question is question:
        return solution
    given = {
        name: value for name, value in model.given.items() if name in question.given or name in solution.plan.names
    }
    kept = {name: measure for name, measure in question.given.items() if name in fit.question.given}
    # A catalogue's nameplate is rounded, and was checked when it was read.
    is_listed = fit.drive.motor and kept.keys().isdisjoint(("motor_power", "motor_torque", "motor_rated_speed"))
    rounded = tuple(each for each in solution.rounded if not (is_listed and each.output == "motor_power"))
    return replace(solution, model=replace(model, question=replace(question, given=kept), given=given), rounded=rounded)


def _explained(fit: Fit, question: Question, voice: Voice, why_not: float | None, additions: Additions) -> Answer:
    show_parts(fit, voice, additions)
    offer_motors(fit, voice, additions)
    (choose_gearbox if "gearbox" in question.find else name_frames)(fit, voice, additions)
    if why_not and why_not in fit.frames and why_not not in fit.solution.model.ratios:
        additions.headline.insert(0, voice.say("parts.gearbox.why_not", ratio=voice.ratio(why_not)))
        why_not = None
    answer = amended(explain(_as_stated(fit, question), voice, why_not), additions, voice)
    return answer if answer.question is question else replace(answer, question=question)


def answer_question(question: Question, catalog: Catalog, why_not: float | None = None) -> Answer:
    voice, additions = Voice(question.options.get("locale", DEFAULT_LOCALE), question), Additions()
    if "transmission" in question.find:
        return choose_transmission(build_model(question, catalog), voice)
    drive = named_parts(question, catalog, voice, additions)
    if isinstance(drive, Answer):
        return drive
    if (drive.screw or "screw" in question.find) and question.mechanism != "ball_screw":
        if question.mechanism != "rotary" or question.phases:
            text = voice.say("parts.not_a_ball_screw", mechanism=voice.say(f"mechanism.{question.mechanism}"))
            return request(question, voice, "mechanism", [text], [])
        question = replace(question, mechanism="ball_screw")
    fit = choose_parts(question, catalog, drive, voice, additions)
    return ratio_request(fit, question, voice) or _explained(fit, question, voice, why_not, additions)


def solve(question: Question | Mapping[str, Any], *, catalog: Catalog | None = None) -> Answer:
    """Answer a question in the form that `/v1/solve` takes. A malformed one raises InputError."""
    return answer_question(
        question if isinstance(question, Question) else read_question(question), catalog or default_catalog()
    )
