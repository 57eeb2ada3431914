/* Interval arithmetic, which proves checks and wrapping unnecessary.
 *
 * What is read from memory may be anything that its bytes can hold, whatever its type promises. */
#include "codegen/generator.h"

static Range between(int64_t least, int64_t most)
{
    return (Range){least, most, true};
}

Range range_of_type(const Type *type)
{
    if (type->kind == TYPE_BOOL)
        return between(0, UINT8_MAX);
    if (!type_is_scalar(type) || type->kind == TYPE_REAL || type_max(type) > INT64_MAX)
        return (Range){0};
    return between(type_min(type), (int64_t)type_max(type));
}

Range range_of_constant(const Expr *constant)
{
    if (!type_is_scalar(constant->type) || constant->type->kind == TYPE_REAL ||
        (!type_is_signed(constant->type) && constant->integer > INT64_MAX))
        return (Range){0};
    return between((int64_t)constant->integer, (int64_t)constant->integer);
}

bool is_within_bounds(Range range, const Type *array)
{
    return range.is_known && range.least >= array->lower && range.most <= array->upper;
}

bool range_fits(Range range, const Type *type)
{
    return range.is_known && range.least >= type_min(type) &&
           (range.most < 0 || (uint64_t)range.most <= type_max(type));
}

static int64_t lesser(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t greater(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

Range range_join(Range a, Range b)
{
    return (Range){lesser(a.least, b.least), greater(a.most, b.most), a.is_known && b.is_known};
}

static Range at_corner(Operator op, int64_t a, int64_t b)
{
    int64_t result = 0;
    bool overflows = op == OP_ADD        ? __builtin_add_overflow(a, b, &result)
                     : op == OP_SUBTRACT ? __builtin_sub_overflow(a, b, &result)
                     : op == OP_MULTIPLY ? __builtin_mul_overflow(a, b, &result)
                                         : b <= 0;
    if (op == OP_DIVIDE && !overflows)
        result = a / b;
    return (Range){result, result, !overflows};
}

/* The least number of all ones that is no smaller. */
static int64_t filled(int64_t value)
{
    return value ? (int64_t)(UINT64_MAX >> __builtin_clzll((uint64_t)value)) : 0;
}

Range range_of_operation(Operator op, Range left, Range right)
{
    bool is_left_natural = left.is_known && left.least >= 0;
    bool is_right_natural = right.is_known && right.least >= 0;
    if (op == OP_AND && (is_left_natural || is_right_natural))
        return between(0, lesser(is_left_natural ? left.most : INT64_MAX, is_right_natural ? right.most : INT64_MAX));
    if (!left.is_known || !right.is_known)
        return (Range){0};
    switch (op) {
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIVIDE:
        return range_join(range_join(at_corner(op, left.least, right.least), at_corner(op, left.least, right.most)),
                          range_join(at_corner(op, left.most, right.least), at_corner(op, left.most, right.most)));
    case OP_MODULO:
        if (!is_right_natural)
            return (Range){0};
        return between(greater(lesser(left.least, 0), lesser(1 - right.most, 0)),
                       lesser(greater(left.most, 0), greater(right.most - 1, 0)));
    case OP_OR:
    case OP_XOR:
        return is_left_natural && is_right_natural ? between(0, filled(greater(left.most, right.most))) : (Range){0};
    case OP_SHIFT_RIGHT:
        return is_left_natural && is_right_natural ? between(0, left.most >> lesser(right.least, 63)) : (Range){0};
    case OP_MIN: return between(lesser(left.least, right.least), lesser(left.most, right.most));
    case OP_MAX: return between(greater(left.least, right.least), greater(left.most, right.most));
    default: return (Range){0};
    }
}
