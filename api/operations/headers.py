"""The headers that every response gets, refusals included: CORS and the browser's security policies."""

import re
from collections.abc import Callable, Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from api.settings import ANY_ORIGIN

_SECURITY = (("X-Content-Type-Options", "nosniff"), ("Referrer-Policy", "no-referrer"))
_LOCKED = (("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'"), ("X-Frame-Options", "DENY"))
"""For a response with no policy of its own. A page sets its own, and with it says who may frame it."""
_HTTPS_ONLY = ("Strict-Transport-Security", "max-age=31536000")
_EXPOSED = ("Access-Control-Expose-Headers", "Retry-After, X-Request-Id")
_PREFLIGHT = (("Access-Control-Allow-Methods", "GET, POST"), ("Access-Control-Max-Age", "7200"))
_NAMES = re.compile(r"[-\w.!#$%&'*+^`|~, ]+", re.ASCII)


def _cors(environ: WSGIEnvironment, allowed: tuple[str, ...]) -> list[tuple[str, str]]:
    origin = environ.get("HTTP_ORIGIN")
    if ANY_ORIGIN in allowed:
        headers = [("Access-Control-Allow-Origin", ANY_ORIGIN), _EXPOSED]
    elif origin in allowed:
        headers = [("Access-Control-Allow-Origin", origin), _EXPOSED, ("Vary", "Origin")]
    else:
        return [("Vary", "Origin")]
    if environ["REQUEST_METHOD"] == "OPTIONS":
        # Chat clients add headers of their own, and no header grants anything but a valid key.
        asked = environ.get("HTTP_ACCESS_CONTROL_REQUEST_HEADERS", "")
        headers += [*_PREFLIGHT, ("Access-Control-Allow-Headers", asked if _NAMES.fullmatch(asked) else "Content-Type")]
    return headers


def with_headers(app: WSGIApplication, allowed_origins: tuple[str, ...]) -> WSGIApplication:
    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def start(status: str, headers: list[tuple[str, str]], *rest: Any) -> Callable[[bytes], object]:
            own = {name.lower() for name, _ in headers} - {"vary"}
            added = [*_SECURITY, *_cors(environ, allowed_origins)]
            if "content-security-policy" not in own:
                added += _LOCKED
            if environ["wsgi.url_scheme"] == "https":
                added.append(_HTTPS_ONLY)
            return start_response(status, headers + [each for each in added if each[0].lower() not in own], *rest)

        return app(environ, start)

    return serve
