"""The chat as a full page."""

from flask import Blueprint, Response, request

from api.current import current_settings
from api.web.html import html_page
from api.web.words import requested_locale

blueprint = Blueprint("page", __name__)


@blueprint.get("/")
def chat() -> Response:
    """The sites that may embed the widget may frame this page. `?embed` leaves out all but the chat."""
    origins = ("'self'", *current_settings().allowed_origins)
    return html_page("web/page.html", requested_locale(), origins, chat_only="embed" in request.args)
