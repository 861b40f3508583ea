"""Settles the shape of a described thing from its name and the sizes given for it."""

from assistant.question import Body
from assistant.reader.reading import Part
from assistant.reader.rules import DRIVE_TAGS
from assistant.units import Measure
from knowledge.shapes import SHAPES

ROUND_THINGS = frozenset({"disc", "ring", "coupling"}) | DRIVE_TAGS
ON_THE_SHAFT = DRIVE_TAGS | {"coupling"}


def scaled(measure: Measure, factor: float) -> Measure:
    return Measure(measure.number * factor, measure.unit)


def _plain_fields(part: Part) -> dict[str, Measure]:
    """Sizes under the names that bodies use."""
    fields = dict(part.fields)
    sides = [fields.pop(f"side{place}") for place in (1, 2, 3) if f"side{place}" in fields]
    is_round = "diameter" in fields or (
        part.tags & (ROUND_THINGS | {"round"}) and not part.tags & {"rectangular"} and len(sides) < 3
    )
    if (
        is_round
        and len(sides) == 2
        and "thickness" not in fields
        and sides[1].value > sides[0].value / 3
        and not part.tags & (ON_THE_SHAFT | {"round", "ring"})
    ):
        is_round = False
    if "thickness" in fields and len(sides) == 2:
        is_round = False
    free = [
        name for name in (("diameter", "length") if is_round else ("length", "width", "height")) if name not in fields
    ]
    fields.update(zip(free, sides, strict=False))
    if side := fields.pop("side", None):
        fields.update(length=side, width=side)
    if "circle" in fields and "offset" not in fields:
        fields["offset"] = scaled(fields.pop("circle"), 0.5)
    if inner := fields.pop("inner_radius", None):
        fields["inner_diameter"] = scaled(inner, 2)
    is_block = "length" in fields and "width" in fields and not fields.keys() & {"diameter", "radius"}
    for name in ("thickness",) if is_block else ("thickness", "width", "height"):
        if name in fields and (target := "height" if is_block else "length") not in fields:
            fields[target] = fields.pop(name)
    return fields


def _shape(part: Part, fields: dict[str, Measure], is_linear: bool) -> str:
    tags = part.tags
    if is_linear and not tags & ON_THE_SHAFT and not fields.keys() & {"inertia", "diameter"}:
        return "carried"
    if "inertia" in fields:
        return "inertia"
    if "gyration" in tags:
        return "point_mass"
    if fields.keys() & {"inner_diameter", "wall"} or (tags & {"ring", "hollow"} and not tags & {"arm", "rod"}):
        return "hollow_cylinder"
    if ("width" in fields and "length" in fields and "diameter" not in fields) or (
        tags & {"block", "rectangular"} and not fields.keys() & {"offset", "radius"}
    ):
        return "block"
    if tags & {"arm", "rod"} and not ("length" not in fields and fields.keys() & {"offset", "radius"}):
        is_pivoted = ("arm" in tags or "tip" in tags) and "middle" not in tags and "offset" not in fields
        return "pivoted_rod" if is_pivoted else "rod"
    if "diameter" in fields or (
        tags & (ROUND_THINGS | {"even"}) and not (tags & {"disc"} and fields.keys() == {"mass", "offset", "count"})
    ):
        return "disc"
    return "disc" if "round" in tags and "offset" not in fields else "point_mass"


def shaped(part: Part, name: str, is_linear: bool) -> tuple[Body, list[Measure]]:
    """The body, and the values that its shape has no use for."""
    fields = _plain_fields(part)
    shape = _shape(part, fields, is_linear)
    if shape == "point_mass" and "offset" not in fields:
        for size in ("radius", "length"):
            if size in fields:
                fields["offset"] = fields.pop(size)
                break
    if (
        "total" in part.tags
        and "each" not in part.tags
        and (count := fields.get("count"))
        and count.number
        and "mass" in fields
    ):
        fields["mass"] = scaled(fields["mass"], 1 / count.number)
    allowed = SHAPES[shape].fields
    if shape == "inertia" and "offset" not in fields:
        allowed -= {"mass"}
    if "count" in fields and not (fields["count"].value.is_integer() and fields["count"].value > 0):
        allowed -= {"count"}
    spare = [fields.pop(field) for field in list(fields) if field not in allowed]
    material = part.material if "density" in allowed and "mass" not in fields else None
    return Body(name, shape, fields, material), spare
