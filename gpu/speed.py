"""Whether a resultant ends sooner on the device: rough predictions, corrected by the times measured in this process."""

from __future__ import annotations

from collections import deque

STARTUP_SECONDS = 3.0
"""Importing CuPy, starting CUDA, and compiling the kernels or loading them from CuPy's cache."""
# The host's costs are measured. The device's speed is a guess, which its first run corrects.
_HOST_SECONDS, _HOST_SECONDS_PER_WORD = 2e-3, 8e-8
_PRODUCTS_PER_SECOND = 1e11


def device_seconds(f: list[list[int]], g: list[list[int]], degree_bound: int, bit_bound: int) -> float:
    """The predicted time of a resultant on a device that is open, with the host's share."""
    primes, points, rows = max(bit_bound, 0) // 30 + 1, max(degree_bound, 0) + 1, len(f) + len(g)
    at_a_point = sum(map(len, f + g)) + rows**2 + 2 * points + primes
    return _HOST_SECONDS + primes * points * (_HOST_SECONDS_PER_WORD + at_a_point / _PRODUCTS_PER_SECOND)


class Record:
    """How the last few runs compared with their predictions. Long runs count for more."""

    def __init__(self) -> None:
        self._runs: deque[tuple[float, float]] = deque(maxlen=8)

    def note(self, predicted: float, measured: float) -> None:
        if measured > 0.01:  # a shorter run shows latency, and not speed
            self._runs.append((predicted, measured))

    def corrected(self, predicted: float) -> float:
        runs = self._runs.copy()
        return predicted * sum(run[1] for run in runs) / sum(run[0] for run in runs) if runs else predicted


class Race:
    """The records of both sides. Threads need no lock: a lost update only changes where some work runs."""

    def __init__(self) -> None:
        self.cpu, self.device = Record(), Record()
        self._forgone = 0.0

    def device_wins(self, cpu_seconds: float, device_seconds: float, is_open: bool) -> bool:
        """A closed device is opened once it would have saved its start-up, on this job and the earlier ones."""
        saved = self.cpu.corrected(cpu_seconds) - self.device.corrected(device_seconds)
        if saved <= 0 or is_open:
            return saved > 0
        self._forgone += saved
        return self._forgone > STARTUP_SECONDS
