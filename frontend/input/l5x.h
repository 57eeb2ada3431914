/* Rockwell's L5X exports. All that are given make one project, since each repeats what it needs of the others.
 *
 * The project is gathered into the tables below, completed from what its logic shows, and then composed as text. */
#ifndef FRONTEND_INPUT_L5X_H
#define FRONTEND_INPUT_L5X_H

#include "frontend/base/map.h"
#include "frontend/base/names.h"
#include "frontend/input/fragment.h"
#include "frontend/input/ladder.h"
#include "frontend/input/xml_compose.h"

enum { L5X_MAX_RANK = 3 };

/* An element, and the file that holds it. */
typedef struct {
    Reader *reader;
    const XmlNode *node;
} L5xElement;

/* Things by name, in any letter case, and in the order in which they came. */
typedef struct {
    Map by_name;
    VECTOR(void *) all;
} L5xTable;

/* What each thing in a table begins with. */
typedef struct {
    const char *name;
    L5xElement at; /* its definition; or else where it was first named; or nothing, if it is predefined */
    bool is_defined;
} L5xEntry;

typedef struct L5xType L5xType;

typedef enum { USAGE_LOCAL, USAGE_INPUT, USAGE_OUTPUT, USAGE_IN_OUT, USAGE_PUBLIC } L5xUsage;

/* A tag, a member or a parameter. */
typedef struct {
    L5xEntry entry;
    size_t index;  /* in its owner */
    L5xType *type; /* NULL for an alias, and while it is being inferred */
    uint32_t rank, dimensions[L5X_MAX_RANK];
    const char *alias; /* the path that it stands for, or NULL */
    const char *host;  /* the member of which it is a bit, or NULL */
    uint32_t bit;
    L5xUsage usage;
    bool is_hidden, is_required;
    const char *initial_value;
    bool is_value_read;
    /* What the logic shows of it. */
    bool is_inferred, is_reported;
    bool is_used, is_used_whole, is_used_by_bit;
    L5xElement used_at;
    const char *path; /* of an inferred member, from its tag or named type */
} L5xTag;

typedef enum {
    L5X_UNKNOWN, /* a mere name */
    L5X_BOOL,
    L5X_INTEGER,
    L5X_REAL,
    L5X_STRING,
    L5X_STRUCTURE,
    L5X_INSTRUCTION,
    L5X_PROGRAM,
} L5xKind;

/* Where a structure's members are known from. */
typedef enum { MEMBERS_DECLARED, MEMBERS_SHOWN_BY_DATA, MEMBERS_INFERRED } L5xMembers;

/* A type or a program: anything that can have members. */
struct L5xType {
    L5xEntry entry;
    L5xKind kind;
    L5xMembers known_from;
    bool is_predefined;   /* by the compiler or its library */
    const char *spelling; /* of an atomic type, in Structured Text */
    uint32_t size;        /* the bits of a number, or the characters of a string */
    bool is_signed;
    uint32_t tick;      /* the unit of a time or date in nanoseconds, or 0 */
    uint32_t alignment; /* in the controller's memory; 0 until it is needed */
    bool is_reported;   /* what the exports leave open about it */
    bool is_searched, holds_local_tags;
    L5xTable members, routines;
    LadderBlock block; /* of an instruction */
    VECTOR(L5xTag *) required;
    struct L5xTask *task; /* of a program */
};

typedef struct {
    L5xEntry entry;
    const char *unsupported; /* what kind of body it is, if that cannot be compiled */
    const XmlNode *lines;    /* of Structured Text */
    const char *text;        /* those lines, joined */
    LadderRoutine ladder;
    bool is_called; /* by a JSR */
} L5xRoutine;

typedef struct L5xTask {
    L5xEntry entry;
    VECTOR(L5xType *) programs;
} L5xTask;

typedef struct LogixProject {
    VECTOR(Source *) files;
    Arena *arena;
    Names names;
    L5xTable types, programs, tasks, modules;
    L5xType controller;       /* whose members are the controller's tags */
    L5xElement whole_project; /* its <Controller>, if an export holds one */
    VECTOR(L5xElement) connections;
} LogixProject;

/* l5x_tables.c */
void *l5x_find(LogixProject *project, const L5xTable *table, const char *name);
/* The thing of that name, which is made with `size` bytes if it is new. */
void *l5x_enter(LogixProject *project, L5xTable *table, const char *name, L5xElement at, size_t size);
/* Makes an element the definition, unless a better one is known. Warns if the two differ. */
void l5x_define(L5xEntry *entry, L5xElement at);
L5xTag *l5x_enter_tag(LogixProject *project, L5xType *owner, const char *name, L5xElement at);
L5xType *l5x_type(LogixProject *project, const char *name, L5xElement at);
/* NULL after reporting that the attribute is missing or is no name. */
const char *l5x_name(L5xElement at, const char *attribute);
const char *l5x_text(L5xElement at, const char *attribute); /* "" if there is none */
bool l5x_is(L5xElement at, const char *attribute, const char *value);
void l5x_bad_attribute(L5xElement at, const char *attribute, const char *what);
void l5x_report(L5xElement at, DiagnosticKind kind, const char *format, ...) PRINTF_LIKE(3);
/* Text of ours that stands for an element, which may be in another file than the text before it. */
void l5x_say(Composer *composer, L5xElement at, const char *format, ...) PRINTF_LIKE(3);

static inline L5xElement l5x_beside(L5xElement at, const XmlNode *node)
{
    return (L5xElement){at.reader, node};
}

#define FOR_EACH_ENTRY(Type, item, table)                                                                              \
    for (size_t item##_index = 0; item##_index < (table).all.count; item##_index++)                                    \
        for (Type *item = (table).all.items[item##_index]; item; item = NULL)

/* l5x_types.c */
void l5x_add_predefined_types(LogixProject *project);
/* Works out each type and tag from its definition. */
void l5x_resolve_declarations(LogixProject *project);
/* The <Structure> or other element within a tag's decorated data, or NULL. */
const XmlNode *l5x_decorated(const XmlNode *tag);
const XmlNode *l5x_data(const XmlNode *tag, const char *format);
uint64_t l5x_element_count(const L5xTag *tag);

/* l5x_modules.c */
void l5x_gather_module(LogixProject *project, L5xElement module);
void l5x_add_module_tags(LogixProject *project);

/* l5x_routines.c */
void l5x_read_routines(LogixProject *project, L5xType *owner);
void l5x_compose_routines(Composer *composer, L5xType *owner);
/* What keeps a whole program or instruction from being compiled, or NULL. */
const char *l5x_unsupported_unit(const L5xType *owner);
/* The first fragment of Structured Text that is no comment, or else a comment that is left open. */
Fragment l5x_code_at(const char *text);

/* l5x_usage.c: follows every path in the logic, and from that declares what the exports only name. */
void l5x_study_usage(LogixProject *project);

/* l5x_inference.c */
void l5x_settle_types(LogixProject *project);
/* An error; or, where unsupported parts are skipped, a warning that tells the assumption. */
void l5x_report_open(L5xElement at, const char *problem, const char *assumption);

/* l5x_values.c: the initial value that a tag's data gives, or NULL. */
const char *l5x_initial_value(LogixProject *project, L5xTag *tag);

/* l5x_bytes.c: hexadecimal bytes as L5K data. NULL if the tag's layout is not known, or they do not fit it. */
const char *l5x_list_bytes(Arena *arena, const L5xTag *tag, const char *text);

/* l5x_units.c */
void l5x_compose_types(LogixProject *project);
void l5x_compose_tags(LogixProject *project, Composer *composer, const L5xType *owner);
void l5x_compose_path(Composer *composer, L5xElement at, const char *path);

/* l5x_programs.c */
void l5x_compose_programs(LogixProject *project, L5xElement start);

#endif
