#!/usr/bin/env python3
"""Usage: check.py COMMAND...  Runs harness-selftest, whose tests are named after their verdicts."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Any

COMMAND = sys.argv[1:]
RULE = 'Keeps <b>&amp; "text" \\ \ufffd as text.'


def run(*arguments: object, **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        text=True,
        errors="replace",
        env=os.environ | variables,
    )


class Harness(unittest.TestCase):
    folder: Path
    outcome: subprocess.CompletedProcess[str]
    report: Any

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(suffix=" é")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        reports = [f"--{kind}={cls.folder / kind}" for kind in ("json", "junit", "html")]
        cls.outcome = run("--exclude", "hang", *reports)
        cls.report = json.loads((cls.folder / "json").read_text("utf-8"))

    def compare(self, text: str, encoding: str = "utf-8") -> subprocess.CompletedProcess[str]:
        (self.folder / "old").write_text(text, encoding)
        return run("--filter", "*.fail_on_p*", "--compare", self.folder / "old")

    def test_each_test_gets_its_verdict(self) -> None:
        self.assertEqual(len(self.report["tests"]), 15)
        for test in self.report["tests"]:
            self.assertTrue(test["name"].startswith(f"misbehave.{test['verdict']}_"), test)
        self.assertEqual(self.outcome.stdout.splitlines()[-1], "5 passed, 9 failed, 1 skipped")
        self.assertEqual(self.outcome.returncode, 1)

    def test_the_run_goes_on_after_a_hang(self) -> None:
        output = run("--filter", "hang", "--filter", "skip_at_once", "--timeout", 8).stdout
        self.assertIn("hang: misbehave.hang_for_ever", output)
        self.assertIn("0 passed, 1 failed, 1 skipped", output)

    def test_a_failure_names_its_line_and_pixel(self) -> None:
        source = (Path(__file__).parent / "misbehave.c").read_text("utf-8")
        line = source[: source.index("expect_only")].count("\n") + 1
        self.assertIn(f"misbehave.c:{line}: pixel (8, 40) is ffff0000", self.outcome.stdout)
        line = source[: source.index("SetRenderTarget")].count("\n") + 1
        self.assertIn(f"misbehave.c:{line}: SetRenderTarget returned", self.outcome.stdout)

    def test_a_crash_is_described_in_the_report(self) -> None:
        (crash,) = [test for test in self.report["tests"] if test["name"].endswith("by_fault")]
        self.assertRegex(crash["messages"][0], "signal 11|exception 0xc0000005 at harness-selftest")
        self.assertIn(crash["messages"][0], self.outcome.stdout)

    def test_an_interrupted_run_keeps_its_results(self) -> None:
        path = self.folder / "partial"
        command = [*COMMAND, "--filter", "pass_at", "--filter", "hang", f"--json={path}"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout
            self.assertIn("1/3", process.stdout.readline())
            process.send_signal(signal.SIGINT)
            self.assertIn("the run stopped after 1 of 3 tests", process.stdout.read())
        self.assertEqual(process.returncode, 2)
        self.assertEqual(json.loads(path.read_text("utf-8"))["passed"], 1)

    def test_a_library_with_no_device_ends_the_run(self) -> None:
        outcome = run(VK_ICD_FILENAMES=str(self.folder / "none"), VK_INSTANCE_LAYERS="")
        self.assertIn("makes no device", outcome.stderr)
        self.assertEqual(outcome.returncode, 2)

    def test_own_promises_are_left_out_unless_asked_for(self) -> None:
        self.assertNotIn("only_if_asked", run("--list").stdout)
        self.assertIn("only_if_asked", run("--list", "--ninefold").stdout)

    def test_a_bad_report_path_is_found_before_the_run(self) -> None:
        for path in (self.folder, self.folder / "missing" / "report"):
            outcome = run("--filter", "pass_at", "--html", path)
            self.assertEqual((outcome.returncode, outcome.stdout), (2, ""))

    def test_text_stays_text(self) -> None:
        self.assertEqual(self.report["tests"][0]["rule"], RULE)
        failures = ElementTree.parse(self.folder / "junit").findall(".//failure")
        self.assertEqual([failure.get("message") for failure in failures], [RULE] * 9)
        page = (self.folder / "html").read_text("utf-8")
        self.assertEqual(page.count("<script>"), 1)
        self.assertEqual(page.count("data:image/png"), 6)

    def test_only_new_failures_fail_a_comparison(self) -> None:
        text = json.dumps(self.report, indent=2, sort_keys=True)
        self.assertEqual(self.compare(text, "utf-16").returncode, 0)
        worse = self.compare(text.replace('"fail"', '"pass"'))
        self.assertIn("pass -> fail: misbehave.fail_on_pixel", worse.stdout)
        self.assertEqual(worse.returncode, 1)

    def test_bad_input_is_refused(self) -> None:
        text = json.dumps(self.report)
        for bad in (text[:-9], "{}", text.replace('"version": 1', '"version": 2')):
            self.assertEqual(self.compare(bad).returncode, 2)
        for arguments in (["--dll", "missing"], ["--filter", "nothing"], ["--timeout", "x"]):
            self.assertEqual(run(*arguments).returncode, 2)


if __name__ == "__main__":
    result = unittest.main(argv=sys.argv[:1], exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f"{max(result.testsRun - failed, 0)} passed, {failed} failed")
    sys.exit(failed > 0)
