"""The gunicorn worker, against clients that stall and requests that never reach the app."""

import json
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPResponse

import pytest

from api import examples, limits

POST = b"POST /v1/solve HTTP/1.1\r\nHost: localhost\r\n"
STALLS = {
    "silent": b"",
    "in the headers": POST + b"Content-",
    "in the body": POST + b'Content-Length: 100\r\n\r\n{"find"',
    "in a chunk": POST + b"Transfer-Encoding: chunked\r\n\r\n10\r\n{",
    "never closes": b"GET /healthz HTTP/1.0\r\n\r\n",
}


def _connect(server, sent):
    client = socket.create_connection(("127.0.0.1", server.port), timeout=20)
    client.sendall(sent)
    return client


def _exchange(server, sent):
    with _connect(server, sent) as client, closing(HTTPResponse(client)) as response:
        response.begin()
        return response.status, json.loads(response.read())


@pytest.mark.parametrize("stall", STALLS)
def test_stalled_clients_hold_up_nobody(server, stall):
    with ExitStack() as stack:
        for _ in range(50):
            stack.enter_context(_connect(server, STALLS[stall]))
        for _ in range(3):
            assert server.fetch("/v1/solve", examples.QUESTION, seconds=15)[0] == 200


def test_a_stalled_client_is_dropped_at_the_deadline(start_server):
    server = start_server(GUNICORN_CMD_ARGS="--timeout 4")
    workers = server.workers()
    with _connect(server, STALLS["in the headers"]) as first, _connect(server, STALLS["in the body"]) as second:
        assert (first.recv(100), second.recv(100)) == (b"", b"")
    assert server.workers() == workers
    assert "Traceback" not in server.log.read_text()


def test_a_body_that_is_cut_short_is_not_answered(server):
    with _connect(server, POST + b"Content-Length: 100\r\n\r\n{}") as client:
        client.shutdown(socket.SHUT_WR)
        assert client.recv(100) == b""


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        (b"GET /?" + b"a" * limits.REQUEST_LINE_BYTES + b" HTTP/1.1\r\nHost: localhost\r\n\r\n", 414),
        (POST + b"Cookie: " + b"a" * 9000 + b"\r\n\r\n", 431),
        (b"hello\r\n\r\n", 400),
        (POST + b"Transfer-Encoding: unheard-of\r\n\r\n", 400),
        (POST + b"Transfer-Encoding: chunked\r\n\r\nnot a size\r\n", 400),
        (POST + b"Content-Length: 9999999999\r\n\r\n", 413),
    ],
    ids=["address", "header", "not HTTP", "coding", "chunk", "announced size"],
)
def test_broken_http_is_a_4xx_in_json(server, sent, status):
    got, body = _exchange(server, sent)
    assert got == status
    assert body["error"]["cause"]


@pytest.mark.parametrize(("size", "status"), [(limits.BODY_BYTES, 200), (limits.BODY_BYTES + 1, 413)])
def test_a_chunked_body_has_the_same_limit(server, size, status):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=20)) as connection:
        connection.request("POST", "/v1/solve", iter([b"{}", b" " * (size - 2)]))
        assert connection.getresponse().status == status


def test_requests_at_once_get_their_own_answers(server):
    def reflected(ratio):
        question = {"given": {"load_inertia": "1 kg·m²", "ratio": ratio}, "find": ["reflected_inertia"]}
        return server.fetch("/v1/solve", question)[1]["values"]["reflected_inertia"]["value"]

    ratios = range(2, 102)
    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(reflected, ratios)) == pytest.approx([1 / ratio**2 for ratio in ratios])
