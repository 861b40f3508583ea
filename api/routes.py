"""The routes that answer questions."""

from flask import Blueprint, Response, jsonify

blueprint = Blueprint("api", __name__)


@blueprint.get("/healthz")
def health() -> Response:
    return jsonify({"status": "ok"})
