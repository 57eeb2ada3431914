/* The signatures and bodies of functions, blocks, programs and methods. */
#include "frontend/check/checker.h"

Unit *unit_new(Checker *checker, const char *name, Span span)
{
    Unit *unit = NEW(checker->arena, Unit);
    *unit = (Unit){.kind = UNIT_FUNCTION, .full_name = name, .span = span, .signature = PROGRESS_DONE};
    return unit;
}

const char *unit_noun(const Unit *unit)
{
    switch (unit->kind) {
    case UNIT_FUNCTION: return "a FUNCTION";
    case UNIT_BLOCK: return "a FUNCTION_BLOCK";
    case UNIT_PROGRAM: return "a PROGRAM";
    case UNIT_INTERFACE: return "an INTERFACE";
    case UNIT_METHOD: return "a METHOD";
    case UNIT_ACTION: return "an ACTION";
    default: return "a PROPERTY";
    }
}

void unit_signature(Checker *checker, Unit *unit)
{
    if (unit->signature != PROGRESS_NONE)
        return;
    unit->signature = PROGRESS_STARTED;
    bool keeps_pins = unit->kind == UNIT_BLOCK || unit->kind == UNIT_PROGRAM;
    for (size_t i = 0; i < unit->variables.count; i++) {
        Variable *variable = unit->variables.items[i];
        bool is_pin = variable->section == SECTION_INPUT || variable->section == SECTION_OUTPUT ||
                      variable->section == SECTION_IN_OUT;
        if (is_pin && (!keeps_pins || variable->section == SECTION_IN_OUT)) {
            variable->parameter = (uint32_t)unit->parameters.count;
            PUSH(checker->arena, unit->parameters, variable);
        }
    }
    /* A block takes only what it borrows; the rest it finds in its instance. */
    size_t kept = 0;
    for (size_t i = 0; i < unit->parameters.count; i++) {
        Variable *parameter = unit->parameters.items[i];
        variable_type(checker, parameter);
        if (keeps_pins && parameter->storage != STORAGE_BORROWED)
            continue;
        parameter->parameter = (uint32_t)kept;
        unit->parameters.items[kept++] = parameter;
    }
    unit->parameters.count = kept;
    if (kept > MAX_PARAMETERS)
        report(checker, ERROR_LIMIT, unit->span, "%s has more than the limit of %d parameters", unit->full_name,
               MAX_PARAMETERS);
    unit->signature = PROGRESS_DONE;
}

void unit_queue(Checker *checker, Unit *unit)
{
    if (unit->is_queued)
        return;
    PUSH(checker->arena, checker->queue, unit);
    unit->is_queued = true;
    /* It is the block that is checked for fitting its base and its interfaces. */
    if (unit->owner && unit->owner->type && !unit->is_shipped)
        unit_queue(checker, unit->owner);
}

static void add_edge_detection(Checker *checker, Stmts *list, Variable *input)
{
    Span span = input->span;
    Expr *level = expr_variable(checker, input, span);
    Expr *before = expr_variable(checker, input->previous_level, span);
    bool is_rising = input->modifiers & MODIFIER_RISING_EDGE;
    Expr *edge = expr_binary(checker, OP_AND, is_rising ? level : before,
                             expr_unary(checker, OP_NOT, is_rising ? before : level, span), span);
    add_store(checker, list, expr_variable(checker, input->stand_in, span), edge);
    add_store(checker, list, before, level);
}

/* The body that is called first does this for the inherited inputs too, and one that SUPER calls does not repeat it. */
static void add_edge_detections(Checker *checker, Stmts *list, const Unit *unit)
{
    Stmts detections = {0};
    Variable **variables = unit->type ? unit->type->members.items : unit->variables.items;
    for (size_t i = 0; i < (unit->type ? unit->type->members.count : unit->variables.count); i++)
        if (variables[i]->previous_level)
            add_edge_detection(checker, &detections, variables[i]);
    if (!detections.first || !unit->heirs.count) {
        APPEND(*list, detections.first);
        return;
    }
    Expr *tag = expr_overlay(checker, expr_new(checker, EXPR_SELF, unit->type, unit->span, NULL), TYPE(UDINT), 0);
    Expr *is_outermost =
        expr_binary(checker, OP_EQUAL, tag, expr_integer(checker, TYPE(UDINT), unit->tag, unit->span), unit->span);
    add_statement(checker, list, STMT_IF, unit->span, is_outermost)->body = detections.first;
}

/* For a tool that calls the function and leaves the parameter out. */
static void add_default_writer(Checker *checker, Variable *parameter)
{
    Variable *target = variable_hidden(checker, "value", parameter->type, STORAGE_BORROWED);
    Stmts body = {0};
    add_lasting_initial(checker, &body, expr_variable(checker, target, parameter->span), parameter);
    if (!body.first || parameter->owner->kind != UNIT_FUNCTION)
        return;
    Unit *writer =
        unit_new(checker, arena_format(checker->arena, "%s.default", parameter->owner->full_name), parameter->span);
    writer->is_constructor = writer->is_shipped = true;
    writer->body = body.first;
    target->section = SECTION_IN_OUT;
    target->owner = parameter->default_writer = writer;
    PUSH(checker->arena, writer->parameters, target);
    PUSH(checker->arena, checker->project->units, writer);
}

static void mark_external(Checker *checker, Unit *unit, const Attribute *attribute)
{
    const char *name = attribute->value;
    unit->is_external = true;
    unit->external_name = name;
    if (unit->node->body.first)
        report(checker, ERROR_BAD_DECLARATION, unit->node->body.first->span,
               "%s is external, so its body belongs in a C file", unit->full_name);
    else if (unit->kind != UNIT_FUNCTION && unit->kind != UNIT_BLOCK && unit->kind != UNIT_METHOD)
        report(checker, ERROR_BAD_DECLARATION, attribute->span, "%s cannot be external", unit_noun(unit));
    else if (name && !unit->is_shipped)
        report(checker, ERROR_BAD_PRAGMA, attribute->span,
               "'external' takes no value: the C function is named in the generated header");
}

static void add_prologue(Checker *checker, Stmts *list, Unit *unit)
{
    for (size_t i = 0; i < unit->variables.count; i++) {
        Variable *variable = unit->variables.items[i];
        complete(checker, variable_type(checker, variable), variable->span);
        bool is_passed = variable->section == SECTION_INPUT || variable->section == SECTION_IN_OUT;
        if (variable == unit->implicit_eno)
            add_store(checker, list, expr_variable(checker, variable, unit->span),
                      expr_integer(checker, TYPE(BOOL), 1, unit->span));
        else if (variable->storage == STORAGE_LOCAL && !is_passed)
            add_initial(checker, list, expr_variable(checker, variable, variable->span), variable);
        else if (is_passed && variable->storage >= STORAGE_LOCAL && unit->kind != UNIT_BLOCK &&
                 (variable->node->initial || !variable->type->holds_blocks))
            add_default_writer(checker, variable);
    }
    if (!unit->owner)
        add_edge_detections(checker, list, unit);
}

static Expr *find_control_pin(Checker *checker, const Unit *unit, const char *name, Section section)
{
    const Symbol *pin = scope_find_member(unit->scope, names_get(checker->names, name), WANT_ANYTHING);
    bool is_found = pin && pin->kind == SYMBOL_VARIABLE && !pin->variable->is_hidden &&
                    pin->variable->section == section && variable_type(checker, pin->variable)->kind == TYPE_BOOL;
    return is_found ? expr_variable(checker, pin->variable, unit->span) : NULL;
}

/* The standard lets a unit declare EN and ENO itself, and they then work as the implicit ones do. */
static Stmts under_declared_en(Checker *checker, const Unit *unit, Stmts written)
{
    bool may_act = DIALECT->declared_en_acts && !unit->is_shipped;
    Expr *en = may_act ? find_control_pin(checker, unit, "EN", SECTION_INPUT) : NULL;
    Expr *eno = en ? find_control_pin(checker, unit, "ENO", SECTION_OUTPUT) : NULL;
    if (!eno)
        return written;
    Stmts guarded = {0};
    add_store(checker, &guarded, eno, en);
    add_if(checker, &guarded, en, written);
    return guarded;
}

static Stmts end_local_instances(Checker *checker, const Unit *unit)
{
    Stmts statements = {0};
    for (size_t i = unit->variables.count; i-- > 0;) {
        Variable *variable = unit->variables.items[i];
        if (variable->storage == STORAGE_LOCAL && variable->type->holds_blocks &&
            (variable->section == SECTION_VAR || variable->section == SECTION_TEMP))
            add_exit(checker, &statements, expr_variable(checker, variable, variable->span));
    }
    return statements;
}

void check_unit(Checker *checker, Unit *unit)
{
    if (unit->is_constructor) {
        unit->body = check_constructor(checker, unit);
        PUSH(checker->arena, checker->project->units, unit);
        return;
    }
    checker->context = (Context){.scope = unit->scope, .unit = unit};
    scope_resolve_usings(checker, unit->scope);
    unit_signature(checker, unit);
    if (unit->self && complete(checker, unit->self, unit->span)->kind == TYPE_ERROR)
        return;
    if (unit->type)
        check_inheritance(checker, unit);
    if (unit->kind == UNIT_BLOCK && !unit->is_shipped)
        check_type_initial(checker, unit->type);
    if (unit->kind == UNIT_METHOD && name_is(unit->name, "FB_INIT"))
        allow(checker, EXTENSION_CONSTRUCTOR, unit->span);

    Stmts body = {0};
    add_prologue(checker, &body, unit);
    bool is_declaration =
        unit->kind == UNIT_INTERFACE || unit->kind == UNIT_PROPERTY ||
        (unit->owner && (unit->owner->kind == UNIT_INTERFACE || (unit->modifiers & MODIFIER_ABSTRACT)));
    if (is_declaration) {
        if (unit->node->body.first && !unit->node->is_damaged)
            report(checker, ERROR_ABSTRACT, unit->node->body.first->span,
                   "%s only declares, so it can have no statements", unit->full_name);
        return;
    }
    const Attribute *external = attribute_find(unit->node->attributes, "EXTERNAL");
    if (external)
        mark_external(checker, unit, external);
    unit->statements =
        span_join(unit->node->body.first ? unit->node->body.first->span : unit->node->end, unit->node->end);
    Stmts written = {0};
    Stmts epilogue = end_local_instances(checker, unit);
    ExprNode exit_label = {.kind = NODE_NAME, .span = unit->node->end, .name = names_get(checker->names, "__exit")};
    checker->context.exit_label = epilogue.first ? &exit_label : NULL;
    check_statements(checker, &written, unit->node->body.first);
    APPEND(body, checker->context.is_unsupported ? NULL : under_declared_en(checker, unit, written).first);
    if (epilogue.first && !checker->context.is_unsupported)
        add_label(checker, &body, &exit_label);
    APPEND(body, epilogue.first);
    checker->context.exit_label = NULL;
    check_labels(checker);
    unit->body = external ? NULL : body.first;
    PUSH(checker->arena, checker->project->units, unit);
}
