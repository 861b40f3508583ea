"""Real processes: several workers, two servers and a Redis."""

import json
import os
import shutil
import signal
from contextlib import contextmanager

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tools.processes import free_port, running

LIMIT = 6
TURNS = ("What ratio for a load inertia of 0.73 kg·m²?", "0.002 kg·m²", "What if the motor inertia is 0.001 kg·m²?")


@contextmanager
def _redis(port, folder):
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not on PATH")
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with running(command, port, folder / "redis.log", folder=folder) as redis:
        yield redis


@pytest.fixture(scope="module")
def redis_port():
    return free_port()


@pytest.fixture(scope="module")
def pair(start_server, redis_port):
    storage = f"redis://127.0.0.1:{redis_port}/0"
    return [start_server(GEARWISE_RATE_LIMIT=f"{LIMIT}/hour", GEARWISE_RATE_LIMIT_STORAGE=storage) for _ in range(2)]


def _converse(servers, between=lambda: None):
    answers = []
    for server, message in zip(servers, TURNS, strict=True):
        state = answers[-1]["state"] if answers else None
        status, answer = server.fetch("/v1/chat", {"message": message, "state": state})
        assert status == 200
        answers.append(answer)
        between()
    assert [answer["status"] for answer in answers] == ["needs_input", "answered", "answered"]
    assert answers[1]["values"]["optimal_ratio"]["value"] == pytest.approx((0.73 / 0.002) ** 0.5)
    assert answers[2]["values"]["optimal_ratio"]["value"] == pytest.approx((0.73 / 0.001) ** 0.5)


def test_a_conversation_alternates_between_servers(pair, redis_port, tmp_path):
    with _redis(redis_port, tmp_path):
        _converse([pair[0], pair[1], pair[0]])


def test_two_servers_share_one_limit(pair, redis_port, tmp_path):
    with _redis(redis_port, tmp_path):
        statuses = [pair[turn % 2].fetch("/v1/solve", {})[0] for turn in range(LIMIT + 2)]
    assert statuses == [200] * LIMIT + [429] * 2


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSTOP], ids=["dead", "hung"])
def test_without_redis_a_server_still_answers_and_still_limits(start_server, tmp_path, fault):
    with _redis(free_port(), tmp_path) as redis:
        server = start_server(
            GEARWISE_RATE_LIMIT="3/hour", GEARWISE_RATE_LIMIT_STORAGE=f"redis://127.0.0.1:{redis.port}"
        )
        assert server.fetch("/v1/solve", {})[0] == 200
        redis.process.send_signal(fault)
        statuses = [server.fetch("/v1/solve", {}, seconds=10)[0] for _ in range(4)]
        redis.process.kill()
    assert statuses == [200, 200, 200, 429]
    assert "Rate limit storage unreachable" in server.log.read_text()


def _total(server, name, **labels):
    samples = [
        sample for family in text_string_to_metric_families(server.fetch("/metrics")[1]) for sample in family.samples
    ]
    return sum(sample.value for sample in samples if sample.name == name and labels.items() <= sample.labels.items())


def test_killing_workers_loses_no_conversation_and_no_count(start_server):
    server = start_server(workers=2)
    killed = set()

    def kill_workers():
        for worker in set(server.workers()) - killed:
            os.kill(worker, signal.SIGKILL)
            killed.add(worker)

    _converse([server] * 3, kill_workers)
    assert len(killed) >= 3
    assert _total(server, "gearwise_requests_total", route="/v1/chat", status="200") == 3
    assert _total(server, "gearwise_request_seconds_count", route="/v1/chat") == 3
    assert _total(server, "gearwise_answers_total", status="answered") == 2
    lines = [json.loads(line) for line in server.log.read_text().splitlines() if line.startswith("{")]
    assert [line["status"] for line in lines if line["route"] == "/v1/chat"] == [200] * 3
