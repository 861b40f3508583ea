"""A malformed request is a 4xx in JSON that names the field and the cause."""

import pytest

from api import limits
from assistant import limits as question_limits


def _fault(response, status=400):
    assert (response.status_code, response.content_type) == (status, "application/json")
    return response.json["error"]


@pytest.mark.parametrize(
    ("body", "field", "cause"),
    [
        (b"", "body", "empty"),
        (b'{"find":\n[,]}', "body", "line 2"),
        (b"[]", "body", "object"),
        (b'{"given": {"ratio": NaN}}', "given.ratio", "finite"),
        (b'{"given": {"ratio": -Infinity}}', "given.ratio", "finite"),
        (b'{"given": {"ratio": 1e999}}', "given.ratio", "finite"),
        (b'{"given": {"ratio": ' + b"9" * 400 + b"}}", "given.ratio", "finite"),
        (b'{"given": {"ratio": ' + b"9" * 5000 + b"}}", "body", "digits"),
        (b'{"given": {"ratio": 5, "ratio": 10}}', "body", "'ratio' twice"),
        (b'{"bodies": [{"name": "\\ud800"}]}', "bodies.0.name", "surrogate"),
        (b'{"\\ud800": NaN}', "body", "surrogate"),
        (b'{"\\ud800": 1, "\\ud800": 1}', "body", "twice"),
        (b'{"given": {"load_inertia": "1 kg\xb7m\xb2"}}', "body", "UTF-8"),
        (b'{"find": ' + b"[" * 30 + b"]" * 30 + b"}", "body", "nested"),
        (b'{"find": [' + b"0," * limits.ENTRIES + b"0]}", "find", f"more than {limits.ENTRIES}"),
        (str({"find": [[0] * 500] * 50}).replace("'", '"').encode(), "body", f"more than {limits.VALUES}"),
        (b"[" * 100_000, "body", "nested"),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_json_is_strict(client, body, field, cause):
    fault = _fault(client.post("/v1/solve", data=body))
    assert fault["field"] == field
    assert cause in fault["cause"]


@pytest.mark.parametrize(
    ("route", "body", "field", "cause"),
    [
        ("solve", {"givens": {}}, "givens", "not a known field"),
        ("solve", {"version": 1.5}, "version", "whole number"),
        ("solve", {"version": 99}, "version", "version 1"),
        ("solve", {"given": {"ratio": True}}, "given.ratio", "must be a number"),
        ("solve", {"given": {"ratio": None}}, "given.ratio", "null"),
        ("solve", {"given": {"ratoi": 5}}, "given", "did you mean 'ratio'"),
        ("solve", {"given": {"lead": 10}}, "given.lead", "needs a unit"),
        ("solve", {"given": {"lead": "10 kg"}}, "given.lead", "mass"),
        ("solve", {"given": {"lead": "1" * 81}}, "given.lead", "longer than"),
        ("solve", {"bodies": [{}, 3]}, "bodies.1", "object"),
        ("solve", {"bodies": [{"count": 2.9}]}, "bodies.0.count", "whole number"),
        ("solve", {"bodies": [3] * (question_limits.BODIES + 1)}, "bodies", "more than"),
        ("solve", {"phases": [{}] * (question_limits.PHASES + 1)}, "phases", "more than"),
        ("solve", {"find": "ratio"}, "find", "list"),
        ("chat/completions", {"messages": [{"role": "user"}], "stream": 1}, "stream", "true or false"),
        ("chat", {}, "message", "required"),
        ("chat", {"message": 5}, "message", "string"),
        ("chat", {"message": "a" * (question_limits.MESSAGE_LENGTH + 1)}, "message", "longer than"),
        ("chat", {"message": "hi", "state": "x"}, "state", "object"),
        ("chat", {"message": "hi", "state": {"version": 99}}, "state.version", "version"),
    ],
)
def test_the_field_and_the_cause_are_named(client, route, body, field, cause):
    fault = _fault(client.post(f"/v1/{route}", json=body))
    assert fault["field"] == field
    assert cause in fault["cause"]


def test_the_body_limit_is_exact(client):
    assert client.post("/v1/solve", data=b"{}".ljust(limits.BODY_BYTES)).status_code == 200
    fault = _fault(client.post("/v1/solve", data=b"{}".ljust(limits.BODY_BYTES + 1)), 413)
    assert str(limits.BODY_BYTES) in fault["cause"]


def test_an_error_does_not_echo_a_long_request(client):
    assert len(client.post("/v1/solve", json={"x" * 100_000: 1}).data) < 2000


def test_a_wrong_address_or_method(client):
    assert _fault(client.get("/v1/nothing"), 404)["code"] == "not_found"
    response = client.get("/v1/chat")
    assert "GET" in _fault(response, 405)["cause"]
    assert "POST" in response.headers["Allow"]


def test_a_huge_number_is_answered_and_echoed(client):
    answer = client.post("/v1/solve", json={"given": {"ratio": 1e30}}).json
    assert float(answer["question"]["given"]["ratio"]) == 1e30


def test_a_response_never_holds_nan(app):
    app.get("/nan")(lambda: {"value": float("nan")})
    assert app.test_client().get("/nan").data == b'{"value":null}'
