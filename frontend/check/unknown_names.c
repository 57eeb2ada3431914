/* One declaration that is missing, misspelt or lost to a syntax error gives one error, however often it is used. */
#include "frontend/check/checker.h"

struct Unknown {
    const Scope *owner; /* the scope of the unit that uses the name, or what lacks it as a member */
    bool is_shared;     /* the name is likely to mean the same in every unit */
    size_t diagnostic, further_uses;
    uint32_t first_use, last_use;
    Unknown *next; /* of the same name */
};

bool name_is_lost(const Checker *checker, const Name *name)
{
    return checker->compilation->has_nameless_declaration || map_get(&checker->compilation->lost_names, name->key);
}

/* A block that lacks an output lacks it for its own body, its methods and its callers alike. */
static const Scope *owner_of(const Checker *checker, const Scope *holder)
{
    const Scope *scope = holder ? holder : checker->context.scope;
    return scope && scope->unit && scope->unit->owner ? scope->unit->owner->scope : scope;
}

bool unknown_is_told(Checker *checker, const Scope *holder, const Name *name, Span span)
{
    if (name_is_lost(checker, name))
        return true;
    for (const Scope *scope = checker->context.scope; scope && !holder; scope = scope->parent)
        if (scope->has_unknown_using)
            return true;
    const Scope *owner = owner_of(checker, holder);
    Unknown *first = map_get(&checker->unknown_names, name->key);
    FOR_EACH (unknown, first) {
        if (unknown->owner != owner && (holder || !unknown->is_shared))
            continue;
        /* Some text is checked more than once. */
        unknown->further_uses += span.start != unknown->first_use && span.start != unknown->last_use;
        unknown->last_use = span.start;
        return true;
    }
    return false;
}

void unknown_remember(Checker *checker, const Scope *holder, const Name *name, Span span, bool is_shared)
{
    const Diagnostics *diagnostics = &checker->compilation->diagnostics;
    if (diagnostics->last_was_dropped)
        return;
    Unknown *unknown = NEW(checker->arena, Unknown);
    *unknown = (Unknown){.owner = owner_of(checker, holder),
                         .is_shared = is_shared,
                         .diagnostic = diagnostics->list.count - 1,
                         .first_use = span.start,
                         .next = map_get(&checker->unknown_names, name->key)};
    map_put(checker->arena, &checker->unknown_names, name->key, unknown);
}

bool misuse_is_told(Checker *checker, const ExprNode *node)
{
    return node->kind == NODE_NAME && unknown_is_told(checker, NULL, node->name, node->span);
}

void misuse_remember(Checker *checker, const ExprNode *node)
{
    if (node->kind == NODE_NAME)
        unknown_remember(checker, NULL, node->name, node->span, false);
}

void unknown_hint_further_uses(Checker *checker)
{
    for (size_t i = 0; i < checker->unknown_names.capacity; i++) {
        const Unknown *first = checker->unknown_names.slots[i].value;
        FOR_EACH (unknown, first) {
            const char **hint = &checker->compilation->diagnostics.list.items[unknown->diagnostic].hint;
            if (unknown->further_uses == 0)
                continue;
            const char *uses = arena_format(checker->arena, "it is used in %zu more place%s", unknown->further_uses,
                                            unknown->further_uses == 1 ? "" : "s");
            *hint = *hint ? arena_format(checker->arena, "%s (%s)", *hint, uses) : uses;
        }
    }
}
