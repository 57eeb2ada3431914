/* The string functions: the manual's examples, then every edge against a model that takes one character at a time. */
#include <iconv.h>
#include <stdlib.h>

#include "tests/unit/values.h"

#define assert_bytes(text, literal) assert_true(plc_text_equal(text, PLC_TEXT(literal)))

static uint8_t buffer[512];

/* Bronze100 manual 3.18, with the errata. */
static void gives_the_manuals_results(UNUSED void **state)
{
    plc_text text = PLC_TEXT("BRONZE100");
    assert_text(plc_text_left(text, 3, 1), "BRO");
    assert_text(plc_text_mid(text, 3, 4, 1), "NZE");
    assert_text(plc_text_right(text, 3, 1), "100");
    assert_int_equal(plc_text_length(text, 1), 9);
    assert_text(plc_text_delete(buffer, text, 1, 2, 1), "BONZE100");
    assert_text(plc_text_insert(buffer, text, PLC_TEXT("BRO"), 2, 1), "BRBROONZE100");
    assert_text(plc_text_replace(buffer, text, PLC_TEXT("BRO"), 3, 3, 1), "BRBROE100");
    assert_int_equal(plc_text_find(text, PLC_TEXT("ONZE"), 1), 3);
    assert_text(plc_text_concat(buffer, text, PLC_TEXT("ONZE"), 1), "BRONZE100ONZE");
}

/* The CODESYS Standard library's pages on DELETE, REPLACE and INSERT. */
static void follows_codesys_at_the_edges(UNUSED void **state)
{
    plc_text text = PLC_TEXT("abcde");
    assert_text(plc_text_delete(buffer, text, 3, 0, 1), "cde");
    assert_text(plc_text_replace(buffer, text, PLC_TEXT("X"), 3, 0, 1), "Xcde");
    assert_text(plc_text_insert(buffer, text, PLC_TEXT("X"), 0, 1), "Xabcde");
    assert_text(plc_text_insert(buffer, text, PLC_TEXT("X"), -1, 1), "abcde");
    assert_text(plc_text_insert(buffer, text, PLC_TEXT("X"), 256, 1), "abcde");
}

static void inserts_anywhere_in_a_long_text(UNUSED void **state)
{
    static const uint8_t zeros[300];
    plc_text result = plc_text_insert(buffer, (plc_text){zeros, sizeof zeros}, PLC_TEXT("X"), 280, 1);
    assert_int_equal(plc_text_find(result, PLC_TEXT("X"), 1), 281);
}

/* On the heap with not a byte to spare, so that the sanitizer sees any overrun. */
static uint8_t *exact_block(uint32_t size)
{
    uint8_t *block = malloc(size > 0 ? size : 1);
    assert_non_null(block);
    for (uint32_t index = 0; index < size; index++)
        block[index] = (uint8_t)('a' + index);
    return block;
}

/* Appends the characters at positions `first` to `last`, as far as they exist. */
static void model_append(plc_text *model, plc_text text, int64_t first, int64_t last, uint32_t unit)
{
    for (uint32_t index = 0; index < text.size; index++)
        if (index / unit + 1 >= first && index / unit + 1 <= last)
            buffer[model->size++] = text.at[index];
}

static plc_text model_range(plc_text text, int64_t first, int64_t last, uint32_t unit)
{
    plc_text model = {buffer, 0};
    model_append(&model, text, first, last, unit);
    return model;
}

static plc_text model_replace(plc_text text, plc_text added, int64_t count, int64_t position, uint32_t unit)
{
    if (position < 0)
        return text;
    plc_text model = model_range(text, 1, position - 1, unit);
    model_append(&model, added, 1, INT64_MAX, unit);
    model_append(&model, text, position + (count > 0 ? count : 0), INT64_MAX, unit);
    return model;
}

static void assert_same(plc_text actual, plc_text expected)
{
    assert_int_equal(actual.size, expected.size);
    assert_memory_equal(actual.at, expected.at, expected.size);
}

static void check_against_model(plc_text text, int32_t count, int32_t position, uint32_t unit)
{
    plc_text added = {(const uint8_t *)"WXYZ", 2 * unit};
    plc_text nothing = PLC_TEXT("");
    uint8_t *room = exact_block(text.size + added.size);
    int64_t length = text.size / unit;
    int64_t last = (int64_t)position + count - 1;
    bool inserts = position >= 0 && position <= 255;

    assert_same(plc_text_left(text, count, unit), model_range(text, 1, count, unit));
    assert_same(plc_text_right(text, count, unit), model_range(text, length - count + 1, length, unit));
    assert_same(plc_text_mid(text, count, position, unit),
                position < 1 ? nothing : model_range(text, position, last, unit));
    assert_same(plc_text_mid(text, 1, position, unit), model_range(text, position, position, unit));
    assert_same(plc_text_delete(room + added.size, text, count, position, unit),
                model_replace(text, nothing, count, position, unit));
    assert_same(plc_text_replace(room, text, added, count, position, unit),
                model_replace(text, added, count, position, unit));
    assert_same(plc_text_insert(room, text, added, position, unit),
                inserts ? model_replace(text, added, 0, position + 1, unit) : text);
    free(room);
}

static void takes_any_count_and_position(UNUSED void **state)
{
    static const int32_t edges[] = {INT32_MIN,  INT32_MIN + 1, -2,       -1, 0, 1, 2, 3, 4, 5, 6, 255, 256,
                                    0x40000000, INT32_MAX - 1, INT32_MAX};
    const size_t edge_count = sizeof edges / sizeof *edges;
    for (uint32_t unit = 1; unit <= 2; unit++) {
        for (uint32_t size = 0; size <= 4 * unit; size += unit) {
            uint8_t *bytes = exact_block(size);
            for (size_t pair = 0; pair < edge_count * edge_count; pair++)
                check_against_model((plc_text){bytes, size}, edges[pair / edge_count], edges[pair % edge_count], unit);
            free(bytes);
        }
    }
}

enum { ARENA_BYTES = 40, VARIABLE_AT = 12 };

/* The variable must hold what fits of `expected`, and no byte beyond its terminator may have changed. */
static void assert_stored(const uint8_t *arena, plc_text stored, plc_text expected, uint32_t capacity, uint32_t unit)
{
    assert_ptr_equal(stored.at, arena + VARIABLE_AT);
    assert_same(stored, plc_text_cut(expected, capacity, unit));
    for (uint32_t index = 0; index < ARENA_BYTES; index++)
        if (index < VARIABLE_AT || index >= VARIABLE_AT + stored.size)
            assert_int_equal(arena[index], index - (VARIABLE_AT + stored.size) < unit ? 0 : 'a' + index);
}

static void check_in_place(uint32_t text_at, uint32_t capacity, int32_t count, int32_t position, uint32_t unit)
{
    plc_text added = {(const uint8_t *)"WXYZ", 2 * unit};
    uint8_t *original = exact_block(ARENA_BYTES);
    plc_text before = {original + text_at, 4 * unit};
    for (int operation = 0; operation < 4; operation++) {
        uint8_t *arena = exact_block(ARENA_BYTES), *variable = arena + VARIABLE_AT;
        plc_text text = {arena + text_at, before.size}, stored, expected;
        if (operation == 0) {
            stored = plc_text_replace_in(variable, capacity, text, added, count, position, unit);
            expected = model_replace(before, added, count, position, unit);
        } else if (operation == 1) {
            stored = plc_text_delete_in(variable, capacity, text, count, position, unit);
            expected = model_replace(before, PLC_TEXT(""), count, position, unit);
        } else if (operation == 2) {
            stored = plc_text_insert_in(variable, capacity, text, added, position, unit);
            expected = position < 0 ? before : model_replace(before, added, 0, position + 1, unit);
        } else {
            uint32_t size = plc_text_begin(variable, capacity, text, unit);
            stored = plc_text_end(variable, plc_text_append(variable, capacity, size, added, unit), unit);
            expected = model_replace(before, added, 0, INT32_MAX, unit);
        }
        assert_stored(arena, stored, expected, capacity, unit);
        free(arena);
    }
    free(original);
}

static void edits_a_variable_that_overlaps_its_text_anywhere(UNUSED void **state)
{
    for (uint32_t unit = 1; unit <= 2; unit++)
        for (uint32_t text_at = 0; text_at <= 2 * VARIABLE_AT + 4; text_at++)
            for (uint32_t capacity = 1; capacity <= 7; capacity++)
                for (int32_t pair = 0; pair < 7 * 7; pair++)
                    check_in_place(text_at, capacity, pair / 7 - 1, pair % 7 - 1, unit);
}

static void loads_no_more_than_the_capacity(UNUSED void **state)
{
    const uint8_t *unterminated = (const uint8_t *)"abcdefgh";
    assert_text(plc_text_load(unterminated, 3, 1), "abc");
    assert_text(plc_text_load(unterminated, 3, 2), "abcdef");
    assert_text(plc_text_load((const uint8_t *)"a\0c", 3, 1), "a");
    assert_bytes(plc_text_load((const uint8_t *)"a\0\0b\0\0cc", 4, 2), "a\0\0b");
}

static void stores_cut_and_terminated(UNUSED void **state)
{
    uint8_t variable[] = "########";
    assert_text(plc_text_store(variable, 4, PLC_TEXT("temperature"), 1), "temp");
    assert_memory_equal(variable, "temp\0###", 8);
    assert_text(plc_text_store(variable, 4, plc_text_right(plc_text_load(variable, 4, 1), 3, 1), 1), "emp");
    assert_text(plc_text_store(variable, 2, PLC_TEXT("aAbBcC"), 2), "aAbB");
    assert_memory_equal(variable, "aAbB\0\0##", 8);
}

static void chains_concatenations_in_one_buffer(UNUSED void **state)
{
    plc_text text = plc_text_concat(buffer, PLC_TEXT("ab"), PLC_TEXT("cd"), 1);
    text = plc_text_concat(buffer, text, PLC_TEXT("e"), 1);
    assert_text(plc_text_concat(buffer, plc_text_right(text, 4, 1), PLC_TEXT("f"), 1), "bcdef");
}

static void finds_whole_characters(UNUSED void **state)
{
    assert_int_equal(plc_text_find(PLC_TEXT("abcabc"), PLC_TEXT("c"), 1), 3);
    assert_int_equal(plc_text_find(PLC_TEXT("abc"), PLC_TEXT("C"), 1), 0);
    assert_int_equal(plc_text_find(PLC_TEXT("aaab"), PLC_TEXT("aab"), 1), 2);
    assert_int_equal(plc_text_find(PLC_TEXT("abc"), PLC_TEXT("abcd"), 1), 0);
    assert_int_equal(plc_text_find(PLC_TEXT("abc"), PLC_TEXT(""), 1), 0);
    assert_int_equal(plc_text_find(PLC_TEXT(""), PLC_TEXT(""), 1), 0);
    assert_int_equal(plc_text_find(PLC_TEXT("xabyab"), PLC_TEXT("ab"), 2), 3);
}

static void compares_by_character_code(UNUSED void **state)
{
    assert_true(plc_text_compare(PLC_TEXT("B"), PLC_TEXT("a"), 1) < 0);
    assert_true(plc_text_compare(PLC_TEXT("\xE4"), PLC_TEXT("zz"), 1) > 0);
    assert_true(plc_text_compare(PLC_TEXT("ab"), PLC_TEXT("abc"), 1) < 0);
    assert_true(plc_text_compare(PLC_TEXT("ab"), PLC_TEXT(""), 1) > 0);
    assert_true(plc_text_compare(PLC_TEXT("ab"), PLC_TEXT("ab"), 1) == 0);
    assert_true(plc_text_compare(PLC_TEXT("\xFF\x00"), PLC_TEXT("\x00\x01"), 2) < 0);
    assert_false(plc_text_equal(PLC_TEXT("ab"), PLC_TEXT("abc")));
    assert_false(plc_text_equal(PLC_TEXT("ab"), PLC_TEXT("aB")));
}

/* Empty if iconv has no such character. Good until the next call. */
static plc_text convert(iconv_t converter, const void *bytes, size_t size)
{
    static char converted[8];
    char *from = (char *)bytes;
    char *to = converted;
    size_t room = sizeof converted;
    iconv(converter, &from, &size, &to, &room);
    return (plc_text){(const uint8_t *)converted, (uint32_t)(to - converted)};
}

static void converts_utf8_as_iconv_does(UNUSED void **state)
{
    iconv_t to_utf8 = iconv_open("UTF-8", "WCHAR_T");
    iconv_t to_utf16 = iconv_open("UTF-16LE", "WCHAR_T");
    for (wchar_t code = 1; code <= 0x10FFFF; code += code <= 0x10000 ? 1 : 33) {
        if (code >= 0xD800 && code < 0xE000)
            continue;
        plc_text wide = plc_text_widen(buffer, convert(to_utf8, &code, sizeof code), true);
        assert_same(wide, convert(to_utf16, &code, sizeof code));
        assert_same(plc_text_narrow(buffer + wide.size, wide, true), convert(to_utf8, &code, sizeof code));
    }
    iconv_close(to_utf8);
    iconv_close(to_utf16);
}

static void converts_windows_1252_as_iconv_does(UNUSED void **state)
{
    iconv_t to_utf16 = iconv_open("UTF-16LE", "WINDOWS-1252");
    for (uint8_t byte = 1; byte != 0; byte++) {
        plc_text wide = plc_text_widen(buffer, (plc_text){&byte, 1}, false);
        if (!strchr("\x81\x8D\x8F\x90\x9D", byte))
            assert_same(wide, convert(to_utf16, &byte, 1));
        assert_same(plc_text_narrow(buffer + wide.size, wide, false), (plc_text){&byte, 1});
    }
    iconv_close(to_utf16);
}

static void marks_what_does_not_convert(UNUSED void **state)
{
    assert_bytes(plc_text_widen(buffer, PLC_TEXT("\xE6\xB8z\xE6"), true), "\xFD\xFFz\0\xFD\xFF");
    assert_bytes(plc_text_widen(buffer, PLC_TEXT("\x80"), true), "\xFD\xFF");
    assert_bytes(plc_text_widen(buffer, PLC_TEXT("\xC0\x80"), true), "\xFD\xFF");
    assert_bytes(plc_text_widen(buffer, PLC_TEXT("\xED\xA0\x80"), true), "\xFD\xFF");
    assert_bytes(plc_text_widen(buffer, PLC_TEXT("\xF4\x90\x80\x80"), true), "\xFD\xFF");
    assert_text(plc_text_narrow(buffer, PLC_TEXT("\x00\xD8z\0\x00\xD8"), true), "\xEF\xBF\xBDz\xEF\xBF\xBD");
    assert_text(plc_text_narrow(buffer, PLC_TEXT("\x29\x6E\x80\0"), false), "??");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_manuals_results),
        cmocka_unit_test(follows_codesys_at_the_edges),
        cmocka_unit_test(inserts_anywhere_in_a_long_text),
        cmocka_unit_test(takes_any_count_and_position),
        cmocka_unit_test(loads_no_more_than_the_capacity),
        cmocka_unit_test(stores_cut_and_terminated),
        cmocka_unit_test(chains_concatenations_in_one_buffer),
        cmocka_unit_test(finds_whole_characters),
        cmocka_unit_test(edits_a_variable_that_overlaps_its_text_anywhere),
        cmocka_unit_test(compares_by_character_code),
        cmocka_unit_test(converts_utf8_as_iconv_does),
        cmocka_unit_test(converts_windows_1252_as_iconv_does),
        cmocka_unit_test(marks_what_does_not_convert),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
