/* Elements of arrays, targets of pointers, bits of integers, and direct addresses. */
#include "frontend/check/vendors.h"

static Expr *check_subscript(Checker *checker, const ExprNode *node)
{
    bool is_guarded =
        node->kind == NODE_BINARY && !checker->context.scope->is_shipped && has_hook(checker, "SubscriptOverflow");
    Expr *value =
        is_guarded ? check_guarded(checker, node, NULL, guard_subscript_overflow) : check_expr(checker, node, NULL);
    Expr *index = value->type->kind == TYPE_ENUM ? expr_convert(checker, value, value->type->element) : value;
    if (index->type->kind == TYPE_REAL && HAS_RULE(RANKED_NUMBERS))
        index = expr_convert(checker, index, TYPE(DINT));
    if (!type_is_integer(index->type) && !is_error(index))
        return report(checker, ERROR_BAD_INDEX, node->span, "an index must be an integer, but this is %s",
                      spell_value_type(checker, value));
    return settle(checker, index, NULL);
}

static Expr *index_array(Checker *checker, Expr *array, Expr *index, Span span)
{
    const Type *type = array->type;
    if (index->kind == EXPR_CONSTANT && (!constant_fits(index, TYPE(DINT)) || (int64_t)index->integer < type->lower ||
                                         (int64_t)index->integer > type->upper))
        return report(checker, ERROR_BAD_INDEX, index->span, "the index %s is outside the bounds %lld..%lld",
                      spell_constant(checker, index), (long long)type->lower, (long long)type->upper);
    if (index->kind != EXPR_CONSTANT && has_hook(checker, "BadIndex"))
        index = guard_index(checker, index, expr_untyped(checker, type->lower, span),
                            expr_untyped(checker, type->upper, span));
    return expr_index(checker, array, index, span);
}

/* An array whose elements are bits, or whose length only the running program knows. */
static Expr *index_run(Checker *checker, Expr *array, const ExprNode *node)
{
    Expr *index = check_subscript(checker, node->right);
    const Type *type = array->type;
    if (node->right->next)
        return report(checker, ERROR_BAD_INDEX, node->right->next->span,
                      "this is one index more than the array has dimensions");
    if (type->form == FORM_PACKED && index->kind == EXPR_CONSTANT &&
        is_error(index_array(checker, array, index, node->span)))
        return expr_error(checker);
    Expr *lower = type->open_dimensions ? expr_member(checker, array, type->members.items[1], node->span)
                                        : expr_untyped(checker, type->lower, node->span);
    Type *wide = index->type->size == 8 ? TYPE(LINT) : TYPE(DINT);
    Expr *position = expr_binary(checker, OP_SUBTRACT, expr_convert(checker, index, wide),
                                 expr_convert(checker, lower, wide), index->span);
    return run_element(checker, run_of(checker, array), position, node->span);
}

static Expr *address_arithmetic(Checker *checker, Operator op, Expr *left, Expr *right)
{
    return expr_binary(checker, op, expr_convert(checker, left, TYPE(UDINT)), expr_convert(checker, right, TYPE(UDINT)),
                       right->span);
}

/* Element number `index` from `address` on. */
static Expr *element_at(Checker *checker, Expr *address, Expr *index, Type *element, Span span)
{
    element = complete(checker, element, span);
    Expr *offset = address_arithmetic(checker, OP_MULTIPLY, index, expr_untyped(checker, element->size, span));
    return expr_dereference(checker, address_arithmetic(checker, OP_ADD, address, offset), element, span);
}

static Expr *index_open_array(Checker *checker, Expr *descriptor, const ExprNode *node)
{
    Variable **members = descriptor->type->members.items;
    Expr *position = NULL;
    uint32_t dimension = 0;
    const ExprNode *subscript = node->right;
    for (; subscript && dimension < descriptor->type->open_dimensions; subscript = subscript->next, dimension++) {
        Expr *lower = expr_member(checker, descriptor, members[1 + 2 * dimension], node->span);
        Expr *upper = expr_member(checker, descriptor, members[2 + 2 * dimension], node->span);
        Expr *index = expr_bounded(checker, check_subscript(checker, subscript), lower, upper, true);
        Expr *step = address_arithmetic(checker, OP_SUBTRACT, index, lower);
        if (position) {
            Expr *length = address_arithmetic(checker, OP_ADD, address_arithmetic(checker, OP_SUBTRACT, upper, lower),
                                              expr_untyped(checker, 1, node->span));
            step =
                address_arithmetic(checker, OP_ADD, address_arithmetic(checker, OP_MULTIPLY, position, length), step);
        }
        position = step;
    }
    if (!position || subscript || dimension < descriptor->type->open_dimensions)
        return report(checker, ERROR_BAD_INDEX, node->span, "this array takes %u indexes",
                      descriptor->type->open_dimensions);
    Expr *element = element_at(checker, expr_member(checker, descriptor, members[0], node->span), position,
                               descriptor->type->element, node->span);
    element->is_read_only = descriptor->kind == EXPR_VARIABLE && (descriptor->variable->modifiers & MODIFIER_CONSTANT);
    return element;
}

/* On the controller the characters of a string count from 0, and the terminator is one of them. */
static Expr *characters_of(Checker *checker, Expr *text)
{
    uint32_t size = text->type->character_size;
    Type *characters = DIALECT->strings_hold_chars && !checker->context.scope->is_shipped && text->type->capacity > 0
                           ? type_array(checker, size == 1 ? TYPE(CHAR) : TYPE(WCHAR), 1, text->type->capacity)
                           : type_array(checker, type_integer(checker, TYPE_BITS, size), 0, text->type->capacity);
    return expr_overlay(checker, text, complete(checker, characters, text->span), 0);
}

Expr *check_index(Checker *checker, const ExprNode *node)
{
    if (node->left->kind == NODE_WORD_ADDRESS && !is_address_table(node->left))
        return check_word_address(checker, node->left, node->right);
    Expr *whole = check_expr(checker, node->left, NULL);
    if (whole->type->form == FORM_PACKED || (whole->type->open_dimensions == 1 && DIALECT->rules))
        return index_run(checker, whole, node);
    if (whole->type->open_dimensions)
        return index_open_array(checker, whole, node);
    if (whole->type->kind == TYPE_STRING) {
        whole = require_place(checker, whole, USE_READ);
        whole = is_error(whole) ? whole : characters_of(checker, whole);
    }
    FOR_EACH (subscript, node->right) {
        Expr *index = check_subscript(checker, subscript);
        bool is_first = subscript == node->right;
        if (is_error(whole) || is_error(index)) {
            whole = expr_error(checker);
        } else if (whole->type->kind == TYPE_POINTER && is_first) {
            allow(checker, EXTENSION_POINTER, node->span);
            whole = element_at(checker, whole, index, whole->type->element, node->span);
        } else if (whole->type->kind == TYPE_ARRAY) {
            whole = index_array(checker, whole, index, node->span);
        } else if (is_first) {
            whole = report(checker, ERROR_BAD_INDEX, node->span, "'%s' is %s, not an array",
                           spell_node(checker, node->left), spell_value_type(checker, whole));
        } else {
            whole = report(checker, ERROR_BAD_INDEX, subscript->span,
                           "this is one index more than the array has dimensions");
        }
    }
    return whole;
}

Expr *check_dereference(Checker *checker, Expr *pointer, Span span)
{
    if (is_error(pointer))
        return pointer;
    if (pointer->type->kind != TYPE_POINTER)
        return report(checker, ERROR_BAD_OPERAND, span, "'^' follows a pointer, but this is %s",
                      spell_value_type(checker, pointer));
    if (pointer->kind == EXPR_ADDRESS && pointer->left->kind == EXPR_SELF)
        return pointer->left;
    return expr_dereference(checker, pointer, pointer->type->element, span);
}

Expr *check_part(Checker *checker, Expr *whole, const ExprNode *node)
{
    const ExprNode *selector = node->right;
    if (!type_is_integer(whole->type) && whole->type->kind != TYPE_ENUM)
        return report(checker, ERROR_BAD_OPERAND, node->span, "%s has no bits to pick from",
                      spell_value_type(checker, whole));
    whole = settle(checker, whole, NULL);
    if (selector->kind == NODE_ARRAY)
        return check_chosen_bit(checker, whole, selector->right, node->span);
    int64_t number;
    uint32_t width = 1;
    if (selector->kind == NODE_ADDRESS && !selector->address.area) {
        number = selector->address.numbers[0];
        width = selector->address.size == 'X' ? 1 : 8 * address_size(&selector->address);
    } else if (selector->kind == NODE_NAME &&
               !scope_find(checker, checker->context.scope, selector->name, WANT_ANYTHING)) {
        report_unknown_member(checker, whole->nominal, selector, "member");
        return expr_error(checker);
    } else if (check_bound(checker, selector, 0, INT32_MAX, &number)) {
        allow(checker, EXTENSION_BIT_NUMBER, node->span);
    } else {
        return expr_error(checker);
    }
    if ((number + 1) * width > 8 * (int64_t)whole->nominal->size)
        return report(checker, ERROR_BAD_INDEX, selector->span, "%s has only %u bits, counted from 0",
                      spell(checker, whole->nominal), 8 * whole->nominal->size);
    Type *type = width == 1 ? TYPE(BOOL) : type_integer(checker, TYPE_BITS, width / 8);
    if (whole->kind == EXPR_CONSTANT)
        return expr_integer(checker, type, whole->integer >> (number * width), node->span);
    Expr *part = expr_new(checker, width == 1 ? EXPR_BIT : EXPR_OVERLAY, type, node->span, whole);
    part->integer = (uint64_t)(width == 1 ? number : number * type->size);
    return part;
}

Expr *check_direct_address(Checker *checker, const ExprNode *node)
{
    if (node->address.size == '*')
        return report(checker, ERROR_BAD_ADDRESS, node->span, "an open address belongs in a declaration");
    Type *type =
        node->address.size == 'X' ? TYPE(BOOL) : type_integer(checker, TYPE_BITS, address_size(&node->address));
    Variable *variable = variable_hidden(checker, spell_node(checker, node), type, STORAGE_LOCATED);
    variable_locate(checker, variable, node);
    return expr_variable(checker, variable, node->span);
}
