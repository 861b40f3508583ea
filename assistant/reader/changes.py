"""Changes to the question so far that come without a number."""

from collections.abc import Mapping

from assistant.question import Question
from assistant.reader.reading import Change, Doubt, Part, Reading
from assistant.reader.rules import BODY_TAGS, THING_TAGS, described
from assistant.reader.scanner import unit_at
from assistant.reader.tokens import Figure, Token, at
from assistant.units import Measure, Unit

SCALABLE = ("mass", "speed", "inertia", "force", "torque", "diameter", "lead", "time")

_ROUND_SIZES = frozenset({"radius", "diameter"})


def _unit_meant(tokens: list[Token], text: str) -> Mapping[str, Unit]:
    """The first unit that is not denied. A lone letter, "in" and "min" are more often words."""
    reached = 0
    for token in tokens:
        start = token.end - len(token.text.rpartition(" ")[2])
        units, end = unit_at(text, start)
        if units and start >= reached and end - start > 1 and text[start:end].lower() not in ("in", "min"):
            if "not" not in at(tokens, token.index - 1).tags:
                return units
            reached = end
    return {}


def _corrected_unit(
    tokens: list[Token], figures: list[Figure], reading: Reading, question: Question, text: str
) -> None:
    """ "Sorry, that was in inches" casts doubt on every length that was given in another unit."""
    if "query" in reading.tags or any(figure.family != "code" for figure in figures):
        return
    units = _unit_meant(tokens, text)
    for name, stated in {**question.body_fields, **question.given}.items():
        quantity = described(name)
        if quantity and (unit := units.get(quantity.kind.name)) and unit.label != stated.unit.label and stated.number:
            rival = Measure(stated.number, unit)
            reading.doubts.append(Doubt(str(stated.to_json()), (name,), rival=str(rival.to_json())))
    if reading.doubts:
        reading.tags -= {"option:units:imperial", "option:units:si"}
        for figure in figures:
            figure.family, figure.role = "bare", "used"  # The kgm2 of "that was kgm2" is no code.


def _radius_or_diameter(tokens: list[Token], reading: Reading, question: Question) -> None:
    is_a_statement = not any(type(token) is Figure or token.tags & {"ask", "query"} for token in tokens)
    meant = next((token.tags & _ROUND_SIZES for token in tokens if token.tags & _ROUND_SIZES), frozenset())
    for field, other in (("radius", "diameter"), ("diameter", "radius")):
        sized = [body for body in question.bodies if other in body.fields]
        if field in meant and is_a_statement and len(sized) == 1:
            reading.parts.append(Part(sized[0].name, frozenset({"exact"}), {field: sized[0].fields[other]}))


def wordless_changes(
    tokens: list[Token], figures: list[Figure], reading: Reading, question: Question, text: str
) -> None:
    """ "Double the mass", "remove the fixtures" and "that was the radius"."""
    if "correction" in reading.tags:
        _corrected_unit(tokens, figures, reading, question, text)
    _radius_or_diameter(tokens, reading, question)
    materials = [tag.removeprefix("material:") for token in tokens for tag in token.tags if tag.startswith("material:")]
    made = [body for body in question.bodies if body.material]
    if materials and len(made) == 1 and not figures:
        reading.parts.append(Part(made[0].name, frozenset({"exact"}), dict(made[0].fields), materials[0]))
    for token in tokens:
        factor = token.factor
        if not factor and "remove" not in token.tags and token.lemma != "without":
            continue
        start = max(0, token.index - 4) if factor else token.index
        near = [each for each in tokens[start : token.index + 5] if each.sentence == token.sentence]
        thing = next(
            (Part(each.lemma, each.tags) for each in near if each.tags & (THING_TAGS if factor else BODY_TAGS)), None
        )
        kind = next((kind for each in near for kind in SCALABLE if kind in each.tags), "mass" if thing else None)
        if factor and kind:
            reading.changes.append(Change(kind, thing, factor))
        elif thing and not factor:
            reading.removed.append(thing)
