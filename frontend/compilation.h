/* The front end as a library: add inputs (frontend/input/input.h), check them, and read the diagnostics. */
#ifndef FRONTEND_COMPILATION_H
#define FRONTEND_COMPILATION_H

#include "frontend/base/diagnostics.h"
#include "frontend/base/map.h"

typedef struct Dialect Dialect;
typedef struct Project Project;

typedef enum { STRINGS_UTF_8, STRINGS_WINDOWS_1252, STRINGS_GBK } StringEncoding;

/* Zeroed options are the defaults. */
typedef struct {
    const Dialect *dialect; /* NULL for the default one */
    const char *encoding;   /* of the source files; NULL to detect it */
    StringEncoding string_encoding;
    bool skips_unsupported;
    bool enforces_board_sizes;    /* of the D and R areas */
    bool maps_io;                 /* the inputs hold __ReadInputs and __WriteOutputs, to be called around each scan */
    bool keeps_bodies_whole;      /* however long, as a debugger and coverage need */
    bool needs_program;           /* it is an error if nothing would run */
    const char *program;          /* the PROGRAM to run where no task names one, or NULL */
    VECTOR(const char *) defines; /* for conditional compilation: NAME or NAME=VALUE */
} CompileOptions;

typedef struct {
    Arena arena;
    Sources sources;
    Diagnostics diagnostics;
    CompileOptions options;
    VECTOR(Source *) inputs;        /* the Structured Text and Instruction List to compile */
    const Dialect *implied_dialect; /* by a vendor's file among the inputs, or NULL */
    /* What a vendor's project allows beyond its dialect. */
    bool allows_implicit_conversion, nests_comments, allows_leading_digits;
    bool keeps_in_outs;                /* they can be read from outside a block after its call */
    bool meant_seconds;                /* its own compiler converts a TIME to and from seconds */
    bool allows_open_in_outs;          /* a call of a block may leave them unconnected */
    const char *adopting_task;         /* also runs each PROGRAM that is in no task and that nothing calls; or NULL */
    VECTOR(const char *) vendor_items; /* what the project uses of its vendor's library */
    VECTOR(const char *) absent_libraries; /* the namespaces of those that a project refers to, and that are no input */
    Map reported_items;                    /* those of them that are known to be lacking */
    struct InputState *input_state;        /* what the readers remember from one file to the next */
    size_t token_count;
    size_t mended_bytes; /* of the files that were parsed again for their syntax errors */
    size_t tried_tokens; /* in the search for repairs */
    /* What syntax errors have left behind, so that the checker adds no errors that follow from them. */
    Map lost_names;                /* that text which could not be parsed may have declared */
    VECTOR(Span) doubtful;         /* where the tree may not be what was meant */
    bool has_nameless_declaration; /* so any name may be the lost one */
} Compilation;

/* A Compilation must stay where it is until it is released. */
void compilation_start(Compilation *compilation);
void compilation_release(Compilation *compilation);

/* Parses and checks the inputs. NULL if any error has been reported. */
Project *compilation_check(Compilation *compilation);

/* NULL if there is no such dialect. */
const Dialect *dialect_find(const char *name);
/* The dialects' names in turn, and NULL after the last. */
const char *dialect_name(size_t index);

#endif
