/* Cuts the body of a block that divides reals more than once into two C functions, for batches.c to run one after the
 * other on all instances.
 *
 * Divisions that wait for each other make a chain so long that a desktop processor cannot look past it to the next
 * instance. Two passes of half the length overlap better. */
#include "codegen/generator.h"

const char *half_name(Generator *generator, const Unit *unit, int half)
{
    return TEXT("%s_half%d_", unit_name(generator, unit), half);
}

static bool stores_input(const Stmt *statement)
{
    return statement->kind == STMT_ASSIGN && statement->target->kind == EXPR_MEMBER &&
           statement->target->left->type->kind == TYPE_BLOCK;
}

/* The statement before the second one that divides, or NULL. A call counts as one with the stores of its inputs. */
static Stmt *find_end_of_half(Generator *generator, Stmt *first)
{
    Stmt *previous_end = NULL;
    bool divided_before = false, divides = false;
    FOR_EACH (statement, first) {
        Stmt alone = *statement;
        alone.next = NULL;
        divides |= divides_reals(generator, &alone);
        if (divided_before && divides)
            return previous_end;
        if (!stores_input(statement)) {
            previous_end = statement;
            divided_before |= divides;
            divides = false;
        }
    }
    return NULL;
}

void emit_unit_body(Generator *generator)
{
    Function *function = generator->function;
    const Unit *unit = function->unit;
    /* What is in the body already declares the copies of variables that a loop keeps. */
    bool may_be_cut = generator->flattens && function->facts->divides_reals && unit->kind == UNIT_BLOCK &&
                      unit->parameters.count == 0 && !function->facts->reaches_outside && !function->facts->jumps &&
                      function->body.size == 0;
    Stmt *end = may_be_cut ? find_end_of_half(generator, unit->body) : NULL;
    Stmt *rest = end ? end->next : unit->body;
    if (end) {
        end->next = NULL;
        emit_statements(generator, unit->body);
        end->next = rest;
        function->cut = function->body.size;
        function->line = (Location){0};
    }
    emit_statements(generator, rest);
}

void define_halves(Generator *generator, Buffer *out)
{
    Function *function = generator->function;
    Buffer *body = &function->body;
    bool has_locals = function->locals.size || function->frame.size;
    if (!function->cut || has_locals || function->has_return || function->facts->may_fault)
        return;
    size_t bounds[] = {0, function->cut, body->size};
    Buffer calls = {.arena = generator->scratch};
    for (int half = 1; half <= 2; half++) {
        const char *name = half_name(generator, function->unit, half);
        buffer_format(out, "PLC_INLINE %s\n{\n", signature_of(generator, function->unit, name, NULL));
        buffer_add_bytes(out, body->bytes + bounds[half - 1], bounds[half] - bounds[half - 1]);
        buffer_add(out, "}\n\n");
        buffer_format(&calls, "    %s(self);\n", name);
    }
    *body = calls;
    function->facts->has_halves = true;
}
