/* What the parts of the checker share.
 *
 * Declarations may come in any order, so they are first only entered into scopes. Each is worked out when something
 * asks for it, and a request for one that is being worked out is a cycle. Bodies wait in a queue: all of the user's,
 * and those of the shipped libraries once something calls them. */
#ifndef FRONTEND_CHECK_CHECKER_H
#define FRONTEND_CHECK_CHECKER_H

#include "frontend/base/limits.h"
#include "frontend/check/tree.h"

typedef enum {
    T_ERROR,
    T_VOID,
    T_BOOL,
    T_BIT,
    T_SINT,
    T_INT,
    T_DINT,
    T_LINT,
    T_USINT,
    T_UINT,
    T_UDINT,
    T_ULINT,
    T_BYTE,
    T_WORD,
    T_DWORD,
    T_LWORD,
    T_REAL,
    T_LREAL,
    T_TIME,
    T_TOD,
    T_DATE,
    T_DT,
    T_LTIME,
    T_LTOD,
    T_LDATE,
    T_LDT,
    T_CHAR,
    T_WCHAR,
    T_STRING,
    T_WSTRING,
    ELEMENTARY_COUNT
} Elementary;

/* A named type, or an enum or structure that is written out where it is used. */
typedef struct {
    const char *name;
    const UnitNode *declaration;
    const TypeNode *node;
    Scope *scope;
    Type *type;
    Progress progress;
} TypeDefinition;

typedef enum { SYMBOL_VARIABLE, SYMBOL_ENUM_MEMBER, SYMBOL_TYPE, SYMBOL_UNIT, SYMBOL_SCOPE } SymbolKind;

typedef struct Symbol {
    SymbolKind kind;
    const Name *name;
    Span span;
    union {
        Variable *variable;
        TypeDefinition *definition; /* also of an enum's member */
        Unit *unit;
        Scope *scope;
    };
    const char *qualifier; /* of a loose name: its enum or list */
    bool needs_qualifier;
    struct Symbol *rival; /* another loose name like it */
} Symbol;

typedef struct {
    Map variables;
    Map declarations; /* types, units and scopes, which may share a name with a variable */
    Map loose;        /* members of enums and global lists, which may be used unqualified */
} SymbolTable;

struct Scope {
    SymbolTable *table; /* the parts of one namespace share it */
    Scope *parent;
    Scope *inherited;
    VECTOR(Scope *) usings;
    const ExprNode *using_nodes; /* not resolved yet */
    Unit *unit;
    const Dialect *dialect;
    const char *prefix;    /* of full names */
    const char *list_name; /* of a global list */
    Root *root;
    Map inline_types; /* from TypeNode to TypeDefinition */
    bool is_shipped;
    bool is_on_demand;      /* only what is used of it is checked */
    bool is_library;        /* what it refers to can be named through it */
    bool is_member_scope;   /* of a structure or global list */
    bool is_structure;      /* its members cannot name one another */
    bool has_unknown_base;  /* so a name that is not found may well have been inherited */
    bool has_unknown_using; /* or be in the namespace that was meant */
};

typedef struct {
    Scope *scope;
    Unit *unit;                  /* whose body is being checked, or NULL */
    struct Expansion *expansion; /* of the macro whose body is being checked, or NULL */
    unsigned loop_depth, block_depth;
    bool is_task;         /* it is the code around a task's programs */
    bool is_unsupported;  /* part of the body cannot be compiled, so none of it may run */
    bool skips_statement; /* the next one is the rest of a mistake that has been reported */
    Map labels;
    const ExprNode *exit_label; /* where RETURN goes, if instances have to end first */
} Context;

/* A CONFIGURATION or RESOURCE. */
typedef struct {
    const UnitNode *node;
    Scope *scope;
} Configuration;

typedef struct {
    const UnitNode *node;
    const Configuration *configuration;
    Unit *program;
    Stmts before, after; /* what its task copies around each call */
    bool is_scheduled;
} ProgramInstance;

typedef struct {
    Compilation *compilation;
    Arena *arena;
    const Dialect *users_dialect;
    Names *names;
    Project *project;
    Type *types[ELEMENTARY_COUNT];
    Map elementary, builtins;                            /* by name */
    Scope *shipped, *dialect_library, *referenced, *top; /* each inside the one before */
    Context context;
    unsigned dependency_depth, expression_depth, hints_given;
    const VariableNode *next_loose_variable; /* after one that is reported to be outside any unit */

    VECTOR(Unit *) declared, queue;
    VECTOR(TypeDefinition *) definitions;
    VECTOR(Variable *) globals, statics, configured;
    VECTOR(Configuration) configurations;
    VECTOR(Scope *) scopes_with_usings;
    VECTOR(ProgramInstance) instances;
    Scope *instance_scope;                                    /* where the paths of VAR_CONFIG start */
    Stmts configured_values, before_programs, after_programs; /* from VAR_CONFIG */
    bool has_too_many_instances;
    bool is_formal_call; /* though EN and ENO were its only arguments */
    bool needs_constant; /* so a part of a constant is looked up */
    size_t lineage_size, expanded_items, visited_members;
    Variable *heap;    /* once __NEW or __DELETE needs it */
    Expr *constructed; /* the structure whose members are getting their initial values, for THIS */
    uint32_t tag_count;

    /* For vendors' dialects. */
    Map own_types; /* from an elementary type to what its name means to the user */
    Type *bcd_types[CLOCK_DATE_AND_TIME + 1], *edge_type;
    Map banks_by_name, addresses;
    VECTOR(struct Bank *) banks;
    bool names_date;       /* a system bit or word of the date */
    Type *widened_type;    /* see strict_widen */
    Label **statement_end; /* of the user's current statement; the label is made when something jumps there */
    unsigned macro_depth;
    bool is_in_hook, is_in_prescan, may_repeat_reports;
} Checker;

static inline const Dialect *current_dialect(const Checker *checker)
{
    return checker->context.scope ? checker->context.scope->dialect : checker->users_dialect;
}

#define DIALECT current_dialect(checker)
#define HAS_RULE(rule) ((DIALECT->rules & RULE_BIT(RULE_##rule)) != 0)

#define TYPE(name) (checker->types[T_##name])

typedef NODE_LIST(Expr) Exprs;
typedef VECTOR(const ExprNode *) NodeVector;

/* report.c. `report` returns an expression of the error type. */
Expr *report(Checker *checker, DiagnosticKind kind, Span span, const char *format, ...) PRINTF_LIKE(4);
#define HINT(...) diagnose_hint(&checker->compilation->diagnostics, __VA_ARGS__)
void hint_near(Checker *checker, const NearName *near);
/* foreign_names.c. True if the hint is better than a near name would be. */
bool hint_foreign_name(Checker *checker, const Name *name, bool is_called);
bool hint_foreign_member(Checker *checker, const Type *type, const Name *name);
/* Whether a search for a near name is still worth its time. */
bool wants_hint(Checker *checker);
void hint_declared_at(Checker *checker, const char *what, Span span);
void allow(Checker *checker, Extension extension, Span span);
const char *spell(Checker *checker, const Type *type);
const char *spell_value_type(Checker *checker, const Expr *value);
const char *spell_constant(Checker *checker, const Expr *constant);
const char *spell_node(Checker *checker, const ExprNode *node);
/* Switches to the scope of a declaration that something depends on. False if that is nested too deeply. */
bool enter_declaration(Checker *checker, Scope *scope, Span span, Context *saved);
void leave_declaration(Checker *checker, const Context *saved);

static inline bool is_error(const Expr *expr)
{
    return expr->type->kind == TYPE_ERROR;
}

/* Whether a syntax error may have cost the name its declaration. */
static inline bool name_is_lost(const Checker *checker, const Name *name)
{
    return checker->compilation->has_nameless_declaration || map_get(&checker->compilation->lost_names, name->key);
}

/* A type or function that stands where a variable must may have been hidden by such a variable. */
static inline bool names_lost_variable(const Checker *checker, const ExprNode *node)
{
    return node->kind == NODE_NAME && name_is_lost(checker, node->name);
}

/* After a syntax error among its declarations, a unit may not have the pins that were meant. */
static inline bool has_damaged_pins(const Unit *unit)
{
    return unit->node && unit->node->has_damaged_pins;
}

/* scope.c */
typedef enum { WANT_ANYTHING, WANT_TYPE, WANT_CALLABLE } Want;
Scope *scope_new(Checker *checker, Scope *parent, SymbolTable *table);
/* False, and reported, if the name is taken. */
bool scope_declare(Checker *checker, Scope *scope, Symbol symbol);
void scope_declare_loose(Checker *checker, Scope *scope, Symbol symbol);
Symbol *scope_find_member(const Scope *scope, const Name *name, Want want);
Symbol *scope_find(Checker *checker, Scope *scope, const Name *name, Want want);
/* A type, unit or scope by its dotted name. NULL, and not reported, if there is none. */
Symbol *scope_find_path(Checker *checker, const ExprNode *path);
/* What `scope.name` stands for. */
Symbol *scope_find_qualified(Checker *checker, const Scope *scope, const Name *name, Want want);
/* Whether an error that has been reported accounts for a name that is not found where it stands alone. */
bool scope_excuses(const Checker *checker, const Name *name);
void scope_resolve_usings(Checker *checker, Scope *scope);
void scope_consider_members(const Scope *scope, Want want, NearName *near);
void scope_consider_all(const Scope *scope, Want want, NearName *near);

/* declare.c */
void declare_files(Checker *checker, UnitNode **files);
Unit *declare_unit(Checker *checker, Scope *scope, const UnitNode *node, Unit *owner);
Variable *declare_variable(Checker *checker, Scope *scope, const VariableNode *node);
Root *root_add(Checker *checker, Root *parent, const Name *name, Variable *variable);

/* elementary.c */
void elementary_start(Checker *checker);
Type *elementary_find(Checker *checker, const Name *name);
void elementary_consider(NearName *near);
Type *type_new(Checker *checker, Type type);
Type *type_integer(Checker *checker, TypeKind kind, uint32_t size);
Type *type_clock(Checker *checker, ClockKind kind, bool is_long);
Type *type_string(Checker *checker, uint32_t character_size, uint64_t capacity);
Type *type_address(Checker *checker, TypeKind kind, Type *target);
Type *type_array(Checker *checker, Type *element, int64_t lower, int64_t upper);
/* The elementary type under an enum, subrange, pointer or bit; any other type as it is. */
Type *type_plain(Checker *checker, Type *type);

/* type_nodes.c */
/* A bit for each TypeKind that ANY_NUM or its like takes, or 0 for any other type. */
uint32_t generic_kinds(const ExprNode *name);
/* A type of the namespace __SYSTEM, or NULL. */
Type *system_type(Checker *checker, const char *name, Span span);
Type *resolve_type(Checker *checker, const TypeNode *node);
Type *resolve_definition(Checker *checker, TypeDefinition *definition);
Type *type_of_symbol(Checker *checker, const Symbol *symbol);
bool is_enum_node(Checker *checker, const TypeNode *node);
const EnumMember *enum_find(const Type *type, const Name *name);

/* layout.c */
/* Gives the type its size. Returns it, or the error type. */
Type *complete(Checker *checker, Type *type, Span use);
Type *type_descriptor(Checker *checker, Type *element, uint32_t dimensions);
void layout_statics(Checker *checker);

/* variables.c */
Type *variable_type(Checker *checker, Variable *variable);
/* NULL unless it is a constant whose value is known now. */
Expr *variable_constant(Checker *checker, Variable *variable);
Variable *variable_hidden(Checker *checker, const char *name, Type *type, Storage storage);
/* An in-out string as it is read, which may be longer than declared. Any other value stays as it is. */
Expr *whole_text(Checker *checker, Expr *value);
/* Places a variable at a direct address, and reports where it cannot be. */
void variable_locate(Checker *checker, Variable *variable, const ExprNode *address);
bool variable_is_constant(const Variable *variable);
uint32_t address_size(const AddressLiteral *address);

/* build.c: constructors, which fold what is constant */
Expr *expr_new(Checker *checker, ExprKind kind, Type *type, Span span, Expr *left);
Expr *expr_copy(Checker *checker, const Expr *expr);
Expr *expr_error(Checker *checker);
Expr *expr_integer(Checker *checker, Type *type, uint64_t value, Span span);
Expr *expr_real(Checker *checker, Type *type, double value, Span span);
Expr *expr_untyped(Checker *checker, int64_t value, Span span);
Expr *expr_variable(Checker *checker, Variable *variable, Span span);
Expr *expr_member(Checker *checker, Expr *whole, Variable *member, Span span);
Expr *expr_index(Checker *checker, Expr *array, Expr *index, Span span);
Expr *expr_overlay(Checker *checker, Expr *place, Type *type, uint64_t offset);
Expr *expr_bit(Checker *checker, Expr *place, uint64_t number);
Expr *expr_zero(Checker *checker, Type *type, Span span);
Expr *expr_dereference(Checker *checker, Expr *address, Type *type, Span span);
Expr *expr_address(Checker *checker, Expr *place);
Expr *expr_unary(Checker *checker, Operator op, Expr *operand, Span span);
Expr *expr_binary(Checker *checker, Operator op, Expr *left, Expr *right, Span span);
Expr *expr_convert(Checker *checker, Expr *value, Type *type);
Expr *expr_round(Checker *checker, Expr *value, Type *type, Policy policy);
Expr *expr_bounded(Checker *checker, Expr *value, Expr *lower, Expr *upper, bool is_index);
Expr *expr_select(Checker *checker, Type *type, Span span, Expr *selector, Expr *const *items, size_t count);
Expr *expr_intrinsic(Checker *checker, Intrinsic intrinsic, Type *type, Span span, Expr *const *arguments,
                     size_t count);
Expr *expr_call(Checker *checker, Call call, Span span);
Expr *expr_sequence(Checker *checker, Stmts statements, Expr *value, Span span);
Expr *expr_temporary(Checker *checker, Type *type, Span span);
/* The result of a function that may have handed its argument on: it is no longer a variable. */
Expr *expr_value(Checker *checker, Expr *expr, Span span);
Stmt *add_statement(Checker *checker, Stmts *list, StmtKind kind, Span span, Expr *value);
void add_store(Checker *checker, Stmts *list, Expr *target, Expr *value);
/* Zeroes a place of any type. */
void add_clearing(Checker *checker, Stmts *list, Expr *target);
Stmt *add_if(Checker *checker, Stmts *list, Expr *condition, Stmts body);
void add_evaluation(Checker *checker, Stmts *list, Expr *value);
/* The value as it is now, in a temporary unless it is constant. */
Expr *add_snapshot(Checker *checker, Stmts *list, Expr *value);
/* The same place with its indexes and pointers evaluated now, so that it can be named more than once. */
Expr *add_pinned(Checker *checker, Stmts *list, Expr *place);
bool is_comparison(Operator op);

/* fold.c. Each returns NULL where it cannot fold. */
Expr *fold(Checker *checker, const Expr *expr);
bool constant_is_negative(const Expr *constant);
bool constant_fits(const Expr *constant, const Type *type);

/* constant_parts.c. Returns the place itself where it cannot fold. */
Expr *fold_constant_part(Checker *checker, Expr *place);

/* literals.c */
Expr *check_literal(Checker *checker, const ExprNode *node);
Expr *check_typed_literal(Checker *checker, const ExprNode *node);
Expr *expr_text(Checker *checker, const char *utf8, uint32_t character_size, Span span);

/* expressions.c. `wanted` may be NULL. It gives literals their type, and does not convert. */
Expr *check_expr(Checker *checker, const ExprNode *node, Type *wanted);
/* SHL(1, n), NOT 16#FF and their like, which are checked after the operand that they meet, on either side of it. */
bool takes_width_of_peer(const Checker *checker, const ExprNode *node);
/* `other` is that operand, or NULL. */
Expr *check_beside(Checker *checker, const ExprNode *node, const Expr *other, Type *wanted);
Expr *check_as(Checker *checker, const ExprNode *node, Type *type);
Expr *check_condition(Checker *checker, const ExprNode *node);
/* A whole number that is known now. NULL after an error. */
Expr *check_constant(Checker *checker, const ExprNode *node, Type *wanted);
bool check_bound(Checker *checker, const ExprNode *node, int64_t least, int64_t most, int64_t *value);
ExprNode *node_of(Checker *checker, Expr *checked);

/* designators.c: what a name, with all that follows it, stands for */
typedef enum { MEANS_VALUE, MEANS_TYPE, MEANS_SCOPE, MEANS_UNIT, MEANS_BUILTIN } MeaningKind;
typedef struct {
    MeaningKind kind;
    Expr *value; /* a reference is not followed yet. Of a unit: its instance, or NULL */
    Type *type;
    Scope *scope;
    Unit *unit;
    const Name *builtin;
    bool is_this, is_super;
} Meaning;
Meaning resolve(Checker *checker, const ExprNode *node, Want want, Type *wanted);
/* Reads a property, but does not follow a reference. */
Expr *meaning_raw(Checker *checker, Meaning meaning, const ExprNode *node);
Expr *meaning_value(Checker *checker, Meaning meaning, const ExprNode *node);
Expr *use_enum_member(Checker *checker, Type *type, const ExprNode *name, Span span);
Expr *follow_reference(Checker *checker, Expr *value);
Variable *find_member_variable(const Type *type, const Name *name);
void report_unknown_member(Checker *checker, const Type *type, const ExprNode *name, const char *noun);

/* elements.c */
Expr *check_index(Checker *checker, const ExprNode *node);
Expr *check_dereference(Checker *checker, Expr *pointer, Span span);
Expr *check_part(Checker *checker, Expr *whole, const ExprNode *node);
Expr *check_direct_address(Checker *checker, const ExprNode *node);

/* coerce.c: implicit conversions */
Expr *report_mismatch(Checker *checker, const Expr *value, Type *type);
Expr *coerce(Checker *checker, Expr *value, Type *type);
/* Gives an untyped constant a type of its own, like `wanted` if that suits it. */
Expr *settle(Checker *checker, Expr *value, Type *wanted);
/* Converts the values to one type that holds them all. NULL, and reported, if there is none. */
Type *unify(Checker *checker, Expr **values, size_t count, Type *wanted, const char *what, Span span);
Type *common_type(Checker *checker, Expr **values, size_t count, Type *wanted);
bool type_extends(const Type *type, const Type *base);

/* cast.c: X_TO_Y */
Expr *cast(Checker *checker, Expr *value, Type *type, Span span);

/* operators.c, clocks.c */
Expr *refuse_operands(Checker *checker, Operator op, const Expr *left, const Expr *right, Span span);
Expr *check_unary(Checker *checker, Operator op, Expr *operand, Type *wanted, Span span);
Expr *check_binary(Checker *checker, Operator op, Expr *left, Expr *right, Type *wanted, Span span);
/* An integer operand: enums and pointers count as their numbers. NULL, and not reported, for any other. */
Expr *as_integer(Checker *checker, Expr *value);
/* The real type to compute in, for operands of which any may be whole. */
Type *real_type_for(Checker *checker, Expr *const *operands, size_t count, Type *wanted);
Expr *check_real_function(Checker *checker, Intrinsic intrinsic, Expr **operands, size_t count, Type *wanted,
                          Span span);
Expr *check_clock_arithmetic(Checker *checker, Operator op, Expr *left, Expr *right, Span span);
Expr *convert_clock(Checker *checker, Expr *value, Type *type);
uint64_t clock_resolution(const Type *type);

/* assign.c */
typedef enum { USE_READ, USE_LEND, USE_WRITE } Use;
/* The variable that `value` names, or an error if it names none that can be used so. */
Expr *require_place(Checker *checker, Expr *value, Use use);
Expr *require_addressable(Checker *checker, Expr *value, Use use);
bool is_addressable(Expr *value);
/* The `x = ...` at the start of an expression, which may be meant as `x := ...`. NULL if there is none. */
const ExprNode *leading_comparison(const ExprNode *node);
/* If `needs_value`, returns the value that was assigned. */
Expr *check_assignment(Checker *checker, Stmts *list, Operator op, const ExprNode *target, const ExprNode *value,
                       bool needs_value);
/* The address to store in a reference or in-out that refers to a `target`. */
Expr *bind_reference(Checker *checker, const ExprNode *node, Type *target, Use use);
/* The place that a borrowed parameter of that type takes. */
Expr *lend(Checker *checker, Expr *value, Type *type, Use use);

/* calls.c, arguments.c */
Expr *check_call(Checker *checker, const ExprNode *node, const ExprNode *first_argument, Type *wanted, Span span);
Expr *call_routine(Checker *checker, Meaning callee, NodeVector arguments, Span span);
/* `holder` has the pins: it is the callee, or the owner of an action. */
Expr *call_instance(Checker *checker, Meaning callee, Unit *holder, NodeVector nodes, Span span);
Expr *call_accessor(Checker *checker, Meaning property, const ExprNode *new_value, Span span);
typedef struct {
    Variable *pin;
    const ExprNode *value;
} Connection;
typedef VECTOR(Connection) Connections;
Expr *call_function(Checker *checker, Meaning callee, Connections connections, Span span);
/* Pairs the arguments with the callee's pins, in the order they are written. */
Connections connect_arguments(Checker *checker, Unit *callee, NodeVector arguments, Span span);
/* The value that an input or in-out takes. */
Expr *check_argument(Checker *checker, Variable *pin, const ExprNode *node);
/* The member of __SYSTEM.TYPE_CLASS for a type. */
uint64_t type_class(Checker *checker, const Type *classes, Type *type);
bool is_named_argument(const ExprNode *node);
/* `NOT Q => x` is read as `Q => NOT x`. */
const ExprNode *move_negation(Checker *checker, const ExprNode *argument);
NodeVector node_vector(Checker *checker, const ExprNode *first);
/* Looks for mistakes in the arguments of a call that cannot be made. */
void check_unused_arguments(Checker *checker, NodeVector arguments);

/* builtins.c */
void builtins_start(Checker *checker);
bool is_builtin(Checker *checker, const Name *name);
/* Not MAX_TIME and its like, which outside a call are more likely a variable that is not declared. */
bool is_plain_builtin(Checker *checker, const Name *name);
void builtins_consider(Checker *checker, NearName *near);
Expr *check_builtin(Checker *checker, const Name *name, NodeVector arguments, Type *wanted, Span span);
/* target ?= source. Returns whether it succeeded. */
Expr *check_attempt(Checker *checker, Stmts *list, const ExprNode *target, const ExprNode *source);

/* initial.c */
/* The statements that give a zeroed place the variable's initial value. */
void add_initial(Checker *checker, Stmts *list, Expr *place, Variable *variable);
/* The same for a value that outlives any call, and so cannot depend on a local. */
void add_lasting_initial(Checker *checker, Stmts *list, Expr *place, Variable *variable);
/* The same for a place that no variable declares. */
void add_start(Checker *checker, Stmts *list, Expr *place, Type *type, const TypeNode *written);
/* Calls a constructor or its like, which takes a block as its instance and anything else as its only parameter. */
void add_call_on(Checker *checker, Stmts *list, Unit *callee, Expr *place);
/* The place that a FOR loop over the elements `first` to `last` of an array visits. Sets `loop`. */
Expr *add_element_loop(Checker *checker, Stmts *list, Expr *array, int64_t first, int64_t last, Stmt **loop);
Expr *check_aggregate(Checker *checker, const ExprNode *node, Type *type);
Expr *default_value(Checker *checker, Variable *variable, Span span);
Unit *constructor_of(Checker *checker, Type *type);
Stmt *check_constructor(Checker *checker, Unit *constructor);
void check_type_initial(Checker *checker, Type *type);

/* lifetime.c */
/* Calls FB_exit of every instance in the place. */
void add_exit(Checker *checker, Stmts *list, Expr *place);
/* NULL unless the callee is __NEW or __DELETE. */
Expr *check_heap_operator(Checker *checker, const ExprNode *callee, NodeVector arguments, Span span);

/* reflection.c. Fills the strings in a static variable that have the attribute 'instance-path'. */
void add_instance_paths(Checker *checker, Stmts *list, Variable *variable);

/* initial_order.c */
/* Makes the unit that gives all static variables their initial values, each after those that it reads. */
void gather_initial_values(Checker *checker);
/* Warns where the initial value of a local or member reads one that gets its own later. */
void warn_of_early_reads(Checker *checker, Stmt *initialization, const Variable *variable);

/* initializers.c. Writes what the initialiser mentions, and leaves the rest. */
void add_initializer(Checker *checker, Stmts *list, Expr *place, const ExprNode *node, bool is_zero);

/* statements.c, cases.c, instruction_list.c, conditions.c */
void check_statement(Checker *checker, Stmts *list, const StmtNode *node);
Stmt *check_block(Checker *checker, const StmtNode *first);
void check_case(Checker *checker, Stmts *list, const StmtNode *node);
/* After a syntax error, statements may have ended up in the wrong block. */
bool is_damaged(const Checker *checker);
void check_statements(Checker *checker, Stmts *list, const StmtNode *first);
Label *add_label(Checker *checker, Stmts *list, const ExprNode *name);
Label *add_jump(Checker *checker, Stmts *list, const ExprNode *name);
void add_return(Checker *checker, Stmts *list, Span span);
void check_labels(Checker *checker);
void check_instruction_list(Checker *checker, Stmts *list, const StmtNode *first);
Expr *check_nested_instructions(Checker *checker, const ExprNode *node);
bool check_pragma_condition(Checker *checker, const ExprNode *node);

/* units.c */
Unit *unit_new(Checker *checker, const char *name, Span span);
void unit_signature(Checker *checker, Unit *unit);
void unit_queue(Checker *checker, Unit *unit);
void check_unit(Checker *checker, Unit *unit);
const char *unit_noun(const Unit *unit);

/* objects.c */
void resolve_lineage(Checker *checker, Unit *unit);
void check_inheritance(Checker *checker, Unit *unit);
Unit *find_routine(const Unit *owner, const Name *name);
Unit *find_accessor(const Unit *owner, const Name *name, bool is_setter);
bool unit_extends(const Unit *unit, const Unit *ancestor);
/* NULL where the routine is the same for every instance. */
Dispatch *find_dispatch(Checker *checker, Unit *receiver, Unit *routine);
void check_access(Checker *checker, const Unit *owner, unsigned modifiers, const Name *name, Span span);
/* The block or program whose code is being checked, or NULL. */
Unit *current_owner(const Checker *checker);

/* configuration.c, outline.c, call_graph.c */
void outline_long_bodies(Checker *checker);
void instantiate_programs(Checker *checker);
void configure_variables(Checker *checker);
void configure_tasks(Checker *checker);
void add_program_roots(Checker *checker);
void order_units(Checker *checker);

#endif
