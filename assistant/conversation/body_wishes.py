"""The body that "how heavy" or "how large" means. It may be one that the question does not have yet."""

from msgspec.structs import replace

from assistant.conversation.bodies import as_part, counterpart, with_field
from assistant.conversation.facts import Facts
from assistant.conversation.shaping import ON_THE_SHAFT
from assistant.question import Body, Question
from assistant.reader.reading import Part
from knowledge.language import DEFAULT_LOCALE
from knowledge.shapes import SHAPES


def _lacks(part: Part, sizes: set[str], is_linear: bool) -> bool:
    has_it = part.fields.keys() & sizes or ("mass" in sizes and part.material)
    return not has_it and not (is_linear and part.tags & ON_THE_SHAFT)


def _as_payload(question: Question, name: str) -> tuple[Question, str]:
    is_new = all(body.name != name for body in question.bodies)
    return replace(question, bodies=question.bodies + (Body(name, "carried"),) * is_new), f"{name}.mass"


def body_field(question: Question, wish: str, may_reopen: bool, unnamed: str) -> tuple[Question, str | None]:
    """`wish` is `name.field`, or `.field`. With `may_reopen`, an earlier value of that field gives way."""
    owner, _, field = wish.rpartition(".")
    locale, facts, bodies = question.options.get("locale", DEFAULT_LOCALE), Facts(question), list(question.bodies)
    parts, meant = [as_part(body, locale) for body in bodies], as_part(Body(owner, "point_mass"), locale)
    if field == "mass" and facts.is_linear and all(body.shape != "carried" for body in bodies):
        return question, "moving_mass"
    if field == "mass" and not parts:
        return question, "max_load_inertia" if not owner or "load" in meant.tags else "load_inertia"

    sizes = {"diameter", "radius"} if field in ("diameter", "radius") else {field}
    named = counterpart(meant, parts, frozenset({"what_if"})) if owner else None
    lacking = [part for part in parts if _lacks(part, sizes, facts.is_linear)]
    points = [part for part, body in zip(parts, bodies, strict=True) if body.shape == "point_mass"]
    unplaced = [part for part in points if part is named or "offset" not in part.fields]
    if field in ("radius", "offset") and unplaced:
        field, sizes, lacking, named = "offset", {"offset"}, unplaced, None
    is_another = (named is None or named.name != owner) and (owner or len(parts) > 1)
    if field == "mass" and facts.is_linear and not lacking and is_another:
        return _as_payload(question, owner or unnamed)

    choices = [*([named] if named in lacking else []), *lacking, named, *(parts if len(parts) == 1 else [])]
    part = next(filter(None, choices), None)
    if part is None or field not in SHAPES[bodies[index := parts.index(part)].shape].fields:
        return question, None
    for size in sizes if may_reopen and (facts.rotor or facts.rated) else ():
        bodies[index] = with_field(bodies[index], size, None)
    return replace(question, bodies=tuple(bodies)), f"{part.name}.{field}"
