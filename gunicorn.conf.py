"""Lets a plain `gunicorn wsgi:app` in a checkout use the configuration that ships in the package."""

from api.server.config import *  # noqa: F403
