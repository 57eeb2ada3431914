"""Random programs give the evaluator's values at -O0 and -O2, under UBSan and without a warning from the C compiler."""

import dataclasses

from tests.command import CommandTest, add_test
from tests.random.compare import ROW_BATCH_SIZE, Build, batches, compare, failures_of, programs_of, source_of
from tests.random.datatypes import Integer
from tests.random.programs import generate

SEEDS, ROW_SEEDS = range(300), range(40)


class RandomPrograms(CommandTest):
    def check_batch(self, seeds: range, compiler: str, are_rows: bool = False) -> None:
        failures = [str(failure) for failure in compare(seeds, compiler, are_rows)]
        advice = "to see one: python3 -m tests.random.compare SEED --reduce" + " --rows" * are_rows
        self.assertFalse(failures, "\n".join([advice, *failures]))

    def test_some_rows_become_loops_and_some_do_not(self) -> None:
        source = self.write("rows.st", source_of(programs_of(ROW_SEEDS, True)))
        self.stcc("emit", source, "--program", "main", "-o", "c")
        loops = (self.folder / "c/program.c").read_text("utf-8").count("PLC_CALL_EACH")
        self.assertTrue(len(ROW_SEEDS) / 5 < loops < len(ROW_SEEDS), loops)

    def test_a_seed_repeats(self) -> None:
        self.assertEqual(source_of([generate(1)]), source_of([generate(1)]))

    def test_a_wrong_value_and_a_missing_fault_are_noticed(self) -> None:
        right, other = generate(1), generate(3)
        shifted = [(path, kind, value + 1) for path, kind, value in right.expected if isinstance(kind, Integer)]
        wrong = [dataclasses.replace(right, expected=shifted), dataclasses.replace(other, faults=True)]
        value, fault = failures_of(wrong, Build("gcc", "-O0"))
        self.assertIn(f"{shifted[0][0]} is ", value.why)
        self.assertIn("no fault", fault.why)


for batch, batch_compiler in batches(SEEDS):
    add_test(RandomPrograms, f"seeds_from_{batch.start}", RandomPrograms.check_batch, batch, batch_compiler)
for batch, batch_compiler in batches(ROW_SEEDS, ROW_BATCH_SIZE):
    add_test(RandomPrograms, f"rows_from_{batch.start}", RandomPrograms.check_batch, batch, batch_compiler, True)
