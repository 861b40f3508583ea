"""Throughput and latency of POST /v1/chat under gunicorn on loopback: `python -m tools.bench_load`.

Each client keeps one connection and sends its next question as soon as it has the last answer. The numbers in the
question change every time. The rate limiter, the log and the metrics are on.
"""

import asyncio
import itertools
import json
import os
import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import click

from api import examples
from tools.processes import running_gunicorn

_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def _requests() -> Iterator[bytes]:
    for count in itertools.count():
        message = examples.MESSAGE.replace("500 mm", f"{400 + count % 199} mm").replace(
            "8 kg", f"{5 + count % 997 / 100:g} kg"
        )
        body = json.dumps({"message": message}).encode()
        yield b"POST /v1/chat HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s" % (len(body), body)


async def _client(port: int, requests: Iterator[bytes], until: float) -> tuple[list[float], int]:
    """The time of each good answer, and the number of errors."""
    times, errors = [], 0
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    try:
        while (started := time.perf_counter()) < until:
            writer.write(next(requests))
            head = await reader.readuntil(b"\r\n\r\n")
            body = await reader.readexactly(int(_LENGTH.findall(head)[0]))
            if head.startswith(b"HTTP/1.1 200") and body.startswith(b'{"status":"answered"'):
                times.append(time.perf_counter() - started)
            else:
                errors += 1
    except (OSError, asyncio.IncompleteReadError):
        errors += 1
    writer.close()
    return times, errors


async def _load(port: int, clients: int, seconds: float) -> tuple[list[float], int]:
    requests, until = _requests(), time.perf_counter() + seconds
    results = await asyncio.gather(*(_client(port, requests, until) for _ in range(clients)))
    return [each for times, _ in results for each in times], sum(errors for _, errors in results)


def _megabytes(pid: int) -> str:
    status = Path(f"/proc/{pid}/status")
    return f"{int(re.findall(r'VmRSS:[^0-9]*([0-9]+)', status.read_text())[0]) / 1024:.0f}" if status.exists() else "?"


@click.command()
@click.option("--clients", default=50, show_default=True, type=click.IntRange(1, 500))
@click.option("--seconds", default=10.0, show_default=True, type=click.FloatRange(1, 600), help="For each run.")
def main(clients: int, seconds: float) -> None:
    click.echo(
        f"POST /v1/chat, {clients} clients for {seconds:g} s, on {os.cpu_count()} cores that the clients share\n"
    )
    click.echo(
        "| Workers | Answers/s | p50 (ms) | p99 (ms) | Errors | Memory of each worker (MB) |\n" + "|---" * 6 + "|"
    )
    all_errors = 0
    for workers in (1, 2):
        with (
            tempfile.TemporaryDirectory() as folder,
            running_gunicorn(Path(folder, "log"), workers, {"GEARWISE_RATE_LIMIT": "1000000/minute"}) as server,
        ):
            asyncio.run(_load(server.port, clients, 1))
            started = time.perf_counter()
            times, errors = asyncio.run(_load(server.port, clients, seconds))
            rate = len(times) / (time.perf_counter() - started)
            memory = ", ".join(map(_megabytes, server.workers()))
        if len(times) < 2:
            raise click.ClickException(f"no answers, and {errors} errors")
        cuts = statistics.quantiles(times, n=100)
        click.echo(f"| {workers} | {rate:.0f} | {cuts[49] * 1000:.0f} | {cuts[98] * 1000:.0f} | {errors} | {memory} |")
        all_errors += errors
    if all_errors:
        raise click.ClickException(f"{all_errors} requests failed")


if __name__ == "__main__":
    main()
