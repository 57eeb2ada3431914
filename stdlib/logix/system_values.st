// GSV and SSV. The class and the attribute are words, so all but one branch of each macro here falls away.
USING __Dialect;

NAMESPACE __Dialect

(* Returns the code of a minor fault, or 0. As on the controller, a value may run on into the next members. *)
FUNCTION GiveBytes : DINT
VAR_INPUT source : DWORD; size : DINT; dest : DWORD; room : DINT; END_VAR
IF size > room THEN GiveBytes := 7; ELSE MEMMOVE(dest, source, TO_UDINT(size)); END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION GiveAsBytes
VAR_IN_OUT Dest : ANY; END_VAR
VAR_INPUT Value : ANY; Size : DINT; END_VAR
VAR copy : __TYPEOF(Value); END_VAR
copy := Value;
MinorIfAny(GiveBytes(ADR(copy), Size, StartOf(Dest), __BYTES_LEFT(Dest)));
END_FUNCTION

{attribute 'macro'}
FUNCTION Give
VAR_IN_OUT Dest : ANY; END_VAR
VAR_INPUT Value : LINT; Size : DINT; END_VAR
IF (__CLASS(Dest) = 'SIGNED' OR __CLASS(Dest) = 'UNSIGNED' OR __CLASS(Dest) = 'REAL') AND SIZEOF(Dest) >= Size THEN
    Dest := Value;
ELSE
    GiveAsBytes(Dest, Value, Size);
END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION GiveTextAsBytes
VAR_IN_OUT Dest : ANY; END_VAR
VAR_INPUT Value : `STRING`; END_VAR
GiveAsBytes(Dest, Value, 4 + Value.LEN);
END_FUNCTION

{attribute 'macro'}
FUNCTION GiveText
VAR_IN_OUT Dest : ANY; END_VAR
VAR_INPUT Value : ANY; END_VAR
IF __CLASS(Dest) <> 'STRING' THEN
    GiveTextAsBytes(Dest, Value);
ELSIF Standard.LEN(Value) > __LENGTH(Dest.DATA, 0) THEN
    Minor(4, 7);
ELSE
    Dest := Value;
END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION Take
VAR_IN_OUT Kept : ANY; END_VAR
VAR_INPUT {attribute 'by_name'} Source : ANY; END_VAR
IF (__CLASS(Source) = 'SIGNED' OR __CLASS(Source) = 'UNSIGNED' OR __CLASS(Source) = 'REAL') AND (SIZEOF(Kept) < 8 OR SIZEOF(Source) = 8) THEN
    Kept := Source;
ELSIF __BYTES_LEFT(Source) >= SIZEOF(Kept) THEN
    MEMCPY(ADR(Kept), StartOf(Source), SIZEOF(Kept));
ELSE
    Minor(4, 6);
    __ABORT();
END_IF;
END_FUNCTION

(* An attribute that both instructions reach, and that a variable of its own size holds. *)
{attribute 'macro'}
FUNCTION Pass
VAR_INPUT Sets : BOOL; END_VAR
VAR_IN_OUT Kept : ANY; END_VAR
VAR_INPUT {attribute 'by_name'} Tag : ANY; END_VAR
IF Sets THEN Take(Kept, Tag); ELSE Give(Tag, Kept, SIZEOF(Kept)); END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION Lacking
VAR_INPUT Sets : BOOL; Name : ANY; END_VAR
IF Sets THEN
    __WARNING(0, Standard.CONCAT('SSV cannot set ', Name, ' here, and gives the minor fault 4/6'));
ELSE
    __WARNING(0, Standard.CONCAT('GSV cannot get ', Name, ' here, and gives the minor fault 4/6'));
END_IF;
Minor(4, 6);
END_FUNCTION

{attribute 'macro'}
FUNCTION NoSuchInstance
__WARNING(0, 'the project has no such instance, so this gives the minor fault 4/5');
Minor(4, 5);
END_FUNCTION

{attribute 'macro'}
FUNCTION SetClockFrom
VAR_INPUT {attribute 'by_name'} Source : ANY; Base : LINT; END_VAR
VAR microseconds : LINT; END_VAR
Take(microseconds, Source);
SetWallTime(Base + microseconds);
END_FUNCTION

{attribute 'macro'}
FUNCTION ReachClock
VAR_INPUT Sets : BOOL; Attribute : ANY; {attribute 'by_name'} Tag : ANY; END_VAR
IF Attribute = 'CURRENTVALUE' THEN
    IF Sets THEN SetClockFrom(Tag, 0); ELSE Give(Tag, WallTime(), 8); END_IF;
ELSIF Attribute = 'CSTOFFSET' THEN
    IF Sets THEN SetClockFrom(Tag, SystemTime()); ELSE Give(Tag, WallTime() - SystemTime(), 8); END_IF;
{for NAME, OFFSET in ('DATETIME', 0), ('LOCALDATETIME', LocalOffset())}
ELSIF Attribute = $NAME AND Sets THEN
    MinorIfAny(SetDate(StartOf(Tag), __BYTES_LEFT(Tag), $OFFSET));
ELSIF Attribute = $NAME THEN
    GiveAsBytes(Tag, PartsOf(WallTime() + $OFFSET), 28);
{end_for}
ELSIF Attribute = 'APPLYDST' THEN
    Pass(Sets, ApplyDST, Tag);
ELSIF Attribute = 'DSTADJUSTMENT' THEN
    Pass(Sets, DSTAdjustment, Tag);
ELSIF Attribute = 'TIMEZONESTRING' AND __CLASS(Tag) = 'STRING' THEN
    IF Sets THEN MinorIfAny(SetZone(TextAt(Tag), RoomOf(Tag))); ELSE GiveText(Tag, TimeZoneString); END_IF;
ELSE
    Lacking(Sets, Standard.CONCAT('WALLCLOCKTIME ', Attribute));
END_IF;
END_FUNCTION

(* A record's time is kept on the scan's clock, so that a fault needs no calendar until it is read. *)
FUNCTION GetRecord : DINT
VAR_INPUT record : Fault; dest : DWORD; room : DINT; END_VAR
VAR stamp : LINT; END_VAR
IF record.`Type` <> 0 THEN
    stamp := WallTimeAt(record.happened);
END_IF;
MEMCPY(ADR(record), ADR(stamp), 8);
GetRecord := GiveBytes(ADR(record), 44, dest, room);
END_FUNCTION

FUNCTION SetRecord : DINT
VAR_IN_OUT record : Fault; END_VAR
VAR_INPUT source : DWORD; room : DINT; END_VAR
IF room < 44 THEN SetRecord := 6; ELSE MEMMOVE(ADR(record) + 8, source + 8, 36); END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION AskForTimes
IF __PRESCAN() THEN KeepsTimes := TRUE; END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION ReachProgram
VAR_INPUT Sets : BOOL; {attribute 'by_name'} Object : ANY; Attribute : ANY; {attribute 'by_name'} Tag : ANY; END_VAR
IF Attribute = 'DISABLEFLAG' THEN
    IF Sets THEN Take(Object.DisableFlag, Tag); ELSE Give(Tag, Object.DisableFlag, 1); END_IF;
{for NAME, MEMBER in ('MAJORFAULTRECORD', MajorFault), ('MINORFAULTRECORD', MinorFault)}
ELSIF Attribute = $NAME AND Sets THEN
    MinorIfAny(SetRecord(Object.$MEMBER, StartOf(Tag), __BYTES_LEFT(Tag)));
ELSIF Attribute = $NAME THEN
    MinorIfAny(GetRecord(Object.$MEMBER, StartOf(Tag), __BYTES_LEFT(Tag)));
{end_for}
{for NAME, MEMBER in ('LASTSCANTIME', LastScanTime), ('MAXSCANTIME', MaxScanTime)}
ELSIF Attribute = $NAME THEN
    AskForTimes();
    Pass(Sets, Object.$MEMBER, Tag);
{end_for}
ELSIF Attribute = 'INSTANCE' AND NOT Sets THEN
    Give(Tag, Object.Instance, 4);
ELSIF Attribute = 'NAME' AND NOT Sets THEN
    GiveText(Tag, Object.Name);
ELSE
    Lacking(Sets, Standard.CONCAT('PROGRAM ', Attribute));
END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION SetTiming
VAR_INPUT Number : DINT; Attribute : ANY; {attribute 'by_name'} Tag : ANY; END_VAR
VAR value : DINT; END_VAR
IF __PRESCAN() THEN HasTaskSettings := TRUE; END_IF;
Take(value, Tag);
IF Attribute = 'RATE' THEN
    MinorIfAny(SetRate(Number, value));
ELSIF Attribute = 'WATCHDOG' THEN
    MinorIfAny(SetWatchdog(Number, value));
ELSE
    EnableTimeout(Number, value);
END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION ReachTask
VAR_INPUT Sets : BOOL; Number : DINT; Attribute : ANY; {attribute 'by_name'} Tag : ANY; END_VAR
IF Number = 0 THEN
    Minor(4, 5);
{for NAME, MEMBER in ('INHIBITTASK', InhibitTask), ('STATUS', Status), ('OVERLAPCOUNT', OverlapCount),
    ('DISABLEUPDATEOUTPUTS', DisableUpdateOutputs)}
ELSIF Attribute = $NAME THEN
    Pass(Sets, Tasks[Number].$MEMBER, Tag);
{end_for}
ELSIF Attribute = 'MAXSCANTIME' OR Attribute = 'MAXIMUMSCANTIME' THEN
    AskForTimes();
    Pass(Sets, Tasks[Number].MaxScanTime, Tag);
{for NAME, MEMBER in ('MINIMUMINTERVAL', MinimumInterval), ('MAXIMUMINTERVAL', MaximumInterval)}
ELSIF Attribute = $NAME THEN
    AskForTimes();
    IF Sets THEN Take(Tasks[Number].$MEMBER, Tag); ELSE Give(Tag, Tasks[Number].$MEMBER, 8); END_IF;
{end_for}
ELSIF Sets AND (Attribute = 'RATE' OR Attribute = 'WATCHDOG' OR Attribute = 'ENABLETIMEOUT') THEN
    SetTiming(Number, Attribute, Tag);
ELSIF Sets THEN
    Lacking(Sets, Standard.CONCAT('TASK ', Attribute));
ELSIF Attribute = 'ENABLETIMEOUT' THEN
    Give(Tag, Tasks[Number].EnableTimeOut, 4);
ELSIF Attribute = 'RATE' THEN
    Give(Tag, RateOf(Number), 4);
{for NAME, FIGURE, SCALING, SIZE in ('LASTSCANTIME', LastTime, / 1000, 4), ('WATCHDOG', Watchdog, * 1000, 4),
    ('PRIORITY', Priority, , 2)}
ELSIF Attribute = $NAME THEN
    Give(Tag, Sys.Native.TaskFigure(Number, Sys.Native.OfTask.$FIGURE) $SCALING, $SIZE);
{end_for}
ELSIF Attribute = 'STARTTIME' THEN
    AskForTimes();
    Give(Tag, WallTimeAt(Tasks[Number].started), 8);
ELSIF Attribute = 'INSTANCE' THEN
    Give(Tag, Number - 1, 4);
ELSIF Attribute = 'NAME' THEN
    GiveText(Tag, Sys.Native.TaskName(Number));
ELSE
    Lacking(Sets, Standard.CONCAT('TASK ', Attribute));
END_IF;
END_FUNCTION

{attribute 'macro'}
FUNCTION Reach
VAR_INPUT Sets : BOOL; Kind, Instance, Attribute : ANY; {attribute 'by_name'} Tag : ANY; END_VAR
IF Kind = 'WALLCLOCKTIME' THEN
    ReachClock(Sets, Attribute, Tag);
ELSIF Kind = 'PROGRAM' AND Instance = 'THIS' THEN
    ReachProgram(Sets, ThisProgram()^, Attribute, Tag);
ELSIF Kind = 'PROGRAM' AND __DECLARED(Standard.CONCAT('program ', Instance)) THEN
    ReachProgram(Sets, __NAMED(Standard.CONCAT('program ', Instance)), Attribute, Tag);
ELSIF Kind = 'PROGRAM' THEN
    NoSuchInstance();
ELSIF Kind = 'TASK' AND Instance = 'THIS' THEN
    ReachTask(Sets, RunningTask, Attribute, Tag);
ELSIF Kind = 'TASK' THEN
    ReachTask(Sets, TaskNumber(Instance), Attribute, Tag);
{for NAME, KEPT in ('MAJOREVENTS', MajorEvents), ('MINOREVENTS', MinorEvents), ('MAJORFAULTBITS', MajorFaultBits),
    ('MINORFAULTBITS', MinorFaultBits)}
ELSIF Kind = 'FAULTLOG' AND Attribute = $NAME THEN
    Pass(Sets, $KEPT, Tag);
{end_for}
{for KIND, NAME, VALUE in ('CST', 'CURRENTVALUE', SystemTime()), ('TIMESYNCHRONIZE', 'CURRENTTIMEMICROSECONDS', WallTime()),
    ('TIMESYNCHRONIZE', 'CURRENTTIMENANOSECONDS', 1000 * WallTime())}
ELSIF Kind = $KIND AND Attribute = $NAME AND NOT Sets THEN
    Give(Tag, $VALUE, 8);
{end_for}
ELSIF Kind = 'CONTROLLER' AND Attribute = 'NAME' AND NOT Sets AND __DECLARED('__ControllerName') THEN
    GiveText(Tag, __NAMED('__ControllerName'));
ELSE
    Lacking(Sets, Standard.CONCAT(Kind, ' ', Attribute));
END_IF;
END_FUNCTION

END_NAMESPACE

{for NAME, SETS, SECTION in (GSV, FALSE, VAR_IN_OUT), (SSV, TRUE, VAR_IN_OUT CONSTANT)}
{attribute 'macro'}
FUNCTION $NAME
VAR_INPUT {attribute 'word'} ClassName : ANY; {attribute 'word'} {attribute 'optional'} InstanceName : ANY; END_VAR
VAR_INPUT {attribute 'word'} AttributeName : ANY; END_VAR
$SECTION Tag : ANY; END_VAR
Reach($SETS, ClassName, InstanceName, AttributeName, Tag);
END_FUNCTION

NAMESPACE Ladder

{attribute 'macro'}
FUNCTION $NAME
VAR_IN_OUT Rung : BOOL; END_VAR
VAR_INPUT {attribute 'word'} ClassName : ANY; {attribute 'word'} {attribute 'optional'} InstanceName : ANY; END_VAR
VAR_INPUT {attribute 'word'} AttributeName : ANY; {attribute 'by_name'} Tag : ANY; END_VAR
IF Rung THEN Logix.$NAME(ClassName, InstanceName, AttributeName, Tag); END_IF;
END_FUNCTION

END_NAMESPACE
{end_for}
