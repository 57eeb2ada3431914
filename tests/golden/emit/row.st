FUNCTION_BLOCK Valve
VAR_INPUT open : BOOL; END_VAR
VAR_OUTPUT coil : BOOL; END_VAR
    coil := open;
END_FUNCTION_BLOCK

PROGRAM Main
VAR v1, v2, v3, v4, v5 : Valve; END_VAR
    v1(open := %IX0.0, coil => %QX0.0);
    v2(open := %IX0.1, coil => %QX0.1);
    v3(open := %IX0.2, coil => %QX0.2);
    v4(open := %IX0.3, coil => %QX0.3);
    v5(open := v4.coil, coil => %QX0.4);
END_PROGRAM
