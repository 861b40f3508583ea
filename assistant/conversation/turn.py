"""One turn of a conversation."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from assistant import limits
from assistant.analysis.solution import Status
from assistant.answer import Answer
from assistant.catalogs import default_catalog
from assistant.conversation import guidance, remarks
from assistant.conversation.merge import merge
from assistant.conversation.state import State, read_state
from assistant.conversation.wishes import settle, with_claims
from assistant.document import Line, Role, Section
from assistant.engine import answer_question
from assistant.errors import InputError
from assistant.explain import Voice
from assistant.explain.compose import section
from assistant.explain.given import given_section
from assistant.explain.obstacles import ASKED_AT_ONCE
from assistant.model import build_model
from assistant.question import Question
from assistant.reader import Context, Reading, read
from assistant.reader.rules import first_match
from assistant.reader.setting import UNKNOWN_LINEAR
from assistant.units import Measure, read_unit
from knowledge.catalog import Catalog
from knowledge.language import DEFAULT_LOCALE, supported_locale

_ABOUT_IDEAS = frozenset({"why", "howto", "define", "compare", "offer", "damage", "matter", "help", "series"})
_NEEDS_A_SPEED = frozenset({"running_power", "life", "dynamic_load_rating", "move_time", "drive_speed", "accel_time"})
_SPEEDS = frozenset({"linear_speed", "output_speed", "drive_speed", "motor_speed", "mean_speed"})


@dataclass(frozen=True)
class _Turn:
    state: State
    reading: Reading
    catalog: Catalog
    contact_url: str | None

    @property
    def voice(self) -> Voice:
        return Voice(self.reading.locale, self.state.question)

    def said(
        self, status: Status, *sections: Section, state: State | None = None, suggestions: tuple[str, ...] = ()
    ) -> Answer:
        """An answer without a calculation, which leaves the question as it is."""
        state = replace(state or self.state, locale=self.reading.locale)
        examples = tuple(self.voice.say(f"example.{name}") for name in ("ratio", "pitch", "concept"))
        return Answer(
            status,
            sections,
            self.reading.locale,
            state.question or Question(),
            suggestions=suggestions or examples,
            state=state.to_json(),
        )

    def not_understood(self) -> Answer:
        voice = self.voice
        lines = [Line(voice.say("topic.help.1")), Line(voice.say("topic.help.2"))]
        lines += [Line(voice.say("read.unused", texts="; ".join(self.reading.unused)))] if self.reading.unused else []
        lines += [Line(voice.say("chat.contact"), link=self.contact_url)] if self.contact_url else []
        return self.said(
            "not_understood",
            section("conclusion", "", [voice.say("chat.not_understood")]),
            Section("text", "", tuple(lines)),
        )

    def concept(self) -> Answer | None:
        """A question about an idea has no figures to calculate with, or only one to ask about."""
        reading, tags = self.reading, self.reading.tags
        has_figures = (
            reading.given.keys() - {"incline", "ratio", "stage_ratio", "inertia_ratio", "max_inertia_ratio"}
            or reading.parts
            or reading.claims
            or reading.phases
        )
        if (
            has_figures
            or reading.changes
            or reading.why_not
            or "transmission" in reading.wishes
            and (reading.given or reading.needs)
        ):
            return None
        if "inertia_ratio" in reading.given and {"gain_factor", "settling_factor"}.intersection(reading.wishes):
            return None
        is_general = bool(tags & _ABOUT_IDEAS) or not self.state.question
        topic = (
            first_match("topics", tags)
            if is_general or not (reading.wishes or reading.facts or reading.mechanism or reading.options)
            else None
        )
        if topic and not ("howto" in tags and reading.wishes and topic in ("inertia_ratio", "cardan")):
            return self.said("answered", *guidance.topic_sections(topic, self.catalog, self.voice))
        if (tags & {"howto", "define"} or ("term" in tags and not self.state.question)) and reading.wishes:
            question = merge(self.state.question, reading, (), "")
            if sections := guidance.method_sections(question, reading.wishes, self.catalog, self.voice):
                state = self.state if self.state.question else State(question=question, wishes=tuple(reading.wishes))
                return self.said("answered", *sections, state=state)
        return None

    def clarify(self, question: Question, state: State) -> Answer:
        """A number in doubt is asked about before anything is calculated."""
        voice = Voice(self.reading.locale, question)
        doubts = self.reading.doubts[:ASKED_AT_ONCE]
        texts, replies = zip(*(remarks.doubt_text(doubt, voice) for doubt in doubts), strict=True)
        self.reading.unused += [doubt.text for doubt in self.reading.doubts[ASKED_AT_ONCE:]]
        first = doubts[0]
        held = (
            f"{first.text} / {first.rival}"
            if first.rival
            else f"{remarks.label(first.names[0], voice)} = {first.text}"
            if first.lacks_unit
            else first.text
        )
        pending = tuple(name for doubt in doubts for name in doubt.names)
        given = given_section(build_model(question, self.catalog), voice)
        sections = (section("conclusion", "", texts), *([given] if given.lines else []))
        answer = self.said(
            "needs_input", *sections, state=replace(state, pending=pending, held=held[:200]), suggestions=replies[0]
        )
        return replace(answer, missing=pending)

    def which_mechanism(self, state: State) -> Answer:
        voice = self.voice
        replies = tuple(voice.say(f"chat.mechanisms.{name}") for name in ("ball_screw", "rack", "belt", "wheel"))
        answer = self.said(
            "needs_input",
            section("conclusion", "", [voice.say("chat.which_mechanism")]),
            state=replace(state, pending=("mechanism",)),
            suggestions=replies,
        )
        return replace(answer, missing=("mechanism", "lead", "drive_diameter"))

    def calculate(self, question: Question, state: State) -> Answer:
        answer = answer_question(_as_calculated(question, self.reading), self.catalog, self.reading.why_not)
        is_open = self.reading.mechanism == UNKNOWN_LINEAR or (
            "mechanism" in self.state.pending and not self.reading.mechanism
        )
        if is_open and "drive_diameter" in answer.missing:
            return self.which_mechanism(state)
        chosen = answer.values["recommended_ratio"].value if "recommended_ratio" in answer.values else None
        return replace(answer, state=replace(state, pending=answer.missing[: limits.FINDS], chosen=chosen).to_json())

    def carry_on(self) -> Answer:
        reading, before = self.reading, self.state
        unnamed = self.voice.say("chat.unnamed_body")
        question = merge(before.question, reading, before.pending, unnamed)
        is_asked = reading.is_explicit or not before.question
        wishes = tuple(dict.fromkeys(reading.wishes)) if reading.wishes and is_asked else before.wishes
        if reading.tags & {"suffice"} and not (reading.wishes and reading.is_explicit) and not before.wishes:
            wishes = (
                (*wishes, "check") if "ratio" in question.given or "motor_inertia" not in question.given else wishes
            )
        if before.held and not reading.settles_doubt and set(before.pending).isdisjoint(reading.stated()):
            reading.unused.append(before.held)
        if reading.why_not:
            wishes = ("ratio",)
        fresh = frozenset(wishes if reading.why_not or (reading.wishes and is_asked) else ())
        stated = frozenset(reading.given)
        merged, question = question, with_claims(settle(question, wishes, fresh, stated, unnamed), reading.claims)
        is_reopened = merged.given.keys() - question.given.keys() - {"ratio"} or merged.bodies != question.bodies
        if before.chosen and is_reopened and "ratio" not in (*question.given, *question.find):
            question = replace(question, given={**question.given, "ratio": Measure(before.chosen)})
        if reading.claims:
            wishes = wishes or tuple(question.claims)
            question = settle(question, wishes, fresh, stated, unnamed)
        state = State(reading.locale, replace(question, claims={}), wishes[: limits.FINDS], earlier=before.history())
        answer = self.clarify(question, state) if reading.doubts else self.calculate(question, state)
        voice = Voice(reading.locale, question)
        lines: list[tuple[Role, str]] = list(remarks.notes(reading, voice))
        if before.question and (changed := remarks.what_changed(before.question, question, voice)):
            lines.insert(0, ("conclusion", changed))
        if "suffice" in reading.tags and not question.claims and "ratio" not in question.find:
            answer = remarks.with_yes_or_no(answer, voice)
        return remarks.with_lines(answer, lines, voice)

    def undo(self) -> Answer:
        voice = self.voice
        if not self.state.earlier:
            key = "chat.started_over" if self.state.question else "chat.nothing_to_undo"
            return self.said("needs_input", section("conclusion", "", [voice.say(key)]), state=State())
        state = self.state.undone()
        question = state.question or Question()
        changed = remarks.what_changed(self.state.question or Question(), question, voice)
        return remarks.with_lines(
            self.calculate(question, state),
            [("conclusion", f"{voice.say('chat.undone')} {changed or ''}".strip())],
            voice,
        )

    def answer(self) -> Answer:
        reading, tags = self.reading, self.reading.tags
        if "undo" in tags and not reading.facts:
            return self.undo()
        if "commerce" in tags and reading.facts < 3:
            return self.not_understood()
        if concept := self.concept():
            return concept
        continues = self.state.question and (reading.options or reading.why_not or reading.mechanism)
        is_asked = reading.wishes and (reading.is_explicit or not self.state.question and "need" in tags)
        if (
            reading.facts
            or reading.doubts
            or is_asked
            or continues
            or reading.options.keys() & {"motor", "screw", "gearbox"}
        ):
            return self.carry_on()
        for tag, key in (("reset", "started_over"), ("thanks", "thanks")):
            if tag in tags:
                return self.said(
                    "needs_input" if tag == "reset" else "answered",
                    section("conclusion", "", [self.voice.say(f"chat.{key}")]),
                )
        if "greeting" in tags and not tags & {"query"}:
            return self.said("needs_input", *guidance.topic_sections("help", self.catalog, self.voice))
        return (
            self.carry_on()
            if reading.mechanism or (self.state.question and tags & {"suffice"})
            else self.not_understood()
        )


def _as_calculated(question: Question, reading: Reading) -> Question:
    """What a speaker leaves unsaid. It shows in the answer but is not kept, so later facts can replace it."""
    given, find = dict(question.given), set(question.find)
    if (
        "stage_ratio" in given
        and "ratio" not in given
        and find.isdisjoint(("ratio", "gearbox", "motor", "transmission"))
        and "motor_inertia" in given
    ):
        given["ratio"] = Measure(1)
        reading.remark("stage_only")
    is_timed = "move_time" in given or bool(question.phases)
    if (
        "motor_rated_speed" in given
        and find & _NEEDS_A_SPEED
        and _SPEEDS.isdisjoint(given)
        and not is_timed
        and "ratio" not in find
    ):
        if not (find & {"move_time"} and given.keys() & {"motor_torque", "motor_power"}):
            given["motor_speed"] = given["motor_rated_speed"]
            reading.remark("at_rated_speed")
    return replace(question, given=given)


def _starts_afresh(reading: Reading, state: State) -> bool:
    """A whole new problem, put without "start over"."""
    question = state.question
    if not question or reading.tags & {"what_if", "add"} or not reading.is_explicit or reading.facts < 3:
        return False
    had_load = question.bodies or question.given.keys() & {"load_inertia", "moving_mass"}
    has_load = any(part.fields.keys() & {"mass", "inertia"} for part in reading.parts) or reading.given.keys() & {
        "load_inertia",
        "moving_mass",
    }
    return bool(
        (had_load and has_load and not state.pending)
        or reading.mechanism not in (None, question.mechanism)
        and not state.pending
    )


def _read(message: str, state: State, locale: str, catalog: Catalog) -> Reading:
    context = Context(state.question, state.pending, locale)
    if state.held and not any(sign.isdigit() for sign in message.replace("m2", "").replace("^2", "").replace("²", "")):
        # The reply names the unit or the meaning of the number that was asked about.
        completed = (
            f"{state.held} {message}" if read_unit(message.strip(" .")) else f"{message.strip(' .!?')} = {state.held}"
        )
        reading = read(completed, context._replace(pending=()), catalog)
        if reading.facts and not reading.doubts and not reading.tags & {"undo", "reset"}:
            reading.settles_doubt = True
            return reading
    return read(message, context, catalog)


def ask(
    message: str,
    state: Mapping[str, Any] | None = None,
    locale: str | None = None,
    *,
    catalog: Catalog | None = None,
    contact_url: str | None = None,
) -> Answer:
    """Answer a chat message. Pass the last answer's `state` to carry on. Bad input raises InputError."""
    if len(message) > limits.MESSAGE_LENGTH:
        raise InputError("message", f"is longer than {limits.MESSAGE_LENGTH} characters")
    before, catalog = read_state(state), catalog or default_catalog()
    reading = _read(message, before, before.locale or supported_locale(locale) or DEFAULT_LOCALE, catalog)
    if _starts_afresh(reading, before):
        reading = read(message, Context(locale=reading.locale), catalog)
        reading.remark("afresh")
        before = State(earlier=before.history())
    elif "reset" in reading.tags and not (reading.facts or reading.wishes) and len(message.split()) > 12:
        reading.tags -= {"reset"}  # "How do I reset the password of …" is no command.
    elif "reset" in reading.tags:
        before = State(earlier=before.history())
    return _Turn(before, reading, catalog, contact_url).answer()
