"""`make bench`: how long the compiler takes, on ordinary projects and on unusual shapes."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.bench.measuring import HERE, beside, best_time, stcc_from_arguments
from tests.bench.shapes import SHAPES

EDITS, EMIT_ROUNDS = 5, 20


def write_project(folder: Path, lines: int) -> Path:
    source = folder / f"big{lines}.st"
    with source.open("w") as stream:
        subprocess.run([sys.executable, HERE / "big.py", str(lines)], stdout=stream, check=True)
    return source


def show(what: str, figure: float, goal: float, unit: str) -> None:
    print(f"{what:<50} {figure:>8.3g} {unit:<4}{beside(figure, goal):2} goal {goal:g}", flush=True)


def time_emit(runs: int, stcc: Path, source: Path) -> tuple[float, float]:
    """Into an empty folder, since files that do not change are not written again."""
    times = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as emitted:
            times.append(best_time(1, stcc, "emit", "--no-warnings", source, "-o", emitted))
    return min(times)


def time_translation(stcc: Path, folder: Path) -> None:
    sources = [write_project(folder, lines) for lines in (100_000, 1_000_000)]
    # They take turns, so that a change in the machine's load meets both.
    rounds = [[time_emit(1, stcc, source) for source in sources] for _ in range(EMIT_ROUNDS)]
    (seconds, mebibytes), (more_seconds, more_mebibytes) = (min(column) for column in zip(*rounds))
    show("emit, 100,000 lines", seconds, 0.3, "s")
    show("  its peak memory", mebibytes, 100, "MiB")
    show("emit, 1,000,000 lines, over 100,000", more_seconds / seconds, 12, "x")
    show("  its peak memory, likewise", more_mebibytes / mebibytes, 12, "x")
    one_line = folder / "one.st"
    one_line.write_text("PROGRAM Main VAR x : INT; END_VAR x := x + 1; END_PROGRAM\n")
    show("check, one line", best_time(50, stcc, "check", one_line)[0] * 1000, 10, "ms")


def time_after_edits(source: Path, statement: str, *command: str | Path) -> float:
    """Each edit adds a line with a new statement after the declarations of a unit in the middle."""
    declaration = re.compile(rf"\b{statement.split()[0]}\b[^;]*:")
    times = []
    for edit in range(EDITS):
        text = source.read_text()
        ends = [found.end() for found in re.finditer(r"END_VAR\n(?! *VAR)", text)]
        ends = [end for end in ends if declaration.search(text, text.rfind("\nEND_F", 0, end) + 1, end)]
        at = ends[len(ends) // 2]
        source.write_text(f"{text[:at]}{statement.format(edit + 1)}\n{text[at:]}")
        times.append(best_time(1, *command)[0])
    return min(times)


def time_builds(stcc: Path, folder: Path) -> None:
    os.environ["STCC_CACHE"] = str(folder / "cache")
    small = folder / "tank.st"
    small.write_text((HERE / "small.st").read_text())
    run: list[str | Path] = [stcc, "run", small, "--cycles", "1"]
    best_time(1, *run)
    show("run, 100 lines, after an edit", time_after_edits(small, "strokes := strokes + {};", *run), 0.3, "s")
    large = write_project(folder, 10_000)
    build: list[str | Path] = [stcc, "build", "--no-warnings", large, "-o", folder / "program"]
    show("build, 10,000 lines", best_time(1, *build)[0], 4, "s")
    show("  again, after editing one block", time_after_edits(large, "ticks := ticks + {};", *build), 1, "s")


def time_shapes(stcc: Path, folder: Path) -> None:
    print(f"\n{'emit, seconds':<30} {'a quarter':>10} {'whole':>8} {'ratio':>6}")
    for number, (name, make, size) in enumerate(SHAPES):
        times = []
        for count in (size // 4, size):
            project = folder / f"shape{number}-{count}"
            project.mkdir()
            for file, text in make(count).items():
                (project / file).write_text(text)
            times.append(time_emit(5, stcc, project)[0])
        print(f"{name:<30} {times[0]:>10.3f} {times[1]:>8.3f} {times[1] / times[0]:>6.1f}", flush=True)


def main() -> int:
    stcc = stcc_from_arguments(__doc__)
    print("The compiler, at its best of several runs. * marks a figure above its goal.")
    with tempfile.TemporaryDirectory() as folder:
        time_translation(stcc, Path(folder))
        time_builds(stcc, Path(folder))
        time_shapes(stcc, Path(folder))
    return 0


if __name__ == "__main__":
    sys.exit(main())
