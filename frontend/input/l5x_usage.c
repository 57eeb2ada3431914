/* Follows the paths in the logic, to declare what a partial export only names: mostly the tags of I/O modules. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "frontend/base/limits.h"
#include "frontend/input/l5x_literals.h"

enum { MOST_INFERRED_ELEMENTS = 65536, BITS_OF_A_DINT = 32, DECIMAL = 10 };

typedef struct {
    LogixProject *project;
    L5xType *owner; /* of the routine */
    L5xElement at;
    bool takes_in_outs; /* which are looked at first, since they give whole types */
    bool is_in_rung;
    size_t depth;  /* of aliases and subscripts */
    uint32_t tick; /* of the times that the current instruction or statement has named, or 0 */
} Study;

/* Where a path leads. */
typedef struct {
    L5xTag *tag; /* the last member in it, or NULL if it cannot be followed */
    bool is_bit;
    const char *end;
} Place;

static L5xType *atomic(const Study *study, const char *name)
{
    return l5x_type(study->project, name, study->at);
}

static const char *text_of(const Study *study, const char *start, const char *end)
{
    return arena_copy(study->project->arena, start, (size_t)(end - start));
}

static bool is_word(Fragment fragment)
{
    return fragment.kind == FRAGMENT_WORD && (*fragment.start < '0' || *fragment.start > '9');
}

static L5xTag *add_inferred(const Study *study, L5xType *owner, const char *name)
{
    L5xTag *tag = l5x_enter_tag(study->project, owner, name, study->at);
    tag->is_inferred = true;
    return tag;
}

static L5xTag *member_of(const Study *study, L5xTag *tag, const char *name)
{
    const char *path = tag->path ? tag->path : tag->entry.name;
    if (!tag->type && tag->is_inferred && strlen(path) < MAX_NAME_BYTES / 2) {
        tag->type = l5x_type(study->project, arena_format(study->project->arena, "type of %s", path), study->at);
        tag->type->known_from = MEMBERS_INFERRED;
    }
    if (!tag->type)
        return NULL;
    L5xTag *member = l5x_find(study->project, &tag->type->members, name);
    if (member || tag->type->kind != L5X_UNKNOWN || strlen(name) > MAX_NAME_BYTES / 2)
        return member;
    tag->type->known_from = MEMBERS_INFERRED;
    member = add_inferred(study, tag->type, name);
    member->path = arena_format(study->project->arena, "%s.%s", tag->is_inferred ? path : tag->type->entry.name, name);
    /* So Rockwell's analogue modules name a channel's value. */
    const char *channel = tag->entry.name;
    if (strcasecmp(name, "Data") == 0 && strncmp(channel, "Ch", 2) == 0 && strspn(channel + 2, "0123456789") == 2)
        member->type = atomic(study, "REAL");
    return member;
}

static Place follow(Study *study, const char *text);
static const char *study_text(Study *study, const char *text, char closer);

static L5xTag *through_alias(const Study *study, L5xType *owner, L5xTag *tag, bool *is_bit)
{
    if (!tag || !tag->alias)
        return tag;
    Study inner = *study;
    inner.owner = owner;
    inner.depth++;
    Place place = follow(&inner, tag->alias);
    *is_bit = place.is_bit;
    return place.tag;
}

/* The tag that a path starts with, which may be `Rack:3:I` or `\Program.Tag`. */
static Place start_of(Study *study, const char *text)
{
    LogixProject *project = study->project;
    L5xType *owner = study->owner;
    Fragment word = fragment_at(text + (*text == '\\'));
    if (*text == '\\') {
        owner = l5x_find(project, &project->programs, text_of(study, word.start, word.end));
        word = fragment_at(word.end + (*word.end == '.'));
    }
    Place place = {.end = word.end};
    while (*place.end == ':' && fragment_at(place.end + 1).start == place.end + 1 &&
           fragment_at(place.end + 1).kind == FRAGMENT_WORD)
        place.end = fragment_at(place.end + 1).end;
    if (!owner || !is_word(word) || study->depth >= MAX_NESTING)
        return place;
    const char *name = text_of(study, word.start, place.end);
    place.tag = l5x_find(project, &owner->members, name);
    if (!place.tag && owner->kind != L5X_INSTRUCTION) {
        owner = &project->controller;
        place.tag = l5x_find(project, &owner->members, name);
        const char *suffix = strrchr(name, ':');
        suffix = !suffix || fragment_is(word, "S") ? "" : suffix + 1;
        bool is_of_module = *suffix && strlen(suffix) <= 3 && !suffix[strspn(suffix, "IOCSiocs0123456789")];
        if (!place.tag && is_of_module && !project->whole_project.node && strlen(name) < MAX_NAME_BYTES / 2)
            place.tag = add_inferred(study, owner, name);
    }
    place.tag = through_alias(study, owner, place.tag, &place.is_bit);
    return place;
}

static void note_subscript(const Study *study, L5xTag *tag, const char *text)
{
    char *end;
    unsigned long index = strtoul(text, &end, DECIMAL);
    if (end == text || *end != ']' || index >= MOST_INFERRED_ELEMENTS) {
        if (!tag->is_reported)
            l5x_report_open(
                study->at,
                arena_format(study->project->arena, "no export gives the size of the array '%s'", tag->entry.name),
                "it is taken to end with the last element that a constant names");
        tag->is_reported = true;
        index = 0;
    }
    tag->rank = 1;
    tag->dimensions[0] = index < tag->dimensions[0] ? tag->dimensions[0] : (uint32_t)index + 1;
}

static Place follow(Study *study, const char *text)
{
    Place place = start_of(study, text);
    for (;;) {
        if (place.tag)
            place.tag->is_used = true;
        Fragment word = fragment_at(place.end + (*place.end == '.'));
        if (*place.end == '.' && is_word(word)) {
            const char *name = text_of(study, word.start, word.end);
            L5xTag *whole = place.tag;
            if (whole) {
                L5xTag *member = member_of(study, whole, name);
                place.tag = through_alias(study, whole->type, member, &place.is_bit);
            }
            place.end = word.end;
        } else if (*place.end == '.' && (word.kind == FRAGMENT_WORD || *word.start == '[')) {
            place.is_bit = true;
            if (place.tag && (*word.start == '[' || strtoul(word.start, NULL, DECIMAL) >= BITS_OF_A_DINT))
                place.tag->is_used_whole = true;
            place.end = *word.start == '[' ? study_text(study, word.end, ']') : word.end;
        } else if (*place.end == '[') {
            if (place.tag && place.tag->is_inferred)
                note_subscript(study, place.tag, place.end + 1);
            place.end = study_text(study, place.end + 1, ']');
        } else {
            if (place.tag && place.is_bit)
                place.tag->is_used_by_bit = true;
            return place;
        }
    }
}

static bool is_bool(Place place)
{
    return place.is_bit || (place.tag && place.tag->type && place.tag->type->kind == L5X_BOOL);
}

/* A use of the value at a place. `type` is what that must be, or NULL if it may be any number. */
static void use(const Study *study, Place place, L5xType *type)
{
    if (!place.tag || place.is_bit)
        return;
    if (!place.tag->type && place.tag->is_inferred)
        place.tag->type = type;
    if (!place.tag->is_used_whole && !type) {
        place.tag->is_used_whole = true;
        place.tag->used_at = study->at;
    }
}

/* Times are plain counts here, so those of different units must not meet. */
static void note_tick(Study *study, uint32_t tick)
{
    bool is_mixed = tick && study->tick && tick != study->tick;
    if (is_mixed)
        l5x_report(study->at, ERROR_EXPORT_UNSUPPORTED,
                   "mixing nanoseconds (LTIME, LDT) with microseconds (TIME, TIME32, DT) is not implemented");
    study->tick = is_mixed ? 0 : tick ? tick : study->tick;
}

static uint32_t tick_at(Place place)
{
    return place.tag && place.tag->type && !place.is_bit ? place.tag->type->tick : 0;
}

/* The number that an operand stands for if it is the literal of a time, or else the operand. */
static const char *study_time(Study *study, const char *operand)
{
    L5xTimeLiteral time = l5x_time_literal_at(study->project->arena, operand);
    note_tick(study, time.tick);
    return time.end && !*time.end ? time.number : operand;
}

static bool is_any_of(Fragment fragment, const char *const *words)
{
    while (*words && !fragment_is(fragment, *words))
        words++;
    return *words != NULL;
}

/* A module is no tag, but an InOut of the type MODULE takes it. Returns the name to pass. */
static const char *pass_module(const Study *study, const char *name)
{
    LogixProject *project = study->project;
    if (!text_is_name(name) || study->owner->kind == L5X_INSTRUCTION)
        return name;
    L5xType *type = atomic(study, "MODULE");
    const L5xTag *known = l5x_find(project, &study->owner->members, name);
    known = known ? known : l5x_find(project, &project->controller.members, name);
    if ((known && known->type == type) || !l5x_find(project, &project->modules, name))
        return name;
    bool is_renamed = known || study->is_in_rung;
    const char *declared = is_renamed ? arena_format(project->arena, "module %s", name) : name;
    L5xTag *tag = l5x_enter_tag(project, &project->controller, declared, study->at);
    tag->type = type;
    tag->is_hidden = tag->is_value_read = true;
    return is_renamed ? arena_format(project->arena, "`%s`", declared) : name;
}

/* A partial export can leave out a tag that has the name of a module. */
static void restore_instance(const Study *study, L5xType *instruction, const char *name)
{
    LogixProject *project = study->project;
    if (project->whole_project.node || study->owner->kind != L5X_PROGRAM || !text_is_name(name) ||
        !l5x_find(project, &project->modules, name) || l5x_find(project, &study->owner->members, name) ||
        l5x_find(project, &project->controller.members, name))
        return;
    add_inferred(study, &project->controller, name)->type = instruction;
    l5x_report(study->at, WARNING_SETTING_LEFT_OUT, "no export has the tag '%s', so it starts with the defaults of %s",
               name, instruction->entry.name);
}

/* Returns the text to pass in its place. */
static const char *study_argument(Study *study, L5xType *instruction, size_t index, const char *text)
{
    const L5xTag *pin =
        index > 0 && index <= instruction->required.count ? instruction->required.items[index - 1] : NULL;
    if (index == 0)
        restore_instance(study, instruction, text);
    bool is_in_out = pin && pin->usage == USAGE_IN_OUT;
    if (!pin || is_in_out != study->takes_in_outs)
        return text;
    if (pin->type == atomic(study, "MODULE"))
        return pass_module(study, text);
    Place place = follow(study, text);
    study->tick = pin->type ? pin->type->tick : 0;
    note_tick(study, tick_at(place));
    text = study_time(study, text);
    bool is_open_array = pin->rank > 0 && place.tag && place.tag->is_inferred && place.tag->rank == 0;
    if (is_open_array)
        note_subscript(study, place.tag, "");
    use(study, place, pin->type && (is_in_out || pin->type->kind == L5X_BOOL) ? pin->type : NULL);
    return text;
}

static L5xType *instruction_named(const Study *study, const char *name)
{
    L5xType *type = l5x_find(study->project, &study->project->types, name);
    return type && type->kind == L5X_INSTRUCTION ? type : NULL;
}

static void note_call(const Study *study, const char *name)
{
    L5xRoutine *routine = l5x_find(study->project, &study->owner->routines, name);
    if (routine)
        routine->is_called = true;
}

/* The arguments of a call in Structured Text, after its `(`. Returns their end. */
static const char *study_call(Study *study, L5xType *instruction, const char *text)
{
    size_t index = 0;
    size_t depth = 0;
    Fragment next = l5x_code_at(text);
    for (const char *start = next.start; next.kind != FRAGMENT_END && *next.start != ';';) {
        Fragment after = l5x_code_at(next.end);
        if (depth == 0 && (*next.start == ',' || *next.start == ')')) {
            study_argument(study, instruction, index++, text_of(study, start, text > start ? text : start));
            start = after.start;
        }
        if (depth == 0 && *next.start == ')')
            break;
        depth = depth + (*next.start == '(' || *next.start == '[') - (*next.start == ')' || *next.start == ']');
        text = next.end;
        next = after;
    }
    return next.end;
}

/* What a statement has shown so far. */
typedef struct {
    Fragment previous;
    size_t parentheses;
    Place target;      /* of an assignment */
    bool is_assigning; /* so the target's use is still to be noted */
    bool is_logical;   /* its expression is a BOOL */
} Statement;

static void end_statement(const Study *study, Statement *statement)
{
    if (statement->is_assigning && !study->takes_in_outs)
        use(study, statement->target, statement->is_logical ? atomic(study, "BOOL") : NULL);
    *statement = (Statement){.previous = statement->previous};
}

/* Outside parentheses, an operand with only logic on both sides has the type of the whole expression. */
static const char *study_operand(Study *study, Statement *statement, const char *text)
{
    static const char *const logic[] = {"AND",   "OR",    "XOR",  "NOT", "&", "IF",         "ELSIF",
                                        "WHILE", "UNTIL", "THEN", "DO",  ";", "END_REPEAT", NULL};
    Place place = follow(study, text);
    Fragment next = l5x_code_at(place.end);
    if (study->is_in_rung || statement->parentheses == 0 || statement->is_assigning || statement->is_logical)
        note_tick(study, *place.end == '#' ? l5x_time_literal_at(study->project->arena, text).tick : tick_at(place));
    if (strncmp(next.start, ":=", 2) == 0) {
        *statement = (Statement){.target = place, .is_assigning = true, .is_logical = is_bool(place)};
        statement->previous = fragment_at(";");
        return next.end + 1;
    }
    bool is_in_logic = !statement->parentheses && is_any_of(statement->previous, logic) && is_any_of(next, logic);
    statement->is_logical = statement->is_logical || (is_in_logic && is_bool(place));
    use(study, place, is_in_logic && statement->is_logical ? atomic(study, "BOOL") : NULL);
    statement->previous = fragment_at(text);
    return place.end;
}

/* Statements or an expression, up to `closer`. Returns what follows that. */
static const char *study_text(Study *study, const char *text, char closer)
{
    static const char *const conditions[] = {"IF", "ELSIF", "WHILE", "UNTIL", NULL};
    static const char *const ends[] = {";", "THEN", "DO", "TO", "END_REPEAT", NULL};
    static const char *const operators[] = {"AND", "OR", "XOR", "NOT", NULL};
    Statement statement = {.previous = fragment_at("")};
    study->depth++;
    Fragment next = l5x_code_at(text);
    for (; next.kind != FRAGMENT_END && *next.start != closer; next = l5x_code_at(text)) {
        text = next.end;
        Fragment after = l5x_code_at(text);
        if (is_any_of(next, conditions) || is_any_of(next, ends)) {
            end_statement(study, &statement);
            statement.is_logical = is_any_of(next, conditions);
            study->tick = 0;
        } else if (is_word(next) && *after.start == '(') {
            L5xType *instruction = instruction_named(study, text_of(study, next.start, next.end));
            Fragment first = l5x_code_at(after.end);
            if (fragment_is(next, "JSR"))
                note_call(study, text_of(study, first.start, first.end));
            text = instruction ? study_call(study, instruction, after.end) : text;
        } else if ((is_word(next) || *next.start == '\\') && !is_any_of(next, operators) && !study->takes_in_outs &&
                   study->depth < MAX_NESTING) {
            text = study_operand(study, &statement, next.start);
            continue;
        } else if (strchr("<>=", *next.start) && statement.parentheses == 0) {
            statement.is_logical = true;
        } else if (is_any_of(next, operators) || *next.start == '&') {
            study->tick = 0;
        }
        statement.parentheses += *next.start == '(';
        statement.parentheses -= *next.start == ')' && statement.parentheses > 0;
        statement.previous = next;
    }
    study->depth--;
    return next.end;
}

static void study_instruction(void *context, LadderElement *element)
{
    static const char *const on_bits[] = {"XIC", "XIO", "OTE", "OTL", "OTU", "ONS", "OSR", "OSF", NULL};
    static const char *const of_any_types[] = {"COP", "CPS", "JSR", "RET", "SBR", NULL};
    Study *study = context;
    L5xType *instruction = instruction_named(study, element->name.text);
    if ((ladder_is(element, "JSR") || ladder_is(element, "FOR")) && element->operands.count > 0)
        note_call(study, element->operands.items[0].text);
    for (size_t i = 0; i < element->operands.count; i++) {
        LadderText *operand = &element->operands.items[i];
        XmlNode *place = NEW(study->project->arena, XmlNode);
        *place = (XmlNode){.offset = (uint32_t)operand->offset, .size = (uint32_t)strlen(operand->text)};
        study->at.node = place;
        if (i == 0 || is_any_of(fragment_at(element->name.text), of_any_types))
            study->tick = 0;
        if (!instruction && !study->takes_in_outs)
            operand->text = study_time(study, operand->text);
        if (instruction)
            operand->text = study_argument(study, instruction, i, operand->text);
        else if (!study->takes_in_outs && is_any_of(fragment_at(element->name.text), on_bits))
            use(study, follow(study, operand->text), atomic(study, "BOOL"));
        else if (!study->takes_in_outs)
            study_text(study, operand->text, '\0');
    }
}

/* An alias has its target's radix, which is a float's only for a REAL. */
static void study_aliases(Study *study)
{
    FOR_EACH_ENTRY (L5xTag, tag, study->owner->members) {
        study->at = tag->entry.at;
        Place place = tag->alias ? follow(study, tag->alias) : (Place){0};
        if (l5x_is(study->at, "Radix", "Float") || l5x_is(study->at, "Radix", "Exponential"))
            use(study, place, atomic(study, "REAL"));
    }
}

static void study_unit(LogixProject *project, L5xType *owner, bool takes_in_outs)
{
    Study study = {.project = project, .owner = owner, .takes_in_outs = takes_in_outs};
    if (!takes_in_outs)
        study_aliases(&study);
    FOR_EACH_ENTRY (L5xRoutine, routine, owner->routines) {
        study.at = routine->entry.at;
        study.is_in_rung = !routine->text;
        study.tick = 0;
        if (routine->text)
            study_text(&study, routine->text, '\0');
        for (size_t i = 0; i < routine->ladder.rungs.count; i++)
            ladder_visit(routine->ladder.rungs.items[i].first, study_instruction, &study);
    }
}

void l5x_study_usage(LogixProject *project)
{
    for (int pass = 0; pass < 2; pass++) {
        study_unit(project, &project->controller, pass == 0);
        FOR_EACH_ENTRY (L5xType, program, project->programs)
            study_unit(project, program, pass == 0);
        FOR_EACH_ENTRY (L5xType, type, project->types)
            study_unit(project, type, pass == 0);
    }
    l5x_settle_types(project);
}
