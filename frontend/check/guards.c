/* Run-time errors that are no fault in a dialect. Each test is spelled out here, and the dialect's library says what
 * follows: a flag, a minor fault, or a halt. */
#include <float.h>

#include "frontend/check/vendors.h"

static Expr *apply(Checker *checker, Operator op, Expr *left, Expr *right)
{
    return expr_binary(checker, op, left, expr_convert(checker, right, left->type), left->span);
}

static Expr *kept(Checker *checker, Stmts *list, Expr *value)
{
    Expr *temporary = expr_temporary(checker, value->type, value->span);
    add_store(checker, list, temporary, value);
    return temporary;
}

static Expr *guard_narrowing(Checker *checker, Expr *value, Type *type, const char *hook, bool aborts)
{
    if (is_error(value) || !has_hook(checker, hook) || (value->kind == EXPR_CONSTANT && constant_fits(value, type)))
        return expr_convert(checker, value, type);
    Stmts statements = {0};
    Stmts body = {0};
    Expr *wide = add_snapshot(checker, &statements, value);
    Expr *narrow = expr_convert(checker, wide, type);
    if (aborts)
        add_abort(checker, &body, value->span);
    else
        add_hook(checker, &body, hook, NULL, 0, value->span);
    add_if(checker, &statements, apply(checker, OP_UNEQUAL, wide, narrow), body);
    return expr_sequence(checker, statements, narrow, value->span);
}

Expr *guard_overflow(Checker *checker, Expr *value, Type *type)
{
    return guard_narrowing(checker, value, type, "Overflow", false);
}

Expr *guard_subscript_overflow(Checker *checker, Expr *value, Type *type)
{
    return guard_narrowing(checker, value, type, "SubscriptOverflow", checker->is_in_prescan);
}

Expr *guard_real(Checker *checker, Expr *value, Expr *divisor)
{
    if (value->type != TYPE(REAL) || !has_hook(checker, "RealResult"))
        return value;
    Span span = value->span;
    Stmts statements = {0};
    Stmts invalid = {0};
    Stmts tiny = {0};
    Expr *result = kept(checker, &statements, value);
    Expr *size = expr_unary(checker, OP_ABS, result, span);
    Expr *is_finite = apply(checker, OP_LESS_EQUAL, size, expr_real(checker, TYPE(REAL), FLT_MAX, span));
    add_hook(checker, &invalid, "RealResult",
             (Expr *[]){result, divisor ? divisor : expr_real(checker, TYPE(REAL), 1, span)}, 2, span);
    add_if(checker, &statements, expr_unary(checker, OP_NOT, is_finite, span), invalid);
    add_clearing(checker, &tiny, result);
    add_if(checker, &statements, apply(checker, OP_LESS, size, expr_real(checker, TYPE(REAL), FLT_MIN, span)), tiny);
    return expr_sequence(checker, statements, result, span);
}

Expr *guard_tiny(Checker *checker, Expr *value)
{
    Span span = value->span;
    double least = value->type->size == sizeof(float) ? (double)FLT_MIN : DBL_MIN;
    if (value->kind == EXPR_CONSTANT)
        return value->real > -least && value->real < least ? expr_zero(checker, value->type, span) : value;
    Stmts statements = {0};
    Stmts tiny = {0};
    Expr *result = kept(checker, &statements, value);
    add_clearing(checker, &tiny, result);
    Expr *size = expr_unary(checker, OP_ABS, result, span);
    add_if(checker, &statements, apply(checker, OP_LESS, size, expr_real(checker, value->type, least, span)), tiny);
    return expr_sequence(checker, statements, result, span);
}

static Expr *divide(Checker *checker, Operator op, Expr *left, Expr *right, Span span)
{
    if (left->type->kind != TYPE_REAL)
        return expr_binary(checker, op, left, right, span);
    Expr *whole = expr_intrinsic(checker, INTRINSIC_WHOLE_PART, left->type, span,
                                 (Expr *[]){apply(checker, OP_DIVIDE, left, right)}, 1);
    return apply(checker, OP_SUBTRACT, left, apply(checker, OP_MULTIPLY, whole, right));
}

Expr *guard_division(Checker *checker, Operator op, Expr *left, Expr *right, Span span)
{
    Expr *zero = expr_zero(checker, left->type, span);
    if (right->kind == EXPR_CONSTANT && right->type->kind != TYPE_REAL && right->integer != 0)
        return divide(checker, op, left, right, span);
    Stmts statements = {0};
    Stmts by_zero = {0};
    Stmts otherwise = {0};
    left = kept(checker, &statements, left);
    right = kept(checker, &statements, right);
    Expr *result = expr_temporary(checker, left->type, span);
    Policy policy = op == OP_DIVIDE ? DIALECT->division_by_zero : DIALECT->modulo_by_zero;
    add_store(checker, &by_zero, result, policy == POLICY_DIVIDEND ? left : zero);
    add_hook(checker, &by_zero, "DivisionByZero", NULL, 0, span);
    add_store(checker, &otherwise, result, divide(checker, op, left, right, span));
    add_if(checker, &statements, apply(checker, OP_EQUAL, right, zero), by_zero)->otherwise = otherwise.first;
    return expr_sequence(checker, statements, result, span);
}

Expr *guard_index(Checker *checker, Expr *index, Expr *lower, Expr *upper)
{
    if (is_error(index))
        return index;
    if (!has_hook(checker, "BadIndex"))
        return expr_bounded(checker, index, lower, upper, true);
    Span span = index->span;
    Stmts statements = {0};
    Stmts body = {0};
    Expr *chosen = kept(
        checker, &statements,
        expr_convert(checker, index, index->type->size < 4 || index->type == TYPE(DINT) ? TYPE(DINT) : TYPE(LINT)));
    if (checker->is_in_prescan)
        add_abort(checker, &body, span);
    else
        add_hook(checker, &body, "BadIndex", (Expr *[]){chosen, lower, upper}, 3, span);
    add_store(checker, &body, chosen, expr_convert(checker, lower, chosen->type));
    add_if(checker, &statements,
           apply(checker, OP_OR, apply(checker, OP_LESS, chosen, lower), apply(checker, OP_GREATER, chosen, upper)),
           body);
    return expr_sequence(checker, statements, chosen, span);
}

Expr *guard_choice(Checker *checker, Expr *chosen, Expr *selector, size_t count)
{
    if (is_error(chosen))
        return chosen;
    Span span = chosen->span;
    Stmts statements = {0};
    Stmts outside = {0};
    Expr *result = kept(checker, &statements, chosen);
    result->nominal = chosen->nominal;
    add_clearing(checker, &outside, result);
    add_hook(checker, &outside, "NoSuchInput", NULL, 0, span);
    Expr *number = expr_convert(checker, selector, TYPE(UDINT));
    add_if(checker, &statements, apply(checker, OP_GREATER_EQUAL, number, expr_untyped(checker, (int64_t)count, span)),
           outside);
    return expr_sequence(checker, statements, result, span);
}

Expr *guard_text(Checker *checker, Expr *text, uint32_t capacity)
{
    if (text->type->capacity <= capacity || !has_hook(checker, "StringCut"))
        return text;
    Stmts statements = {0};
    Stmts body = {0};
    Expr *whole = add_snapshot(checker, &statements, text);
    Expr *length = expr_intrinsic(checker, INTRINSIC_LENGTH, TYPE(DINT), text->span, &whole, 1);
    add_hook(checker, &body, "StringCut", NULL, 0, text->span);
    add_if(checker, &statements, apply(checker, OP_GREATER, length, expr_untyped(checker, capacity, text->span)), body);
    return expr_sequence(checker, statements, whole, text->span);
}

void add_abort(Checker *checker, Stmts *list, Span span)
{
    if (!checker->statement_end)
        return;
    if (!*checker->statement_end) {
        *checker->statement_end = NEW(checker->arena, Label);
        **checker->statement_end = (Label){.name = names_get(checker->names, "aborted"), .is_used = true};
    }
    add_statement(checker, list, STMT_JUMP, span, NULL)->label = *checker->statement_end;
}

void check_abortable(Checker *checker, Stmts *list, const StmtNode *node)
{
    if (checker->context.expansion) {
        check_statement(checker, list, node);
        return;
    }
    Label *end = NULL;
    const Stmt *before = list->last;
    Label **outer = checker->statement_end;
    checker->statement_end = &end;
    check_statement(checker, list, node);
    checker->statement_end = outer;
    Stmt *first = before ? before->next : list->first;
    if (first)
        first->is_first = true;
    if (end)
        add_statement(checker, list, STMT_LABEL, (Span){0}, NULL)->label = end;
}
