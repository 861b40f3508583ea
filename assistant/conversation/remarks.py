"""What the conversation adds to an answer: how numbers were read, what changed, and what is in doubt."""

from collections.abc import Iterator

from msgspec.structs import replace

from assistant.answer import Answer
from assistant.conversation.state import LONGEST_HELD
from assistant.document import Line, Role, Section
from assistant.explain import Remark, Voice
from assistant.question import Question
from assistant.reader.reading import Doubt, Reading
from assistant.units import Measure
from knowledge.quantities import FIELDS, QUANTITIES

_WARNINGS = ("read.restated_differs", "read.change_unclear", "read.range", "read.millimetres")
_INERTIA_UNITS = ("kg·cm²", "kg·m²")


def label(name: str, voice: Voice) -> str:
    """For a quantity, or for a field under a body's public name."""
    owner, _, field = name.rpartition(".")
    if name in QUANTITIES:
        return voice.label(name)
    text = voice.terms(f"body.{field if field in FIELDS else 'length'}")[0]
    return voice.say("given.field", owner=owner, field=text) if owner else text


def _shown(name: str, measure: Measure, voice: Voice) -> str:
    return voice.stated(name if name in QUANTITIES else f"body.{name.rpartition('.')[2]}", measure)


def what_changed(before: Question, after: Question, voice: Voice) -> str | None:
    old, new = ({**each.body_fields, **each.given} for each in (before, after))
    changes = []
    for name in dict.fromkeys((*new, *old)):
        values = {key: _shown(name, each[name], voice) for key, each in (("old", old), ("new", new)) if name in each}
        if values.get("old") != values.get("new"):
            changes.append(voice.say(f"change.{'_'.join(values)}", label=label(name, voice), **values))
    materials = {body.name: body.material for body in before.bodies}
    changes += [
        voice.say(f"material.{body.material}")
        for body in after.bodies
        if body.material and materials.get(body.name, body.material) != body.material
    ]
    if before.mechanism != after.mechanism:
        changes.append(voice.say(f"mechanism.{after.mechanism}"))
    return voice.say("change.list", changes="; ".join(changes)) if changes else None


def doubt_text(doubt: Doubt, voice: Voice) -> tuple[str, tuple[str, ...]]:
    """The question to put, and replies that would settle it."""
    labels = [label(name, voice) for name in doubt.names]
    if not labels:
        return voice.say("doubt.unsupported", text=doubt.text), (voice.say("suggest.start_over"),)
    if doubt.names[0].endswith(".count") and not doubt.rival:
        return voice.say("doubt.count", text=doubt.text), ()
    if doubt.rival:
        text = voice.say("doubt.two_values", label=labels[0], first=doubt.text, second=doubt.rival)
        return text, tuple(f"{labels[0]} = {value}" for value in (doubt.text, doubt.rival))
    if not doubt.lacks_unit:
        return voice.say("doubt.meaning", text=doubt.text, labels=voice.listed(labels, "or")), tuple(
            f"{each} = {doubt.text}" for each in labels
        )
    described = QUANTITIES.get(doubt.names[0]) or FIELDS.get(doubt.names[0].rpartition(".")[2]) or FIELDS["length"]
    kind = described.kind
    units = _INERTIA_UNITS if kind.name == "inertia" else tuple(dict.fromkeys((kind.metric, kind.unit, kind.imperial)))
    text = voice.say("doubt.unit", text=doubt.text, label=labels[0], units=voice.listed(units, "or"))
    return text, tuple(f"{labels[0]} = {doubt.text} {unit}" for unit in units)


def held(doubt: Doubt, voice: Voice) -> str:
    """The text that the user's next words may complete."""
    if doubt.names and doubt.names[0].endswith(".count"):
        return ""
    if doubt.lacks_unit:
        return f"{label(doubt.names[0], voice)} = {doubt.text}"[:LONGEST_HELD]
    return " / ".join(filter(None, (doubt.text, doubt.rival)))[:LONGEST_HELD]


def _worded(remark: Remark, voice: Voice) -> str:
    arguments = dict(remark.arguments)
    if "quantity" in arguments:
        arguments["quantity"] = voice.label(arguments["quantity"])
    return voice.say(remark.key, **arguments)


def notes(reading: Reading, voice: Voice) -> Iterator[tuple[Role, str]]:
    for remark in {str(each): each for each in reading.remarks}.values():
        yield "warnings" if remark.key in _WARNINGS else "given", _worded(remark, voice)
    if reading.unused:
        yield "warnings", voice.say("read.unused", texts="; ".join(dict.fromkeys(reading.unused)))


def with_lines(answer: Answer, lines: list[tuple[Role, str]], voice: Voice) -> Answer:
    """Add each line to the section that has its role, which is made if need be."""
    sections = list(answer.sections)
    for role, text in lines:
        place = next((index for index, each in enumerate(sections) if each.role == role), None)
        if place is None:
            sections.insert(1, Section(role, voice.say(f"section.{role}"), (Line(text),)))
        else:
            sections[place] = replace(sections[place], lines=(*sections[place].lines, Line(text)))
    return replace(answer, sections=tuple(sections)) if lines else answer


def opening_with(answer: Answer, text: str) -> Answer:
    first, *rest = answer.sections
    return replace(answer, sections=(replace(first, lines=(Line(text), *first.lines)), *rest))


def with_yes_or_no(answer: Answer, voice: Voice) -> Answer:
    """ "Will it do?" is answered by the worst of the checks shown, and says which were made."""
    shown = [line.verdict for section in answer.sections if section.role == "checks" for line in section.lines]
    worst = next((verdict for verdict in ("fail", "marginal", "pass") if verdict in shown), None)
    if answer.status != "answered" or not worst or answer.ranges:
        return answer
    key = "partly" if worst == "pass" and "not_checked" in shown else worst
    return opening_with(answer, voice.say(f"will_do.{key}"))


def with_side_questions(answer: Answer, whole: Answer, voice: Voice) -> Answer:
    """Say what the rest of the question would need."""
    rest = [label(name, voice) for name in whole.question.find if name not in answer.question.find]
    needed = [label(name, voice) for name in whole.missing]
    text = voice.say("chat.also_needs", asked=voice.listed(rest), labels=voice.listed(needed))
    return with_lines(answer, [("warnings", text)], voice)
