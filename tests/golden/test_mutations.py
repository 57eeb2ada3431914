"""One mistake gives one error, and mistakes that have nothing to do with each other give one each."""

import random
import re

from tests.command import ROOT, CommandTest
from tests.golden.mutations import TOKEN, Mistake, Program, apply, check, describe, make_mistake, misspell

PATH = ROOT / "tests/golden/every_construct.st"
PROGRAM = Program(PATH, PATH.read_text("utf-8"), ())
# Without one of these, a program may still be valid.
OPTIONAL = {"CONSTANT", "NOT", "ELSE"}


def mistake_at(start: int, end: int, text: str) -> Mistake:
    return Mistake("replace", start, end, text, PROGRAM.text.count("\n", 0, start) + 1)


def replacing(old: str, new: str) -> Mistake:
    start = PROGRAM.text.index(old)
    return mistake_at(start, start + len(old), new)


INDEPENDENT = [
    replacing("TYPE Mode", "Mode"),
    replacing("high : INT := 9", "high INT := 9"),
    replacing("value * 2", "value * * 2"),
    replacing("target := 0", "target := TRUE"),
    replacing("METHOD Halt", "Halt"),
    replacing("    SET", "    STE"),
    replacing("running := target", "runing := target"),
    replacing("ADD 1", "ADD 1;"),
    replacing("POINTER TO INT", "POINTER TO INTT"),
    replacing("IF lamp", "lamp"),
    replacing("Doubled(total)", "Doubled(total"),
    replacing("Idle: total := 0", "Idle: total = 0"),
    replacing("WHILE total", "total"),
    replacing("turns := total", "tunrs := total"),
    replacing("TASK Fast", "Fast"),
]


class Mutations(CommandTest):
    def assert_errors_at(self, mistakes: list[Mistake]) -> None:
        outcome = check(PROGRAM, mistakes, self.folder)
        self.assertEqual((outcome.status, [error.line for error in outcome.errors]),
                         (1, sorted(mistake.line for mistake in mistakes)), outcome.printed)

    def test_the_program_is_valid(self) -> None:
        self.assertEqual(check(PROGRAM, [], self.folder).printed, "")

    def test_a_keyword_that_is_missing_misspelt_or_doubled_gives_one_error(self) -> None:
        chance = random.Random(1)
        words = [word for word in TOKEN.finditer(PROGRAM.text) if re.fullmatch("[A-Z_]+", word[0])]
        for word in chance.sample([word for word in words if word[0] not in OPTIONAL], 30):
            text = chance.choice([" ", misspell(word[0], chance), f"{word[0]} {word[0]}"])
            mistakes = [mistake_at(*word.span(), text)]
            outcome = check(PROGRAM, mistakes, self.folder)
            self.assertEqual((outcome.status, len(outcome.errors)), (1, 1), describe(PROGRAM, mistakes, outcome))

    def test_independent_mistakes_are_all_reported(self) -> None:
        chance = random.Random(2)
        self.assert_errors_at(INDEPENDENT)
        for _ in range(10):
            self.assert_errors_at(chance.sample(INDEPENDENT, 3))

    def test_a_syntax_error_is_never_mended_into_success(self) -> None:
        chance = random.Random(3)
        for _ in range(15):
            text = apply(PROGRAM.text, [replacing("IF lamp", "lamp")])
            for _ in range(4):
                text = apply(text, [make_mistake(text, chance)])
            outcome = check(Program(PATH, text, ()), [], self.folder)
            self.assertEqual(outcome.status, 1, text)
            self.assertTrue(outcome.errors, outcome.printed)

    def test_each_of_many_like_mistakes_is_reported(self) -> None:
        body = "n > 0 THEN n := 1; ELSE n := 2; END_IF;\nn := n + 1;\n" * 100
        outcome = check(Program(PATH, f"PROGRAM Main\nVAR n : INT; END_VAR\n{body}END_PROGRAM\n", ()), [], self.folder)
        self.assertEqual([(error.line, error.message) for error in outcome.errors],
                         [(line, "IF is missing here") for line in range(3, 203, 2)])
