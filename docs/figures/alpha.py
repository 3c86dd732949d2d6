#!/usr/bin/env python3
"""Refits ../data/globules.csv in every form and window, and redraws alpha.svg.

It needs ielp and gnuplot on PATH, and writes the fits to ../data/alpha-by-range.csv.
"""

import csv
import json
import subprocess
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
FORMS: dict[str, list[str]] = {
    "plain": [], "kappa": ["--free", "kappa"], "kappa_C": ["--free", "kappa,C"]}
WINDOWS = {0.5: [100, 170, 300, 450, 770, 1300, 2100], 0.4: [450, 1300]}
HYPERSCALING, DROPLET = 1, 2.896


def fit(beta: float, m_min: int, *options: str) -> Any:
    command = ["ielp", "fit", str(HERE / "../data/globules.csv"), "--model", "exact-sum", "--json",
               "--beta", str(beta), "--m-min", str(m_min), *options]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["fits"][0]


def row(beta: float, form: str, m_min: int) -> dict[str, object]:
    free = fit(beta, m_min, *FORMS[form])
    cells: dict[str, object] = {"beta": beta, "form": form, "m_min": m_min}
    for name in ("alpha", "mu", "sigma", "kappa", "C"):
        for suffix, key in (("", "value"), ("_err", "error"), ("_systematic", "systematic_error")):
            cells[name + suffix] = f"{free[name][key] or 0:.6g}"
    cells |= {"chi2": f"{free['chi2']:.1f}", "dof": free["dof"], "p": f"{free['p_value']:.2g}"}
    for name, alpha in (("hyperscaling", HYPERSCALING), ("droplet", DROPLET)):
        held = fit(beta, m_min, *FORMS[form], "--fix", f"alpha={alpha}")
        cells[f"chi2_{name}"] = f"{held['chi2']:.1f}"
    return cells


def residuals() -> str:
    """As a data block of gnuplot: M, and the residual and error of rho in millionths."""
    points = fit(0.5, 100, *FORMS["kappa_C"])["residuals"]
    columns = zip(points["M"], points["rho"], points["fitted"], points["rho_err"])
    lines = [f"{m} {1e6 * (rho - fitted)} {1e6 * error}" for m, rho, fitted, error in columns]
    return "\n".join(["$residuals << END", *lines, "END\n"])


def main() -> None:
    rows = [row(beta, form, m_min)
            for beta, windows in WINDOWS.items() for form in FORMS for m_min in windows]
    with open(HERE / "../data/alpha-by-range.csv", "w", newline="") as file:
        table = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        table.writeheader()
        table.writerows(rows)
    subprocess.run(["gnuplot"], input=residuals() + 'load "alpha.gp"\n', text=True, check=True,
                   cwd=HERE)


if __name__ == "__main__":
    main()
