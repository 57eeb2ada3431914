/* Which programs run, in which tasks, and what VAR_CONFIG adds to them.
 *
 * A program's variables are static, so a second instance of it is declared and checked as a program of its own. */
#include <strings.h>

#include "frontend/base/buffer.h"
#include "frontend/check/vendors.h"

enum { MAX_TASKS = 32, LOWEST_PRIORITY = 255 };

static void report_unknown_task(Checker *checker, const ExprNode *task)
{
    if (scope_excuses(checker, task->name))
        return;
    report(checker, ERROR_BAD_CONFIGURATION, task->span, "there is no TASK '%s' beside this program", task->name->text);
    NearName near = {.wanted = task->name};
    for (size_t i = wants_hint(checker) ? 0 : checker->configurations.count; i < checker->configurations.count; i++)
        FOR_EACH (child, checker->configurations.items[i].node->children.first)
            if (child->kind == UNIT_TASK)
                near_name_consider(&near, child->name->text);
    hint_near(checker, &near);
}

static Unit *find_program(Checker *checker, const ExprNode *name)
{
    const Symbol *symbol = scope_find_path(checker, name);
    if (symbol && symbol->kind == SYMBOL_UNIT && symbol->unit->kind == UNIT_PROGRAM)
        return symbol->unit;
    report(checker, ERROR_BAD_CONFIGURATION, name->span, "there is no PROGRAM '%s'", spell_node(checker, name));
    NearName near = {.wanted = name->kind == NODE_NAME ? name->name : NULL};
    if (near.wanted && wants_hint(checker))
        scope_consider_all(checker->context.scope, WANT_TYPE, &near);
    hint_near(checker, &near);
    return NULL;
}

static void instantiate(Checker *checker, const Configuration *configuration, const UnitNode *node)
{
    checker->context = (Context){.scope = configuration->scope};
    Unit *program = find_program(checker, node->type->name);
    if (!program)
        return;
    if (checker->instances.count == MAX_PROGRAM_INSTANCES) {
        if (!checker->has_too_many_instances)
            report(checker, ERROR_LIMIT, node->span, "there are more than the limit of %d program instances",
                   MAX_PROGRAM_INSTANCES);
        checker->has_too_many_instances = true;
        return;
    }
    /* A vendor's task list calls programs by their own names, and may call one more than once. */
    const Symbol *earlier = map_get(&checker->instance_scope->table->declarations, node->name->key);
    if (earlier && earlier->unit == program && node->name->key == program->name->key) {
        PUSH(checker->arena, checker->instances,
             (ProgramInstance){.node = node, .configuration = configuration, .program = program});
        return;
    }
    if (program->has_instance) {
        program = declare_unit(checker, program->scope->parent, program->node, NULL);
        program->full_name = node->name->text;
    }
    program->has_instance = true;
    for (size_t i = 0; i < program->variables.count; i++) {
        Variable *variable = program->variables.items[i];
        if ((node->modifiers & MODIFIER_RETAIN) && !variable->node->address &&
            !(variable->modifiers & (MODIFIER_NON_RETAIN | MODIFIER_CONSTANT)))
            variable->modifiers |= MODIFIER_RETAIN;
    }
    scope_declare(checker, checker->instance_scope,
                  (Symbol){.kind = SYMBOL_UNIT, .name = node->name, .span = node->span, .unit = program});
    PUSH(checker->arena, checker->instances,
         (ProgramInstance){.node = node, .configuration = configuration, .program = program});
}

void instantiate_programs(Checker *checker)
{
    Scope *names = scope_new(checker, checker->top, NULL);
    checker->instance_scope = scope_new(checker, names, NULL);
    for (size_t i = 0; i < checker->configurations.count; i++) {
        const Configuration *configuration = &checker->configurations.items[i];
        const UnitNode *node = configuration->node;
        /* A path may begin with the names of the configuration and the resource. */
        if (!scope_find_member(names, node->name, WANT_TYPE))
            scope_declare(
                checker, names,
                (Symbol){
                    .kind = SYMBOL_SCOPE, .name = node->name, .span = node->span, .scope = checker->instance_scope});
        FOR_EACH (child, node->children.first)
            if (child->kind == UNIT_PROGRAM_INSTANCE)
                instantiate(checker, configuration, child);
    }
    checker->instance_scope->inherited = names;
}

/* The instance whose variable a place is part of. A global goes with the first. */
static ProgramInstance *instance_of(Checker *checker, Expr *place)
{
    const Expr *root = expr_root(place);
    for (size_t i = 0; i < checker->instances.count; i++)
        if (root->kind == EXPR_VARIABLE && root->variable->owner == checker->instances.items[i].program)
            return &checker->instances.items[i];
    return NULL;
}

/* A member of one instance cannot lie elsewhere, so its task copies it to and from the address around the program. */
static void mirror(Checker *checker, Expr *place, const ExprNode *address)
{
    Variable *image = variable_hidden(checker, spell_node(checker, address), place->type, STORAGE_LOCATED);
    variable_locate(checker, image, address);
    ProgramInstance *instance = instance_of(checker, place);
    Expr *located = expr_variable(checker, image, address->span);
    add_store(checker, instance ? &instance->before : &checker->before_programs, place, located);
    if (image->area == AREA_INPUT)
        return;
    add_store(checker, instance ? &instance->after : &checker->after_programs, located, place);
    add_store(checker, &checker->configured_values, located, place);
}

static void configure_variable(Checker *checker, const VariableNode *node)
{
    Expr *place = require_place(checker, check_expr(checker, node->path, NULL), USE_READ);
    const Type *type = complete(checker, resolve_type(checker, node->type), node->type->span);
    if (is_error(place))
        return;
    if (!type_equals(type, place->type)) {
        report(checker, ERROR_TYPE_MISMATCH, node->type->span, "this variable is %s, not %s",
               spell(checker, place->type), spell(checker, type));
        return;
    }
    Variable *variable = place->kind == EXPR_VARIABLE || place->kind == EXPR_MEMBER ? place->variable : NULL;
    if (node->initial && !is_error(require_place(checker, place, USE_LEND)))
        add_initializer(checker, &checker->configured_values, place, node->initial, false);
    if (!node->address || node->address->kind != NODE_ADDRESS)
        return;
    const ExprNode *open = variable && variable->node ? variable->node->address : NULL;
    if (!open || open->kind != NODE_ADDRESS || open->address.size != '*' ||
        open->address.area != node->address->address.area || node->address->address.size == '*' ||
        variable->storage == STORAGE_LOCATED)
        report(checker, ERROR_BAD_ADDRESS, node->address->span,
               "VAR_CONFIG completes an address that is declared AT %%I*, %%Q* or %%M*, once and within that area");
    else if (place->kind == EXPR_VARIABLE)
        variable_locate(checker, variable, node->address);
    else
        mirror(checker, place, node->address);
}

void configure_variables(Checker *checker)
{
    checker->context = (Context){.scope = checker->instance_scope};
    for (size_t i = 0; i < checker->configured.count; i++)
        configure_variable(checker, checker->configured.items[i]->node);
}

static uint64_t check_interval(Checker *checker, const ExprNode *node)
{
    if (node->kind == NODE_CLOCK && node->clock.kind == CLOCK_DURATION)
        return node->clock.nanoseconds;
    Expr *interval = check_expr(checker, node, NULL);
    interval =
        coerce(checker, interval->type == TYPE(LTIME) ? interval : coerce(checker, interval, TYPE(TIME)), TYPE(LTIME));
    if (interval->kind != EXPR_CONSTANT)
        report(checker, ERROR_NOT_CONSTANT, node->span, "this must be a constant");
    return interval->kind == EXPR_CONSTANT ? interval->integer : 0;
}

static bool check_watchdog(Checker *checker, const ExprNode *node, uint32_t *milliseconds)
{
    const Expr *limit = check_as(checker, node, TYPE(TIME));
    if (limit->kind != EXPR_CONSTANT)
        report(checker, ERROR_NOT_CONSTANT, node->span, "this must be a constant");
    *milliseconds = limit->kind == EXPR_CONSTANT ? (uint32_t)limit->integer : 0;
    return limit->kind == EXPR_CONSTANT;
}

static void refuse_all_but_reading(void *context, Expr *expr)
{
    bool may_fault = expr->kind == EXPR_DEREFERENCE || expr->kind > EXPR_CONVERT || expr->policy == POLICY_FAULT ||
                     (expr->kind == EXPR_INDEX && expr->right->kind != EXPR_CONSTANT);
    if (may_fault)
        report(context, ERROR_BAD_CONFIGURATION, expr->span,
               "SINGLE takes a BOOL variable, or logic and comparisons on variables");
}

static Unit *check_trigger(Checker *checker, const Task *task, const ExprNode *node)
{
    Expr *level = check_condition(checker, node);
    visit_expression(&(Visitor){.expression = refuse_all_but_reading, .context = checker}, level);
    Unit *trigger = unit_new(checker, arena_format(checker->arena, "%s.level", task->name), node->span);
    trigger->result = variable_hidden(checker, "level", TYPE(BOOL), STORAGE_LOCAL);
    trigger->result->section = SECTION_RESULT;
    Stmts body = {0};
    add_store(checker, &body, expr_variable(checker, trigger->result, node->span), level);
    trigger->body = body.first;
    PUSH(checker->arena, checker->project->units, trigger);
    return trigger;
}

static Task check_task(Checker *checker, const UnitNode *node)
{
    Task task = {.name = node->name->text, .priority = LOWEST_PRIORITY};
    FOR_EACH (setting, node->arguments) {
        if (!is_named_argument(setting) || !setting->right || setting->left->kind != NODE_NAME) {
            report(checker, ERROR_BAD_CONFIGURATION, setting->span, "expected a setting such as INTERVAL := T#10ms");
            continue;
        }
        const Name *name = setting->left->name;
        int64_t priority;
        if (name_is(name, "INTERVAL"))
            task.interval_ns = check_interval(checker, setting->right);
        else if (name_is(name, "PRIORITY"))
            task.priority =
                check_bound(checker, setting->right, 0, LOWEST_PRIORITY, &priority) ? (uint32_t)priority : 0;
        else if (name_is(name, "SINGLE"))
            task.trigger = check_trigger(checker, &task, setting->right);
        else if (name_is(name, "WATCHDOG"))
            task.has_watchdog = check_watchdog(checker, setting->right, &task.watchdog_ms);
        else
            report(checker, ERROR_BAD_CONFIGURATION, setting->span,
                   "expected a value for INTERVAL, PRIORITY, SINGLE or WATCHDOG");
    }
    task.is_event = task.trigger && task.interval_ns == 0;
    task.is_free_running = !task.trigger && task.interval_ns == 0;
    return task;
}

static bool runs_in(const Checker *checker, const ProgramInstance *instance, const Configuration *configuration,
                    const UnitNode *task)
{
    const char *adopting = checker->compilation->adopting_task;
    if (task && adopting && !instance->node)
        return name_is(task->name, adopting);
    const ExprNode *name = instance->node ? instance->node->task : NULL;
    return task ? name && name->name->key == task->name->key && instance->configuration == configuration : !name;
}

static void add_call_if_declared(Checker *checker, Stmts *list, const char *name, Span span)
{
    const Symbol *symbol = scope_find(checker, checker->top, names_get(checker->names, name), WANT_CALLABLE);
    if (symbol)
        add_evaluation(
            checker, list,
            call_routine(checker, (Meaning){.kind = MEANS_UNIT, .unit = symbol->unit}, (NodeVector){0}, span));
}

/* What the dialect and the project's I/O map do around the programs of a task. */
static Stmts frame_scan(Checker *checker, const Task *task, Stmts programs)
{
    Span span = programs.first->span;
    Stmts scan = {0};
    checker->context.is_task = true;
    Expr *name = expr_text(checker, names_get(checker->names, task->name)->key->text, 1, span);
    InputFrame inputs = frame_inputs(checker);
    APPEND(scan, inputs.save.first);
    add_call_if_declared(checker, &scan, "__ReadInputs", span);
    add_prescans(checker, &scan, span);
    Expr *is_enabled = add_hook(checker, &scan, "BeforeScan", &name, 1, span);
    APPEND(scan, inputs.age.first);
    if (checker->names_date)
        add_hook(checker, &scan, "KeepDate", NULL, 0, span);
    if (is_enabled)
        add_if(checker, &scan, is_enabled, programs);
    else
        APPEND(scan, programs.first);
    add_hook(checker, &scan, "AfterScan", &name, 1, span);
    add_call_if_declared(checker, &scan, "__WriteOutputs", span);
    Expr *has_interrupted = inputs.restore.first ? add_hook(checker, &scan, "HasInterrupted", NULL, 0, span) : NULL;
    if (has_interrupted)
        add_if(checker, &scan, has_interrupted, inputs.restore);
    return scan;
}

/* A task's settings and a program's inputs may read the outputs of program instances. Any other name comes first. */
static Scope *connection_scope(Checker *checker, const Configuration *configuration)
{
    Scope *outer = configuration ? configuration->scope : checker->top;
    Scope *scope = scope_new(checker, outer, NULL);
    for (size_t i = 0; i < checker->instances.count; i++) {
        const UnitNode *node = checker->instances.items[i].node;
        if (node && !scope_find(checker, scope, node->name, WANT_ANYTHING))
            scope_declare(checker, scope,
                          (Symbol){.kind = SYMBOL_UNIT,
                                   .name = node->name,
                                   .span = node->span,
                                   .unit = checker->instances.items[i].program});
    }
    return scope;
}

/* `node` is NULL for the task of the programs that name none. */
static void add_task(Checker *checker, const Configuration *configuration, const UnitNode *node)
{
    Project *project = checker->project;
    checker->context = (Context){.scope = connection_scope(checker, configuration)};
    Task task = node ? check_task(checker, node) : (Task){.name = "MainTask", .priority = LOWEST_PRIORITY};
    Stmts body = {0};
    for (size_t i = 0; i < checker->instances.count; i++) {
        ProgramInstance *instance = &checker->instances.items[i];
        if (instance->is_scheduled || !runs_in(checker, instance, configuration, node))
            continue;
        instance->is_scheduled = true;
        Span span = instance->node ? instance->node->span : instance->program->span;
        APPEND(body, instance->before.first);
        add_evaluation(checker, &body,
                       call_routine(checker, (Meaning){.kind = MEANS_UNIT, .unit = instance->program},
                                    node_vector(checker, instance->node ? instance->node->arguments : NULL), span));
        APPEND(body, instance->after.first);
    }
    if (!body.first)
        return;
    Stmts whole = project->tasks.count ? (Stmts){0} : checker->before_programs;
    APPEND(whole, checker->users_dialect->rules || checker->compilation->options.maps_io
                      ? frame_scan(checker, &task, body).first
                      : body.first);
    APPEND(whole, project->tasks.count ? NULL : checker->after_programs.first);
    task.scan = unit_new(checker, arena_format(checker->arena, "%s.scan", task.name), body.first->span);
    task.scan->body = whole.first;
    PUSH(checker->arena, project->units, task.scan);
    PUSH(checker->arena, project->tasks, task);
    if (project->tasks.count == MAX_TASKS + 1)
        report(checker, ERROR_LIMIT, task.scan->span, "there are more than the limit of %d tasks", MAX_TASKS);
}

static bool is_user_program(const Unit *unit)
{
    return unit->kind == UNIT_PROGRAM && !unit->is_shipped;
}

/* With no task, the program that runs is the one that is asked for, or else the one that nothing calls. */
static void choose_program(Checker *checker)
{
    const CompileOptions *options = &checker->compilation->options;
    Unit *chosen = NULL;
    size_t count = 0;
    Buffer names = {.arena = checker->arena};
    for (size_t i = 0; i < checker->declared.count; i++) {
        Unit *unit = checker->declared.items[i];
        if (!is_user_program(unit) || (options->program ? strcasecmp(options->program, unit->full_name) != 0
                                                        : unit->is_called || unit->scope->is_on_demand))
            continue;
        chosen = unit;
        buffer_format(&names, "%s%s", count++ ? ", " : "", unit->full_name);
        /* CoDeSys runs this one where there is no task. */
        if (name_is(unit->name, "PLC_PRG")) {
            count = 1;
            break;
        }
    }
    if (count == 1) {
        PUSH(checker->arena, checker->instances, (ProgramInstance){.program = chosen});
    } else if (chosen && options->needs_program) {
        report(checker, ERROR_NO_PROGRAM, chosen->span, "nothing says which PROGRAM runs: %s", buffer_text(&names));
        HINT("choose one with --program NAME, or give them to a TASK in a CONFIGURATION");
    } else if (options->program) {
        report(checker, ERROR_NO_PROGRAM, (Span){0}, "there is no PROGRAM '%s'", options->program);
    } else if (options->needs_program && checker->compilation->diagnostics.error_count == 0) {
        report(checker, ERROR_NO_PROGRAM, (Span){0}, "there is no PROGRAM to run");
        HINT("'stcc check' and 'stcc emit' take sources without one");
    }
}

static void add_program_root(Checker *checker, Root *parent, const Name *name, const Unit *program, bool is_alias)
{
    Root *root = name ? root_add(checker, parent, name, NULL) : parent;
    root->is_alias = name && is_alias;
    for (size_t i = 0; i < program->variables.count; i++) {
        Variable *variable = program->variables.items[i];
        if (variable->name && variable->storage <= STORAGE_LOCATED && variable->section != SECTION_EXTERNAL &&
            !(variable->node && attribute_find(variable->node->attributes, "HIDDEN")))
            root_add(checker, root, variable->name, variable)->is_alias = !name;
        if (name && variable->previous_level && variable->previous_level->storage == STORAGE_STATIC)
            root_add(checker, root, variable->previous_level->name, variable->previous_level);
    }
}

/* Drops the libraries' variables that nothing uses. False if that leaves nothing. */
static bool prune(Root *root)
{
    size_t kept = 0;
    for (size_t i = 0; i < root->children.count; i++)
        if (prune(root->children.items[i]))
            root->children.items[kept++] = root->children.items[i];
    root->children.count = kept;
    return root->variable ? root->variable->type != NULL : kept > 0;
}

/* The variables of the only program go by their bare names too, and come first as they do in its own code. */
void add_program_roots(Checker *checker)
{
    Root *root = &checker->project->root;
    Root globals = *root;
    *root = (Root){0};
    if (checker->instances.count == 1)
        add_program_root(checker, root, NULL, checker->instances.items[0].program, true);
    for (size_t i = 0; i < globals.children.count; i++)
        PUSH(checker->arena, root->children, globals.children.items[i]);
    for (size_t i = 0; i < checker->instances.count; i++) {
        const ProgramInstance *instance = &checker->instances.items[i];
        if (instance->node)
            add_program_root(checker, root, instance->node->name, instance->program, false);
    }
    for (size_t i = 0; i < checker->declared.count; i++) {
        const Unit *unit = checker->declared.items[i];
        if (is_user_program(unit))
            add_program_root(checker, unit->scope->root, unit->name, unit, unit->has_instance);
        else if (unit->kind == UNIT_FUNCTION || unit->owner)
            add_program_root(checker, root, names_get(checker->names, unit->full_name), unit, false);
    }
    prune(root);
}

static void adopt_programs(Checker *checker)
{
    for (size_t i = 0; i < checker->declared.count; i++) {
        Unit *unit = checker->declared.items[i];
        if (is_user_program(unit) && !unit->has_instance && !unit->is_called)
            PUSH(checker->arena, checker->instances, (ProgramInstance){.program = unit});
    }
}

static Expr *add_number_input(Checker *checker, Unit *unit, const char *name)
{
    Variable *input = variable_hidden(checker, name, TYPE(DINT), STORAGE_LOCAL);
    input->section = SECTION_INPUT;
    input->owner = unit;
    input->parameter = (uint32_t)unit->parameters.count;
    PUSH(checker->arena, unit->parameters, input);
    return expr_variable(checker, input, unit->span);
}

/* The reader of a project declares that name where the project has fault routines or handlers. */
static void add_fault_handler(Checker *checker)
{
    const Name *name = names_get(checker->names, "__HasFaultRoutines");
    const Symbol *mark = scope_find(checker, checker->top, name, WANT_ANYTHING);
    checker->context = (Context){.scope = checker->top, .is_task = true};
    if (!mark || !has_hook(checker, "OnMajorFault"))
        return;
    Unit *handler = checker->project->fault_handler = unit_new(checker, "fault.handler", mark->span);
    handler->result = variable_hidden(checker, "is_cleared", TYPE(BOOL), STORAGE_LOCAL);
    handler->result->section = SECTION_RESULT;
    Expr *kind = add_number_input(checker, handler, "kind");
    Expr *code = add_number_input(checker, handler, "code");
    Stmts body = {0};
    Expr *is_cleared = add_hook(checker, &body, "OnMajorFault", (Expr *[]){kind, code}, 2, mark->span);
    if (is_cleared)
        add_store(checker, &body, expr_variable(checker, handler->result, mark->span), is_cleared);
    handler->body = body.first;
    PUSH(checker->arena, checker->project->units, handler);
    checker->project->uses_vendor_forms = true;
}

void configure_tasks(Checker *checker)
{
    const char *wanted = checker->compilation->options.program;
    if (wanted)
        checker->instances.count = 0;
    if (checker->instances.count == 0)
        choose_program(checker);
    else if (checker->compilation->adopting_task)
        adopt_programs(checker);
    for (size_t i = 0; i < checker->configurations.count; i++)
        FOR_EACH (child, checker->configurations.items[i].node->children.first)
            if (child->kind == UNIT_TASK)
                add_task(checker, &checker->configurations.items[i], child);
    add_task(checker, NULL, NULL);
    add_fault_handler(checker);
    for (size_t i = 0; i < checker->instances.count; i++) {
        const ProgramInstance *instance = &checker->instances.items[i];
        if (!instance->is_scheduled && instance->node && instance->node->task)
            report_unknown_task(checker, instance->node->task);
    }
    Project *project = checker->project;
    project->has_default_task =
        project->tasks.count == 1 && project->tasks.items[0].interval_ns == 0 && !project->tasks.items[0].is_event;
}
