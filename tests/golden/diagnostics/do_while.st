PROGRAM Main
VAR a : BOOL; n : INT; END_VAR
do {
    n := n + 1;
} while (n < 10);
do
    n := n + 1;
while n < 20;
do { n := n + 1; } while (n < 30);
DO WHILE n < 40
    n := n + 1;
LOOP
do
{
    n := n + 1;
    WHILE a DO n := 1; END_WHILE;
}
while (n < 10);
END_PROGRAM
