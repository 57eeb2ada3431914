"""Major faults that reach the controller's handlers, on the host and on the emulated board.

The rules are from Rockwell's manual of common procedures: the watchdog (6/1) goes to the controller's handler and to no
fault routine; a second one in a scan stops the controller whatever the handler does; a fault in a fault routine goes to
the handler too; and a power-up (1/1) must be cleared by the power-up handler, where there is one.
"""

import re

from tests.board.emulated import EMULATOR, values_in
from tests.input.l5x import TARGETS, ExportTest, export, ladder, program, tags, task, text

WATCHDOG, BAD_SUBSCRIPT, POWER_UP = 1 << 16 | 6, 20 << 16 | 4, 1 << 16 | 1
HANDLER = text(
    "Main",
    "GSV(Program, THIS, MajorFaultRecord, record[0]); seen[handled MOD 4] := record[2]; handled := handled + 1;",
    "GSV(Program, Line, MajorFaultRecord, record[0]); of_line := record[2]; GSV(FaultLog, , MajorFaultBits, bits);",
    "IF frees THEN stuck := 0; jumps := 0; routine_sticks := 0; END_IF;",
    "WHILE handler_sticks DO turns := turns + 1; END_WHILE;",
    "table[handler_index] := 1;",
    "record[2] := 0;",
    "IF clears = 1 THEN SSV(Program, THIS, MajorFaultRecord, record[0]); END_IF;",
    "IF clears = 2 THEN SSV(Program, Line, MajorFaultRecord, record[0]); END_IF;")
FAULT_ROUTINE = text(
    "Mend",
    "mended := mended + 1; table[routine_index] := 1;",
    "WHILE routine_sticks DO turns := turns + 1; END_WHILE;",
    "GSV(Program, THIS, MajorFaultRecord, record[0]); in_routine := record[2];",
    "IF mends THEN record[2] := 0; SSV(Program, THIS, MajorFaultRecord, record[0]); END_IF;")
MAIN = ladder("Main", "JSR(Wait,0);", "LBL(again)XIC(jumps)JMP(again);", "MOV(1,table[index]);", "ADD(scans,1,scans);")
TAGS = tags("stuck:BOOL jumps:BOOL hogs:BOOL frees:BOOL=1 handler_sticks:BOOL routine_sticks:BOOL mends:BOOL=1 "
            "clears:DINT=1 handled:DINT mended:DINT scans:DINT turns:DINT bits:DINT of_line:DINT in_routine:DINT "
            "index:DINT routine_index:DINT handler_index:DINT table:DINT[2] seen:DINT[4] record:DINT[11]")
WAIT = text("Wait", "WHILE stuck DO turns := turns + 1; END_WHILE;")
AGAIN = "cold-start; step"


def with_handler(programs: str, tasks: str) -> str:
    return export(controller={"MajorFaultProgram": "Last"}, Tags=TAGS,
                  Programs=programs + program("", HANDLER, name="Last"), Tasks=tasks)


class Handlers(ExportTest):
    def test_the_watchdog(self) -> None:
        line = program("", MAIN, WAIT, FAULT_ROUTINE, name="Line", FaultRoutineName="Mend")
        self.play_on_both(with_handler(line, task("Cycle", "PERIODIC", "Line", Rate=10, Watchdog=20)), f"""step
            set stuck = TRUE; step
            expect handled = 1 AND seen[0] = {WATCHDOG} AND of_line = {WATCHDOG} AND bits = {1 << 6}
            expect mended = 0 AND scans = 2
            set jumps = TRUE; set clears = 2; step; expect handled = 2 AND scans = 3
            run 30ms; expect handled = 2 AND scans = 6

            set stuck = TRUE; set clears = 0; step
            expect fault 'this WHILE loop was still running after 20 ms'; expect handled = 3 AND scans = 6

            {AGAIN}; set jumps = TRUE; set frees = FALSE; step
            expect fault 'this loop of jumps was still running after 20 ms'; expect handled = 2 AND scans = 1

            {AGAIN}; set stuck = TRUE; set handler_sticks = TRUE; step
            expect fault 'this WHILE loop was still running'; expect handled = 1 AND scans = 1

            {AGAIN}; set stuck = TRUE; set handler_index = 2; step
            expect fault 'the subscript 2'; expect handled = 1 AND scans = 1

            {AGAIN}; set stuck = TRUE; step; expect handled = 1 AND scans = 2

            {AGAIN}; set index = 2; set routine_sticks = TRUE; step
            expect handled = 1 AND seen[0] = {WATCHDOG} AND mended = 1 AND in_routine = {BAD_SUBSCRIPT} AND scans = 2

            {AGAIN}; set index = 2; set routine_index = 2; set mends = FALSE; step
            expect handled = 2 AND seen = [{BAD_SUBSCRIPT}, {BAD_SUBSCRIPT}] AND mended = 1 AND scans = 2
            set routine_index = 0; set handler_sticks = TRUE; step
            expect fault 'this WHILE loop was still running'; expect handled = 3 AND scans = 2""")

    def outcome(self, contents: str, options: str, *names: str, status: int = 0) -> tuple[list[int], str]:
        prints = [word for name in names for word in ("--print", name)]
        done = self.stcc("run", self.write("plant.L5X", contents), *options.split(), *prints, status=status)
        return [int(line.split(" = ")[1]) for line in done.stdout.splitlines()], done.stderr

    def test_the_watchdog_in_real_time(self) -> None:
        main = text("Main", "stuck := scans >= 2; frees := scans < 4;",
                    "WHILE stuck DO turns := turns + 1; END_WHILE; scans := scans + 1;")
        contents = with_handler(program("", main, name="Line"), task("Cycle", "CONTINUOUS", "Line", Watchdog=20))
        for target in TARGETS:
            values, messages = self.outcome(contents, f"--target {target}", "scans", "handled", status=3)
            self.assertEqual(values, [4, 4])
            self.assertIn("fault: watchdog: this WHILE loop was still running after 20 ms", messages)

    def test_no_loop_is_to_blame_on_the_board(self) -> None:
        copy = text("Copy", "COP(a[0], b[0], 5000); COP(b[0], a[0], 5000);" * 5)
        copies = "JSR(Copy, 0);" * 10  # some milliseconds there
        own = tags("a:DINT[5000] b:DINT[5000]")
        line = program(own, text("Main", "stuck := hogs AND scans = 0;", f"IF jumps THEN {copies} END_IF;",
                                 "scans := scans + 1;"), copy, name="Line")
        hog = program(own, text("Main", f"IF stuck THEN {copies} END_IF;"), copy, name="Hog")
        self.write("plant.L5X", with_handler(line + hog, task("Slow", "PERIODIC", "Line", Rate=200, Watchdog=2)
                                             + task("Fast", "PERIODIC", "Hog", Rate=1, Priority=1, Watchdog=50)))
        self.stcc("build", "plant.L5X", "--target", "stm32h7", "-o", "plant.elf")
        starved = "other tasks have left task Slow no time"
        for settings, expected, message in (
            ("jumps=TRUE", [2, 1], ""),
            ("jumps=TRUE clears=0", [1, 1], "the program was still running after 2 ms"),
            ("jumps=TRUE hogs=TRUE", [2, 1], ""),
            ("jumps=TRUE hogs=TRUE clears=0", [0, 1], starved),
            ("jumps=TRUE hogs=TRUE frees=FALSE", [0, 2], starved),
        ):
            sets = [word for setting in settings.split() for word in ("--set", setting)]
            done = self.call(EMULATOR, "--board-timing", "plant.elf", "--cycles", "250", *sets, "--print", "scans",
                             "--print", "handled", status=3 if message else 0)
            self.assertEqual([int(value) for value in values_in(done).values()], expected, settings)
            self.assertIn(message, done.stderr)

    def test_the_bound_of_the_stack_holds_and_leaves_room(self) -> None:
        """The watchdog's handler runs on top of a fault routine here. Handlers nest a few deep, and not 64."""
        line = program("", MAIN, WAIT, FAULT_ROUTINE, name="Line", FaultRoutineName="Mend")
        self.write("plant.L5X", with_handler(line, task("Cycle", "PERIODIC", "Line", Rate=100, Watchdog=20)))
        sizes = self.stcc("build", "plant.L5X", "--target", "stm32h7", "-o", "plant.elf").stdout
        done = self.call(EMULATOR, "--stack-depth", "depth", "plant.elf", "--cycles", "1", "--set", "index=2", "--set",
                         "routine_sticks=TRUE", "--print", "handled")
        self.assertEqual(values_in(done), {"handled": "1"})
        reached = int((self.folder / "depth").read_text())
        self.assertIn(int(re.findall(r"stack +(\d+)", sizes)[0]), range(reached, 16384))

    def test_the_power_up_handler(self) -> None:
        boot = text("Main", "GSV(Program, THIS, MajorFaultRecord, record[0]); seen := record[2]; before := scans;",
                    "boots := boots + 1; cleared [:=] 7;",
                    "IF clears THEN record[2] := 0; SSV(Program, THIS, MajorFaultRecord, record[0]); END_IF;")
        self.play_on_both(export(
            controller={"PowerLossProgram": "Boot"},
            Tags=tags("clears:BOOL=1 boots:DINT cleared:DINT=1 scans:DINT before:DINT seen:DINT record:DINT[11]"),
            Programs=program("", ladder("Main", "ADD(scans,1,scans);")) + program("", boot, name="Boot"),
            Tasks=task("Cycle", "PERIODIC", "P", Rate=10),
        ), f"""run 2 scans; stop; start; step; expect boots = 0 AND scans = 3 AND cleared = 0
               power-cycle; run 2 scans; expect boots = 1 AND before = 3 AND scans = 5 AND seen = {POWER_UP}
               set clears = FALSE; step; power-cycle; step; expect fault 'type 1'; expect boots = 2 AND scans = 6""")
