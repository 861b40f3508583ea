"""Gathers masses, sizes and counts into the things that they describe."""

from assistant.model import ROUNDING
from assistant.reader.indirect import from_gd2
from assistant.reader.reading import Doubt, Part, Reading
from assistant.reader.rules import BODY_TAGS, DRIVE_TAGS, THING_TAGS
from assistant.reader.tokens import Figure, Token, at
from assistant.units import Measure
from knowledge.kinds import KINDS

_KINDS = {"mass": "mass", "inertia": "inertia", "density": "density", "count": "number"}
_DESCRIBING = frozenset(
    {
        "hollow",
        "round",
        "rectangular",
        "even",
        "rim",
        "tip",
        "middle",
        "driven",
        "idle",
        "square",
        "total",
        "each",
        "same",
    }
)
_NAMED = BODY_TAGS | {"carrier", "belt"}
_ROUND = frozenset({"disc", "ring"}) | DRIVE_TAGS


def _description(tokens: list[Token], thing: Token, reach: int) -> frozenset[str]:
    """Words about the thing, from the adjectives before it to the next thing or the end of the sentence."""
    tags = set(thing.tags)
    for token in reversed(tokens[max(0, thing.index - 4) : thing.index]):
        if token.tags & {"break", "stop", "article"}:
            break
        tags |= token.tags - THING_TAGS | token.tags & {"ring", "disc"}
    for token in tokens[thing.index + 1 : max(reach, thing.index) + 9]:
        is_next = token.tags & THING_TAGS and token.lemma != thing.lemma and token.index > reach
        if is_next or ("end" in token.tags and token.index > reach):
            break
        following = at(tokens, token.index + 1).tags | at(tokens, token.index + 2).tags
        if not (following & _NAMED and token.index > reach and not token.tags & {"rim", "tip", "even"}):
            tags |= token.tags - THING_TAGS
    return frozenset(tag for tag in tags if tag in _DESCRIBING or tag in THING_TAGS or tag.startswith("material:"))


class _Gatherer:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.by_mention: dict[Token | None, Part] = {}
        self.reach: dict[Token, int] = {}

    def part(self, thing: Token | None, field: str) -> Part:
        """A second mention of a word is the same thing, unless it repeats a field."""
        if thing not in self.by_mention:
            name = thing.lemma if thing else ""
            same = next(
                (part for part in reversed(self.reading.parts) if part.name == name and field not in part.fields), None
            )
            self.by_mention[thing] = same or self._new(name, thing.tags if thing else frozenset())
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
    shapes = {token.lemma: token for token in tokens if token.tags & {"disc", "ring", "block", "rod"}}
    if len(shapes) == 1 and None in gatherer.by_mention and len(gatherer.by_mention) == 1:
        # "The radius is 200 mm and the mass 10 kg. What is the disc's inertia?"
        [(gatherer.by_mention[None].name, named)] = shapes.items()
        gatherer.by_mention[None].tags |= named.tags
    reading.parts[:] = [part for part in reading.parts if part.fields]
    for part in reading.parts:
        is_described = "mass" in part.fields and part.fields.keys() & {"diameter", "radius", "length"}
        if is_described and "inertia" in part.fields and len(reading.parts) == 1 and "verify" in reading.tags:
            reading.claims["load_inertia"] = part.fields.pop("inertia")
    materials = {tag for tag in reading.tags if tag.startswith("material:")}
    for part in reading.parts:
        own = {tag for tag in part.tags if tag.startswith("material:")} or (
            materials if "mass" not in part.fields else set()
        )
        part.material = part.material or (min(own).partition(":")[2] if len(own) == 1 else None)
