"""Twenty people typing at once, for a minute, against a server on loopback."""

import http.client
import json
import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import psutil

from benchmarks.measuring import REAL, Row, shown
from tests.support.server import Server

PEOPLE, KEYS_A_SECOND, SECONDS = 20, 5, 60


def _type(port: int, person: int, start: float) -> list[float | None]:
    """Each key's wait, or None for an error. Counted from when it was due, however late it was sent."""
    text, waits = REAL[(len(REAL) - PEOPLE) // 2 + person].read_text(), []
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
        for key in range(KEYS_A_SECOND * SECONDS):
            due = start + (key + person / PEOPLE) / KEYS_A_SECOND
            time.sleep(max(0, due - time.monotonic()))
            changed = re.sub(r"price: [\d.]+", f"price: {key}", text, count=1)
            try:
                connection.request("POST", "/editor/check", changed.encode(), {"Content-Type": "text/plain"})
                reply = connection.getresponse()
                is_good = json.loads(reply.read()).get("preview") and reply.status == 200
            except (OSError, ValueError, http.client.HTTPException):
                connection.close()
                is_good = False
            waits.append(time.monotonic() - due if is_good else None)
            if time.monotonic() > start + 2 * SECONDS:
                return [*waits, None]
    return waits


def _largest(server: Server) -> float:
    sizes = []
    for process in server.family():
        with suppress(psutil.Error):
            sizes.append(process.memory_info().rss / 2**20)
    return max(sizes)


def measure() -> Iterator[Row]:
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder), "--workers=2") as server,
        ThreadPoolExecutor(PEOPLE) as pool,
    ):
        # Until the worker has solved the examples.
        while any(
            server.request("GET", "/healthz").json()["queue"][state] for state in ("waiting", "running")
        ):
            time.sleep(0.5)
        start = time.monotonic() + 0.5
        people = [pool.submit(_type, server.port, person, start) for person in range(PEOPLE)]
        time.sleep(SECONDS / 4)
        early = _largest(server)
        waits = [wait for person in people for wait in person.result()]
        late = _largest(server)
    slow, errors = statistics.quantiles(filter(None, waits), n=20)[-1], waits.count(None)
    measured = f"{errors} errors, p95 {shown(slow)}; "
    measured += f"largest process {early:.0f} MB after 15 s, {late:.0f} MB at the end"
    is_met = not errors and slow < 0.15 and late < min(150, early * 1.1)
    yield Row(
        "20 people typing 5 keys a second for a minute", measured, "no error, 150 ms, flat, 150 MB", is_met
    )
