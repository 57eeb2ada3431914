/* Calls. Those of blocks and programs become stores to the inputs, a bare call, and reads of the outputs. */
#include "frontend/check/vendor_items.h"

typedef NODE_LIST(Argument) Arguments;

static void add_argument(Checker *checker, Arguments *arguments, Variable *parameter, Expr *value)
{
    Argument *argument = NEW(checker->arena, Argument);
    *argument = (Argument){.parameter = parameter, .value = value};
    APPEND(*arguments, argument);
}

static void add_output(Checker *checker, Stmts *list, const ExprNode *target, Expr *source)
{
    source = expr_copy(checker, source);
    source->span = target->span;
    bool is_negated = target->kind == NODE_UNARY && target->op == OP_NOT;
    if (is_negated)
        source = check_unary(checker, OP_NOT, source, NULL, target->span);
    check_assignment(checker, list, OP_ASSIGN, is_negated ? target->left : target,
                     node_of(checker, follow_reference(checker, source)), false);
}

/* Whether the instance may be of a block that extends its declared one. */
static bool is_polymorphic(const Expr *instance)
{
    return instance->type->kind == TYPE_INTERFACE || instance->kind == EXPR_SELF ||
           instance->kind == EXPR_DEREFERENCE ||
           (instance->kind == EXPR_VARIABLE && instance->variable->storage == STORAGE_BORROWED);
}

static Expr *make_call(Checker *checker, Meaning callee, Argument *arguments, Span span)
{
    Call call = {.callee = callee.unit, .instance = callee.value, .arguments = arguments};
    if (call.instance && is_error(call.instance))
        return call.instance;
    if (call.instance && !callee.is_super && is_polymorphic(call.instance))
        call.dispatch = find_dispatch(checker, call.instance->type->unit, call.callee);
    if (call.dispatch && call.instance->type->kind == TYPE_BLOCK)
        call.instance = expr_address(checker, call.instance);
    if (!call.dispatch && call.callee->owner && (call.callee->modifiers & MODIFIER_ABSTRACT))
        return report(checker, ERROR_ABSTRACT, span, "%s is ABSTRACT, so it has no body to call",
                      call.callee->full_name);
    return expr_call(checker, call, span);
}

Expr *call_function(Checker *checker, Meaning callee, Connections connections, Span span)
{
    Unit *unit = callee.unit;
    Arguments arguments = {0};
    Stmts after = {0};
    const ExprNode *result_target = NULL;
    bool *is_given = NEW_ARRAY(checker->arena, bool, unit->parameters.count);
    for (size_t i = 0; i < connections.count; i++) {
        Variable *pin = connections.items[i].pin;
        const ExprNode *node = connections.items[i].value;
        if (pin == unit->result) {
            result_target = node;
            continue;
        }
        Expr *value = pin->section == SECTION_OUTPUT ? expr_temporary(checker, pin->type, node->span)
                                                     : check_argument(checker, pin, node);
        if (pin->section == SECTION_OUTPUT)
            add_output(checker, &after, node, value);
        add_argument(checker, &arguments, pin, value);
        is_given[pin->parameter] = true;
    }
    for (size_t i = 0; i < unit->parameters.count; i++) {
        Variable *pin = unit->parameters.items[i];
        if (!is_given[i])
            add_argument(checker, &arguments, pin,
                         pin->section == SECTION_INPUT ? default_value(checker, pin, span)
                                                       : expr_temporary(checker, pin->type, span));
    }
    Expr *call = make_call(checker, callee, arguments.first, span);
    if (!after.first && !result_target)
        return call;
    Stmts statements = {0};
    Expr *result = unit->result ? add_snapshot(checker, &statements, call) : NULL;
    if (!result)
        add_evaluation(checker, &statements, call);
    APPEND(statements, after.first);
    if (result && result_target)
        add_output(checker, &statements, result_target, result);
    return expr_sequence(checker, statements, result, span);
}

/* An ANY output describes its variable, which the block must know before it runs. */
static bool is_fetched(const Variable *pin)
{
    return pin->section == SECTION_OUTPUT && !pin->type->accepted_kinds && !pin->type->open_dimensions;
}

/* Where BOOLs are bits, an in-out gets a copy, which `after` writes back. */
static const ExprNode *copy_if_bit(Checker *checker, Stmts *before, Stmts *after, const Variable *pin,
                                   const ExprNode *node)
{
    const Type *type = pin->type->kind == TYPE_REFERENCE ? pin->type->element : pin->type;
    if (pin->section != SECTION_IN_OUT || type->kind != TYPE_BOOL || !DIALECT->rules)
        return node;
    Expr *bit = check_expr(checker, node, NULL);
    if (bit->type->kind != TYPE_BOOL || !expr_is_place(bit) || is_addressable(bit) || edge_of(bit))
        return node_of(checker, bit);
    bit = add_pinned(checker, before, require_place(checker, bit, USE_LEND));
    Expr *copy = expr_temporary(checker, TYPE(BOOL), node->span);
    add_store(checker, before, copy, bit);
    add_store(checker, after, bit, copy);
    return node_of(checker, copy);
}

/* An EBOOL input is written once a call, so its edge ends even where the call leaves it out. */
static void age_open_edges(Checker *checker, Stmts *list, Expr *instance, Connections connections, Span span)
{
    for (size_t i = 0; checker->edge_type && instance && i < instance->type->members.count; i++) {
        Variable *pin = instance->type->members.items[i];
        bool is_open = pin->section == SECTION_INPUT && pin->type->form == FORM_EDGE;
        for (size_t k = 0; is_open && k < connections.count; k++)
            is_open = connections.items[k].pin != pin;
        if (!is_open)
            continue;
        Expr *edge = expr_member(checker, instance, pin, span);
        add_store(checker, list, edge, edge_value(checker, edge));
    }
}

Expr *call_instance(Checker *checker, Meaning callee, Unit *holder, NodeVector nodes, Span span)
{
    Stmts statements = {0};
    Stmts after = {0};
    Arguments arguments = {0};
    Connections connections =
        callee.is_super && nodes.count == 0 ? (Connections){0} : connect_arguments(checker, holder, nodes, span);
    if (callee.value && connections.count)
        callee.value = add_pinned(checker, &statements, callee.value);
    for (size_t i = 0; i < connections.count; i++) {
        Variable *pin = connections.items[i].pin;
        const ExprNode *node = connections.items[i].value;
        variable_type(checker, pin);
        if (is_fetched(pin))
            continue;
        Expr *value = check_argument(checker, pin, copy_if_bit(checker, &statements, &after, pin, node));
        if (pin->storage != STORAGE_BORROWED) {
            add_store(checker, &statements, expr_member(checker, callee.value, pin, node->span), value);
            continue;
        }
        if (expr_is_place(value)) {
            value = add_pinned(checker, &statements, value);
            /* A bad index faults here, before a later input is stored. */
            if (i + 1 < connections.count)
                add_evaluation(checker, &statements, value);
        }
        add_argument(checker, &arguments, pin, value);
    }
    /* Without any, the inputs may have been stored just before, as Instruction List does. */
    if (connections.count > 0)
        age_open_edges(checker, &statements, callee.value, connections, span);
    add_connected_pins(checker, &statements, &after, holder, connections, span);
    add_evaluation(checker, &statements, make_call(checker, callee, arguments.first, span));
    APPEND(statements, after.first);
    for (size_t i = 0; i < connections.count; i++)
        if (is_fetched(connections.items[i].pin))
            add_output(checker, &statements, connections.items[i].value,
                       expr_member(checker, callee.value, connections.items[i].pin, span));
    return expr_sequence(checker, statements, NULL, span);
}

Expr *call_routine(Checker *checker, Meaning callee, NodeVector arguments, Span span)
{
    Unit *unit = callee.unit;
    if (is_macro(unit))
        return expand_macro(checker, unit, arguments, NULL, span);
    if (unit->kind == UNIT_ACTION && !attribute_find(unit->node->attributes, "NO_PRESCAN"))
        follow_in_prescan(checker, callee, span);
    unit_signature(checker, unit);
    if (unit->parameters.count > MAX_PARAMETERS)
        return expr_error(checker);
    if (unit->kind == UNIT_ACTION && arguments.count > 0)
        return call_instance(checker, callee, unit->owner, arguments, span);
    if (unit->kind == UNIT_BLOCK || unit->kind == UNIT_PROGRAM)
        return call_instance(checker, callee, unit, arguments, span);
    return call_function(checker, callee, connect_arguments(checker, unit, arguments, span), span);
}

Expr *call_accessor(Checker *checker, Meaning property, const ExprNode *new_value, Span span)
{
    const Name *name = property.unit->name;
    const Unit *receiver =
        property.value && property.value->type->unit ? property.value->type->unit : property.unit->owner;
    property.unit = find_accessor(receiver, name, new_value != NULL);
    if (!property.unit)
        return report(checker, new_value ? ERROR_READ_ONLY : ERROR_NO_ACCESS, span, "the property '%s' has no %s",
                      name->text, new_value ? "SET" : "GET");
    check_access(checker, property.unit->owner, property.unit->node->modifiers, name, span);
    unit_signature(checker, property.unit);
    Connection connection = {new_value ? property.unit->parameters.items[0] : NULL, new_value};
    return call_function(checker, property, (Connections){&connection, new_value ? 1 : 0}, span);
}

/* Turns an instance into the body that it calls. False after an error. */
static bool find_callee(Checker *checker, Meaning *callee, const ExprNode *node)
{
    if (callee->kind == MEANS_UNIT && callee->unit->kind == UNIT_PROGRAM)
        allow(checker, EXTENSION_PROGRAM_CALL, node->span);
    if (callee->kind == MEANS_BUILTIN || (callee->kind == MEANS_UNIT && callee->unit->kind != UNIT_PROPERTY))
        return true;
    if (callee->kind == MEANS_TYPE && callee->type->kind == TYPE_BLOCK) {
        if (names_lost_variable(checker, node))
            return false;
        report(checker, ERROR_NOT_CALLABLE, node->span, "%s is a FUNCTION_BLOCK, which is called through an instance",
               callee->type->name);
        HINT("declare one, as in 'VAR x : %s; END_VAR', and call x(...)", callee->type->name);
        return false;
    }
    Expr *instance = meaning_value(checker, *callee, node);
    if (callee->is_this && instance->kind == EXPR_ADDRESS)
        instance = instance->left;
    if (!is_error(instance) && instance->type->kind != TYPE_BLOCK) {
        report(checker, ERROR_NOT_CALLABLE, node->span, "'%s' is %s, which cannot be called", spell_node(checker, node),
               spell_value_type(checker, instance));
        if (instance->type->kind == TYPE_ARRAY)
            HINT("an index stands in square brackets");
    }
    *callee =
        (Meaning){.kind = MEANS_UNIT, .unit = instance->type->unit, .value = instance, .is_super = callee->is_super};
    return instance->type->kind == TYPE_BLOCK;
}

/* Takes EN or ENO out of the arguments, unless the callee has a pin of that name. */
static const ExprNode *take_control_pin(Checker *checker, Meaning callee, NodeVector *arguments, const char *name,
                                        Operator op)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const ExprNode *argument = move_negation(checker, arguments->items[i]);
        if (!is_named_argument(argument) || argument->op != op || argument->left->kind != NODE_NAME ||
            !name_is(argument->left->name, name))
            continue;
        const Symbol *own = callee.kind == MEANS_UNIT
                                ? scope_find_member(callee.unit->scope, argument->left->name, WANT_ANYTHING)
                                : NULL;
        if (own && own->kind == SYMBOL_VARIABLE && !own->variable->is_hidden)
            return NULL;
        for (arguments->count--; i < arguments->count; i++)
            arguments->items[i] = arguments->items[i + 1];
        return argument;
    }
    return NULL;
}

static Expr *call_plainly(Checker *checker, Meaning callee, NodeVector arguments, Type *wanted, Span span)
{
    if (callee.kind == MEANS_UNIT && is_macro(callee.unit))
        return expand_macro(checker, callee.unit, arguments, wanted, span);
    return callee.kind == MEANS_BUILTIN ? check_builtin(checker, callee.builtin, arguments, wanted, span)
                                        : call_routine(checker, callee, arguments, span);
}

static bool names_in_out(const Unit *function, const ExprNode *name)
{
    const Symbol *pin = name->kind == NODE_NAME ? scope_find_member(function->scope, name->name, WANT_ANYTHING) : NULL;
    return pin && pin->kind == SYMBOL_VARIABLE && pin->variable->section == SECTION_IN_OUT;
}

static Stmt *clear_outputs(Checker *checker, const Unit *function, NodeVector arguments)
{
    Stmts statements = {0};
    checker->may_repeat_reports = true;
    for (size_t i = 0; i < arguments.count; i++) {
        const ExprNode *argument = arguments.items[i];
        if (is_named_argument(argument) && argument->op == OP_OUTPUT && argument->right &&
            !names_in_out(function, argument->left))
            add_clearing(checker, &statements,
                         require_place(checker, check_expr(checker, argument->right, NULL), USE_READ));
    }
    return statements.first;
}

static Expr *call_if_enabled(Checker *checker, Meaning callee, NodeVector arguments, const ExprNode *en,
                             const ExprNode *eno, Type *wanted, Span span)
{
    Stmts statements = {0};
    Expr *enabled = expr_temporary(checker, TYPE(BOOL), span);
    add_store(checker, &statements, enabled,
              en && en->right ? check_condition(checker, en->right) : expr_integer(checker, TYPE(BOOL), 1, span));
    Expr *succeeded = add_snapshot(checker, &statements, enabled);
    if (eno && callee.kind == MEANS_UNIT && callee.unit->implicit_eno) {
        ExprNode *relay = NEW(checker->arena, ExprNode);
        *relay = *eno;
        relay->right = node_of(checker, succeeded);
        PUSH(checker->arena, arguments, relay);
    }
    checker->is_formal_call = arguments.count == 0;
    Expr *call = settle(checker, call_plainly(checker, callee, arguments, wanted, span), wanted);
    checker->is_formal_call = false;
    if (is_error(call))
        return call;
    Stmts body = {0};
    /* A function's run-time errors, which the dialect's library notes there, clear its ENO. */
    bool is_function = callee.kind == MEANS_BUILTIN || callee.unit->kind == UNIT_FUNCTION;
    Expr *failed = eno && is_function ? dialect_variable(checker, "Failed", span) : NULL;
    if (failed)
        add_clearing(checker, &body, failed);
    Expr *result = call->type->kind == TYPE_VOID ? NULL : expr_temporary(checker, call->type, span);
    if (result) {
        result->nominal = call->nominal;
        add_statement(checker, &statements, STMT_CLEAR, span, NULL)->target = result;
        add_store(checker, &body, result, call);
    } else {
        add_evaluation(checker, &body, call);
    }
    if (failed)
        add_store(checker, &body, succeeded,
                  expr_binary(checker, OP_AND, succeeded, expr_unary(checker, OP_NOT, failed, span), span));
    Stmt *choice = add_if(checker, &statements, enabled, body);
    if (HAS_RULE(DISABLED_GIVES_ZERO) && callee.kind == MEANS_UNIT && callee.unit->kind == UNIT_FUNCTION)
        choice->otherwise = clear_outputs(checker, callee.unit, arguments);
    if (en && callee.kind == MEANS_UNIT && callee.unit->kind == UNIT_BLOCK && callee.unit->implicit_eno) {
        Stmts skipped = {0};
        add_store(checker, &skipped, expr_member(checker, callee.value, callee.unit->implicit_eno, span), enabled);
        choice->otherwise = skipped.first;
    }
    if (eno && eno->right)
        add_output(checker, &statements, eno->right, succeeded);
    Expr *sequence = expr_sequence(checker, statements, result, span);
    sequence->right = enabled;
    return sequence;
}

Expr *check_call(Checker *checker, const ExprNode *node, const ExprNode *first_argument, Type *wanted, Span span)
{
    NodeVector arguments = node_vector(checker, first_argument);
    Expr *special = check_library_builtin(checker, node, arguments, span);
    if (!special)
        special = check_heap_operator(checker, node, arguments, span);
    if (!special && HAS_RULE(ROUTINES))
        special = check_routine_call(checker, node, arguments, span);
    if (special)
        return special;
    Meaning callee = resolve(checker, node, WANT_CALLABLE, NULL);
    if (!find_callee(checker, &callee, node)) {
        check_unused_arguments(checker, arguments);
        return expr_error(checker);
    }
    const ExprNode *en = take_control_pin(checker, callee, &arguments, "EN", OP_ASSIGN);
    const ExprNode *eno = take_control_pin(checker, callee, &arguments, "ENO", OP_OUTPUT);
    return en || eno ? call_if_enabled(checker, callee, arguments, en, eno, wanted, span)
                     : call_plainly(checker, callee, arguments, wanted, span);
}
