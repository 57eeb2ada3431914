(*CASE
about: a fault between the calls of neighbouring instances comes after the earlier calls, and before the later ones
source: the order of statements
fault: 22
*)
FUNCTION_BLOCK Sum
VAR_INPUT step : INT; END_VAR
VAR_OUTPUT total : INT; END_VAR
    total := total + step;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    a, b, c, d : Sum;
    zero, share : INT;
    outside : INT := 9;
    steps : ARRAY[1..4] OF INT;
END_VAR
    a(step := 1);
    b(step := 2);
    c(step := 3);
    share := c.total / zero;
    d(step := steps[outside]);
END_PROGRAM
