"""A pint registry of just the units that gearwise uses.

pint's full registry takes a quarter of a cold start to build. This one is loaded with the same lines of pint's own
definition files, less the thousand that nothing here refers to. A test holds the two to the same factors.
"""

import re
from collections.abc import Iterable
from importlib.resources import files

import pint

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")


def _definitions() -> dict[str, str]:
    """pint's line for each name and alias of a unit, a constant or a prefix."""
    lines = {}
    for name in ("constants_en.txt", "default_en.txt"):
        for line in files("pint").joinpath(name).read_text(encoding="utf-8").splitlines():
            definition = line.partition("#")[0].strip()
            if " = " in definition and definition[0] not in "@[" and "->" not in definition:
                defined, _, *aliases = (part.strip() for part in definition.split("="))
                lines.update(dict.fromkeys((defined, *aliases), definition))
    return lines


def registry_for(expressions: Iterable[str]) -> pint.UnitRegistry[float]:
    """One that can read these expressions, which come from the project's own data."""
    definitions = _definitions()
    prefixes = [name[:-1] for name in definitions if name.endswith("-")]
    chosen: dict[str, None] = {}
    waiting = [name for expression in expressions for name in _NAME.findall(expression)]
    while waiting:
        name = waiting.pop()
        if name not in definitions:
            splits = ((f"{prefix}-", name.removeprefix(prefix)) for prefix in prefixes if name.startswith(prefix))
            waiting += next((split for split in splits if split[1] in definitions), ())
        elif (line := definitions[name]) not in chosen:
            chosen[line] = None
            waiting += _NAME.findall(re.sub(r"\[.*?\]", "", line.split("=")[1]))
    return pint.UnitRegistry(list(chosen))
