/* Puts the generated files together. */
#include <string.h>

#include "codegen/generator.h"

static void emit_tasks(Generator *generator, Buffer *out)
{
    const Project *project = generator->project;
    const CodegenOptions *options = generator->options;
    Buffer rows = {.arena = generator->scratch};
    for (size_t i = 0; i < project->tasks.count; i++) {
        const Task *task = &project->tasks.items[i];
        uint64_t interval = task->interval_ns || task->is_event ? task->interval_ns : options->default_interval_ns;
        buffer_format(&rows, "    {.name = %s, .scan = %s, .interval_ns = %lluU, .watchdog_ms = %u, .priority = %u",
                      c_string(generator->scratch, task->name, strlen(task->name)), unit_name(generator, task->scan),
                      (unsigned long long)interval,
                      task->has_watchdog ? task->watchdog_ms : options->default_watchdog_ms, task->priority);
        if (task->is_event || task->is_free_running)
            buffer_format(&rows, ", .kind = PLC_TASK_%s", task->is_event ? "EVENT" : "FREE_RUNNING");
        if (task->trigger) {
            buffer_format(out, "static bool trigger%zu_(void)\n{\n    return %s();\n}\n\n", i,
                          unit_name(generator, task->trigger));
            buffer_format(&rows, ", .trigger = trigger%zu_", i);
        }
        buffer_add(&rows, "},\n");
    }
    buffer_format(out, "static const plc_task tasks_[] = {\n%s};\n\n", buffer_text(&rows));
}

static void emit_description(Generator *generator, Buffer *out)
{
    static const char area_letters[] = "IQMDR";
    const Project *project = generator->project;
    buffer_add(out, "static const char *const files_[] = {\n");
    for (size_t i = 0; i < generator->paths.count; i++)
        buffer_format(out, "    %s,\n",
                      c_string(generator->scratch, generator->paths.items[i], strlen(generator->paths.items[i])));
    buffer_add(out, "    NULL,\n};\n\n");
    if (project->tasks.count)
        emit_tasks(generator, out);
    if (project->fault_handler)
        buffer_format(out, "plc_bool (*const volatile plc_fault_handler)(int32_t, int32_t) = %s;\n\n",
                      unit_name(generator, project->fault_handler));
    buffer_add(
        out, "const plc_program plc_the_program = {\n    .memory = (uint8_t *)&plc,\n    .memory_size = sizeof plc,\n");
    for (Area area = 0; area < AREA_COUNT; area++)
        buffer_format(out, "    .areas[PLC_AREA_%c] = %s,\n", area_letters[area], area_description(generator, area));
    buffer_format(out, "    .areas[PLC_AREA_STACK] = {%u, %u},\n", generator->stack_offset, generator->stack_size);
    if (project->coil_bank)
        buffer_format(out, "    .coils = {%u, %u},\n", static_offset(generator, project->coil_bank),
                      project->coil_bank->type->size);
    buffer_format(out,
                  "    .initialize = %s,\n    .tasks = %s,\n    .task_count = %zu,\n    .has_default_task = %s,\n    "
                  ".files = files_,\n};\n",
                  unit_name(generator, project->initialize), project->tasks.count ? "tasks_" : "NULL",
                  project->tasks.count, project->has_default_task ? "true" : "false");
}

static void emit_files(Generator *generator, GeneratedProgram *program)
{
    emit_dispatches(generator);
    Buffer header = start_file(generator->scratch);
    buffer_add(&header, "#ifndef STCC_PROGRAM_H\n#define STCC_PROGRAM_H\n\n#include \"runtime/plc.h\"\n\n");
    if (generator->project->uses_vendor_forms)
        buffer_add(&header, "#include \"runtime/dialects.h\"\n\n");
    emit_memory(generator, &header);
    buffer_format(&header, "%s%s#endif\n", buffer_text(&generator->exports), generator->exports.size ? "\n" : "");
    add_file(generator, program, "program.h", &header);
    arena_reset(generator->scratch);

    Buffer symbols = start_file(generator->scratch);
    emit_symbols(generator, &symbols);
    add_file(generator, program, "symbols.c", &symbols);
    arena_reset(generator->scratch);

    Buffer description = {.arena = generator->scratch};
    emit_description(generator, &description);
    emit_code_files(generator, program, buffer_text(&description));
}

GeneratedProgram codegen_generate(Compilation *compilation, Project *project, const CodegenOptions *options)
{
    Arena scratch = {.on_exhausted = compilation->arena.on_exhausted};
    Buffer empty = {.arena = &compilation->arena};
    Generator generator = {.arena = &compilation->arena,
                           .scratch = &scratch,
                           .compilation = compilation,
                           .project = project,
                           .options = options,
                           .points = empty,
                           .is_library = project->tasks.count == 0,
                           .spellings = {.arena = &compilation->arena},
                           .type_declarations = empty,
                           .exports = empty,
                           .prototypes = empty,
                           .definitions = empty};
    place_variables(&generator);
    gather_facts(&generator);
    generator.is_split = is_worth_splitting(&generator);
    plan_inlining(&generator);
    GeneratedProgram program = {.is_library = generator.is_library};
    for (size_t i = 0; i < project->units.count; i++) {
        Unit *unit = project->units.items[i];
        if (unit->is_external)
            declare_external(&generator, unit);
        else if (unit_facts(&generator, unit)->is_needed)
            emit_function(&generator, unit);
        list_uses(&generator, &program, unit);
        arena_reset(&scratch);
    }
    emit_files(&generator, &program);
    list_retained(&generator, &program);
    arena_release(&scratch);
    program.input_bytes = project->area_used[AREA_INPUT];
    program.output_bytes = project->area_used[AREA_OUTPUT];
    program.marker_bytes = project->area_used[AREA_MARKER];
    program.data_bytes = project->area_used[AREA_DATA];
    program.retain_bytes = project->area_used[AREA_RETAIN];
    program.external_names.items = generator.external_names.items;
    program.external_names.count = generator.external_names.count;
    program.stack_bytes = generator.stack_size;
    return program;
}
