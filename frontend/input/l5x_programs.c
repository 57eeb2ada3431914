/* Composes programs with their parameter connections, the handling of major faults, and tasks. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/input/l5x.h"

enum { LOWEST_PRIORITY = 15, DEFAULT_PRIORITY = 10, DEFAULT_MILLISECONDS = 10, DEFAULT_WATCHDOG = 500 };

#define LONGEST_MILLISECONDS 2e6

static bool is_true(L5xElement at, const char *attribute)
{
    return xml_value_is_true(xml_attribute(at.node, attribute));
}

/* The routine that a program's attribute names, or NULL. */
static const L5xRoutine *named_routine(LogixProject *project, const L5xType *program, const char *attribute)
{
    return l5x_find(project, &program->routines, l5x_text(program->entry.at, attribute));
}

static void require_routine(LogixProject *project, const L5xType *program, const char *attribute)
{
    if (*l5x_text(program->entry.at, attribute) && !named_routine(project, program, attribute))
        l5x_bad_attribute(program->entry.at, attribute, "a routine of this program");
}

/* The parameter in which an end of a connection lies, `\Program.Parameter...`, or NULL. */
static L5xTag *parameter_at(LogixProject *project, const char *path, L5xType **program)
{
    size_t size = strcspn(path, ".");
    *program = *path == '\\' && path[size]
                   ? l5x_find(project, &project->programs, arena_copy(project->arena, path + 1, size - 1))
                   : NULL;
    if (!*program)
        return NULL;
    path += size + 1;
    return l5x_find(project, &(*program)->members, arena_copy(project->arena, path, strcspn(path, ".[")));
}

/* A connection belongs to its InOut end, or else to its Input end, or else to its Output end. */
typedef struct {
    L5xElement at;
    L5xType *program;
    L5xTag *parameter;
    const char *own, *other;
} Connection;

typedef VECTOR(Connection) Connections;

static Connection read_connection(LogixProject *project, L5xElement at)
{
    static const L5xUsage owners[] = {USAGE_IN_OUT, USAGE_INPUT, USAGE_OUTPUT};
    const char *ends[] = {l5x_text(at, "EndPoint1"), l5x_text(at, "EndPoint2")};
    for (size_t i = 0; i < COUNT_OF(owners) * 2; i++) {
        Connection connection = {.at = at, .own = ends[i % 2], .other = ends[1 - i % 2]};
        connection.parameter = parameter_at(project, connection.own, &connection.program);
        if (connection.parameter && connection.parameter->usage == owners[i / 2])
            return connection;
    }
    l5x_report(at, ERROR_EXPORT_INCOMPLETE, "neither end of this connection is an Input, Output or InOut of a program");
    return (Connection){0};
}

static void compose_copies(Composer *composer, const L5xType *program, Connections connections, L5xUsage usage)
{
    for (size_t i = 0; i < connections.count; i++) {
        const Connection *connection = &connections.items[i];
        if (connection->program != program || connection->parameter->usage != usage)
            continue;
        l5x_compose_path(composer, connection->at, usage == USAGE_INPUT ? connection->own : connection->other);
        l5x_say(composer, connection->at, " := ");
        l5x_compose_path(composer, connection->at, usage == USAGE_INPUT ? connection->other : connection->own);
        l5x_say(composer, connection->at, ";\n");
    }
}

/* The safety task starts by copying standard tags to its own, by a list such as `a=safe_a, b=safe_b`. */
static void compose_safety_map(LogixProject *project, Composer *composer, const L5xType *program)
{
    L5xElement at = l5x_beside(project->whole_project,
                               xml_child(xml_child(project->whole_project.node, "SafetyInfo"), "SafetyTagMap"));
    if (!at.node || !program->task || program->task->programs.items[0] != program ||
        !l5x_is(program->task->entry.at, "Class", "Safety"))
        return;
    for (Fragment from = fragment_at(xml_content(at.reader, at.node).text); from.kind != FRAGMENT_END;) {
        Fragment sign = fragment_at(from.end);
        Fragment to = fragment_at(sign.end);
        Fragment after = fragment_at(to.end);
        if (from.kind != FRAGMENT_WORD || *sign.start != '=' || to.kind != FRAGMENT_WORD ||
            (*after.start != ',' && after.kind != FRAGMENT_END)) {
            l5x_report(at, ERROR_EXPORT_VALUE, "expected pairs of tags, such as standard=safety");
            return;
        }
        /* A program's own tag of the same name must not stand in. */
        l5x_say(composer, at, ".`%.*s` := .`%.*s`;\n", (int)fragment_size(to), to.start, (int)fragment_size(from),
                from.start);
        from = fragment_at(after.end);
    }
}

static L5xType *controller_fault_program(LogixProject *project)
{
    return l5x_find(project, &project->programs, l5x_text(project->whole_project, "MajorFaultProgram"));
}

static L5xType *power_up_program(LogixProject *project)
{
    return l5x_find(project, &project->programs, l5x_text(project->whole_project, "PowerLossProgram"));
}

static bool is_handler(LogixProject *project, const L5xType *program)
{
    return program == controller_fault_program(project) || program == power_up_program(project);
}

static bool has_fault_routines(LogixProject *project)
{
    FOR_EACH_ENTRY (L5xType, program, project->programs)
        if (named_routine(project, program, "FaultRoutineName"))
            return true;
    return controller_fault_program(project) || power_up_program(project);
}

/* An export of routines or rungs does not say which is the main one. Those that no other calls then run in turn. */
static bool runs_by_itself(LogixProject *project, const L5xType *program, const L5xRoutine *routine)
{
    if (l5x_is(program->entry.at, "Use", "Context") && !named_routine(project, program, "MainRoutineName"))
        return routine->entry.is_defined && !routine->is_called;
    return routine == named_routine(project, program, "MainRoutineName");
}

static bool has_logic(LogixProject *project, const L5xType *program)
{
    FOR_EACH_ENTRY (L5xRoutine, routine, program->routines)
        if (runs_by_itself(project, program, routine))
            return true;
    return false;
}

static bool is_event_task(const L5xTask *task)
{
    return l5x_is(task->entry.at, "Type", "EVENT");
}

static double number_within(L5xElement at, const char *attribute, double otherwise, double most, const char *what)
{
    const char *text = l5x_text(at, attribute);
    char *end;
    double value = strtod(text, &end);
    if (!*end && value >= 0.1 && value <= most)
        return value;
    if (*text)
        l5x_bad_attribute(at, attribute, what);
    return otherwise;
}

static L5xElement event_of(const L5xTask *task)
{
    return l5x_beside(task->entry.at, xml_child(task->entry.at.node, "EventInfo"));
}

/* What SSV may change later. The prescan reaches it before any task's logic runs. */
static void compose_task_settings(Composer *composer, const L5xTask *task)
{
    L5xElement at = task->entry.at;
    bool has_timeout = is_event_task(task) && is_true(event_of(task), "EnableTimeout");
    double timeout = 0;
    if (has_timeout || (is_event_task(task) && strtod(l5x_text(at, "Rate"), NULL) > 0))
        timeout = number_within(at, "Rate", DEFAULT_MILLISECONDS, LONGEST_MILLISECONDS, "a task's timeout");
    if (timeout > 0 || is_true(at, "InhibitTask") || is_true(at, "DisableUpdateOutputs"))
        l5x_say(composer, at, "__Dialect.SetUpTask(`%s`, %d, %d, %d, %u);\n", task->entry.name,
                is_true(at, "InhibitTask"), is_true(at, "DisableUpdateOutputs"), has_timeout,
                (unsigned)(timeout * 1000 + 0.5));
}

static void compose_program_body(LogixProject *project, Composer *composer, const L5xType *program,
                                 Connections connections)
{
    L5xElement at = program->entry.at;
    if (!l5x_is(at, "Use", "Context")) {
        require_routine(project, program, "MainRoutineName");
        require_routine(project, program, "FaultRoutineName");
    }
    compose_safety_map(project, composer, program);
    if (is_handler(project, program) && !program->task)
        l5x_say(composer, at, "__Dialect.EnterHandler(`program %s`);\n", program->entry.name);
    else
        l5x_say(composer, at, "__Dialect.EnterProgram(`program %s`);\n", program->entry.name);
    compose_copies(composer, program, connections, USAGE_INPUT);
    FOR_EACH_ENTRY (L5xRoutine, routine, program->routines)
        if (runs_by_itself(project, program, routine))
            l5x_say(composer, at, "`routine %s`();\n", routine->entry.name);
    compose_copies(composer, program, connections, USAGE_OUTPUT);
    /* Only the prescan gets here. */
    const L5xRoutine *fault = named_routine(project, program, "FaultRoutineName");
    if (fault)
        l5x_say(composer, at, "RETURN; `fault routine %s`();\n", fault->entry.name);
}

/* A program may share its name with a type, and then has a backslash before it. */
static const char *unit_name(LogixProject *project, const L5xType *program)
{
    const char *name = program->entry.name;
    return l5x_find(project, &project->types, name) ? arena_format(project->arena, "\\%s", name) : name;
}

static void compose_program(LogixProject *project, L5xType *program, Connections connections)
{
    L5xElement at = program->entry.at;
    Composer composer = composer_start(at.reader, 0);
    if (is_handler(project, program) && !program->task)
        l5x_say(&composer, at, "{attribute 'handler'} ");
    l5x_say(&composer, at, "PROGRAM `%s`\n", unit_name(project, program));
    l5x_compose_tags(project, &composer, program);
    l5x_compose_routines(&composer, program);
    if (program->task && program->task->programs.items[0] == program)
        compose_task_settings(&composer, program->task);
    if (l5x_unsupported_unit(program))
        l5x_say(&composer, at, "__UNSUPPORTED('%s');\n", l5x_unsupported_unit(program));
    else
        compose_program_body(project, &composer, program, connections);
    l5x_say(&composer, at, "END_PROGRAM\n");
    composer_submit(&composer);
}

/* The library says when each of these runs. */
static void compose_fault_handler(LogixProject *project, Composer *composer, L5xElement at)
{
    static const char constant[] = "VAR_GLOBAL CONSTANT {attribute 'hidden'}";
    const L5xType *handler = controller_fault_program(project);
    const L5xType *power_up = power_up_program(project);
    if (power_up)
        l5x_say(composer, power_up->entry.at, "%s __HandlesPowerUp : BOOL := TRUE; END_VAR\n", constant);
    l5x_say(composer, at,
            "%s __HasFaultRoutines : BOOL := TRUE; END_VAR\n"
            "VAR_GLOBAL {attribute 'hidden'} __fault_handler : __FaultRoutines; END_VAR\n"
            "FUNCTION_BLOCK __FaultRoutines IMPLEMENTS __Dialect.FaultHandler\n"
            "METHOD RunFaultRoutine VAR_INPUT __program : DINT; END_VAR\n",
            constant);
    FOR_EACH_ENTRY (L5xType, program, project->programs) {
        const L5xRoutine *routine = named_routine(project, program, "FaultRoutineName");
        if (routine)
            l5x_say(composer, program->entry.at, "IF __program = %zu THEN `\\%s`.`fault routine %s`(); END_IF;\n",
                    program_index + 1, program->entry.name, routine->entry.name);
    }
    l5x_say(composer, at, "END_METHOD\nMETHOD RunHandler VAR_INPUT __is_power_up : BOOL; END_VAR\n");
    if (handler)
        l5x_say(composer, handler->entry.at, "IF NOT __is_power_up THEN `\\%s`(); END_IF;\n", handler->entry.name);
    if (power_up)
        l5x_say(composer, power_up->entry.at, "IF __is_power_up THEN `\\%s`(); END_IF;\n", power_up->entry.name);
    l5x_say(composer, at, "END_METHOD\nEND_FUNCTION_BLOCK\n");
}

static void require_program(LogixProject *project, const char *attribute)
{
    const char *name = l5x_text(project->whole_project, attribute);
    if (*name && !l5x_find(project, &project->programs, name))
        l5x_report(project->whole_project, WARNING_SETTING_LEFT_OUT,
                   "the handler %s never runs: no export has a program of that name", name);
}

static void compose_trigger(Composer *composer, const L5xTask *task)
{
    L5xElement at = task->entry.at;
    L5xElement event = event_of(task);
    l5x_say(composer, at, "SINGLE := `event %s`, ", task->entry.name);
    if (event.node && !l5x_is(event, "EventTrigger", "EVENT Instruction Only"))
        l5x_report(event, WARNING_SETTING_LEFT_OUT,
                   "the trigger '%.60s' is left out: only the EVENT instruction or a timeout starts the task %s",
                   l5x_text(event, "EventTrigger"), task->entry.name);
}

static void compose_task(LogixProject *project, Composer *composer, const L5xTask *task)
{
    L5xElement at = task->entry.at;
    bool is_continuous = l5x_is(at, "Type", "CONTINUOUS");
    double priority = is_continuous ? LOWEST_PRIORITY + 1
                                    : number_within(at, "Priority", DEFAULT_PRIORITY, LOWEST_PRIORITY, "a priority");
    double watchdog = number_within(at, "Watchdog", DEFAULT_WATCHDOG, LONGEST_MILLISECONDS, "a watchdog's time");
    l5x_say(composer, at, "TASK `%s` (", task->entry.name);
    if (is_event_task(task)) {
        compose_trigger(composer, task);
    } else if (l5x_is(at, "Type", "PERIODIC")) {
        double period = number_within(at, "Rate", DEFAULT_MILLISECONDS, LONGEST_MILLISECONDS, "a task's period");
        l5x_say(composer, at, "INTERVAL := ");
        compose_interval(composer, at.node->offset, (uint64_t)(period * 1000 + 0.5) * 1000);
        l5x_say(composer, at, ", ");
    } else if (!is_continuous) {
        l5x_bad_attribute(at, "Type", "the type of a task");
    }
    l5x_say(composer, at, "PRIORITY := %u, WATCHDOG := T#%ums);\n", (unsigned)priority, (unsigned)(watchdog + 0.999));
    for (size_t i = 0; i < task->programs.count; i++)
        l5x_say(composer, at, "PROGRAM `%s` WITH `%s` : `%s`;\n", task->programs.items[i]->entry.name, task->entry.name,
                unit_name(project, task->programs.items[i]));
}

/* False if no task is defined. */
static bool schedule_programs(LogixProject *project)
{
    bool has_tasks = false;
    FOR_EACH_ENTRY (L5xTask, task, project->tasks) {
        has_tasks = has_tasks || task->entry.is_defined;
        FOR_EACH_CHILD (node, xml_child(task->entry.at.node, "ScheduledPrograms"), "ScheduledProgram") {
            L5xElement at = l5x_beside(task->entry.at, node);
            L5xType *program = l5x_find(project, &project->programs, l5x_text(at, "Name"));
            if (!program || program->task) {
                l5x_bad_attribute(at, "Name", "a program of the project that no other task runs");
                continue;
            }
            program->task = task;
            PUSH(project->arena, task->programs, program);
        }
    }
    return has_tasks;
}

/* Without tasks the programs run in turn. A single one needs no configuration, so a user may supply that. */
static void compose_configuration(LogixProject *project, Composer *composer, L5xElement at, bool has_tasks)
{
    if (!has_tasks && project->programs.all.count < 2)
        return;
    l5x_say(composer, at, CONFIGURATION_START);
    FOR_EACH_ENTRY (L5xTask, task, project->tasks)
        if (task->entry.is_defined)
            compose_task(project, composer, task);
    FOR_EACH_ENTRY (L5xType, program, project->programs)
        if (!has_tasks && has_logic(project, program) && !is_handler(project, program))
            l5x_say(composer, program->entry.at, "PROGRAM `%s` : `%s`;\n", program->entry.name,
                    unit_name(project, program));
    l5x_say(composer, at, CONFIGURATION_END);
}

/* The user's own text files count too, so this looks at all that has been handed to the compiler. */
static bool mentions_math_flags(const Compilation *compilation)
{
    for (size_t i = 0; i < compilation->inputs.count; i++) {
        const char *text = compilation->inputs.items[i] ? compilation->inputs.items[i]->text : "";
        for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':'))
            if (colon > text && (colon[-1] | 0x20) == 's' && colon[1] && strchr("VZNCvznc", colon[1]) &&
                !isalnum((unsigned char)colon[2]))
                return true;
    }
    return false;
}

/* What the library looks up by name. */
static void compose_objects(LogixProject *project, Composer *composer, L5xElement start)
{
    static const char constant[] = "VAR_GLOBAL CONSTANT {attribute 'hidden'}";
    static const char variable[] = "VAR_GLOBAL {attribute 'hidden'}";
    FOR_EACH_ENTRY (L5xType, program, project->programs)
        l5x_say(composer, program->entry.at,
                "%s `program %s` : __Dialect.ProgramObject := (Name := '%s', Instance := %zu, DisableFlag := %d); "
                "END_VAR\n",
                variable, program->entry.name, program->entry.name, program_index + 1,
                is_true(program->entry.at, "Disabled"));
    FOR_EACH_ENTRY (L5xTask, task, project->tasks) {
        L5xElement at = task->entry.at;
        l5x_say(composer, at, "%s `task %s` : DINT := %zu; END_VAR\n", constant, task->entry.name, task_index + 1);
        if (is_event_task(task) || !task->entry.is_defined)
            l5x_say(composer, at, "%s `event %s` : BOOL; END_VAR\n", variable, task->entry.name);
    }
    L5xElement controller =
        project->whole_project.node ? project->whole_project : l5x_beside(start, xml_child(start.node, "Controller"));
    if (text_is_name(l5x_text(controller, "Name")))
        l5x_say(composer, start, "%s __ControllerName : __TEXT[40] := '%.40s'; END_VAR\n", constant,
                l5x_text(controller, "Name"));
    if (is_true(controller, "ReportMinorOverflow"))
        l5x_say(composer, start, "%s __ReportsOverflow : BOOL := TRUE; END_VAR\n", constant);
    else if (!mentions_math_flags(start.reader->compilation))
        l5x_say(composer, start, "%s __IgnoresMathFlags : BOOL := TRUE; END_VAR\n", constant);
}

void l5x_compose_programs(LogixProject *project, L5xElement start)
{
    bool has_tasks = schedule_programs(project);
    Connections connections = {0};
    for (size_t i = 0; i < project->connections.count; i++) {
        Connection connection = read_connection(project, project->connections.items[i]);
        if (connection.parameter && connection.parameter->usage == USAGE_IN_OUT)
            connection.parameter->alias = connection.other;
        else if (connection.parameter)
            PUSH(project->arena, connections, connection);
    }
    FOR_EACH_ENTRY (L5xType, program, project->programs)
        compose_program(project, program, connections);
    require_program(project, "MajorFaultProgram");
    require_program(project, "PowerLossProgram");

    Composer composer = composer_start(start.reader, 0);
    l5x_say(&composer, start, "\n");
    l5x_compose_tags(project, &composer, &project->controller);
    compose_objects(project, &composer, start);
    if (has_fault_routines(project))
        compose_fault_handler(project, &composer, start);
    compose_configuration(project, &composer, start, has_tasks);
    composer_submit(&composer);
}
