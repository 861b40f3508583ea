"""The routes that answer questions."""

from flask import Blueprint, Response, jsonify, request

from api.current import current_settings, request_body
from api.json_provider import json_response
from api.operations.request_log import note_answer
from api.quantities import list_quantities
from api.schemas.question import ChatMessageSchema, QuestionSchema
from assistant import ask, solve
from knowledge.language import DEFAULT_LOCALE, supported_locale

blueprint = Blueprint("api", __name__)

_QUESTION = QuestionSchema()
_CHAT_MESSAGE = ChatMessageSchema()


@blueprint.post("/v1/solve")
def solve_question() -> Response:
    answer = solve(request_body(_QUESTION), catalog=current_settings().catalog)
    note_answer(answer)
    return json_response(answer.encoded())


@blueprint.post("/v1/chat")
def chat() -> Response:
    turn, settings = request_body(_CHAT_MESSAGE), current_settings()
    answer = ask(**turn, catalog=settings.catalog, contact_url=settings.contact_url)
    note_answer(answer, turn["message"])
    return json_response(answer.encoded())


@blueprint.get("/v1/quantities")
def quantities() -> Response:
    return jsonify(list_quantities(supported_locale(request.args.get("locale")) or DEFAULT_LOCALE))


@blueprint.get("/healthz")
def health() -> Response:
    return jsonify({"status": "ok"})
