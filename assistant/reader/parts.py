"""Gathers masses, sizes and counts into the things that they describe."""

from assistant.model import ROUNDING
from assistant.reader.indirect import from_gd2
from assistant.reader.reading import Doubt, Part, Reading
from assistant.reader.rules import BODY_TAGS, DRIVE_TAGS, THING_TAGS
from assistant.reader.tokens import Figure, Token, tags_of
from assistant.units import Measure
from knowledge.kinds import KINDS
from knowledge.shapes import DENSITIES

_KINDS = {"mass": "mass", "inertia": "inertia", "density": "density", "count": "number"}
_MATERIALS = frozenset(f"material:{name}" for name in DENSITIES)
_DESCRIBING = _MATERIALS | {
    *("hollow", "round", "rectangular", "square", "even", "rim", "tip", "middle"),
    *("driven", "idle", "total", "each", "same"),
}
_DESCRIBING_BEFORE, _DESCRIBING_OR_THING = _DESCRIBING | {"ring", "disc"}, _DESCRIBING | THING_TAGS
_NAMED = BODY_TAGS | {"carrier", "belt"}
_ROUND = frozenset({"disc", "ring"}) | DRIVE_TAGS


def _description(tokens: list[Token], thing: Token, reach: int) -> frozenset[str]:
    """Words about the thing, from the adjectives before it to the next thing or the end of the sentence."""
    tags = thing.tags & _DESCRIBING_OR_THING
    for token in reversed(tokens[max(0, thing.index - 4) : thing.index]):
        if not token.tags.isdisjoint(("break", "stop", "article")):
            break
        tags |= token.tags & _DESCRIBING_BEFORE
    for token in tokens[thing.index + 1 : max(reach, thing.index) + 9]:
        is_beyond = token.index > reach
        if is_beyond and ("end" in token.tags or (token.tags & THING_TAGS and token.lemma != thing.lemma)):
            break
        if not token.tags.isdisjoint(_DESCRIBING):
            is_the_next = is_beyond and tags_of(tokens[token.index + 1 : token.index + 3]) & _NAMED
            if not is_the_next or token.tags & {"rim", "tip", "even"}:
                tags |= token.tags & _DESCRIBING
    return tags


class _Gatherer:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.by_mention: dict[Token | None, Part] = {}
        self.reach: dict[Token, int] = {}

    def part(self, thing: Token | None, field: str) -> Part:
        """A second mention of a word is the same thing, unless it repeats a field."""
        if thing not in self.by_mention:
            name = thing.lemma if thing else ""
            same = [part for part in self.reading.parts if part.name == name and field not in part.fields]
            self.by_mention[thing] = same[-1] if same else self._new(name, thing.tags if thing else frozenset())
            self.by_mention[thing].sentence = thing.sentence if thing else 0
        return self.by_mention[thing]

    def _new(self, name: str, tags: frozenset[str]) -> Part:
        self.reading.parts.append(Part(name, tags))
        return self.reading.parts[-1]

    def _better_home(self, part: Part, field: str) -> Part:
        """A size that trails after the fixtures goes back to the table that still lacks it."""
        is_placed = part.tags & {"piece", "load"} and part.fields.keys() & {"offset", "radius", "circle", "count"}
        if field in part.fields or (is_placed and field in ("diameter", "thickness")):
            lacking = (each for each in reversed(self.reading.parts) if field not in each.fields and each is not part)
            return next((each for each in lacking if field == "mass" or each.tags & _ROUND), part)
        return part

    def add(self, figure: Figure, field: str, measure: Measure, thing: Token | None) -> None:
        part = self.part(thing, field)
        if figure.owner is None and field == "inertia" and "count" in part.fields and "each" not in figure.cues:
            part = self.part(None, field)  # The inertia of a table "with 8 stations" is the whole table's.
            part.tags |= {"load", "whole"}
        elif figure.owner is None:
            part = self._better_home(part, field)
        if field == "radius" and part.fields.keys() & {"diameter", "radius"}:
            own = part.fields.get("radius") or Measure(part.fields["diameter"].value / 2)
            field = field if abs(own.value - measure.value) <= ROUNDING * own.value else "offset"
        if field == "diameter" and figure.is_guess and "diameter" in part.fields:
            field = "offset"
        earlier = part.fields.get(field)
        if earlier and abs(earlier.value - measure.value) <= 0.02 * abs(earlier.value) and earlier.unit != measure.unit:
            self.reading.remark("repeated", text=figure.text)
        elif earlier and field == "mass" and "add" in figure.cues | self.reading.tags & {"add"}:
            self._new("", frozenset({"load"})).fields[field] = measure
        elif earlier and earlier != measure:
            self.reading.doubts.append(Doubt(figure.text, (f"{part.name}.{field}",), rival=str(earlier.to_json())))
        else:
            part.fields[field] = measure
            part.tags |= figure.cues & ({"each", "total"} if field == "mass" else {"gyration"})
        if thing:
            self.reach[thing] = max(self.reach.get(thing, 0), figure.index)


def _field(figure: Figure) -> str:
    field = figure.role.removeprefix("body.")
    return (
        next((cue.replace(":", "") for cue in figure.cues if cue.startswith("side:")), field)
        if field == "size"
        else field
    )


def _name_by_shape(part: Part, tokens: list[Token]) -> None:
    """ "The radius is 200 mm and the mass 10 kg. What is the disc's inertia?" """
    shapes = {token.lemma: token for token in tokens if token.tags & {"disc", "ring", "block", "rod"}}
    if len(shapes) == 1:
        [(part.name, named)] = shapes.items()
        part.tags |= named.tags


def gather(tokens: list[Token], figures: list[Figure], reading: Reading) -> None:
    gatherer = _Gatherer(reading)
    for figure in figures:
        field = _field(figure)
        measure = figure.measure(KINDS[_KINDS.get(field, "length")])
        if measure is None:
            reading.unused.append(figure.text)
            continue
        measure = from_gd2(reading, figure, measure)
        if figure.is_guess and field == "diameter" and not figure.cues & {"diameter"}:
            reading.remark("as_diameter", text=figure.text)
        thing = figure.topic if figure.topic and figure.topic.tags & _NAMED else None
        gatherer.add(figure, field, measure, thing)
    for thing, part in gatherer.by_mention.items():
        if thing:
            part.tags |= (
                _description(tokens, thing, gatherer.reach.get(thing, 0))
                - {"total"}
                - ({"each"} if "count" in part.fields else set())
            )
    if gatherer.by_mention.keys() == {None}:
        _name_by_shape(gatherer.by_mention[None], tokens)
    reading.parts[:] = [part for part in reading.parts if part.fields]
    if len(reading.parts) == 1 and "verify" in reading.tags:
        fields = reading.parts[0].fields
        if "mass" in fields and "inertia" in fields and fields.keys() & {"diameter", "radius", "length"}:
            reading.claims["load_inertia"] = fields.pop("inertia")
    if materials := reading.tags & _MATERIALS:
        for part in reading.parts:
            own = part.tags & _MATERIALS or (materials if "mass" not in part.fields else ())
            part.material = part.material or (min(own).partition(":")[2] if len(own) == 1 else None)
