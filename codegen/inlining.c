/* Inlines the calls of a small program's scans, for as long as the code still fits the processor's instruction cache.
 * Beyond that, more copies save instructions but cost time, so the remaining calls share one copy. */
#include "codegen/generator.h"

/* In statements. */
enum {
    MOST_FLATTENED = 4000, /* which the C compiler takes about a second for */
    MOST_INLINED = 1000,   /* into one function: some 25 KB of code */
};

typedef struct {
    Generator *generator;
    uint64_t size;
} Tally;

static void count_statement(void *tally, Stmt *statement)
{
    (void)statement;
    ((Tally *)tally)->size++;
}

static void count_callee(void *context, Expr *expr)
{
    Tally *tally = context;
    if (expr->kind == EXPR_CALL)
        tally->size += expr->call->dispatch || expr->call->callee->may_recurse
                           ? MOST_FLATTENED + 1
                           : unit_facts(tally->generator, expr->call->callee)->flat_size;
}

void plan_inlining(Generator *generator)
{
    const Project *project = generator->project;
    if (!generator->options->may_flatten || generator->is_split)
        return;
    for (size_t i = 0; i < project->units.count; i++) {
        UnitFacts *facts = unit_facts(generator, project->units.items[i]);
        Tally tally = {.generator = generator};
        if (facts->is_needed)
            visit_statements(&(Visitor){count_statement, count_callee, &tally}, project->units.items[i]->body);
        facts->flat_size = tally.size <= MOST_FLATTENED ? tally.size : MOST_FLATTENED + 1;
    }
    uint64_t total = 0;
    for (size_t i = 0; i < project->tasks.count; i++)
        total += unit_facts(generator, project->tasks.items[i].scan)->flat_size;
    generator->flattens = total <= MOST_FLATTENED;
}

bool is_flattened(const Generator *generator, const Unit *unit)
{
    for (size_t i = 0; generator->flattens && i < generator->project->tasks.count; i++)
        if (generator->project->tasks.items[i].scan == unit)
            return true;
    return false;
}

static const char *shared_copy(Generator *generator, const Unit *unit)
{
    UnitFacts *facts = unit_facts(generator, unit);
    if (facts->shared_copy)
        return facts->shared_copy;
    facts->shared_copy = arena_format(generator->arena, "%s_shared_", unit_name(generator, unit));
    Buffer arguments = {.arena = generator->scratch};
    const char *signature = signature_of(generator, unit, facts->shared_copy, &arguments);
    buffer_format(&generator->definitions, "__attribute__((noinline, flatten)) static %s\n{\n    %s%s(%s);\n}\n\n",
                  signature, unit->result && !type_is_aggregate(unit->result->type) ? "return " : "",
                  unit_name(generator, unit), arguments.size ? buffer_text(&arguments) + 2 : "");
    return facts->shared_copy;
}

const char *callee_name(Generator *generator, const Unit *callee)
{
    Function *function = generator->function;
    const UnitFacts *facts = unit_facts(generator, callee);
    if (!generator->flattens || callee->is_external || function->unit->is_constructor ||
        function->facts->flat_size > MOST_FLATTENED)
        return unit_name(generator, callee);
    if (!facts->is_inline && function->inlined_size + facts->flat_size > MOST_INLINED)
        return shared_copy(generator, callee);
    function->inlined_size += facts->flat_size;
    return unit_name(generator, callee);
}
