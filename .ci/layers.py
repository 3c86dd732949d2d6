#!/usr/bin/env python3
"""Fails on an include against the direction of docs/architecture.md, or on a circle of folders.

Circles are sought among the subfolders of each folder. The files that lie directly in that folder
count as one more subfolder.
"""

import re
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath
from typing import NamedTuple

# For a folder, what each of its parts may include of the others.
DIRECTIONS: dict[str, dict[str, set[str]]] = {
    ".": {"lib": set(), "io": {"lib"}, "mpi": {"lib"}, "apps": {"lib", "io", "mpi"}},
    "lib": {
        "lib/base": set(),
        "lib/geometry": {"lib/base"},
        "lib/model": {"lib/base", "lib/geometry"},
        "lib/record": {"lib/base", "lib/geometry", "lib/model"},
        "lib/sampling": {"lib/base", "lib/geometry", "lib/model", "lib/record"},
        "lib/analysis": {"lib/base", "lib/geometry", "lib/model", "lib/record"},
    },
}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


class Crossing(NamedTuple):
    """An include, seen from the deepest folder that holds both of its ends."""
    folder: str
    source: str
    target: str
    place: str


def crossing(source: PurePosixPath, target: PurePosixPath, place: str) -> Crossing:
    folder = next(parent for parent in source.parents if parent in target.parents)
    depth = len(folder.parts) + 1
    ends = ["/".join(file.parent.parts[:depth]) for file in (source, target)]
    return Crossing(str(folder), ends[0], ends[1], place)


def crossings(root: Path) -> list[Crossing]:
    found = []
    for file in sorted(file for top in DIRECTIONS["."] for file in (root / top).rglob("*.?pp")):
        source = PurePosixPath(file.relative_to(root))
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
            match = INCLUDE.match(line)
            headers = [(base / match[1]).resolve() for base in (file.parent, root) if match]
            header = next((h for h in headers if h.is_file() and h.is_relative_to(root)), None)
            if header and header.parent != file.parent:
                target = PurePosixPath(header.relative_to(root))
                found.append(crossing(source, target, f"{source}:{number}: includes {target}"))
    return found


def against_direction(includes: list[Crossing]) -> list[str]:
    return [f"{place}, but {source} may not use {target}"
            for folder, source, target, place in includes
            if folder in DIRECTIONS and target not in DIRECTIONS[folder].get(source, set())]


def circles(includes: list[Crossing]) -> list[str]:
    """One circle for each folder that has any, with an include for each of its links."""
    users: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for folder, source, target, place in includes:
        users[folder][target].setdefault(source, place)
    faults = []
    for graph in users.values():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            circle: list[str] = error.args[1]
            places = [graph[target][source] for source, target in zip(circle, circle[1:])]
            faults.append("\n  ".join(["a circle: " + " -> ".join(circle), *places]))
    return faults


def faults_in(root: Path) -> list[str]:
    includes = crossings(root.resolve())
    return against_direction(includes) + circles(includes)


def main(root: str = str(Path(__file__).resolve().parent.parent)) -> int:
    faults = faults_in(Path(root))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
