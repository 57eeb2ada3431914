"""Makes mistakes in valid programs, and counts the errors that `stcc check` reports for them.

python3 -m tests.golden.mutations [--seed N] [--count N] [--mistakes N] [--show]
"""

import argparse
import random
import re
import shlex
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from tests.command import ROOT, STCC, call

TOKEN = re.compile(
    r"""(?P<blank>\(\*.*?\*\)|/\*.*?\*/|//[^\n]*|\{[^}]*\}|\s+)
    |'(?:\$.|[^'$])*'|"(?:\$.|[^"$])*"|%[\w.*]+|(?:D|DT|TOD|DATE\w*|TIME_OF_DAY)\#[\d:.-]+|\w+\#-?\w+(?:\.\d\w*)?
    |\d+\.\d+(?:E[+-]?\d+)?|\w+|:=|=>|<=|>=|<>|\*\*|\.\.|.""",
    re.S | re.X | re.I,
)
ERROR = re.compile(r"^(?:\S+?:(\d+):\d+|stcc): error: (.*) \[(E\d+)\]\n(?:.*\|.*\n)*( +hint: )?", re.M)
RICH = re.compile(r"END_(METHOD|PROPERTY|CONFIGURATION|TYPE)|^\s*LD ", re.M)
KINDS = ("delete", "duplicate", "misspell", "swap", "replace", "line")


@dataclass(frozen=True)
class Program:
    path: Path
    text: str
    options: tuple[str, ...]


@dataclass(frozen=True)
class Mistake:
    kind: str
    start: int
    end: int
    text: str
    line: int


@dataclass(frozen=True)
class Error:
    line: int
    message: str
    code: str
    has_hint: bool


@dataclass(frozen=True)
class Outcome:
    status: int
    errors: list[Error]
    printed: str


def programs() -> list[Program]:
    found = []
    for path in sorted([*ROOT.glob("tests/conformance/*/*.st"), *ROOT.glob("examples/*/*.st")]):
        text = path.read_bytes().decode(errors="replace")
        words = shlex.split(" ".join(re.findall(r"^args:(.*)", text, re.M)))
        options = words[words.index("--dialect"):][:2] if "--dialect" in words else []
        if not re.search(r"^error:|\ufffd", text, re.M):
            found.append(Program(path, text, tuple(options)))
    return found


def misspell(word: str, chance: random.Random) -> str:
    at = chance.randrange(len(word) - 1)
    head, first, second, tail = word[:at], word[at], word[at + 1], word[at + 2:]
    return head + chance.choice([first, second + first, first + first + second, first + "x"]) + tail


def make_mistake(text: str, chance: random.Random) -> Mistake:
    """Half of the mistakes are at any token, and half at any spelling, so that rare keywords get their turn."""
    tokens = [token for token in TOKEN.finditer(text) if not token["blank"]]
    kind = chance.choice(KINDS)
    places = [i for i, token in enumerate(tokens[:-1] if kind == "swap" else tokens)
              if kind != "misspell" or re.fullmatch(r"[^\W\d]\w+", token[0])]
    if chance.random() < 0.5:
        spelling = chance.choice(sorted({tokens[i][0] for i in places}))
        places = [i for i in places if tokens[i][0] == spelling]
    index = chance.choice(places)
    word, (start, end), new = tokens[index][0], tokens[index].span(), " "
    if kind == "duplicate":
        new = f"{word} {word}"
    elif kind == "misspell":
        new = misspell(word, chance)
    elif kind == "replace":
        new = f" {chance.choice(tokens)[0]} "
    elif kind == "swap":
        after = tokens[index + 1]
        new, end = f" {after[0]} {text[end:after.start()]} {word} ", after.end()
    elif kind == "line":
        on_line = [token for token in tokens if "\n" not in text[min(start, token.start()):max(start, token.start())]]
        start, end = on_line[0].start(), on_line[-1].end()
    new += "\n" * (text.count("\n", start, end) - new.count("\n"))
    return Mistake(kind, start, end, new, text.count("\n", 0, start) + 1)


def apply(text: str, mistakes: list[Mistake]) -> str:
    for mistake in sorted(mistakes, key=lambda each: -each.start):
        text = text[:mistake.start] + mistake.text + text[mistake.end:]
    return text


def check(program: Program, mistakes: list[Mistake], folder: Path) -> Outcome:
    (folder / "trial.st").write_text(apply(program.text, mistakes), "utf-8")
    done = call(STCC, "check", "trial.st", *program.options, cwd=folder)
    found = ERROR.findall(done.stderr)
    errors = [Error(int(line or 0), message, code, bool(hint)) for line, message, code, hint in found]
    return Outcome(done.returncode, errors, done.stderr)


def valid_programs(folder: Path) -> list[Program]:
    return [program for program in programs() if check(program, [], folder).status == 0]


def single_trials(valid: list[Program], seed: int, count: int,
                  folder: Path) -> Iterator[tuple[Program, Mistake, Outcome]]:
    """Half are in programs with methods, properties, configurations, types or Instruction List."""
    chance = random.Random(seed)
    rich = [program for program in valid if RICH.search(program.text)]
    for _ in range(count):
        program = chance.choice(chance.choice([valid, rich]))
        mistake = make_mistake(program.text, chance)
        yield program, mistake, check(program, [mistake], folder)


def joint_trials(valid: list[Program], seed: int, count: int, size: int,
                 folder: Path) -> Iterator[tuple[Program, list[Mistake], list[Error], Outcome]]:
    """Mistakes, three lines apart or more, that each give one error on their own line when they are alone."""
    chance = random.Random(seed)
    while count:
        program = chance.choice(valid)
        mistakes: list[Mistake] = []
        alone: list[Error] = []
        for _ in range(4 * size):
            mistake = make_mistake(program.text, chance)
            if len(mistakes) < size and all(abs(mistake.line - other.line) > 2 for other in mistakes):
                errors = check(program, [mistake], folder).errors
                if [error.line for error in errors] == [mistake.line]:
                    mistakes.append(mistake)
                    alone += errors
        if len(mistakes) == size:
            count -= 1
            yield program, mistakes, alone, check(program, mistakes, folder)


def describe(program: Program, mistakes: list[Mistake], outcome: Outcome) -> str:
    lines = apply(program.text, mistakes).split("\n")
    text = f"== {program.path.relative_to(ROOT)}\n"
    for mistake in mistakes:
        old = program.text[mistake.start:mistake.end]
        text += f"{mistake.kind} {old[:50]!r} @{mistake.line}: {lines[mistake.line - 1].strip()}\n"
    return text + "".join(f"    {error.line} {error.code} {error.message}\n" for error in outcome.errors[:4])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--mistakes", type=int, default=1, help="in each program")
    parser.add_argument("--show", action="store_true", help="print each trial that gives too many errors or too few")
    options = parser.parse_args()
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        valid = valid_programs(folder)
        if options.mistakes == 1:
            for program, mistake, outcome in single_trials(valid, options.seed, options.count, folder):
                errors = outcome.errors
                tally[f"exit {outcome.status}"] += 1
                tally[("no error", "one error", "two errors", "three errors or more")[min(len(errors), 3)]] += 1
                if len(errors) == 1:
                    tally["one error, within a line of the mistake"] += abs(errors[0].line - mistake.line) <= 1
                    tally["one error, with a hint"] += errors[0].has_hint
                if options.show and (len(errors) > 1 or outcome.status > 1):
                    print(describe(program, [mistake], outcome), end="")
        else:
            trials = joint_trials(valid, options.seed, options.count, options.mistakes, folder)
            for program, mistakes, alone, outcome in trials:
                is_whole = {error.line for error in alone} <= {error.line for error in outcome.errors}
                verdict = "all are reported" if is_whole else "some are not reported"
                if is_whole and len(outcome.errors) > len(alone):
                    verdict += ", and more"
                tally[f"exit {outcome.status}"] += 1
                tally[verdict] += 1
                if options.show and verdict != "all are reported":
                    print(describe(program, mistakes, outcome), end="")
    for what, count in sorted(tally.items()):
        print(f"{count:6} {what}")


if __name__ == "__main__":
    main()
