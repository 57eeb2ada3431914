/* The checked tree. Names are resolved, every conversion is spelled out, and all that the language has for
 * convenience (initial values, properties, block calls, Instruction List) is lowered to a few plain constructs. */
#ifndef FRONTEND_CHECK_TREE_H
#define FRONTEND_CHECK_TREE_H

#include "frontend/base/map.h"
#include "frontend/check/types.h"
#include "frontend/dialect.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;

typedef enum { AREA_INPUT, AREA_OUTPUT, AREA_MARKER, AREA_DATA, AREA_RETAIN, AREA_COUNT } Area;

typedef enum {
    STORAGE_STATIC,   /* at `offset` in area D or R */
    STORAGE_LOCATED,  /* at `offset` in area I, Q or M, or in its `host` */
    STORAGE_MEMBER,   /* at `offset` in a structure or instance */
    STORAGE_LOCAL,    /* lives for one call */
    STORAGE_BORROWED, /* the caller's own variable, for one call */
} Storage;

struct Variable {
    const Name *name; /* NULL for a temporary */
    Span span;
    Type *type;
    Unit *owner; /* NULL for a global, a member of a structure or a temporary */
    Section section;
    unsigned modifiers;
    Storage storage;
    Area area;
    uint32_t offset;
    bool is_bit; /* it is bit number `bit` of the byte at its offset */
    uint8_t bit;
    bool is_hidden;    /* made by the checker */
    bool is_shared;    /* some of its bytes have another name too */
    bool is_alias;     /* it is that other name */
    bool is_kept_bank; /* of direct addresses, which a dialect retains with its variables */
    Variable *host;
    uint32_t parameter;   /* its index among the owner's parameters */
    Unit *default_writer; /* of a function's parameter that does not start as zero; it borrows the place to fill */

    /* The rest concerns the checker alone. */
    const VariableNode *node;
    Scope *scope;
    uint8_t typing, folding, ordering; /* each a Progress */
    uint32_t sequence;
    Expr *constant;           /* its value, if it is a constant that could be worked out */
    Variable *stand_in;       /* what its name means in a body: the global of a VAR_EXTERNAL, or the edge of an input */
    Variable *previous_level; /* of an edge input */
    Stmt *initialization;
    Expr *target;            /* of an alias that is given by a path */
    struct Binding *binding; /* of a macro's pin or local */
};

typedef enum {
    EXPR_CONSTANT,
    EXPR_TABLE, /* an array of the scalar constants in the list `left` */
    /* Places. They are values too. */
    EXPR_VARIABLE,
    EXPR_SELF,
    EXPR_MEMBER,      /* left.variable */
    EXPR_INDEX,       /* left[right], which faults outside the bounds */
    EXPR_DEREFERENCE, /* what is at the address `left`, which faults outside PLC memory */
    EXPR_OVERLAY,     /* the bytes of the place `left` from offset `integer`, as another type */
    EXPR_BIT,         /* bit number `integer` of `left`; or with `right`, that bit of a byte */

    EXPR_ADDRESS,
    EXPR_UNARY,
    EXPR_BINARY,    /* both operands have one type, but for the count of a shift */
    EXPR_CONVERT,   /* between scalars: whole numbers keep their low bits, and anything but 0 is TRUE */
    EXPR_BOUNDED,   /* `left`, which faults unless it lies between `right` and `right->next` */
    EXPR_SELECT,    /* evaluates only item number `left` of the list `right`, or else its last */
    EXPR_INTRINSIC, /* of the list `left` */
    EXPR_CALL,
    EXPR_SEQUENCE, /* runs `statements`, and then is `left`, if any. `right` concerns the checker alone */
} ExprKind;

typedef enum {
    INTRINSIC_SQRT,
    INTRINSIC_LN,
    INTRINSIC_LOG,
    INTRINSIC_EXP,
    INTRINSIC_SIN,
    INTRINSIC_COS,
    INTRINSIC_TAN,
    INTRINSIC_ASIN,
    INTRINSIC_ACOS,
    INTRINSIC_ATAN,
    INTRINSIC_ATAN2,
    INTRINSIC_POWER,
    INTRINSIC_LENGTH,
    INTRINSIC_FIND,
    INTRINSIC_COMPARE,
    INTRINSIC_EQUAL,
    INTRINSIC_LEFT,
    INTRINSIC_RIGHT,
    INTRINSIC_MID,
    INTRINSIC_CONCAT,
    INTRINSIC_INSERT,
    INTRINSIC_DELETE,
    INTRINSIC_REPLACE,
    INTRINSIC_WIDEN,
    INTRINSIC_NARROW,
    INTRINSIC_FORMAT,
    INTRINSIC_PARSE,
    INTRINSIC_ORDER, /* of a LINT and a ULINT: below, at or above 0 */
    INTRINSIC_NOW_MS,
    INTRINSIC_NOW_NS,
    INTRINSIC_MEMORY_COPY,
    INTRINSIC_MEMORY_SET,
    INTRINSIC_MEMORY_COMPARE,
    INTRINSIC_TAG, /* of the instance at an address, or 0 */
    INTRINSIC_WHOLE_PART,
    INTRINSIC_FROM_BCD,
    INTRINSIC_TO_BCD,
    INTRINSIC_COUNTED_VIEW,
    INTRINSIC_COUNTED_STORE, /* copies the characters, and gives their number */
    INTRINSIC_RAISE,
    INTRINSIC_TAKES_PRESCAN,
} Intrinsic;

typedef struct Argument {
    Variable *parameter;
    Expr *value; /* a place, for a borrowed parameter or an output */
    struct Argument *next;
} Argument;

typedef struct {
    Unit *block, *routine;
} DispatchTarget;

/* A call that the instance's tag decides. */
typedef struct {
    Unit *receiver; /* the block or interface that the caller knows of */
    Unit *signature;
    VECTOR(DispatchTarget) targets;
} Dispatch;

typedef struct {
    Unit *callee;
    Expr *instance;      /* a place, or NULL; for a dispatch, an address */
    Argument *arguments; /* one for each parameter, in the order of evaluation */
    Dispatch *dispatch;
    bool is_counted; /* the dialect limits its depth, so it may recurse */
} Call;

struct Expr {
    uint8_t kind; /* ExprKind */
    uint8_t op;   /* Operator or Intrinsic */
    uint8_t policy;
    bool is_index; /* of a BOUNDED: which fault it raises */
    bool is_read_only;
    bool is_based;   /* of a literal such as 16#FFFE, which may be meant as its bits */
    bool is_untyped; /* a constant that has not met a type yet; none is left in the finished tree */
    Span span;
    Type *type;
    Type *nominal; /* the type that the user thinks of, where the arithmetic is wider */
    Expr *left, *right, *next;
    union {
        uint64_t integer; /* extended to 64 bits by the sign of its type */
        double real;
        const char *text; /* type->capacity characters */
        Variable *variable;
        Call *call;
        Stmt *statements;
    };
};

typedef struct {
    uint64_t first, last;
    Span span;
} CaseRange;

typedef struct CaseArm {
    VECTOR(CaseRange) ranges; /* no two of a CASE overlap */
    Stmt *body;
    struct CaseArm *next;
} CaseArm;

typedef struct {
    const Name *name;
    Span span;
    bool is_defined, is_used;
} Label;

typedef enum {
    STMT_ASSIGN,
    STMT_CLEAR, /* zeroes the target */
    STMT_EVALUATE,
    STMT_IF,
    STMT_CASE,
    STMT_FOR, /* target := value TO limit BY step; the last two are evaluated for each pass */
    STMT_WHILE,
    STMT_REPEAT,
    STMT_EXIT,
    STMT_CONTINUE,
    STMT_RETURN,
    STMT_JUMP,
    STMT_LABEL,
} StmtKind;

struct Stmt {
    uint8_t kind;     /* StmtKind */
    bool is_backward; /* of a jump */
    bool is_first;    /* of those that one statement of the user's has become */
    Span span;
    Stmt *next;
    Expr *target, *value;
    Stmt *body, *otherwise;
    union {
        struct {
            Expr *limit, *step;
        };
        CaseArm *arms;
        Label *label;
    };
};

typedef NODE_LIST(Stmt) Stmts;

/* Anything that can be called. The body of a block is the block's own unit. */
struct Unit {
    UnitKind kind;
    const Name *name;
    const char *full_name;
    Span span;
    Unit *owner;                   /* of a method, action or accessor */
    Type *self;                    /* the instance that it works on, or NULL */
    VECTOR(Variable *) variables;  /* as declared */
    VECTOR(Variable *) parameters; /* inputs by value, borrowed variables, and outputs */
    Variable *result;
    Stmt *body;      /* begins with the initial values of locals that do not start as zero */
    uint32_t tag;    /* of a block that has one */
    Span statements; /* from the user's first one to the unit's last word */
    bool is_shipped;
    bool is_external;          /* its body is written in C */
    const char *external_name; /* in C, or NULL for the usual one */
    bool is_constructor;       /* gives initial values */
    bool is_piece;             /* of a long body, and not to be inlined there again */
    bool may_recurse;          /* through a dispatch */
    VECTOR(Unit *) callees;

    /* The rest concerns the checker alone. */
    const UnitNode *node;
    unsigned modifiers;
    Scope *scope;
    Type *type; /* of a block or interface, or what a constructor fills */
    Unit *base;
    VECTOR(Unit *) interfaces; /* all that it implements or extends, however indirectly */
    VECTOR(Unit *) heirs;      /* the blocks that extend or implement it, however indirectly */
    VECTOR(Unit *) children;
    Unit *getter, *setter; /* of a property */
    Variable *implicit_eno;
    Unit *prescan;
    Stmt *last_statement; /* of a prescan so far */
    struct Returns *returns;
    uint32_t levels; /* of subroutines, once nesting.c has asked */
    Map ancestors, dispatches;
    uint32_t generation;
    Progress lineage, signature;
    bool is_queued, is_called, has_instance, has_unknown_ancestor;
    bool is_routines_prescan, is_visited;
};

typedef struct {
    const char *name;
    uint64_t interval_ns; /* 0 for the default */
    uint32_t watchdog_ms;
    bool has_watchdog, is_free_running, is_event;
    Unit *trigger; /* gives the level of SINGLE, or is NULL */
    uint32_t priority;
    Unit *scan;
} Task;

/* A name by which tools reach variables. With no variable it is a program, a global list or a namespace. */
typedef struct Root {
    const Name *name;
    Variable *variable;
    bool is_alias;
    VECTOR(struct Root *) children;
} Root;

struct Project {
    VECTOR(Unit *) units;       /* all that were checked; callees come before their callers, unless they may recurse */
    VECTOR(Variable *) statics; /* by rising offset within each area */
    VECTOR(Task) tasks;
    bool has_default_task;
    Unit *initialize;
    Unit *fault_handler; /* takes a fault's type and code, and says whether it has cleared that; or NULL */
    Root root;
    uint32_t area_used[AREA_COUNT];
    Variable *marker_bank, *coil_bank; /* where the dialect keeps %MW and %M in variables, or NULL */
    bool uses_vendor_forms, has_this_in_structures;
};

/* Each callback may be NULL. A parent is visited before its parts. */
typedef struct {
    void (*statement)(void *context, Stmt *statement);
    void (*expression)(void *context, Expr *expression);
    void *context;
} Visitor;

void visit_statements(const Visitor *visitor, Stmt *first);
void visit_expression(const Visitor *visitor, Expr *expression);

static inline bool expr_is_place(const Expr *expr)
{
    return expr->kind >= EXPR_VARIABLE && expr->kind <= EXPR_BIT;
}

/* What a place is a part of: a variable, SELF, a dereference, or a value that is no place. */
Expr *expr_root(Expr *place);

#endif
