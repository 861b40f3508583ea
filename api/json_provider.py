"""Has Flask write its JSON responses with `write_json`."""

from typing import Any

from flask import Response
from flask.json.provider import DefaultJSONProvider

from api.strict_json import write_json


def json_response(body: bytes) -> Response:
    return Response(body, content_type="application/json")


class StrictJSONProvider(DefaultJSONProvider):
    def response(self, *args: Any, **kwargs: Any) -> Response:
        return json_response(write_json(self._prepare_response_obj(args, kwargs)))
