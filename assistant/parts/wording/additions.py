"""Lines, tables and parts that are worked into an explained answer."""

from msgspec import Struct
from msgspec.structs import astuple, replace

from assistant.analysis.solution import Status
from assistant.answer import Answer, Part
from assistant.document import Line, Role, Section
from assistant.explain import Voice

_MOST_SUGGESTIONS = 6
_OPENING: tuple[Role, ...] = ("conclusion", "warnings", "given")


class Additions(Struct):
    headline: list[str] = []
    """Before the conclusion."""
    conclusion: list[str] = []
    warnings: list[str] = []
    given: list[str] = []
    choices: list[Section] = []
    """Before the working."""
    closing: list[Section] = []
    """After the working."""
    assumptions: list[str] = []
    reworded: dict[str, str] = {}
    """Lines that the catalogue knows better. An empty text removes one."""
    parts: list[Part] = []
    suggestions: list[str] = []
    status: Status | None = None


def _extended(answer: Answer, role: Role, voice: Voice, before: list[str], after: list[str]) -> Section:
    title = "" if role == "conclusion" else voice.say(f"section.{role}")
    found = next((section for section in answer.sections if section.role == role), Section(role, title, ()))
    said = {line.text for line in found.lines}
    added = (Line(text) for text in dict.fromkeys(after) if text not in said)
    return replace(found, lines=(*map(Line, before), *found.lines, *added))


def _reworded(section: Section, texts: dict[str, str]) -> Section:
    if not any(line.text in texts for line in section.lines):
        return section
    lines = (replace(line, text=texts.get(line.text, line.text)) for line in section.lines)
    return replace(section, lines=tuple(line for line in lines if line.text))


def amended(answer: Answer, additions: Additions, voice: Voice) -> Answer:
    if not any(astuple(additions)):
        return answer
    sections = (
        _extended(answer, "conclusion", voice, additions.headline, additions.conclusion),
        _extended(answer, "warnings", voice, additions.warnings, []),
        _extended(answer, "given", voice, [], additions.given),
        *additions.choices,
        *(section for section in answer.sections if section.role not in (*_OPENING, "assumptions")),
        *additions.closing,
        _extended(answer, "assumptions", voice, [], additions.assumptions),
    )
    reworded = (_reworded(section, additions.reworded) for section in sections)
    return replace(
        answer,
        status=additions.status or answer.status,
        sections=tuple(section for section in reworded if section.lines or section.table),
        parts=tuple(additions.parts),
        suggestions=tuple(dict.fromkeys((*additions.suggestions, *answer.suggestions)))[:_MOST_SUGGESTIONS],
    )
