#!/usr/bin/env python3
"""Runs piglit's OpenGL 1.0 to 1.5 tests on a library that offers GL and GLUT.

    xvfb-run -a -s "-screen 0 1920x1200x24 -noreset" tools/piglit/run.py --subject libfixedgl.so

Without --subject it runs them on the system's Mesa and freeglut. tests.tsv lists the tests that
those two pass; a skip counts as a failure. The run fails if any test does, except those that
known-failures.tsv names for the backend, and also if one of those passes.
`tools/test --install` installs what it needs.
"""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent

BACKENDS: dict[str, dict[str, str]] = {
    "core": {},
    # Forward-compatible: Mesa then refuses wide lines, as macOS does.
    "strict": {"MESA_GL_VERSION_OVERRIDE": "3.3FC"},
    "gles": {"FIXEDGL_BACKEND": "gles", "MESA_GLES_VERSION_OVERRIDE": "3.0"},
}


@dataclass(frozen=True)
class Test:
    version: str
    command: str


@dataclass(frozen=True)
class Outcome:
    result: str
    output: str


def rows(path: Path, columns: int) -> list[list[str]]:
    """The rows of a tab-separated file, less comments and blank lines."""
    table = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            table.append(line.split("\t"))
            if len(table[-1]) != columns:
                sys.exit(f"{path}:{number}: expected {columns} tab-separated columns")
    return table


def installed_piglit() -> Path:
    if folder := os.environ.get("PIGLIT_SOURCE_DIR"):
        return Path(folder)
    found = re.search(r"^(.*/piglit)/bin$", subprocess.getoutput("dpkg -L piglit"), re.MULTILINE)
    if not found:
        sys.exit("piglit is missing: install its package, or set PIGLIT_SOURCE_DIR to a build")
    return Path(found[1])


def build_bridge(folder: Path) -> Path:
    bridge = folder / "bridge.so"
    includes = subprocess.check_output(["pkg-config", "--cflags", "waffle-1"], text=True).split()
    flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", *includes]
    subprocess.run(["cc", *flags, HERE / "waffle_over_glut.c", "-o", bridge], check=True)
    return bridge


def run_test(test: Test, env: dict[str, str], seconds: int) -> Outcome:
    program, *arguments = shlex.split(test.command)
    try:
        done = subprocess.run(
            [Path(env["PIGLIT_SOURCE_DIR"], "bin", program), *arguments, "-auto"],
            env=env,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=seconds,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return Outcome("timeout", "")
    except OSError as error:
        return Outcome("missing", str(error))
    results = re.findall(r'PIGLIT: \{"result": "(\w+)"', done.stdout)
    crashed = not results or done.returncode < 0
    return Outcome("crash" if crashed else results[-1], done.stdout + done.stderr)


def run_backend(
    backend: str, tests: list[Test], env: dict[str, str], options: argparse.Namespace
) -> bool:
    """Prints each failure and a summary. True if every test did what was expected of it."""
    known = {row[1] for row in rows(HERE / "known-failures.tsv", 3) if row[0] == backend}
    env = env | BACKENDS[backend]
    passed: Counter[str] = Counter()
    as_expected = True
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = pool.map(lambda test: run_test(test, env, options.seconds), tests)
        for test, outcome in zip(tests, outcomes, strict=True):
            passes, is_known = outcome.result == "pass", test.command in known
            passed[test.version] += passes
            as_expected &= passes != is_known
            if is_known or not passes:
                note = "\t(listed in known-failures.tsv)" if is_known else ""
                print(f"{outcome.result}\t{test.version}\t{test.command}{note}", flush=True)
            if options.verbose and not passes:
                print(outcome.output[-2000:], flush=True)
    total = Counter(test.version for test in tests)
    versions = ", ".join(f"{name}: {passed[name]}/{total[name]}" for name in sorted(total))
    print(f"piglit on {backend}: {passed.total()} of {len(tests)} pass ({versions})", flush=True)
    return as_expected


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--subject", type=Path, help="the library under test")
    parser.add_argument(
        "--backend", action="append", choices=BACKENDS, help="core if not given; may be repeated"
    )
    parser.add_argument("--match", default="", help="a regular expression on 'version<TAB>command'")
    parser.add_argument("--seconds", type=int, default=120, help="the time limit for one test")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="tests to run at once")
    parser.add_argument("--verbose", action="store_true", help="print what failing tests print")
    options = parser.parse_args()
    if options.subject and not options.subject.is_file():
        parser.error(f"there is no library at {options.subject}")
    return options


def main() -> int:
    options = parse_options()
    listed = rows(HERE / "tests.tsv", 2)
    tests = [Test(*row) for row in listed if re.search(options.match, "\t".join(row))]
    if not tests:
        sys.exit(f"no test matches {options.match!r}")

    with tempfile.TemporaryDirectory() as scratch:
        env = os.environ | {
            "LD_PRELOAD": str(build_bridge(Path(scratch))),
            # The one platform on which piglit asks Waffle for no native window.
            "PIGLIT_PLATFORM": "gbm",
            "PIGLIT_SOURCE_DIR": str(installed_piglit()),
        }
        if options.subject:
            env["GL_SUBJECT"] = str(options.subject.resolve())
        results = [run_backend(name, tests, env, options) for name in options.backend or ["core"]]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
