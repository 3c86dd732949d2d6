#!/usr/bin/env python3
"""Plants each kind of fault in a small tree, and demands that layers.py fails on it."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOUND = [
    ("apps/main.cpp", "io/text/csv.hpp"),
    ("io/text/csv.hpp", "lib/analysis/fit/fit.hpp"),
    ("lib/analysis/fit/fit.hpp", "lib/record/block.hpp"),
    ("lib/record/block.hpp", "lib/record/campaign/campaign.hpp"),
    ("lib/sampling/chain/chain.hpp", "lib/sampling/sampler/sampler.hpp"),
    ("lib/sampling/sampler/sampler.hpp", "lib/sampling/moves/a/one.hpp"),
    ("lib/sampling/moves/a/one.hpp", "lib/sampling/moves/b/two.hpp"),
]


def check(*planted: tuple[str, str]) -> "subprocess.CompletedProcess[str]":
    with tempfile.TemporaryDirectory() as root:
        for source, target in [*SOUND, *planted]:
            for name in [source] if target.startswith("..") else [source, target]:
                Path(root, name).parent.mkdir(parents=True, exist_ok=True)
                Path(root, name).touch()
            with Path(root, source).open("a") as file:
                file.write(f'#include <vector>\n#include "{target}"\n')
        script = Path(__file__).with_name("layers.py")
        return subprocess.run([sys.executable, script, root], text=True, capture_output=True)


class Layers(unittest.TestCase):
    def expect_fault(self, source: str, target: str, message: str) -> None:
        outcome = check((source, target))
        self.assertEqual(outcome.returncode, 1)
        self.assertIn(message, outcome.stderr)
        self.assertIn(f"{source}:2: includes", outcome.stderr)

    def test_a_sound_tree_passes(self) -> None:
        outcome = check()
        self.assertEqual((outcome.returncode, outcome.stderr), (0, ""))

    def test_an_include_of_a_later_layer(self) -> None:
        self.expect_fault("lib/base/x.hpp", "lib/record/block.hpp", "lib/base may not use")
        self.expect_fault("lib/base/x.hpp", "../record/block.hpp", "lib/base may not use")
        self.expect_fault("mpi/x.hpp", "io/text/csv.hpp", "mpi may not use io")

    def test_the_halves_stay_apart(self) -> None:
        self.expect_fault("lib/sampling/x.cpp", "lib/analysis/fit/fit.hpp", "may not use")
        self.expect_fault("lib/analysis/x.cpp", "lib/sampling/chain/chain.hpp", "may not use")

    def test_a_folder_without_a_place(self) -> None:
        self.expect_fault("lib/misc/x.hpp", "lib/record/block.hpp", "lib/misc may not use")

    def test_circles_at_any_depth(self) -> None:
        self.expect_fault("lib/sampling/moves/x.cpp", "lib/sampling/chain/chain.hpp", "a circle")
        self.expect_fault("lib/sampling/moves/b/x.cpp", "lib/sampling/moves/a/one.hpp", "a circle")
        self.expect_fault("lib/record/campaign/x.cpp", "lib/record/block.hpp", "a circle")


if __name__ == "__main__":
    unittest.main()
