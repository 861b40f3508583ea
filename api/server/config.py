"""gunicorn's settings: `gunicorn -c python:api.server.config`."""

from api import limits

wsgi_app = "wsgi:app"
preload_app = True
threads = 4
limit_request_line = limits.REQUEST_LINE_BYTES
control_socket_disable = True
