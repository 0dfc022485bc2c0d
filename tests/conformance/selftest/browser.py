#!/usr/bin/env python3
"""Usage: browser.py FOLDER  Opens reports of the harness built in FOLDER in headless Chromium."""

import html
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

FOLDER = Path(sys.argv[1])
HOSTILE = "\"'><img src=x onerror=document.title=1>&lt;é"
RULE = "</p></details></script><script>document.title=2</script><!--"
CASES = f"""source {HOSTILE}
case {HOSTILE}: {RULE}
in ps_2_0
    mov r0, c0
expect r0 = 1, 1, 1, 1
"""

# Runs after the page's own script: uses the page as a reader would, and writes down what it shows.
PROBE = """<script>addEventListener('load', () => {
  const all = selector => [...document.querySelectorAll(selector)];
  const visible = () => all('summary').filter(line => line.offsetHeight)
      .map(line => line.lastChild.textContent.trim());
  const type = text => {
    all('#words')[0].value = text;
    all('#words')[0].dispatchEvent(new Event('input', {bubbles: true}));
  };
  const pixel = (image, x, y) => {
    const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return [...canvas.getImageData(x, y, 1, 1).data.slice(0, 3)];
  };
  const seen = {
    title: document.title, text: document.body.innerText, all: visible(), areas: {},
    scripts: all('script').length, loaded: performance.getEntriesByType('resource')
        .map(entry => entry.name),
    pictures: all('img').map(image => [image.alt, pixel(image, 8, 40), pixel(image, 8, 8)]),
    curves: all('polyline').map(line => [line.nextSibling.textContent,
        Math.min(...[...line.points].map(point => point.y))]),
    marks: Object.fromEntries(all('svg path').map(path => [path.nextSibling.textContent,
        path.getBBox().y])),
  };
  for (const button of all('#areas button')) {
    button.click();
    seen.areas[button.firstChild.textContent] = visible();
    button.click();
  }
  all('#passed')[0].click();
  seen.without_passed = visible();
  all('#passed')[0].click();
  type('CRASH_BY');
  seen.searched = visible();
  all('html')[0].textContent = JSON.stringify(seen);
});</script>"""


def browse(folder: Path, program: str, *arguments: str) -> Any:
    page = folder / "report.html"
    subprocess.run(
        [FOLDER / program, "--html", page, *arguments],
        stdout=subprocess.DEVNULL,
        env=os.environ | {"NINEFOLD_DEVICE_NAME": HOSTILE},
    )
    page.write_text(page.read_text("utf-8") + PROBE, "utf-8")
    command = [shutil.which("chromium") or "chromium-browser", "--headless", "--dump-dom"]
    command += ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    command += ["--disable-background-networking", "--disable-component-update"]
    command += [f"--user-data-dir={folder / 'profile'}"] + ["--no-sandbox"] * (os.geteuid() == 0)
    dump = subprocess.run([*command, page.as_uri()], capture_output=True, text=True, timeout=300)
    found = re.search(r'<html lang="en">({.*})</html>', dump.stdout, re.DOTALL)
    assert found, f"the page's scripts did not finish:\n{dump.stderr}"
    return json.loads(html.unescape(found[1]))


class Report(unittest.TestCase):
    faults: Any
    named: Any

    @classmethod
    def setUpClass(cls) -> None:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            cases = folder / "\"><b>'sincos.case"
            cases.write_text(CASES, "utf-8")
            cls.faults = browse(folder, "harness-selftest", "--exclude", "hang")
            filters = ["--filter", "<b>", "--filter", "sincos.sweep.ps_2_0"]
            cls.named = browse(folder, "ninefold-conform", "--cases", str(cases), *filters)

    def test_it_is_one_file(self) -> None:
        self.assertEqual(self.faults["loaded"] + self.named["loaded"], [])

    def test_names_stay_text(self) -> None:
        for page in (self.faults, self.named):
            self.assertEqual((page["title"], page["scripts"]), ("Direct3D 9 conformance", 2))
        self.assertEqual(self.named["pictures"], [])
        for text in (f"Adapter: {HOSTILE}", f"Source: {HOSTILE}", RULE):
            self.assertIn(text, self.named["text"])

    def test_an_area_shows_its_own_tests_alone(self) -> None:
        area = "shader_\"><b>'sincos"
        expected = {area: [f"{area}.{HOSTILE}"], "sincos": ["sincos.sweep.ps_2_0"]}
        self.assertEqual(self.named["areas"], expected)

    def test_filters(self) -> None:
        names = self.faults["all"]
        self.assertEqual(len(names), 15)
        self.assertEqual(self.faults["without_passed"], [n for n in names if ".pass_" not in n])
        self.assertEqual(self.faults["searched"], [n for n in names if ".crash_by" in n])

    def test_pictures_show_the_wrong_pixel(self) -> None:
        red, background = [255, 0, 0], [0x10, 0x20, 0x30]
        self.assertEqual(
            self.faults["pictures"][:3],
            [["expected", background, red], ["actual", red, red], ["difference", red, [0, 0, 0]]],
        )

    def test_the_plot_has_the_bound_above_the_macro(self) -> None:
        tops, marks = dict(self.named["curves"]), self.named["marks"]
        decade = marks["1e-3"] - marks["1e-2"]
        self.assertAlmostEqual(tops["bound, 0.002"], marks["1e-3"] - 0.301 * decade, delta=0.2)
        # The macro's sine is 0.0018 off at pi.
        self.assertAlmostEqual(tops["sin error, reference macro"], tops["bound, 0.002"], delta=2)
        self.assertGreater(tops["sin error, measured"], tops["bound, 0.002"])


if __name__ == "__main__":
    result = unittest.main(argv=sys.argv[:1], exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f"{max(result.testsRun - failed, 0)} passed, {failed} failed")
    sys.exit(failed > 0)
