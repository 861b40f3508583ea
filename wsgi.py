"""For a WSGI server: `gunicorn -c python:api.server.config wsgi:app`."""

from api.app import create_app
from api.settings import SettingsError

try:
    app = create_app()
except SettingsError as error:
    raise SystemExit(f"gearwise cannot start: {error}") from None
