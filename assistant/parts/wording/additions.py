"""Lines, tables and parts that are worked into an explained answer."""

from dataclasses import dataclass, field, replace

from assistant.analysis.solution import Status
from assistant.answer import Answer, Part
from assistant.document import Line, Role, Section
from assistant.explain import Voice

_MOST_SUGGESTIONS = 6
_OPENING: tuple[Role, ...] = ("conclusion", "warnings", "given")


@dataclass
class Additions:
    headline: list[str] = field(default_factory=list)
    """Before the conclusion."""
    conclusion: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    given: list[str] = field(default_factory=list)
    choices: list[Section] = field(default_factory=list)
    """Before the working."""
    closing: list[Section] = field(default_factory=list)
    """After the working."""
    assumptions: list[str] = field(default_factory=list)
    reworded: dict[str, str] = field(default_factory=dict)
    """Lines that the catalogue knows better. An empty text removes one."""
    parts: list[Part] = field(default_factory=list)
    suggestions: list[str] = field(default_factory=list)
    status: Status | None = None


def _extended(answer: Answer, role: Role, voice: Voice, before: list[str], after: list[str]) -> Section:
    title = "" if role == "conclusion" else voice.say(f"section.{role}")
    found = next((section for section in answer.sections if section.role == role), Section(role, title))
    said = {line.text for line in found.lines}
    added = (Line(text) for text in dict.fromkeys(after) if text not in said)
    return found._replace(lines=(*map(Line, before), *found.lines, *added))


def _reworded(section: Section, texts: dict[str, str]) -> Section:
    if not any(line.text in texts for line in section.lines):
        return section
    lines = (line._replace(text=texts.get(line.text, line.text)) for line in section.lines)
    return section._replace(lines=tuple(line for line in lines if line.text))


def amended(answer: Answer, additions: Additions, voice: Voice) -> Answer:
    if not any(vars(additions).values()):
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
