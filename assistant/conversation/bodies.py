"""Joins the things that a message describes to the bodies of the question so far."""

from msgspec.structs import replace

from assistant import limits
from assistant.conversation.shaping import ON_THE_SHAFT, ROUND_THINGS, scaled, shaped
from assistant.question import Body
from assistant.reader.lexicon import lexicon, words_of
from assistant.reader.reading import Part, Reading
from assistant.reader.rules import DRIVE_TAGS, THING_TAGS
from assistant.units import Measure
from knowledge.language import LOCALES, messages

_SHAPE_TAGS = {
    "disc": {"round"},
    "hollow_cylinder": {"hollow"},
    "block": {"rectangular"},
    "pivoted_rod": {"tip", "rod"},
    "rod": {"middle", "rod"},
}
_RIVALS = ({"diameter", "radius"}, {"inner_diameter", "wall"}, {"offset", "circle"})
_FAMILIES = (
    frozenset({"disc", "ring", "block"}),
    frozenset({"piece", "load"}),
    frozenset({"arm", "rod"}),
    DRIVE_TAGS,
    frozenset({"carrier", "disc"}),
)


def as_part(body: Body, locale: str) -> Part:
    """A body's name is a word of the vocabulary, which says what kind of thing it is."""
    words = tuple(word for word in words_of(body.name) if not word.isdigit()) or ("0",)
    tags: frozenset[str] = frozenset()
    for each in map(lexicon, (locale, *LOCALES)):
        phrase = each.phrase_at(words, 0)
        entries = (phrase[0],) if phrase else each.known(words[-1])
        if entries and (tags := entries[-1].tags) & THING_TAGS:
            break
    return Part(body.name, tags | _SHAPE_TAGS.get(body.shape, set()), dict(body.fields), body.material)


def _akin(one: Part, other: Part) -> bool:
    return any(one.tags & family and other.tags & family for family in _FAMILIES)


def _is_whole(part: Part) -> bool:
    return "inertia" in part.fields or (
        ("mass" in part.fields or bool(part.material)) and len(part.fields.keys() - {"count"}) > 1
    )


def counterpart(part: Part, earlier: list[Part], tags: frozenset[str], is_linear: bool = False) -> Part | None:
    """The earlier body that a later mention means, if any."""
    named = [each for each in earlier if each.name == part.name]
    if "add" in tags and "exact" not in part.tags and (_is_whole(part) or "mass" in part.fields):
        return None
    if named or "exact" in part.tags:
        return named[0] if named else None
    akin = [each for each in earlier if not part.name or _akin(part, each)]
    if not akin and "load" in part.tags and "what_if" in tags:
        akin = [each for each in earlier if not each.tags & ON_THE_SHAFT]
    lacking = [
        each
        for each in akin
        if part.fields.keys() - each.fields.keys() and not _is_whole(each) and not (is_linear and "mass" in each.fields)
    ]
    having = [each for each in akin if part.fields.keys() & each.fields.keys()]
    if lacking and not _is_whole(part):
        return lacking[0]
    if part.name and (_is_whole(part) or is_linear) and "what_if" not in tags:
        return None
    return next((choice[0] for choice in (having, akin) if len(choice) == 1), None)


def _absorb(target: Part, part: Part) -> None:
    for rivals in _RIVALS:
        if rivals & part.fields.keys():
            target.fields = {name: value for name, value in target.fields.items() if name not in rivals}
    if "radius" in part.fields and "offset" in target.fields and not target.tags & (ROUND_THINGS | {"round"}):
        del target.fields["offset"]
    if "thickness" in part.fields:
        target.fields.pop("height" if "width" in target.fields else "length", None)
    if part.material and "mass" not in part.fields and target.material:
        target.fields.pop("mass", None)
    target.fields |= part.fields
    target.tags |= part.tags - {"exact"} - (THING_TAGS if target.tags & THING_TAGS - {"load"} else set())
    target.material = part.material or target.material
    target.name = target.name or part.name


def _completes(part: Part, earlier: Part) -> bool:
    if "exact" in part.tags or not earlier.fields.keys().isdisjoint(part.fields):
        return False
    tags = earlier.tags | part.tags
    is_alike = _akin(earlier, part) or not earlier.tags or not part.tags or tags >= {"load", "disc"}
    both_placed = all(each.fields.keys() & {"diameter", "radius", "offset", "inertia"} for each in (earlier, part))
    # A count alone says too little to be joined across sentences.
    is_near = earlier.sentence == part.sentence or {"count"} not in (set(earlier.fields), set(part.fields))
    return is_alike and is_near and "whole" not in tags and not both_placed


def _joined(parts: list[Part]) -> list[Part]:
    """Within one message, "turntable, 8 kg" and "a 500 mm disc" are one thing."""
    joined: list[Part] = []
    for part in parts:
        for earlier in reversed(joined):
            if _completes(part, earlier):
                _absorb(earlier, part)
                break
        else:
            joined.append(part)
    return joined


def _place_loose_masses(parts: list[Part], reading: Reading) -> None:
    """A mass "at the rim", "spread over the table" or on an arm takes its size from what carries it."""
    arm = next(
        (part for part in parts if part.tags & {"arm", "rod"} and part.fields.keys() & {"length", "radius", "offset"}),
        None,
    )
    table = next(
        (part for part in parts if part.tags & ROUND_THINGS and part.fields.keys() & {"diameter", "radius"}), None
    )
    placed = None
    for part in parts:
        if (
            placed
            and part.fields.keys() - {"count"} == {"mass"}
            and (part.tags & {"same", "each"} or ("each" in reading.tags and part.sentence == placed.sentence))
            and "piece" in part.tags
        ):
            # "Eight parts at the same radius", "a part in each".
            part.fields = {
                name: placed.fields[name] for name in ("count", "offset", "radius", "circle") if name in placed.fields
            } | part.fields
            reading.remark("same_place", name=part.name, other=placed.name)
        elif "piece" in part.tags and part.fields.keys() & {"offset", "radius", "circle"}:
            placed = part
        if part is arm or part.fields.keys() - {"count"} != {"mass"} or part.tags & (ROUND_THINGS | {"arm"}):
            continue
        if arm:
            reach = arm.fields.get("length") or arm.fields.get("radius") or arm.fields["offset"]
            is_centred = "middle" in arm.tags or ("rod" in arm.tags and "tip" not in arm.tags and "mass" in arm.fields)
            part.fields["offset"] = scaled(reach, 0.5 if is_centred else 1)
            reading.remark("at_the_tip", name=part.name)
        elif table and (where := (part.tags | reading.tags) & {"rim", "even"}):
            radius = table.fields.get("radius") or scaled(table.fields["diameter"], 0.5)
            part.fields |= {"offset": radius} if "rim" in where else {"diameter": scaled(radius, 2)}
    if (
        arm
        and "mass" not in arm.fields
        and not arm.material
        and any(part is not arm for part in parts)
        and f"{arm.name}.mass" not in reading.wishes
    ):
        parts.remove(arm)
        reading.remark("massless_arm")


def _unique(name: str, taken: list[Body]) -> str:
    names = {body.name for body in taken}
    unique, number = name, 1
    while unique in names:
        number += 1
        unique = f"{name} {number}"
    return unique


def merged_bodies(
    earlier: tuple[Body, ...], reading: Reading, is_linear: bool, drive: Measure | None
) -> tuple[Body, ...]:
    old = [as_part(body, reading.locale) for body in earlier]
    parts = list(old)
    for gone in reading.removed:
        parts = [part for part in parts if part is not counterpart(gone, old, frozenset({"what_if"}))]
    for part in _joined(reading.parts):
        if old and (target := counterpart(part, old, reading.tags, is_linear)):
            if part.fields.keys() == {"count"} and reading.tags & {"add", "more"}:
                part.fields["count"] = Measure(
                    part.fields["count"].number + target.fields.get("count", Measure(1)).number
                )
            _absorb(target, part)
        else:
            parts.append(part)
    default_name = messages(reading.locale)["chat.unnamed_body"]
    for part in parts:
        part.name = part.name or default_name
        if "rod" in part.tags and "tip" in reading.tags and len(parts) == 1:
            part.tags |= {"tip"}
    if not is_linear:
        _place_loose_masses(parts, reading)
    bodies: list[Body] = []
    for part in parts[: limits.BODIES]:
        if (
            is_linear
            and part.tags & DRIVE_TAGS
            and drive
            and ("drive_diameter" in reading.given or "diameter" not in part.fields)
            and "inertia" not in part.fields
        ):
            part.fields["diameter"] = drive
        body, spare = shaped(part, _unique(part.name, bodies), is_linear)
        # "A 4-station table" and "two pulleys" describe nothing that has an inertia yet.
        is_weightless = not (body.fields.keys() & {"mass", "inertia"} or body.material)
        is_minor = "minor" in part.tags and len(parts) > 1
        is_idle = body.fields.keys() <= {"count"} or (is_weightless and (is_minor or is_linear))
        if is_idle:
            spare += [part.fields[name] for name in body.fields if name != "diameter" and name in part.fields]
        else:
            bodies.append(body)
        for measure in spare:
            reading.unused.append(str(measure.to_json()))
    return tuple(bodies)


def with_field(body: Body, field: str, measure: Measure | None) -> Body:
    """None takes the field away."""
    fields = {name: value for name, value in {**body.fields, field: measure}.items() if value}
    return replace(body, fields=fields)
