/* What a name stands for, with the members, indexes and calls that follow it. */
#include "frontend/check/vendor_items.h"

static Meaning means(Expr *value)
{
    return (Meaning){.kind = MEANS_VALUE, .value = value};
}

static Expr *own_instance(Checker *checker, Span span)
{
    const Unit *owner = current_owner(checker);
    return owner && owner->self ? expr_new(checker, EXPR_SELF, complete(checker, owner->self, span), span, NULL) : NULL;
}

/* A constant becomes its value, and keeps the variable in `left` for those who need the place. */
static Expr *read_variable(Checker *checker, Variable *variable, Expr *whole, Span span)
{
    Expr *place = whole ? expr_member(checker, whole, variable, span) : expr_variable(checker, variable, span);
    const Expr *constant = variable_constant(checker, variable);
    if (!constant)
        return place;
    Expr *value = expr_copy(checker, constant);
    value->span = span;
    value->left = place;
    return value;
}

static Expr *use_variable(Checker *checker, Variable *variable, Span span)
{
    if (variable->binding)
        return use_binding(checker, variable->binding, span);
    variable_type(checker, variable);
    const Unit *user = HAS_RULE(SECTIONS) ? current_owner(checker) : NULL;
    if (user && user->kind == UNIT_BLOCK && variable->section == SECTION_GLOBAL && !variable->scope->is_shipped)
        return report(checker, ERROR_NO_ACCESS, span, "a block sees no global variables; pass '%s' to a pin",
                      variable->name->text);
    if (variable->section == SECTION_GLOBAL && !variable_is_constant(variable) && checker->context.scope->unit)
        allow(checker, EXTENSION_IMPLICIT_EXTERNAL, span);
    if ((variable->storage == STORAGE_LOCAL || variable->storage == STORAGE_BORROWED) &&
        variable->owner != checker->context.scope->unit)
        return report(checker, ERROR_NO_ACCESS, span, "'%s' exists only in the body of %s", variable->name->text,
                      variable->owner->full_name);
    if (!variable->stand_in)
        return variable->section == SECTION_EXTERNAL ? expr_error(checker)
                                                     : read_variable(checker, variable, NULL, span);
    Expr *value = read_variable(checker, variable->stand_in, NULL, span);
    value->is_read_only = variable->section != SECTION_EXTERNAL || (variable->modifiers & MODIFIER_CONSTANT);
    return value;
}

Expr *use_enum_member(Checker *checker, Type *type, const ExprNode *name, Span span)
{
    const EnumMember *member = type->kind == TYPE_ENUM ? enum_find(type, name->name) : NULL;
    if (member)
        return expr_integer(checker, type, member->value, span);
    if (type->kind == TYPE_ENUM && type->is_unfinished)
        return report(checker, ERROR_CYCLE, span, "'%s' is needed before its own value is known", name->name->text);
    report_unknown_member(checker, type, name, "member");
    return expr_error(checker);
}

static Meaning meaning_of_symbol(Checker *checker, const Symbol *symbol, const ExprNode *name, Span span)
{
    if (symbol->needs_qualifier) {
        report(checker, ERROR_NEEDS_QUALIFIER, span, "'%s' cannot be used alone, since %s is qualified_only",
               name->name->text, symbol->qualifier);
        HINT("write %s.%s", symbol->qualifier, symbol->name->text);
        return means(expr_error(checker));
    }
    if (symbol->rival) {
        report(checker, ERROR_AMBIGUOUS, span, "more than one thing is called '%s'", name->name->text);
        if (symbol->qualifier && symbol->rival->qualifier)
            HINT("write %s.%s or %s.%s", symbol->rival->qualifier, symbol->name->text, symbol->qualifier,
                 symbol->name->text);
        return means(expr_error(checker));
    }
    switch (symbol->kind) {
    case SYMBOL_VARIABLE: return means(use_variable(checker, symbol->variable, span));
    case SYMBOL_ENUM_MEMBER:
        return means(use_enum_member(checker, resolve_definition(checker, symbol->definition), name, span));
    case SYMBOL_TYPE: return (Meaning){.kind = MEANS_TYPE, .type = resolve_definition(checker, symbol->definition)};
    case SYMBOL_SCOPE: return (Meaning){.kind = MEANS_SCOPE, .scope = symbol->scope};
    default: break;
    }
    Unit *unit = symbol->unit;
    /* A library's status bit is a function that reads as a variable. */
    if (unit->kind == UNIT_FUNCTION && unit->is_shipped && attribute_find(unit->node->attributes, "VARIABLE"))
        return means(call_routine(checker, (Meaning){.kind = MEANS_UNIT, .unit = unit}, (NodeVector){0}, span));
    if (unit->type)
        return (Meaning){.kind = MEANS_TYPE, .type = unit->type};
    if (unit->owner)
        check_access(checker, unit->owner, unit->modifiers, unit->name, span);
    return (Meaning){.kind = MEANS_UNIT, .unit = unit, .value = unit->self ? own_instance(checker, span) : NULL};
}

static bool may_be_inherited(const Scope *scope)
{
    for (; scope; scope = scope->parent)
        for (const Scope *ancestor = scope; ancestor; ancestor = ancestor->inherited)
            if (ancestor->has_unknown_base)
                return true;
    return false;
}

static Meaning report_unknown(Checker *checker, const ExprNode *node, Want want)
{
    if (may_be_inherited(checker->context.scope) || (want == WANT_CALLABLE && report_vendor_item(checker, node)) ||
        report_absent_library(checker, node) || scope_excuses(checker, node->name))
        return means(expr_error(checker));
    Expr *error = report(checker, ERROR_UNKNOWN_NAME, node->span,
                         want == WANT_CALLABLE ? "there is no function or instance '%s'" : "'%s' is not declared",
                         node->name->text);
    if (!hint_foreign_name(checker, node->name, want == WANT_CALLABLE) && wants_hint(checker)) {
        NearName near = {.wanted = node->name};
        scope_consider_all(checker->context.scope, WANT_ANYTHING, &near);
        near_name_consider(&near, "TRUE");
        near_name_consider(&near, "FALSE");
        if (want == WANT_CALLABLE)
            builtins_consider(checker, &near);
        hint_near(checker, &near);
    }
    return means(error);
}

static Meaning resolve_this(Checker *checker, const ExprNode *node, bool is_super)
{
    if (checker->context.scope->is_structure && checker->constructed && !is_super) {
        checker->project->has_this_in_structures = true;
        return (Meaning){.kind = MEANS_VALUE, .value = expr_address(checker, checker->constructed), .is_this = true};
    }
    Expr *self = own_instance(checker, node->span);
    if (!self || (is_super && !is_error(self) && !self->type->base && !may_be_inherited(checker->context.scope)))
        return means(report(checker, ERROR_MISPLACED, node->span, "%s belongs in a FUNCTION_BLOCK%s",
                            node->name->key->text, is_super ? " that extends another" : ""));
    if (is_super)
        self->type = self->nominal = self->type->base ? self->type->base : TYPE(ERROR);
    return (Meaning){.kind = MEANS_VALUE, .value = expr_address(checker, self), .is_super = is_super, .is_this = true};
}

static bool is_callable(Checker *checker, const Symbol *symbol)
{
    if (symbol->kind != SYMBOL_VARIABLE)
        return symbol->kind == SYMBOL_UNIT && symbol->unit->kind != UNIT_PROPERTY;
    const Type *type = variable_type(checker, symbol->variable);
    return type->kind == TYPE_ERROR || (type->kind == TYPE_REFERENCE ? type->element : type)->kind == TYPE_BLOCK;
}

/* In Logix, programs have a name space of their own, which `\Name` asks for. One whose name is also a type's is
 * declared with the backslash. */
static const Symbol *find_name(Checker *checker, Scope *scope, const Name *name, Want want)
{
    const Symbol *symbol = scope_find(checker, scope, name, WANT_ANYTHING);
    if (!HAS_RULE(COLON_NAMES))
        return symbol;
    if (name->text[0] == '\\')
        return symbol ? symbol : scope_find(checker, scope, names_get(checker->names, name->text + 1), WANT_CALLABLE);
    const Symbol *unit = want == WANT_CALLABLE ? scope_find(checker, scope, name, want) : NULL;
    const Symbol *instruction =
        unit && unit->unit->kind == UNIT_PROGRAM ? scope_find(checker, checker->dialect_library, name, want) : NULL;
    return instruction ? instruction : symbol;
}

static Meaning resolve_name(Checker *checker, Scope *scope, const ExprNode *node, Want want, Type *wanted)
{
    const Name *name = node->name;
    const Symbol *symbol = find_name(checker, scope, name, want);
    /* A variable called LEN does not hide the function from a call. */
    if (want == WANT_CALLABLE && (!symbol || !is_callable(checker, symbol))) {
        const Symbol *unit = scope_find(checker, scope, name, WANT_CALLABLE);
        if (unit && is_callable(checker, unit))
            symbol = unit;
        else if (is_builtin(checker, name))
            return (Meaning){.kind = MEANS_BUILTIN, .builtin = name};
    }
    /* A library's ordinary code keeps to the default dialect, with its built-in functions. */
    if (want == WANT_CALLABLE && symbol && symbol->kind == SYMBOL_UNIT && is_macro(symbol->unit) && !DIALECT->rules &&
        is_builtin(checker, name))
        return (Meaning){.kind = MEANS_BUILTIN, .builtin = name};
    bool is_hidden =
        symbol && !symbol->needs_qualifier &&
        (symbol->kind == SYMBOL_VARIABLE || (symbol->kind == SYMBOL_UNIT && symbol->unit->kind == UNIT_PROPERTY));
    if (wanted && wanted->kind == TYPE_ENUM && !is_hidden && enum_find(wanted, name) && !wanted->is_qualified_only)
        return means(use_enum_member(checker, wanted, node, node->span));
    if (symbol)
        return meaning_of_symbol(checker, symbol, node, node->span);
    Type *type = elementary_find(checker, name);
    if (type)
        return (Meaning){.kind = MEANS_TYPE, .type = type};
    if (name_is(name, "THIS") || name_is(name, "SUPER"))
        return resolve_this(checker, node, name_is(name, "SUPER"));
    if (name_is(name, "NULL"))
        return means(expr_untyped(checker, 0, node->span));
    return is_plain_builtin(checker, name) ? (Meaning){.kind = MEANS_BUILTIN, .builtin = name}
                                           : report_unknown(checker, node, want);
}

Variable *find_member_variable(const Type *type, const Name *name)
{
    const Symbol *symbol = type->scope ? scope_find_member(type->scope, name, WANT_ANYTHING) : NULL;
    if (symbol && symbol->kind == SYMBOL_VARIABLE)
        return symbol->variable;
    for (size_t i = 0; type->kind == TYPE_BLOCK && !symbol && i < type->members.count; i++) {
        const VariableNode *node = type->members.items[i]->node;
        const Attribute *alias = node ? attribute_find(node->attributes, "STANDARD_NAME") : NULL;
        if (alias && alias->value && name_is(name, alias->value))
            return type->members.items[i];
    }
    return NULL;
}

void report_unknown_member(Checker *checker, const Type *type, const ExprNode *name, const char *noun)
{
    if (type->kind == TYPE_ERROR || may_be_inherited(type->scope))
        return;
    if ((type->scope || type->kind == TYPE_ENUM) && name_is_lost(checker, name->name))
        return;
    report(checker, ERROR_UNKNOWN_MEMBER, name->span, "%s has no %s '%s'", spell(checker, type), noun,
           name->name->text);
    if (type->kind == TYPE_POINTER) {
        HINT("follow the pointer first: ^.%s", name->name->text);
    } else if (!hint_foreign_member(checker, type, name->name) && wants_hint(checker)) {
        NearName near = {.wanted = name->name};
        scope_consider_members(type->scope, WANT_ANYTHING, &near);
        for (size_t i = 0; i < type->enum_members.count; i++)
            near_name_consider(&near, type->enum_members.items[i].name->text);
        hint_near(checker, &near);
    }
}

static Meaning resolve_in_scope(Checker *checker, const Scope *scope, const ExprNode *node, Want want)
{
    const ExprNode *name = node->right;
    const Symbol *symbol = scope_find_qualified(checker, scope, name->name, WANT_ANYTHING);
    if (symbol && symbol->kind == SYMBOL_VARIABLE && !symbol->qualifier) {
        Variable *variable = symbol->variable;
        variable_type(checker, variable);
        bool is_transient = variable->storage == STORAGE_LOCAL || variable->storage == STORAGE_BORROWED;
        if (is_transient || variable->section == SECTION_EXTERNAL)
            return means(
                report(checker, ERROR_NO_ACCESS, name->span, "'%s' cannot be reached from outside", name->name->text));
        return means(read_variable(checker, variable, NULL, node->span));
    }
    if (symbol)
        return meaning_of_symbol(checker, symbol, name, node->span);
    if ((scope->is_shipped || scope->is_library) && want == WANT_CALLABLE && is_builtin(checker, name->name))
        return (Meaning){.kind = MEANS_BUILTIN, .builtin = name->name};
    if (name_is_lost(checker, name->name))
        return means(expr_error(checker));
    Expr *error = report(checker, ERROR_UNKNOWN_MEMBER, name->span, "%s has no '%s'", spell_node(checker, node->left),
                         name->name->text);
    NearName near = {.wanted = name->name};
    if (wants_hint(checker))
        scope_consider_members(scope, WANT_ANYTHING, &near);
    hint_near(checker, &near);
    return means(error);
}

static Meaning resolve_in_type(Checker *checker, Type *type, const ExprNode *node)
{
    Variable *variable = type->kind == TYPE_BLOCK ? find_member_variable(type, node->right->name) : NULL;
    if (variable && (variable_is_constant(variable) || variable->section == SECTION_STAT))
        return means(read_variable(checker, variable, NULL, node->span));
    if (type->kind == TYPE_ENUM)
        allow(checker, EXTENSION_ENUM_DOT, node->span);
    if (type->kind == TYPE_ENUM || type->kind == TYPE_ERROR)
        return means(use_enum_member(checker, type, node->right, node->span));
    if (names_lost_variable(checker, node->left))
        return means(expr_error(checker));
    report(checker, ERROR_NOT_A_VALUE, node->left->span, "'%s' is a type, not an instance",
           spell_node(checker, node->left));
    HINT("declare a variable of that type, and use its members");
    return means(expr_error(checker));
}

static Meaning resolve_in_value(Checker *checker, Expr *whole, const ExprNode *node, bool is_super)
{
    const ExprNode *name = node->right;
    Type *type = whole->type;
    Unit *routine = type->unit ? find_routine(type->unit, name->name) : NULL;
    if (routine) {
        check_access(checker, routine->owner, routine->modifiers, routine->name, name->span);
        return (Meaning){.kind = MEANS_UNIT, .unit = routine, .value = whole, .is_super = is_super};
    }
    Variable *member = type_is_aggregate(type) ? find_member_variable(type, name->name) : NULL;
    if (!member) {
        report_unknown_member(checker, type, name, "member");
        return means(expr_error(checker));
    }
    variable_type(checker, member);
    if (member->storage == STORAGE_LOCAL || member->storage == STORAGE_BORROWED ||
        member->section == SECTION_EXTERNAL) {
        if (whole->kind == EXPR_SELF && member->owner == checker->context.scope->unit)
            return means(use_variable(checker, member, node->span));
        return means(report(checker, ERROR_NO_ACCESS, name->span, "'%s' exists only while %s runs", name->name->text,
                            type->name));
    }
    if (member->owner && member->section == SECTION_VAR && !(member->modifiers & MODIFIER_PUBLIC) &&
        checker->context.scope != checker->instance_scope &&
        !(current_owner(checker) && unit_extends(current_owner(checker), member->owner)))
        allow(checker, EXTENSION_INTERNAL_ACCESS, name->span);
    if (member->owner)
        check_access(checker, member->owner, member->modifiers, member->name, name->span);
    return means(read_variable(checker, member, whole, node->span));
}

/* No name of the user's hides the namespace Ladder from a call. */
static Meaning resolve_ladder_instruction(Checker *checker, const ExprNode *node)
{
    const ExprNode *name = node->right;
    const Symbol *space = scope_find(checker, checker->dialect_library, node->left->name, WANT_TYPE);
    const Symbol *symbol =
        space && space->kind == SYMBOL_SCOPE ? scope_find_member(space->scope, name->name, WANT_CALLABLE) : NULL;
    if (symbol)
        return meaning_of_symbol(checker, symbol, name, node->span);
    return means(report(checker, ERROR_UNKNOWN_NAME, name->span,
                        "%s is neither an instruction that is implemented nor an Add-On Instruction among the inputs",
                        name->name->text));
}

static Meaning resolve_member(Checker *checker, const ExprNode *node, Want want)
{
    if (!node->left)
        return resolve_name(checker, checker->top, node->right, want, NULL);
    bool has_name = node->right->kind == NODE_NAME;
    if (has_name && want == WANT_CALLABLE && HAS_RULE(ROUTINES) && node->left->kind == NODE_NAME &&
        name_is(node->left->name, "LADDER"))
        return resolve_ladder_instruction(checker, node);
    Meaning left = resolve(checker, node->left, WANT_ANYTHING, NULL);
    /* In `mode := Mode.Auto`, a variable has the name of its own enum. */
    bool has_no_members = left.kind == MEANS_VALUE ? left.value->type->kind == TYPE_ENUM
                                                   : left.kind == MEANS_UNIT && left.unit->kind == UNIT_PROPERTY;
    const Symbol *namesake = has_name && has_no_members ? scope_find_path(checker, node->left) : NULL;
    if (namesake && namesake->kind == SYMBOL_TYPE &&
        resolve_definition(checker, namesake->definition)->kind == TYPE_ENUM)
        left = (Meaning){.kind = MEANS_TYPE, .type = namesake->definition->type};

    if (has_name && left.kind == MEANS_TYPE)
        return resolve_in_type(checker, left.type, node);
    if (has_name && left.kind == MEANS_SCOPE)
        return resolve_in_scope(checker, left.scope, node, want);
    if (has_name && left.kind == MEANS_UNIT && left.unit->kind == UNIT_PROGRAM)
        return resolve_in_scope(checker, left.unit->scope, node, want);
    Expr *whole = meaning_value(checker, left, node->left);
    if (left.is_this && whole->kind == EXPR_ADDRESS)
        whole = whole->left;
    if (is_error(whole))
        return means(whole);
    return !has_name || type_is_integer(whole->type) ? means(check_part(checker, whole, node))
                                                     : resolve_in_value(checker, whole, node, left.is_super);
}

Meaning resolve(Checker *checker, const ExprNode *node, Want want, Type *wanted)
{
    switch (node->kind) {
    case NODE_NAME: return resolve_name(checker, checker->context.scope, node, want, wanted);
    case NODE_MEMBER: return resolve_member(checker, node, want);
    case NODE_INDEX: return means(check_index(checker, node));
    case NODE_ADDRESS: return means(check_direct_address(checker, node));
    case NODE_WORD_ADDRESS: return means(check_word_address(checker, node, NULL));
    case NODE_CALL: {
        Meaning named;
        return resolve_by_text(checker, node, want, &named)
                   ? named
                   : means(check_call(checker, node->left, node->right, wanted, node->span));
    }
    case NODE_DEREFERENCE: {
        Meaning pointer = resolve(checker, node->left, WANT_ANYTHING, NULL);
        Expr *target = check_dereference(checker, meaning_value(checker, pointer, node->left), node->span);
        return (Meaning){.kind = MEANS_VALUE, .value = target, .is_super = pointer.is_super};
    }
    default: return means(check_expr(checker, node, wanted));
    }
}

Expr *meaning_raw(Checker *checker, Meaning meaning, const ExprNode *node)
{
    if (meaning.kind == MEANS_VALUE)
        return meaning.value;
    if (meaning.kind == MEANS_UNIT && meaning.unit->kind == UNIT_PROPERTY)
        return call_accessor(checker, meaning, NULL, node->span);
    if ((meaning.kind == MEANS_TYPE && meaning.type->kind == TYPE_ERROR) || names_lost_variable(checker, node))
        return expr_error(checker);
    const char *noun = meaning.kind == MEANS_TYPE    ? "a type"
                       : meaning.kind == MEANS_SCOPE ? "a namespace or global list"
                       : meaning.kind == MEANS_UNIT  ? unit_noun(meaning.unit)
                                                     : "a function";
    report(checker, ERROR_NOT_A_VALUE, node->span, "'%s' is %s, not a variable", spell_node(checker, node), noun);
    if (meaning.kind == MEANS_UNIT && meaning.unit == checker->context.unit && !meaning.unit->node->type)
        HINT("to give it a result, write ': TYPE' after the name in its heading");
    else if (meaning.kind >= MEANS_UNIT)
        HINT("call it with parentheses: %s(...)", spell_node(checker, node));
    return expr_error(checker);
}

Expr *follow_reference(Checker *checker, Expr *value)
{
    if (value->type->kind != TYPE_REFERENCE)
        return value;
    Expr *target = expr_dereference(checker, value, value->type->element, value->span);
    target->is_read_only = value->kind == EXPR_VARIABLE && value->variable->section == SECTION_IN_OUT &&
                           (value->variable->modifiers & MODIFIER_CONSTANT);
    return target;
}

Expr *meaning_value(Checker *checker, Meaning meaning, const ExprNode *node)
{
    return edge_value(checker, follow_reference(checker, meaning_raw(checker, meaning, node)));
}
