#!/usr/bin/env python3
"""Runs clang-tidy on every C++ source of the checkout, or on those named after the build folder.

clang-tidy spends most of its time in library headers, so sources with equal flags are joined into
batches that read those once. The text is joined, not #included, because some checks look only at
the main file. A source that a batch finds fault with is checked again alone, and that verdict
counts, so that messages carry true places. Sources with a private name in common are kept apart.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BATCH_SIZE = 40
PRIVATE_PART = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.M | re.S)
DEFINED_NAME = re.compile(
    r"^(?!TEST|INSTANTIATE|using ::|template|static_assert)"
    r"(?:(?:struct|class|enum class|enum) (\w+)|\S.*?(\w+)(?:\(| =|\{|;))", re.M)

Flags = tuple[str, ...]


def flags_of(command: str) -> Flags:
    """What clang needs of a compile command. It cannot read GCC's precompiled headers."""
    words = shlex.split(command)[1:]
    return tuple(
        word for before, word in zip([""] + words, words)
        if before == "-isystem" or word.startswith(("-I", "-D", "-std", "-isystem")))


def sources_in(compiled: Path) -> list[Path]:
    """A unity build compiles files that only include the sources."""
    if compiled.parent.name != "Unity":
        return [compiled.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', compiled.read_text())]


def tidy(source: Path, flags: Flags) -> "subprocess.CompletedProcess[str]":
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(source), "--"]
    return subprocess.run([*command, *flags], text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)


def check(sources: list[Path], flags: Flags) -> list[str]:
    """Returns clang-tidy's complaints."""
    if not sources:
        return []
    if len(sources) == 1:
        outcome = tidy(sources[0], flags)
        return [f"{sources[0]}:\n{outcome.stdout}"] if outcome.returncode else []

    lines = [(source, line) for source in sources for line in source.read_bytes().splitlines()]
    with tempfile.TemporaryDirectory() as folder:
        batch = Path(folder, "batch.cpp")
        batch.write_bytes(b"".join(line + b"\n" for _, line in lines))
        outcome = tidy(batch, flags)
    if outcome.returncode == 0:
        return []

    places = re.findall(r"batch\.cpp:(\d+):\d+: error", outcome.stdout)
    # A fault in a header names no source, so then the batch is halved.
    blamed = {lines[int(place) - 1][0] for place in places} or set(sources[::2])
    suspects = [source for source in sources if source in blamed]
    others = [source for source in sources if source not in blamed]
    parts = [[source] for source in suspects] if places else [suspects]
    return [complaint for part in [*parts, others] for complaint in check(part, flags)]


def private_names(source: Path) -> set[str]:
    """A guess. One that is missed only costs time."""
    text = source.read_text()
    parts = [*PRIVATE_PART.findall(text), *re.findall(r"^int main\(", text, re.M)]
    return {kind or other for part in parts
            for kind, other in DEFINED_NAME.findall(re.sub(r"//.*", "", part))}


def batches_of(sources: list[Path]) -> list[list[Path]]:
    batches: list[tuple[list[Path], set[str]]] = []
    for source in sources:
        names = private_names(source)
        for members, taken in batches:
            if len(members) < BATCH_SIZE and not names & taken:
                members.append(source)
                taken |= names
                break
        else:
            batches.append(([source], names))
    return [members for members, _ in batches]


def main(build: str, *names: str) -> int:
    if not names:
        listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.cpp"]
        files = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
        names = tuple(str(ROOT / file) for file in files)
    database = json.loads(Path(build, "compile_commands.json").read_text())
    commands = {source: entry["command"]
                for entry in database for source in sources_in(Path(entry["file"]))}

    groups: dict[Flags, list[Path]] = defaultdict(list)
    for source in sorted(Path(name).resolve() for name in names):
        if source not in commands:
            sys.exit(f"{source} is not part of the build in {build}, so it cannot be checked")
        groups[flags_of(commands[source])].append(source)

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        jobs = [pool.submit(check, batch, flags)
                for flags, sources in groups.items() for batch in batches_of(sources)]
    complaints = [complaint for job in jobs for complaint in job.result()]
    print(*complaints, f"clang-tidy: {len(complaints)} of {len(names)} sources have faults",
          sep="\n")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else "usage: .ci/tidy.py BUILD [SOURCE...]")
