"""A bare value answers what was asked, or else replaces the only earlier value that it could."""

from assistant.reader.reading import Context
from assistant.reader.rules import ATTRIBUTE_TAGS, described
from assistant.reader.tokens import Figure

_SHARED_UNITS = ("life", "small_angle", "fraction")


def _could_be(figure: Figure, name: str) -> bool:
    quantity = described(name)
    if quantity is None:
        return False
    if figure.role.startswith("body.") and not figure.is_guess:
        return name.endswith(figure.role.removeprefix("body"))
    if figure.family == "bare":
        return figure.cues.isdisjoint(ATTRIBUTE_TAGS) and "alone" in figure.cues
    if figure.family == "pair":
        return name == "ratio"
    kind = quantity.kind.name
    return kind == figure.family or (kind in figure.units and kind in _SHARED_UNITS)


def _is_open(figure: Figure) -> bool:
    if figure.role.startswith("?") or "add" in figure.cues:
        return "add" not in figure.cues
    is_unowned_field = figure.role.startswith("body.") and figure.topic is None
    return figure.owner is None and (figure.is_guess or is_unowned_field or "no_unit" in figure.cues)


def from_conversation(figure: Figure, context: Context, taken: set[str]) -> None:
    """The role becomes `=name`."""
    question = context.question
    if not question or not _is_open(figure) or "relative" in figure.cues:
        return
    earlier = [*question.given, *question.body_fields]
    asked, stated = (
        [name for name in names if name not in taken and _could_be(figure, name)]
        for names in (context.pending, earlier)
    )
    if figure.role.startswith("?"):
        asked, stated = ([name for name in names if name in figure.role] or names for names in (asked, stated))
    if figure.role == "motor_inertia" and "motor_inertia" not in question.given:
        stated = []
    if "need" in figure.cues and not figure.role.startswith("?"):
        stated = [name for name in stated if not name.startswith("motor_")]
    if not asked and len(stated) > 1 and figure.role == "body.mass" and figure.is_guess and not figure.topic:
        figure.role = f"?{','.join(stated)}"
    elif name := next(iter(asked or (stated if len(stated) == 1 else ())), None):
        figure.role, figure.is_guess = f"={name}", False
        taken.add(name)
        if (quantity := described(name)) and not figure.measure(quantity.kind):
            figure.cues.add("no_unit")
