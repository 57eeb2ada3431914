(*CASE
about: a subscript whose calculation overflows is a major fault, even where it would wrap into the array
source: logix-instructions.txt lines 42736-42737
args: --dialect logix
fault: 13
*)
PROGRAM Main
VAR
  a : ARRAY[0..2] OF DINT;
  row : DINT := 65536;
END_VAR
a[row * 16384 - row * 16384 + 1] := 5;
a[row * row + 1] := 6;
END_PROGRAM
