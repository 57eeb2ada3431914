Mode : (Idle, Busy); END_TYPE
FUNCTION_BLOCK Motor
VAR target : INT; END_VAR
Start : BOOL
    VAR_INPUT level : INT; END_VAR
    target := level;
    Start := TRUE;
END_METHOD
PROPERTY Speed : INT
        Speed := target;
    END_GET
    SET
        target := Speed;
    END_SET
END_PROPERTY
PROPERTY Limit : INT
    GTE
        Limit := target;
    END_GET
    SETT
        target := Limit;
    END_SET
END_PROPERTY
END_FUNCTION_BLOCK
PROGRAM Main
VAR a : BOOL; n : INT; pump : Motor; state : Mode; END_VAR
a THEN
    pump.Start(level := pump.Speed);
ELSE
    pump.Limit := 2;
END_IF;
state OF
    Idle: n := 0;
END_CASE;
IF a THEN
        n := 1;
    END_IF;
END_IF;
n := TRUE;
END_PROGRAM
