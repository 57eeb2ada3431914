/* The built-in functions that the runtime carries out. */
#include <string.h>

#include "codegen/generator.h"

enum {
    TAKES_BUFFER = 1, /* before its arguments, for the result */
    TAKES_UNIT = 2,   /* after them: the size of a character */
    TAKES_SITE = 4,   /* and may fault */
    IN_DOUBLE = 8,    /* also for a REAL */
};

static const struct {
    const char *function;
    unsigned traits;
} intrinsics[] = {
    [INTRINSIC_SQRT] = {"plc_sqrt_", 0},
    [INTRINSIC_LN] = {"plc_ln", IN_DOUBLE},
    [INTRINSIC_LOG] = {"plc_log", IN_DOUBLE},
    [INTRINSIC_EXP] = {"plc_exp", IN_DOUBLE},
    [INTRINSIC_SIN] = {"plc_sin", IN_DOUBLE},
    [INTRINSIC_COS] = {"plc_cos", IN_DOUBLE},
    [INTRINSIC_TAN] = {"plc_tan", IN_DOUBLE},
    [INTRINSIC_ASIN] = {"plc_asin", IN_DOUBLE},
    [INTRINSIC_ACOS] = {"plc_acos", IN_DOUBLE},
    [INTRINSIC_ATAN] = {"plc_atan", IN_DOUBLE},
    [INTRINSIC_ATAN2] = {"plc_atan2", IN_DOUBLE},
    [INTRINSIC_POWER] = {"plc_power", IN_DOUBLE},
    [INTRINSIC_LENGTH] = {"plc_text_length", TAKES_UNIT},
    [INTRINSIC_FIND] = {"plc_text_find", TAKES_UNIT},
    [INTRINSIC_COMPARE] = {"plc_text_compare", TAKES_UNIT},
    [INTRINSIC_EQUAL] = {"plc_text_equal", 0},
    [INTRINSIC_LEFT] = {"plc_text_left", TAKES_UNIT},
    [INTRINSIC_RIGHT] = {"plc_text_right", TAKES_UNIT},
    [INTRINSIC_MID] = {"plc_text_mid", TAKES_UNIT},
    [INTRINSIC_INSERT] = {"plc_text_insert", TAKES_BUFFER | TAKES_UNIT},
    [INTRINSIC_DELETE] = {"plc_text_delete", TAKES_BUFFER | TAKES_UNIT},
    [INTRINSIC_REPLACE] = {"plc_text_replace", TAKES_BUFFER | TAKES_UNIT},
    [INTRINSIC_WIDEN] = {"plc_text_widen", TAKES_BUFFER},
    [INTRINSIC_NARROW] = {"plc_text_narrow", TAKES_BUFFER},
    [INTRINSIC_FORMAT] = {"plc_format_", TAKES_BUFFER},
    [INTRINSIC_PARSE] = {"plc_parse_", 0},
    [INTRINSIC_ORDER] = {"plc_order", 0},
    [INTRINSIC_MEMORY_COPY] = {"plc_memory_copy", TAKES_SITE},
    [INTRINSIC_MEMORY_SET] = {"plc_memory_set", TAKES_SITE},
    [INTRINSIC_MEMORY_COMPARE] = {"plc_memory_compare", TAKES_SITE},
    [INTRINSIC_TAG] = {"plc_tag", 0},
    [INTRINSIC_WHOLE_PART] = {"__builtin_trunc", IN_DOUBLE},
    [INTRINSIC_FROM_BCD] = {"plc_from_bcd_", 0},
    [INTRINSIC_TO_BCD] = {"plc_to_bcd_", 0},
    [INTRINSIC_COUNTED_VIEW] = {"plc_counted_view", 0},
    [INTRINSIC_COUNTED_STORE] = {"plc_counted_store", 0},
    [INTRINSIC_RAISE] = {"plc_raise", TAKES_SITE},
};

/* The end of the name of a function that comes in one form for each type. */
static const char *type_suffix(const Type *type)
{
    static const char *const clocks[] = {"ltime", "ltod", "ldate", "ldt"};
    return type->kind == TYPE_CLOCK ? clocks[type->clock] + (type->size == 4 || type->form) : scalar_suffix(type);
}

Value emit_intrinsic(Generator *generator, Expr *expr)
{
    const Type *type = expr->type;
    if (expr->op == INTRINSIC_NOW_MS || expr->op == INTRINSIC_NOW_NS)
        return (Value){expr->op == INTRINSIC_NOW_MS ? "plc_scan.now_ms" : "plc_scan.now_ns", range_of_type(type)};
    if (expr->op == INTRINSIC_TAKES_PRESCAN)
        return (Value){hoist(generator, "bool", "plc_takes_prescan()"), {0, 1, true}};
    if (expr->op == INTRINSIC_CONCAT)
        return emit_concatenation(generator, expr);
    const char *lookup = expr->op == INTRINSIC_FIND ? emit_character_lookup(generator, expr) : NULL;
    if (lookup)
        return (Value){lookup, {0, expr->left->type->capacity, true}};

    const char *function = intrinsics[expr->op].function;
    unsigned traits = intrinsics[expr->op].traits;
    if (expr->op <= INTRINSIC_LOG && expr->policy != POLICY_ZERO) {
        static const char *const unguarded[] = {
            [INTRINSIC_SQRT] = "__builtin_sqrt", [INTRINSIC_LN] = "__builtin_log", [INTRINSIC_LOG] = "__builtin_log10"};
        function = unguarded[expr->op];
        traits = IN_DOUBLE;
    }
    const Type *first = expr->left->type;
    bool is_widened = (traits & IN_DOUBLE) && type->size == 4;
    Buffer call = {.arena = generator->scratch};
    buffer_format(&call, "%s%s%s(", is_widened ? "(float)" : "", function,
                  function[strlen(function) - 1] != '_' ? ""
                                                        : type_suffix(expr->op == INTRINSIC_FORMAT ? first : type));
    if (traits & TAKES_BUFFER)
        buffer_format(&call, "%s, ", take_buffer(generator, type->size));
    const Value *argument = emit_operands(generator, expr->left);
    FOR_EACH (operand, expr->left)
        buffer_format(&call, "%s%s", bare(generator, argument++->text), operand->next ? ", " : "");
    if (traits & TAKES_UNIT)
        buffer_format(&call, ", %u", first->character_size);
    if (traits & TAKES_SITE)
        buffer_format(&call, ", %s", site(generator, expr->span));
    buffer_add_char(&call, ')');

    bool counts_characters = expr->op == INTRINSIC_LENGTH || expr->op == INTRINSIC_FIND;
    Range range = counts_characters         ? (Range){0, first->capacity, true}
                  : type->kind == TYPE_BOOL ? (Range){0, 1, true}
                                            : range_of_type(type);
    return (Value){traits & TAKES_SITE ? hoist(generator, scalar_type(type), buffer_text(&call)) : buffer_text(&call),
                   range};
}
