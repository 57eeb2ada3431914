/* What the front end accepts at the most. Past each limit there is an error that names it. */
#ifndef FRONTEND_BASE_LIMITS_H
#define FRONTEND_BASE_LIMITS_H

enum {
    MAX_FILE_BYTES = 64 * 1024 * 1024,
    MAX_PROJECT_BYTES = 256 * 1024 * 1024,
    MAX_TOKENS = 12 * 1000 * 1000, /* in all sources together */
    MAX_NAME_BYTES = 1024,
    MAX_NESTING = 100,           /* of statements, brackets, types, namespaces and XML elements */
    MAX_EXPRESSION_DEPTH = 2000, /* operators that build on one another's result */
    MAX_DEPENDENCY_DEPTH = 1000, /* declarations that need one another, and calls within calls */
    MAX_DIMENSIONS = 8,
    MAX_PARAMETERS = 1000, /* of a function or method */
    MAX_PROGRAM_INSTANCES = 1000,
    MAX_STRING_CAPACITY = 65535,
    MAX_DATA_BYTES = 512 * 1024 * 1024, /* of one type, and of all variables together */
    MAX_DIAGNOSTICS = 1000,             /* errors that are shown, and as many warnings */
};

/* In all trials of repairs in a compilation, which keeps the time for a flood of errors to about a second. */
enum { MAX_TRIED_TOKENS = 16 * 1000 * 1000 };

#endif
