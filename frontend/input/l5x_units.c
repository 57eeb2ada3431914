/* Composes tags, data types and Add-On Instructions. */
#include <ctype.h>
#include <string.h>

#include "frontend/input/l5x.h"

/* Each name is put in quotes, since any of them may be a keyword. */
void l5x_compose_path(Composer *composer, L5xElement at, const char *path)
{
    for (const char *next = path; *next;) {
        size_t size = 0;
        while (isalnum((unsigned char)next[size]) || next[size] == '_' || next[size] == ':')
            size++;
        if (size == 0 && !strchr(".[], \\", *next)) {
            l5x_report(at, ERROR_EXPORT_VALUE, "this names no tag, member, element or bit");
            composer->has_failed = true;
            return;
        }
        bool is_name = size > strspn(next, "0123456789") && (next == path || next[-1] != '\\');
        size += size == 0;
        l5x_say(composer, at, is_name ? "`%.*s`" : "%.*s", (int)size, next);
        next += size;
    }
}

static void compose_type_of(Composer *composer, const L5xTag *tag, bool has_open_bounds)
{
    L5xElement at = tag->entry.at;
    for (size_t i = 0; i < tag->rank; i++) {
        l5x_say(composer, at, i == 0 ? "ARRAY[" : ", ");
        if (has_open_bounds)
            l5x_say(composer, at, "*");
        else
            l5x_say(composer, at, "0..%u", tag->dimensions[i] - 1);
    }
    l5x_say(composer, at, tag->rank ? "] OF " : " ");
    if (tag->type->spelling)
        l5x_say(composer, at, "%s", tag->type->spelling);
    else
        l5x_say(composer, at, "`%s`", tag->type->entry.name);
}

static void compose_tag(LogixProject *project, Composer *composer, const L5xType *owner, L5xTag *tag)
{
    L5xElement at = tag->entry.at;
    bool is_reference = owner->kind == L5X_INSTRUCTION && tag->usage == USAGE_IN_OUT;
    if (tag->host)
        l5x_say(composer, at, "{attribute 'bit_of' := '%s.%u'} ", tag->host, tag->bit);
    if (tag->is_hidden)
        l5x_say(composer, at, "{attribute 'hidden'} ");
    if (tag->is_required && owner->kind == L5X_INSTRUCTION)
        l5x_say(composer, at, "{attribute 'required'} ");
    if (is_reference && xml_value_is_true(xml_attribute(at.node, "Constant")))
        l5x_say(composer, at, "{attribute 'constant'} ");
    l5x_say(composer, at, "`%s` ", tag->entry.name);
    if (tag->alias) {
        l5x_say(composer, at, "AT ");
        l5x_compose_path(composer, at, tag->alias);
        l5x_say(composer, at, " : __SAME;\n");
        return;
    }
    l5x_say(composer, at, ": ");
    compose_type_of(composer, tag, is_reference);
    const char *value = is_reference ? NULL : l5x_initial_value(project, tag);
    l5x_say(composer, at, "%s%s;\n", value ? " := " : "", value ? value : "");
}

static const char *section_of(const L5xType *owner, const L5xTag *tag)
{
    static const char *const sections[] = {[USAGE_LOCAL] = "VAR",
                                           [USAGE_INPUT] = "VAR_INPUT",
                                           [USAGE_OUTPUT] = "VAR_OUTPUT",
                                           [USAGE_IN_OUT] = "VAR_IN_OUT",
                                           [USAGE_PUBLIC] = "VAR"};
    if (owner->kind == L5X_INSTRUCTION)
        return sections[tag->usage];
    /* Other programs may read and write a program's parameters. */
    return owner->kind != L5X_PROGRAM ? "VAR_GLOBAL" : tag->usage == USAGE_LOCAL ? "VAR" : "VAR_INPUT";
}

void l5x_compose_tags(LogixProject *project, Composer *composer, const L5xType *owner)
{
    FOR_EACH_ENTRY (L5xTag, tag, owner->members) {
        if (!tag->type && !tag->alias)
            continue;
        if (xml_child(xml_child(tag->entry.at.node, "AlarmConditions"), "AlarmCondition"))
            l5x_report(tag->entry.at, WARNING_SETTING_LEFT_OUT, "the tag-based alarms of %s are left out",
                       tag->entry.name);
        l5x_say(composer, tag->entry.at, "%s ", section_of(owner, tag));
        compose_tag(project, composer, owner, tag);
        l5x_say(composer, tag->entry.at, "END_VAR\n");
    }
}

static void compose_structure(LogixProject *project, Composer *composer, const L5xType *type)
{
    L5xElement at = type->entry.at;
    l5x_say(composer, at, "%sTYPE `%s` : STRUCT\n", type->kind == L5X_STRING ? "{attribute 'string'} " : "",
            type->entry.name);
    FOR_EACH_ENTRY (L5xTag, member, type->members)
        if (member->type)
            compose_tag(project, composer, type, member);
    if (type->members.all.count == 0)
        l5x_say(composer, at, "{attribute 'hidden'} __unknown : DINT;\n");
    l5x_say(composer, at, "END_STRUCT END_TYPE\n");
}

static const char *call_of(LogixProject *project, const L5xType *type, const char *routine)
{
    return l5x_find(project, &type->routines, routine) ? arena_format(project->arena, "`routine %s`();", routine) : ";";
}

static void compose_instruction(LogixProject *project, Composer *composer, L5xType *type)
{
    L5xElement at = type->entry.at;
    const char *unsupported = l5x_unsupported_unit(type);
    if (!unsupported && !l5x_find(project, &type->routines, "Logic"))
        unsupported = "missing";
    l5x_say(composer, at, "FUNCTION_BLOCK `%s`\n", type->entry.name);
    l5x_compose_tags(project, composer, type);
    l5x_compose_routines(composer, type);
    if (unsupported)
        l5x_say(composer, at, "__UNSUPPORTED('%s');\n", unsupported);
    else
        l5x_say(composer, at,
                "IF __PRESCAN() THEN EnableIn := FALSE; EnableOut := FALSE; END_IF;\n"
                "EnableOut := EnableIn;\n"
                "IF EnableIn THEN `routine Logic`(); ELSE %s END_IF;\n"
                "IF __PRESCAN() THEN %s END_IF;\n",
                call_of(project, type, "EnableInFalse"), call_of(project, type, "Prescan"));
    l5x_say(composer, at, "END_FUNCTION_BLOCK\n");
}

void l5x_compose_types(LogixProject *project)
{
    FOR_EACH_ENTRY (L5xType, type, project->types) {
        if (type->is_predefined)
            continue;
        Composer composer = composer_start(type->entry.at.reader, 0);
        if (type->kind == L5X_INSTRUCTION)
            compose_instruction(project, &composer, type);
        else
            compose_structure(project, &composer, type);
        composer_submit(&composer);
    }
}
