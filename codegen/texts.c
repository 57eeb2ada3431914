/* String operations that get more than a call of the runtime: those that write straight into their variable, chains of
 * CONCAT, and looking a character up in a literal. */
#include <string.h>

#include "codegen/generator.h"

typedef VECTOR(Expr *) Pieces;

static bool is_intrinsic(const Expr *expr, Intrinsic op)
{
    return expr->kind == EXPR_INTRINSIC && expr->op == op;
}

static bool is_part_of_text(const Expr *expr)
{
    return is_intrinsic(expr, INTRINSIC_LEFT) || is_intrinsic(expr, INTRINSIC_RIGHT) ||
           is_intrinsic(expr, INTRINSIC_MID);
}

static bool is_edit(const Expr *expr)
{
    return is_intrinsic(expr, INTRINSIC_INSERT) || is_intrinsic(expr, INTRINSIC_DELETE) ||
           is_intrinsic(expr, INTRINSIC_REPLACE);
}

static void gather_pieces(Generator *generator, Expr *expr, Pieces *pieces)
{
    if (!is_intrinsic(expr, INTRINSIC_CONCAT)) {
        PUSH(generator->scratch, *pieces, expr);
        return;
    }
    gather_pieces(generator, expr->left, pieces);
    gather_pieces(generator, expr->left->next, pieces);
}

/* All the pieces of nested CONCATs go into one buffer, each as soon as it is evaluated. */
Value emit_concatenation(Generator *generator, Expr *expr)
{
    Pieces pieces = {0};
    gather_pieces(generator, expr, &pieces);
    const char *buffer = take_buffer(generator, expr->type->size);
    const char *text = emit_operand(generator, pieces.items[0], has_effects(generator, pieces.items[1])).text;
    for (size_t i = 1; i < pieces.count; i++) {
        bool effects_follow = i + 1 < pieces.count && has_effects(generator, pieces.items[i + 1]);
        const char *piece = emit_value(generator, pieces.items[i]).text;
        text = TEXT("plc_text_concat(%s, %s, %s, %u)", buffer, text, piece, expr->type->character_size);
        if (effects_follow)
            text =
                TEXT("plc_text_store(%s, %u, %s, %u)", buffer, expr->type->capacity, text, expr->type->character_size);
        if (i + 1 < pieces.count)
            text = hoist(generator, "plc_text", text);
    }
    return (Value){.text = text};
}

/* Whether the view that a string expression gives may show bytes of the place. */
static bool may_show(const Expr *text, const Expr *place)
{
    while (is_part_of_text(text) || is_edit(text))
        text = text->left;
    if (text->kind == EXPR_CONSTANT || is_intrinsic(text, INTRINSIC_FORMAT) || is_intrinsic(text, INTRINSIC_CONCAT))
        return false;
    if (text->kind == EXPR_CALL) /* Only C may give back what it was given. */
        return text->call->dispatch || text->call->callee->is_external;
    return !expr_is_place(text) || !are_apart(text, place);
}

/* Every piece is evaluated before any is stored, since it may fault, or read the variable for a count. */
static const char *join_in(Generator *generator, const char *variable, const Type *type, Pieces pieces)
{
    const char **texts = NEW_ARRAY(generator->scratch, const char *, pieces.count);
    for (size_t i = 0; i < pieces.count; i++) {
        texts[i] = emit_value(generator, pieces.items[i]).text;
        if (pieces.items[i]->kind != EXPR_CONSTANT && strchr(texts[i], '('))
            texts[i] = hoist(generator, "plc_text", texts[i]);
    }
    const char *size =
        hoist(generator, "uint32_t",
              TEXT("plc_text_begin(%s, %u, %s, %u)", variable, type->capacity, texts[0], type->character_size));
    for (size_t i = 1; i < pieces.count; i++)
        line(generator, "%s = plc_text_append(%s, %u, %s, %s, %u);", size, variable, type->capacity, size, texts[i],
             type->character_size);
    return TEXT("plc_text_end(%s, %s, %u)", variable, size, type->character_size);
}

static const char *edit_in(Generator *generator, const char *variable, const Type *type, Expr *edit)
{
    Buffer call = {.arena = generator->scratch};
    buffer_format(&call, "plc_text_%s_in(%s, %u",
                  edit->op == INTRINSIC_INSERT   ? "insert"
                  : edit->op == INTRINSIC_DELETE ? "delete"
                                                 : "replace",
                  variable, type->capacity);
    const Value *argument = emit_operands(generator, edit->left);
    FOR_EACH (operand, edit->left)
        buffer_format(&call, ", %s", bare(generator, argument++->text));
    buffer_format(&call, ", %u)", type->character_size);
    return buffer_text(&call);
}

bool emit_text_in_place(Generator *generator, Place place, const Expr *target, Expr *value)
{
    if (target->type->kind != TYPE_STRING || !(is_edit(value) || is_intrinsic(value, INTRINSIC_CONCAT)) ||
        has_effects(generator, value))
        return false;
    /* The first operand may lie anywhere, as it is moved first. */
    Pieces pieces = {0};
    gather_pieces(generator, value, &pieces);
    for (size_t i = 1; i < pieces.count; i++)
        if (may_show(pieces.items[i], target))
            return false;
    if (is_edit(value) && value->op != INTRINSIC_DELETE && may_show(value->left->next, target))
        return false;

    const char *variable = bare(generator, place_bytes(generator, place));
    /* An index may read the very variable. */
    if (!is_edit(value) && target->kind != EXPR_VARIABLE)
        variable = hoist(generator, "uint8_t *", variable);
    const char *stored = is_edit(value) ? edit_in(generator, variable, target->type, value)
                                        : join_in(generator, variable, target->type, pieces);
    line(generator, "%s;", keep_view(generator, place, stored));
    return true;
}

static bool is_one_character_at_most(const Expr *text)
{
    const Expr *count = is_part_of_text(text) ? text->left->next : NULL;
    return count && count->kind == EXPR_CONSTANT ? count->integer == 1 : expr_is_place(text) && text->type->size == 2;
}

const char *emit_character_lookup(Generator *generator, Expr *find)
{
    const Expr *literal = find->left;
    Expr *wanted = literal->next;
    uint32_t length = literal->type->capacity;
    if (literal->kind != EXPR_CONSTANT || literal->type->character_size != 1 || length == 0 || length > UINT8_MAX ||
        !is_one_character_at_most(wanted))
        return NULL;
    uint8_t positions[UINT8_MAX + 1] = {0}, lowest = UINT8_MAX, highest = 0;
    for (uint32_t position = length; position > 0; position--) {
        uint8_t code = (uint8_t)literal->text[position - 1];
        positions[code] = (uint8_t)position;
        lowest = code < lowest ? code : lowest;
        highest = code > highest ? code : highest;
    }
    return TEXT("plc_text_look_up(PLC_TEXT(%s), %u, %s)",
                c_string(generator->scratch, (const char *)positions + lowest, highest - lowest + 1U), lowest,
                emit_value(generator, wanted).text);
}
