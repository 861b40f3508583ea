"""Turns marshmallow's report into the one error that bad input raises."""

from typing import Any, cast

from marshmallow import Schema, ValidationError
from marshmallow.exceptions import SCHEMA

from assistant import InputError


def validated(schema: Schema, data: object) -> dict[str, Any]:
    """Raises InputError for the first fault."""
    try:
        return cast(dict[str, Any], schema.load(cast(Any, data)))
    except ValidationError as error:
        path = []
        faults: Any = error.messages
        while not isinstance(faults, str):
            key = next(iter(faults)) if isinstance(faults, dict) else 0
            if isinstance(faults, dict) and key != SCHEMA:
                path.append(str(key))
            faults = faults[key]
        raise InputError(".".join(path) or "body", faults[:1].lower() + faults[1:].rstrip(".")) from None
