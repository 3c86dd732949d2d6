#!/usr/bin/env python3
"""Compares the cost of ielp with that of the baselines, an older release and a free ring.

The cost is the variance of an estimate times the processor seconds after the warm-up. For each seed
the programs of a pair run at once on one core, so that they share any change in its speed. Every +-
is one standard error.
"""

import argparse
import math
import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from timed_runs import Baseline, Program, Release, Run, Sampler

# The tightest torus that suits each M. That of sliced stops under one step in 10^5.
PLANAR_SIDES = {1100: 96, 6400: 160, 30_000: 288}
SLICED_SIDES = {500: 24, 700: 24, 1100: 24, 2700: 32, 5000: 40, 12_000: 40, 50_000: 64}
SWEEPS_PER_REBRIDGE = 512
TREFOIL = ("model.topology=fixed", "model.start=trefoil")

ROWS = {
    "planar": "d = 2, beta = 1.2, rho: planar / ielp",
    "sliced": "beta = 0.5, rho: sliced / ielp",
    "small": "beta = 0.5, rho: older / ielp",
    "trefoil": "beta = 0, Rg^2: trefoil / free ring",
    "swollen": "beta = 0, rho: older / ielp",
    "theta": "beta = 0.269, rho: older / ielp",
    "textbook": "beta = 0.5, rho: textbook / ielp"}
NEED_OLDER = ["small", "swollen", "theta"]
AVERAGED_M = {"planar": list(PLANAR_SIDES), "sliced": [700, 1100, 2700, 5000, 12_000]}


class Pair(NamedTuple):
    row: str
    m: int
    beta: float
    above: Program
    below: Program


class Figure(NamedTuple):
    value: float
    relative_error: float

    def __str__(self) -> str:
        return f"{self.value:.3g} +- {100 * self.relative_error:.0f}%"


Runs = dict[Pair, tuple[list[Run], list[Run]]]


def all_pairs(folder: Path, older: Path) -> Iterator[Pair]:
    ours = Sampler("ielp", folder)
    releases = Release("older", older), Release("ielp", folder / "ielp")
    for m, side in PLANAR_SIDES.items():
        yield Pair("planar", m, 1.2, Baseline("planar", folder, (side, SWEEPS_PER_REBRIDGE)),
                   Sampler("ielp", folder, settings=("model.dimension=2",)))
    for m, side in SLICED_SIDES.items():
        yield Pair("sliced", m, 0.5, Baseline("sliced", folder, (side,)), ours)
    for m in 100, 170, 250:
        yield Pair("small", m, 0.5, *releases)
    for m in 1000, 10_000:
        yield Pair("trefoil", m, 0, Sampler("trefoil", folder, "rg2", TREFOIL),
                   Sampler("free", folder, "rg2"))
    yield Pair("swollen", 1000, 0, *releases)
    yield Pair("theta", 1000, 0.269, *releases)
    yield Pair("textbook", 1000, 0.5, Baseline("textbook", folder), ours)


def cost_from_errors(runs: list[Run]) -> Figure:
    """Its error is that which the blocks allow, or that which the seeds show if it is larger."""
    costs = [run.cost for run in runs]
    mean = statistics.mean(costs)
    spread = statistics.stdev(costs) / mean if len(runs) > 1 else 0
    expected = math.sqrt(statistics.mean(2 / run.freedom for run in runs))
    return Figure(mean, max(spread, expected) / math.sqrt(len(runs)))


def cost_from_scatter(runs: list[Run]) -> Figure:
    seconds = statistics.mean(run.seconds for run in runs)
    return Figure(statistics.variance(run.value for run in runs) * seconds,
                  math.sqrt(2 / (len(runs) - 1)))


def mean_ratio(pairs: list[tuple[Figure, Figure]]) -> Figure:
    """The geometric mean of the ratios of independent figures."""
    logs = [math.log(above.value / below.value) for above, below in pairs]
    return Figure(math.exp(statistics.mean(logs)),
                  math.hypot(*(one.relative_error for pair in pairs for one in pair)) / len(pairs))


def print_costs(runs: Runs) -> None:
    print(f"{'row':<9}{'M':>6} {'program':<9}{'value':>12}{'error':>9}{'s/seed':>8}{'cost':>18}"
          f"{'long blocks':>13}  doubts")
    for pair, both in runs.items():
        for program, seen in zip([pair.above, pair.below], both):
            error = math.hypot(*(run.error for run in seen)) / len(seen)
            print(f"{pair.row:<9}{pair.m:>6} {program.name:<9}"
                  f"{statistics.mean(run.value for run in seen):>12.7g}{error:>9.1e}"
                  f"{statistics.mean(run.seconds for run in seen):>8.2f}"
                  f"{cost_from_errors(seen)!s:>18}"
                  f"{statistics.mean(run.long_block_cost for run in seen):>13.3g}  "
                  + ", ".join(sorted({run.doubt for run in seen if run.doubt})))


def print_ratios(runs: Runs, seeds: int) -> None:
    ways = [cost_from_errors, cost_from_scatter] if seeds > 1 else [cost_from_errors]

    def print_line(label: str, pairs: list[Pair]) -> None:
        ratios = (mean_ratio([(way(runs[pair][0]), way(runs[pair][1])) for pair in pairs])
                  for way in ways)
        doubted = any(run.doubt for pair in pairs for seen in runs[pair] for run in seen)
        print(f"  {label:<43}" + "".join(f"{ratio!s:>18}" for ratio in ratios)
              + ("  in doubt" if doubted else ""))

    print(f"\n{'ratio of costs':<45}{'by errors':>18}" + (f"{'by scatter':>18}" * (seeds > 1)))
    for row in dict.fromkeys(pair.row for pair in runs):
        print(ROWS[row])
        by_m = {pair.m: pair for pair in runs if pair.row == row}
        for m, pair in by_m.items():
            print_line(f"M = {m}", [pair])
        if (averaged := AVERAGED_M.get(row)) and set(averaged) <= set(by_m):
            print_line(f"geometric mean, M = {averaged[0]} to {averaged[-1]}",
                       [by_m[m] for m in averaged])


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build with IELP_BUILD_BENCHMARKS")
    parser.add_argument("--older", type=Path, metavar="IELP",
                        help=f"the program of an older release, for {', '.join(NEED_OLDER)}")
    parser.add_argument("--rows", nargs="+", choices=list(ROWS),
                        help="(default: all that can run, but for textbook)")
    parser.add_argument("--m", type=int, nargs="+", help="only these M of the rows")
    parser.add_argument("--seeds", type=int, default=3, help="runs of each case (default: 3)")
    parser.add_argument("--first-seed", type=int, default=1, help="(default: 1)")
    parser.add_argument("--seconds", type=float, default=20,
                        help="of each run, after its warm-up (default: 20)")
    parser.add_argument("--core", type=int, choices=sorted(os.sched_getaffinity(0)),
                        default=max(os.sched_getaffinity(0)), metavar="N",
                        help="(default: the last)")
    options = parser.parse_args()
    if options.seeds < 1 or not 0 < options.seconds < math.inf:
        parser.error("give one or more seeds, and a positive time")
    possible = [row for row in ROWS if options.older or row not in NEED_OLDER]
    rows = options.rows or [row for row in possible if row != "textbook"]
    if not set(rows) <= set(possible):
        parser.error(f"the rows {', '.join(NEED_OLDER)} need --older")
    if options.older and not options.older.is_file():
        parser.error(f"{options.older} is not a file")
    pairs = [pair for pair in all_pairs(options.build / "bin", options.older) if pair.row in rows]
    known = sorted({pair.m for pair in pairs})
    if not set(options.m or []) <= set(known):
        parser.error(f"these rows have M = {', '.join(map(str, known))}")
    options.pairs = [pair for pair in pairs if pair.m in (options.m or known)]
    return options


def main() -> None:
    options = read_options()
    runs: Runs = {pair: ([], []) for pair in options.pairs}
    os.sched_setaffinity(0, {options.core})
    for seed in range(options.first_seed, options.first_seed + options.seeds):
        for pair, both in runs.items():
            with ThreadPoolExecutor() as pool:
                jobs = {program: pool.submit(program.run, pair.m, pair.beta, options.seconds, seed)
                        for program in (pair.above, pair.below)}
            for (program, job), seen in zip(jobs.items(), both):
                try:
                    seen.append(job.result())
                except OSError as error:
                    sys.exit(f"{error}\nBuild the target `benchmarks` in {options.build} first.")
                except subprocess.CalledProcessError as error:
                    sys.exit(f"{error}\n{error.stderr or ''}")
                print(f"seed {seed}, {pair.row}, M = {pair.m}, {program.name}: {seen[-1]}",
                      file=sys.stderr)
    print_costs(runs)
    print_ratios(runs, options.seeds)


if __name__ == "__main__":
    main()
