"""What the routes answer."""

import math

import pytest

from api import examples

# ½ · 8 · 0.25² + 4 · 3 · 0.2²
INDEXER_INERTIA = 0.73


@pytest.mark.parametrize(("route", "body"), [("solve", examples.QUESTION), ("chat", {"message": examples.MESSAGE})])
def test_the_indexer_gets_16_to_1(client, route, body):
    answer = client.post(f"/v1/{route}", json=body).json
    assert answer["status"] == "answered"
    assert answer["values"]["recommended_ratio"]["value"] == 16
    assert answer["values"]["load_inertia"]["value"] == pytest.approx(INDEXER_INERTIA)
    assert answer["values"]["optimal_ratio"]["value"] == pytest.approx(math.sqrt(INDEXER_INERTIA / 0.002))
    assert "16:1" in answer["reply"].splitlines()[0]


def test_what_chat_understood_can_be_sent_to_solve(client):
    chatted = client.post("/v1/chat", json={"message": examples.MESSAGE, "state": None, "locale": None}).json
    assert client.post("/v1/solve", json=chatted["question"]).json["values"] == chatted["values"]


def test_too_little_data_is_a_200(client):
    response = client.post("/v1/solve", json={"given": {"load_inertia": "0.73 kg·m²"}, "find": ["ratio"]})
    assert (response.status_code, response.json["status"]) == (200, "needs_input")
    assert "motor_inertia" in response.json["missing"]


def test_the_operators_contact_link_reaches_the_reply(make_app):
    client = make_app(contact_url="https://example.com/help").test_client()
    assert "https://example.com/help" in client.post("/v1/chat", json={"message": "Where is my order?"}).json["reply"]


def test_a_body_is_read_as_json_whatever_its_content_type(client):
    response = client.post("/v1/solve", data=b'{"find": ["ratio"]}', content_type="application/x-www-form-urlencoded")
    assert response.json["status"] == "needs_input"


def test_quantities_lists_names_with_units_and_meanings(client):
    listing = client.get("/v1/quantities").json
    speed = next(entry for entry in listing["quantities"] if entry["name"] == "motor_speed")
    assert speed["unit"] == "rad/s"
    assert speed["meaning"]
    assert "diameter" in listing["shapes"]["disc"]
    assert "ball_screw" in listing["mechanisms"]


def test_health(client):
    assert client.get("/healthz").json == {"status": "ok"}
