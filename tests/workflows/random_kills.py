#!/usr/bin/env python3
"""Kills `ielp run` at random instants, and counts the digits that this changes in its result.

Each run is killed many times, then finished and compared with one that was never stopped. Runs take
turns with the vector and the scalar moves. Each life draws its ranks and its instruction cap anew.
The exit status is 1 if a digit changed or a life went wrong. It takes too long for CI.
"""

import argparse
import contextlib
import itertools
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import h5py

CAMPAIGN = """\
seed = {seed}
[model]
beta = 0.5
[ladder]
m = [300, 320, 340, 360]
[run]
moves = "{moves}"
rounds = 1000000000
warmup_rounds = 10
attempts_per_round = 20000
[store]
blocks = 16
snapshots_per_block = 16
knots_every = 20
"""
LONGEST_WORK = 0.15  # processor seconds from a life's first checkpoint to its kill
ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}


def living_members(session: int) -> list[int]:
    """The launcher that this script started as a session's leader, and its ranks."""
    members = []
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if os.getsid(int(name)) == session:
                if ") Z " not in Path("/proc", name, "stat").read_text():
                    members.append(int(name))
    return members


def processor_seconds(processes: list[int]) -> float:
    ticks = 0
    for process in processes:
        fields = Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2].split()
        ticks += int(fields[11]) + int(fields[12])
    return ticks / os.sysconf("SC_CLK_TCK")


class Run:
    """One output in a folder of its own."""

    def __init__(self, ielp: str, folder: Path, campaign: str) -> None:
        folder.mkdir()
        (folder / "campaign.toml").write_text(campaign)
        self.ielp = ielp
        self.folder = folder
        self.output = folder / "result.h5"
        self.log = folder / "log"

    def start(self, ranks: int, cap: str, options: list[str]) -> "subprocess.Popen[bytes]":
        launcher = ["mpiexec", "-n", str(ranks)] if ranks else []
        # A killed launcher leaves its files behind.
        places = dict.fromkeys(["TMPDIR", "OMPI_MCA_btl_vader_backing_directory"], str(self.folder))
        with self.log.open("w") as log:
            return subprocess.Popen(
                [*launcher, self.ielp, "run", "campaign.toml", "-o", "result.h5", *options],
                cwd=self.folder,
                env={**os.environ, **ENVIRONMENT, **places, "IELP_INSTRUCTIONS": cap},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def require(self, condition: bool, fault: str) -> None:
        if not condition:
            sys.exit(f"{fault}:\n{self.log.read_text()}")

    def saved_at(self) -> int:
        return self.output.stat().st_mtime_ns if self.output.exists() else 0

    def rounds_done(self) -> int:
        if not self.output.exists():
            return 0
        with h5py.File(self.output, "r", locking=False) as result:
            return int(result.attrs["rounds_done"])

    def wait_until(self, job: "subprocess.Popen[bytes]", holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 120
        while job.poll() is None and not holds():
            self.require(time.monotonic() < deadline, "a life hung")
            time.sleep(0.01)

    def live_and_die(self, draw: random.Random, ranks: int, cap: str) -> str:
        """Returns what the job was doing when it was killed."""
        saved, rounds = self.saved_at(), self.rounds_done()
        job = self.start(ranks, cap, ["--checkpoint-every", draw.choice(["1ms", "5ms", "30ms"])])
        try:
            if draw.random() < 0.1:
                time.sleep(draw.uniform(0, 0.4))
            else:
                self.wait_until(job, lambda: self.saved_at() != saved)
                # By processor time, so that a loaded machine gets as much done between kills.
                members = living_members(job.pid)
                goal = processor_seconds(members) + draw.uniform(0, LONGEST_WORK)
                self.wait_until(job, lambda: processor_seconds(members) >= goal)
                time.sleep(draw.uniform(0, 0.01))
            self.require(job.poll() is None, "a life ended by itself")
        finally:
            while members := living_members(job.pid):
                for member in draw.sample(members, len(members)):
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(member, signal.SIGKILL)
                time.sleep(0.005)
            job.wait()
        self.require("Going back" not in self.log.read_text(), "a kill cost the output")
        self.require(self.rounds_done() >= rounds, "a kill cost saved rounds")
        if self.saved_at() == saved:
            return "before the first save"
        return "in a checkpoint" if any(self.folder.glob("*.partial-*")) else "in mid-work"

    def finish(self, rounds: int) -> None:
        options = ["--set", f"run.rounds={rounds}", "--checkpoint-every", "1h"]
        self.require(self.start(0, "avx512", options).wait() == 0, "the run did not finish")

    def digits(self) -> dict[str, str]:
        """Of every attribute and dataset of the chains, at full precision."""
        found = {}

        def add(name: str, item: Any) -> None:
            values = [value.item() for value in item.attrs.values()]
            if isinstance(item, h5py.Dataset):
                values += item[:].tolist()
            found[name] = "".join(filter(str.isdigit, repr(values)))

        with h5py.File(self.output, "r", locking=False) as result:
            result["chains"].visititems(add)
        return found

    def vector_visits(self) -> int:
        with h5py.File(self.output, "r", locking=False) as result:
            return int(result["chains/0/measured/blocks"]["vector_attempted"].sum())


def changed_digits(ours: dict[str, str], theirs: dict[str, str]) -> int:
    return sum(
        one != other
        for name in ours.keys() | theirs.keys()
        for one, other in itertools.zip_longest(ours.get(name, ""), theirs.get(name, ""))
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ielp", help="the program")
    parser.add_argument("kills", type=int)
    parser.add_argument("--kills-per-run", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    ielp = os.path.abspath(arguments.ielp)
    draw = random.Random(arguments.seed)
    tally: Counter[str] = Counter()
    changed = compared = 0

    for index, done in enumerate(range(0, arguments.kills, arguments.kills_per_run)):
        kills = min(arguments.kills_per_run, arguments.kills - done)
        moves = ["tuned", "scalar"][index % 2]
        campaign = CAMPAIGN.format(seed=draw.randrange(2**32), moves=moves)
        with tempfile.TemporaryDirectory() as scratch:
            killed = Run(ielp, Path(scratch, "killed"), campaign)
            unbroken = Run(ielp, Path(scratch, "unbroken"), campaign)
            for _ in range(kills):
                ranks, cap = draw.randrange(4), draw.choice(["baseline", "avx2", "avx512"])
                moment = killed.live_and_die(draw, ranks, cap)
                tally.update([moment, moves, cap, f"-n {ranks}" if ranks else "no launcher"])
            rounds = killed.rounds_done()
            for run in (killed, unbroken):
                run.finish(rounds + 10)
            killed.require((killed.vector_visits() > 0) == (moves == "tuned"), "wrong moves ran")
            reference = unbroken.digits()
            changed += changed_digits(killed.digits(), reference)
            compared += sum(map(len, reference.values()))
        print(
            f"{done + kills} kills: {changed} of {compared} digits changed",
            f"(this run: {moves}, {rounds} rounds between its kills)",
            flush=True,
        )
    for name, count in sorted(tally.items()):
        print(f"{count:6} {name}")
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
