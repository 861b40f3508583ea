"""The headers that every response gets, refusals included: CORS and the browser's security policies."""

from flask import Flask, Response, request

from api.settings import ANY_ORIGIN, Settings

_SECURITY = (("X-Content-Type-Options", "nosniff"), ("Referrer-Policy", "no-referrer"))
_LOCKED = (("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'"), ("X-Frame-Options", "DENY"))
"""For a response with no policy of its own. A page sets its own, and with it says who may frame it."""
_HTTPS_ONLY = ("Strict-Transport-Security", "max-age=31536000")
_EXPOSED = ("Access-Control-Expose-Headers", "Retry-After, X-Request-Id")
_PREFLIGHT = (("Access-Control-Allow-Methods", "GET, POST"), ("Access-Control-Max-Age", "7200"))


def _cors(origin: str | None, allowed: tuple[str, ...]) -> list[tuple[str, str]]:
    if ANY_ORIGIN in allowed:
        headers = [("Access-Control-Allow-Origin", ANY_ORIGIN), _EXPOSED]
    elif origin in allowed:
        headers = [("Access-Control-Allow-Origin", origin), _EXPOSED, ("Vary", "Origin")]
    else:
        return [("Vary", "Origin")]
    if request.method == "OPTIONS":
        # Chat clients add headers of their own, and no header grants anything but a valid key.
        asked = request.headers.get("Access-Control-Request-Headers", "Content-Type")
        headers += [*_PREFLIGHT, ("Access-Control-Allow-Headers", asked)]
    return headers


def add_response_headers(app: Flask, settings: Settings) -> None:
    @app.after_request
    def add(response: Response) -> Response:
        environ = request.environ
        own = {name.lower() for name, _ in response.headers}
        headers = [*_SECURITY, *_cors(environ.get("HTTP_ORIGIN"), settings.allowed_origins)]
        if "content-security-policy" not in own:
            headers += _LOCKED
        if environ["wsgi.url_scheme"] == "https":
            headers.append(_HTTPS_ONLY)
        for name, value in headers:
            if name == "Vary" or name.lower() not in own:
                response.headers.add(name, value)
        return response
