"""Programs so large that their C is split into files, bodies into pieces, and initial values into tables."""

from tests.command import STCC, CommandTest, Done, call

COUNT = 1500


class LargePrograms(CommandTest):
    def run_source(self, text: str, *arguments: str) -> Done:
        source = self.folder / "large.st"
        source.write_text(text)
        return call(STCC, "run", source, "-O0", *arguments)

    def test_a_long_body_and_a_long_case_keep_their_order_and_their_exits(self) -> None:
        steps = "".join(f"x := (x * 3 + {n}) MOD 10007;\n" for n in range(COUNT))
        arms = "".join(f"{2 * n}: chosen := chosen + {n};{' RETURN;' if n == 700 else ''}\n" for n in range(COUNT))
        done = self.run_source(
            f"FUNCTION_BLOCK Long\nVAR_INPUT pick : DINT; END_VAR\nVAR_OUTPUT x, chosen, ends, i : DINT; END_VAR\n"
            f"FOR i := 1 TO 5 DO\n{steps}IF i = 2 THEN EXIT; END_IF;\nEND_FOR;\n"
            f"CASE pick OF\n{arms}ELSE chosen := chosen + 100000;\nEND_CASE;\nends := ends + 1;\nEND_FUNCTION_BLOCK\n"
            "PROGRAM Main\nVAR long : Long; END_VAR\n"
            "long(pick := 10); long(pick := 1400); long(pick := 11); long(pick := 2998);\nEND_PROGRAM\n",
            "--cycles", "1", "--print", "long.x", "--print", "long.chosen", "--print", "long.ends")
        x = 0
        for n in list(range(COUNT)) * 8:
            x = (x * 3 + n) % 10007
        self.assertEqual(done.stdout, f"long.x = {x}\nlong.chosen = {5 + 700 + 100000 + 1499}\nlong.ends = 3\n",
                         done.stderr)

    def test_a_fault_names_its_line_after_lines_are_added_above_it(self) -> None:
        units = "".join(f"FUNCTION F{n} : DINT\nVAR_INPUT x : DINT; END_VAR\n" + f"F{n} := F{n} + {n + 1} / x;\n" * 30 +
                        "END_FUNCTION\n" for n in range(60))
        calls = "".join(f"y := y + F{n}({0 if n == 41 else 1} * one);\n" for n in range(60))
        for blank_lines in (0, 7):
            done = self.run_source("\n" * blank_lines + units + "PROGRAM Main\nVAR y : DINT; one : DINT := 1; END_VAR\n"
                                   f"{calls}END_PROGRAM\n", "--cycles", "1", "--print", "y")
            self.assertEqual((done.returncode, done.stdout), (3, f"y = {30 * sum(range(1, 42))}\n"))
            self.assertRegex(done.stderr, rf"large.st:{blank_lines + 41 * 33 + 3}:\d+: fault: division by zero: 42 / 0")

    def test_a_part_holds_no_function_that_only_a_dispatch_calls(self) -> None:
        source = self.folder / "large.st"
        source.write_text(
            "INTERFACE Sized\nMETHOD Size : INT END_METHOD\nEND_INTERFACE\n"
            "FUNCTION_BLOCK Box IMPLEMENTS Sized\nMETHOD Size : INT Size := 3; END_METHOD\nEND_FUNCTION_BLOCK\n"
            "PROGRAM Main\nVAR box : Box; sized : Sized; total : INT; END_VAR\nsized := box;\n" +
            f"total := total + sized.Size(); (* {'-' * 1000} *)\n" * 40 + "END_PROGRAM\n")
        done = call(STCC, "run", source, "-O0", "--cycles", "1", "--print", "total",
                    env={"STCC_CC": "clang", "STCC_CFLAGS": "-Wall -Wextra -Werror"})
        self.assertEqual(done.stdout, "total = 120\n", done.stderr)

    def test_many_initial_values_of_each_size(self) -> None:
        kinds = [("SINT", "-{}"), ("REAL", "{}.5"), ("LINT", "-{}0000000000"), ("LREAL", "{}.25"), ("UINT", "{}")]
        values = {f"v{n}": (kinds[n % 5][0], kinds[n % 5][1].format(n + 1)) for n in range(100)}
        declared = "".join(f"{name} : {kind} := {value};\n" for name, (kind, value) in values.items())
        done = self.run_source(f"PROGRAM Main\nVAR a : BOOL; END_VAR\nVAR RETAIN\n{declared}END_VAR\nEND_PROGRAM\n",
                               "--cycles", "1", *(word for name in values for word in ("--print", name)))
        self.assertEqual(done.stdout, "".join(f"{name} = {value}\n" for name, (_, value) in values.items()),
                         done.stderr)

    def test_calls_beyond_those_that_build_inlines_do_the_same(self) -> None:
        steps = "".join(f"x := (x * 3 + {n}) MOD 10007;\n" for n in range(50))
        self.write("many.st",
                   f"FUNCTION Mix : STRING\nVAR_IN_OUT x : DINT; END_VAR\n{steps}Mix := TO_STRING(x);\nEND_FUNCTION\n"
                   f"FUNCTION_BLOCK Mixer\nVAR_IN_OUT x : DINT; END_VAR\n{steps}END_FUNCTION_BLOCK\n"
                   "PROGRAM Main\nVAR x : DINT; text : STRING; mixer : Mixer; END_VAR\n" +
                   "mixer(x := x); text := Mix(x);\n" * 10 + "END_PROGRAM\n")
        self.stcc("build", "many.st", "-o", "many", STCC_CFLAGS="-Wall -Wextra -Wconversion -Werror")
        x = 0
        for n in list(range(50)) * 20:
            x = (x * 3 + n) % 10007
        self.assertEqual(self.call("./many", "--cycles", "1", "--print", "text").stdout, f"text = '{x}'\n")

    def test_build_keeps_a_blocks_temporaries_between_its_divisions(self) -> None:
        """A small one is a C local. A large one, and one whose address is taken, lie in a frame."""
        for last, extra in (3, ""), (999, ""), (3, "place := ADR(room);"):
            self.write("mean.st",
                       "FUNCTION_BLOCK Mean\nVAR_INPUT x : REAL; END_VAR\nVAR y : REAL; place : DWORD; END_VAR\n"
                       f"VAR_TEMP room : ARRAY[0..{last}] OF REAL; END_VAR\n"
                       f"room[3] := x / 2.0; y := room[3] / 4.0; {extra}\nEND_FUNCTION_BLOCK\n"
                       "PROGRAM Main\nVAR a, b, c, d : Mean; END_VAR\n"
                       "a(x := 8.0); b(x := 16.0); c(x := 24.0); d(x := 32.0);\nEND_PROGRAM\n")
            self.stcc("build", "mean.st", "-o", "mean", STCC_CFLAGS="-Wall -Wextra -Wconversion -Werror")
            self.assertEqual(self.call("./mean", "--cycles", "1", "--print", "a.y", "--print", "d.y").stdout,
                             "a.y = 1.0\nd.y = 4.0\n")
