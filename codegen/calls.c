/* Calls, and the functions that choose a routine by an instance's tag. */
#include "codegen/generator.h"

static const char *dispatch_name(Generator *generator, const Dispatch *dispatch)
{
    const char *name = map_get(&generator->dispatches, dispatch);
    if (!name) {
        name = file_scope_name(generator,
                               TEXT("%s_via_%s", dispatch->signature->full_name, dispatch->receiver->full_name));
        map_put(generator->arena, &generator->dispatches, dispatch, (void *)name);
        PUSH(generator->arena, generator->pending_dispatches, dispatch);
    }
    return name;
}

static const char *dispatch_heading(Generator *generator, const Dispatch *dispatch)
{
    Buffer declared = {.arena = generator->scratch};
    add_parameters(generator, dispatch->signature, &declared, &(Buffer){.arena = generator->scratch});
    return TEXT("%s%s %s(uint32_t address_, plc_site site_%s)", generator->is_split ? "" : "static ",
                result_type(dispatch->signature), dispatch_name(generator, dispatch), buffer_text(&declared));
}

static const char *emit_instance(Generator *generator, Expr *instance, const Type *wanted)
{
    Place place = emit_place(generator, instance);
    if (place.form == PLACE_TYPED && place.type->canonical == wanted)
        return place.text[0] == '(' ? "self" : TEXT("&%s", place.text);
    const char *bytes = place_bytes(generator, place);
    if (!place.may_be_unaligned || wanted->alignment == 1)
        return TEXT("(%s *)(void *)%s", record_name(generator, wanted), bytes);
    return hoist(generator, TEXT("%s *", record_name(generator, wanted)),
                 TEXT("plc_aligned(%s, &plc, %u, %s)", bare(generator, bytes), wanted->alignment,
                      site(generator, instance->span)));
}

static bool is_passed_as_place(const Variable *parameter)
{
    return parameter->storage == STORAGE_BORROWED || parameter->section == SECTION_OUTPUT;
}

/* A unit in ST cuts its string inputs and result to their lengths itself. */
static const char *cut_for_c(Generator *generator, const Variable *variable, const char *text)
{
    const Type *type = variable->type;
    return variable->owner && variable->owner->is_external && type->kind == TYPE_STRING
               ? TEXT("plc_text_cut(%s, %u, %u)", text, type->capacity, type->character_size)
               : text;
}

static const char *emit_argument(Generator *generator, const Argument *argument, bool effects_follow)
{
    if (!is_passed_as_place(argument->parameter))
        return cut_for_c(generator, argument->parameter, emit_operand(generator, argument->value, effects_follow).text);
    generator->function->pins_places = effects_follow;
    return place_bytes(generator, emit_place(generator, argument->value));
}

static void add_arguments(Generator *generator, const Expr *expr, Buffer *list)
{
    const Call *call = expr->call;
    const Argument *last_with_effects = NULL;
    FOR_EACH (argument, call->arguments)
        if (has_effects(generator, argument->value))
            last_with_effects = argument;
    bool pinned_before = generator->function->pins_places;
    bool effects_follow = generator->function->pins_places = last_with_effects != NULL;
    if (call->dispatch)
        buffer_format(list, ", %s, %s", bare(generator, emit_operand(generator, call->instance, effects_follow).text),
                      site(generator, expr->span));
    else if (call->callee->self && call->callee->external_name)
        buffer_format(list, ", (uint8_t *)%s", emit_instance(generator, call->instance, call->callee->self));
    else if (call->callee->self)
        buffer_format(list, ", %s", emit_instance(generator, call->instance, call->callee->self));

    const char **texts = NEW_ARRAY(generator->scratch, const char *, call->callee->parameters.count);
    FOR_EACH (argument, call->arguments) {
        effects_follow &= argument != last_with_effects;
        texts[argument->parameter->parameter] = emit_argument(generator, argument, effects_follow);
    }
    generator->function->pins_places = pinned_before;
    for (size_t i = 0; i < call->callee->parameters.count; i++)
        buffer_format(list, ", %s", bare(generator, texts[i]));
}

static uint64_t cost_of(Generator *generator, const Call *call)
{
    uint64_t cost = call->dispatch ? 0 : unit_facts(generator, call->callee)->cost;
    for (size_t i = 0; call->dispatch && i < call->dispatch->targets.count; i++) {
        uint64_t own = unit_facts(generator, call->dispatch->targets.items[i].routine)->cost;
        cost = own > cost ? own : cost;
    }
    return cost;
}

void count_call(Generator *generator, const Call *call)
{
    Function *function = generator->function;
    function->cost += cost_of(generator, call);
    function->barriers++;
    function->facts->may_fault |= unit_facts(generator, call->callee)->may_fault;
    if (call->dispatch && generator->is_split)
        PUSH(generator->arena, function->facts->dispatches,
             arena_format(generator->arena, "%s", dispatch_heading(generator, call->dispatch)));
    else if (generator->is_split)
        PUSH(generator->arena, function->facts->calls, call->callee);
}

Value emit_call(Generator *generator, Expr *expr, bool needs_result)
{
    const Call *call = expr->call;
    const Type *type = expr->type;
    Buffer arguments = {.arena = generator->scratch};
    add_arguments(generator, expr, &arguments);
    const char *room = call->callee->result && !type_is_scalar(type) ? take_buffer(generator, type->size) : NULL;
    if (room)
        buffer_format(&arguments, ", %s", room);
    count_call(generator, call);
    if (!call->dispatch && call->callee->may_recurse)
        line(generator, "plc_check_depth(%s);", site(generator, expr->span));
    const char *text =
        TEXT("%s(%s)", call->dispatch ? dispatch_name(generator, call->dispatch) : callee_name(generator, call->callee),
             arguments.size ? buffer_text(&arguments) + 2 : "");
    if (needs_result && call->callee->result && !type_is_aggregate(type))
        return (Value){hoist(generator, value_type(type), cut_for_c(generator, call->callee->result, text)),
                       range_of_type(type)};
    line(generator, "%s;", text);
    return (Value){.text = room ? room : "0"};
}

static void emit_dispatch(Generator *generator, const Dispatch *dispatch)
{
    const Unit *signature = dispatch->signature;
    Buffer names = {.arena = generator->scratch};
    add_parameters(generator, signature, &(Buffer){.arena = generator->scratch}, &names);
    const char *heading = dispatch_heading(generator, dispatch);
    buffer_format(&generator->prototypes, "%s;\n", heading);

    Buffer *out = &generator->definitions;
    bool has_result = signature->result && !type_is_aggregate(signature->result->type);
    buffer_format(out, "%s\n{\n    switch (plc_tag(address_)) {\n", heading);
    for (size_t i = 0; i < dispatch->targets.count; i++) {
        DispatchTarget target = dispatch->targets.items[i];
        const Type *self = target.routine->self;
        buffer_format(out, "    case %#xU:\n%s", target.block->tag,
                      target.routine->may_recurse ? "        plc_check_depth(site_);\n" : "");
        buffer_format(out, "        %s%s(plc_aligned(plc_at(address_, %u, site_), &plc, %u, site_)%s);\n%s",
                      has_result ? "return " : "", unit_name(generator, target.routine), self->size, self->alignment,
                      buffer_text(&names), has_result ? "" : "        return;\n");
    }
    buffer_add(out, "    default:\n        plc_fault_instance(site_, address_);\n    }\n}\n\n");
}

void emit_dispatches(Generator *generator)
{
    for (size_t i = 0; i < generator->pending_dispatches.count; i++)
        emit_dispatch(generator, generator->pending_dispatches.items[i]);
}
