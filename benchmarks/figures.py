"""Timing things, and printing each figure beside its target as soon as it is known."""

import statistics
import time
from collections.abc import Callable


class Figures:
    def __init__(self, database: str) -> None:
        print(f"\n## {database}\n\n| Measure | Figure | Target | |\n|---|---|---|---|")

    def add(
        self, name: str, value: float, unit: str, at_most: float = 0, at_least: float = 0
    ) -> None:
        target = verdict = ""
        if at_most or at_least:
            target = f"≤ {at_most:,g}" if at_most else f"≥ {at_least:.2g}"
            met = value <= at_most if at_most else value >= at_least
            verdict = "met" if met else "MISSED"
        number = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        print(f"| {name} | {number} {unit} | {target} | {verdict} |", flush=True)

    def ratio(self, name: str, value: float, **target: float) -> None:
        self.add(name, value, "×", **target)


def seconds(action: Callable[[], object]) -> float:
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def median_seconds(action: Callable[[], object], times: int) -> float:
    return statistics.median(seconds(action) for _ in range(times))
