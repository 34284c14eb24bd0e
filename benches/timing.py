"""Timing the whole process, start-up and output included, and the rows of the table."""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

LEAST_RUNS = 11
# A few runs of a job of milliseconds would all fall in one slow or quick spell of the computer.
LEAST_SECONDS = 2
HEADING = "| job | ppda | peak memory | beside it |\n|---|---|---|---|"
# Linux counts a parent's memory towards its child's peak, so a small process of its own does the measuring.
PEAK = "import os, sys; print(os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], {}), 0)[2].ru_maxrss, file=sys.stderr)"
PEAK_UNITS_PER_MIB = 2**20 if sys.platform == "darwin" else 2**10


@dataclass
class Row:
    job: str
    seconds: float
    peak_mib: float | None
    remark: str

    def __str__(self) -> str:
        memory = "" if self.peak_mib is None else f"{self.peak_mib:.0f} MiB"
        return f"| {self.job} | {self.seconds * 1000:,.1f} ms | {memory} | {self.remark} |"


@dataclass
class Timing:
    seconds: float
    peak_mib: float
    output: str

    def row(self, job: str, remark: str) -> Row:
        return Row(job, self.seconds, self.peak_mib, remark)


@dataclass
class Bench:
    program: Path
    folder: Path
    # Whether to count processor time, summed over all cores, in place of the time on the clock.
    counts_processor: bool = False

    def now(self, who: int = resource.RUSAGE_SELF) -> float:
        usage = resource.getrusage(who)
        return usage.ru_utime + usage.ru_stime if self.counts_processor else time.perf_counter()

    def file(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def output(self, *arguments: object) -> str:
        return subprocess.run([self.program, *map(str, arguments)], capture_output=True, check=True).stdout.decode()

    def time(self, *arguments: object, status: int = 0) -> Timing:
        """The median time. Output goes to a file, so that no reader holds the program up."""
        command = [str(self.program), *map(str, arguments)]
        times: list[float] = []
        while len(times) < LEAST_RUNS or sum(times) < LEAST_SECONDS:
            with tempfile.TemporaryFile() as output:
                began = self.now(resource.RUSAGE_CHILDREN)
                ended = subprocess.run(command, stdout=output, stderr=subprocess.DEVNULL, check=False)
                times.append(self.now(resource.RUSAGE_CHILDREN) - began)
                agree("the exit status", ended.returncode, status)
        watched = subprocess.run([sys.executable, "-S", "-c", PEAK, *command], capture_output=True, check=False)
        peak = int(watched.stderr.splitlines()[-1])
        return Timing(statistics.median(times), peak / PEAK_UNITS_PER_MIB, watched.stdout.decode())


def agree(job: str, found: object, expected: object) -> None:
    if found != expected:
        sys.exit(f"{job}: we say {found}, and the reference says {expected}")
