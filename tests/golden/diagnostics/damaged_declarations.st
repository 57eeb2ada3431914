TYPE Band : (Low High); END_TYPE
TYPE Pair : STRUCT left, , right : INT; END_STRUCT END_TYPE
FUNCTION Scale : INT
VAR_INPUT value INT; factor : INT; END_VAR
Scale := value * factor;
END_FUNCTION
FUNCTION_BLOCK Tank
VAR_OUTPUT levle : INT; END_VAR
VAR valve : Valev; spare : Valev; END_VAR
level := level + 1;
valve.Open();
count := 1;
END_FUNCTION_BLOCK
PROGRAM Main
VAR tank : Tank; zone : Band; both : Pair; n : INT; END_VAR
tank(level => n);
n := Scale(tank.level, both.right);
zone := High;
count := count + 1;
n := Missing(1) + Missing(2);
END_PROGRAM
