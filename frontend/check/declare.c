/* Enters every declaration into its scope. No type is resolved here. */
#include <strings.h>

#include "frontend/check/checker.h"

/* The shipped libraries, by the names that vendors give the ones they stand in for. */
static const struct {
    const char *library, *alias;
} library_aliases[] = {{"STANDARD", "Tc2_Standard"},     {"STANDARD", "Tc2_System"},   {"STANDARD", "Tc3_Module"},
                       {"STANDARD", "Standard64"},       {"STANDARD", "SysMem"},       {"STANDARD", "SysTime"},
                       {"TWINCAT", "Tc2_System"},        {"TWINCAT", "Tc2_Utilities"}, {"TWINCAT", "Tc2_Math"},
                       {"TWINCAT", "Tc3_DynamicMemory"}, {"TWINCAT", "Tc3_Module"},    {"BRONZE100", "TianjinSange"}};

Root *root_add(Checker *checker, Root *parent, const Name *name, Variable *variable)
{
    Root *root = NEW(checker->arena, Root);
    *root = (Root){.name = name, .variable = variable};
    PUSH(checker->arena, parent->children, root);
    return root;
}

static const char *qualify(Checker *checker, const Scope *scope, const Name *name)
{
    return *scope->prefix ? arena_format(checker->arena, "%s%s", scope->prefix, name->text) : name->text;
}

static TypeDefinition *define_type(Checker *checker, Scope *scope, const TypeNode *node, const UnitNode *declaration)
{
    TypeDefinition *definition = NEW(checker->arena, TypeDefinition);
    *definition = (TypeDefinition){.declaration = declaration, .node = node, .scope = scope};
    if (declaration)
        definition->name = qualify(checker, scope, declaration->name);
    if (!scope->is_on_demand)
        PUSH(checker->arena, checker->definitions, definition);
    if (!is_enum_node(checker, node))
        return definition;
    bool needs_qualifier = declaration && attribute_find(declaration->attributes, "QUALIFIED_ONLY");
    /* An enum inside a structure or global list lends its members to all who can see that. */
    Scope *home = scope;
    while (!declaration && !home->unit && home->is_member_scope)
        home = home->parent;
    FOR_EACH (item, node->arguments) {
        const ExprNode *name = item->kind == NODE_ASSIGN ? item->left : item;
        if (name->kind == NODE_NAME)
            scope_declare_loose(checker, home,
                                (Symbol){.kind = SYMBOL_ENUM_MEMBER,
                                         .name = name->name,
                                         .span = name->span,
                                         .definition = definition,
                                         .qualifier = definition->name,
                                         .needs_qualifier = needs_qualifier});
    }
    return definition;
}

static void declare_members(Checker *checker, TypeDefinition *definition);

static void declare_inline_type(Checker *checker, Scope *scope, const TypeNode *node)
{
    while (node->element)
        node = node->element;
    bool is_inline = is_enum_node(checker, node) || node->kind == TYPE_NODE_STRUCT || node->kind == TYPE_NODE_UNION;
    if (!is_inline || map_get(&scope->inline_types, node))
        return;
    TypeDefinition *definition = define_type(checker, scope, node, NULL);
    map_put(checker->arena, &scope->inline_types, node, definition);
    declare_members(checker, definition);
}

Variable *declare_variable(Checker *checker, Scope *scope, const VariableNode *node)
{
    Variable *variable = NEW(checker->arena, Variable);
    *variable = (Variable){.name = node->name,
                           .span = node->span,
                           .owner = scope->unit,
                           .section = node->section,
                           .modifiers = node->modifiers,
                           .node = node,
                           .scope = scope};
    declare_inline_type(checker, scope, node->type);
    if (node->name)
        scope_declare(checker, scope,
                      (Symbol){.kind = SYMBOL_VARIABLE, .name = node->name, .span = node->span, .variable = variable});
    return variable;
}

/* A structure is a type at once, with no size yet, so that it can point to itself. */
static void declare_members(Checker *checker, TypeDefinition *definition)
{
    const TypeNode *node = definition->node;
    if (node->kind != TYPE_NODE_STRUCT && node->kind != TYPE_NODE_UNION)
        return;
    Scope *scope = scope_new(checker, definition->scope, NULL);
    scope->is_member_scope = scope->is_structure = true;
    Type *type =
        type_new(checker, (Type){.kind = TYPE_STRUCT,
                                 .name = definition->name,
                                 .is_union = node->kind == TYPE_NODE_UNION,
                                 .scope = scope,
                                 .declaration = definition->declaration,
                                 .node = node,
                                 .span = definition->declaration ? definition->declaration->span : node->span});
    type->layout = PROGRESS_NONE;
    FOR_EACH (member, node->members) {
        Variable *variable = declare_variable(checker, scope, member);
        variable->storage = STORAGE_MEMBER;
        PUSH(checker->arena, type->members, variable);
    }
    if (type->is_union)
        allow(checker, EXTENSION_UNION, node->span);
    definition->type = type;
    definition->progress = PROGRESS_DONE;
}

static void declare_type(Checker *checker, Scope *scope, const UnitNode *node)
{
    TypeDefinition *definition = define_type(checker, scope, node->type, node);
    declare_members(checker, definition);
    if (node->type->element)
        declare_inline_type(checker, scope, node->type);
    scope_declare(checker, scope,
                  (Symbol){.kind = SYMBOL_TYPE, .name = node->name, .span = node->span, .definition = definition});
}

/* Once for a run of them, since one keyword is wrong. */
static void report_loose_variable(Checker *checker, const VariableNode *node)
{
    if (node != checker->next_loose_variable)
        report(checker, ERROR_BAD_DECLARATION, node->span, "a variable outside any unit belongs in VAR_GLOBAL");
    checker->next_loose_variable = node->next;
}

static Variable *declare_global(Checker *checker, Scope *scope, const VariableNode *node)
{
    Variable *variable = declare_variable(checker, scope, node);
    if (node->section == SECTION_CONFIG) {
        PUSH(checker->arena, checker->configured, variable);
        return variable;
    }
    if (node->section == SECTION_ACCESS)
        report(checker, ERROR_NOT_IMPLEMENTED, node->span, "VAR_ACCESS is not implemented");
    /* The manual of the reference controller writes VAR_RETAIN and VAR_CONSTANT for globals too. */
    else if (node->section != SECTION_GLOBAL && !(node->section == SECTION_VAR && node->modifiers))
        report_loose_variable(checker, node);
    variable->section = SECTION_GLOBAL;
    if (!scope->is_on_demand)
        PUSH(checker->arena, checker->globals, variable);
    if (node->name && !attribute_find(node->attributes, "HIDDEN"))
        root_add(checker, scope->root, node->name, variable);
    return variable;
}

static bool is_qualified_only(const UnitNode *list)
{
    const VariableNode *first = list->variables.first;
    return attribute_find(list->attributes, "QUALIFIED_ONLY") ||
           (first && attribute_find(first->section_attributes, "QUALIFIED_ONLY"));
}

static void declare_global_list(Checker *checker, Scope *scope, const UnitNode *node)
{
    Scope *list = scope_new(checker, scope, NULL);
    list->is_member_scope = true;
    list->list_name = node->name->text;
    list->root = root_add(checker, scope->root, node->name, NULL);
    scope_declare(checker, scope,
                  (Symbol){.kind = SYMBOL_SCOPE, .name = node->name, .span = node->span, .scope = list});
    FOR_EACH (declaration, node->variables.first) {
        Variable *variable = declare_global(checker, list, declaration);
        if (!declaration->name)
            continue;
        scope_declare_loose(checker, scope,
                            (Symbol){.kind = SYMBOL_VARIABLE,
                                     .name = variable->name,
                                     .span = variable->span,
                                     .variable = variable,
                                     .qualifier = node->name->text,
                                     .needs_qualifier = is_qualified_only(node)});
        if (!scope->is_shipped)
            root_add(checker, scope->root, variable->name, variable)->is_alias = true;
    }
}

static bool is_routine(const Unit *unit)
{
    return unit->kind == UNIT_FUNCTION || unit->owner;
}

static Storage storage_of(const Unit *unit, const VariableNode *node)
{
    const Unit *holder = unit->owner && node->section == SECTION_INST ? unit->owner : unit;
    if (node->section == SECTION_STAT || node->section == SECTION_EXTERNAL)
        return STORAGE_STATIC;
    if (node->section == SECTION_TEMP)
        return STORAGE_LOCAL;
    if (is_routine(holder))
        return STORAGE_LOCAL;
    return holder->kind == UNIT_PROGRAM ? STORAGE_STATIC : STORAGE_MEMBER;
}

static void declare_locals(Checker *checker, Unit *unit, const VariableNode *first)
{
    FOR_EACH (node, first) {
        if (node->section >= SECTION_CONFIG || node->section == SECTION_GLOBAL) {
            declare_global(checker, checker->top, node);
            continue;
        }
        if (unit->kind == UNIT_INTERFACE || (node->section == SECTION_INST && !unit->owner))
            report(checker, ERROR_BAD_DECLARATION, node->span, "%s cannot have this variable", unit_noun(unit));
        Variable *variable = declare_variable(checker, unit->scope, node);
        variable->storage = storage_of(unit, node);
        PUSH(checker->arena, unit->variables, variable);
    }
}

/* A function's result, or the value of a property, goes by the name of its unit. */
static void declare_namesake(Checker *checker, Unit *unit, const UnitNode *named)
{
    VariableNode *node = NEW(checker->arena, VariableNode);
    *node = (VariableNode){.name = named->name,
                           .span = named->span,
                           .type = named->type,
                           .section = unit->kind == UNIT_SETTER ? SECTION_INPUT : SECTION_RESULT};
    Variable *variable = declare_variable(checker, unit->scope, node);
    variable->storage = STORAGE_LOCAL;
    PUSH(checker->arena, unit->variables, variable);
    if (unit->kind != UNIT_SETTER)
        unit->result = variable;
}

static void declare_implicit_eno(Checker *checker, Unit *unit)
{
    const Name *name = names_get(checker->names, "ENO");
    if (scope_find(checker, unit->scope, name, WANT_ANYTHING))
        return;
    Variable *eno =
        variable_hidden(checker, "ENO", TYPE(BOOL), storage_of(unit, &(VariableNode){.section = SECTION_OUTPUT}));
    eno->section = SECTION_OUTPUT;
    eno->owner = unit;
    unit->implicit_eno = eno;
    PUSH(checker->arena, unit->variables, eno);
    scope_declare(checker, unit->scope,
                  (Symbol){.kind = SYMBOL_VARIABLE, .name = name, .span = unit->span, .variable = eno});
}

static Unit *open_unit(Checker *checker, Scope *scope, const UnitNode *node, const Name *name, Unit *owner)
{
    Unit *unit = NEW(checker->arena, Unit);
    *unit = (Unit){.kind = node->kind,
                   .name = name,
                   .full_name = qualify(checker, scope, name),
                   .span = node->span,
                   .owner = owner,
                   .is_shipped = scope->is_shipped,
                   .node = node,
                   .scope = scope_new(checker, scope, NULL)};
    unit->scope->unit = unit;
    unit->scope->using_nodes = node->usings.first;
    if (node->children.first)
        unit->scope->prefix = arena_format(checker->arena, "%s.", unit->full_name);
    if (node->kind == UNIT_BLOCK || node->kind == UNIT_INTERFACE) {
        bool is_block = node->kind == UNIT_BLOCK;
        unit->type = type_new(checker, (Type){.kind = is_block ? TYPE_BLOCK : TYPE_INTERFACE,
                                              .name = unit->full_name,
                                              .unit = unit,
                                              .size = ADDRESS_SIZE,
                                              .alignment = ADDRESS_SIZE,
                                              .scope = unit->scope,
                                              .declaration = node,
                                              .span = node->span});
        unit->type->layout = is_block ? PROGRESS_NONE : PROGRESS_DONE;
    }
    const Unit *holder = owner ? owner : unit;
    unit->self = holder->kind == UNIT_BLOCK ? holder->type : NULL;
    PUSH(checker->arena, checker->declared, unit);
    return unit;
}

static void declare_accessors(Checker *checker, Unit *property)
{
    const UnitNode *node = property->node;
    allow(checker, EXTENSION_PROPERTY, node->span);
    FOR_EACH (child, node->children.first) {
        Unit **slot = child->kind == UNIT_GETTER ? &property->getter : &property->setter;
        if (*slot || (child->kind != UNIT_GETTER && child->kind != UNIT_SETTER)) {
            report(checker, ERROR_BAD_DECLARATION, child->span, "a property holds one GET and one SET at the most");
            continue;
        }
        Unit *accessor = *slot = open_unit(checker, property->owner->scope, child, node->name, property->owner);
        accessor->full_name =
            arena_format(checker->arena, "%s.%s", property->full_name, child->kind == UNIT_GETTER ? "Get" : "Set");
        accessor->modifiers = node->modifiers | child->modifiers;
        declare_namesake(checker, accessor, node);
        declare_locals(checker, accessor, node->variables.first);
        declare_locals(checker, accessor, child->variables.first);
        PUSH(checker->arena, property->owner->children, accessor);
    }
}

static void declare_children(Checker *checker, Unit *unit)
{
    FOR_EACH (node, unit->node->children.first) {
        if (unit->kind == UNIT_FUNCTION || node->kind == UNIT_GETTER || node->kind == UNIT_SETTER) {
            report(checker, ERROR_BAD_DECLARATION, node->span, "%s cannot hold this", unit_noun(unit));
            continue;
        }
        if (node->kind == UNIT_ACTION)
            allow(checker, EXTENSION_ACTION, node->span);
        Unit *child = declare_unit(checker, unit->scope, node, unit);
        PUSH(checker->arena, unit->children, child);
        scope_declare(checker, unit->scope,
                      (Symbol){.kind = SYMBOL_UNIT, .name = node->name, .span = node->span, .unit = child});
    }
}

Unit *declare_unit(Checker *checker, Scope *scope, const UnitNode *node, Unit *owner)
{
    Unit *unit = open_unit(checker, scope, node, node->name, owner);
    unit->modifiers = node->modifiers;
    if (node->kind == UNIT_PROPERTY) {
        declare_accessors(checker, unit);
        return unit;
    }
    if (node->type && is_routine(unit))
        declare_namesake(checker, unit, node);
    else if (node->type)
        report(checker, ERROR_BAD_DECLARATION, node->type->span, "%s has no result", unit_noun(unit));
    declare_locals(checker, unit, node->variables.first);
    if (node->mentions_eno && !owner)
        declare_implicit_eno(checker, unit);
    declare_children(checker, unit);
    return unit;
}

/* A further part of the namespace of that name. */
static Scope *open_namespace(Checker *checker, Scope *parent, const Name *name, Span span)
{
    const Symbol *earlier = map_get(&parent->table->declarations, name->key);
    Scope *first = earlier && earlier->kind == SYMBOL_SCOPE ? earlier->scope : NULL;
    Scope *scope = scope_new(checker, parent, first ? first->table : NULL);
    scope->prefix = arena_format(checker->arena, "%s%s.", parent->prefix, name->text);
    scope->root = first ? first->root : root_add(checker, parent->root, name, NULL);
    if (!first)
        scope_declare(checker, parent, (Symbol){.kind = SYMBOL_SCOPE, .name = name, .span = span, .scope = scope});
    return scope;
}

static void declare_contents(Checker *checker, Scope *scope, const UnitNode *contents)
{
    if (contents->usings.first) {
        scope->using_nodes = contents->usings.first;
        PUSH(checker->arena, checker->scopes_with_usings, scope);
    }
    FOR_EACH (variable, contents->variables.first)
        declare_global(checker, scope, variable);
    FOR_EACH (node, contents->children.first) {
        switch (node->kind) {
        case UNIT_TYPE: declare_type(checker, scope, node); break;
        case UNIT_GLOBAL_LIST: declare_global_list(checker, scope, node); break;
        case UNIT_NAMESPACE:
            declare_contents(checker, open_namespace(checker, scope, node->name, node->span), node);
            break;
        case UNIT_CONFIGURATION:
            PUSH(checker->arena, checker->configurations, (Configuration){node, scope});
            declare_contents(checker, scope, node);
            break;
        case UNIT_TASK:
        case UNIT_PROGRAM_INSTANCE: break;
        default:
            scope_declare(checker, scope,
                          (Symbol){.kind = SYMBOL_UNIT,
                                   .name = node->name,
                                   .span = node->span,
                                   .unit = declare_unit(checker, scope, node, NULL)});
        }
    }
}

static Scope *open_library(Checker *checker, const Source *source)
{
    Scope *parent = !source->is_shipped                                              ? checker->referenced
                    : strcasecmp(source->library, checker->users_dialect->name) == 0 ? checker->dialect_library
                                                                                     : checker->shipped;
    const Name *name = names_get(checker->names, source->library);
    bool is_new = !map_get(&parent->table->declarations, name->key);
    Scope *library = open_namespace(checker, parent, name, (Span){0});
    library->prefix = "";
    library->is_library = parent != checker->shipped;
    /* As in TwinCAT, the unused parts of a library do not keep a program from being built. */
    library->is_on_demand |= checker->compilation->options.needs_program;
    if (is_new)
        PUSH(checker->arena, parent->usings, library);
    for (size_t i = 0; i < COUNT_OF(library_aliases) && is_new && source->is_shipped; i++)
        if (name_is(name, library_aliases[i].library))
            scope_declare(checker, parent,
                          (Symbol){.kind = SYMBOL_SCOPE,
                                   .name = names_get(checker->names, library_aliases[i].alias),
                                   .scope = library});
    return library;
}

void declare_files(Checker *checker, UnitNode **files)
{
    checker->shipped = scope_new(checker, NULL, NULL);
    checker->shipped->root = &checker->project->root;
    checker->shipped->is_shipped = checker->shipped->is_on_demand = true;
    checker->shipped->dialect = checker->users_dialect->rules ? dialect_find(dialect_name(0)) : checker->users_dialect;
    checker->dialect_library = scope_new(checker, checker->shipped, NULL);
    checker->referenced = scope_new(checker, checker->dialect_library, NULL);
    checker->referenced->is_shipped = checker->referenced->is_on_demand = false;
    checker->referenced->dialect = checker->users_dialect;
    checker->top = scope_new(checker, checker->referenced, NULL);
    checker->context.scope = checker->top;
    for (size_t i = 0; i < checker->compilation->inputs.count; i++) {
        const Source *source = checker->compilation->inputs.items[i];
        Scope *scope = source->library ? open_library(checker, source)
                                       : scope_new(checker, checker->referenced, checker->top->table);
        declare_contents(checker, scope, files[i]);
    }
}
