"""What the benchmarks share."""

import statistics
import subprocess
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import yaml

from tests.support.tools import CORPUS

REAL = sorted(CORPUS.glob("corrected/*/*.yml"), key=lambda path: path.stat().st_size)
SALESFORCE = CORPUS / "corrected" / "salesforce" / "2024.yml"


class Row(NamedTuple):
    work: str
    measured: str
    target: str
    is_met: bool


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(*works: Callable[[], object], rounds: int) -> list[float]:
    """The works take turns, so that a slow moment of the machine falls on all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def command(*words: object) -> Callable[[], object]:
    def run() -> None:
        done = subprocess.run(list(map(str, words)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        # 1 is a pricing with errors.
        assert done.returncode in (0, 1) and not done.stderr, done.stderr

    return run


def shown(duration: float) -> str:
    return f"{duration:.2f} s" if duration >= 1 else f"{duration * 1000:.{int(duration < 0.1)}f} ms"


def faster(work: str, ours: float, theirs: float, target: float) -> Row:
    measured = f"{shown(ours)} against {shown(theirs)}: {theirs / ours:.1f} times faster"
    return Row(work, measured, f"{target} times" if target > 1 else "faster", theirs / ours >= target)


def within(work: str, ours: float, yardstick: float, target: float) -> Row:
    measured = f"{shown(ours)} against {shown(yardstick)}: {ours / yardstick:.1f} times"
    return Row(work, measured, f"at most {target} times", ours / yardstick <= target)


def multiplied(text: str, times: int) -> str:
    """With every feature, limit and add-on so many times, under new names."""
    raw = yaml.load(text, yaml.CSafeLoader)
    sections = ("features", "usageLimits", "addOns", "usageLimitsExtensions")
    lists = ("linkedFeatures", "dependsOn", "excludes")

    def renamed(node: Any, suffix: str) -> Any:
        if not isinstance(node, dict):
            return list(node) if isinstance(node, list) else node
        copy = {key: renamed(value, suffix) for key, value in node.items()}
        copy |= {
            key: {name + suffix: each for name, each in copy[key].items()}
            for key in sections
            if copy.get(key)
        }
        return copy | {key: [name + suffix for name in copy[key]] for key in lists if copy.get(key)}

    for copy in [renamed(raw, f"Copy{number}") for number in range(1, times)]:
        for whole, part in ((raw, copy), *zip(raw["plans"].values(), copy["plans"].values(), strict=True)):
            whole |= {key: whole[key] | part[key] for key in sections if whole.get(key)}
    return yaml.dump(raw, Dumper=yaml.CSafeDumper, sort_keys=False, width=1000)
