"""The calculation sheet that a report link opens."""

from importlib.metadata import version

from flask import Blueprint, Response, request

from api.current import current_settings
from api.web.html import html_page
from api.web.links import LinkError, contact_link, report_link, unpack
from api.web.words import requested_locale
from assistant import InputError, solve
from assistant.charts import charts, draw
from knowledge.language import messages
from knowledge.rules import SOURCES

blueprint = Blueprint("report", __name__)


def _refusal(error: LinkError | InputError) -> Response:
    locale = requested_locale()
    cause = messages(locale)[f"report.link_error.{error}"] if isinstance(error, LinkError) else str(error)
    response = html_page("web/unreadable.html", locale, cause=cause)
    response.status_code = 400
    return response


@blueprint.get("/report")
def sheet() -> Response:
    settings = current_settings()
    try:
        question = unpack(request.args.get("q", ""))
        answer = solve(question, catalog=settings.catalog)
    except (LinkError, InputError) as error:
        return _refusal(error)
    link, cited = report_link(question), {step.source for step in answer.steps}
    response = html_page(
        "web/report.html",
        answer.locale,
        answer=answer,
        figures=[(chart, draw(chart).markup()) for chart in charts(answer)],
        sources=[source for name, source in SOURCES.items() if name in cited],
        link=link,
        contact=contact_link(settings.contact_url, link),
        version=version("gearwise"),
    )
    response.headers["X-Robots-Tag"] = "noindex"
    return response
