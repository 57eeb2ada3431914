(*CASE
about: calls of neighbouring instances keep the effect of their order, however they depend on each other
source: arithmetic
args: --cycles 2
expect: apart[1] = 2
expect: apart[4] = 8
expect: %QW3 = 80
expect: chained4.total = 5
expect: relayed4.total = 5
expect: overlaid4.total = 5
expect: before = 4
expect: patched4.total = 14
expect: follower4.total = 5
expect: row.last = 16
*)
VAR_GLOBAL
    relay : INT;
    word0 AT %MW0 : INT;
    byte0 AT %MB0 : SINT;
END_VAR

FUNCTION_BLOCK Sum
VAR_INPUT step : INT; END_VAR
VAR_OUTPUT total : INT; END_VAR
    total := total + step;
END_FUNCTION_BLOCK

FUNCTION_BLOCK Follower
VAR_OUTPUT total : INT; END_VAR
    total := total + relay;
END_FUNCTION_BLOCK

FUNCTION_BLOCK Four
VAR_OUTPUT last : INT; END_VAR
VAR a, b, c, d : Sum; END_VAR
    a(step := 2); b(step := 4); c(step := 6); d(step := 8, total => last);
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    apart : ARRAY[1..4] OF INT;
    before : INT;
    apart1, apart2, apart3, apart4 : Sum;
    wired1, wired2, wired3, wired4 : Sum;
    chained1, chained2, chained3, chained4 : Sum;
    relayed1, relayed2, relayed3, relayed4 : Sum;
    overlaid1, overlaid2, overlaid3, overlaid4 : Sum;
    watched1, watched2, watched3, watched4 : Sum;
    patched1, patched2, patched3, patched4 : Sum;
    follower1, follower2, follower3, follower4 : Follower;
    row : Four;
END_VAR
    apart1(step := 1, total => apart[1]);
    apart2(step := 2, total => apart[2]);
    apart3(step := 3, total => apart[3]);
    apart4(step := 4, total => apart[4]);

    wired1(step := WORD_TO_INT(%IW0) + 10); %QW0 := INT_TO_WORD(wired1.total);
    wired2(step := WORD_TO_INT(%IW1) + 20); %QW1 := INT_TO_WORD(wired2.total);
    wired3(step := WORD_TO_INT(%IW2) + 30); %QW2 := INT_TO_WORD(wired3.total);
    wired4(step := WORD_TO_INT(%IW3) + 40); %QW3 := INT_TO_WORD(wired4.total);

    (* Each of these rows has the totals 1, 1, 1, 1 after one scan, and 2, 3, 4, 5 after two. *)
    chained1(step := 1); chained2(step := chained1.total);
    chained3(step := chained2.total); chained4(step := chained3.total);

    relayed1(step := 1, total => relay); relayed2(step := relay, total => relay);
    relayed3(step := relay, total => relay); relayed4(step := relay);

    overlaid1(step := 1, total => word0); overlaid2(step := byte0, total => word0);
    overlaid3(step := byte0, total => word0); overlaid4(step := byte0);

    relay := 1;
    follower1(total => relay); follower2(total => relay); follower3(total => relay); follower4();

    watched1(step := 1); before := watched4.total; watched2(step := 2); watched3(step := 3); watched4(step := 4);

    patched1(step := 1); patched4.step := 7; patched2(step := 2); patched3(step := 3); patched4();

    row();
END_PROGRAM
