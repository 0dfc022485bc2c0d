"""Usage: count_tests.py TESTLOG.json

Adds up the cases inside the programs that `meson test` ran, as "N passed, N failed".
"""

import json
import re
import sys


def count(output: str, succeeded: bool) -> tuple[int, int]:
    closing = re.findall(r"^(\d+) passed, (\d+) failed", output, re.MULTILINE)
    if closing:
        passed, failed = map(int, closing[-1])
    else:
        passed = output.count("[       OK ]")
        failed = output.count("[ RUN      ]") - passed - output.count("[  SKIPPED ]")
    return (max(passed, 1), 0) if succeeded else (passed, max(failed, 1))


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as lines:
        tests = [json.loads(line) for line in lines]
    counts = [count(test["stdout"], test["result"] == "OK") for test in tests]
    print(f"{sum(c[0] for c in counts)} passed, {sum(c[1] for c in counts)} failed")


if __name__ == "__main__":
    main()
