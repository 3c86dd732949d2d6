"""One timed run of each kind of program that cost_ratios.py compares."""

import csv
import math
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Union

BASELINE_BLOCKS = {"planar": 64, "sliced": 100, "textbook": 100}
MOST_BLOCKS = 1024  # a run ends with half as many or more


class Run(NamedTuple):
    value: float
    error: float
    seconds: float
    freedom: float  # the degrees of freedom of the error's square
    doubt: str = ""
    long_block_cost: float = math.nan  # well above the cost if short blocks missed a slow mode

    @property
    def cost(self) -> float:
        return self.error**2 * self.seconds


def output_of(*words: object) -> str:
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True).stdout


def fields_of(*words: object) -> dict[str, str]:
    """The programs print names and values in turns. The first of equal names counts."""
    printed = output_of(*words).split()
    return dict(reversed(list(zip(printed[::2], printed[1::2]))))


@dataclass(frozen=True)
class Baseline:
    name: str
    folder: Path
    arguments: tuple[int, ...] = ()

    def run(self, m: int, beta: float, seconds: float, seed: int) -> Run:
        printed = fields_of(self.folder / f"baseline-{self.name}", m, beta, seconds, seed,
                            *self.arguments)
        fields = {name: float(value) for name, value in printed.items()}
        if "length" in fields:
            fields.update(rho=1 - fields["length"] / m, error=fields["error"] / m)
        overflows = "span" in fields and fields["span"] >= fields["side"]
        return Run(fields["rho"], fields["error"], fields["cost"] / fields["error"]**2,
                   BASELINE_BLOCKS[self.name] - 1, "outgrew its torus" if overflows else "")


@dataclass(frozen=True)
class Sampler:
    """This build's sampler, without the files of a run."""
    name: str
    folder: Path
    observable: str = "rho"
    settings: tuple[str, ...] = ()

    def run(self, m: int, beta: float, seconds: float, seed: int) -> Run:
        fields = fields_of(self.folder / "ielp-cost", m, beta, seconds, seed, self.observable,
                           f"store.blocks={MOST_BLOCKS}", *self.settings)
        return Run(float(fields[self.observable]), float(fields["error"]),
                   float(fields["seconds"]), float(fields["freedom"]),
                   fields["flag"].removeprefix("ok"), float(fields["long_block_cost"]))


def processor_seconds(pid: int) -> float:
    ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def run_for(seconds: float, *words: object) -> float:
    """Stops the command after that much processor time, and returns what it took in all."""
    with subprocess.Popen(list(map(str, words)), stderr=subprocess.PIPE, text=True) as child:
        while not os.waitid(os.P_PID, child.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            if processor_seconds(child.pid) >= seconds:
                child.terminate()
                break
            time.sleep(0.05)
        assert child.stderr
        messages = child.stderr.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise subprocess.CalledProcessError(child.returncode, child.args, stderr=messages)
    return float(usage.ru_utime + usage.ru_stime)


@dataclass(frozen=True)
class Release:
    """Any version of the program, through its commands. The time includes starting and saving."""
    name: str
    program: Path

    def run(self, m: int, beta: float, seconds: float, seed: int) -> Run:
        with tempfile.TemporaryDirectory() as folder:
            campaign, result = Path(folder, "campaign.toml"), Path(folder, "result.h5")
            campaign.write_text(f"seed = {seed}\nmodel.beta = {beta}\nladder.m = {m}\n"
                                f"run.rounds = 1\nstore.blocks = {MOST_BLOCKS}\n"
                                "store.snapshots_per_block = 32\n")
            command = self.program.resolve(), "run", campaign, "-o", result, "--progress=none"
            output_of(*command)  # the warm-up
            spent = run_for(seconds, *command, "--set=run.rounds=1e9")
            row, = csv.DictReader(output_of(self.program.resolve(), "table", result).splitlines())
        # The table does not tell over how many lags it summed. One suffices for small rings.
        freedom = min(int(row["rounds"]), MOST_BLOCKS / 2) / 3
        return Run(float(row["rho"]), float(row["rho_err"]), spent, freedom,
                   row["flag"].removeprefix("ok"))


Program = Union[Baseline, Sampler, Release]
