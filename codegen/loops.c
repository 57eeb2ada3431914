/* Loops. Each pass ends with a look at the watchdog, unless the whole loop is sure to be short. */
#include "codegen/generator.h"

/* Statements. They take about a millisecond on the board. */
enum { MOST_UNWATCHED_COST = 100 * 1000 };
enum { LONGEST_UNROLLED_BODY = 4 };

void emit_watch(Generator *generator, unsigned level, const char *construct, Span span)
{
    line(generator, "plc_watch%s(%u, \"%s\", %s);", generator->project->fault_handler ? "_or_recover" : "", level,
         construct, site(generator, span));
}

void emit_leave(Generator *generator, const Stmt *statement)
{
    Loop *loop = generator->function->loop;
    if (statement->kind == STMT_CONTINUE) {
        loop->has_next_label = true;
        line(generator, "goto next%u_;", loop->number);
    } else if (loop->switch_depth > 0) {
        loop->has_exit_label = true;
        line(generator, "goto exit%u_;", loop->number);
    } else {
        line(generator, "break;");
    }
}

void emit_fresh_look(Generator *generator)
{
    if (generator->project->tasks.count > 1)
        line(generator, "plc_see_other_tasks();");
}

/* `passes` is the most that the loop can make, or UINT64_MAX. */
static void emit_body(Generator *generator, const Stmt *statement, const char *construct, uint64_t passes)
{
    Function *function = generator->function;
    uint64_t cost_before = function->cost;
    function->watch_level++;
    emit_statements(generator, statement->body);
    function->watch_level--;
    if (function->loop->has_next_label)
        line(generator, "next%u_:;", function->loop->number);
    uint64_t cost;
    if (__builtin_mul_overflow(function->cost - cost_before + 1, passes, &cost) || cost > MOST_UNWATCHED_COST) {
        emit_watch(generator, function->watch_level, construct, statement->span);
        emit_fresh_look(generator);
    } else {
        function->cost = cost_before + cost;
    }
}

/* A variable that moves by `stride` in each pass, and stays within `span` while the loop goes on. */
typedef struct {
    VariableFacts *variable; /* NULL where there is none */
    Range span;
    int64_t stride;
} Counter;

static void emit_counted_body(Generator *generator, const Stmt *statement, Counter counter, const char *construct)
{
    size_t mark = generator->function->flow_depth;
    Range span = counter.span;
    uint64_t passes = UINT64_MAX;
    if (counter.variable && span.is_known && counter.stride != 0) {
        flow_learn(generator, counter.variable, span, false);
        uint64_t distance = span.least <= span.most ? (uint64_t)span.most - (uint64_t)span.least : 0;
        uint64_t stride = counter.stride < 0 ? 0 - (uint64_t)counter.stride : (uint64_t)counter.stride;
        passes = distance == UINT64_MAX ? distance : distance / stride + 1;
    }
    if (statement->kind == STMT_WHILE)
        flow_assume(generator, statement->value);
    emit_body(generator, statement, construct, passes);
    flow_rewind(generator, mark);
}

/* The constant by which `x := x + 1` and its like move their variable, or 0 for any other statement. */
static int64_t stride_of(const Stmt *statement)
{
    const Expr *value = statement->kind == STMT_ASSIGN ? statement->value : NULL;
    if (value && value->kind == EXPR_CONVERT && value->type->kind != TYPE_BOOL)
        value = value->left;
    if (!value || value->kind != EXPR_BINARY || value->op > OP_SUBTRACT || value->right->kind != EXPR_CONSTANT)
        return 0;
    const Expr *operand = without_widening(value->left);
    Range amount = range_of_constant(value->right);
    if (operand->kind != EXPR_VARIABLE || operand->variable != statement->target->variable || !amount.is_known ||
        amount.least <= 0)
        return 0;
    return value->op == OP_ADD ? amount.least : -amount.least;
}

/* The first statement of a WHILE's body that steps a variable in every pass, and is the only one to change it. */
static const Stmt *find_step(Generator *generator, const Stmt *loop)
{
    const Expr *condition = loop->value;
    while (condition->kind == EXPR_BINARY && (condition->op == OP_AND || condition->op == OP_AND_THEN))
        condition = condition->left;
    const Expr *tested = condition->kind == EXPR_BINARY ? without_widening(condition->left) : NULL;
    if (!tested || !followed_variable(generator, tested) || count_writes(loop, tested->variable) != 1 ||
        has_continue(loop))
        return NULL;
    FOR_EACH (statement, loop->body)
        if (statement->target && statement->target->kind == EXPR_VARIABLE &&
            statement->target->variable == tested->variable)
            return stride_of(statement) ? statement : NULL;
    return NULL;
}

/* It starts within `start`, and the condition bounds it on the other side, early enough that it cannot wrap. */
static Counter while_counter(Generator *generator, const Stmt *loop, const Stmt *step, Range start)
{
    size_t mark = generator->function->flow_depth;
    flow_assume(generator, loop->value);
    Range allowed = flow_range(generator, step->target);
    flow_rewind(generator, mark);
    int64_t stride = stride_of(step);
    Range span = {stride > 0 ? start.least : allowed.least, stride > 0 ? allowed.most : start.most,
                  start.is_known && allowed.is_known};
    span.is_known &= range_fits(range_of_operation(OP_ADD, span, (Range){stride, stride, true}), step->target->type);
    return (Counter){followed_variable(generator, step->target), span, stride};
}

static void emit_while(Generator *generator, const Stmt *statement)
{
    const Stmt *step = find_step(generator, statement);
    Range start = step ? flow_range(generator, step->target) : (Range){0};
    flow_enter_loop(generator, statement);
    Capture before;
    capture_start(generator, &before);
    const char *condition = emit_value(generator, statement->value).text;
    capture_stop(generator, &before);
    if (before.text.size == 0) {
        open_block(generator, "while (%s)", bare(generator, condition));
    } else {
        open_block(generator, "for (;;)");
        capture_emit(generator, &before);
        line(generator, "if (!%s) break;", condition);
    }
    emit_counted_body(generator, statement, step ? while_counter(generator, statement, step, start) : (Counter){0},
                      "WHILE loop");
    close_block(generator);
}

static void emit_repeat(Generator *generator, const Stmt *statement)
{
    flow_enter_loop(generator, statement);
    open_block(generator, "for (;;)");
    emit_counted_body(generator, statement, (Counter){0}, "REPEAT loop");
    generator->function->span = statement->value->span;
    line(generator, "if (%s) break;", bare(generator, emit_value(generator, statement->value).text));
    close_block(generator);
}

static const char *store_counter(Generator *generator, const Stmt *statement, const char *text)
{
    return store(generator, reach(generator, emit_place(generator, statement->target)), (Value){.text = text});
}

/* The next value is worked out in the type of the end, so that a loop up to the counter's last value ends too. */
static void emit_wide_step(Generator *generator, const Stmt *statement, const char *next)
{
    Value step = emit_value(generator, statement->step);
    const char *is_past = hoist(
        generator, "bool",
        TEXT("__builtin_add_overflow(%s, %s, &%s)", emit_value(generator, statement->target).text, step.text, next));
    line(generator, "%s;",
         store_counter(generator, statement, TEXT("(%s)%s", scalar_type(statement->target->type), next)));
    line(generator, "if (%s) break;", is_past);
}

/* The counting is a good part of a loop that only assigns a few things. */
static bool is_worth_unrolling(const Generator *generator, const Stmt *loop, Counter counter)
{
    unsigned size = 0;
    FOR_EACH (statement, loop->body)
        if (statement->kind != STMT_ASSIGN || ++size > LONGEST_UNROLLED_BODY)
            return false;
    return generator->flattens && counter.variable && counter.variable->cache && loop->value->kind == EXPR_CONSTANT &&
           loop->limit->kind == EXPR_CONSTANT;
}

static void emit_for(Generator *generator, const Stmt *statement)
{
    const Type *type = statement->target->type;
    Value start = emit_value(generator, statement->value);
    flow_enter_loop(generator, statement);
    VariableFacts *steady = followed_variable(generator, statement->target);
    if (steady && count_writes(statement, statement->target->variable) > 0)
        steady = NULL;
    Capture before;
    capture_start(generator, &before);
    Value limit = emit_operand(generator, statement->limit, has_effects(generator, statement->step));
    Value step = emit_value(generator, statement->step);
    capture_stop(generator, &before);

    int64_t stride = statement->step->kind == EXPR_CONSTANT && step.range.is_known ? step.range.least : 0;
    bool is_known = start.range.is_known && limit.range.is_known;
    Range span = stride > 0 ? (Range){start.range.least, limit.range.most, is_known}
                            : (Range){limit.range.least, start.range.most, is_known};
    Counter counter = {range_fits(span, type) ? steady : NULL, span, stride};
    if (steady && stride != 0 && before.text.size == 0 &&
        range_fits(range_of_operation(OP_ADD, range_join(span, start.range), step.range), type)) {
        const char *current = emit_value(generator, statement->target).text;
        open_block(generator, "%sfor (%s; %s %s %s; %s)",
                   is_worth_unrolling(generator, statement, counter) ? "PLC_UNROLLED " : "",
                   store_counter(generator, statement, start.text), current, stride > 0 ? "<=" : ">=", limit.text,
                   store_counter(generator, statement, TEXT("%s + %s", current, step.text)));
        emit_counted_body(generator, statement, counter, "FOR loop");
        close_block(generator);
        return;
    }
    line(generator, "%s;", store_counter(generator, statement, start.text));
    const char *next =
        hoist(generator, scalar_type(statement->limit->type), emit_value(generator, statement->target).text);
    open_block(generator, "for (;;)");
    capture_emit(generator, &before);
    if (stride != 0)
        line(generator, "if (%s %s %s) break;", next, stride > 0 ? ">" : "<", limit.text);
    else
        line(generator, "if (%s < 0 ? %s < %s : %s > %s) break;", step.text, next, limit.text, next, limit.text);
    emit_counted_body(generator, statement, counter, "FOR loop");
    emit_wide_step(generator, statement, next);
    close_block(generator);
}

void emit_loop(Generator *generator, Stmt *statement)
{
    Function *function = generator->function;
    Loop loop = {.number = ++function->numbers, .outer = function->loop};
    function->loop = &loop;
    size_t mark = function->flow_depth;
    size_t start = function->out->size;
    unsigned barriers = function->barriers;
    if (statement->kind == STMT_WHILE)
        emit_while(generator, statement);
    else if (statement->kind == STMT_REPEAT)
        emit_repeat(generator, statement);
    else
        emit_for(generator, statement);
    /* An EXIT skips whatever the end of a pass has assigned. */
    flow_rewind(generator, mark);
    function->loop = loop.outer;
    if (loop.has_exit_label)
        line(generator, "exit%u_:;", loop.number);
    settle_stores(generator, statement, start, function->barriers == barriers);
}
