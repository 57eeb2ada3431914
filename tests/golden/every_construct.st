(* A valid program, for test_mutations.py to make mistakes in. *)
TYPE Mode : (Idle, Busy); END_TYPE

TYPE Limits :
STRUCT
    low : INT := 1;
    high : INT := 9;
END_STRUCT
END_TYPE

TYPE View : UNION whole : INT; bytes : ARRAY[0..1] OF BYTE; END_UNION END_TYPE

INTERFACE Device
    METHOD Start : BOOL
        VAR_INPUT level : INT; END_VAR
    END_METHOD
END_INTERFACE

FUNCTION Doubled : INT
VAR_INPUT value : INT; END_VAR
Doubled := value * 2;
END_FUNCTION

FUNCTION_BLOCK Motor IMPLEMENTS Device
VAR_OUTPUT running : BOOL; END_VAR
VAR
    target : INT;
    band : Limits;
END_VAR
METHOD Start : BOOL
    VAR_INPUT level : INT; END_VAR
    target := LIMIT(band.low, level, band.high);
    Start := TRUE;
END_METHOD
METHOD Halt
    target := 0;
END_METHOD
PROPERTY Speed : INT
    GET
        Speed := target;
    END_GET
    SET
        target := Speed;
    END_SET
END_PROPERTY
running := target > 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK Fan EXTENDS Motor
VAR_IN_OUT turns : INT; END_VAR
    LD turns
    ADD 1
    ST turns
END_FUNCTION_BLOCK

PROGRAM Main
VAR CONSTANT last : INT := 3; END_VAR
VAR
    pump : Motor;
    blower : Fan;
    state : Mode;
    lamp AT %QX0.0 : BOOL;
    cursor : POINTER TO INT;
    i, total : INT;
END_VAR
IF lamp AND NOT pump.running THEN
    pump.Start(level := 2);
ELSIF total > 5 THEN
    pump.Halt();
ELSE
    pump.Speed := Doubled(total);
END_IF;
CASE state OF
    Idle: total := 0;
    Busy: total := pump.Speed;
END_CASE;
FOR i := 0 TO last BY 1 DO
    WHILE total < i DO
        total := total + 1;
    END_WHILE;
END_FOR;
REPEAT
    blower(turns := total);
UNTIL total > 9
END_REPEAT;
END_PROGRAM

CONFIGURATION Plant
    VAR_GLOBAL alarm : BOOL; END_VAR
    RESOURCE Cpu ON Plc
        TASK Fast(INTERVAL := T#10ms, PRIORITY := 1);
        PROGRAM Line WITH Fast : Main;
    END_RESOURCE
END_CONFIGURATION
