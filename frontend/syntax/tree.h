/* The syntax tree: what the text says, with no name resolved. Nothing changes it after parsing. */
#ifndef FRONTEND_SYNTAX_TREE_H
#define FRONTEND_SYNTAX_TREE_H

#include "frontend/base/names.h"
#include "frontend/base/source.h"

typedef struct ExprNode ExprNode;
typedef struct StmtNode StmtNode;
typedef struct TypeNode TypeNode;
typedef struct VariableNode VariableNode;
typedef struct UnitNode UnitNode;

/* {attribute 'name' := 'value'} */
typedef struct Attribute {
    const Name *name;
    const char *value; /* or NULL */
    Span span;
    struct Attribute *next;
} Attribute;

typedef enum {
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_POWER,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_AND_THEN,
    OP_OR_ELSE,
    OP_NEGATE,
    OP_PLUS,
    OP_NOT,
    OP_ASSIGN,
    OP_SET,
    OP_RESET,
    OP_BIND,
    OP_ATTEMPT,
    OP_ASSIGN_CLEARED, /* [:=] */
    OP_OUTPUT,
    /* These are written as functions. */
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_ROTATE_LEFT,
    OP_ROTATE_RIGHT,
    OP_MIN,
    OP_MAX,
    OP_ABS,
} Operator;

typedef enum { CLOCK_DURATION, CLOCK_TIME_OF_DAY, CLOCK_DATE, CLOCK_DATE_AND_TIME } ClockKind;

/* %IX1.2, %MW10, %Q*, and the part of a variable in x.%B1, which has no area. */
typedef struct {
    char area; /* 'I', 'Q', 'M' or 0 */
    char size; /* 'X', 'B', 'W', 'D', 'L', or '*' where the address is left open */
    uint8_t number_count;
    uint32_t numbers[2];
} AddressLiteral;

typedef enum {
    NODE_BROKEN, /* already reported */
    NODE_INTEGER,
    NODE_REAL,
    NODE_BOOL,
    NODE_STRING,
    NODE_CLOCK,
    NODE_ADDRESS,
    NODE_EMPTY, /* an argument that is left out */
    NODE_NAME,
    NODE_WORD_ADDRESS, /* `string` is its text */
    NODE_TYPED,        /* left#right */
    NODE_MEMBER,       /* left.right, where right is a name, a bit number, a part, or [a bit number] */
    NODE_INDEX,        /* left[right, ...] */
    NODE_DEREFERENCE,  /* left^ */
    NODE_CALL,         /* left(right, ...) */
    NODE_UNARY,
    NODE_BINARY,
    NODE_ASSIGN,       /* also a named argument, whose right side may be missing */
    NODE_RANGE,        /* left..right; with neither, the * of ARRAY[*] */
    NODE_ARRAY,        /* [right, ...] */
    NODE_RECORD,       /* (right, ...) with two or more items */
    NODE_INSTRUCTIONS, /* Instruction List in parentheses, as an argument */
    NODE_TYPE,         /* POINTER TO ..., as an argument */
    NODE_CHECKED,      /* made by the checker, to combine what it has checked already */
} NodeKind;

struct ExprNode {
    uint8_t kind; /* NodeKind */
    uint8_t op;   /* Operator */
    bool is_parenthesized;
    bool is_based; /* of an integer, such as 16#FF */
    uint32_t depth;
    Span span;
    ExprNode *next;
    union {
        struct {
            ExprNode *left, *right;
        };
        uint64_t integer;
        double real;
        const Name *name;
        struct {
            const char *text; /* with its quotes and escapes */
            uint32_t size;
        } string;
        struct {
            uint64_t nanoseconds;
            ClockKind kind;
            bool is_long;
        } clock;
        AddressLiteral address;
        StmtNode *instructions;
        TypeNode *type;
        struct Expr *checked;
    };
};

typedef enum {
    STATEMENT_EXPRESSION,
    STATEMENT_IF,        /* `otherwise` holds the next ELSIF as an IF of its own, or the ELSE part */
    STATEMENT_PRAGMA_IF, /* the same, for conditional compilation that depends on declarations */
    STATEMENT_ERROR,     /* a pragma inside that; `value` is its text */
    STATEMENT_WARNING,
    STATEMENT_CASE,  /* the body holds the labels as statements */
    STATEMENT_LABEL, /* of a CASE, or of a JMP */
    STATEMENT_FOR,
    STATEMENT_WHILE,
    STATEMENT_REPEAT,
    STATEMENT_EXIT,
    STATEMENT_CONTINUE,
    STATEMENT_RETURN,
    STATEMENT_JUMP,
    STATEMENT_INSTRUCTION_LIST,
    STATEMENT_INSTRUCTION, /* `value` names the operator, and `body` is what it defers in parentheses */
} StatementKind;

struct StmtNode {
    StatementKind kind;
    bool is_elsif, is_deferred;
    Span span;
    StmtNode *next;
    ExprNode *value;
    ExprNode *operands; /* of an instruction; of a FOR: the start, the end and any step */
    StmtNode *body, *otherwise;
};

typedef enum {
    TYPE_NODE_BROKEN,
    TYPE_NODE_NAMED, /* `arguments` give a string's length, a range, an enum's members or FB_init's inputs */
    TYPE_NODE_ARRAY,
    TYPE_NODE_POINTER,
    TYPE_NODE_REF_TO,
    TYPE_NODE_REFERENCE,
    TYPE_NODE_ENUM, /* `name` is the base type, or NULL */
    TYPE_NODE_STRUCT,
    TYPE_NODE_UNION,
} TypeNodeKind;

struct TypeNode {
    TypeNodeKind kind;
    bool has_square_brackets;
    Span span;
    ExprNode *name;
    ExprNode *arguments;
    TypeNode *element;
    VariableNode *members;
};

typedef enum {
    SECTION_VAR,
    SECTION_INPUT,
    SECTION_OUTPUT,
    SECTION_IN_OUT,
    SECTION_TEMP,
    SECTION_GLOBAL,
    SECTION_EXTERNAL,
    SECTION_STAT,
    SECTION_INST,
    SECTION_CONFIG,
    SECTION_ACCESS,
    SECTION_RESULT,
} Section;

typedef enum {
    MODIFIER_CONSTANT = 1 << 0,
    MODIFIER_RETAIN = 1 << 1,
    MODIFIER_NON_RETAIN = 1 << 2,
    MODIFIER_PERSISTENT = 1 << 3,
    MODIFIER_PUBLIC = 1 << 4,
    MODIFIER_PRIVATE = 1 << 5,
    MODIFIER_PROTECTED = 1 << 6,
    MODIFIER_INTERNAL = 1 << 7,
    MODIFIER_ABSTRACT = 1 << 8,
    MODIFIER_FINAL = 1 << 9,
    MODIFIER_OVERRIDE = 1 << 10,
    MODIFIER_RISING_EDGE = 1 << 11,
    MODIFIER_FALLING_EDGE = 1 << 12,
} Modifier;

struct VariableNode {
    const Name *name; /* NULL for a bare address, and in VAR_CONFIG */
    Span span;
    Section section;
    unsigned modifiers;
    const Attribute *attributes, *section_attributes;
    ExprNode *path; /* in VAR_CONFIG */
    ExprNode *address;
    TypeNode *type;
    ExprNode *initial;
    VariableNode *next;
};

typedef enum {
    UNIT_NAMESPACE, /* also a whole file, which has no name */
    UNIT_TYPE,
    UNIT_GLOBAL_LIST,
    UNIT_FUNCTION,
    UNIT_BLOCK,
    UNIT_PROGRAM,
    UNIT_INTERFACE,
    UNIT_METHOD,
    UNIT_ACTION,
    UNIT_PROPERTY,
    UNIT_GETTER,
    UNIT_SETTER,
    UNIT_CONFIGURATION,    /* also a RESOURCE */
    UNIT_TASK,             /* `arguments` are its settings */
    UNIT_PROGRAM_INSTANCE, /* `type` names the program, `task` its task, and `arguments` connect it */
} UnitKind;

/* A list that is linked through `next`, while it is being built. */
#define NODE_LIST(Type)                                                                                                \
    struct {                                                                                                           \
        __typeof__(Type) *first, *last;                                                                                \
    }
typedef NODE_LIST(ExprNode) ExprNodes;
typedef NODE_LIST(StmtNode) StmtNodes;
typedef NODE_LIST(VariableNode) VariableNodes;
typedef NODE_LIST(UnitNode) UnitNodes;

/* Appends a node and all that follow it. */
#define APPEND(list, node)                                                                                             \
    do {                                                                                                               \
        for (__typeof__((list).first) appended = (node); appended; appended = appended->next) {                        \
            *((list).last ? &(list).last->next : &(list).first) = appended;                                            \
            (list).last = appended;                                                                                    \
        }                                                                                                              \
    } while (0)

struct UnitNode {
    UnitKind kind;
    const Name *name;
    Span span, end; /* of the name, and of the last word */
    unsigned modifiers;
    bool is_damaged;       /* a syntax error may have cost it labels, or moved statements out of their block */
    bool has_damaged_pins; /* that error is among its declarations */
    bool mentions_eno;
    uint32_t sections_end;
    const Attribute *attributes;
    TypeNode *type; /* what a TYPE defines, or a result */
    ExprNode *initial, *extends, *implements, *task, *arguments;
    ExprNodes usings;
    VariableNodes variables;
    UnitNodes children;
    StmtNodes body;
    UnitNode *next;
};

/* NULL if there is no attribute of that name, which is given in capitals. */
const Attribute *attribute_find(const Attribute *attributes, const char *capitals);
const char *operator_spelling(Operator op);

#endif
