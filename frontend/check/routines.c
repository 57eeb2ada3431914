/* Routines that pass values through JSR, SBR and RET; blocks that are called by their type; and prescan.
 *
 * Prescan is a second body beside each unit. It gathers what instructions do on entering RUN, wherever they stand. */
#include <string.h>

#include "frontend/check/vendors.h"

/* What one RET leaves for the caller. Each has variables of its own, since the types may differ. */
typedef struct {
    const ExprNode *operands;
    VECTOR(Variable *) values;
} Return;

typedef struct Returns {
    Variable *taken; /* the number of the RET that ended the routine, from 1; or 0 */
    VECTOR(Return) all;
} Returns;

static bool is_call_of(const ExprNode *node, const char *name)
{
    return node && node->kind == NODE_CALL && node->left->kind == NODE_NAME && name_is(node->left->name, name);
}

bool asks_for_prescan(const ExprNode *condition)
{
    return is_call_of(condition, "__PRESCAN");
}

static Unit *prescan_of(Checker *checker, Unit *unit)
{
    if (unit->prescan)
        return unit->prescan;
    Unit *prescan = unit->prescan =
        unit_new(checker, arena_format(checker->arena, "%s.prescan", unit->full_name), unit->span);
    prescan->self = unit->self;
    prescan->is_routines_prescan = unit->kind == UNIT_ACTION && !unit->self;
    prescan->is_queued = prescan->is_shipped = true;
    PUSH(checker->arena, checker->project->units, prescan);
    return prescan;
}

typedef struct {
    Stmts statements;
    Label *end, **outer_end;
} Prescan;

/* False where there is nothing to add to: in a prescan, statements are ordinary ones. */
static bool start_prescan(Checker *checker, Prescan *prescan)
{
    if (checker->is_in_prescan || !checker->context.unit || !HAS_RULE(ROUTINES))
        return false;
    *prescan = (Prescan){.outer_end = checker->statement_end};
    checker->statement_end = &prescan->end;
    checker->is_in_prescan = checker->may_repeat_reports = true;
    return true;
}

static void claim(void *span, Stmt *statement)
{
    statement->span = *(Span *)span;
}

static void finish_prescan(Checker *checker, Prescan *prescan)
{
    if (prescan->end)
        add_statement(checker, &prescan->statements, STMT_LABEL, (Span){0}, NULL)->label = prescan->end;
    checker->statement_end = prescan->outer_end;
    checker->is_in_prescan = false;
    /* It runs whether or not its line does, so it counts for none. */
    visit_statements(&(Visitor){.statement = claim, .context = &(Span){0}}, prescan->statements.first);
    Unit *unit = prescan_of(checker, checker->context.unit);
    Stmts body = {unit->body, unit->last_statement};
    APPEND(body, prescan->statements.first);
    unit->body = body.first;
    unit->last_statement = body.last;
}

void check_in_prescan(Checker *checker, const StmtNode *first)
{
    Prescan prescan;
    if (!start_prescan(checker, &prescan))
        return;
    check_statements(checker, &prescan.statements, first);
    finish_prescan(checker, &prescan);
}

void clear_in_prescan(Checker *checker, const ExprNode *target)
{
    Prescan prescan;
    if (!start_prescan(checker, &prescan))
        return;
    add_clearing(checker, &prescan.statements, require_place(checker, check_expr(checker, target, NULL), USE_WRITE));
    finish_prescan(checker, &prescan);
}

static void add_prescan_call(Checker *checker, Stmts *list, Unit *unit, Expr *instance, Span span)
{
    add_evaluation(checker, list,
                   expr_call(checker, (Call){.callee = prescan_of(checker, unit), .instance = instance}, span));
}

void follow_in_prescan(Checker *checker, Meaning action, Span span)
{
    Prescan prescan;
    if (action.unit->is_shipped || (action.value && action.value->kind != EXPR_SELF) ||
        !start_prescan(checker, &prescan))
        return;
    add_prescan_call(checker, &prescan.statements, action.unit, action.value, span);
    finish_prescan(checker, &prescan);
}

void add_prescans(Checker *checker, Stmts *list, Span span)
{
    Stmts calls = {0};
    for (size_t i = 0; i < checker->instances.count; i++)
        if (checker->instances.items[i].program->prescan)
            add_prescan_call(checker, &calls, checker->instances.items[i].program, NULL, span);
    for (size_t i = 0; i < checker->declared.count && HAS_RULE(ROUTINES); i++) {
        Unit *unit = checker->declared.items[i];
        if (unit->prescan && attribute_find(unit->node->attributes, "HANDLER"))
            add_prescan_call(checker, &calls, unit, NULL, span);
    }
    if (calls.first)
        add_if(checker, list, expr_intrinsic(checker, INTRINSIC_TAKES_PRESCAN, TYPE(BOOL), span, NULL, 0), calls);
}

/* Subroutines */

void find_operands(Checker *checker, const StmtNode *first, const char *name, NodeVector *found)
{
    FOR_EACH (statement, first) {
        for (const StmtNode *branch = statement; branch;
             branch = branch->otherwise && branch->otherwise->is_elsif ? branch->otherwise : NULL) {
            if (branch->kind == STATEMENT_EXPRESSION && is_call_of(branch->value, name) && branch->value->right)
                PUSH(checker->arena, *found, branch->value->right);
            find_operands(checker, branch->body, name, found);
            if (branch->otherwise && !branch->otherwise->is_elsif)
                find_operands(checker, branch->otherwise, name, found);
        }
    }
}

static const Returns *returns_of(Checker *checker, Unit *routine)
{
    if (routine->returns)
        return routine->returns;
    Returns *returns = routine->returns = NEW(checker->arena, Returns);
    Context own = checker->context;
    checker->context = (Context){.scope = routine->scope, .unit = routine};
    checker->may_repeat_reports = true;
    returns->taken = variable_hidden(checker, "returned", TYPE(DINT), STORAGE_STATIC);
    NodeVector lists = {0};
    find_operands(checker, routine->node->body.first, "RET", &lists);
    for (size_t i = 0; i < lists.count; i++) {
        Return one = {.operands = lists.items[i]};
        FOR_EACH (operand, one.operands) {
            Type *type = settle(checker, check_expr(checker, operand, NULL), TYPE(DINT))->type;
            PUSH(checker->arena, one.values,
                 variable_hidden(checker, "result", type->is_bit ? TYPE(BOOL) : type, STORAGE_STATIC));
        }
        PUSH(checker->arena, returns->all, one);
    }
    checker->context = own;
    return returns;
}

static Expr *check_return(Checker *checker, NodeVector operands, Span span)
{
    Stmts statements = {0};
    Unit *routine = checker->context.unit;
    if (routine->node && attribute_find(routine->node->attributes, "MAIN_ROUTINE"))
        add_hook(checker, &statements, "BadSubroutineCall", NULL, 0, span);
    const Returns *returns = operands.count ? returns_of(checker, routine) : NULL;
    for (size_t number = 1; returns && number <= returns->all.count; number++) {
        const Return *one = &returns->all.items[number - 1];
        if (one->operands != operands.items[0])
            continue;
        for (size_t i = 0; i < operands.count; i++) {
            Expr *slot = expr_variable(checker, one->values.items[i], span);
            add_store(checker, &statements, slot, check_as(checker, operands.items[i], slot->type));
        }
        add_store(checker, &statements, expr_variable(checker, returns->taken, span),
                  expr_integer(checker, TYPE(DINT), number, span));
    }
    add_statement(checker, &statements, STMT_RETURN, span, NULL);
    return expr_sequence(checker, statements, NULL, span);
}

Unit *subroutine_named(Checker *checker, Scope *scope, const ExprNode *node)
{
    const char *const prefixes[] = {"routine ", ""};
    for (size_t i = 0; i < COUNT_OF(prefixes) && node->kind == NODE_NAME; i++) {
        const Name *name =
            names_get(checker->names, arena_format(checker->arena, "%s%s", prefixes[i], node->name->text));
        const Symbol *symbol = scope_find(checker, scope, name, WANT_CALLABLE);
        if (symbol && symbol->unit->kind == UNIT_ACTION && !symbol->unit->self)
            return symbol->unit;
    }
    return NULL;
}

static Unit *find_subroutine(Checker *checker, const ExprNode *node)
{
    Unit *routine = subroutine_named(checker, checker->context.scope, node);
    if (!routine)
        report(checker, ERROR_UNKNOWN_NAME, node->span, "this program has no routine '%s'", spell_node(checker, node));
    else if (attribute_find(routine->node->attributes, "MAIN_ROUTINE"))
        report(checker, may_nest_too_deep(checker, routine) ? ERROR_RECURSION : WARNING_FROM_LIBRARY, node->span,
               "a controller lets nothing call the main routine");
    return routine;
}

/* The caller does what the routine's SBR stands for. */
static void pass_inputs(Checker *checker, Stmts *list, Unit *routine, NodeVector inputs, Span span)
{
    NodeVector lists = {0};
    find_operands(checker, routine->node->body.first, "SBR", &lists);
    NodeVector targets = node_vector(checker, lists.count ? lists.items[0] : NULL);
    Expr **values = NEW_ARRAY(checker->arena, Expr *, inputs.count);
    for (size_t i = 0; i < inputs.count; i++)
        values[i] = add_snapshot(checker, list, check_expr(checker, inputs.items[i], NULL));
    if (inputs.count < targets.count)
        add_hook(checker, list, "BadSubroutineCall", NULL, 0, span);
    Context own = checker->context;
    checker->context = (Context){.scope = routine->scope, .unit = routine};
    checker->may_repeat_reports = true;
    for (size_t i = 0; i < inputs.count && i < targets.count; i++)
        check_assignment(checker, list, OP_ASSIGN, targets.items[i], node_of(checker, values[i]), false);
    checker->context = own;
}

static Expr *was_taken(Checker *checker, const Returns *returns, Operator op, size_t number, Span span)
{
    return expr_binary(checker, op, expr_variable(checker, returns->taken, span),
                       expr_integer(checker, TYPE(DINT), number, span), span);
}

/* A literal stays one, so that 1 can go to a BOOL. */
static const ExprNode *returned_value(Checker *checker, const ExprNode *operand, Variable *slot, Span span)
{
    return operand->kind == NODE_INTEGER ? operand : node_of(checker, expr_variable(checker, slot, span));
}

static void take_returns(Checker *checker, Stmts *list, const Returns *returns, NodeVector targets, Span span)
{
    Expr *has_too_few = expr_integer(checker, TYPE(BOOL), true, span);
    for (size_t number = 1; number <= returns->all.count; number++) {
        const Return *one = &returns->all.items[number - 1];
        if (one->values.count < targets.count)
            continue;
        Stmts copies = {0};
        const ExprNode *operand = one->operands;
        for (size_t i = 0; i < targets.count; i++, operand = operand->next)
            check_assignment(checker, &copies, OP_ASSIGN, targets.items[i],
                             returned_value(checker, operand, one->values.items[i], targets.items[i]->span), false);
        add_if(checker, list, was_taken(checker, returns, OP_EQUAL, number, span), copies);
        has_too_few =
            expr_binary(checker, OP_AND, has_too_few, was_taken(checker, returns, OP_UNEQUAL, number, span), span);
    }
    Stmts fault = {0};
    add_hook(checker, &fault, "BadSubroutineCall", NULL, 0, span);
    add_if(checker, list, has_too_few, fault);
}

static Expr *check_jump_to_subroutine(Checker *checker, NodeVector operands, Span span)
{
    if (operands.count == 0)
        return report(checker, ERROR_BAD_ARGUMENT, span, "JSR needs the name of a routine");
    Unit *routine = find_subroutine(checker, operands.items[0]);
    size_t listed = operands.count > 2 ? operands.count - 2 : 0;
    int64_t input_count = 0;
    if (!routine || (operands.count > 1 && !check_bound(checker, operands.items[1], 0, (int64_t)listed, &input_count)))
        return expr_error(checker);
    NodeVector inputs = {operands.items + operands.count - listed, (size_t)input_count};
    NodeVector targets = {inputs.items + inputs.count, listed - inputs.count};
    Stmts statements = {0};
    /* A JSR does not call the fault routine. It raises a major fault, whose code is its input. */
    if (attribute_find(routine->node->attributes, "RAISES_FAULT")) {
        Expr *code = inputs.count ? check_as(checker, inputs.items[0], TYPE(DINT)) : NULL;
        size_t used = code != NULL;
        check_unused_arguments(checker, (NodeVector){inputs.items + used, listed - used});
        add_hook(checker, &statements, "UserFault", &code, used, span);
        return expr_sequence(checker, statements, NULL, span);
    }
    pass_inputs(checker, &statements, routine, inputs, span);
    checker->may_repeat_reports = true;
    for (size_t i = 0; i < targets.count; i++)
        require_place(checker, check_expr(checker, targets.items[i], NULL), USE_WRITE);
    /* A routine that is skipped returns nothing, through no fault of its caller. */
    NodeVector skipped = {0};
    find_operands(checker, routine->node->body.first, "__UNSUPPORTED", &skipped);
    const Returns *returns = targets.count && !skipped.count ? returns_of(checker, routine) : NULL;
    if (returns)
        add_clearing(checker, &statements, expr_variable(checker, returns->taken, span));
    bool is_counted = may_nest_too_deep(checker, routine);
    if (is_counted)
        add_hook(checker, &statements, "EnterSubroutine", NULL, 0, span);
    Expr *call = call_routine(checker, (Meaning){.kind = MEANS_UNIT, .unit = routine}, (NodeVector){0}, span);
    if (call->kind == EXPR_CALL)
        call->call->is_counted = is_counted;
    add_evaluation(checker, &statements, call);
    if (is_counted)
        add_hook(checker, &statements, "LeaveSubroutine", NULL, 0, span);
    if (returns)
        take_returns(checker, &statements, returns, targets, span);
    /* This call may be within another of the same routine, which has yet to return. */
    if (is_counted && !skipped.count)
        add_clearing(checker, &statements, expr_variable(checker, returns_of(checker, routine)->taken, span));
    return expr_sequence(checker, statements, NULL, span);
}

/* Blocks that are called by their type */

static const ExprNode *named_argument(Checker *checker, const Variable *pin, const ExprNode *value)
{
    ExprNode *nodes = NEW_ARRAY(checker->arena, ExprNode, 2);
    nodes[0] = (ExprNode){.kind = NODE_NAME, .span = value->span, .name = pin->name};
    nodes[1] = (ExprNode){.kind = NODE_ASSIGN,
                          .op = pin->section == SECTION_OUTPUT ? OP_OUTPUT : OP_ASSIGN,
                          .span = value->span,
                          .left = nodes,
                          .right = (ExprNode *)value};
    return nodes + 1;
}

static bool is_marked(const Variable *pin, const char *attribute)
{
    return pin->node && attribute_find(pin->node->attributes, attribute);
}

/* A string literal may go to an InOut that is constant, and 0 stands for no module. Each gets a variable, which
 * `before` fills. */
static const ExprNode *lendable(Checker *checker, Stmts *before, Variable *pin, const ExprNode *operand)
{
    if (pin->section != SECTION_IN_OUT || (operand->kind != NODE_STRING && operand->kind != NODE_INTEGER))
        return operand;
    Type *type = variable_type(checker, pin);
    type = type->kind == TYPE_REFERENCE ? complete(checker, type->element, operand->span) : type;
    bool is_text = operand->kind == NODE_STRING && is_marked(pin, "CONSTANT");
    bool is_no_module = operand->kind == NODE_INTEGER && strcmp(spell(checker, type), "MODULE") == 0 &&
                        check_expr(checker, operand, NULL)->integer == 0;
    if (!is_text && !is_no_module)
        return operand;
    Variable *copy = variable_hidden(checker, "literal", type, STORAGE_STATIC);
    if (is_text)
        check_assignment(checker, before, OP_ASSIGN, node_of(checker, expr_variable(checker, copy, operand->span)),
                         operand, false);
    return node_of(checker, expr_variable(checker, copy, operand->span));
}

/* Gives each operand the name of its pin. False after an error. */
static bool name_operands(Checker *checker, Stmts *before, const Unit *block, NodeVector operands, NodeVector *named,
                          Span span)
{
    const Variable *enable = find_member_variable(block->type, names_get(checker->names, "EnableIn"));
    bool has_required = enable != NULL;
    for (size_t i = 0; i < block->variables.count; i++)
        has_required |= is_marked(block->variables.items[i], "REQUIRED");
    size_t next = 1;
    for (size_t i = 0; i < block->variables.count; i++) {
        Variable *pin = block->variables.items[i];
        if (pin->is_hidden || pin->section < SECTION_INPUT || pin->section > SECTION_IN_OUT ||
            (has_required && !is_marked(pin, "REQUIRED")))
            continue;
        if (next == operands.count || is_named_argument(operands.items[next])) {
            report(checker, ERROR_BAD_ARGUMENT, span, "this call of %s lacks its '%s'", block->full_name,
                   pin->name->text);
            return false;
        }
        PUSH(checker->arena, *named,
             named_argument(checker, pin, lendable(checker, before, pin, operands.items[next++])));
    }
    if (next == operands.count && enable && enable->section == SECTION_INPUT)
        PUSH(checker->arena, *named,
             named_argument(checker, enable,
                            node_of(checker, expr_integer(checker, TYPE(BOOL), !checker->is_in_prescan, span))));
    for (; next < operands.count; next++) {
        if (!is_named_argument(operands.items[next])) {
            report(checker, ERROR_BAD_ARGUMENT, operands.items[next]->span, "this is one operand more than %s takes",
                   block->full_name);
            return false;
        }
        PUSH(checker->arena, *named, operands.items[next]);
    }
    return true;
}

static Expr *call_by_type(Checker *checker, Unit *block, Unit *body, NodeVector operands, Span span)
{
    if (operands.count == 0)
        return report(checker, ERROR_BAD_ARGUMENT, span, "%s needs its instance as the first operand",
                      block->full_name);
    Expr *instance = lend(checker, check_expr(checker, operands.items[0], NULL), block->type, USE_READ);
    NodeVector named = {0};
    Stmts statements = {0};
    if (!name_operands(checker, &statements, block, operands, &named, span) || is_error(instance))
        return expr_error(checker);
    Meaning callee = {.kind = MEANS_UNIT, .unit = body, .value = instance, .is_super = true};
    Expr *call = call_instance(checker, callee, block, named, span);
    if (!statements.first || is_error(call))
        return call;
    add_evaluation(checker, &statements, call);
    return expr_sequence(checker, statements, NULL, span);
}

Expr *check_routine_call(Checker *checker, const ExprNode *callee, NodeVector arguments, Span span)
{
    if (callee->kind != NODE_NAME || !checker->context.unit)
        return NULL;
    if (name_is(callee->name, "JSR"))
        return check_jump_to_subroutine(checker, arguments, span);
    if (name_is(callee->name, "RET"))
        return check_return(checker, arguments, span);
    if (name_is(callee->name, "SBR")) {
        check_unused_arguments(checker, arguments);
        return expr_sequence(checker, (Stmts){0}, NULL, span);
    }
    const Symbol *symbol = scope_find(checker, checker->context.scope, callee->name, WANT_CALLABLE);
    if (!symbol || symbol->unit->kind != UNIT_BLOCK || symbol->unit->is_shipped)
        return NULL;
    Unit *block = symbol->unit;
    checker->may_repeat_reports = true; /* a rung names its operands again for when it is false */
    Expr *call = call_by_type(checker, block, block, arguments, span);
    Prescan prescan;
    if (!is_error(call) && start_prescan(checker, &prescan)) {
        add_evaluation(checker, &prescan.statements,
                       call_by_type(checker, block, prescan_of(checker, block), arguments, span));
        finish_prescan(checker, &prescan);
    }
    return call;
}
