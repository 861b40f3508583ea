"""The spec is valid, real responses match it, and generated requests break nothing."""

import re
from urllib.parse import urljoin

import jsonschema
import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings, strategies
from openapi_spec_validator import validate
from schemathesis import GenerationMode
from schemathesis.specs.openapi.checks import positive_data_acceptance

from api import examples
from api.reference.spec import openapi_spec

MOTOR = {"motor_inertia": "1.59 kg·cm²", "motor_torque": "2.39 N·m", "motor_max_speed": "6000 rpm"}
QUESTIONS = {
    "selection": examples.QUESTION,
    "needs_input": {"find": ["ratio"]},
    "infeasible": {"given": {"ratio": 10, "motor_speed": "3000 rpm", "output_speed": "100 rpm"}},
    "range": {"given": {"load_inertia": "0.73 kg·m²", "ratio": 10, "max_inertia_ratio": 3}, "find": ["motor_inertia"]},
    "duty_cycle": {
        "mechanism": "ball_screw",
        "given": MOTOR | {"lead": "10 mm", "moving_mass": "40 kg"},
        "phases": [{"force": "500 N", "speed": "0.2 m/s", "time": "2 s"}],
        "options": {"units": "imperial"},
        "claims": {"mean_load": "500 N"},
        "find": ["mean_load"],
    },
    "transmission": {"given": {"ratio": 4}, "needs": ["stiff"], "find": ["transmission"]},
    "motor": {"given": {"load_inertia": "0.1 kg·m²", "output_speed": "60 rpm"}, "find": ["motor"]},
}


def _check(client, response, name):
    spec = client.get("/openapi.json").json
    jsonschema.validate(response.json, {"$ref": f"#/components/schemas/{name}", "components": spec["components"]})


@pytest.mark.parametrize("keys", [(), ("a-key",)])
def test_the_spec_is_valid_and_says_whether_keys_are_needed(make_app, keys):
    spec = make_app(api_keys=keys).test_client().get("/openapi.json").json
    validate(spec)
    assert ("security" in spec["paths"]["/v1/solve"]["post"]) == bool(keys)


@pytest.mark.parametrize("kind", QUESTIONS)
def test_answers_match_their_schema(client, kind):
    _check(client, client.post("/v1/solve", json=QUESTIONS[kind]), "Answer")


@pytest.mark.parametrize("message", [examples.MESSAGE, "Why does inertia ratio matter?", "Where is my order?", ""])
def test_chat_answers_match_their_schema(make_app, message):
    client = make_app(contact_url="https://example.com/help").test_client()
    _check(client, client.post("/v1/chat", json={"message": message}), "ChatAnswer")


def test_the_spec_has_every_v1_route(app):
    routes = {rule.rule for rule in app.url_map.iter_rules() if rule.rule.startswith("/v1/")}
    assert routes <= openapi_spec(False)["paths"].keys()


def test_the_docs_page_loads_only_its_own_files(client):
    page = client.get("/docs")
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "/v1/solve" in page.text
    assert not re.search(r"https?:|\"//", page.text)
    files = re.findall(r'(?:src|href)="([^"]+\.(?:js|css))"', page.text)
    assert len(files) == 2
    for address in files:
        with client.get(urljoin("/docs", address)) as response:
            assert response.status_code == 200
            assert not re.search(r"https?:|@import", response.text)
    assert set(re.findall(r'href="#(\w+)"', page.text)) == set(re.findall(r' id="(\w+)"', page.text))


@pytest.mark.parametrize("path", openapi_spec(False)["paths"])
def test_generated_requests(app, path):
    (operation,) = schemathesis.openapi.from_wsgi("/openapi.json", app)[path].values()
    modes = GenerationMode if operation.body else [GenerationMode.POSITIVE]

    @settings(max_examples=40, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(strategies.one_of(operation.as_strategy(generation_mode=mode) for mode in modes))
    def check(case):
        # A request of the right shape may still be refused for its meaning, such as a length in kilograms.
        case.call_and_validate(excluded_checks=[positive_data_acceptance])

    check()
