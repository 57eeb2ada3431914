/* What each unit may write, and who may write each variable. These decide what can be kept in a C local, passed
 * without a copy, or left unchecked. */
#include "codegen/generator.h"

/* A loop this deep in others gives up no later than one at this level. */
enum { HIGHEST_WATCH_LEVEL = 24 };
/* A guess, which decides only which loop the watchdog blames. */
enum { LOOPS_AROUND_A_FAULT = 4 };

typedef struct {
    Generator *generator;
    const Unit *unit;
    UnitFacts *facts;
    bool is_found;
    const Variable *wanted;
    unsigned count;
} Survey;

static void *facts_of(Generator *generator, Map *map, const void *key, size_t size)
{
    void *facts = map_get(map, key);
    if (!facts) {
        facts = arena_allocate(generator->arena, size);
        map_put(generator->arena, map, key, facts);
    }
    return facts;
}

VariableFacts *variable_facts(Generator *generator, const Variable *variable)
{
    return facts_of(generator, &generator->variables, variable, sizeof(VariableFacts));
}

UnitFacts *unit_facts(Generator *generator, const Unit *unit)
{
    return facts_of(generator, &generator->units, unit, sizeof(UnitFacts));
}

/* The place that a step is part of, or NULL where it stands alone. */
static Expr *whole_of(const Expr *step)
{
    bool is_part =
        step->kind == EXPR_MEMBER || step->kind == EXPR_INDEX || step->kind == EXPR_OVERLAY || step->kind == EXPR_BIT;
    return is_part || step->kind == EXPR_SEQUENCE ? step->left : NULL;
}

static const Expr *origin_of(const Expr *place)
{
    while (whole_of(place))
        place = whole_of(place);
    return place;
}

static void expose(Generator *generator, const Expr *place)
{
    for (; place; place = whole_of(place))
        if (place->kind == EXPR_VARIABLE || place->kind == EXPR_MEMBER)
            variable_facts(generator, place->variable)->is_exposed = true;
}

static void mark_overlaid(Generator *generator, const Expr *place)
{
    if (place->kind == EXPR_VARIABLE || place->kind == EXPR_MEMBER)
        variable_facts(generator, place->variable)->is_overlaid = true;
}

static void note_exposure(void *context, Expr *expr)
{
    Generator *generator = ((Survey *)context)->generator;
    if (expr->kind == EXPR_ADDRESS)
        expose(generator, expr->left);
    else if (expr->kind == EXPR_OVERLAY)
        mark_overlaid(generator, expr->left);
    if (expr->kind != EXPR_CALL)
        return;
    const Call *call = expr->call;
    if (call->instance && !call->dispatch)
        expose(generator, call->instance);
    FOR_EACH (argument, call->arguments) {
        if (argument->parameter->section == SECTION_OUTPUT)
            mark_overlaid(generator, argument->value);
        if (argument->parameter->storage != STORAGE_BORROWED)
            continue;
        /* The constructor of a structure keeps no address, unless it has an instance to construct or uses THIS. */
        if (!call->callee->is_constructor || argument->value->type->holds_blocks ||
            generator->project->has_this_in_structures)
            expose(generator, argument->value);
        generator->lends_through_pointers |= origin_of(argument->value)->kind == EXPR_DEREFERENCE;
    }
}

static void note_writer(void *context, Stmt *statement)
{
    const Survey *survey = context;
    if (statement->kind == STMT_CLEAR || (statement->target && statement->target->kind == EXPR_BIT))
        mark_overlaid(survey->generator, statement->kind == STMT_CLEAR ? statement->target : statement->target->left);
    for (const Expr *step = statement->target; step; step = whole_of(step)) {
        if (step->kind != EXPR_VARIABLE && step->kind != EXPR_MEMBER)
            continue;
        VariableFacts *facts = variable_facts(survey->generator, step->variable);
        if (survey->unit->is_constructor && step->variable->storage != STORAGE_LOCAL)
            continue;
        facts->has_other_writers |= step->kind == EXPR_MEMBER || (facts->writer && facts->writer != survey->unit);
        facts->writer = survey->unit;
    }
}

static void note_store(void *context, Stmt *statement)
{
    const Survey *survey = context;
    survey->facts->jumps |= statement->kind == STMT_JUMP;
    if (!statement->target)
        return;
    const Expr *origin = origin_of(statement->target);
    Storage storage = origin->kind == EXPR_VARIABLE ? origin->variable->storage : STORAGE_STATIC;
    if (storage == STORAGE_LOCAL)
        return;
    survey->facts->writes_outside = true;
    survey->facts->writes_borrowed |= storage == STORAGE_BORROWED;
    survey->facts->writes_indirectly |= origin->kind == EXPR_DEREFERENCE || statement->target->type->holds_blocks;
}

static bool writes_memory(const Expr *expr)
{
    return expr->kind == EXPR_INTRINSIC && (expr->op == INTRINSIC_MEMORY_COPY || expr->op == INTRINSIC_MEMORY_SET);
}

static void note_call(void *context, Expr *expr)
{
    const Survey *survey = context;
    const Call *call = expr->kind == EXPR_CALL ? expr->call : NULL;
    bool is_unknown = writes_memory(expr) || (call && (call->dispatch || call->callee->may_recurse));
    const UnitFacts *callee = call && !is_unknown ? unit_facts(survey->generator, call->callee) : NULL;
    bool fills_local =
        call && call->callee->is_constructor && call->arguments && !call->arguments->value->type->holds_blocks &&
        origin_of(call->arguments->value)->kind == EXPR_VARIABLE &&
        origin_of(call->arguments->value)->variable->storage == STORAGE_LOCAL && call->callee->callees.count == 0;
    bool has_wild_instance =
        callee && callee->writes_outside && call->instance && origin_of(call->instance)->kind == EXPR_DEREFERENCE;
    survey->facts->writes_outside |= is_unknown || (callee && callee->writes_outside && !fills_local);
    survey->facts->writes_indirectly |= is_unknown || has_wild_instance || (callee && callee->writes_indirectly);
    survey->facts->writes_borrowed |= callee && callee->writes_borrowed;
}

static bool reaches_outside(Generator *generator, const Expr *expr)
{
    const Variable *variable = expr->variable;
    switch (expr->kind) {
    case EXPR_VARIABLE:
        return variable->storage == STORAGE_LOCATED ||
               (variable->storage == STORAGE_STATIC && (!(variable->modifiers & MODIFIER_CONSTANT) ||
                                                        variable->section == SECTION_INPUT || variable->is_shared));
    case EXPR_DEREFERENCE:
    case EXPR_OVERLAY: return true; /* a string may be read past its size */
    case EXPR_INTRINSIC: return expr->op > INTRINSIC_NOW_NS && expr->op != INTRINSIC_WHOLE_PART;
    case EXPR_CALL:
        return expr->call->dispatch || expr->call->callee->may_recurse || expr->call->callee->is_external ||
               unit_facts(generator, expr->call->callee)->reaches_outside;
    default: return false;
    }
}

static bool is_real_division(Generator *generator, const Expr *expr)
{
    if (expr->kind == EXPR_CALL)
        return unit_facts(generator, expr->call->callee)->divides_reals;
    return expr->kind == EXPR_BINARY && expr->op == OP_DIVIDE && expr->type->kind == TYPE_REAL;
}

static uint32_t deepest_loop(const Stmt *first)
{
    uint32_t deepest = 0;
    FOR_EACH (statement, first) {
        for (const Stmt *branch = statement; branch; branch = branch->otherwise) {
            uint32_t depth = deepest_loop(branch->body) + (branch->kind >= STMT_FOR && branch->kind <= STMT_REPEAT);
            for (const CaseArm *arm = branch->kind == STMT_CASE ? branch->arms : NULL; arm; arm = arm->next) {
                uint32_t inner = deepest_loop(arm->body);
                depth = inner > depth ? inner : depth;
            }
            bool has_else_block = branch->otherwise && branch->otherwise->next;
            uint32_t other = has_else_block ? deepest_loop(branch->otherwise) : 0;
            depth = other > depth ? other : depth;
            deepest = depth > deepest ? depth : deepest;
            if (has_else_block)
                break;
        }
    }
    return deepest;
}

static void mark_needed(Generator *generator, const Unit *unit)
{
    UnitFacts *facts = unit_facts(generator, unit);
    if (facts->is_needed)
        return;
    facts->is_needed = true;
    for (size_t i = 0; i < unit->callees.count; i++)
        mark_needed(generator, unit->callees.items[i]);
}

static void pass_watch_level(Generator *generator, const Unit *unit)
{
    UnitFacts *facts = unit_facts(generator, unit);
    uint32_t level = facts->watch_level + facts->loop_depth + facts->jumps;
    for (size_t i = 0; i < unit->callees.count && facts->is_needed; i++) {
        UnitFacts *callee = unit_facts(generator, unit->callees.items[i]);
        if (level > callee->watch_level)
            callee->watch_level = level < HIGHEST_WATCH_LEVEL ? level : HIGHEST_WATCH_LEVEL;
    }
}

static void export_unit(Generator *generator, const Unit *unit)
{
    unit_facts(generator, unit)->is_exported = true;
    mark_needed(generator, unit);
}

static void find_needed(Generator *generator)
{
    const Project *project = generator->project;
    mark_needed(generator, project->initialize);
    if (project->fault_handler) {
        mark_needed(generator, project->fault_handler);
        unit_facts(generator, project->fault_handler)->watch_level = LOOPS_AROUND_A_FAULT;
    }
    for (size_t i = 0; i < project->tasks.count; i++) {
        mark_needed(generator, project->tasks.items[i].scan);
        if (project->tasks.items[i].trigger)
            mark_needed(generator, project->tasks.items[i].trigger);
    }
    /* Coverage must show the units that never run, too. */
    bool exports_all = generator->is_library || generator->options->counts_coverage;
    for (size_t i = 0; i < project->units.count; i++) {
        const Unit *unit = project->units.items[i];
        if ((exports_all && !unit->is_shipped && !unit->is_external) || is_exported_function(generator, unit))
            export_unit(generator, unit);
        for (size_t k = 0; is_exported_function(generator, unit) && k < unit->parameters.count; k++)
            if (unit->parameters.items[k]->default_writer)
                export_unit(generator, unit->parameters.items[k]->default_writer);
    }
}

static void survey_statement(void *survey, Stmt *statement)
{
    note_writer(survey, statement);
    note_store(survey, statement);
}

static void survey_expression(void *context, Expr *expr)
{
    Survey *survey = context;
    survey->facts->reaches_outside |= reaches_outside(survey->generator, expr);
    survey->facts->divides_reals |= is_real_division(survey->generator, expr);
    note_exposure(survey, expr);
    note_call(survey, expr);
}

/* One walk does it all, since the tree of a large project is in no cache. Callees come first. */
void gather_facts(Generator *generator)
{
    const Project *project = generator->project;
    find_needed(generator);
    for (size_t i = 0; i < project->units.count; i++) {
        const Unit *unit = project->units.items[i];
        Survey survey = {.generator = generator, .unit = unit, .facts = unit_facts(generator, unit)};
        /* A library's function in C writes only what it is given; other C may write anything. */
        survey.facts->writes_outside |= unit->is_external;
        survey.facts->writes_indirectly |= unit->is_external && (!unit->is_shipped || unit->self);
        if (survey.facts->is_needed) {
            visit_statements(&(Visitor){survey_statement, survey_expression, &survey}, unit->body);
            survey.facts->loop_depth = deepest_loop(unit->body);
        }
    }
    for (size_t i = project->units.count; i-- > 0;) {
        UnitFacts *facts = unit_facts(generator, project->units.items[i]);
        facts->writes_indirectly |= facts->writes_borrowed && generator->lends_through_pointers;
        pass_watch_level(generator, project->units.items[i]);
    }
}

static void find_effect(void *context, Expr *expr)
{
    Survey *survey = context;
    const Call *call = expr->kind == EXPR_CALL ? expr->call : NULL;
    survey->is_found |= writes_memory(expr) || (expr->kind == EXPR_SEQUENCE && expr->statements) ||
                        (call && (call->dispatch || unit_facts(survey->generator, call->callee)->writes_outside));
}

bool has_effects(Generator *generator, Expr *expr)
{
    Survey survey = {.generator = generator};
    visit_expression(&(Visitor){.expression = find_effect, .context = &survey}, expr);
    return survey.is_found;
}

static void find_division(void *context, Expr *expr)
{
    Survey *survey = context;
    survey->is_found |= is_real_division(survey->generator, expr);
}

bool divides_reals(Generator *generator, Stmt *first)
{
    Survey survey = {.generator = generator};
    visit_statements(&(Visitor){.expression = find_division, .context = &survey}, first);
    return survey.is_found;
}

/* The variable that a place lies in, unless its bytes may have another name. */
static const Variable *holder_of(const Expr *place)
{
    while (place->kind == EXPR_MEMBER || place->kind == EXPR_INDEX)
        place = place->left;
    const Variable *variable = place->kind == EXPR_VARIABLE ? place->variable : NULL;
    bool has_own_bytes = variable && !variable->is_shared && variable->storage != STORAGE_LOCATED &&
                         variable->storage != STORAGE_BORROWED;
    return has_own_bytes ? variable : NULL;
}

/* The running instance may lie in any static variable. An input shows its argument only in a unit that writes nothing
 * but its own locals. */
bool are_apart(const Expr *one, const Expr *other)
{
    const Variable *a = holder_of(one), *b = holder_of(other);
    return a && b && a != b && (a->storage == b->storage || a->storage == STORAGE_LOCAL || b->storage == STORAGE_LOCAL);
}

static void count_statement(void *context, Stmt *statement)
{
    Survey *survey = context;
    const Expr *origin = statement->target ? origin_of(statement->target) : NULL;
    survey->count += origin && origin->kind == EXPR_VARIABLE && origin->variable == survey->wanted;
    survey->is_found |= statement->kind == STMT_CONTINUE;
}

static Survey survey_loop(const Stmt *loop, const Variable *variable)
{
    Survey survey = {.wanted = variable};
    Visitor visitor = {.statement = count_statement, .context = &survey};
    visit_statements(&visitor, loop->body);
    visit_expression(&visitor, loop->kind == STMT_FOR ? loop->limit : loop->value);
    visit_expression(&visitor, loop->kind == STMT_FOR ? loop->step : NULL);
    return survey;
}

unsigned count_writes(const Stmt *loop, const Variable *variable)
{
    return survey_loop(loop, variable).count;
}

bool has_continue(const Stmt *loop)
{
    return survey_loop(loop, NULL).is_found;
}
