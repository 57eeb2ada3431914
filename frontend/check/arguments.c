/* Pairs the arguments of a call with the pins of what it calls, and checks each against its pin. */
#include "frontend/base/buffer.h"
#include "frontend/check/vendor_items.h"

typedef VECTOR(Variable *) Pins;

bool is_named_argument(const ExprNode *node)
{
    return node->kind == NODE_ASSIGN && !node->is_parenthesized && node->left && node->op != OP_SET &&
           node->op != OP_RESET;
}

NodeVector node_vector(Checker *checker, const ExprNode *first)
{
    NodeVector vector = {0};
    FOR_EACH (node, first)
        PUSH(checker->arena, vector, node);
    return vector;
}

void check_unused_arguments(Checker *checker, NodeVector arguments)
{
    for (size_t i = 0; i < arguments.count; i++) {
        const ExprNode *node = is_named_argument(arguments.items[i]) ? arguments.items[i]->right : arguments.items[i];
        /* Without the pin's type, a member of an enum could be taken for a mistake. */
        if (node && node->kind != NODE_EMPTY &&
            !(node->kind == NODE_NAME && scope_find(checker, checker->context.scope, node->name, WANT_ANYTHING)))
            check_expr(checker, node, TYPE(ERROR));
    }
}

static bool is_pin(const Variable *variable)
{
    return variable->section == SECTION_INPUT || variable->section == SECTION_IN_OUT ||
           variable->section == SECTION_OUTPUT;
}

static void collect_pins(Checker *checker, const Unit *unit, bool wants_outputs, Pins *pins)
{
    if (unit->base)
        collect_pins(checker, unit->base, wants_outputs, pins);
    for (size_t i = 0; i < unit->variables.count; i++) {
        Variable *variable = unit->variables.items[i];
        if (is_pin(variable) && !variable->is_hidden && (wants_outputs || variable->section != SECTION_OUTPUT))
            PUSH(checker->arena, *pins, variable);
    }
}

static Pins pins_by_section(Checker *checker, const Unit *unit)
{
    static const Section order[] = {SECTION_INPUT, SECTION_IN_OUT, SECTION_OUTPUT};
    Pins declared = {0};
    Pins pins = {0};
    collect_pins(checker, unit, true, &declared);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        for (size_t k = 0; k < declared.count; k++)
            if (declared.items[k]->section == order[i])
                PUSH(checker->arena, pins, declared.items[k]);
    return pins;
}

static Variable *find_pin(Checker *checker, const Unit *callee, const ExprNode *name)
{
    const Symbol *symbol = scope_find_member(callee->scope, name->name, WANT_ANYTHING);
    Variable *pin = callee->type                                ? find_member_variable(callee->type, name->name)
                    : symbol && symbol->kind == SYMBOL_VARIABLE ? symbol->variable
                                                                : NULL;
    const Attribute *standard = pin && pin->node ? attribute_find(pin->node->attributes, "STANDARD_NAME") : NULL;
    if (standard && standard->value && !name_is(name->name, standard->value))
        dialect_allow_name(checker->compilation, pin->name->text,
                           arena_format(checker->arena, "write %s", standard->value), name->span);
    return pin && (is_pin(pin) || pin->section == SECTION_RESULT) ? pin : NULL;
}

static void report_unknown_pin(Checker *checker, const Unit *callee, const ExprNode *argument)
{
    bool is_output = argument->op == OP_OUTPUT;
    bool is_misplaced =
        has_damaged_pins(callee) && scope_find_member(callee->scope, argument->left->name, WANT_ANYTHING);
    if (callee->has_unknown_ancestor || is_misplaced || name_is_lost(checker, argument->left->name))
        return;
    report(checker, ERROR_UNKNOWN_MEMBER, argument->left->span, "%s has no %s '%s'", callee->full_name,
           is_output ? "output" : "input", argument->left->name->text);
    Pins pins = {0};
    collect_pins(checker, callee, true, &pins);
    NearName near = {.wanted = argument->left->name};
    Buffer names = {.arena = checker->arena};
    for (size_t i = 0; i < pins.count; i++) {
        const Variable *pin = pins.items[i];
        if ((pin->section == SECTION_OUTPUT) != is_output || !pin->name)
            continue;
        near_name_consider(&near, pin->name->text);
        buffer_format(&names, "%s%s", names.size ? ", " : "", pin->name->text);
    }
    if (near.best)
        hint_near(checker, &near);
    else if (names.size > 0 && names.size < 100)
        HINT("its %s are %s", is_output ? "outputs" : "inputs", buffer_text(&names));
}

/* NULL after an error. */
static Variable *pin_of_named(Checker *checker, const Unit *callee, const ExprNode *argument)
{
    if (argument->left->kind != NODE_NAME) {
        report(checker, ERROR_BAD_ARGUMENT, argument->left->span, "expected the name of a parameter");
        return NULL;
    }
    Variable *pin = find_pin(checker, callee, argument->left);
    if (!pin) {
        report_unknown_pin(checker, callee, argument);
        return NULL;
    }
    bool is_output = pin->section == SECTION_OUTPUT || pin->section == SECTION_RESULT;
    if (is_output == (argument->op == OP_OUTPUT))
        return pin;
    report(checker, ERROR_BAD_ARGUMENT, argument->left->span, "'%s' is an %s of %s", pin->name->text,
           is_output ? "output" : "input", callee->full_name);
    HINT("connect it with '%s'", is_output ? "=>" : ":=");
    return NULL;
}

/* `t(IN = start)` */
static bool mistakes_comparison(Checker *checker, const Unit *callee, const ExprNode *argument)
{
    const ExprNode *comparison = leading_comparison(argument);
    if (!comparison || comparison->left->kind != NODE_NAME || !find_pin(checker, callee, comparison->left) ||
        scope_find(checker, checker->context.scope, comparison->left->name, WANT_ANYTHING))
        return false;
    report(checker, ERROR_BAD_ARGUMENT, comparison->span, "'=' compares, and does not connect '%s'",
           comparison->left->name->text);
    HINT("write ':=' for an input, or '=>' for an output");
    return true;
}

const ExprNode *move_negation(Checker *checker, const ExprNode *argument)
{
    if (!is_named_argument(argument) || argument->op != OP_OUTPUT || !argument->right ||
        argument->left->kind != NODE_UNARY || argument->left->op != OP_NOT)
        return argument;
    ExprNode *nodes = NEW_ARRAY(checker->arena, ExprNode, 2);
    nodes[0] = *argument;
    nodes[1] = (ExprNode){.kind = NODE_UNARY, .op = OP_NOT, .span = argument->right->span, .left = argument->right};
    nodes[0].left = argument->left->left;
    nodes[0].right = &nodes[1];
    return nodes;
}

static void connect_open_in_outs(Checker *checker, Pins inputs, Map *connected, Connections *connections, Span span)
{
    for (size_t i = 0; i < inputs.count; i++) {
        Variable *pin = inputs.items[i];
        if (pin->section != SECTION_IN_OUT || map_get(connected, pin))
            continue;
        map_put(checker->arena, connected, pin, pin);
        PUSH(checker->arena, *connections, (Connection){pin, node_of(checker, spare_in_out(checker, pin, span))});
    }
}

static void require_missing(Checker *checker, const Unit *callee, Pins inputs, const Map *connected, bool has_names,
                            Span span)
{
    for (size_t i = 0; i < inputs.count && !has_damaged_pins(callee); i++) {
        Variable *pin = inputs.items[i];
        bool is_optional =
            pin->storage != STORAGE_LOCAL || has_names || pin->node->initial || HAS_RULE(EMPTY_ARGUMENTS);
        /* A generic input has no value of its own to keep. */
        if (HAS_RULE(GENERIC_IN_OUTS) && !checker->compilation->allows_open_in_outs)
            is_optional &=
                !variable_type(checker, pin)->accepted_kinds && !variable_type(checker, pin)->open_dimensions;
        if (map_get(connected, pin) || !pin->name || (pin->section == SECTION_INPUT && is_optional))
            continue;
        report(checker, ERROR_BAD_ARGUMENT, span, "this call of %s lacks its %s '%s'", callee->full_name,
               pin->section == SECTION_INPUT ? "input" : "in-out", pin->name->text);
        return;
    }
}

Connections connect_arguments(Checker *checker, Unit *callee, NodeVector arguments, Span span)
{
    unit_signature(checker, callee);
    Pins inputs = {0};
    Pins all = {0};
    collect_pins(checker, callee, false, &inputs);
    if (arguments.count > inputs.count)
        collect_pins(checker, callee, true, &all);
    bool has_names = checker->is_formal_call;
    for (size_t i = 0; i < arguments.count; i++)
        has_names |= is_named_argument(arguments.items[i]);
    /* The standard's non-formal call lists the outputs too. */
    Pins in_order = !has_names && arguments.count > inputs.count && arguments.count == all.count ? all : inputs;

    if (HAS_RULE(EMPTY_ARGUMENTS))
        in_order = pins_by_section(checker, callee);
    Connections connections = {0};
    Map connected = {0};
    bool is_sound = true;
    for (size_t i = 0; i < arguments.count; i++) {
        const ExprNode *argument = move_negation(checker, arguments.items[i]);
        bool is_named = is_named_argument(argument);
        if (!is_named && mistakes_comparison(checker, callee, argument)) {
            is_sound = false;
            continue;
        }
        Variable *pin = is_named             ? pin_of_named(checker, callee, argument)
                        : i < in_order.count ? in_order.items[i]
                                             : NULL;
        if (!pin && !is_named && is_sound && !has_damaged_pins(callee))
            report(checker, ERROR_BAD_ARGUMENT, argument->span, "%s takes %zu argument%s, but is given %zu",
                   callee->full_name, inputs.count, inputs.count == 1 ? "" : "s", arguments.count);
        const ExprNode *value = is_named ? argument->right : argument;
        if (!pin) {
            check_unused_arguments(checker, (NodeVector){&argument, 1});
            is_sound = false;
        } else if (map_get(&connected, pin)) {
            report(checker, ERROR_BAD_ARGUMENT, argument->span, "'%s' is connected twice",
                   pin->name ? pin->name->text : "this");
        } else if (value && value->kind != NODE_EMPTY) {
            map_put(checker->arena, &connected, pin, pin);
            PUSH(checker->arena, connections, (Connection){pin, value});
        }
    }
    if (callee->kind == UNIT_BLOCK && !callee->is_shipped && checker->compilation->allows_open_in_outs)
        connect_open_in_outs(checker, inputs, &connected, &connections, span);
    if (is_sound)
        require_missing(checker, callee, inputs, &connected, has_names, span);
    return connections;
}

static void fill(Checker *checker, Stmts *statements, Expr *record, size_t member, Expr *value)
{
    Expr *place = expr_member(checker, record, record->type->members.items[member], record->span);
    add_store(checker, statements, place, expr_convert(checker, value, place->type));
}

/* Packed bits, or an array from one of its elements on. */
static Expr *describe_run(Checker *checker, Expr *value, Expr *record, Use use)
{
    Type *element = record->type->element;
    bool suits = element->kind == TYPE_BOOL ? value->type->form == FORM_PACKED
                                            : value->kind == EXPR_INDEX && type_equals(value->type, element);
    if (!suits)
        return report_mismatch(checker, value, record->type);
    Stmts statements = {0};
    value = add_pinned(checker, &statements, require_addressable(checker, value, use));
    if (is_error(value))
        return value;
    Expr *room = run_room(checker, run_of(checker, value));
    fill(checker, &statements, record, 0, expr_address(checker, value));
    fill(checker, &statements, record, 1, expr_untyped(checker, 0, value->span));
    fill(checker, &statements, record, 2,
         expr_binary(checker, OP_SUBTRACT, room, expr_integer(checker, TYPE(DINT), 1, value->span), value->span));
    return expr_sequence(checker, statements, record, value->span);
}

static Expr *describe_array(Checker *checker, Expr *value, Type *descriptor, Use use)
{
    if (is_error(value) || (value->type->open_dimensions && type_equals(value->type, descriptor)))
        return value;
    Stmts statements = {0};
    Expr *record = expr_temporary(checker, descriptor, value->span);
    const Type *type = value->type;
    bool is_packed = type->form == FORM_PACKED || type->packs_bits;
    bool holds_bools =
        is_packed || ((type->kind == TYPE_ARRAY || type->open_dimensions) && type->element->kind == TYPE_BOOL);
    if (holds_bools && descriptor->element->kind == TYPE_BOOL && is_packed != descriptor->packs_bits)
        return report(checker, ERROR_TYPE_MISMATCH, value->span, "this array keeps its BOOLs as %s, and the pin as %s",
                      is_packed ? "bits" : "bytes", is_packed ? "bytes" : "bits");
    if (HAS_RULE(PACKED_LAYOUT) && descriptor->open_dimensions == 1 && type->kind != TYPE_ARRAY)
        return describe_run(checker, value, record, use);
    uint32_t dimension = 0;
    for (; dimension < descriptor->open_dimensions && type->kind == TYPE_ARRAY; dimension++, type = type->element) {
        int64_t shift = HAS_RULE(GENERIC_IN_OUTS) ? type->lower : 0; /* a generic array counts from 0 */
        fill(checker, &statements, record, 1 + 2 * dimension, expr_untyped(checker, type->lower - shift, value->span));
        fill(checker, &statements, record, 2 + 2 * dimension, expr_untyped(checker, type->upper - shift, value->span));
    }
    if (dimension < descriptor->open_dimensions || !type_equals(type, descriptor->element))
        return report(checker, ERROR_TYPE_MISMATCH, value->span, "expected %s, found %s", spell(checker, descriptor),
                      spell_value_type(checker, value));
    fill(checker, &statements, record, 0, expr_address(checker, require_addressable(checker, value, use)));
    return expr_sequence(checker, statements, record, value->span);
}

uint64_t type_class(Checker *checker, const Type *classes, Type *type)
{
    static const char *const by_kind[] = {
        [TYPE_ENUM] = "ENUM",   [TYPE_POINTER] = "POINTER", [TYPE_INTERFACE] = "USERDEF",
        [TYPE_ARRAY] = "ARRAY", [TYPE_STRUCT] = "USERDEF",  [TYPE_BLOCK] = "USERDEF"};
    static const char *const by_clock[] = {"TIME", "TIMEOFDAY", "DATE", "DATEANDTIME"};
    const char *name = type->is_subrange ? "SUBRANGE" : by_kind[type->kind] ? by_kind[type->kind] : type->name;
    if (type->kind == TYPE_STRING)
        name = type->character_size == 1 ? "STRING" : "WSTRING";
    else if (type->kind == TYPE_CHAR)
        name = type_integer(checker, TYPE_BITS, type->size)->name;
    else if (type->kind == TYPE_CLOCK)
        name = arena_format(checker->arena, "%s%s", type->size == 8 ? "L" : "", by_clock[type->clock]);
    const EnumMember *member =
        enum_find(classes, names_get(checker->names, arena_format(checker->arena, "TYPE_%s", name)));
    return member ? member->value : 0;
}

static Expr *describe_any(Checker *checker, Expr *value, Type *generic)
{
    if (is_error(value) || value->type == generic->canonical)
        return value;
    Stmts statements = {0};
    value = settle(checker, value, NULL);
    if (!(generic->accepted_kinds >> value->nominal->kind & 1) || value->type->open_dimensions)
        return report(checker, ERROR_TYPE_MISMATCH, value->span, "expected %s, found %s", generic->name,
                      spell_value_type(checker, value));
    if (value->kind == EXPR_CONSTANT && value->left)
        value = value->left;
    if (!is_addressable(value)) {
        Expr *copy = expr_temporary(checker, value->nominal, value->span);
        add_store(checker, &statements, copy, coerce(checker, value, copy->type));
        value = copy;
    }
    Expr *record = expr_temporary(checker, generic, value->span);
    Type *classes = record->type->members.items[0]->type;
    fill(checker, &statements, record, 0,
         expr_integer(checker, classes, type_class(checker, classes, value->type), value->span));
    fill(checker, &statements, record, 1, expr_address(checker, value));
    fill(checker, &statements, record, 2, expr_untyped(checker, value->type->size, value->span));
    return expr_sequence(checker, statements, record, value->span);
}

/* A constant in-out only reads, so any value will do. */
static Expr *check_readable(Checker *checker, const ExprNode *node, Type *type)
{
    Expr *value = check_expr(checker, node, type);
    if (is_addressable(value) && !(type_is_scalar(type) && !type_equals(value->type, type)))
        return lend(checker, value, type, USE_READ);
    Stmts statements = {0};
    Expr *copy = expr_temporary(checker, type, node->span);
    add_store(checker, &statements, copy, coerce(checker, value, type));
    return expr_sequence(checker, statements, copy, node->span);
}

Expr *check_argument(Checker *checker, Variable *pin, const ExprNode *node)
{
    Type *type = variable_type(checker, pin);
    bool is_in_out = pin->section == SECTION_IN_OUT;
    Use use = is_in_out && !(pin->modifiers & MODIFIER_CONSTANT) ? USE_LEND : USE_READ;
    if (pin->section == SECTION_OUTPUT)
        use = USE_LEND;
    if (type->accepted_kinds && use != USE_READ)
        return describe_any(checker, require_addressable(checker, check_expr(checker, node, NULL), use), type);
    if (type->open_dimensions)
        return describe_array(checker, check_expr(checker, node, NULL), type, use);
    if (type->accepted_kinds)
        return describe_any(checker, check_expr(checker, node, NULL), type);
    if (type->kind == TYPE_REFERENCE && is_in_out) {
        Expr *place = use == USE_READ ? check_readable(checker, node, type->element)
                                      : lend(checker, check_expr(checker, node, type->element), type->element, use);
        return expr_convert(checker, expr_address(checker, place), type);
    }
    if (type->kind == TYPE_REFERENCE)
        return bind_reference(checker, node, type->element, USE_READ);
    if (pin->storage == STORAGE_BORROWED)
        return use == USE_READ ? check_readable(checker, node, type)
                               : lend(checker, check_expr(checker, node, type), type, use);
    Expr *value = check_as(checker, node, type);
    if (pin->storage == STORAGE_LOCAL)
        value = in_form(checker, value, type);
    if (is_in_out && value->type->capacity > type->capacity && expr_is_place(value))
        report(checker, WARNING_NARROWING, node->span, "'%s' receives only the first %u characters", pin->name->text,
               type->capacity);
    return value;
}
