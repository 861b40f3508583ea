"""Lays the spec out as the rows that its page shows."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple


class Type(NamedTuple):
    words: str
    schema: str = ""
    """The named schema that follows the words, as in "list of Body"."""


class Row(NamedTuple):
    name: str
    type: Type
    required: bool
    description: str
    choices: list[Any]
    limit: str


def _type(schema: dict[str, Any]) -> Type:
    if "$ref" in schema:
        return Type("", schema["$ref"].rpartition("/")[2])
    for key, words in (("items", "list of "), ("additionalProperties", "by name: ")):
        if schema.get(key):
            inner = _type(schema[key])
            return Type(words + inner.words, inner.schema)
    if parts := schema.get("allOf") or schema.get("anyOf"):
        return _type(parts[0])
    kind = schema.get("type", "any")
    return Type(kind if isinstance(kind, str) else " or ".join(kind))


def _rows(schema: dict[str, Any]) -> Iterator[Row]:
    for name, field in schema["properties"].items():
        choices = field.get("enum") or field.get("items", {}).get("enum", [])
        units = {"maxLength": "characters", "maxItems": "entries"}
        limit = "".join(f"Up to {field[key]} {unit}." for key, unit in units.items() if key in field and not choices)
        yield Row(name, _type(field), name in schema.get("required", ()), field.get("description", ""), choices, limit)


def _operation(path: str, method: str, operation: dict[str, Any]) -> dict[str, Any]:
    body = operation.get("requestBody", {}).get("content", {}).get("application/json")
    return operation | {
        "path": path,
        "method": method.upper(),
        "takes": body and _type(body["schema"]),
        "example": body and json.dumps(body["example"], indent=2, ensure_ascii=False),
        "responses": [
            (status, response["description"], _type(response["content"]["application/json"]["schema"]))
            for status, response in operation["responses"].items()
        ],
    }


def outline(spec: dict[str, Any]) -> dict[str, Any]:
    return {
        "info": spec["info"],
        "operations": [_operation(path, *entry) for path, item in spec["paths"].items() for entry in item.items()],
        "schemas": [
            (name, schema.get("description", ""), list(_rows(schema)))
            for name, schema in sorted(spec["components"]["schemas"].items())
        ],
    }
