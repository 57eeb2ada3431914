/* How deep a program's subroutines nest, and the one visit that prescan pays to each.
 *
 * Routines have no variables, so they may call themselves. The depth is counted at run time, but only in a program
 * where it could pass the limit. */
#include "frontend/base/limits.h"
#include "frontend/check/vendors.h"

/* stdlib/logix has the same number. */
enum { MOST_NESTED_ROUTINES = 25 };

/* The levels that a call of the routine may take, its own included; TOO_MANY stands for any more, and for a
 * cycle. `depth` cuts the search short where the whole program is known to count. */
static uint32_t levels_of(Checker *checker, Unit *routine, uint32_t depth)
{
    enum { TOO_MANY = MOST_NESTED_ROUTINES + 2 };
    if (routine->levels || depth == TOO_MANY)
        return routine->levels ? routine->levels : TOO_MANY;
    routine->levels = TOO_MANY;
    NodeVector names = {0};
    find_operands(checker, routine->node->body.first, "JSR", &names);
    uint32_t deepest = 0;
    for (size_t i = 0; i < names.count; i++) {
        Unit *callee = subroutine_named(checker, routine->scope, names.items[i]);
        uint32_t levels = callee ? levels_of(checker, callee, depth + 1) : 0;
        deepest = levels > deepest ? levels : deepest;
    }
    return routine->levels = deepest < TOO_MANY ? deepest + 1 : TOO_MANY;
}

bool may_nest_too_deep(Checker *checker, const Unit *routine)
{
    Unit *program = routine->owner;
    if (!program->levels) {
        program->levels = 1;
        for (size_t i = 0; i < program->children.count; i++) {
            Unit *other = program->children.items[i];
            uint32_t levels = other->kind == UNIT_ACTION ? levels_of(checker, other, 0) : 0;
            program->levels = levels > program->levels ? levels : program->levels;
        }
    }
    /* The main routine is no subroutine. */
    return program->levels > MOST_NESTED_ROUTINES + 1;
}

static void visit_once(Checker *checker, Unit *prescan, uint32_t depth)
{
    prescan->is_visited = true;
    for (Stmt **link = &prescan->body; *link;) {
        const Stmt *statement = *link;
        const Call *call =
            statement->kind == STMT_EVALUATE && statement->value->kind == EXPR_CALL ? statement->value->call : NULL;
        Unit *callee = call && call->callee->is_routines_prescan ? call->callee : NULL;
        if (callee && callee->is_visited) {
            *link = statement->next;
            continue;
        }
        if (callee && depth < MAX_DEPENDENCY_DEPTH)
            visit_once(checker, callee, depth + 1);
        link = &(*link)->next;
    }
}

/* The programs come first, or the visit might be left to a routine that nothing calls. */
void prescan_routines_once(Checker *checker)
{
    const UnitKind order[] = {UNIT_PROGRAM, UNIT_ACTION};
    for (size_t k = 0; k < COUNT_OF(order); k++)
        for (size_t i = 0; i < checker->declared.count; i++) {
            const Unit *unit = checker->declared.items[i];
            if (unit->kind == order[k] && unit->prescan && !unit->prescan->is_visited)
                visit_once(checker, unit->prescan, 0);
        }
}
