"""Prometheus metrics. Labels come from fixed sets, never from the request, so their number is bounded."""

import os
from functools import lru_cache

from flask import Blueprint, Response
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

blueprint = Blueprint("metrics", __name__)

_REGISTRY = CollectorRegistry()
_REQUESTS = Counter("gearwise_requests", "Requests served.", ("route", "method", "status"), registry=_REGISTRY)
_ANSWERS = Counter("gearwise_answers", "Answers given, by their status.", ("status",), registry=_REGISTRY)
_SECONDS = Histogram(
    "gearwise_request_seconds",
    "Time to make a response.",
    ("route",),
    buckets=(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5),
    registry=_REGISTRY,
)


@lru_cache(maxsize=512)
def _series(route: str, method: str, status: int, answer: str | None) -> tuple[Histogram, list[Counter]]:
    """Finding a series by its labels costs more than counting in it."""
    answers = [_ANSWERS.labels(answer)] if answer else []
    return _SECONDS.labels(route), [_REQUESTS.labels(route, method, status), *answers]


def count_request(route: str, method: str, status: int, answer: str | None, seconds: float) -> None:
    histogram, counters = _series(route, method, status, answer)
    histogram.observe(seconds)
    for counter in counters:
        counter.inc()


@blueprint.get("/metrics")
def metrics() -> Response:
    registry = _REGISTRY
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
        registry = CollectorRegistry()
        MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return Response(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)
