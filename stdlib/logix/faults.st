// Minor and major faults. Each is reported at the user's line, with its type in the text and its code after that.
{always_load}

NAMESPACE __Dialect

TYPE Fault :
STRUCT
    happened : LTIME;
    `Type`, Code : INT;
    Info : ARRAY[0..7] OF DINT;
END_STRUCT
END_TYPE

(* The reader of a project implements it, as __fault_handler. *)
INTERFACE FaultHandler
METHOD RunFaultRoutine
VAR_INPUT __program : DINT; END_VAR
END_METHOD
METHOD RunHandler
VAR_INPUT __is_power_up : BOOL; END_VAR
END_METHOD
END_INTERFACE

VAR_GLOBAL
    {attribute 'hidden'} IsInFaultRoutine, IsInHandler, IsEnteringRun : BOOL;
    {attribute 'hidden'} MajorEvents, MinorEvents : INT;
    {attribute 'hidden'} MajorFaultBits, MinorFaultBits : DINT;
END_VAR

FUNCTION IsFaulted : BOOL
VAR_INPUT object : POINTER TO ProgramObject; END_VAR
IsFaulted := object^.MajorFault.`Type` <> 0 OR object^.MajorFault.Code <> 0;
END_FUNCTION

(* The controller's handlers start with a copy of the record of the program that has faulted. *)
FUNCTION BeginHandler
VAR_INPUT object : POINTER TO ProgramObject; END_VAR
object^.MajorFault := ThisProgram()^.MajorFault;
Running := object;
END_FUNCTION

{attribute 'macro'}
FUNCTION EnterHandler
VAR_IN_OUT Object : ProgramObject; END_VAR
BeginHandler(ADR(Object));
END_FUNCTION

(* The handler may clear either record. No task runs beside it, or after it if it clears neither. *)
FUNCTION Escalate
VAR_INPUT routines : FaultHandler; is_power_up : BOOL; END_VAR
VAR culprit : POINTER TO ProgramObject; END_VAR
LockTasks();
culprit := ThisProgram();
IsInHandler := TRUE;
routines.RunHandler(is_power_up);
IsInHandler := FALSE;
IF NOT IsFaulted(Running) THEN
    culprit^.MajorFault := Running^.MajorFault;
END_IF;
Running^.MajorFault := culprit^.MajorFault;
Running := culprit;
IF NOT IsFaulted(culprit) THEN
    UnlockTasks();
END_IF;
END_FUNCTION

(* Logs a major fault, and says whether it has been cleared. A program's fault routine sees only the faults of that
   program's instructions. All others go to the controller's handler, but for those of a handler itself. *)
FUNCTION IsCleared : BOOL
VAR_INPUT routines : FaultHandler; kind, code : DINT; END_VAR
VAR culprit : POINTER TO ProgramObject; earlier : Fault; nested : SINT; END_VAR
nested := Nesting;
Nesting := 0;
Running := culprit := ThisProgram();
earlier := culprit^.MajorFault;
culprit^.MajorFault := (happened := LTIME(), `Type` := TO_INT(kind), Code := TO_INT(code));
MajorEvents := MajorEvents + 1;
MajorFaultBits := MajorFaultBits OR SHL(DINT#1, kind);
IF kind = 4 AND NOT IsInFaultRoutine AND NOT IsInHandler THEN
    IsInFaultRoutine := TRUE;
    routines.RunFaultRoutine(culprit^.Instance);
    IsInFaultRoutine := FALSE;
END_IF;
IF IsFaulted(culprit) AND NOT IsInHandler THEN
    Escalate(routines, kind = 1);
END_IF;
Nesting := nested;
IsCleared := NOT IsFaulted(culprit);
// The fault routine has yet to deal with the fault that it was called for.
IF IsCleared AND IsInFaultRoutine THEN
    culprit^.MajorFault := earlier;
END_IF;
END_FUNCTION

(* This may come between any two instructions of the overdue task, or while another task has interrupted it. *)
FUNCTION ClearsWatchdog : BOOL
VAR_INPUT routines : FaultHandler; END_VAR
VAR before : ScanState; END_VAR
before := PresentState();
IF RunningTask <> Sys.ThisTask() THEN
    RunningTask := TO_SINT(Sys.ThisTask());
    Running := Tasks[RunningTask].Running;
    IsInFaultRoutine := FALSE;
END_IF;
ClearsWatchdog := IsCleared(routines, 6, 1);
RestoreState(before);
END_FUNCTION

{attribute 'macro'}
FUNCTION OnMajorFault : BOOL
VAR_INPUT Kind, Code : DINT; END_VAR
IF Kind = 6 THEN
    OnMajorFault := ClearsWatchdog(__NAMED('__fault_handler'));
ELSE
    OnMajorFault := IsCleared(__NAMED('__fault_handler'), Kind, Code);
END_IF;
END_FUNCTION

(* Calls OnMajorFault by way of the runtime, so that code which faults within a handler is not taken for recursive. *)
{attribute 'external' := 'plc_handle_fault'}
FUNCTION HandleFault : BOOL
VAR_INPUT kind, code : DINT; END_VAR
END_FUNCTION

(* After the prescan. A cold start stands for a download, which is no power-up. *)
{attribute 'macro'}
FUNCTION CheckPowerUp
IF IsEnteringRun THEN
    IsEnteringRun := FALSE;
    IF Sys.LastStart() = Sys.StartKind.Warm AND_THEN NOT HandleFault(1, 1) THEN
        __FAULT(1, 'major fault of type 1: the power-up handler has not cleared the power-up');
    END_IF;
END_IF;
END_FUNCTION

FUNCTION MajorCause : __TEXT[80]
VAR_INPUT code : DINT; END_VAR
CASE code OF
    20: MajorCause := 'major fault of type 4: a length or position goes past the end of its array';
    21: MajorCause := 'major fault of type 4: LEN or POS of the CONTROL is negative';
    31: MajorCause := 'major fault of type 4: the operands of JSR do not match those of SBR or RET';
    34: MajorCause := 'major fault of type 4: PRE or ACC of the timer is negative';
    94: MajorCause := 'major fault of type 4: subroutines are nested more than 25 deep';
END_CASE;
END_FUNCTION

(* After a fault that is cleared, the scan goes on with the next instruction. *)
{attribute 'macro'}
FUNCTION Halt
VAR_INPUT Kind, Code : DINT; {attribute 'by_name'} Text : ANY; First, Second : ANY; END_VAR
IF __DECLARED('__HasFaultRoutines') THEN
    IF HandleFault(Kind, Code) THEN __ABORT(); END_IF;
END_IF;
__FAULT(Code, Text, First, Second);
END_FUNCTION

{attribute 'macro'}
FUNCTION Major
VAR_INPUT Kind, Code : DINT; END_VAR
Halt(Kind, Code, MajorCause(Code), 0, 0);
END_FUNCTION

(* For the result of a function: the code of a major fault, or 0. *)
{attribute 'macro'}
FUNCTION MajorIfAny
VAR_INPUT Code : DINT; END_VAR
IF Code <> 0 THEN Major(4, Code); END_IF;
END_FUNCTION

(* Logs a minor fault, and returns its message. *)
FUNCTION LogMinor : __TEXT[80]
VAR_INPUT kind, code : DINT; END_VAR
VAR culprit : POINTER TO ProgramObject; END_VAR
culprit := ThisProgram();
culprit^.MinorFault := (happened := LTIME(), `Type` := TO_INT(kind), Code := TO_INT(code));
`S:MINOR` := TRUE;
MinorEvents := MinorEvents + 1;
MinorFaultBits := MinorFaultBits OR SHL(DINT#1, kind);
CASE code OF
    4: LogMinor := 'minor fault of type 4: an overflow, or a division by zero';
    5: LogMinor := 'minor fault of type 4: GSV or SSV names an instance that does not exist';
    6: LogMinor := 'minor fault of type 4: GSV or SSV cannot use this class, attribute or value';
    7: LogMinor := 'minor fault of type 4: the tag of GSV is too small for the attribute';
    35: LogMinor := 'minor fault of type 4: UPD of the PID is not above 0';
    36: LogMinor := 'minor fault of type 4: SP of the PID is outside MINS to MAXS';
    51: LogMinor := 'minor fault of type 4: the length of a string does not fit its DATA';
    52: LogMinor := 'minor fault of type 4: the result is too long for its string';
    53: LogMinor := 'minor fault of type 4: the number is too large for its tag';
    56: LogMinor := 'minor fault of type 4: the start or the quantity is outside the string';
END_CASE;
END_FUNCTION

{attribute 'macro'}
FUNCTION Minor
VAR_INPUT Kind, Code : DINT; END_VAR
__NOTE(Code, LogMinor(Kind, Code));
END_FUNCTION

(* For the result of a function: the code of a minor fault, or 0. *)
{attribute 'macro'}
FUNCTION MinorIfAny
VAR_INPUT Code : DINT; END_VAR
IF Code <> 0 THEN Minor(4, Code); END_IF;
END_FUNCTION

// The checker calls these.

{attribute 'macro'}
FUNCTION BadIndex
VAR_INPUT Index : ANY; {attribute 'by_name'} Lower : ANY; Upper : ANY; END_VAR
Halt(4, 20, 'major fault of type 4: the subscript {0} is outside 0..{1}', Index, Upper);
END_FUNCTION

{attribute 'macro'}
FUNCTION SubscriptOverflow
Minor(4, 4);
Halt(4, 20, 'major fault of type 4: the calculation of a subscript overflows', 0, 0);
END_FUNCTION

{attribute 'macro'}
FUNCTION DivisionByZero
Minor(4, 4);
END_FUNCTION

{attribute 'macro'}
FUNCTION UserFault
VAR_INPUT Code : DINT := 990; END_VAR
Halt(4, Code, 'major fault of type 4: the program has called its fault routine', 0, 0);
END_FUNCTION

{attribute 'macro'}
FUNCTION EnterSubroutine
IF Nesting >= 25 THEN Major(4, 94); END_IF;
Nesting := Nesting + 1;
END_FUNCTION

{attribute 'macro'}
FUNCTION LeaveSubroutine
Nesting := Nesting - 1;
END_FUNCTION

{attribute 'macro'}
FUNCTION BadSubroutineCall
Major(4, 31);
END_FUNCTION

END_NAMESPACE
