"""One turn of a conversation: read the message, decide what kind of message it is, and answer it."""

from collections.abc import Mapping
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from assistant import limits
from assistant.analysis.solution import Status
from assistant.answer import Answer
from assistant.catalogs import default_catalog
from assistant.conversation import guidance, remarks
from assistant.conversation.merge import merge
from assistant.conversation.progress import advanced, starts_afresh, with_the_unsaid, without_side_questions
from assistant.conversation.state import State, read_state
from assistant.document import Line, Role, Section
from assistant.engine import answer_question
from assistant.errors import InputError
from assistant.explain import Voice
from assistant.explain.compose import section
from assistant.explain.given import given_section
from assistant.explain.obstacles import ASKED_AT_ONCE
from assistant.explain.verdicts import margin_text
from assistant.model import build_model
from assistant.question import Question
from assistant.reader import Context, Reading, read
from assistant.reader.setting import UNKNOWN_LINEAR
from assistant.units import read_unit
from knowledge.catalog import Catalog
from knowledge.language import DEFAULT_LOCALE, supported_locale
from knowledge.options import PART_OPTIONS


class _Turn(Struct, frozen=True):
    state: State
    reading: Reading
    catalog: Catalog
    contact_url: str | None

    @property
    def voice(self) -> Voice:
        return Voice(self.reading.locale, self.state.question)

    def said(
        self, status: Status, *sections: Section, state: State | None = None, replies: tuple[str, ...] = ()
    ) -> Answer:
        """An answer without a calculation. Unless told otherwise, it leaves the conversation as it is."""
        state, locale = state or self.state, self.reading.locale
        suggestions = replies or tuple(self.voice.say(f"example.{name}") for name in ("ratio", "pitch", "concept"))
        kept = replace(state, locale=locale) if status != "not_understood" or not state.locale else state
        return Answer(
            status, sections, locale, state.question or Question(), suggestions=suggestions, state=kept.to_json()
        )

    def sentence(self, status: Status, key: str, state: State | None = None, replies: tuple[str, ...] = ()) -> Answer:
        return self.said(
            status, section("conclusion", "", [self.voice.say(f"chat.{key}")]), state=state, replies=replies
        )

    def not_understood(self) -> Answer:
        voice, unused = self.voice, self.reading.unused
        lines = [Line(voice.say("topic.help.1")), Line(voice.say("topic.help.2"))]
        lines += [Line(voice.say("read.unused", texts="; ".join(unused)))] if unused else []
        lines += [Line(voice.say("chat.contact"), link=self.contact_url)] if self.contact_url else []
        conclusion = section("conclusion", "", [voice.say("chat.not_understood")])
        return self.said("not_understood", conclusion, Section("text", "", tuple(lines)))

    def concept(self) -> Answer | None:
        reading, has_question = self.reading, self.state.question is not None
        if topic := guidance.topic_of(reading, has_question):
            return self.said("answered", *guidance.topic_sections(topic, self.catalog, self.voice))
        if guidance.asks_for_a_method(reading, has_question):
            question = merge(self.state.question, reading, (), "")
            if sections := guidance.method_sections(question, reading.wishes, self.catalog, self.voice):
                begun = State(question=question, wishes=tuple(reading.wishes[: limits.FINDS]))
                return self.said("answered", *sections, state=self.state if has_question else begun)
        return None

    def clarify(self, question: Question, state: State) -> Answer:
        """A number in doubt is asked about before anything is calculated."""
        voice, reading = Voice(self.reading.locale, question), self.reading
        reading.doubts.sort(key=lambda doubt: bool(doubt.names))
        doubts = reading.doubts[:ASKED_AT_ONCE]
        reading.unused += [doubt.text for doubt in reading.doubts[ASKED_AT_ONCE:]]
        texts, replies = zip(*(remarks.doubt_text(doubt, voice) for doubt in doubts), strict=True)
        pending = tuple(dict.fromkeys(name for doubt in doubts for name in doubt.names))
        given = given_section(build_model(question, self.catalog), voice)
        sections = (section("conclusion", "", texts), *([given] if given.lines else []))
        # What cannot be modelled is not kept, or a later answer would silently go without it.
        is_modelled = all(doubt.names for doubt in reading.doubts)
        state = replace(state, pending=pending, held=remarks.held(doubts[0], voice)) if is_modelled else self.state
        return replace(
            self.said("needs_input", *sections, state=state, replies=replies[0]), missing=pending or ("bodies",)
        )

    def calculate(self, question: Question, state: State) -> Answer:
        reading = self.reading
        answer = answer_question(with_the_unsaid(question, reading), self.catalog, reading.why_not)
        if answer.status == "needs_input" and (main := without_side_questions(question)):
            partial = answer_question(with_the_unsaid(main, reading), self.catalog)
            if partial.status == "answered":
                answer = remarks.with_side_questions(partial, answer, Voice(reading.locale, question))
        is_unnamed = reading.mechanism == UNKNOWN_LINEAR or (
            "mechanism" in self.state.pending and not reading.mechanism
        )
        if is_unnamed and "drive_diameter" in answer.missing:
            replies = tuple(
                self.voice.say(f"chat.mechanisms.{name}") for name in ("ball_screw", "rack", "belt", "wheel")
            )
            asking = self.sentence("needs_input", "which_mechanism", replace(state, pending=("mechanism",)), replies)
            return replace(asking, missing=("mechanism", "lead", *answer.missing))
        if state.question and answer.question.options != question.options:
            # A part's name that the catalogue does not know is not kept.
            state = replace(state, question=replace(state.question, options=answer.question.options))
        chosen = answer.values["recommended_ratio"].value if "recommended_ratio" in answer.values else None
        return replace(answer, state=replace(state, pending=answer.missing[: limits.FINDS], chosen=chosen).to_json())

    def carry_on(self) -> Answer:
        reading, earlier = self.reading, self.state.question
        question, state = advanced(self.state, reading)
        answer = self.clarify(question, state) if reading.doubts else self.calculate(question, state)
        if "margin" in reading.wishes and answer.solution and (margin := margin_text(answer.solution, self.voice)):
            answer = remarks.opening_with(answer, margin)
        if not (earlier or reading.remarks or reading.unused or "suffice" in reading.tags):
            return answer
        voice = Voice(reading.locale, question)
        lines: list[tuple[Role, str]] = list(remarks.notes(reading, voice))
        if earlier and (changed := remarks.what_changed(earlier, question, voice)):
            lines.append(("conclusion", changed))
        if "suffice" in reading.tags and not question.claims and "ratio" not in question.find:
            answer = remarks.with_yes_or_no(answer, voice)
        return remarks.with_lines(answer, lines, voice)

    def undo(self) -> Answer:
        if not self.state.earlier:
            return self.sentence("needs_input", "started_over" if self.state.question else "nothing_to_undo", State())
        state, voice = self.state.undone(), self.voice
        question = state.question or Question()
        changed = remarks.what_changed(self.state.question or Question(), question, voice)
        text = " ".join(filter(None, (voice.say("chat.undone"), changed)))
        return remarks.with_lines(self.calculate(question, state), [("conclusion", text)], voice)

    def _bears_on_the_question(self) -> bool:
        reading, has_question = self.reading, self.state.question is not None
        adjusts = has_question and (
            reading.options or reading.why_not or reading.mechanism or "suffice" in reading.tags
        )
        asks = reading.wishes and (reading.is_explicit or (not has_question and "need" in reading.tags))
        return bool(
            reading.facts
            or (has_question and reading.remarks)
            or asks
            or adjusts
            or reading.options.keys() & PART_OPTIONS
        )

    def answer(self) -> Answer:
        reading, tags = self.reading, self.reading.tags
        if "undo" in tags and not reading.facts and not tags & {"why", "howto"}:
            return self.undo()
        if "commerce" in tags and reading.facts < 2 and not tags >= {"define", "why"}:
            return self.not_understood()
        if concept := self.concept():
            return concept
        if self._bears_on_the_question():
            return self.carry_on()
        if "reset" in tags:
            return self.sentence("needs_input", "started_over")
        if "thanks" in tags and "query" not in tags:
            return self.sentence("answered", "thanks")
        if "greeting" in tags and "query" not in tags:
            return self.said("needs_input", *guidance.topic_sections("help", self.catalog, self.voice))
        return self.carry_on() if reading.mechanism and "query" not in tags else self.not_understood()


def _read(message: str, state: State, locale: str, catalog: Catalog) -> Reading:
    context = Context(state.question, state.pending, locale)
    reply = message.strip(" .!?")
    if state.held and len(reply) < limits.NAME_LENGTH and (read_unit(reply) or not any(map(str.isdigit, reply))):
        # The reply names the unit or the meaning of the number that was asked about.
        completed = f"{state.held} {reply}" if read_unit(reply) else f"{reply} = {state.held}"
        reading = read(completed, replace(context, pending=()), catalog)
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
    if starts_afresh(reading, before):
        reading = read(message, Context(locale=reading.locale), catalog)
        reading.remark("afresh")
        before = State(earlier=before.history())
    elif "reset" in reading.tags and not (reading.tags & {"undo", "commerce"} and not reading.facts):
        before = State(earlier=before.history())
    return _Turn(before, reading, catalog, contact_url).answer()
