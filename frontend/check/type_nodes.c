/* From the way a type is written to the type. Structures, blocks and arrays get their sizes later, in layout.c. */
#include <string.h>

#include "frontend/check/vendor_items.h"

#define KIND(kind) (1U << (kind))
#define INTEGER_KINDS (KIND(TYPE_SIGNED) | KIND(TYPE_UNSIGNED))

static const struct {
    const char *name;
    uint32_t kinds;
} generic_types[] = {
    {"ANY", ~0U},
    {"ANY_ELEMENTARY", KIND(TYPE_ENUM) - KIND(TYPE_BOOL) + KIND(TYPE_STRING)},
    {"ANY_MAGNITUDE", INTEGER_KINDS | KIND(TYPE_REAL) | KIND(TYPE_CLOCK)},
    {"ANY_NUM", INTEGER_KINDS | KIND(TYPE_REAL)},
    {"ANY_INT", INTEGER_KINDS},
    {"ANY_SIGNED", KIND(TYPE_SIGNED)},
    {"ANY_UNSIGNED", KIND(TYPE_UNSIGNED)},
    {"ANY_REAL", KIND(TYPE_REAL)},
    {"ANY_BIT", KIND(TYPE_BOOL) | KIND(TYPE_BITS)},
    {"ANY_DATE", KIND(TYPE_CLOCK)},
    {"ANY_STRING", KIND(TYPE_STRING)},
    {"ANY_ARRAY", KIND(TYPE_ARRAY)},
    {"ANY_DDT", KIND(TYPE_STRUCT)},
    {"ANY_STRUCTURE", KIND(TYPE_STRUCT)},
};

/* What people write who come from other languages. */
static const char *const foreign_types[][2] = {
    {"BOOLEAN", "BOOL"}, {"INTEGER", "INT"},    {"SHORT", "INT"},    {"LONG", "DINT"},
    {"FLOAT", "REAL"},   {"DOUBLE", "LREAL"},   {"TIMER", "TON"},    {"COUNTER", "CTU"},
    {"INT8_T", "SINT"},  {"UINT8_T", "USINT"},  {"INT16_T", "INT"},  {"UINT16_T", "UINT"},
    {"INT32_T", "DINT"}, {"UINT32_T", "UDINT"}, {"INT64_T", "LINT"}, {"UINT64_T", "ULINT"}};

/* Vendors' names for types, with the standard's. */
static const char *const vendor_types[][2] = {
    {"BIT", "BOOL"},       {"__XINT", "DINT"},    {"XINT", "DINT"},
    {"__UXINT", "UDINT"},  {"UXINT", "UDINT"},    {"__XWORD", "DWORD"},
    {"XWORD", "DWORD"},    {"PVOID", "REF_TO"},   {"T_MAXSTRING", "STRING[255]"},
    {"LTON", "TON_LTIME"}, {"LTOF", "TOF_LTIME"}, {"LTP", "TP_LTIME"}};

#define FAIL(...) report(checker, __VA_ARGS__)->type

bool is_enum_node(Checker *checker, const TypeNode *node)
{
    if (node->kind != TYPE_NODE_NAMED || !node->arguments || node->name->kind != NODE_NAME || node->has_square_brackets)
        return node->kind == TYPE_NODE_ENUM;
    const Type *base = elementary_find(checker, node->name->name);
    return base && type_is_integer(base) &&
           (node->arguments->kind == NODE_NAME || node->arguments->kind == NODE_ASSIGN);
}

const EnumMember *enum_find(const Type *type, const Name *name)
{
    return map_get(&type->canonical->enum_index, name->key);
}

Type *type_of_symbol(Checker *checker, const Symbol *symbol)
{
    if (symbol->kind == SYMBOL_TYPE)
        return resolve_definition(checker, symbol->definition);
    return symbol->kind == SYMBOL_UNIT ? symbol->unit->type : NULL;
}

uint32_t generic_kinds(const ExprNode *name)
{
    for (size_t i = 0; i < COUNT_OF(generic_types) && name->kind == NODE_NAME; i++)
        if (name_is(name->name, generic_types[i].name))
            return generic_types[i].kinds;
    return 0;
}

/* ANY_ARRAY_INT and its like. */
static Type *resolve_generic_array(Checker *checker, const ExprNode *name)
{
    static const char prefix[] = "ANY_ARRAY_";
    const char *text = name->kind == NODE_NAME ? name->name->key->text : "";
    Type *element = strncmp(text, prefix, strlen(prefix)) == 0
                        ? elementary_find(checker, names_get(checker->names, text + strlen(prefix)))
                        : NULL;
    return element && checker->users_dialect->rules ? type_descriptor(checker, element, 1) : NULL;
}

Type *system_type(Checker *checker, const char *name, Span span)
{
    const Symbol *system = scope_find(checker, checker->shipped, names_get(checker->names, "__SYSTEM"), WANT_TYPE);
    const Symbol *symbol = system ? scope_find_member(system->scope, names_get(checker->names, name), WANT_TYPE) : NULL;
    return symbol ? complete(checker, type_of_symbol(checker, symbol), span) : NULL;
}

static Type *resolve_generic(Checker *checker, const ExprNode *name)
{
    for (size_t i = 0; i < COUNT_OF(generic_types) && name->kind == NODE_NAME; i++) {
        if (!name_is(name->name, generic_types[i].name))
            continue;
        const Type *record = system_type(checker, "AnyType", name->span);
        if (!record)
            return NULL;
        allow(checker, EXTENSION_GENERIC_INPUT, name->span);
        Type *generic = NEW(checker->arena, Type);
        *generic = *record;
        generic->name = generic_types[i].name;
        generic->accepted_kinds = generic_types[i].kinds;
        return generic;
    }
    return resolve_generic_array(checker, name);
}

static void refuse_vendor_type(Checker *checker, const ExprNode *name, const Symbol *symbol)
{
    bool is_ours = !symbol || (symbol->kind == SYMBOL_TYPE ? symbol->definition->scope->is_shipped
                                                           : symbol->kind == SYMBOL_UNIT && symbol->unit->is_shipped);
    for (size_t i = 0; i < COUNT_OF(vendor_types) && is_ours; i++)
        if (name_is(name->name, vendor_types[i][0]))
            dialect_allow_name(checker->compilation, name->name->text,
                               arena_format(checker->arena, "write %s", vendor_types[i][1]), name->span);
}

static Type *resolve_name(Checker *checker, const ExprNode *name)
{
    if (name->kind == NODE_BROKEN)
        return TYPE(ERROR);
    const Symbol *symbol = scope_find_path(checker, name);
    if (symbol && symbol->rival)
        return FAIL(ERROR_AMBIGUOUS, name->span, "more than one namespace in use has a '%s'",
                    spell_node(checker, name));
    Type *type = symbol ? type_of_symbol(checker, symbol) : NULL;
    if (!type && name->kind == NODE_NAME && (type = elementary_find(checker, name->name)) != NULL)
        refuse_foreign_type(checker, type, name->span);
    if (!type)
        type = resolve_generic(checker, name);
    if (type && name->kind == NODE_NAME && !(DIALECT->extensions >> EXTENSION_VENDOR_NAME & 1))
        refuse_vendor_type(checker, name, symbol);
    if (type)
        return type;
    if (symbol)
        return FAIL(ERROR_UNKNOWN_TYPE, name->span, "'%s' is %s, not a type", spell_node(checker, name),
                    symbol->kind == SYMBOL_UNIT ? unit_noun(symbol->unit) : "a namespace");
    if (report_vendor_item(checker, name) || report_absent_library(checker, name))
        return TYPE(ERROR);
    /* Of a dotted name, the first part that is not found. */
    const ExprNode *path = name;
    while (path->kind == NODE_MEMBER && path->left && !scope_find_path(checker, path->left))
        path = path->left;
    const ExprNode *part = path->kind == NODE_MEMBER ? path->right : path;
    if (part->kind == NODE_NAME && scope_excuses(checker, part->name))
        return TYPE(ERROR);
    report(checker, ERROR_UNKNOWN_TYPE, name->span, "there is no type '%s'", spell_node(checker, name));
    for (size_t i = 0; i < COUNT_OF(foreign_types) && name->kind == NODE_NAME; i++) {
        if (name_is(name->name, foreign_types[i][0])) {
            HINT("did you mean '%s'?", foreign_types[i][1]);
            return TYPE(ERROR);
        }
    }
    if (name->kind == NODE_NAME && wants_hint(checker)) {
        NearName near = {.wanted = name->name};
        elementary_consider(&near);
        scope_consider_all(checker->context.scope, WANT_TYPE, &near);
        hint_near(checker, &near);
    }
    return TYPE(ERROR);
}

static bool resolve_range(Checker *checker, const ExprNode *node, int64_t least, int64_t most, int64_t *lower,
                          int64_t *upper)
{
    if (node->kind != NODE_RANGE || !node->left) {
        if (node->kind != NODE_BROKEN)
            report(checker, ERROR_BAD_TYPE, node->span, "expected a range such as 1..10");
        return false;
    }
    bool has_lower = check_bound(checker, node->left, least, most, lower);
    if (!check_bound(checker, node->right, least, most, upper) || !has_lower)
        return false;
    if (*lower > *upper)
        report(checker, ERROR_BAD_TYPE, node->span, "the range %lld..%lld is empty", (long long)*lower,
               (long long)*upper);
    return *lower <= *upper;
}

static Type *resolve_subrange(Checker *checker, Type *type, const ExprNode *range)
{
    Type *base = type_plain(checker, type);
    Type subrange = {
        .kind = base->kind, .size = base->size, .alignment = base->size, .element = base, .is_subrange = true};
    int64_t most = type_max(base) > INT64_MAX ? INT64_MAX : (int64_t)type_max(base);
    return resolve_range(checker, range, type_min(base), most, &subrange.lower, &subrange.upper)
               ? type_new(checker, subrange)
               : TYPE(ERROR);
}

static Type *resolve_named(Checker *checker, const TypeNode *node)
{
    if (checker->context.expansion && node->arguments && node->name->kind == NODE_NAME &&
        name_is(node->name->name, "__TYPEOF")) {
        Type *type = settle(checker, check_expr(checker, node->arguments, NULL), TYPE(DINT))->nominal;
        return type->is_bit ? TYPE(BOOL) : type;
    }
    Type *type = resolve_name(checker, node->name);
    const ExprNode *argument = node->arguments;
    if (!argument || type->kind == TYPE_ERROR || type->kind == TYPE_BLOCK)
        return type;
    if (type->kind == TYPE_STRING && !argument->next) {
        int64_t capacity;
        if (!node->has_square_brackets)
            allow(checker, EXTENSION_STRING_PARENTHESES, node->span);
        return check_bound(checker, argument, 1, MAX_STRING_CAPACITY, &capacity)
                   ? type_string(checker, type->character_size, (uint64_t)capacity)
                   : TYPE(ERROR);
    }
    if (type_is_integer(type) && !argument->next && !node->has_square_brackets)
        return resolve_subrange(checker, type, argument);
    report(checker, ERROR_BAD_TYPE, node->span, "%s takes nothing like this in brackets", spell(checker, type));
    if (node->has_square_brackets)
        HINT("an array is written ARRAY[1..10] OF %s", spell(checker, type));
    return TYPE(ERROR);
}

static Type *resolve_dimensions(Checker *checker, const ExprNode *dimension, Type *element)
{
    int64_t lower;
    int64_t upper;
    bool is_known = resolve_range(checker, dimension, INT32_MIN, INT32_MAX, &lower, &upper);
    if (dimension->next)
        element = resolve_dimensions(checker, dimension->next, element);
    if (!is_known || element->kind == TYPE_ERROR)
        return TYPE(ERROR);
    if (element->kind == TYPE_BOOL && HAS_RULE(PACKED_LAYOUT))
        return type_packed_bits(checker, lower, upper);
    if (dimension->next)
        element->is_inner_dimension = true;
    return type_array(checker, element, lower, upper);
}

static Type *resolve_array(Checker *checker, const TypeNode *node, Type *element)
{
    uint32_t count = 0;
    uint32_t open_count = 0;
    FOR_EACH (dimension, node->arguments) {
        count++;
        open_count += dimension->kind == NODE_RANGE && !dimension->left;
    }
    if (count > MAX_DIMENSIONS)
        return FAIL(ERROR_LIMIT, node->span, "this array has more than the limit of %d dimensions", MAX_DIMENSIONS);
    if (open_count == count)
        return element->kind == TYPE_ERROR ? element : type_descriptor(checker, element, count);
    return resolve_dimensions(checker, node->arguments, element);
}

static Type *resolve_composed(Checker *checker, const TypeNode *node)
{
    Context saved;
    if (!enter_declaration(checker, checker->context.scope, node->span, &saved))
        return TYPE(ERROR);
    Type *element = resolve_type(checker, node->element);
    leave_declaration(checker, &saved);
    if (element->depth > MAX_NESTING)
        return FAIL(ERROR_LIMIT, node->span, "types are nested deeper than the limit of %d", MAX_NESTING);
    if (element->kind == TYPE_REFERENCE || element->open_dimensions || element->accepted_kinds || element->is_bit)
        return FAIL(ERROR_BAD_TYPE, node->element->span, "%s cannot be part of another type", spell(checker, element));
    if (node->kind == TYPE_NODE_ARRAY)
        return resolve_array(checker, node, element);
    if (node->kind != TYPE_NODE_REF_TO)
        allow(checker, node->kind == TYPE_NODE_POINTER ? EXTENSION_POINTER : EXTENSION_REFERENCE, node->span);
    if (element->kind == TYPE_ERROR)
        return element;
    return type_address(checker, node->kind == TYPE_NODE_REFERENCE ? TYPE_REFERENCE : TYPE_POINTER, element);
}

Type *resolve_type(Checker *checker, const TypeNode *node)
{
    if (HAS_RULE(SHORT_TYPE_LIST) && !node->element && node->arguments && node->arguments->kind == NODE_RANGE)
        return FAIL(ERROR_BAD_TYPE, node->span, "the %s dialect has no subranges", DIALECT->name);
    if (node->element)
        return resolve_composed(checker, node);
    if (node->kind == TYPE_NODE_NAMED && !is_enum_node(checker, node))
        return resolve_named(checker, node);
    TypeDefinition *definition = map_get(&checker->context.scope->inline_types, node);
    return definition ? resolve_definition(checker, definition) : TYPE(ERROR);
}

static void add_enum_member(Checker *checker, Type *type, const ExprNode *item, Expr **next)
{
    const ExprNode *name = item->kind == NODE_ASSIGN && item->op == OP_ASSIGN && item->left ? item->left : item;
    if (name->kind != NODE_NAME || (name != item && !item->right))
        report(checker, ERROR_BAD_TYPE, item->span, "expected the name of a member, or name := value");
    if (name->kind != NODE_NAME)
        return;
    Expr *written = name == item || !item->right ? NULL : check_constant(checker, item->right, type->element);
    const Expr *value = written ? written : *next;
    /* 16#FFFF is a way to write -1 in an INT. */
    if (!constant_fits(value, type->element) &&
        (name == item || !constant_fits(value, type_integer(checker, TYPE_BITS, type->size))))
        report(checker, ERROR_OUT_OF_RANGE, item->span, "the value %s of '%s' does not fit in %s",
               spell_constant(checker, value), name->name->text, type->element->name);
    if (enum_find(type, name->name))
        report(checker, ERROR_DUPLICATE, name->span, "'%s' is declared twice", name->name->text);
    EnumMember *member = NEW(checker->arena, EnumMember);
    *member = (EnumMember){name->name, type_wrap(type, value->integer)};
    PUSH(checker->arena, type->enum_members, *member);
    map_put(checker->arena, &type->enum_index, name->name->key, member);
    *next = expr_integer(checker, type_is_signed(type) ? TYPE(LINT) : TYPE(ULINT), member->value + 1, item->span);
}

/* The type is published before its members, so that one can be worked out from another. */
static Type *resolve_enum(Checker *checker, TypeDefinition *definition)
{
    const TypeNode *node = definition->node;
    const Attribute *attributes = definition->declaration ? definition->declaration->attributes : NULL;
    if (HAS_RULE(SHORT_TYPE_LIST))
        report(checker, ERROR_BAD_TYPE, node->span, "the %s dialect has no enumerations", DIALECT->name);
    Type *base = node->name ? resolve_name(checker, node->name) : TYPE(INT);
    if (node->name && node->kind == TYPE_NODE_ENUM)
        allow(checker, EXTENSION_ENUM_BASE, node->name->span);
    if (!type_is_integer(base) && base->kind != TYPE_ERROR)
        report(checker, ERROR_BAD_TYPE, node->span, "an enumeration needs an integer type, not %s",
               spell(checker, base));
    base = type_is_integer(base) ? type_plain(checker, base) : TYPE(INT);
    Type *type = definition->type =
        type_new(checker, (Type){.kind = TYPE_ENUM,
                                 .name = definition->name,
                                 .size = base->size,
                                 .alignment = base->size,
                                 .element = base,
                                 .is_strict = attribute_find(attributes, "STRICT") != NULL,
                                 .converts_to_names = attribute_find(attributes, "TO_STRING") != NULL,
                                 .is_qualified_only = attribute_find(attributes, "QUALIFIED_ONLY") != NULL,
                                 .has_named_values = node->kind == TYPE_NODE_NAMED,
                                 .span = node->span});
    Expr *next = expr_untyped(checker, 0, node->span);
    type->is_unfinished = true;
    FOR_EACH (item, node->arguments)
        add_enum_member(checker, type, item, &next);
    type->is_unfinished = false;
    if (!node->arguments)
        report(checker, ERROR_BAD_TYPE, node->span, "an enumeration needs a member");
    return type;
}

static Type *resolve_alias(Checker *checker, const TypeDefinition *definition, const UnitNode *declaration)
{
    Type *type = resolve_type(checker, definition->node);
    if (declaration->extends)
        report(checker, ERROR_BAD_INHERITANCE, declaration->extends->span, "only a STRUCT can extend another type");
    if (type->open_dimensions || type->accepted_kinds)
        return FAIL(ERROR_BAD_TYPE, definition->node->span, "%s can only be the type of a parameter",
                    spell(checker, type));
    if (!declaration->initial || type->kind == TYPE_ERROR)
        return type;
    Type *alias = NEW(checker->arena, Type);
    *alias = *complete(checker, type, declaration->span);
    alias->name = definition->name;
    alias->span = declaration->span;
    alias->aliased = type;
    alias->constructor = NULL;
    alias->knows_defaults = false;
    if (++alias->depth > MAX_NESTING)
        return FAIL(ERROR_LIMIT, declaration->span, "types are nested deeper than the limit of %d", MAX_NESTING);
    return alias;
}

Type *resolve_definition(Checker *checker, TypeDefinition *definition)
{
    if (definition->type)
        return definition->type;
    Span span = definition->declaration ? definition->declaration->span : definition->node->span;
    if (definition->progress == PROGRESS_STARTED)
        return definition->type = FAIL(ERROR_CYCLE, span, "the type '%s' is defined by itself",
                                       definition->name ? definition->name : "here");
    Context saved;
    if (!enter_declaration(checker, definition->scope, span, &saved))
        return definition->type = TYPE(ERROR);
    definition->progress = PROGRESS_STARTED;
    Type *type = definition->declaration && !is_enum_node(checker, definition->node)
                     ? resolve_alias(checker, definition, definition->declaration)
                     : resolve_enum(checker, definition);
    if (definition->declaration && definition->declaration->initial && type->kind != TYPE_ERROR) {
        type->initial = definition->declaration->initial;
        type->initial_scope = definition->scope;
    }
    leave_declaration(checker, &saved);
    definition->progress = PROGRESS_DONE;
    return definition->type = type;
}
