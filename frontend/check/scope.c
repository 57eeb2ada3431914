/* Scopes, and finding names in them. */
#include "frontend/check/checker.h"

Scope *scope_new(Checker *checker, Scope *parent, SymbolTable *table)
{
    Scope *scope = NEW(checker->arena, Scope);
    *scope = (Scope){.table = table ? table : NEW(checker->arena, SymbolTable), .parent = parent, .prefix = ""};
    if (parent) {
        scope->prefix = parent->prefix;
        scope->root = parent->root;
        scope->dialect = parent->dialect;
        scope->is_shipped = parent->is_shipped;
        scope->is_on_demand = parent->is_on_demand;
    }
    return scope;
}

static Symbol *keep(Checker *checker, Symbol symbol)
{
    Symbol *kept = NEW(checker->arena, Symbol);
    *kept = symbol;
    return kept;
}

bool scope_declare(Checker *checker, Scope *scope, Symbol symbol)
{
    SymbolTable *table = scope->table;
    Map *map = symbol.kind == SYMBOL_VARIABLE ? &table->variables : &table->declarations;
    const Symbol *earlier = map_get(map, symbol.name->key);
    if (!earlier && scope->unit)
        earlier = map_get(&table->variables, symbol.name->key);
    if (earlier) {
        report(checker, ERROR_DUPLICATE, symbol.span, "'%s' is declared twice", symbol.name->text);
        hint_declared_at(
            checker,
            earlier->name == symbol.name
                ? "the first declaration"
                : arena_format(checker->arena, "letter case does not count, and '%s'", earlier->name->text),
            earlier->span);
        return false;
    }
    map_put(checker->arena, map, symbol.name->key, keep(checker, symbol));
    return true;
}

void scope_declare_loose(Checker *checker, Scope *scope, Symbol symbol)
{
    Symbol *earlier = map_get(&scope->table->loose, symbol.name->key);
    /* One that may go unqualified hides those that may not. */
    if (earlier && symbol.needs_qualifier)
        return;
    symbol.rival = earlier && !earlier->needs_qualifier ? earlier : NULL;
    map_put(checker->arena, &scope->table->loose, symbol.name->key, keep(checker, symbol));
}

static bool is_wanted(const Symbol *symbol, Want want)
{
    if (want == WANT_TYPE)
        return symbol->kind >= SYMBOL_TYPE && (symbol->kind != SYMBOL_UNIT || !symbol->unit->owner);
    return want == WANT_ANYTHING || symbol->kind == SYMBOL_UNIT;
}

static Symbol *find_here(const Scope *scope, const Name *name, Want want)
{
    const SymbolTable *table = scope->table;
    Symbol *symbol = want == WANT_ANYTHING ? map_get(&table->variables, name->key) : NULL;
    if (symbol)
        return symbol;
    Symbol *loose = want == WANT_ANYTHING ? map_get(&table->loose, name->key) : NULL;
    if (loose && loose->kind == SYMBOL_VARIABLE && !loose->needs_qualifier)
        return loose;
    symbol = map_get(&table->declarations, name->key);
    return symbol && is_wanted(symbol, want) ? symbol : loose;
}

Symbol *scope_find_member(const Scope *scope, const Name *name, Want want)
{
    for (; scope; scope = scope->inherited) {
        Symbol *symbol = find_here(scope, name, want);
        if (symbol)
            return symbol;
    }
    return NULL;
}

bool scope_excuses(const Checker *checker, const Name *name)
{
    for (const Scope *scope = checker->context.scope; scope; scope = scope->parent)
        if (scope->has_unknown_using)
            return true;
    return name_is_lost(checker, name);
}

void scope_resolve_usings(Checker *checker, Scope *scope)
{
    const ExprNode *paths = scope->using_nodes;
    if (!paths)
        return;
    scope->using_nodes = NULL;
    Scope *saved = checker->context.scope;
    checker->context.scope = scope;
    FOR_EACH (path, paths) {
        const Symbol *symbol = scope_find_path(checker, path);
        if (symbol && symbol->kind == SYMBOL_SCOPE) {
            PUSH(checker->arena, scope->usings, symbol->scope);
            continue;
        }
        report(checker, ERROR_UNKNOWN_NAME, path->span, "there is no namespace '%s'", spell_node(checker, path));
        scope->has_unknown_using = true;
    }
    checker->context.scope = saved;
}

/* A name that two used namespaces both have comes back with a rival. */
static Symbol *find_used(Checker *checker, const Scope *scope, const Name *name, Want want)
{
    Symbol *found = NULL;
    for (size_t i = 0; i < scope->usings.count; i++) {
        const Scope *used = scope->usings.items[i];
        Symbol *symbol = scope_find_member(used, name, want);
        if (!symbol || (found && (symbol->span.start == found->span.start || symbol->needs_qualifier)))
            continue;
        Symbol *rival = found && !found->needs_qualifier ? found : NULL;
        found = symbol;
        if (rival) {
            found = keep(checker, *symbol);
            found->rival = rival;
        }
    }
    return found;
}

Symbol *scope_find(Checker *checker, Scope *scope, const Name *name, Want want)
{
    Symbol *unqualified = NULL;
    for (; scope; scope = scope->parent) {
        scope_resolve_usings(checker, scope);
        Symbol *symbol = scope->is_structure ? NULL : scope_find_member(scope, name, want);
        if (!symbol || symbol->needs_qualifier) {
            unqualified = unqualified ? unqualified : symbol;
            symbol = find_used(checker, scope, name, want);
        }
        if (symbol && !symbol->needs_qualifier)
            return symbol;
        unqualified = unqualified ? unqualified : symbol;
    }
    return unqualified;
}

Symbol *scope_find_qualified(Checker *checker, const Scope *scope, const Name *name, Want want)
{
    Symbol *symbol = scope_find_member(scope, name, want);
    return symbol || !scope->is_library ? symbol : scope_find(checker, scope->parent, name, want);
}

Symbol *scope_find_path(Checker *checker, const ExprNode *path)
{
    if (path->kind == NODE_NAME)
        return scope_find(checker, checker->context.scope, path->name, WANT_TYPE);
    if (path->kind != NODE_MEMBER || !path->left || path->right->kind != NODE_NAME)
        return NULL;
    const Symbol *outer = scope_find_path(checker, path->left);
    return outer && outer->kind == SYMBOL_SCOPE
               ? scope_find_qualified(checker, outer->scope, path->right->name, WANT_TYPE)
               : NULL;
}

void scope_consider_members(const Scope *scope, Want want, NearName *near)
{
    for (; scope; scope = scope->inherited) {
        const Map *maps[] = {&scope->table->variables, &scope->table->declarations, &scope->table->loose};
        for (size_t m = 0; m < COUNT_OF(maps); m++) {
            for (size_t i = 0; i < maps[m]->capacity; i++) {
                const Symbol *symbol = maps[m]->slots[i].value;
                if (symbol && is_wanted(symbol, want))
                    near_name_consider(near, symbol->name->text);
            }
        }
    }
}

void scope_consider_all(const Scope *scope, Want want, NearName *near)
{
    for (; scope; scope = scope->parent) {
        scope_consider_members(scope, want, near);
        for (size_t i = 0; i < scope->usings.count; i++)
            scope_consider_members(scope->usings.items[i], want, near);
        near->is_settled = near->best != NULL;
    }
}
