"""The widget's script, and what it fetches besides the answers of `/v1/chat`."""

from flask import Blueprint, Response, jsonify, request

from api.current import current_settings
from api.strict_json import read_object
from api.web.links import contact_link, report_link
from api.web.script import widget_script
from api.web.words import requested_locale, widget_words
from assistant import Answer, solve
from assistant.charts import charts, draw, has_charts

blueprint = Blueprint("widget", __name__)

_CACHE_SECONDS = 3600


def _cached(response: Response, varying: str) -> Response:
    response.cache_control.public = True
    response.cache_control.max_age = _CACHE_SECONDS
    response.vary.add(varying)
    return response


def _answer() -> Answer:
    """To the question in the body."""
    return solve(read_object(request.get_data()), catalog=current_settings().catalog)


@blueprint.get("/widget.js")
def script() -> Response:
    source, compress = widget_script(), bool(request.accept_encodings["gzip"])
    response = Response(source.gzipped if compress else source.plain, mimetype="text/javascript")
    if compress:
        response.content_encoding = "gzip"
    response.headers["Cross-Origin-Resource-Policy"] = "cross-origin"
    response.set_etag(source.digest, weak=True)
    response.make_conditional(request)
    return _cached(response, "Accept-Encoding")


@blueprint.get("/widget/words")
def words() -> Response:
    return _cached(jsonify(widget_words(requested_locale())), "Accept-Language")


@blueprint.post("/widget/extras")
def extras() -> Response:
    """What can be offered under the answer to a question."""
    answer = _answer()
    report = report_link(answer.question)
    return jsonify(
        report=report,
        contact=contact_link(current_settings().contact_url, report),
        has_charts=has_charts(answer),
    )


@blueprint.post("/widget/charts")
def drawings() -> Response:
    return jsonify(
        charts=[
            {"name": each.name, "title": each.title, "description": each.description, "svg": draw(each).to_json()}
            for each in charts(_answer())
        ]
    )
