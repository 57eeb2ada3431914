// What an export or SSV says of a task. The scheduler is told on each entry to RUN, as it keeps its own copy over a restart.
{always_load}

NAMESPACE __Dialect

VAR_GLOBAL CONSTANT
    {attribute 'hidden'} LONGEST_TASK_TIME : DINT := 2_000_000_000; // microseconds
    {attribute 'hidden'} CONTINUOUS_PRIORITY : DINT := 16;
END_VAR

{for NAME, IN_C in (SetPeriod, 'plc_set_task_period'), (SetTimeout, 'plc_set_task_timeout'), (SetLimit, 'plc_set_task_watchdog')}
{attribute 'external' := $IN_C}
FUNCTION $NAME
VAR_INPUT number : DINT; amount : UDINT; END_VAR
END_FUNCTION
{end_for}

(* The scheduler's number for a task, or 0. `name` is in capitals. *)
FUNCTION TaskNumber : DINT
VAR_INPUT name : __TEXT[40]; END_VAR
VAR other : __TEXT[40]; place : DINT; END_VAR
FOR TaskNumber := Sys.TaskCount() TO 1 BY -1 DO
    other := Sys.Native.TaskName(TaskNumber);
    FOR place := 0 TO Standard.LEN(other) - 1 DO
        other[place] := SEL(other[place] >= 16#61 AND other[place] <= 16#7A, other[place], other[place] XOR 16#20);
    END_FOR;
    IF other = name THEN
        RETURN;
    END_IF;
END_FOR;
END_FUNCTION

FUNCTION IsContinuous : BOOL
VAR_INPUT number : DINT; END_VAR
IsContinuous := Sys.Native.TaskFigure(number, Sys.Native.OfTask.Priority) >= CONTINUOUS_PRIORITY;
END_FUNCTION

FUNCTION RateOf : LINT
VAR_INPUT number : DINT; END_VAR
RateOf := TO_LINT(Sys.Native.TaskFigure(number, Sys.Native.OfTask.Interval) / 1000);
IF RateOf = 0 THEN
    RateOf := Tasks[number].Rate;
END_IF;
END_FUNCTION

FUNCTION StartTimeout
VAR_INPUT number : DINT; END_VAR
SetTimeout(number, SEL(Tasks[number].EnableTimeOut <> 0, 0, Tasks[number].Rate));
END_FUNCTION

FUNCTION ApplyTaskSettings
VAR number : DINT; END_VAR
LockTasks();
FOR number := 1 TO MIN(Sys.TaskCount(), MOST_TASKS) DO
    SetPeriod(number, Tasks[number].Rate);
    SetLimit(number, Tasks[number].watchdog_ms);
    StartTimeout(number);
END_FOR;
UnlockTasks();
END_FUNCTION

// These two return the code of a minor fault, or 0. A timeout runs on where SSV only repeats its setting.

FUNCTION SetRate : DINT
VAR_INPUT number, microseconds : DINT; END_VAR
IF microseconds < 100 OR microseconds > LONGEST_TASK_TIME OR IsContinuous(number) THEN
    SetRate := 6;
ELSIF TO_UDINT(microseconds) <> Tasks[number].Rate THEN
    LockTasks();
    Tasks[number].Rate := TO_UDINT(microseconds);
    SetPeriod(number, Tasks[number].Rate);
    StartTimeout(number);
    UnlockTasks();
END_IF;
END_FUNCTION

FUNCTION SetWatchdog : DINT
VAR_INPUT number, microseconds : DINT; END_VAR
IF microseconds < 0 OR microseconds > LONGEST_TASK_TIME THEN
    SetWatchdog := 6;
    RETURN;
END_IF;
LockTasks();
Tasks[number].watchdog_ms := TO_UDINT(SEL(microseconds = 0, (microseconds + 999) / 1000, SEL(IsContinuous(number), 500, 5000)));
SetLimit(number, Tasks[number].watchdog_ms);
UnlockTasks();
END_FUNCTION

FUNCTION EnableTimeout
VAR_INPUT number, enable : DINT; END_VAR
VAR changes : BOOL; END_VAR
LockTasks();
changes := (enable <> 0) XOR (Tasks[number].EnableTimeOut <> 0);
Tasks[number].EnableTimeOut := enable;
IF changes THEN
    StartTimeout(number);
END_IF;
UnlockTasks();
END_FUNCTION

FUNCTION SetUp
VAR_IN_OUT task : TaskObject; END_VAR
VAR_INPUT inhibits, keeps_outputs, times_out : DINT; timeout : UDINT; END_VAR
HasTaskSettings := TRUE;
IF NOT task.is_set_up THEN
    task.is_set_up := TRUE;
    task.InhibitTask := inhibits;
    task.DisableUpdateOutputs := keeps_outputs;
    task.EnableTimeOut := times_out;
    task.Rate := timeout;
END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION SetUpTask
VAR_INPUT {attribute 'word'} Task : ANY; END_VAR
VAR_INPUT Inhibits, KeepsOutputs, TimesOut : DINT; Timeout : UDINT; END_VAR
IF __PRESCAN() THEN SetUp(Tasks[TaskNumber(Task)], Inhibits, KeepsOutputs, TimesOut, Timeout); END_IF;
END_FUNCTION

END_NAMESPACE
