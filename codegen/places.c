/* Places: where a variable, member or element is, and how to read and write it.
 *
 * A place behind a pointer stays an address until it is used, so that the check covers just the bytes reached. */
#include "codegen/generator.h"

static const char *const area_names[] = {
    [AREA_INPUT] = "inputs_", [AREA_OUTPUT] = "outputs_", [AREA_MARKER] = "markers_"};

static Place bytes_at(const char *pointer, const Type *type, Span span)
{
    return (Place){.form = PLACE_BYTES, .text = pointer, .type = type, .span = span};
}

/* The place `offset` bytes into another. `offset` is a C expression, or NULL for none. */
static Place displaced(Generator *generator, Place whole, const char *offset, const Type *type)
{
    const char *start = whole.form == PLACE_ADDRESS ? whole.text : place_bytes(generator, whole);
    Place part = bytes_at(offset ? TEXT("(%s + %s)", whole.is_sum ? bare(generator, start) : start, offset) : start,
                          type, whole.span);
    part.form = whole.form == PLACE_ADDRESS ? PLACE_ADDRESS : PLACE_BYTES;
    part.may_be_unaligned = whole.may_be_unaligned;
    part.is_local = whole.is_local;
    part.is_sum = offset || whole.is_sum;
    return part;
}

static const char *offset_text(Generator *generator, uint64_t offset)
{
    return offset ? TEXT("%lluU", (unsigned long long)offset) : NULL;
}

static Place self_place(Generator *generator, const Type *type, Span span)
{
    const Type *own = generator->function->unit->self;
    return type == own ? (Place){.form = PLACE_TYPED, .text = "(*self)", .type = type, .span = span}
                       : bytes_at("(uint8_t *)self", type, span);
}

static Place member_place(Generator *generator, Place whole, const Variable *member)
{
    const Type *record = whole.type;
    Place place;
    if (record->is_opaque) {
        place = displaced(generator, whole, offset_text(generator, member->offset), member->type);
    } else if (whole.form == PLACE_TYPED) {
        bool is_self = whole.text[0] == '(';
        place = (Place){.form = PLACE_TYPED, .type = member->type, .span = whole.span};
        place.text =
            TEXT("%s%s%s", is_self ? "self" : whole.text, is_self ? "->" : ".", variable_name(generator, member));
    } else {
        const char *offset = TEXT("offsetof(%s, %s)", record_name(generator, record), variable_name(generator, member));
        place = displaced(generator, whole, whole.form == PLACE_ADDRESS ? TEXT("(uint32_t)%s", offset) : offset,
                          member->type);
    }
    place.is_local = whole.is_local;
    place.is_bit = member->is_bit;
    place.bit = member->is_bit ? TEXT("%u", member->bit) : NULL;
    return place;
}

Place variable_place(Generator *generator, Variable *variable, Span span)
{
    VariableFacts *facts = variable_facts(generator, variable);
    const Unit *unit = generator->function->unit;
    Place place = {.form = PLACE_TYPED, .type = variable->type, .span = span};
    switch (variable->storage) {
    case STORAGE_STATIC: place.text = TEXT("plc.%s", variable_name(generator, variable)); break;
    case STORAGE_MEMBER: place = member_place(generator, self_place(generator, unit->self, span), variable); break;
    case STORAGE_LOCATED:
        place = bytes_at(variable->host ? TEXT("((uint8_t *)&plc.%s + %u)", variable_name(generator, variable->host),
                                               variable->offset)
                                        : TEXT("(plc.%s + %u)", area_names[variable->area], variable->offset),
                         variable->type, span);
        place.is_bit = variable->is_bit;
        place.bit = TEXT("%u", variable->bit);
        break;
    default:
        if (facts->declared_in != unit)
            declare_local(generator, variable);
        place.form = facts->is_by_pointer ? PLACE_BYTES : PLACE_TYPED;
        place.text = facts->storage;
        place.may_be_unaligned = variable->storage == STORAGE_BORROWED;
        place.is_local = variable->storage == STORAGE_LOCAL && !facts->is_by_pointer;
    }
    place.variable = facts->declared_in == unit ? facts : NULL;
    return place;
}

/* The distance of an index from the lower bound, checked unless it is sure to be inside. */
static const char *emit_distance(Generator *generator, const Expr *expr)
{
    const Type *array = expr->left->type;
    Value index = emit_value(generator, expr->right);
    Range range = index.range;
    if (expr->right->kind == EXPR_CONSTANT && range.least >= array->lower && range.most <= array->upper)
        return TEXT("%lld", (long long)(range.least - array->lower));
    if (is_within_bounds(range, array)) {
        const char *distance = array->lower == 0 ? index.text
                                                 : TEXT("(%s %c %lld)", index.text, array->lower < 0 ? '+' : '-',
                                                        (long long)(array->lower < 0 ? -array->lower : array->lower));
        return generator->function->pins_places ? hoist(generator, "uint32_t", distance) : distance;
    }
    bool is_narrow = range.is_known && range.least >= INT32_MIN && range.most <= INT32_MAX;
    return hoist(generator, "uint32_t",
                 TEXT("%s(%s, %lld, %lld, %s)", is_narrow ? "plc_index" : "plc_wide_index",
                      bare(generator, as_signed(generator, index, expr->right->type)), (long long)array->lower,
                      (long long)array->upper, site(generator, expr->right->span)));
}

static Place element_place(Generator *generator, Expr *expr)
{
    Function *function = generator->function;
    bool pinned_before = function->pins_places;
    function->pins_places |= has_effects(generator, expr->right);
    Place array = emit_place(generator, expr->left);
    function->pins_places = pinned_before;
    const char *distance = emit_distance(generator, expr);
    if (array.form == PLACE_TYPED)
        return (Place){.form = PLACE_TYPED,
                       .text = TEXT("%s[%s]", array.text, bare(generator, distance)),
                       .type = expr->type,
                       .span = expr->span,
                       .is_local = array.is_local};
    const char *step = array.form == PLACE_ADDRESS ? TEXT("(uint32_t)%s", distance) : TEXT("(size_t)%s", distance);
    return displaced(generator, array, expr->type->size == 1 ? step : TEXT("%s * %uU", step, expr->type->size),
                     expr->type);
}

/* A value that is no variable gets a place for as long as its statement runs. */
static Place temporary_place(Generator *generator, Expr *expr)
{
    Value value = emit_value(generator, expr);
    if (type_is_aggregate(expr->type))
        return bytes_at(value.text, expr->type, expr->span);
    Place place = bytes_at(take_buffer(generator, expr->type->size), expr->type, expr->span);
    line(generator, "%s;", store(generator, place, value));
    return place;
}

Place emit_place(Generator *generator, Expr *expr)
{
    Place place;
    switch (expr->kind) {
    case EXPR_VARIABLE: return variable_place(generator, expr->variable, expr->span);
    case EXPR_SELF: return self_place(generator, expr->type, expr->span);
    case EXPR_MEMBER: return member_place(generator, emit_place(generator, expr->left), expr->variable);
    case EXPR_INDEX: return element_place(generator, expr);
    case EXPR_OVERLAY:
        if (expr->type->kind == TYPE_STRING && expr->type->size > expr->left->type->size &&
            expr->type->size > generator->guard)
            generator->guard = expr->type->size;
        return displaced(generator, emit_place(generator, expr->left), offset_text(generator, expr->integer),
                         expr->type);
    case EXPR_DEREFERENCE:
        return (Place){.form = PLACE_ADDRESS,
                       .text = emit_operand(generator, expr->left, generator->function->pins_places).text,
                       .type = expr->type,
                       .span = expr->span,
                       .may_be_unaligned = true};
    case EXPR_BIT:
        place = displaced(generator, emit_place(generator, expr->left), offset_text(generator, expr->integer / 8),
                          expr->type);
        place.is_bit = true;
        place.bit = expr->right ? hoist(generator, "unsigned", emit_value(generator, expr->right).text)
                                : TEXT("%u", (unsigned)(expr->integer % 8));
        return place;
    case EXPR_SEQUENCE: emit_statements(generator, expr->statements); return emit_place(generator, expr->left);
    default: return temporary_place(generator, expr);
    }
}

Place reach(Generator *generator, Place place)
{
    if (place.form != PLACE_ADDRESS)
        return place;
    if (place.type->kind == TYPE_STRING && place.type->size > generator->slack)
        generator->slack = place.type->size;
    place.form = PLACE_BYTES;
    place.text =
        hoist(generator, "uint8_t *",
              TEXT("plc_at(%s, %u, %s)", bare(generator, place.text), place.type->size, site(generator, place.span)));
    return place;
}

const char *place_bytes(Generator *generator, Place place)
{
    place = reach(generator, place);
    if (place.form == PLACE_BYTES || (place.type->kind == TYPE_STRING && place.type->character_size == 1))
        return place.text;
    return place.text[0] == '(' ? "(uint8_t *)self" : TEXT("(uint8_t *)&%s", place.text);
}

const char *place_address(Generator *generator, Place place)
{
    return place.form == PLACE_ADDRESS ? place.text
                                       : TEXT("plc_address(%s)", bare(generator, place_bytes(generator, place)));
}

Value load(Generator *generator, Place place)
{
    const Type *type = place.type;
    const VariableFacts *variable = place.variable;
    Range range = variable && variable->range.is_known ? variable->range : range_of_type(type);
    if (variable && variable->cache)
        return (Value){variable->cache, range};
    if (type_is_scalar(type) && place.form == PLACE_TYPED)
        return (Value){place.text, range};
    const char *bytes = place_bytes(generator, place);
    if (place.is_bit)
        return (Value){TEXT("plc_get_bit(%s, %s)", bare(generator, bytes), place.bit), {0, 1, true}};
    if (type->kind == TYPE_STRING)
        return (Value){TEXT("plc_text_load(%s, %u, %u)", bare(generator, bytes), type->capacity, type->character_size),
                       range};
    return (Value){
        type_is_aggregate(type) ? bytes : TEXT("plc_get_%s(%s)", scalar_suffix(type), bare(generator, bytes)), range};
}

const char *keep_view(Generator *generator, Place place, const char *stored)
{
    return place.variable && place.variable->cache ? TEXT("%s = %s", place.variable->cache, stored) : stored;
}

const char *store(Generator *generator, Place place, Value value)
{
    const Type *type = place.type;
    const char *cache = place.variable ? place.variable->cache : NULL;
    const char *text = bare(generator, value.text);
    if (type_is_scalar(type) && place.form == PLACE_TYPED)
        return cache ? TEXT("%s%s = %s", write_through(generator, place.text, cache), cache, text)
                     : TEXT("%s = %s", place.text, text);
    const char *bytes = bare(generator, place_bytes(generator, place));
    bool is_shared = generator->project->tasks.count > 1 && !place.is_local;
    if (place.is_bit)
        return TEXT("%s(%s, %s, %s)", is_shared ? "plc_set_shared_bit" : "plc_set_bit", bytes, place.bit, text);
    if (type->kind == TYPE_STRING)
        return keep_view(generator, place,
                         TEXT("plc_text_store(%s, %u, %s, %u)", bytes, type->capacity, text, type->character_size));
    return TEXT("plc_set_%s(%s, %s)", scalar_suffix(type), bytes, cache ? TEXT("%s = %s", cache, text) : text);
}

/* An instance stays the block that it is, whichever relative it is copied from. */
void copy_aggregate(Generator *generator, Place to, const char *from, bool may_be_derived)
{
    const char *bytes = place_bytes(generator, to);
    if (!to.type->has_tag) {
        line(generator, "plc_copy(%s, %s, %u);", bare(generator, bytes), bare(generator, from), to.type->size);
        return;
    }
    line(generator, "plc_copy(%s + %d, %s + %d, %u);", bytes, TAG_SIZE, from, TAG_SIZE, to.type->size - TAG_SIZE);
    if (!may_be_derived)
        line(generator, "plc_set_udint(%s, %#xU);", bare(generator, bytes), to.type->unit->tag);
}
