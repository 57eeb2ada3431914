// What every Logix program has: STRING, the status flags, and the state of its programs and tasks.
{always_load}

{attribute 'string'}
TYPE `STRING` :
STRUCT
    LEN : DINT;
    DATA : ARRAY[0..81] OF SINT;
END_STRUCT
END_TYPE

VAR_GLOBAL
    `S:FS`, `S:N`, `S:Z`, `S:V`, `S:C`, `S:MINOR` : BOOL;
END_VAR

NAMESPACE __Dialect

(* The reader of a project declares one for each program. *)
TYPE ProgramObject :
STRUCT
    Name : __TEXT[40];
    Instance, DisableFlag, LastScanTime, MaxScanTime : DINT;
    MajorFault, MinorFault : Fault;
    was_disabled : BOOL;
END_STRUCT
END_TYPE

TYPE TaskObject :
STRUCT
    started : LTIME;
    Running : POINTER TO ProgramObject;
    InhibitTask, Status, MaxScanTime, OverlapCount, DisableUpdateOutputs, EnableTimeOut : DINT;
    Rate, watchdog_ms : UDINT; // 0 as configured. The rate of an event task is its timeout
    MinimumInterval, MaximumInterval, overruns : UDINT;
    is_set_up, was_inhibited : BOOL;
END_STRUCT
END_TYPE

(* What belongs to the running scan, and so is put aside when a more urgent task cuts in. *)
TYPE ScanState :
STRUCT
    Running : POINTER TO ProgramObject;
    program_began : UDINT;
    task, nesting : SINT;
    flags : WORD;
END_STRUCT
END_TYPE

VAR_GLOBAL CONSTANT
    {attribute 'hidden'} MOST_TASKS : DINT := 32;
END_VAR

VAR_GLOBAL
    {attribute 'hidden'} Tasks : ARRAY[0..MOST_TASKS] OF TaskObject; // by Sys.ThisTask
    {attribute 'hidden'} Interrupted : ARRAY[0..MOST_TASKS] OF ScanState;
    {attribute 'hidden'} RunningTask, Nesting : SINT;
    {attribute 'hidden'} IsTasksFirstScan : BOOL;
    {attribute 'hidden'} HasTaskSettings : BOOL; // set in prescan, until the scheduler has been told of them
    {attribute 'hidden'} Running : POINTER TO ProgramObject;
    {attribute 'hidden'} KeepsTimes : BOOL; // set in prescan by any GSV that reads them
    {attribute 'hidden'} ProgramBegan : UDINT; // microseconds
    {attribute 'hidden'} PlainProgram : ProgramObject; // stands for every PROGRAM that is not from a project
END_VAR

(* No other task starts between these two. They nest, and the end of a scan undoes what is left. *)
{attribute 'external' := 'plc_lock_tasks'}
FUNCTION LockTasks
END_FUNCTION

(* FALSE if there was no lock. *)
{attribute 'external' := 'plc_unlock_tasks'}
FUNCTION UnlockTasks : BOOL
END_FUNCTION

FUNCTION ThisProgram : POINTER TO ProgramObject
ThisProgram := Running;
IF Running = 0 THEN
    ThisProgram := ADR(PlainProgram);
END_IF;
END_FUNCTION

{attribute 'external' := 'plc_stopwatch_us'}
FUNCTION Stopwatch : UDINT
END_FUNCTION

(* The running program has ended, and the next, if any, begins. *)
FUNCTION TimeProgram
VAR now : UDINT; ended : POINTER TO ProgramObject; END_VAR
now := Stopwatch();
ended := ThisProgram();
ended^.LastScanTime := TO_DINT(now - ProgramBegan);
ended^.MaxScanTime := MAX(ended^.MaxScanTime, ended^.LastScanTime);
ProgramBegan := now;
END_FUNCTION

FUNCTION TimeTask
VAR_IN_OUT task : TaskObject; END_VAR
VAR interval : UDINT; END_VAR
IF NOT IsTasksFirstScan THEN
    interval := TO_UDINT(MIN(TO_ULINT(LTIME() - task.started) / 1000, 16#FFFF_FFFF));
    task.MinimumInterval := SEL(task.MinimumInterval = 0, MIN(task.MinimumInterval, interval), interval);
    task.MaximumInterval := MAX(task.MaximumInterval, interval);
END_IF;
task.started := LTIME();
task.MaxScanTime := MAX(task.MaxScanTime, TO_DINT(Sys.Native.TaskFigure(RunningTask, Sys.Native.OfTask.LastTime) / 1000));
ProgramBegan := Stopwatch();
END_FUNCTION

(* An overlap is the minor fault 6/2. The scheduler has already made its entry in the fault table. *)
FUNCTION CountOverlaps
VAR_IN_OUT task : TaskObject; END_VAR
VAR overruns : UDINT; END_VAR
overruns := TO_UDINT(Sys.Native.TaskFigure(RunningTask, Sys.Native.OfTask.Overruns));
IF overruns > task.overruns THEN
    task.OverlapCount := task.OverlapCount + TO_DINT(overruns - task.overruns);
    task.Status.2 := MinorFaultBits.6 := TRUE;
    MinorEvents := MinorEvents + 1;
END_IF;
task.overruns := overruns;
END_FUNCTION

(* The scheduler releases an event task on entering RUN if it had a timeout before. That is no scan. *)
FUNCTION BeginEvent : BOOL
VAR_IN_OUT task : TaskObject; END_VAR
VAR_INPUT is_triggered : BOOL; END_VAR
BeginEvent := is_triggered OR NOT HasTaskSettings;
LockTasks();
StartTimeout(RunningTask);
UnlockTasks();
IF BeginEvent AND task.InhibitTask = 0 THEN
    task.Status := task.Status OR SEL(is_triggered, 2, 1);
END_IF;
END_FUNCTION

(* FALSE while the task is inhibited. *)
FUNCTION BeginTask : BOOL
VAR_IN_OUT task : TaskObject; END_VAR
VAR_INPUT is_event, is_triggered : BOOL; END_VAR
BeginTask := (NOT is_event OR_ELSE BeginEvent(task, is_triggered)) AND task.InhibitTask = 0;
IF HasTaskSettings THEN
    HasTaskSettings := FALSE;
    ApplyTaskSettings();
END_IF;
`S:FS` := IsTasksFirstScan := Sys.FirstScan() OR task.was_inhibited;
task.was_inhibited := NOT BeginTask;
CountOverlaps(task);
IF KeepsTimes AND BeginTask THEN
    TimeTask(task);
END_IF;
END_FUNCTION

FUNCTION PresentState : ScanState
VAR flags : WORD; END_VAR
flags.0 := `S:FS`; flags.1 := `S:N`; flags.2 := `S:Z`; flags.3 := `S:V`; flags.4 := `S:C`; flags.5 := `S:MINOR`;
flags.6 := IsTasksFirstScan; flags.7 := IsInFaultRoutine; flags.8 := IsInHandler;
PresentState := (Running := Running, program_began := ProgramBegan, task := RunningTask, nesting := Nesting, flags := flags);
END_FUNCTION

FUNCTION RestoreState
VAR_INPUT state : ScanState; END_VAR
RunningTask := state.task;
Nesting := state.nesting;
Running := state.Running;
ProgramBegan := state.program_began;
`S:FS` := state.flags.0; `S:N` := state.flags.1; `S:Z` := state.flags.2; `S:V` := state.flags.3;
`S:C` := state.flags.4; `S:MINOR` := state.flags.5;
IsTasksFirstScan := state.flags.6; IsInFaultRoutine := state.flags.7; IsInHandler := state.flags.8;
END_FUNCTION

FUNCTION BeginScan : BOOL
VAR_INPUT is_event, is_triggered : BOOL; END_VAR
VAR number : DINT; END_VAR
number := Sys.ThisTask();
Interrupted[number] := PresentState();
RunningTask := TO_SINT(number);
Running := 0;
Nesting := 0;
IsInFaultRoutine := IsInHandler := `S:MINOR` := FALSE;
BeginScan := BeginTask(Tasks[number], is_event, is_triggered);
END_FUNCTION

FUNCTION EndScan
WHILE UnlockTasks() DO END_WHILE;
IF KeepsTimes THEN
    TimeProgram();
END_IF;
IF Interrupted[Sys.ThisTask()].task = 0 THEN
    RunningTask := 0;
ELSE
    RestoreState(Interrupted[Sys.ThisTask()]);
END_IF;
END_FUNCTION

{attribute 'external' := 'plc_watch_program'}
FUNCTION WatchProgram
END_FUNCTION

{attribute 'external' := 'plc_watch_no_more'}
FUNCTION WatchNoMore
END_FUNCTION

{attribute 'macro'}
FUNCTION BeforeScan : BOOL
VAR_INPUT Task : ANY; END_VAR
IF __DECLARED(Standard.CONCAT('event ', Task)) THEN
    BeforeScan := BeginScan(TRUE, __NAMED(Standard.CONCAT('event ', Task)));
    __NAMED(Standard.CONCAT('event ', Task)) := FALSE;
ELSE
    BeforeScan := BeginScan(FALSE, FALSE);
END_IF;
IF __DECLARED('__HandlesPowerUp') THEN CheckPowerUp(); END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION AfterScan
VAR_INPUT Task : ANY; END_VAR
IF __DECLARED('__HasFaultRoutines') THEN WatchNoMore(); END_IF;
EndScan();
END_FUNCTION

(* FALSE while the program is disabled. *)
FUNCTION BeginProgram : BOOL
VAR_INPUT object : POINTER TO ProgramObject; END_VAR
IF KeepsTimes THEN
    TimeProgram();
END_IF;
Running := object;
`S:FS` := IsTasksFirstScan OR object^.was_disabled;
object^.was_disabled := object^.DisableFlag <> 0;
BeginProgram := NOT object^.was_disabled;
END_FUNCTION

{attribute 'macro'}
FUNCTION EnterProgram
VAR_IN_OUT Object : ProgramObject; END_VAR
IF __DECLARED('__HandlesPowerUp') THEN
    IF __PRESCAN() THEN IsEnteringRun := TRUE; END_IF;
END_IF;
IF __DECLARED('__HasFaultRoutines') THEN
    WatchProgram();
    Tasks[RunningTask].Running := ADR(Object);
END_IF;
IF NOT BeginProgram(ADR(Object)) THEN RETURN; END_IF;
END_FUNCTION

END_NAMESPACE
