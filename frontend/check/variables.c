/* A variable's type and storage, worked out when it is first needed. */
#include "frontend/check/vendors.h"

/* An in-out takes a string of any length on the controller, whose string functions read this much of it. */
enum { LENT_TEXT_CAPACITY = 255 };

/* A longer constant is read from its variable, so that the C does not repeat it at each use. */
enum { LONGEST_INLINED_TEXT = 1024 };

static const uint32_t area_sizes[] = {[AREA_INPUT] = 2048, [AREA_OUTPUT] = 2048, [AREA_MARKER] = 16384};

Variable *variable_hidden(Checker *checker, const char *name, Type *type, Storage storage)
{
    Variable *variable = NEW(checker->arena, Variable);
    *variable = (Variable){.name = name ? names_get(checker->names, name) : NULL,
                           .type = type,
                           .storage = storage,
                           .is_hidden = true,
                           .typing = PROGRESS_DONE,
                           .scope = checker->context.scope};
    if (storage == STORAGE_STATIC)
        PUSH(checker->arena, checker->statics, variable);
    return variable;
}

bool variable_is_constant(const Variable *variable)
{
    return (variable->modifiers & MODIFIER_CONSTANT) && variable->section != SECTION_INPUT &&
           variable->section != SECTION_IN_OUT && variable->section != SECTION_EXTERNAL;
}

uint32_t address_size(const AddressLiteral *address)
{
    return address->size == 'W' ? 2 : address->size == 'D' ? 4 : address->size == 'L' ? 8 : 1;
}

void variable_locate(Checker *checker, Variable *variable, const ExprNode *address)
{
    const AddressLiteral *literal = &address->address;
    Area area = literal->area == 'I' ? AREA_INPUT : literal->area == 'Q' ? AREA_OUTPUT : AREA_MARKER;
    uint64_t offset = (uint64_t)literal->numbers[0] * address_size(literal);
    uint64_t end = offset + variable->type->size;
    variable->storage = STORAGE_LOCATED;
    variable->area = area;
    variable->is_bit = literal->size == 'X';
    if (!literal->area) {
        report(checker, ERROR_BAD_ADDRESS, address->span, "an address starts with %%I, %%Q or %%M");
    } else if (end > area_sizes[area]) {
        report(checker, ERROR_BAD_ADDRESS, address->span, "%s reaches byte %llu, but the %c area ends at byte %u",
               spell_node(checker, address), (unsigned long long)end - 1, literal->area, area_sizes[area] - 1);
    } else if (variable->is_bit && literal->numbers[1] > 7) {
        report(checker, ERROR_BAD_ADDRESS, address->span, "a byte has bits 0 to 7");
    } else if (variable->is_bit && variable->type->kind != TYPE_BOOL && variable->type->kind != TYPE_ERROR) {
        report(checker, ERROR_BAD_ADDRESS, address->span, "a bit address holds a BOOL, not %s",
               spell(checker, variable->type));
    } else if (variable->type->holds_blocks) {
        report(checker, ERROR_BAD_ADDRESS, address->span, "a block instance cannot have a direct address");
    } else if (variable->modifiers & (MODIFIER_RETAIN | MODIFIER_PERSISTENT)) {
        report(checker, ERROR_BAD_ADDRESS, address->span, "a variable cannot have both a direct address and RETAIN");
        HINT("retained variables lie in the R area, which is reached by name only");
    } else {
        variable->offset = (uint32_t)offset;
        variable->bit = (uint8_t)literal->numbers[1];
        if (end > checker->project->area_used[area])
            checker->project->area_used[area] = (uint32_t)end;
    }
}

static void apply_address(Checker *checker, Variable *variable)
{
    const VariableNode *node = variable->node;
    if (node->address->kind == NODE_ADDRESS ? node->address->address.size == '*'
                                            : node->address->kind != NODE_WORD_ADDRESS)
        return;
    bool is_passed =
        variable->section == SECTION_IN_OUT || (variable->storage == STORAGE_LOCAL && variable->section != SECTION_VAR);
    if (is_passed || (variable->storage == STORAGE_MEMBER && !variable->owner))
        report(checker, ERROR_BAD_ADDRESS, node->address->span, "this variable cannot have a direct address");
    else if (node->next && node->next->address == node->address)
        report(checker, ERROR_BAD_ADDRESS, node->address->span, "an address belongs to one name");
    else if (node->address->kind == NODE_WORD_ADDRESS)
        locate_at_word_address(checker, variable, node->address);
    else
        variable_locate(checker, variable, node->address);
}

static void link_external(Checker *checker, Variable *variable)
{
    const Unit *outermost = variable->owner->owner ? variable->owner->owner : variable->owner;
    const Symbol *symbol =
        variable->name ? scope_find(checker, outermost->scope->parent, variable->name, WANT_ANYTHING) : NULL;
    if (!symbol || symbol->kind != SYMBOL_VARIABLE) {
        if (variable->name && scope_excuses(checker, variable->name))
            return;
        report(checker, ERROR_UNKNOWN_NAME, variable->span, "no VAR_GLOBAL declares '%s'",
               variable->name ? variable->name->text : "this");
        if (variable->name && wants_hint(checker)) {
            NearName near = {.wanted = variable->name};
            scope_consider_all(outermost->scope->parent, WANT_ANYTHING, &near);
            hint_near(checker, &near);
        }
        return;
    }
    const Type *type = variable_type(checker, symbol->variable);
    if (!type_equals(type, variable->type)) {
        report(checker, ERROR_TYPE_MISMATCH, variable->node->type->span, "the global '%s' is %s, not %s",
               variable->name->text, spell(checker, type), spell(checker, variable->type));
        hint_declared_at(checker, "its declaration", symbol->span);
    }
    variable->stand_in = symbol->variable;
}

static void add_edge(Checker *checker, Variable *variable)
{
    if (variable->type->kind != TYPE_BOOL || variable->section != SECTION_INPUT || variable->storage == STORAGE_LOCAL ||
        !variable->name) {
        report(checker, ERROR_BAD_DECLARATION, variable->span,
               "only a BOOL input of a block or program can be R_EDGE or F_EDGE");
        return;
    }
    Storage storage = variable->owner->kind == UNIT_PROGRAM ? STORAGE_STATIC : STORAGE_MEMBER;
    variable->stand_in =
        variable_hidden(checker, arena_format(checker->arena, "%s edge", variable->name->text), TYPE(BOOL), storage);
    variable->previous_level = variable_hidden(
        checker, arena_format(checker->arena, "%s.previous", variable->name->text), TYPE(BOOL), storage);
    variable->previous_level->modifiers =
        variable->modifiers & (MODIFIER_RETAIN | MODIFIER_PERSISTENT | MODIFIER_NON_RETAIN);
}

/* An in-out is the caller's own variable. Where methods may use it after the call, its address is stored instead. */
static void choose_passing(Checker *checker, Variable *variable)
{
    const Unit *owner = variable->owner;
    const Type *type = variable->type;
    if (type->open_dimensions || type->accepted_kinds || type->kind == TYPE_ERROR)
        return;
    if (type->kind == TYPE_STRING && (variable->modifiers & MODIFIER_CONSTANT)) {
        if (type->capacity < LENT_TEXT_CAPACITY)
            variable->type = type_string(checker, type->character_size, LENT_TEXT_CAPACITY);
    } else if (type->kind == TYPE_REFERENCE) {
        variable->type = report(checker, ERROR_BAD_TYPE, variable->span, "a VAR_IN_OUT is a reference already")->type;
    } else if (variable->storage != STORAGE_LOCAL &&
               (owner->children.count || HAS_RULE(ROUTINES) || (owner->type && owner->type->has_tag) ||
                (checker->compilation->keeps_in_outs && !owner->is_shipped))) {
        variable->type = type_address(checker, TYPE_REFERENCE, variable->type);
    } else {
        variable->storage = STORAGE_BORROWED;
    }
}

Expr *whole_text(Checker *checker, Expr *value)
{
    const Type *type = value->type;
    if (type->kind != TYPE_STRING || type->capacity >= LENT_TEXT_CAPACITY || DIALECT->rules)
        return value;
    const Expr *named = value->kind == EXPR_DEREFERENCE ? value->left : value;
    if ((named->kind != EXPR_VARIABLE && named->kind != EXPR_MEMBER) || named->variable->section != SECTION_IN_OUT ||
        (named != value && named->variable->type->kind != TYPE_REFERENCE))
        return value;
    return expr_overlay(checker, value, type_string(checker, type->character_size, LENT_TEXT_CAPACITY), 0);
}

static Type *refuse_misplaced(Checker *checker, const Variable *variable, Type *type)
{
    bool is_generic_pin =
        HAS_RULE(GENERIC_IN_OUTS) && variable->section >= SECTION_INPUT && variable->section <= SECTION_IN_OUT;
    bool is_passed_in = variable->section == SECTION_INPUT || variable->section == SECTION_IN_OUT || is_generic_pin;
    if (type->open_dimensions && !is_passed_in)
        return report(checker, ERROR_BAD_TYPE, variable->node->type->span, "ARRAY[*] can only be an in-out or an input")
            ->type;
    if (type->accepted_kinds && variable->section != SECTION_INPUT && !is_generic_pin)
        return report(checker, ERROR_BAD_TYPE, variable->node->type->span, "%s can only be an input", type->name)->type;
    if (type->kind == TYPE_BLOCK && HAS_RULE(SECTIONS) && variable->owner && variable->owner->kind == UNIT_BLOCK &&
        (is_passed_in || variable->section == SECTION_OUTPUT || (variable->modifiers & MODIFIER_PUBLIC)))
        report(checker, ERROR_BAD_TYPE, variable->span, "only a private variable of a block can be an instance");
    if (type == TYPE(BOOL) && variable->scope->is_structure && HAS_RULE(PACKED_LAYOUT) && !is_member_alias(variable))
        return TYPE(BIT);
    return type->is_bit && variable->storage != STORAGE_MEMBER ? TYPE(BOOL) : type;
}

Type *variable_type(Checker *checker, Variable *variable)
{
    if (variable->type)
        return variable->type;
    if (variable->typing == PROGRESS_STARTED)
        return report(checker, ERROR_CYCLE, variable->span, "the type of this variable depends on the variable itself")
            ->type;
    Context saved;
    if (!enter_declaration(checker, variable->scope, variable->span, &saved))
        return variable->type = TYPE(ERROR);
    variable->typing = PROGRESS_STARTED;
    const VariableNode *node = variable->node;
    bool has_path = node->address && node->address->kind != NODE_ADDRESS && node->address->kind != NODE_WORD_ADDRESS;
    Type *type = has_path ? resolve_alias_target(checker, variable) : resolve_type(checker, node->type);
    /* An in-out takes no room, so it may be of the very block that declares it. */
    if (variable->section != SECTION_IN_OUT)
        type = complete(checker, type, node->type->span);
    variable->type = refuse_misplaced(checker, variable, type);

    const Attribute *path = attribute_find(node->attributes, "INSTANCE-PATH");
    if (path && type->kind != TYPE_ERROR && type->character_size != 1)
        report(checker, ERROR_BAD_PRAGMA, path->span, "'instance-path' belongs to a STRING");
    if (variable->section == SECTION_EXTERNAL)
        link_external(checker, variable);
    else if (node->address)
        apply_address(checker, variable);
    if (variable->section == SECTION_IN_OUT)
        choose_passing(checker, variable);
    if (variable->modifiers & (MODIFIER_RISING_EDGE | MODIFIER_FALLING_EDGE))
        add_edge(checker, variable);
    /* One copy of a constant serves every instance and call. */
    if (variable_is_constant(variable) && variable->storage != STORAGE_LOCATED)
        variable->storage = STORAGE_STATIC;
    if (variable->storage <= STORAGE_LOCATED && variable->section != SECTION_EXTERNAL)
        PUSH(checker->arena, checker->statics, variable);
    leave_declaration(checker, &saved);
    variable->typing = PROGRESS_DONE;
    return variable->type;
}

Expr *variable_constant(Checker *checker, Variable *variable)
{
    if (!variable_is_constant(variable) || variable->folding == PROGRESS_DONE)
        return variable->constant;
    Type *type = variable_type(checker, variable);
    if (variable->storage == STORAGE_LOCATED || type_is_aggregate(type) || type->kind == TYPE_REFERENCE)
        return NULL;
    if (variable->folding == PROGRESS_STARTED) {
        variable->folding = PROGRESS_DONE;
        return variable->constant = report(checker, ERROR_CYCLE, variable->span,
                                           "the constant '%s' is defined by itself", variable->name->text);
    }
    variable->folding = PROGRESS_STARTED;
    Expr *value = default_value(checker, variable, variable->span);
    variable->folding = PROGRESS_DONE;
    return variable->constant =
               value->kind == EXPR_CONSTANT && value->type->capacity <= LONGEST_INLINED_TEXT ? value : NULL;
}
