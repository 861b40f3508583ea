"""What a browser sees: the widget, the full-page chat and the report."""

from flask import Blueprint

from api.web import page, report, widget_routes

blueprint = Blueprint("web", __name__, static_folder="static", static_url_path="/assets", template_folder="templates")
for part in (page, report, widget_routes):
    blueprint.register_blueprint(part.blueprint)

__all__ = ["blueprint"]
