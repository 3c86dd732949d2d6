#!/usr/bin/env python3
"""Runs the channel study into the current folder, and rewrites ../data/channel.csv and channel.svg.

It needs ielp and gnuplot on PATH. Finished runs are not repeated.
"""

import csv
import math
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
CAMPAIGN = HERE / "../../slurm/campaigns/channel.toml"
OPEN = 0
WIDTHS = [4, 6, 8, 12, OPEN]
M = 226
SHORT, LONG = 164, 180  # lengths that every run visits


def ielp(*arguments: str) -> list[dict[str, str]]:
    text = subprocess.run(["ielp", *arguments], check=True, stdout=subprocess.PIPE, text=True)
    return list(csv.DictReader(text.stdout.splitlines()))


def measure(knot: str, width: int) -> dict[str, float]:
    result = f"channel-{knot}-{width}.h5"
    ielp("run", str(CAMPAIGN), "-o", result,
         "--set", f"model.start={knot}", "--set", f"model.box=0x{width}x{width}")
    chain = next(row for row in ielp("table", result) if int(row["M"]) == M)
    ratio = next(row for row in ielp("free-energy", result, "--reference", str(SHORT))
                 if int(row["N"]) == LONG)
    if chain["flag"] != "ok" or ratio["flag"] != "ok":
        raise SystemExit(f"{result} is flagged")
    return {"span_x": float(chain["span_x"]), "span_x_err": float(chain["span_x_err"]),
            "f": -float(ratio["ln_z"]) / (LONG - SHORT),
            "f_err": float(ratio["ln_z_err"]) / (LONG - SHORT)}


def main() -> None:
    lines = ["knot,width,span_x,span_x_err,f,f_err,f_excess,f_excess_err"]
    for knot in ("0_1", "3_1"):
        rows = {width: measure(knot, width) for width in WIDTHS}
        free = rows[OPEN]
        for width, row in rows.items():
            error = 0 if width == OPEN else math.hypot(row["f_err"], free["f_err"])
            values = [*row.values(), row["f"] - free["f"], error]
            lines.append(f"{knot},{width}," + ",".join(f"{value:.4f}" for value in values))
    (HERE / "../data/channel.csv").write_text("\n".join(lines) + "\n")
    subprocess.run(["gnuplot", "channel.gp"], check=True, cwd=HERE)


if __name__ == "__main__":
    main()
