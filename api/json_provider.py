"""Flask's JSON, written by orjson: several times as fast as the standard library, and never NaN."""

from typing import Any

import orjson
from flask import Response
from flask.json.provider import JSONProvider


class StrictJSONProvider(JSONProvider):
    def dumps(self, obj: Any, **kwargs: Any) -> str:
        return orjson.dumps(obj).decode()

    def loads(self, s: str | bytes, **kwargs: Any) -> Any:
        return orjson.loads(s)

    def response(self, *args: Any, **kwargs: Any) -> Response:
        return Response(orjson.dumps(self._prepare_response_obj(args, kwargs)), content_type="application/json")
