"""Logix tasks as SSV changes them, and subroutines that nest, on the host and on the emulated board."""

from tests.input.l5x import ExportTest, element, export, instruction, ladder, program, tags, task, text


def counter(name: str, *rungs: str) -> str:
    return program(tags("scans:DINT firsts:DINT"),
                   ladder("Main", "ADD(scans,1,scans)XIC(S:FS)ADD(firsts,1,firsts);", *rungs), name=name)


def event_task(name: str, scheduled: str, trigger: str = "EVENT Instruction Only", times_out: bool = False,
               **attributes: object) -> str:
    info = element("EventInfo", EventTrigger=trigger, EnableTimeout=str(times_out).lower())
    return task(name, "EVENT", scheduled, **attributes).replace("<ScheduledPrograms>", info + "<ScheduledPrograms>")


class Tasks(ExportTest):
    def test_rates_watchdogs_and_timeouts(self) -> None:
        main = text("Main", "CASE what OF 1: SSV(Task, Slow, Rate, value); 2: SSV(Task, THIS, Watchdog, value);",
                    "3: EVENT(Guard); 4: SSV(Task, Guard, EnableTimeOut, value); 5: SSV(Task, Guard, Rate, value);",
                    "6: SSV(Task, Idle, InhibitTask, value); EVENT(Idle); 7: WHILE value = value DO END_WHILE;",
                    "END_CASE; what := 0; refused := S:MINOR;",
                    "GSV(Task, Slow, Rate, got[0]); GSV(Task, THIS, Watchdog, got[1]); GSV(Task, Guard, Rate, got[2]);",
                    "GSV(Task, Guard, Status, got[3]); GSV(Task, Idle, InhibitTask, got[4]);",
                    "GSV(Task, Slow, DisableUpdateOutputs, got[5]);")
        self.play_on_both(export(
            Tags=tags("what:DINT value:DINT refused:BOOL got:DINT[6]"),
            Programs=program("", main) + counter("S") + counter("G") + counter("I"),
            Tasks=task("Fast", "PERIODIC", "P", Rate=10, Priority=5)
            + task("Slow", "PERIODIC", "S", Rate=20, Priority=6, DisableUpdateOutputs="true")
            + event_task("Guard", "G", times_out=True, Rate=35, Priority=1)
            + event_task("Idle", "I", Priority=2, InhibitTask="true"),
        ), """run 30ms; expect got = [20000, 500000, 35000, 0, 1, 1] AND G.scans = 0
              run 50ms; expect G.scans = 2 AND G.firsts = 1 AND got[3] = 2
              # The event at 80 ms puts the timeout off from 105 to 115 ms.
              set what = 3; run 30ms; expect G.scans = 3 AND got[3] = 3
              run 10ms; expect G.scans = 4
              stop; start; run 30ms; expect G.scans = 4
              run 10ms; expect G.scans = 5 AND G.firsts = 2
              set what = 5; set value = 15000; run 50ms; expect G.scans = 8
              set what = 4; set value = 0; run 100ms; expect G.scans = 8
              set what = 6; run 10ms; expect I.scans = 1

              set what = 1; set value = 99; run 10ms; expect refused AND got[0] = 20000
              set what = 1; set value = 50000; run 10ms; expect NOT refused AND got[0] = 50000
              set S.scans = 0; run 500ms; expect S.scans = 10
              set what = 2; set value = 19500; run 10ms; expect got[1] = 20000
              stop; start; set S.scans = 0; run 500ms; expect S.scans = 10 AND G.scans = 8
              set what = 7; run 10ms; expect fault 'still running after 20 ms'
              cold-start; run 100ms; expect S.scans = 5 AND G.scans = 2 AND got = [20000, 500000, 35000, 2, 1, 1]""")

    def test_what_is_left_out_is_named(self) -> None:
        on_change = event_task("T", "P", "Module Input Data State Change")
        self.assert_reported(export(Programs=counter("P"), Tasks=on_change), "<EventInfo",
                             "the trigger 'Module Input Data State Change' is left out", status=0)
        alarmed = element("Tag", element("AlarmConditions", element("AlarmCondition", Name="High")), Name="level",
                          DataType="REAL")
        self.assert_reported(export(Tags=alarmed), "<Tag ", "the tag-based alarms of level are left out", status=0)
        for operand, cause in ("x.@Max", "extended properties of a tag"), ("x.@Alarms.High.Limit", "tag-based alarms"):
            self.assert_reported(export(Programs=program(tags("x:REAL"), ladder("Main", f"MOV({operand},x);"))), "@",
                                 rf"{cause} are not implemented, in rung 0 of P.Main \[")


class Subroutines(ExportTest):
    def test_recursion_ends_at_25_levels(self) -> None:
        total = text("Sum", "SBR(n); IF n = 0 THEN RET(0); END_IF;",
                     "JSR(Sum, 1, n - 1, sum); n := n + 1; RET(sum + n);")
        ping = ladder("Ping", "ADD(pings,1,pings)LES(pings,most)JSR(Pong,0);", "XIC(never)OTE(coil);")
        self.play_on_both(export(
            Tags=tags("n:DINT sum:DINT last:DINT=24 pings:DINT most:DINT never:BOOL coil:BOOL=1"),
            Programs=program("", ladder("Main", "JSR(Sum,1,last,sum);", "GRT(most,0)CLR(pings)JSR(Ping,0);"), total,
                             ping, ladder("Pong", "JSR(Ping,0);")),
        ), """run 2 scans; expect sum = 300 AND NOT coil
              set most = 13; step; expect pings = 13
              set last = 25; step; expect fault 'nested more than 25 deep (code 94)'""")

    def test_a_chain_ends_there_too(self) -> None:
        chain = [ladder(f"R{i}", f"ADD(n,1,n)LES(n,most)JSR(R{i + 1},0);") for i in range(1, 26)]
        self.play(export(Tags=tags("n:DINT most:DINT=25"),
                         Programs=program("", ladder("Main", "CLR(n)JSR(R1,0);"), *chain, ladder("R26", "NOP();"))),
                  "step; expect n = 25; set most = 26; step; expect fault 'code 94'")

    def test_prescan_visits_each_once(self) -> None:
        count = instruction("Count", tags("visits:DINT", "Parameter", Usage="Output"), "", ladder("Logic", "NOP();"),
                            text("Prescan", "visits := visits + 1;"), ExecutePrescan="true")
        self.play(export(AddOnInstructionDefinitions=count, Tags=tags("it:Count"),
                         Programs=program("", ladder("Unused", "JSR(Shared,0);"), ladder("Shared", "Count(it);"),
                                          ladder("Main", "JSR(Shared,0)JSR(Shared,0);"))),
                  "step; expect it.visits = 1; stop; start; step; expect it.visits = 2")

    def test_a_fault_is_on_the_line_that_raises_it(self) -> None:
        main = ladder("Main", "EQU(n,1)JSR(Mend,1,995);", "EQU(n,2)JSR(Mend,0);", "EQU(n,3)RET();")
        contents = export(Tags=tags("n:DINT"), Programs=program("", main, text("Mend", ";"), FaultRoutineName="Mend"))
        self.write("plant.L5X", contents)
        for n, message in enumerate([r"fault routine \(code 995", r"routine \(code 990", r"RET \(code 31"], 1):
            line = contents.count("\n", 0, contents.index(f"EQU(n,{n})")) + 1
            self.assertRegex(self.stcc("run", "plant.L5X", "--cycles", "1", "--set", f"n={n}", status=3).stderr,
                             rf"plant.L5X:{line}:.*{message}")

    def test_the_main_routine_is_none(self) -> None:
        self.assert_reported(export(Programs=program("", ladder("Main", "JSR(A,0);"), ladder("A", "JSR(Main,0);"))),
                             "JSR(Main", "nothing call the main routine")
