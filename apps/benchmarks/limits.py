#!/usr/bin/env python3
"""Measures ielp at its limits: refusals, streams of rings and thousands of chains.

It makes its own inputs in a temporary folder, and needs h5py. The status is 1 if a bound is missed.
"""

import argparse
import math
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import IO, NamedTuple, Optional

MB = 1_000_000
REFUSED = 2
TIME_LIMIT = 6
# Two ranks on this machine alone, also in a container and on a single core.
TWO_RANKS = ["env", "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
             "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo",
             "mpirun", "--oversubscribe", "-n", "2"]


class Usage(NamedTuple):
    status: int
    wall: float
    cpu: float
    peak: float
    last_words: str


class Row(NamedTuple):
    name: str
    usage: Usage
    status: int = 0
    most_wall: float = math.inf
    most_peak: float = math.inf

    def holds(self) -> bool:
        return (self.usage.status == self.status and self.usage.wall <= self.most_wall
                and self.usage.peak <= self.most_peak)

    def __str__(self) -> str:
        usage = self.usage
        verdict = "ok" if self.holds() else "MISSED"
        if usage.status != self.status or usage.status == REFUSED:
            verdict += f", status {usage.status}: {usage.last_words[:110]}"
        return (f"{self.name:34}{usage.wall:8.2f}{self.most_wall:7.0f}{usage.cpu:8.2f}"
                f"{usage.peak / MB:9.0f}{self.most_peak / MB:7.0f}  {verdict}")


class Process:
    """Its peak memory counts that of this script, which therefore holds no large input."""

    def __init__(self, command: list[str], stdin: Optional[int] = subprocess.DEVNULL,
                 stdout: int = subprocess.DEVNULL) -> None:
        self.messages = tempfile.TemporaryFile("w+", errors="replace")
        self.start = time.monotonic()
        self.child = subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=self.messages)

    def wait(self) -> Usage:
        _, status, usage = os.wait4(self.child.pid, 0)
        wall = time.monotonic() - self.start
        self.child.returncode = os.waitstatus_to_exitcode(status)
        with self.messages:
            self.messages.seek(0)
            last = self.messages.read().strip().rpartition("\n")[2]
        return Usage(self.child.returncode, wall, usage.ru_utime + usage.ru_stime,
                     1024 * usage.ru_maxrss, last)


def write_repeated(name: str, head: str, part: str, times: int, tail: str = "\n") -> str:
    with open(name, "w", newline="") as file:
        file.write(head)
        for done in range(0, times, 1 << 16):
            file.write(part * min(1 << 16, times - done))
        file.write(tail)
    return name


def declare_huge(result: str, path: str) -> None:
    """Chunks that were never written take no room in the file."""
    import h5py
    with h5py.File(result, "r+") as file:
        kind = file[path].dtype
        del file[path]
        file.create_dataset(path, (2000 * MB // kind.itemsize,), kind, chunks=(1 << 16,))


def pump(source: Optional[IO[bytes]], sink: Optional[IO[bytes]]) -> int:
    """Returns the bytes that passed, until either end closed."""
    assert source and sink
    total = 0
    try:
        with source, sink:
            while block := source.read(1 << 16):
                total += sink.write(block)
    except BrokenPipeError:
        pass
    return total


class Cases:
    def __init__(self, program: Path, scale: float) -> None:
        self.program = str(program)
        self.scale = scale
        self.chains = max(2, round(5000 * scale))

    def ielp(self, *arguments: str) -> Usage:
        return Process([self.program, *arguments]).wait()

    def sample(self, name: str, campaign: str) -> str:
        Path(f"{name}.toml").write_text(f"seed = 1\nmodel.beta = 0\n{campaign}")
        usage = self.ielp("run", f"{name}.toml", "-o", f"{name}.h5")
        if usage.status != 0:
            sys.exit(f"cannot make {name}.h5: {usage.last_words}")
        return f"{name}.h5"

    def refusal(self, name: str, command: str, file: str) -> Row:
        bound = 2 * os.path.getsize(file) + 100 * MB
        return Row(name, self.ielp(command, file), REFUSED, 2, bound)

    def campaign(self) -> Iterator[Row]:
        for name, head, part, times, tail in [
                ("a key of 100,000 parts", "", "a.", 100_000, "a = 1"),
                ("100,000 brackets", "model.beta = ", "[", 100_000, ""),
                ("a list of 2 million", "model.beta = [", "1,", 2 * MB, "]"),
                ("100 MB", "", "#\n", 50 * MB, "")]:
            file = write_repeated("past.toml", head, part, times, tail)
            yield self.refusal(f"campaign, {name}", "plan", file)

    def table(self) -> Iterator[Row]:
        for name, part, times in [("20 MB of commas", ",", 20 * MB),
                                  ("33 MB of line ends", "\r\n", 16_500_000),
                                  ("2 million rows", "\n0,100,0.2,0.1", 2 * MB)]:
            file = write_repeated("past.csv", "beta,M,rho,rho_err", part, times)
            yield self.refusal(f"table, {name}", "fit", file)

    def ring_file(self) -> Iterator[Row]:
        for name, part in [("line ends", "\n"), ("commas", ",")]:
            file = write_repeated("past.txt", "", part, 100 * MB)
            yield self.refusal(f"ring file, 100 MB of {name}", "knot", file)

    def result(self) -> Iterator[Row]:
        for name in ["ring", "measured/blocks", "measured/histogram"]:
            file = self.sample(f"huge-{Path(name).name}", "ladder.m = 8\nrun.rounds = 64")
            editor = multiprocessing.Process(target=declare_huge, args=(file, f"chains/0/{name}"))
            editor.start()
            editor.join()
            if editor.exitcode != 0:
                sys.exit(f"cannot edit {file}")
            yield self.refusal(f"result, 2 GB of {Path(name).name}", "table", file)

    @cached_property
    def kept_rings(self) -> str:
        rings = math.ceil(40_000 * self.scale)  # a chain, of about 7 kB each as text
        return self.sample("kept", "ladder = {m = 1000, replicas = 4}\n"
                           f"run = {{rounds = {rings}, attempts_per_round = 1000}}\n"
                           f"store.rings = {rings}")

    def stream(self, command: str) -> Iterator[Row]:
        writer = Process([self.program, "rings", self.kept_rings], stdout=subprocess.PIPE)
        reader = Process([self.program, command, "-"], stdin=subprocess.PIPE)
        size = pump(writer.child.stdout, reader.child.stdin) / MB
        yield Row(f"rings, writing {size:.0f} MB", writer.wait(), most_peak=200 * MB)
        yield Row(f"{command}, reading {size:.0f} MB", reader.wait(), most_peak=200 * MB)

    def knot(self) -> Iterator[Row]:
        return self.stream("knot")

    def shape(self) -> Iterator[Row]:
        return self.stream("shape")

    def consecutive_m(self) -> str:
        return f"ladder.m = {list(range(8, 8 + self.chains))}\n"

    def free_energy(self) -> Iterator[Row]:
        attempts = max(1000, self.chains)
        file = self.sample("joined", self.consecutive_m() + "run = {rounds = 64, "
                           f"warmup_rounds = 64, attempts_per_round = {attempts}}}")
        yield Row(f"free-energy, {self.chains} chains", self.ielp("free-energy", file),
                  most_wall=10, most_peak=400 * MB)

    def time_limit(self) -> Iterator[Row]:
        Path("endless.toml").write_text(
            f"seed = 1\nmodel.beta = 0\n{self.consecutive_m()}run.rounds = 1e9")
        for ranks in 1, 2:
            launcher = TWO_RANKS if ranks == 2 else []
            command = [*launcher, self.program, "run", "endless.toml", "-o", f"endless-{ranks}.h5",
                       f"--time-limit={TIME_LIMIT}s"]
            yield Row(f"{TIME_LIMIT}s limit, {self.chains} chains, -n {ranks}",
                      Process(command).wait(), most_wall=TIME_LIMIT + 1)


def main() -> int:
    names = ["campaign", "table", "ring-file", "result", "knot", "shape", "free-energy",
             "time-limit"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="such as build/bin/ielp")
    parser.add_argument("--cases", nargs="+", choices=names, default=names)
    parser.add_argument("--scale", type=float, default=1,
                        help="a factor on the streams and the chains; the bounds stay")
    options = parser.parse_args()
    cases = Cases(options.program.resolve(), options.scale)

    print(f"{'':34}{'wall s':>8}{'bound':>7}{'CPU s':>8}{'peak MB':>9}{'bound':>7}")
    all_hold = True
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in options.cases:
            for row in getattr(cases, name.replace("-", "_"))():
                print(row, flush=True)
                all_hold &= row.holds()
    return 0 if all_hold else 1


if __name__ == "__main__":
    sys.exit(main())
