"""docs/logix-instructions.md agrees with the sources, and some test runs each instruction that it lists."""

import re
import unittest

from tests.command import ROOT
from tests.families import written_out

PAGE = (ROOT / "docs/logix-instructions.md").read_text("utf-8")
LIBRARY = "".join(written_out(re.sub(r"//.*", "", path.read_text("utf-8")))
                  for path in sorted((ROOT / "stdlib/logix").glob("*.st")))
NAMESPACE = re.compile(r"^NAMESPACE (\w+)(.*?)^END_NAMESPACE", re.S | re.M)


def source(path: str) -> str:
    return (ROOT / path).read_text("utf-8")


def words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.upper()))


def rows(heading: str = "") -> list[list[str]]:
    """Those of one section, or of all, without the tables' heads."""
    text = PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0] if heading else PAGE
    return [line.split("|")[1:-1] for line in re.findall(r"^\|.*\n(?!\| ---)", text, re.M) if "---" not in line]


def listed(language: str) -> set[str]:
    return {name for row in rows() if re.fullmatch(r" (LD|ST|LD, ST) ", row[1]) and language in row[1]
            for name in words(row[0])}


def functions(text: str, ending: str = r"$") -> set[str]:
    return {name.upper() for name in re.findall(rf"^FUNCTION `?(\w+)`?{ending}", text, re.M)}


class Reference(unittest.TestCase):
    def test_the_instructions_of_ladder(self) -> None:
        macros = "".join(body for name, body in NAMESPACE.findall(LIBRARY) if name == "Ladder")
        lowered = re.findall(r'^    \{"(\w+)", \d', source("frontend/input/ladder.c"), re.M)
        self.assertEqual(listed("LD"), functions(macros) | set(lowered))

    def test_the_instructions_and_functions_of_text(self) -> None:
        public = NAMESPACE.sub("", LIBRARY)
        renamed = set(re.findall(r"^FUNCTION `instruction (\w+)`", LIBRARY, re.M))
        self.assertEqual(listed("ST"), functions(public) | renamed | {"JSR", "SBR", "RET"})
        self.assertLessEqual(functions(public, " :"), words(PAGE.partition("Expressions have")[2].partition("##")[0]))

    def test_the_instructions_that_are_refused(self) -> None:
        table = source("frontend/check/logix_instructions.c").partition("lacking[]")[2].partition("};")[0]
        refused = words(" ".join(re.findall(r'"( [A-Z0-9 ]+)"', table)))
        self.assertEqual({name for row in rows("Not implemented") for name in words(row[1])}, refused)

    def test_the_objects_and_their_attributes(self) -> None:
        compared = re.findall(r"\b(?:Kind|Attribute) = '(\w+)'", LIBRARY)
        self.assertEqual(words(" ".join(cell for row in rows("GSV and SSV") for cell in row)), set(compared))

    def test_the_faults(self) -> None:
        raised = re.findall(r"^ +(\d+): (MajorCause|LogMinor) :=", LIBRARY, re.M)
        faults = {(f"4/{code}", "major" if kind == "MajorCause" else "minor") for code, kind in raised}
        self.assertEqual({(row[0].strip(), row[1].strip()) for row in rows("Faults")},
                         faults | {("1/1", "major"), ("4/990", "major"), ("6/1", "major"), ("6/2", "minor")})

    def test_each_instruction_is_run_by_a_test(self) -> None:
        exports = "".join(path.read_text("utf-8") for path in (ROOT / "tests/scenarios/logix").glob("*.L5X"))
        lowering = source("tests/input/test_ladder.py").partition("class Mistakes")[0]
        cases = "".join(path.read_text("utf-8") for path in (ROOT / "tests/conformance/logix").glob("*.st"))
        for language, element, others in ("LD", "Rung", lowering), ("ST", "Line", cases):
            logic = "".join(re.findall(rf"<{element} .*", exports)) + others
            self.assertEqual(listed(language) - set(re.findall(r"(\w+)\(", logic.upper())), set(), language)
