TYPE Lamp : (Off := , Lit := 2); END_TYPE
PROGRAM Main
VAR
    go : ARRAY[0..8] OF BOOL;
    levels : ARAY[0..3] OF INT;
    state : Lamp;
    i : INT;
END_VAR
FOR i := 0 TO 8
    go[i] := state = Lamp.Off;
END_FOR;
levels[0] := 1;
END_PROGRAM
