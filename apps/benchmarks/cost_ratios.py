#!/usr/bin/env python3
"""Compares the cost of ielp with that of both baselines, for globules at beta = 0.5.

The cost is the variance of rho times the processor seconds after the warm-up. It is found from the
errors that the runs report, and from the scatter between seeds. For each seed and M the programs
run at once on one core, so that they share any change in its speed. Every +- is one standard error.
"""

import argparse
import math
import os
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

BETA = "0.5"
SIDES = {1000: 24, 8000: 40, 32_000: 56, 100_000: 80}  # of the sliced baseline's torus
TEXTBOOK_M = 1000
AVERAGED_M = [1000, 8000, 32_000]


class Case(NamedTuple):
    program: str
    m: int


class Run(NamedTuple):
    rho: float
    error: float
    cost: float


class Figure(NamedTuple):
    value: float
    relative_error: float

    def __str__(self) -> str:
        return f"{self.value:.3g} +- {100 * self.relative_error:.0f}%"


def run_once(folder: Path, case: Case, seconds: float, seed: int) -> Run:
    name = "ielp-cost" if case.program == "ielp" else f"baseline-{case.program}"
    side = [SIDES[case.m]] if case.program == "sliced" else []
    command = [str(word) for word in [folder / name, case.m, BETA, seconds, seed, *side]]
    words = subprocess.check_output(command, text=True).split()
    fields = dict(zip(words[::2], map(float, words[1::2])))
    if "length" in fields:
        return Run(1 - fields["length"] / case.m, fields["error"] / case.m, fields["cost"])
    return Run(fields["rho"], fields["error"], fields["cost"])


def standard_error(values: list[float]) -> float:
    return statistics.stdev(values) / math.sqrt(len(values))


def seconds_of(runs: list[Run]) -> float:
    return statistics.mean(run.cost / run.error**2 for run in runs)


def costs_of(runs: list[Run]) -> tuple[Figure, Figure]:
    """From the reported errors, and from the scatter."""
    costs = [run.cost for run in runs]
    reported = statistics.mean(costs)
    scatter = statistics.variance(run.rho for run in runs) * seconds_of(runs)
    return (Figure(reported, standard_error(costs) / reported),
            Figure(scatter, math.sqrt(2 / (len(runs) - 1))))


def mean_ratio(pairs: list[tuple[Figure, Figure]]) -> Figure:
    """The geometric mean of the ratios of independent figures."""
    return Figure(statistics.geometric_mean(above.value / below.value for above, below in pairs),
                  math.hypot(*(one.relative_error for pair in pairs for one in pair)) / len(pairs))


def print_costs(runs: dict[Case, list[Run]]) -> None:
    print(f"{'program':<9}{'M':>7}{'rho':>12}{'error':>9}{'s/seed':>8}"
          f"{'cost: errors':>20}{'cost: scatter':>20}")
    for case, seen in runs.items():
        rho = [run.rho for run in seen]
        reported, scatter = costs_of(seen)
        print(f"{case.program:<9}{case.m:>7}{statistics.mean(rho):>12.7f}"
              f"{standard_error(rho):>9.1e}{seconds_of(seen):>8.2f}"
              f"{reported!s:>20}{scatter!s:>20}")


def print_ratios(runs: dict[Case, list[Run]]) -> None:
    rows = [(f"{case.program}, M = {case.m}", [case]) for case in runs if case.program != "ielp"]
    averaged = [Case("sliced", m) for m in AVERAGED_M]
    if all(case in runs for case in averaged):
        rows.append((f"sliced, geometric mean to M = {AVERAGED_M[-1]}", averaged))
    print(f"\n{'times lower than the cost of':<45}{'by errors':>20}{'by scatter':>20}")
    for label, cases in rows:
        costs = [(costs_of(runs[case]), costs_of(runs[Case("ielp", case.m)])) for case in cases]
        reported, scatter = (mean_ratio([(theirs[way], ours[way]) for theirs, ours in costs])
                             for way in (0, 1))
        print(f"{label:<45}{reported!s:>20}{scatter!s:>20}")


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build with IELP_BUILD_BENCHMARKS")
    parser.add_argument("--seeds", type=int, default=20, help="runs of each case (default: 20)")
    parser.add_argument("--first-seed", type=int, default=1, help="(default: 1)")
    parser.add_argument("--seconds", type=float, default=10,
                        help="of each run, after its warm-up (default: 10)")
    parser.add_argument("--m", type=int, nargs="+", choices=list(SIDES), default=list(SIDES),
                        help="(default: all)")
    options = parser.parse_args()
    if options.seeds < 2 or not 0 < options.seconds < math.inf:
        parser.error("give two or more seeds, and a positive time")
    return options


def main() -> None:
    options = read_options()
    runs: dict[Case, list[Run]] = {
        Case(program, m): [] for m in options.m for program in ("ielp", "sliced", "textbook")
        if program != "textbook" or m == TEXTBOOK_M}
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for seed in range(options.first_seed, options.first_seed + options.seeds):
        for m in options.m:
            with ThreadPoolExecutor() as pool:
                jobs = {case: pool.submit(run_once, options.build / "bin", case, options.seconds,
                                          seed) for case in runs if case.m == m}
            for case, job in jobs.items():
                try:
                    runs[case].append(job.result())
                except (OSError, subprocess.CalledProcessError) as error:
                    sys.exit(f"{error}\nBuild the target `benchmarks` in {options.build} first.")
                print(f"seed {seed}, {case.program}, M = {m}: {job.result()}", file=sys.stderr)
    print_costs(runs)
    print_ratios(runs)


if __name__ == "__main__":
    main()
