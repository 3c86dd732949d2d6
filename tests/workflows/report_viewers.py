#!/usr/bin/env python3
"""A report as its readers see it: the page in Chromium, and the PDFs in Poppler."""

import html
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

CAMPAIGN = """
seed = 1
[model]
beta = [0.1, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5]
[ladder]
m = [50, 58, 67, 77, 88, 100]
[run]
rounds = 128
warmup_rounds = 64
attempts_per_round = 1000
[store]
knots_every = 1
rings = 16
"""

# Runs once the pictures are decoded, and replaces the page by what is wrong with it.
PROBE = """<script>addEventListener('load', () => {
  const faults = [];
  for (const image of document.images) {
    const canvas = new OffscreenCanvas(200, 100).getContext('2d');
    if (image.naturalWidth) canvas.drawImage(image, 0, 0, 200, 100);
    const pixels = canvas.getImageData(0, 0, 200, 100).data;
    if (new Set(pixels).size < 10) faults.push('blank: ' + image.alt);
  }
  for (const link of document.querySelectorAll('a[href^="#"]')) {
    if (!document.getElementById(link.hash.slice(1))) faults.push('no target: ' + link.hash);
  }
  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push('wider than the window');
  if (!document.body.innerText.includes('β = 0.1')) faults.push('garbled text');
  document.body.textContent = JSON.stringify({pictures: document.images.length, faults});
})</script>"""

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or "chromium"
POINTS_PER_CM = 72 / 2.54


def output(*command: object) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, timeout=300)
    if done.returncode != 0:
        raise RuntimeError(f"{words[0]} failed: {done.stderr}")
    return done.stdout


def browse(page: str) -> tuple[int, list[str]]:
    """The number of pictures, and the faults, of a page that is alone in its folder."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        file = Path(folder, "index.html")
        file.write_text(page.replace("</body>", PROBE + "</body>"), encoding="utf-8")
        dom = output(
            BROWSER, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={folder}/profile",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            "--window-size=600,800", "--dump-dom", file.as_uri())
    seen = json.loads(html.unescape(dom.split("<body>")[1].split("</body>")[0]))
    return seen["pictures"], seen["faults"]


class Word(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    text: str

    def covers(self, other: "Word") -> bool:
        """By more than an index overlaps its symbol."""
        return (min(self.right, other.right) - max(self.left, other.left) > 4.5
                and min(self.bottom, other.bottom) - max(self.top, other.top) > 4.5)


def read_pdf(pdf: Path) -> tuple[float, float, list[Word]]:
    """The width and height of its only page, and its words, in points."""
    text = output("pdftotext", "-bbox", pdf, "-")
    [(width, height)] = re.findall(r'<page width="(.*?)" height="(.*?)"', text)
    words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', text)
    return float(width), float(height), [
        Word(float(left), float(top), float(right), float(bottom), word)
        for left, top, right, bottom, word in words]


class Report(unittest.TestCase):
    page: str
    pdfs: list[Path]

    @classmethod
    def setUpClass(cls) -> None:
        folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, folder)
        (folder / "run.toml").write_text(CAMPAIGN)
        output(os.environ["IELP"], "run", folder / "run.toml", "-o", folder / "run.h5")
        output(os.environ["IELP"], "report", folder / "run.h5", "-o", folder)
        cls.page = (folder / "index.html").read_text(encoding="utf-8")
        cls.pdfs = sorted(folder.glob("*.pdf"))

    def test_the_browser_shows_every_figure(self) -> None:
        self.assertGreater(len(self.pdfs), 10)
        self.assertEqual(browse(self.page), (len(self.pdfs), []))

    def test_the_browser_finds_planted_faults(self) -> None:
        broken = (self.page.replace("base64,", "base64,AAAA", 1).replace('id="runs"', "")
                  .replace("max-width: 100%", ""))
        self.assertEqual(browse(broken)[1], ["blank: Histograms of the length",
                                             "no target: #runs", "wider than the window"])

    def test_each_pdf_fits_a_journal(self) -> None:
        columns = set()
        for pdf in self.pdfs:
            with self.subTest(pdf.name):
                width, height, words = read_pdf(pdf)
                lettered = {"(a)", "(b)"} <= {word.text for word in words}
                columns.add(lettered)
                self.assertAlmostEqual(width, (17.8 if lettered else 8.6) * POINTS_PER_CM, delta=.5)
                self.assertLess(height, 23 * POINTS_PER_CM)
                for word in words:
                    self.assertTrue(0 <= word.left and word.right <= width, word)
                    self.assertTrue(0 <= word.top and word.bottom <= height, word)
                    self.assertGreater(max(word.bottom - word.top, word.right - word.left), 6, word)
                for one, other in itertools.combinations(words, 2):
                    self.assertFalse(one.covers(other), (one, other))
        self.assertEqual(columns, {False, True})


if __name__ == "__main__":
    if not (shutil.which(BROWSER) and shutil.which("pdftotext")):
        print("Skipped: looking at a report needs chromium and pdftotext.")
        sys.exit(77)
    unittest.main()
