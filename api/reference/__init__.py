"""The OpenAPI spec, and a page made from it that loads nothing from outside."""

from pathlib import Path

from flask import Blueprint, Response, jsonify, render_template, send_file

from api.current import current_settings
from api.reference.outline import outline
from api.reference.spec import openapi_spec

blueprint = Blueprint("reference", __name__, template_folder="templates")

_STATIC = Path(__file__).parent / "static"
_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@blueprint.get("/openapi.json")
def spec() -> Response:
    return jsonify(openapi_spec(bool(current_settings().api_keys)))


@blueprint.get("/docs")
def page() -> Response:
    html = render_template("reference.html", **outline(openapi_spec(bool(current_settings().api_keys))))
    return Response(html, headers={"Content-Security-Policy": _POLICY, "X-Frame-Options": "DENY"})


@blueprint.get("/docs/reference.css")
def style() -> Response:
    return send_file(_STATIC / "reference.css")


@blueprint.get("/docs/reference.js")
def script() -> Response:
    return send_file(_STATIC / "reference.js")
