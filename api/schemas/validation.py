"""Turns marshmallow's report into the one error that bad input raises."""

from typing import Any, cast

from marshmallow import Schema, ValidationError
from marshmallow.exceptions import SCHEMA

from assistant import InputError

_PLAINER = {
    "Invalid input type.": "must be an object",
    "Not a valid mapping type.": "must be an object",
    "Not a valid list.": "must be a list",
    "Not a valid string.": "must be a string",
    "Not a valid integer.": "must be a whole number",
    "Field may not be null.": "must not be null",
    "Missing data for required field.": "is required",
    "Unknown field.": "is not a known field; /docs lists them",
}


def validated(schema: Schema, data: object) -> dict[str, Any]:
    """Raises InputError for the first fault."""
    try:
        return cast(dict[str, Any], schema.load(cast(Any, data)))
    except ValidationError as error:
        path: list[str] = []
        faults: Any = error.messages
        while not isinstance(faults, str):
            key = next(iter(faults)) if isinstance(faults, dict) else 0
            # A Dict field reports a fault in an entry one level down, under "value".
            if isinstance(faults, dict) and key != SCHEMA and not (key == "value" and len(path) > 1):
                path.append(str(key))
            faults = faults[key]
        cause = _PLAINER.get(faults) or faults[:1].lower() + faults[1:].rstrip(".")
        raise InputError(".".join(path) or "body", cause) from None
