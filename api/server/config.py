"""gunicorn's settings: `gunicorn -c python:api.server.config`. Its own options on the command line override them."""

import atexit
import gc
import logging
import os
import shutil
import sys
import tempfile
from typing import Any

from api import limits

wsgi_app = "wsgi:app"
preload_app = True
worker_class = "api.server.worker.PatientWorker"
threads = 2
"""Answering is all calculation, so more threads add no speed. With two, a slow question holds up no other."""
worker_connections = 1000
timeout = limits.REQUEST_SECONDS
graceful_timeout = 10
keepalive = 5
limit_request_line = limits.REQUEST_LINE_BYTES
control_socket_disable = True


def _remove(folder: str, owner: int) -> None:
    # Workers inherit this exit handler.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


# Workers add up their metrics through files. prometheus_client looks for the folder once, when it is imported.
if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="gearwise-metrics-")
    atexit.register(_remove, os.environ["PROMETHEUS_MULTIPROC_DIR"], os.getpid())


def on_starting(server: Any) -> None:
    """Runs once, after the app is loaded and before the port opens, so every worker is born warm."""
    from api.operations.request_log import log_requests_to
    from api.server.warm_up import warm_up

    log_requests_to(sys.stderr)
    # Otherwise nobody would hear that Redis is down.
    logging.getLogger("flask-limiter").handlers = server.log.error_log.handlers
    warm_up(server.app.wsgi().extensions["gearwise"].catalog)
    # A collection would write to every object, and so copy the pages that the workers share.
    gc.collect()
    gc.freeze()
