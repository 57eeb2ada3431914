/* Ranked numbers: every number converts to every other, and operands rise to the highest rank among them, which is at
 * least DINT's. */
#include "frontend/check/vendors.h"

static bool is_number(const Type *type)
{
    return type_is_integer(type) || type->kind == TYPE_REAL;
}

/* Beside an integer, a literal of up to four characters is the number that they spell, as in 'A' or '$00$01'. */
static Expr *as_spelled_number(Checker *checker, Expr *value, const Type *peer)
{
    uint32_t size = value->type->capacity;
    if (value->kind != EXPR_CONSTANT || value->type->kind != TYPE_STRING || value->type->character_size != 1 ||
        !type_is_integer(peer) || size < 1 || size > 4)
        return value;
    uint64_t number = 0;
    for (uint32_t i = 0; i < size; i++)
        number = number << 8 | (uint8_t)value->text[i];
    Expr *spelled = expr_integer(checker, TYPE(UDINT), number, value->span);
    return expr_convert(checker, spelled,
                        size <= peer->size ? type_integer(checker, peer->kind, peer->size) : TYPE(DINT));
}

Expr *ranked_coerce(Checker *checker, Expr *value, Type *type)
{
    value = as_spelled_number(checker, value, type);
    if (type->kind == TYPE_BOOL && value->kind == EXPR_CONSTANT && type_is_integer(value->type) && value->integer <= 1)
        return expr_convert(checker, value, TYPE(BOOL));
    return is_number(type) && is_number(value->type) && !type->is_subrange ? expr_convert(checker, value, type) : NULL;
}

static unsigned rank_of(const Type *type)
{
    return (type->kind == TYPE_REAL ? 100 : 0) + 2 * type->size + (type->kind != TYPE_SIGNED);
}

static Type *highest(Checker *checker, const Expr *left, const Expr *right)
{
    Type *type = TYPE(DINT);
    if (rank_of(left->type) > rank_of(type))
        type = left->type;
    return type_plain(checker, rank_of(right->type) > rank_of(type) ? right->type : type);
}

static Expr *zero_filled(Checker *checker, Expr *value, Type *type)
{
    return expr_convert(checker, expr_convert(checker, value, type_integer(checker, TYPE_UNSIGNED, value->type->size)),
                        type);
}

/* A real literal keeps its digits beside an LREAL. */
static Expr *settle_beside(Checker *checker, Expr *value, const Type *peer)
{
    if (value->type->kind == TYPE_REAL)
        return settle(checker, value, peer == TYPE(LREAL) ? TYPE(LREAL) : TYPE(REAL));
    return settle(checker, value, peer->size == 8 && type_is_integer(peer) ? TYPE(LINT) : TYPE(DINT));
}

/* The destination counts among the operands. For a real one a sum of DINTs is a LINT: exact, which no real could
 * better. */
static Type *with_destination(Checker *checker, Operator op, Type *type, Type *wanted)
{
    if (!wanted || !is_number(wanted) || op > OP_DIVIDE || rank_of(wanted) <= rank_of(type))
        return type;
    if (wanted->kind != TYPE_REAL)
        return wanted->size == 8 ? type_plain(checker, wanted) : type;
    bool is_sum = op == OP_ADD || op == OP_SUBTRACT;
    return is_sum && rank_of(type) <= rank_of(TYPE(LINT)) ? TYPE(LINT) : type_plain(checker, wanted);
}

Expr *ranked_binary(Checker *checker, Operator op, Expr *left, Expr *right, Type *wanted, Span span)
{
    left = as_spelled_number(checker, left, right->type);
    right = as_spelled_number(checker, right, left->type);
    /* An LREAL holds every power that fits a DINT exactly. */
    if (op == OP_POWER && type_is_integer(left->type) && type_is_integer(right->type))
        return check_binary(checker, op, expr_convert(checker, settle(checker, left, TYPE(DINT)), TYPE(LREAL)), right,
                            TYPE(LREAL), span);
    if (!is_number(left->type) || !is_number(right->type) || op == OP_POWER || op > OP_XOR)
        return NULL;
    bool wants_real = wanted && wanted->kind == TYPE_REAL && op <= OP_DIVIDE;
    const Type *context = wants_real ? wanted->canonical : TYPE(DINT);
    left = settle_beside(checker, left, right->is_untyped ? context : right->type);
    right = settle_beside(checker, right, left->type);
    Type *type = highest(checker, left, right);
    if (op >= OP_AND) {
        /* A real takes part by its rounded value. */
        Type *whole = type->kind != TYPE_REAL ? type : type->size == 8 ? TYPE(LINT) : TYPE(DINT);
        left = left->type->kind == TYPE_REAL ? expr_convert(checker, left, whole) : left;
        right = right->type->kind == TYPE_REAL ? expr_convert(checker, right, whole) : right;
        return expr_binary(checker, op, zero_filled(checker, left, whole), zero_filled(checker, right, whole), span);
    }
    type = with_destination(checker, op, type, wanted);
    left = expr_convert(checker, left, type);
    right = expr_convert(checker, right, type);
    if (op == OP_MODULO || (op == OP_DIVIDE && type->kind != TYPE_REAL))
        return guard_division(checker, op, left, right, span);
    Expr *result = expr_binary(checker, op, left, right, span);
    return type->kind == TYPE_REAL && (op == OP_MULTIPLY || op == OP_DIVIDE) ? guard_tiny(checker, result) : result;
}

Expr *ranked_unary(Checker *checker, Operator op, Expr *operand, Span span)
{
    /* The controller has no -0.0. */
    if (operand->type->kind == TYPE_REAL && !operand->is_untyped && op == OP_NEGATE)
        return expr_binary(checker, OP_SUBTRACT, expr_zero(checker, operand->type, span), operand, span);
    if (operand->type->kind == TYPE_REAL && op == OP_NOT)
        operand = expr_convert(checker, operand, TYPE(DINT));
    if (!type_is_integer(operand->type) || operand->is_untyped || op != OP_NOT)
        return NULL;
    return expr_unary(checker, op, zero_filled(checker, operand, highest(checker, operand, operand)), span);
}

static bool is_operation(const ExprNode *node)
{
    return node->kind == NODE_BINARY || node->kind == NODE_UNARY;
}

/* The higher of `real`, which may be NULL, and the real types of the operands. */
static Type *highest_real(Checker *checker, const ExprNode *node, Type *real)
{
    if (is_operation(node)) {
        real = highest_real(checker, node->left, real);
        return node->kind == NODE_BINARY ? highest_real(checker, node->right, real) : real;
    }
    FOR_EACH (argument, node->kind == NODE_CALL ? node->right : NULL)
        real =
            argument->kind == NODE_EMPTY || is_named_argument(argument) ? real : highest_real(checker, argument, real);
    const Expr *operand = check_expr(checker, node, NULL);
    if (operand->type->kind != TYPE_REAL || real == TYPE(LREAL))
        return real;
    return operand->is_untyped ? TYPE(REAL) : type_plain(checker, operand->nominal);
}

static Expr *check_in_real(Checker *checker, const ExprNode *node, Type *real)
{
    if (!is_operation(node))
        return check_expr(checker, node, real);
    Expr *left = check_in_real(checker, node->left, real);
    if (node->kind == NODE_UNARY)
        return check_unary(checker, node->op, left, real, node->span);
    Expr *right = check_in_real(checker, node->right, real);
    if (node->op < OP_EQUAL && is_number(left->type) && is_number(right->type))
        left = expr_convert(checker, left, real);
    return check_binary(checker, node->op, left, right, real, node->span);
}

Expr *check_guarded(Checker *checker, const ExprNode *node, Type *wanted, Expr *(*guard)(Checker *, Expr *, Type *))
{
    if (node->kind != NODE_BINARY || node->op > OP_MODULO)
        return check_expr(checker, node, wanted);
    Expr *left = check_guarded(checker, node->left, wanted, guard);
    Expr *right = check_guarded(checker, node->right, wanted, guard);
    Expr *plain = check_binary(checker, node->op, left, right, wanted, node->span);
    if (plain->type != TYPE(DINT) || node->op > OP_MULTIPLY || !is_number(left->type) || !is_number(right->type))
        return plain;
    return guard(checker, check_binary(checker, node->op, left, right, TYPE(LINT), node->span), TYPE(DINT));
}

Expr *check_formula(Checker *checker, const ExprNode *node, Type *destination, bool reports_overflow)
{
    bool is_real = destination && destination->kind == TYPE_REAL;
    Type *real = highest_real(checker, node, is_real ? type_plain(checker, destination) : NULL);
    if (real)
        return check_in_real(checker, node, real);
    return reports_overflow ? check_guarded(checker, node, destination, guard_overflow)
                            : check_expr(checker, node, destination);
}
