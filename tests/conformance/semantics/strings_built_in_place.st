(*CASE
about: a string's new value may be made of its old one, under any name, and is cut only at the end
source: docs/standard-library.md
expect: appended = 'abcXY'
expect: prepended = 'XYabc'
expect: doubled = 'abcabc'
expect: counted = 'Xabc3'
expect: cutShort = 'abcXYZab'
expect: selfInserted = 'aabcbc'
expect: tailEdited = 'd-ef'
expect: pushedOut = 'aXYZbcde'
expect: lent = 'Xabc'
expect: pointed = 'Xabc'
expect: united.first = 'Xabc'
expect: logger.line = 'Xabc'
expect: rows[1] = 'X'
expect: rows[2] = 'longer!'
expect: wide = "aXYc"
expect: digit = 8
expect: firstOfTwo = 2
expect: missing = 0
expect: ofNothing = 0
*)
TYPE Both : UNION first, second : STRING[8]; END_UNION END_TYPE

VAR_GLOBAL
    lent : STRING[8] := 'abc';
    logger : Log;
END_VAR

FUNCTION Prefix
VAR_IN_OUT text : STRING[8]; END_VAR
    text := CONCAT('X', lent);
END_FUNCTION

FUNCTION_BLOCK Log
VAR_OUTPUT line : STRING[8] := 'abc'; END_VAR
    line := CONCAT('X', logger.line);
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    appended, prepended, doubled, counted, cutShort, selfInserted, pointed : STRING[8] := 'abc';
    tailEdited, pushedOut : STRING[8] := 'abcdef';
    letters : STRING := 'abcdefgh';
    united : Both;
    address : POINTER TO STRING[8];
    rows : ARRAY[1..2] OF STRING[8] := ['X', 'ab'];
    wide : WSTRING[8] := "abc";
    digit, firstOfTwo, missing, ofNothing : INT := -1;
    code : STRING := '7b/';
END_VAR
    appended := CONCAT(appended, 'XY');
    prepended := CONCAT('XY', prepended);
    doubled := CONCAT(doubled, doubled);
    counted := CONCAT('X', LEFT(letters, LEN(counted)), INT_TO_STRING(LEN(counted)));
    cutShort := CONCAT(cutShort, 'XYZ', letters, 'never');
    selfInserted := INSERT(selfInserted, selfInserted, 1);
    tailEdited := INSERT(RIGHT(tailEdited, 3), '-', 1);
    pushedOut := INSERT(pushedOut, 'XYZ', 1);
    Prefix(lent);
    address := ADR(pointed);
    pointed := CONCAT('X', address^);
    united.first := 'abc';
    united.first := CONCAT('X', united.second);
    logger();
    rows[LEN(rows[2])] := CONCAT('longer', '!');
    wide := REPLACE(wide, "XY", 1, 2);
    digit := FIND('0123456789', LEFT(code, 1));
    firstOfTwo := FIND('abcb', MID(code, 1, 2));
    missing := FIND('0123456789', RIGHT(code, 1));
    ofNothing := FIND('0123456789', MID(code, 1, 4));
END_PROGRAM
