/* The checker's phases, in order. */
#include "frontend/check/check.h"

#include "frontend/check/vendors.h"

static void check_declarations(Checker *checker)
{
    for (size_t i = 0; i < checker->scopes_with_usings.count; i++)
        scope_resolve_usings(checker, checker->scopes_with_usings.items[i]);
    /* A block's layout depends on whether anything extends it, so this comes before any size. */
    for (size_t i = 0; i < checker->declared.count; i++)
        resolve_lineage(checker, checker->declared.items[i]);
    instantiate_programs(checker);
    for (size_t i = 0; i < checker->definitions.count; i++) {
        TypeDefinition *definition = checker->definitions.items[i];
        checker->context = (Context){.scope = definition->scope};
        check_type_initial(checker, complete(checker, resolve_definition(checker, definition), definition->node->span));
    }
    for (size_t i = 0; i < checker->globals.count; i++)
        variable_type(checker, checker->globals.items[i]);
    configure_variables(checker);
}

/* A body may bring in more variables, and their initial values more bodies. */
static void check_pending(Checker *checker, size_t *units_done, size_t *statics_done)
{
    while (*units_done < checker->queue.count || *statics_done < checker->statics.count) {
        if (*units_done < checker->queue.count) {
            check_unit(checker, checker->queue.items[(*units_done)++]);
            continue;
        }
        Variable *variable = checker->statics.items[(*statics_done)++];
        Stmts statements = {0};
        variable_constant(checker, variable);
        add_instance_paths(checker, &statements, variable);
        add_lasting_initial(checker, &statements, expr_variable(checker, variable, variable->span), variable);
        if (statements.first)
            variable->initialization = statements.first;
    }
}

Project *check_project(Compilation *compilation, Names *names, UnitNode **files)
{
    Checker *checker = NEW(&compilation->arena, Checker);
    *checker = (Checker){.compilation = compilation,
                         .arena = &compilation->arena,
                         .users_dialect = compilation->options.dialect,
                         .names = names,
                         .project = NEW(&compilation->arena, Project)};
    elementary_start(checker);
    forms_start(checker);
    builtins_start(checker);
    declare_files(checker, files);
    check_declarations(checker);

    for (size_t i = 0; i < checker->declared.count; i++)
        if (!checker->declared.items[i]->scope->is_on_demand)
            unit_queue(checker, checker->declared.items[i]);
    size_t units_done = 0;
    size_t statics_done = 0;
    check_pending(checker, &units_done, &statics_done);
    configure_tasks(checker);
    check_pending(checker, &units_done, &statics_done);

    prescan_routines_once(checker);
    finish_banks(checker);
    add_program_roots(checker);
    layout_statics(checker);
    gather_initial_values(checker);
    if (!compilation->options.keeps_bodies_whole && compilation->diagnostics.error_count == 0)
        outline_long_bodies(checker);
    order_units(checker);
    return checker->project;
}
