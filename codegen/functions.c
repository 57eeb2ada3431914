/* One C function for each unit.
 *
 * Scalars are passed by value, strings as views and aggregates by address; the callee copies what it needs to. In-outs
 * and outputs are pointers to bytes, and so is the room for a result that is no scalar. A local lives in a frame in
 * PLC memory if its address is taken or it is large, and otherwise is a C local. */
#include "codegen/generator.h"

enum {
    LARGEST_C_LOCAL = 1024,
    FRAME_ALIGNMENT = 8,
    MOST_INLINED_COST = 24,
    MOST_UNWATCHED_CALL_COST = 1000 * 1000,
};

static bool is_input(const Variable *variable)
{
    return variable->storage == STORAGE_LOCAL &&
           (variable->section == SECTION_INPUT || variable->section == SECTION_IN_OUT);
}

static bool lives_in_frame(Generator *generator, const Variable *variable)
{
    return variable_facts(generator, variable)->is_exposed || variable->type->size > LARGEST_C_LOCAL;
}

/* Whether the C parameter can be the variable itself. A view or a pointer can only if what it shows stays as it is. */
static bool is_used_in_place(Generator *generator, const Variable *parameter)
{
    const VariableFacts *facts = variable_facts(generator, parameter);
    if (parameter->storage == STORAGE_BORROWED || parameter->owner->is_external)
        return true;
    if (!is_input(parameter) || facts->is_exposed ||
        (generator->options->is_for_debugger && !type_is_scalar(parameter->type)))
        return false;
    return type_is_scalar(parameter->type) ||
           (!facts->writer && !facts->is_overlaid && !unit_facts(generator, parameter->owner)->writes_outside);
}

static const char *parameter_name(Generator *generator, const Variable *parameter)
{
    const char *name = variable_name(generator, parameter);
    if (parameter->storage == STORAGE_BORROWED && generator->options->is_for_debugger && !parameter->owner->is_external)
        return TEXT("%s_at_", name);
    return is_used_in_place(generator, parameter) ? name : TEXT("%s_%s_", name, is_input(parameter) ? "in" : "out");
}

const char *result_type(const Unit *unit)
{
    return unit->result && !type_is_aggregate(unit->result->type) ? value_type(unit->result->type) : "void";
}

void add_parameters(Generator *generator, const Unit *unit, Buffer *declared, Buffer *names)
{
    for (size_t i = 0; i < unit->parameters.count; i++) {
        const Variable *parameter = unit->parameters.items[i];
        const char *name = parameter_name(generator, parameter);
        bool is_pointer = !is_input(parameter) || type_is_aggregate(parameter->type);
        buffer_format(declared, ", %s %s%s", is_pointer ? "uint8_t" : value_type(parameter->type),
                      is_pointer ? "*" : "", name);
        buffer_format(names, ", %s", name);
    }
    if (unit->result && !type_is_scalar(unit->result->type)) {
        buffer_add(declared, ", uint8_t *result_");
        buffer_add(names, ", result_");
    }
}

static VariableFacts *start_facts(Generator *generator, const Variable *variable)
{
    VariableFacts *facts = variable_facts(generator, variable);
    facts->declared_in = generator->function->unit;
    facts->storage = facts->cache = NULL;
    facts->is_by_pointer = false;
    facts->range = (Range){0};
    return facts;
}

static void add_to_frame(Function *function, const char *member, uint32_t size, uint32_t alignment)
{
    buffer_format(&function->frame, "        %s;\n", member);
    function->facts->frame_size = round_up(function->facts->frame_size, alignment) + size;
}

/* Generated callers give room that no argument lies in. A caller in C might not. */
static bool is_built_in_callers_room(Generator *generator, const Variable *variable)
{
    return variable == generator->function->unit->result && !generator->function->facts->is_exported;
}

void declare_local(Generator *generator, Variable *variable)
{
    Function *function = generator->function;
    VariableFacts *facts = start_facts(generator, variable);
    const Type *type = variable->type;
    const char *name = variable->name ? variable_name(generator, variable) : fresh_name(generator, "t");
    facts->storage = name;
    if (lives_in_frame(generator, variable)) {
        add_to_frame(function, declaration(generator, type, name), type->size, type->alignment);
        facts->storage = TEXT("frame->%s", name);
    } else if (type->kind == TYPE_STRING && !facts->is_overlaid &&
               !generator->options->is_for_debugger) { /* Nothing reads past the view, so the room needs no clearing. */
        facts->cache = TEXT("%s_view_", name);
        if (is_built_in_callers_room(generator, variable)) {
            facts->storage = "result_";
            facts->is_by_pointer = true;
            buffer_add(&function->locals, "    (void)result_;\n");
        } else {
            buffer_format(&function->locals, "    %s;\n", declaration(generator, type, name));
        }
        buffer_format(&function->locals, "    plc_text %s = PLC_TEXT(\"\");\n", facts->cache);
    } else if (type_is_scalar(type)) {
        buffer_format(&function->locals, "    %s = 0;\n", declaration(generator, type, name));
    } else {
        buffer_format(&function->locals, "    %s;\n    plc_clear(&%s, %u);\n", declaration(generator, type, name), name,
                      type->size);
    }
}

static void receive_parameter(Generator *generator, Variable *parameter)
{
    const Type *type = parameter->type;
    const char *name = parameter_name(generator, parameter);
    if (is_used_in_place(generator, parameter)) {
        VariableFacts *facts = start_facts(generator, parameter);
        facts->storage = name;
        facts->is_by_pointer = !is_input(parameter) || type_is_aggregate(type);
        if (is_input(parameter) && type->kind == TYPE_STRING) {
            facts->cache = name;
            line(generator, "%s = plc_text_cut(%s, %u, %u);", name, name, type->capacity, type->character_size);
        }
    } else if (is_input(parameter)) {
        Place place = variable_place(generator, parameter, parameter->span);
        if (type_is_aggregate(type))
            copy_aggregate(generator, place, name, false);
        else
            line(generator, "%s;", store(generator, place, (Value){.text = name}));
    }
}

/* A variable that a loop uses, and that only this unit can change while it runs, is read from a C local. Every write
 * still goes to memory too, so a fault leaves nothing behind. */
static void cache_variable(void *context, Expr *expr)
{
    Generator *generator = context;
    Function *function = generator->function;
    Variable *variable = expr->kind == EXPR_VARIABLE ? expr->variable : NULL;
    if (!variable || (variable->storage != STORAGE_STATIC && variable->storage != STORAGE_MEMBER) ||
        type_is_aggregate(variable->type))
        return;
    VariableFacts *facts = variable_facts(generator, variable);
    if (facts->declared_in == function->unit || facts->is_exposed || facts->is_overlaid || variable->is_bit ||
        variable->is_shared || facts->has_other_writers || facts->writer != function->unit)
        return;
    Value value = load(generator, variable_place(generator, variable, expr->span));
    const char *name = variable->owner == function->unit && variable->storage == STORAGE_MEMBER
                           ? variable_name(generator, variable)
                           : numbered_name(generator, variable->name);
    line(generator, "%s %s = %s;", value_type(variable->type), name, value.text);
    start_facts(generator, variable)->cache = name;
}

static void cache_in_loop(void *context, Stmt *statement)
{
    if (statement->kind < STMT_FOR || statement->kind > STMT_REPEAT)
        return;
    Stmt alone = *statement;
    alone.next = NULL;
    visit_statements(&(Visitor){.expression = cache_variable, .context = context}, &alone);
}

/* Returns the C expression of the result, or NULL. */
static const char *deliver(Generator *generator, Variable *variable, const char *room)
{
    const Type *type = variable->type;
    Value value = load(generator, variable_place(generator, variable, variable->span));
    Place place = {.form = PLACE_BYTES, .text = room, .type = type};
    if (type_is_aggregate(type)) {
        copy_aggregate(generator, place, value.text, false);
        return NULL;
    }
    if (variable->section != SECTION_RESULT) {
        line(generator, "%s;", store(generator, place, value));
        return NULL;
    }
    bool is_in_room = variable_facts(generator, variable)->is_by_pointer;
    const char *text = type->kind == TYPE_STRING && !is_in_room ? store(generator, place, value) : value.text;
    return generator->function->frame.size ? hoist(generator, value_type(type), text) : text;
}

static void declare_buffers(Generator *generator)
{
    Function *function = generator->function;
    for (size_t i = 0; i < function->small_buffers.sizes.count; i++)
        buffer_format(&function->locals, "    _Alignas(8) uint8_t buffer%zu_[%u];\n", i + 1,
                      function->small_buffers.sizes.items[i]);
    for (size_t i = 0; i < function->large_buffers.sizes.count; i++) {
        uint32_t size = function->large_buffers.sizes.items[i];
        add_to_frame(function, TEXT("_Alignas(8) uint8_t buffer%zu_[%u]", i + 1, size), size, 8);
    }
}

static void emit_exit(Generator *generator)
{
    Function *function = generator->function;
    const Unit *unit = function->unit;
    function->span = (Span){unit->statements.end - (unit->statements.end != 0), unit->statements.end};
    if (function->has_return)
        line(generator, "return_:;");
    refresh_mirrors(generator);
    declare_buffers(generator);
    for (size_t i = 0; i < unit->parameters.count; i++)
        if (unit->parameters.items[i]->section == SECTION_OUTPUT)
            deliver(generator, unit->parameters.items[i], parameter_name(generator, unit->parameters.items[i]));
    const char *result = unit->result ? deliver(generator, unit->result, "result_") : NULL;
    function->facts->frame_size = round_up(function->facts->frame_size, FRAME_ALIGNMENT);
    if (function->frame.size)
        line(generator, "plc_pop_frame(%lluU);", (unsigned long long)function->facts->frame_size);
    if (unit->may_recurse)
        line(generator, "plc_ascend();");
    if (result)
        line(generator, "return %s;", bare(generator, result));
}

/* What must come first is known last. */
static void emit_opening(Generator *generator, const char *heading, Buffer *out)
{
    Function *function = generator->function;
    const Unit *unit = function->unit;
    function->out = out;
    function->line = (Location){0};
    function->span = unit->span;
    function->indent = 0;
    line(generator, generator->options->is_for_debugger ? "%s {" : "%s\n{", heading);
    function->indent = 1;
    function->span = (Span){0};
    if (unit->may_recurse)
        line(generator, "plc_descend();");
    /* Calls that multiply can take for ever with no loop among them. */
    if (unit->may_recurse || function->cost > MOST_UNWATCHED_CALL_COST) {
        emit_watch(generator, function->facts->watch_level + 1, "call", unit->span);
        function->cost = 1;
    }
    if (function->frame.size)
        line(generator, "struct PLC_OVERLAID {\n%s    } *const frame = plc_frame(%lluU, %s);",
             buffer_text(&function->frame), (unsigned long long)function->facts->frame_size,
             site(generator, unit->span));
}

const char *signature_of(Generator *generator, const Unit *unit, const char *name, Buffer *arguments)
{
    Buffer parameters = {.arena = generator->scratch};
    if (unit->self && arguments)
        buffer_add(arguments, ", self");
    if (unit->self && unit->external_name)
        buffer_add(&parameters, ", uint8_t *self");
    else if (unit->self)
        buffer_format(&parameters, ", %s *self", record_name(generator, unit->self));
    add_parameters(generator, unit, &parameters, arguments ? arguments : &(Buffer){.arena = generator->scratch});
    return TEXT("%s %s(%s)", result_type(unit), name, parameters.size ? buffer_text(&parameters) + 2 : "void");
}

void declare_external(Generator *generator, const Unit *unit)
{
    const char *prototype =
        arena_format(generator->arena, "%s;\n", signature_of(generator, unit, unit_name(generator, unit), NULL));
    if (unit->is_shipped)
        unit_facts(generator, unit)->prototype = prototype;
    else
        buffer_add(&generator->exports, prototype);
    if (!unit->is_shipped && unit_facts(generator, unit)->is_needed)
        PUSH(generator->arena, generator->external_names, unit_name(generator, unit));
}

static void emit_definition(Generator *generator)
{
    Function *function = generator->function;
    const Unit *unit = function->unit;
    const char *signature = signature_of(generator, unit, unit_name(generator, unit), NULL);
    bool is_small =
        function->cost <= MOST_INLINED_COST && !unit->may_recurse && !unit->is_constructor && !unit->is_piece;
    UnitFacts *facts = function->facts;
    facts->is_inline = is_small && !facts->is_exported;
    const char *linkage = facts->is_inline                            ? "static inline "
                          : facts->is_exported || generator->is_split ? ""
                                                                      : "static ";
    if (facts->is_exported)
        buffer_format(&generator->exports, "%s;\n", signature);
    else
        facts->prototype = arena_format(generator->arena, "%s%s;\n", linkage, signature);
    Buffer text = {.arena = generator->scratch};
    define_halves(generator, &text);
    emit_opening(generator,
                 TEXT("%s%s%s",
                      is_flattened(generator, unit) ? "__attribute__((flatten)) "
                      : unit->is_piece              ? "__attribute__((noinline)) "
                      : facts->has_halves           ? "__attribute__((unused)) "
                                                    : "",
                      linkage, signature),
                 &text);
    if (generator->options->is_for_debugger && function->locals.size) {
        /* All on no line at all. */
        for (size_t i = 0; i + 1 < function->locals.size; i++)
            if (function->locals.bytes[i] == '\n')
                function->locals.bytes[i] = ' ';
        buffer_add(&text, "#line 0\n");
    }
    buffer_add_bytes(&text, function->locals.bytes, function->locals.size);
    keep_stores(&function->body, 0);
    buffer_add_bytes(&text, function->body.bytes, function->body.size);
    function->indent = 0;
    function->line = (Location){0};
    if (generator->options->is_for_debugger)
        function->span = (Span){unit->statements.end - (unit->statements.end != 0), 0};
    line(generator, "}\n");
    facts->definition = arena_copy(generator->arena, text.bytes, text.size);
    facts->definition_size = text.size;
}

void emit_function(Generator *generator, Unit *unit)
{
    Buffer empty = {.arena = generator->scratch};
    Function function = {.unit = unit,
                         .facts = unit_facts(generator, unit),
                         .frame = empty,
                         .locals = empty,
                         .body = empty,
                         .indent = 1};
    function.out = &function.body;
    function.watch_level = function.facts->watch_level + function.facts->jumps;
    generator->function = &function;
    for (size_t i = 0; i < unit->parameters.count; i++)
        receive_parameter(generator, unit->parameters.items[i]);
    /* In the order of their declaration, as a pointer that runs over from one to the next would expect. */
    for (size_t i = 0; i < unit->variables.count; i++)
        if (unit->variables.items[i]->storage == STORAGE_LOCAL)
            variable_place(generator, unit->variables.items[i], unit->span);
    /* A fault handler may call the very unit that has faulted. */
    if (!generator->project->fault_handler && !function.facts->writes_indirectly && !unit->may_recurse &&
        !unit->is_constructor && !generator->options->is_for_debugger)
        visit_statements(&(Visitor){.statement = cache_in_loop, .context = generator}, unit->body);
    declare_mirrors(generator);
    if (unit->is_constructor)
        emit_constructor(generator, unit->body);
    else
        emit_unit_body(generator);
    emit_exit(generator);
    emit_definition(generator);
    function.facts->cost = function.cost;
    generator->function = NULL;
}
