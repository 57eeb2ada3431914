/* Turns calls of neighbouring instances of one block, `pump1(...); pump2(...); ...`, into a loop over them.
 *
 * All their inputs are stored first, then the loop runs, and the other assignments between the calls come last. Nobody
 * can tell: nothing that changes places can fault or depends on what it passes, and there is no other task to look. */
#include "codegen/generator.h"

enum { FEWEST_CALLS = 4 };

typedef VECTOR(Stmt *) Steps;

typedef struct {
    Generator *generator;
    const Variable *first; /* instance */
    uint32_t calls;
    Steps inputs, others;
    Map read_by_others, written_by_others; /* by storage_key */
} Batch;

/* The variables that one expression mentions. */
typedef struct {
    Generator *generator;
    VECTOR(const Variable *) variables;
    bool is_movable;
} Mentions;

/* The same for all variables that may share bytes. */
static const void *storage_key(const Variable *variable)
{
    static const char areas[AREA_COUNT];
    if (variable->host)
        variable = variable->host;
    return variable->storage == STORAGE_LOCATED ? (const void *)&areas[variable->area] : variable;
}

static bool is_sealed(Generator *generator, const Call *call)
{
    const UnitFacts *facts = unit_facts(generator, call->callee);
    return !call->dispatch && facts->definition && !facts->reaches_outside && !facts->may_fault;
}

static bool is_plain_function(Generator *generator, const Call *call)
{
    FOR_EACH (argument, call->arguments)
        if (argument->parameter->section != SECTION_INPUT || argument->parameter->storage != STORAGE_LOCAL)
            return false;
    return !call->instance && is_sealed(generator, call);
}

static bool has_bytes_of_its_own(const Generator *generator, const Variable *variable)
{
    bool may_hold_self =
        generator->function->unit->self && variable->storage != STORAGE_MEMBER && variable->type->holds_blocks;
    return variable->storage != STORAGE_BORROWED && !variable->is_shared && !may_hold_self &&
           !(variable->host && variable->host->type->holds_blocks);
}

/* Whether it can neither fault nor change anything, its operands aside. */
static bool is_movable(Generator *generator, const Expr *expr)
{
    const Expr *right = expr->right;
    switch (expr->kind) {
    case EXPR_CONSTANT:
    case EXPR_MEMBER:
    case EXPR_BIT:
    case EXPR_UNARY:
    case EXPR_CONVERT:
    case EXPR_SELECT: return true;
    case EXPR_VARIABLE: return has_bytes_of_its_own(generator, expr->variable);
    case EXPR_INDEX:
        return right->kind == EXPR_CONSTANT && is_within_bounds(range_of_constant(right), expr->left->type);
    case EXPR_BINARY:
        return (expr->op != OP_DIVIDE && expr->op != OP_MODULO) || expr->type->kind == TYPE_REAL ||
               (right->kind == EXPR_CONSTANT && right->integer != 0);
    case EXPR_CALL: return is_plain_function(generator, expr->call);
    default: return false;
    }
}

static void note_mention(void *context, Expr *expr)
{
    Mentions *mentions = context;
    mentions->is_movable &= is_movable(mentions->generator, expr);
    if (expr->kind == EXPR_VARIABLE)
        PUSH(mentions->generator->scratch, mentions->variables, expr->variable);
}

static Mentions mentions_of(Generator *generator, Expr *expr)
{
    Mentions mentions = {.generator = generator, .is_movable = true};
    visit_expression(&(Visitor){.expression = note_mention, .context = &mentions}, expr);
    return mentions;
}

/* How many instances after the batch's first it lies, or UINT32_MAX. */
static uint32_t place_in(const Batch *batch, const Variable *variable)
{
    const Variable *first = batch->first;
    uint32_t distance = variable->offset - first->offset;
    bool is_in_line = variable->storage == first->storage && variable->type->canonical == first->type->canonical &&
                      (first->storage == STORAGE_MEMBER || variable->area == first->area) &&
                      variable->offset >= first->offset && distance % first->type->size == 0;
    return is_in_line ? distance / first->type->size : UINT32_MAX;
}

static bool is_next(const Batch *batch, const Variable *instance)
{
    return place_in(batch, instance) == batch->calls && !map_get(&batch->read_by_others, instance) &&
           !map_get(&batch->written_by_others, instance);
}

static bool add_assignment(Batch *batch, Stmt *assignment)
{
    Generator *generator = batch->generator;
    Mentions target = mentions_of(generator, assignment->target), value = mentions_of(generator, assignment->value);
    const Expr *root = expr_root(assignment->target);
    if (!target.is_movable || !value.is_movable || root->kind != EXPR_VARIABLE || target.variables.count != 1)
        return false;
    bool is_input = is_next(batch, root->variable);
    for (size_t i = 0; i < value.variables.count; i++)
        is_input &= place_in(batch, value.variables.items[i]) >= batch->calls &&
                    !map_get(&batch->written_by_others, storage_key(value.variables.items[i]));
    if (is_input) {
        PUSH(generator->scratch, batch->inputs, assignment);
        return true;
    }
    PUSH(generator->scratch, batch->others, assignment);
    map_put(generator->scratch, &batch->written_by_others, storage_key(root->variable), batch);
    for (size_t i = 0; i < value.variables.count; i++)
        map_put(generator->scratch, &batch->read_by_others, storage_key(value.variables.items[i]), batch);
    return true;
}

/* The instance, if the statement is a call that a batch may have. */
static const Variable *called_instance(Generator *generator, const Stmt *statement)
{
    const Expr *value = statement->kind == STMT_EVALUATE ? statement->value : NULL;
    const Call *call = value && value->kind == EXPR_CALL ? value->call : NULL;
    if (!call || !call->instance || call->instance->kind != EXPR_VARIABLE || call->arguments)
        return NULL;
    const Variable *instance = call->instance->variable;
    const Type *type = instance->type->canonical;
    bool is_static_or_member = instance->storage == STORAGE_STATIC || instance->storage == STORAGE_MEMBER;
    return is_static_or_member && type->kind == TYPE_BLOCK && call->callee == type->unit && type->size > 0 &&
                   is_sealed(generator, call) && has_bytes_of_its_own(generator, instance)
               ? instance
               : NULL;
}

static bool add_step(Batch *batch, Stmt *step)
{
    if (step->kind == STMT_ASSIGN)
        return add_assignment(batch, step);
    const Variable *instance = called_instance(batch->generator, step);
    if (!instance || !is_next(batch, instance))
        return false;
    batch->calls++;
    return true;
}

/* A quick look, which spares most calls the full one. */
static bool has_calls_in_line(const Batch *batch, const Stmt *first)
{
    uint32_t calls = 0;
    for (const Stmt *step = first; step && calls < FEWEST_CALLS; step = step->next) {
        const Variable *instance = called_instance(batch->generator, step);
        if (step->kind != STMT_ASSIGN && (!instance || place_in(batch, instance) != calls++))
            return false;
    }
    return calls == FEWEST_CALLS;
}

static void emit_steps(Generator *generator, Steps steps, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Stmt alone = *steps.items[i];
        alone.next = NULL;
        emit_statements(generator, &alone);
    }
}

static void emit_pass(Generator *generator, const Variable *first, uint32_t calls, const char *callee)
{
    const char *start = first->storage == STORAGE_STATIC
                            ? TEXT("&plc, offsetof(plc_memory, %s)", variable_name(generator, first))
                            : TEXT("self, %uU", first->offset);
    line(generator, "PLC_CALL_EACH(%s, %s, %s, %u);", callee, record_name(generator, first->type->canonical), start,
         calls);
}

static void emit_calls(Generator *generator, const Variable *first, uint32_t calls)
{
    Unit *block = first->type->canonical->unit;
    if (unit_facts(generator, block)->has_halves) {
        emit_pass(generator, first, calls, half_name(generator, block, 1));
        emit_pass(generator, first, calls, half_name(generator, block, 2));
    } else {
        emit_pass(generator, first, calls, callee_name(generator, block));
    }
    for (uint32_t i = 0; i < calls; i++)
        count_call(generator, &(Call){.callee = block});
}

Stmt *emit_batch(Generator *generator, Stmt *first)
{
    Batch batch = {.generator = generator, .first = called_instance(generator, first)};
    if (!batch.first || generator->project->tasks.count != 1 || generator->options->is_for_debugger ||
        generator->options->counts_coverage || !has_calls_in_line(&batch, first))
        return NULL;
    size_t input_count = 0, other_count = 0; /* up to the last call */
    Stmt *last_call = NULL;
    for (Stmt *step = first; step && add_step(&batch, step); step = step->next) {
        if (step->kind != STMT_ASSIGN) {
            input_count = batch.inputs.count;
            other_count = batch.others.count;
            last_call = step;
        }
    }
    if (batch.calls < FEWEST_CALLS)
        return NULL;
    emit_steps(generator, batch.inputs, input_count);
    emit_calls(generator, batch.first, batch.calls);
    emit_steps(generator, batch.others, other_count);
    return last_call;
}
