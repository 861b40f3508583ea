"""The Flask app factory."""

from flask import Flask

from api import limits, routes
from api.errors import register_error_handlers
from api.headers import add_response_headers
from api.json_provider import StrictJSONProvider
from api.settings import Settings


def create_app(settings: Settings | None = None) -> Flask:
    """With no settings, they are read from the environment. Raises SettingsError."""
    settings = settings or Settings.from_environment()
    app = Flask(__name__, static_folder=None)
    app.json = StrictJSONProvider(app)
    app.config["MAX_CONTENT_LENGTH"] = limits.BODY_BYTES
    app.extensions["gearwise"] = settings
    register_error_handlers(app)
    add_response_headers(app, settings)
    app.register_blueprint(routes.blueprint)
    return app
