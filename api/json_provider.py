"""Has Flask write its JSON responses with `write_json`."""

from typing import Any

from flask import Response
from flask.json.provider import DefaultJSONProvider

from api.strict_json import write_json


class StrictJSONProvider(DefaultJSONProvider):
    def response(self, *args: Any, **kwargs: Any) -> Response:
        return Response(write_json(self._prepare_response_obj(args, kwargs)), content_type="application/json")
