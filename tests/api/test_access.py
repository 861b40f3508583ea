"""CORS, security headers, API keys and the rate limit."""

import pytest
from flask import Response

SHOP = "https://shop.example.com"
HELLO = {"message": "hello"}


def test_cors_headers_are_on_answers_errors_and_refusals_alike(make_app):
    client = make_app(allowed_origins=(SHOP,), rate_limit="3/minute", api_keys=("key",)).test_client()
    requests = [("/v1/chat", HELLO), ("/v1/chat", {}), ("/v1/solve", {}), ("/v1/chat", HELLO), ("/nothing", {})]
    responses = [client.post(path, json=body, headers={"Origin": SHOP}) for path, body in requests]
    assert [response.status_code for response in responses] == [200, 400, 401, 429, 404]
    for response in responses:
        assert response.headers["Access-Control-Allow-Origin"] == SHOP
        assert "Retry-After" in response.headers["Access-Control-Expose-Headers"]
        assert response.headers["Vary"] == "Origin"
        assert response.headers["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize("origin", ["https://shop.example.com.example.org", "http://shop.example.com", "null"])
def test_another_origin_is_not_allowed(make_app, origin):
    response = make_app(allowed_origins=(SHOP,)).test_client().post("/v1/chat", json=HELLO, headers={"Origin": origin})
    assert "Access-Control-Allow-Origin" not in response.headers


def test_any_origin_is_allowed_by_default(client):
    assert client.get("/healthz", headers={"Origin": SHOP}).headers["Access-Control-Allow-Origin"] == "*"


def test_a_preflight_needs_no_key_and_is_not_counted(make_app):
    client = make_app(allowed_origins=(SHOP,), rate_limit="1/minute", api_keys=("key",)).test_client()
    for _ in range(3):
        asked = {"Origin": SHOP, "Access-Control-Request-Headers": "authorization,content-type"}
        response = client.options("/v1/solve", headers=asked)
        assert response.status_code == 200
        assert response.headers["Access-Control-Allow-Headers"] == "authorization,content-type"
        assert "POST" in response.headers["Access-Control-Allow-Methods"]


def test_a_preflight_echoes_header_names_and_nothing_else(client):
    asked = {"HTTP_ORIGIN": SHOP, "HTTP_ACCESS_CONTROL_REQUEST_HEADERS": "x-a\r\nSet-Cookie: a=1"}
    response = client.options("/v1/solve", environ_overrides=asked)
    assert response.headers["Access-Control-Allow-Headers"] == "Content-Type"


def test_nothing_may_be_framed_unless_its_route_has_a_policy(app):
    app.get("/own")(lambda: Response(headers={"Content-Security-Policy": "frame-ancestors *"}))
    client = app.test_client()
    assert client.get("/healthz").headers["X-Frame-Options"] == "DENY"
    headers = client.get("/own").headers
    assert headers.getlist("Content-Security-Policy") == ["frame-ancestors *"]
    assert "X-Frame-Options" not in headers


def test_https_is_made_to_stick_only_over_https(make_app):
    client = make_app(trusted_proxies=1).test_client()
    assert "Strict-Transport-Security" not in client.get("/healthz").headers
    assert "Strict-Transport-Security" in client.get("/healthz", headers={"X-Forwarded-Proto": "https"}).headers


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 401),
        ({"Authorization": "Bearer first"}, 200),
        ({"Authorization": "bearer second"}, 200),
        ({"X-API-Key": "second"}, 200),
        ({"Authorization": "Bearer firs"}, 401),
        ({"Authorization": "Bearer "}, 401),
        ({"Authorization": "Bearer fïrst"}, 401),
        ({"Origin": SHOP}, 401),
    ],
)
def test_solve_takes_only_a_valid_key(make_app, headers, status):
    client = make_app(api_keys=("first", "second"), allowed_origins=(SHOP,)).test_client()
    assert client.post("/v1/solve", json={}, headers=headers).status_code == status


@pytest.mark.parametrize(
    ("allowed", "origin", "status"),
    [(SHOP, SHOP, 200), (SHOP, "http://localhost", 200), (SHOP, "", 401), ("*", SHOP, 401), ("*", "*", 401)],
)
def test_the_widget_chats_without_a_key_from_named_origins_and_its_own(make_app, allowed, origin, status):
    client = make_app(api_keys=("key",), allowed_origins=(allowed,)).test_client()
    assert client.post("/v1/chat", json=HELLO, headers={"Origin": origin}).status_code == status


def test_which_routes_keys_guard(make_app):
    client = make_app(api_keys=("key",)).test_client()
    assert client.post("/v1/chat/completions", json={}).status_code == 401
    assert [client.get(path).status_code for path in ("/v1/models", "/metrics")] == [401, 401]
    for path in ("/", "/widget.js", "/docs", "/openapi.json", "/healthz", "/v1/quantities"):
        with client.get(path) as response:
            assert response.status_code == 200


def _statuses(client, *options):
    return [client.post("/v1/solve", json={}, **each).status_code for each in options]


def test_the_limit_spans_routes_and_says_when_to_retry(make_app):
    client = make_app(rate_limit="2/minute").test_client()
    assert _statuses(client, {}, {}) == [200, 200]
    response = client.post("/v1/chat", json=HELLO)
    assert (response.status_code, response.json["error"]["code"]) == (429, "too_many_requests")
    assert "2 per 1 minute" in response.json["error"]["cause"]
    assert 1 <= int(response.headers["Retry-After"]) <= 61
    for path in ("/healthz", "/widget.js"):
        with client.get(path) as response:
            assert response.status_code == 200


def _forwarded(*chains):
    return [{"headers": {"X-Forwarded-For": chain}} for chain in chains]


def test_a_forwarded_address_counts_only_from_a_trusted_proxy(make_app):
    chains = _forwarded("192.0.2.1", "192.0.2.2", "192.0.2.9, 192.0.2.2", "192.0.2.2:5000")
    assert _statuses(make_app(rate_limit="1/minute").test_client(), *chains) == [200, 429, 429, 429]
    assert _statuses(make_app(rate_limit="1/minute", trusted_proxies=1).test_client(), *chains) == [200, 200, 429, 429]


def test_an_ipv6_network_is_one_client(make_app):
    client = make_app(rate_limit="1/minute", trusted_proxies=1).test_client()
    assert _statuses(client, *_forwarded("2001:db8::1", "2001:db8::2", "2001:db8:0:1::1")) == [200, 429, 200]


def test_each_key_has_its_own_allowance_and_guesses_share_one(make_app):
    client = make_app(rate_limit="1/minute", api_keys=("a", "b")).test_client()
    tries = [{"headers": {"X-API-Key": key}} for key in "xyaba"]
    assert _statuses(client, *tries) == [401, 429, 200, 200, 429]
