/* The bodies of routines: rungs are parsed, lines of text are joined, and each routine becomes an ACTION. */
#include <string.h>
#include <strings.h>

#include "frontend/input/l5x_literals.h"
#include "frontend/input/rung.h"

static bool is_layout(const XmlNode *run)
{
    size_t size = 0;
    while (size < run->size && strchr(" \t\n", run->text[size]))
        size++;
    return size == run->size && memchr(run->text, '\n', size);
}

/* The first run of an element's text. The line ends around its CDATA are only the file's layout. */
static const XmlNode *first_run(const XmlNode *element)
{
    const XmlNode *run = element->children;
    while (run && (run->name || is_layout(run)))
        run = run->next;
    return run;
}

static const XmlNode *next_run(const XmlNode *run)
{
    return first_run(&(XmlNode){.children = run->next});
}

static void add_runs(Buffer *text, const XmlNode *element)
{
    for (const XmlNode *run = first_run(element); run; run = next_run(run))
        buffer_add_bytes(text, run->text, run->size);
}

/* `#region` and `#endregion` only fold lines in the editor. */
static bool is_region_mark(Reader *reader, const XmlNode *line)
{
    const char *text = xml_content(reader, line).text;
    return (strncasecmp(text, "#region", strlen("#region")) == 0 ||
            strncasecmp(text, "#endregion", strlen("#endregion")) == 0) &&
           !strstr(text, "*)") && !strstr(text, "*/");
}

static void report_edits(const L5xRoutine *routine, const XmlNode *first)
{
    l5x_report(
        l5x_beside(routine->entry.at, first), WARNING_SETTING_LEFT_OUT,
        "%s has online edits that are not finalised, and the version that the controller does not run is left out",
        routine->entry.name);
}

static void read_lines(LogixProject *project, L5xRoutine *routine, bool tests_edits)
{
    L5xElement at = routine->entry.at;
    FOR_EACH_CHILD (node, at.node, "STContent") {
        L5xElement content = l5x_beside(at, node);
        if (!routine->lines || l5x_is(content, "OnlineEditType", "Original"))
            routine->lines = node;
        if (tests_edits && l5x_is(content, "OnlineEditType", "TestEdits")) {
            routine->lines = node;
            break;
        }
    }
    if (xml_next(xml_child(at.node, "STContent"), "STContent"))
        report_edits(routine, at.node);
    Buffer text = {.arena = project->arena};
    FOR_EACH_CHILD (line, routine->lines, "Line") {
        if (!is_region_mark(at.reader, line))
            add_runs(&text, line);
        buffer_add_char(&text, '\n');
    }
    routine->text = buffer_text(&text);
}

/* A rung's type tells its part in an online edit: inserted, deleted, replaced, or pending and not yet downloaded. */
static bool is_executed(L5xElement rung, bool tests_edits)
{
    static const struct {
        const char *type;
        bool runs_untested, runs_tested;
    } types[] = {{"", true, true},    {"N", true, true},   {"rN", true, true},  {"D", true, false},
                 {"R", true, false},  {"I", false, true},  {"IR", false, true}, {"rI", false, true},
                 {"rR", false, true}, {"e", false, false}, {"er", false, false}};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (strcmp(l5x_text(rung, "Type"), types[i].type) == 0)
            return tests_edits ? types[i].runs_tested : types[i].runs_untested;
    l5x_bad_attribute(rung, "Type", "the type of a rung");
    return false;
}

static void read_rung(LogixProject *project, const L5xType *owner, L5xRoutine *routine, L5xElement at, size_t position)
{
    const char *number = l5x_text(at, "Number");
    if (!*number || number[strspn(number, "0123456789")])
        number = arena_format(project->arena, "%zu", position);
    LadderRung rung = {
        .place = arena_format(project->arena, "rung %.10s of %s.%s", number, owner->entry.name, routine->entry.name),
        .offset = at.node->offset};
    const XmlNode *element = xml_child(at.node, "Text");
    if (!element) {
        l5x_report(at, ERROR_EXPORT_INCOMPLETE, "%s lacks its <Text>", rung.place);
        return;
    }
    Buffer text = {.arena = project->arena};
    add_runs(&text, element);
    const XmlNode *start = first_run(element);
    rung_parse(at.reader, (LadderText){buffer_text(&text), (start ? start : element)->offset}, &rung);
    PUSH(project->arena, routine->ladder.rungs, rung);
}

static void read_rungs(LogixProject *project, const L5xType *owner, L5xRoutine *routine, bool tests_edits)
{
    size_t position = 0;
    bool has_edits = false;
    FOR_EACH_CHILD (node, xml_child(routine->entry.at.node, "RLLContent"), "Rung") {
        L5xElement rung = l5x_beside(routine->entry.at, node);
        if (is_executed(rung, tests_edits)) {
            read_rung(project, owner, routine, rung, position);
        } else if (!has_edits) {
            report_edits(routine, node);
            has_edits = true;
        }
        position++;
    }
}

static const LadderBlock *find_block(void *context, const char *name)
{
    LogixProject *project = context;
    const L5xType *type = l5x_find(project, &project->types, name);
    return type && type->kind == L5X_INSTRUCTION ? &type->block : NULL;
}

/* An instruction may hold a routine for a scan mode and have it switched off. Only an SFC causes a postscan. */
static bool is_switched_off(const L5xType *owner, const L5xRoutine *routine)
{
    const char *name = routine->entry.name;
    const char *attribute = strcasecmp(name, "Prescan") == 0         ? "ExecutePrescan"
                            : strcasecmp(name, "EnableInFalse") == 0 ? "ExecuteEnableInFalse"
                            : strcasecmp(name, "Postscan") == 0      ? "ExecutePostscan"
                                                                     : NULL;
    return owner->kind == L5X_INSTRUCTION && attribute &&
           !xml_value_is_true(xml_attribute(owner->entry.at.node, attribute));
}

void l5x_read_routines(LogixProject *project, L5xType *owner)
{
    static const char *const unsupported[] = {"FBD", "SFC", "Sequence", "External"};
    bool tests_edits = xml_value_is_true(xml_attribute(owner->entry.at.node, "TestEdits"));
    if (l5x_unsupported_unit(owner))
        owner->routines = (L5xTable){0};
    FOR_EACH_ENTRY (L5xRoutine, routine, owner->routines) {
        L5xElement at = routine->entry.at;
        routine->ladder = (LadderRoutine){.find_block = find_block, .context = project};
        for (size_t i = 0; i < COUNT_OF(unsupported); i++)
            routine->unsupported = l5x_is(at, "Type", unsupported[i]) ? unsupported[i] : routine->unsupported;
        bool is_protected = xml_is(at.node, "EncodedData") || xml_child(at.node, "EncodedContent") ||
                            xml_child(at.node, "EncodedData") || xml_child(at.node, "EncryptedContent");
        if (is_switched_off(owner, routine))
            routine->unsupported = NULL;
        else if (!routine->entry.is_defined || is_protected)
            routine->unsupported = is_protected ? "protected" : "missing";
        else if (l5x_is(at, "Type", "ST") || xml_child(at.node, "STContent"))
            read_lines(project, routine, tests_edits);
        else if (l5x_is(at, "Type", "RLL") || xml_child(at.node, "RLLContent"))
            read_rungs(project, owner, routine, tests_edits);
        else if (!routine->unsupported && !l5x_is(at, "Type", "Typeless"))
            routine->unsupported = "unknown";
    }
}

const char *l5x_unsupported_unit(const L5xType *owner)
{
    L5xElement at = owner->entry.at;
    if (xml_is(at.node, "EncodedData") || xml_child(at.node, "EncryptedAOIContent"))
        return "protected";
    if (owner->kind == L5X_INSTRUCTION)
        return NULL;
    return l5x_is(at, "Type", "EquipmentPhase") ? "equipment phase"
           : l5x_is(at, "Type", "Sequence")     ? "sequence"
                                                : NULL;
}

static void note_break(void *context, LadderElement *instruction)
{
    if (ladder_is(instruction, "BRK"))
        *(bool *)context = true;
}

static bool has_break(const L5xType *owner)
{
    bool is_found = false;
    FOR_EACH_ENTRY (L5xRoutine, routine, owner->routines)
        for (size_t i = 0; i < routine->ladder.rungs.count; i++)
            ladder_visit(routine->ladder.rungs.items[i].first, note_break, &is_found);
    return is_found;
}

/* Comments do not nest in Logix. */
Fragment l5x_code_at(const char *text)
{
    for (;;) {
        text += strspn(text, " \t\n");
        bool is_block = (text[0] == '(' || text[0] == '/') && text[1] == '*';
        const char *end = is_block ? strstr(text + 2, text[0] == '(' ? "*)" : "*/") : NULL;
        if (is_block && !end)
            return (Fragment){FRAGMENT_COMMENT, text, text + strlen(text), true};
        Fragment next = is_block ? (Fragment){FRAGMENT_COMMENT, text, end + 2, false} : fragment_at(text);
        if (next.kind != FRAGMENT_COMMENT)
            return next;
        text = next.end;
    }
}

/* `text` is the run's place in the routine's joined text, and `next` the first code there that has not been seen. */
static void compose_run(Composer *composer, const L5xRoutine *routine, const XmlNode *run, const char *text,
                        Fragment *next)
{
    const char *copied = text;
    const char *end = text + run->size;
    for (; next->kind != FRAGMENT_END && next->start < end; *next = l5x_code_at(next->end)) {
        size_t offset = run->offset + (size_t)(next->start - text);
        if (next->is_open && next->kind != FRAGMENT_STRING) {
            reader_report(composer->reader, ERROR_PIECE_LEFT_OPEN, offset, 1,
                          "this is still open where the routine %s ends", routine->entry.name);
            composer->has_failed = true;
        }
        L5xTimeLiteral time = l5x_time_literal_at(&composer->reader->scratch, next->start);
        if (!time.end || time.end > end)
            continue;
        compose_verbatim(composer, run->offset + (size_t)(copied - text), copied, (size_t)(next->start - copied));
        compose(composer, offset, time.number);
        copied = next->end = time.end;
    }
    compose_verbatim(composer, run->offset + (size_t)(copied - text), copied, (size_t)(end - copied));
}

static void compose_lines(Composer *composer, const L5xRoutine *routine)
{
    const char *text = routine->text;
    Fragment next = l5x_code_at(text);
    FOR_EACH_CHILD (line, routine->lines, "Line") {
        size_t end = line->offset;
        for (const XmlNode *run = is_region_mark(composer->reader, line) ? NULL : first_run(line); run;
             run = next_run(run)) {
            compose_run(composer, routine, run, text, &next);
            text += run->size;
            end = run->offset + run->size;
        }
        compose(composer, end, "\n");
        text++;
    }
}

void l5x_compose_routines(Composer *composer, L5xType *owner)
{
    bool may_break = has_break(owner);
    if (may_break)
        l5x_say(composer, owner->entry.at, "%s", LADDER_LOOP_VARIABLES);
    FOR_EACH_ENTRY (L5xRoutine, routine, owner->routines) {
        L5xElement at = routine->entry.at;
        const char *name = routine->entry.name;
        if (owner->kind == L5X_INSTRUCTION && strcasecmp(name, "Logic") != 0)
            l5x_say(composer, at, "{attribute 'no_prescan'} ");
        bool handles_faults = l5x_is(owner->entry.at, "FaultRoutineName", name);
        if (handles_faults)
            l5x_say(composer, at, "{attribute 'raises_fault'} ACTION `routine %s`: ; " ACTION_END, name);
        if (l5x_is(owner->entry.at, "MainRoutineName", name))
            l5x_say(composer, at, "{attribute 'main_routine'} ");
        l5x_say(composer, at, "{attribute 'place' := 'routine %s.%s'} ACTION `%sroutine %s`:\n", owner->entry.name,
                name, handles_faults ? "fault " : "", name);
        if (routine->unsupported) {
            compose_unsupported(composer, at.node->offset, routine->unsupported);
        } else if (routine->text) {
            l5x_say(composer, at, "{body}\n");
            compose_lines(composer, routine);
            l5x_say(composer, at, "{end_body}\n");
        } else {
            routine->ladder.may_break = may_break;
            ladder_compose(composer, &routine->ladder);
        }
        l5x_say(composer, at, ACTION_END);
    }
}
