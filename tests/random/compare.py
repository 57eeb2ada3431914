"""Compares compiled random programs with the evaluator: python3 -m tests.random.compare FIRST [COUNT]"""

import argparse
import re
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from tests.command import STCC, Done, call
from tests.random import rows
from tests.random.datatypes import is_printed_as, spell
from tests.random.machine import statements_in
from tests.random.operators import Unsuitable
from tests.random.programs import SCANS, Program, generate

FLAGS = "-Wall -Wextra -Werror -fsanitize=undefined,float-cast-overflow -fno-sanitize-recover=all"
BATCH_SIZE = 50
ROW_BATCH_SIZE = 10  # small enough for all that `stcc build` does to small programs
BATCHES_FOR_EACH_WITH_CLANG = 3
FAULT_STATUS = 3


@dataclass(frozen=True)
class Build:
    compiler: str
    level: str


@dataclass
class Failure:
    program: Program
    build: Build
    why: str

    def __str__(self) -> str:
        return f"seed {self.program.seed}, {self.build.compiler} {self.build.level}: {self.why}"


def source_of(programs: Sequence[Program]) -> str:
    """Those that run through run together, and one that faults runs when `alone` is its seed."""
    calls = [f"    IF alone = {each.seed if each.faults else -1} THEN {each.units[-1].name}(); END_IF;"
             for each in programs]
    main = ["PROGRAM main", "VAR alone : DINT := -1; END_VAR", *calls, "END_PROGRAM"]
    return "\n".join([line for program in programs for line in program.lines()] + main) + "\n"


def complaint(done: Done) -> str:
    """With the first errors of the C compiler, if it is the one that failed."""
    logs = [Path(word) for word in re.findall(r"/\S+", done.stderr) if word.endswith((".log", ".txt"))]
    errors = [line for log in logs if log.is_file() for line in log.read_text().splitlines() if "error" in line]
    return "\n".join([f"exit {done.returncode}", *errors[:3], done.stderr[:1000]])


def wrong_values(program: Program, printed: dict[str, str]) -> str:
    wrong = [f"{path} is {printed[path]}, not {spell(value, kind)}"
             for path, kind, value in program.expected if not is_printed_as(value, kind, printed[path])]
    return "; ".join(wrong[:4])


def run(executable: Path, programs: Sequence[Program], *options: str) -> Done:
    prints = [f"--print={path}" for program in programs for path, _, _ in program.expected]
    return call(executable, f"--cycles={SCANS}", *prints, *options)


def values_in(done: Done) -> dict[str, str]:
    return dict(line.split(" = ", 1) for line in done.stdout.splitlines())


def wrong_at_fault(executable: Path, program: Program) -> str:
    done = run(executable, [program], f"--set=main.alone={program.seed}")
    if done.returncode != FAULT_STATUS:
        return f"no fault, but {complaint(done)}"
    wrong = wrong_values(program, values_in(done))
    return wrong and f"{wrong} at {done.stderr.strip()}"


def try_together(programs: Sequence[Program], build: Build) -> list[Failure] | str:
    """Gives a complaint where it cannot tell which program is to blame."""
    with tempfile.TemporaryDirectory() as folder:
        source, executable = Path(folder, "random.st"), Path(folder, "random")
        source.write_text(source_of(programs), encoding="utf-8")
        done = call(STCC, "build", source, "-o", executable, build.level, "--no-warnings", "--program", "main",
                    "--watchdog", "10s", env={"STCC_CC": build.compiler, "STCC_CFLAGS": FLAGS, "TMPDIR": folder})
        if done.returncode == 0:
            done = run(executable, [program for program in programs if not program.faults])
        if done.returncode != 0:
            return complaint(done)
        printed = values_in(done)
        reasons = [wrong_at_fault(executable, program) if program.faults else wrong_values(program, printed)
                   for program in programs]
        return [Failure(program, build, why) for program, why in zip(programs, reasons) if why]


def failures_of(programs: Sequence[Program], build: Build) -> list[Failure]:
    outcome = try_together(programs, build)
    if isinstance(outcome, list):
        return outcome
    if len(programs) == 1:
        return [Failure(programs[0], build, outcome)]
    middle = len(programs) // 2
    found = failures_of(programs[:middle], build) + failures_of(programs[middle:], build)
    return found or [Failure(programs[0], build, f"with the next {len(programs) - 1}: {outcome}")]


def builds_with(compiler: str) -> list[Build]:
    return [Build(compiler, "-O0"), Build(compiler, "-O2")]


def programs_of(seeds: range, are_rows: bool) -> list[Program]:
    return [generate(seed, rows.attempt) if are_rows else generate(seed) for seed in seeds]


def compare(seeds: range, compiler: str, are_rows: bool = False) -> list[Failure]:
    """At most one failure for each seed."""
    programs = programs_of(seeds, are_rows)
    failures: list[Failure] = []
    for build in builds_with(compiler):
        programs = [each for each in programs if all(each is not failure.program for failure in failures)]
        failures += failures_of(programs, build)
    return failures


def batches(seeds: range, size: int = BATCH_SIZE) -> Iterator[tuple[range, str]]:
    for number, start in enumerate(range(0, len(seeds), size), 1):
        yield seeds[start:start + size], "gcc" if number % BATCHES_FOR_EACH_WITH_CLANG else "clang"


def reduced(failure: Failure) -> Failure:
    """Drops each statement without which the program still fails."""
    program = failure.program
    for unit in reversed(program.units):
        for statement in statements_in(unit.body):
            if statement.is_needed:
                continue
            statement.is_dropped = True
            try:
                program.evaluate()
                remaining = failures_of([program], failure.build)
            except Unsuitable:
                remaining = []
            statement.is_dropped = bool(remaining)
            failure = remaining[0] if remaining else failure
    program.evaluate()
    return failure


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int, nargs="?", default=1)
    parser.add_argument("--compiler", help="the C compiler for all; by default gcc, and clang for a share")
    parser.add_argument("--rows", action="store_true", help="programs that call a row of instances")
    parser.add_argument("--print", action="store_true", help="only print the programs")
    parser.add_argument("--reduce", action="store_true", help="print each failing program, cut down")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    if options.print:
        print(source_of(programs_of(seeds, options.rows)), end="")
        return 0
    start, failed = time.monotonic(), 0
    for batch, compiler in batches(seeds, ROW_BATCH_SIZE if options.rows else BATCH_SIZE):
        for failure in compare(batch, options.compiler or compiler, options.rows):
            failed += 1
            print(f"{reduced(failure)}\n{source_of([failure.program])}" if options.reduce else failure, flush=True)
        print(f"{batch.stop - seeds.start} programs, {failed} failed, {time.monotonic() - start:.0f} s", flush=True)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
