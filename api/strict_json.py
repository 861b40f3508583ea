"""JSON without what Python's own module lets through: NaN, repeated keys, broken text and deep nesting."""

import itertools
import json
import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import msgspec

from api import limits
from assistant import InputError

_SURROGATE = re.compile("[\ud800-\udfff]")
_TOO_DEEP = f"is nested more than {limits.NESTING} levels deep"


class _Repeated(ValueError):
    pass


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        raise _Repeated(Counter(key for key, _ in pairs).most_common(1)[0][0])
    return entries


_DECODER = json.JSONDecoder(object_pairs_hook=_object)


def _check(value: object, path: tuple[str | int, ...], whole: str, counter: Iterator[int]) -> None:
    if next(counter) > limits.VALUES:
        raise InputError(whole, f"holds more than {limits.VALUES} values")
    cause = None
    if isinstance(value, str):
        if not value.isascii() and _SURROGATE.search(value):
            cause = "holds half of a UTF-16 surrogate pair"
    elif isinstance(value, float):
        if not math.isfinite(value):
            cause = "is not a finite number"
    elif isinstance(value, dict | list):
        if len(path) >= limits.NESTING:
            raise InputError(whole, _TOO_DEEP)
        if len(value) > limits.ENTRIES:
            cause = f"holds more than {limits.ENTRIES} entries"
        else:
            if isinstance(value, dict):
                _check("".join(value), path, whole, itertools.repeat(0))
            for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
                _check(entry, (*path, key), whole, counter)
    if cause:
        raise InputError(".".join(map(str, path)) or whole, cause)


def read_object(data: bytes, whole: str = "body") -> dict[str, Any]:
    """Raises InputError, with `whole` as the field for a fault that has no narrower place."""
    try:
        text = data.decode(json.detect_encoding(data))
        value = _DECODER.decode(text)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(whole, f"line {line} is not valid {error.encoding.upper()}; save it as UTF-8") from None
    except json.JSONDecodeError as error:
        cause = f"is not JSON at line {error.lineno}, column {error.colno}: {error.msg}"
        raise InputError(whole, cause if error.doc.strip() else "is empty") from None
    except _Repeated as error:
        raise InputError(whole, f"has the key {error.args[0][:60]!r} twice in one object") from None
    except RecursionError:
        raise InputError(whole, _TOO_DEEP) from None
    except ValueError:
        raise InputError(whole, "holds a number with too many digits") from None
    if not isinstance(value, dict):
        raise InputError(whole, "must be a JSON object")
    _check(value, (), whole, itertools.count(1))
    return value


def write_json(value: object) -> bytes:
    """UTF-8, and never NaN."""
    return msgspec.json.encode(value)
