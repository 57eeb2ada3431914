/* Inheritance, interfaces and access.
 *
 * A block that takes part in either has a tag in its first four bytes. A call whose routine depends on the instance
 * goes through a dispatch, which lists the routine for each tag that can turn up. */
#include "frontend/check/checker.h"

/* Tags start far from the small numbers that stray memory is full of. */
enum { FIRST_TAG = 0x46420001, MAX_LINEAGE_SIZE = 2 * 1000 * 1000 };

Unit *current_owner(const Checker *checker)
{
    Unit *unit = checker->context.scope ? checker->context.scope->unit : NULL;
    return unit && unit->owner ? unit->owner : unit;
}

bool unit_extends(const Unit *unit, const Unit *ancestor)
{
    return unit == ancestor || map_get(&unit->ancestors, ancestor);
}

static void give_tag(Checker *checker, Unit *unit)
{
    if (unit->kind == UNIT_BLOCK && !unit->tag) {
        unit->tag = FIRST_TAG + checker->tag_count++;
        unit->type->has_tag = true;
    }
}

static void add_ancestor(Checker *checker, Unit *unit, Unit *ancestor)
{
    if (unit_extends(unit, ancestor) || checker->lineage_size > MAX_LINEAGE_SIZE)
        return;
    if (++checker->lineage_size > MAX_LINEAGE_SIZE)
        report(checker, ERROR_LIMIT, unit->span,
               "blocks and interfaces have more than the limit of %d ancestors in all", MAX_LINEAGE_SIZE);
    map_put(checker->arena, &unit->ancestors, ancestor, ancestor);
    if (ancestor->kind == UNIT_INTERFACE)
        PUSH(checker->arena, unit->interfaces, ancestor);
    if (unit->kind == UNIT_BLOCK)
        PUSH(checker->arena, ancestor->heirs, unit);
    give_tag(checker, unit);
    give_tag(checker, ancestor);
}

/* NULL after an error. */
static Unit *resolve_parent(Checker *checker, Unit *unit, ExprNode *name, UnitKind kind)
{
    const Type *type = resolve_type(checker, &(TypeNode){.kind = TYPE_NODE_NAMED, .name = name, .span = name->span});
    Unit *parent = type->unit;
    if (type->kind == TYPE_ERROR)
        return NULL;
    if (!parent || parent->kind != kind) {
        report(checker, ERROR_BAD_INHERITANCE, name->span, "expected %s, found %s",
               kind == UNIT_BLOCK ? "a FUNCTION_BLOCK" : "an INTERFACE", spell(checker, type));
        if (parent)
            HINT("a block EXTENDS a block, and IMPLEMENTS an interface");
        return NULL;
    }
    resolve_lineage(checker, parent);
    if (parent->lineage != PROGRESS_DONE) {
        report(checker, ERROR_CYCLE, name->span, "%s inherits from itself", unit->full_name);
        return NULL;
    }
    if (parent->generation >= MAX_NESTING) {
        report(checker, ERROR_LIMIT, name->span, "inheritance is deeper than the limit of %d", MAX_NESTING);
        return NULL;
    }
    if (parent->modifiers & MODIFIER_FINAL)
        report(checker, ERROR_BAD_INHERITANCE, name->span, "%s is FINAL, so nothing can extend it", parent->full_name);
    return parent;
}

static void inherit_from(Checker *checker, Unit *unit, ExprNode *name, UnitKind kind)
{
    Unit *parent = resolve_parent(checker, unit, name, kind);
    if (!parent) {
        unit->scope->has_unknown_base |= kind == unit->kind;
        unit->has_unknown_ancestor = true;
        return;
    }
    unit->has_unknown_ancestor |= parent->has_unknown_ancestor;
    if (parent->generation >= unit->generation)
        unit->generation = parent->generation + 1;
    if (kind == UNIT_BLOCK) {
        unit->base = parent;
        unit->scope->inherited = parent->scope;
    }
    for (Unit *ancestor = parent; ancestor; ancestor = ancestor->base)
        add_ancestor(checker, unit, ancestor);
    for (size_t i = 0; i < parent->interfaces.count; i++)
        add_ancestor(checker, unit, parent->interfaces.items[i]);
}

void resolve_lineage(Checker *checker, Unit *unit)
{
    const UnitNode *node = unit->node;
    Context saved;
    if (unit->lineage != PROGRESS_NONE)
        return;
    unit->lineage = PROGRESS_STARTED;
    if ((node->extends || node->implements) && enter_declaration(checker, unit->scope, unit->span, &saved)) {
        if (!unit->type || (node->implements && unit->kind != UNIT_BLOCK))
            report(checker, ERROR_BAD_INHERITANCE, unit->span, "%s cannot inherit like this", unit_noun(unit));
        else if (node->extends && node->extends->next && unit->kind == UNIT_BLOCK)
            report(checker, ERROR_BAD_INHERITANCE, node->extends->next->span, "a block extends one block at the most");
        for (ExprNode *name = unit->type ? node->extends : NULL; name && !unit->base; name = name->next)
            inherit_from(checker, unit, name, unit->kind);
        for (ExprNode *name = unit->kind == UNIT_BLOCK ? node->implements : NULL; name; name = name->next)
            inherit_from(checker, unit, name, UNIT_INTERFACE);
        leave_declaration(checker, &saved);
    }
    unit->lineage = PROGRESS_DONE;
}

static Unit *own_member(const Unit *owner, const Name *name, UnitKind accessor)
{
    const Symbol *symbol = map_get(&owner->scope->table->declarations, name->key);
    Unit *member = symbol && symbol->kind == SYMBOL_UNIT ? symbol->unit : NULL;
    return !member || accessor == UNIT_METHOD ? member : accessor == UNIT_GETTER ? member->getter : member->setter;
}

static Unit *find_member(const Unit *owner, const Name *name, UnitKind accessor)
{
    Unit *member = NULL;
    for (const Unit *ancestor = owner; ancestor && !member; ancestor = ancestor->base)
        member = own_member(ancestor, name, accessor);
    for (size_t i = 0; owner->kind == UNIT_INTERFACE && i < owner->interfaces.count && !member; i++)
        member = own_member(owner->interfaces.items[i], name, accessor);
    return member;
}

Unit *find_routine(const Unit *owner, const Name *name)
{
    return find_member(owner, name, UNIT_METHOD);
}

Unit *find_accessor(const Unit *owner, const Name *name, bool is_setter)
{
    return find_member(owner, name, is_setter ? UNIT_SETTER : UNIT_GETTER);
}

/* What stands for `routine` in an instance of `block`. */
static Unit *find_counterpart(Unit *block, const Unit *routine)
{
    bool is_accessor = routine->kind == UNIT_GETTER || routine->kind == UNIT_SETTER;
    return routine->kind == UNIT_BLOCK ? block
                                       : find_member(block, routine->name, is_accessor ? routine->kind : UNIT_METHOD);
}

static bool has_same_signature(Checker *checker, Unit *a, Unit *b)
{
    unit_signature(checker, a);
    unit_signature(checker, b);
    if (a->kind != b->kind || a->parameters.count != b->parameters.count || !a->result != !b->result)
        return false;
    for (size_t i = 0; i < a->parameters.count; i++) {
        const Variable *x = a->parameters.items[i];
        const Variable *y = b->parameters.items[i];
        if (x->section != y->section || x->storage != y->storage || !x->name || !y->name ||
            x->name->key != y->name->key || !type_equals(x->type, y->type))
            return false;
    }
    return !a->result || type_equals(variable_type(checker, a->result), variable_type(checker, b->result));
}

static void require_same_signature(Checker *checker, Unit *routine, Unit *model)
{
    if (has_same_signature(checker, routine, model) || has_damaged_pins(routine) || has_damaged_pins(model))
        return;
    report(checker, ERROR_BAD_OVERRIDE, routine->span, "%s must have the same parameters and result as %s",
           routine->full_name, model->full_name);
    hint_declared_at(checker, model->full_name, model->span);
}

static bool is_in_interface(const Unit *block, const Unit *routine)
{
    for (size_t i = 0; i < block->interfaces.count; i++)
        if (find_routine(block->interfaces.items[i], routine->name))
            return true;
    return false;
}

static void check_override(Checker *checker, Unit *block, Unit *routine)
{
    Unit *overridden = block->base ? find_counterpart(block->base, routine) : NULL;
    if (overridden && (overridden->modifiers & MODIFIER_PRIVATE))
        overridden = NULL;
    if ((routine->modifiers & MODIFIER_ABSTRACT) && !(block->modifiers & MODIFIER_ABSTRACT))
        report(checker, ERROR_ABSTRACT, routine->span, "%s is ABSTRACT, so %s must be too", routine->full_name,
               block->full_name);
    if (overridden && (overridden->modifiers & MODIFIER_FINAL))
        report(checker, ERROR_BAD_OVERRIDE, routine->span, "%s is FINAL, so nothing can override it",
               overridden->full_name);
    else if (overridden && !name_is(routine->name, "FB_INIT"))
        require_same_signature(checker, routine, overridden);
    else if (!overridden && (routine->modifiers & MODIFIER_OVERRIDE) && !is_in_interface(block, routine) &&
             !block->has_unknown_ancestor)
        report(checker, ERROR_BAD_OVERRIDE, routine->span, "%s is marked OVERRIDE, but overrides nothing",
               routine->full_name);
}

static void require_routines(Checker *checker, Unit *block, const Unit *model)
{
    const Unit *missing = NULL;
    for (size_t i = 0; i < model->children.count; i++) {
        Unit *wanted = model->children.items[i];
        if (wanted->kind == UNIT_PROPERTY || (model->kind == UNIT_BLOCK && !(wanted->modifiers & MODIFIER_ABSTRACT)))
            continue;
        Unit *found = find_counterpart(block, wanted);
        if (found && model->kind == UNIT_INTERFACE)
            require_same_signature(checker, found, wanted);
        if (found && model->kind == UNIT_INTERFACE && (found->modifiers & (MODIFIER_PRIVATE | MODIFIER_PROTECTED)))
            report(checker, ERROR_BAD_OVERRIDE, found->span, "%s implements an interface, so it must be PUBLIC",
                   found->full_name);
        bool is_missing = !found || ((found->modifiers & MODIFIER_ABSTRACT) && found->owner != block);
        bool is_reported =
            block->base && !(block->base->modifiers & MODIFIER_ABSTRACT) && unit_extends(block->base, model);
        /* A property that is missing lacks both its accessors. */
        is_reported |= missing && missing->name == wanted->name;
        missing = is_missing ? wanted : NULL;
        if (is_missing && !is_reported && !(block->modifiers & MODIFIER_ABSTRACT) && !block->has_unknown_ancestor &&
            !name_is_lost(checker, wanted->name)) {
            report(checker, ERROR_MISSING_METHOD, block->span, "%s does not implement %s", block->full_name,
                   wanted->full_name);
            hint_declared_at(checker, "its declaration", wanted->span);
        }
    }
}

void check_inheritance(Checker *checker, Unit *unit)
{
    if (unit->kind != UNIT_BLOCK)
        return;
    for (size_t i = 0; i < unit->children.count; i++)
        if (unit->children.items[i]->kind != UNIT_PROPERTY)
            check_override(checker, unit, unit->children.items[i]);
    for (size_t i = 0; i < unit->interfaces.count; i++)
        require_routines(checker, unit, unit->interfaces.items[i]);
    for (const Unit *ancestor = unit->base; ancestor; ancestor = ancestor->base)
        require_routines(checker, unit, ancestor);
}

Dispatch *find_dispatch(Checker *checker, Unit *receiver, Unit *routine)
{
    /* A routine of the same name in a derived block is another one. */
    if (routine->modifiers & MODIFIER_PRIVATE)
        return NULL;
    Dispatch *dispatch = map_get(&receiver->dispatches, routine);
    if (dispatch)
        return dispatch->signature ? dispatch : NULL;
    dispatch = NEW(checker->arena, Dispatch);
    dispatch->receiver = receiver;
    map_put(checker->arena, &receiver->dispatches, routine, dispatch);
    bool varies = receiver->kind == UNIT_INTERFACE || (routine->owner && (routine->modifiers & MODIFIER_ABSTRACT));
    for (size_t i = 0; i <= receiver->heirs.count && !name_is(routine->name, "FB_INIT"); i++) {
        Unit *block = i < receiver->heirs.count ? receiver->heirs.items[i] : receiver;
        Unit *own = block->kind == UNIT_BLOCK && !(block->modifiers & MODIFIER_ABSTRACT)
                        ? find_counterpart(block, routine)
                        : NULL;
        if (own)
            PUSH(checker->arena, dispatch->targets, (DispatchTarget){block, own});
        varies |= own && own != routine;
    }
    if (!varies)
        return NULL;
    dispatch->signature = routine;
    for (size_t i = 0; i < dispatch->targets.count; i++) {
        complete(checker, dispatch->targets.items[i].block->type, receiver->span);
        unit_queue(checker, dispatch->targets.items[i].routine);
        if (!dispatch->targets.items[i].block->is_shipped)
            unit_queue(checker, dispatch->targets.items[i].block);
    }
    return dispatch;
}

void check_access(Checker *checker, const Unit *owner, unsigned modifiers, const Name *name, Span span)
{
    const Unit *user = current_owner(checker);
    const Scope *home = owner->scope->parent;
    bool is_private = (modifiers & MODIFIER_PRIVATE) && user != owner;
    bool is_protected = (modifiers & MODIFIER_PROTECTED) && !(user && unit_extends(user, owner));
    const Scope *here = checker->context.scope;
    while (here && here->table != home->table)
        here = here->parent;
    if (is_private || is_protected)
        report(checker, ERROR_NO_ACCESS, span, "'%s' is %s, so only %s%s can use it", name->text,
               is_private ? "PRIVATE" : "PROTECTED", owner->full_name,
               is_private ? "" : " and the blocks that extend it");
    else if ((modifiers & MODIFIER_INTERNAL) && !here)
        report(checker, ERROR_NO_ACCESS, span, "'%s' is INTERNAL, so only its own namespace or library can use it",
               name->text);
}
