/* What the rules of vendors' dialects add to the checker. All of it is lowered to the same checked tree. */
#ifndef FRONTEND_CHECK_VENDORS_H
#define FRONTEND_CHECK_VENDORS_H

#include "frontend/check/checker.h"

/* macros.c: library functions that are checked anew at each call, by the caller's dialect */
typedef struct Expansion {
    Context caller;
    Span span; /* of the user's call */
    Type *wanted;
    struct Binding *result;
} Expansion;

/* What a name in a macro stands for. */
typedef struct Binding {
    const Expansion *expansion;
    Variable *declared;
    const ExprNode *argument; /* or NULL */
    Expr *value;              /* NULL for a pin that is passed by name, and for a result that has no type yet */
} Binding;

bool is_macro(const Unit *unit);
Expr *expand_macro(Checker *checker, const Unit *macro, NodeVector arguments, Type *wanted, Span span);
Expr *use_binding(Checker *checker, const Binding *binding, Span span);
/* The operand's own text in capitals, as a constant string. */
Expr *word_of(Checker *checker, const Binding *binding);
/* NULL unless the node is a name of the macro that is being checked. */
Binding *find_binding(Checker *checker, const ExprNode *node);
/* The context of the user's own code, outside all macros. */
const Context *users_context(const Checker *checker);
/* A name in the namespace __Dialect of the dialect's library, or NULL. */
const Symbol *find_in_dialect(Checker *checker, const char *name);
/* Whether code that is checked here calls that macro of the dialect's library. */
bool has_hook(Checker *checker, const char *name);
/* Returns the hook's result, or NULL. */
Expr *add_hook(Checker *checker, Stmts *list, const char *name, Expr *const *arguments, size_t count, Span span);

/* guards.c: checks that tell the dialect's library, and go on */
/* `value` as the narrower integer `type`. */
Expr *guard_overflow(Checker *checker, Expr *value, Type *type);
Expr *guard_subscript_overflow(Checker *checker, Expr *value, Type *type);
/* `divisor` may be NULL. */
Expr *guard_real(Checker *checker, Expr *value, Expr *divisor);
/* A real that is denormal or -0.0 becomes 0.0. */
Expr *guard_tiny(Checker *checker, Expr *value);
/* A quotient or remainder of two operands of one type. */
Expr *guard_division(Checker *checker, Operator op, Expr *left, Expr *right, Span span);
/* The index, or `lower` where it lies outside. With no hook, it faults there. */
Expr *guard_index(Checker *checker, Expr *index, Expr *lower, Expr *upper);
/* `chosen`, or zero where `selector` is not below `count`. */
Expr *guard_choice(Checker *checker, Expr *chosen, Expr *selector, size_t count);
Expr *guard_text(Checker *checker, Expr *text, uint32_t capacity);
/* Goes on after the user's current statement. */
void add_abort(Checker *checker, Stmts *list, Span span);
/* Checks a statement of the user's, which may be aborted. */
void check_abortable(Checker *checker, Stmts *list, const StmtNode *node);

/* strict.c, ranked.c. Each returns NULL to leave the operation to the default rules. */
Expr *strict_coerce(Checker *checker, Expr *value, Type *type);
Expr *strict_binary(Checker *checker, Operator op, Expr **left, Expr **right, Type *wanted, Span span);
Expr *strict_unary(Checker *checker, Operator op, Expr *operand, Span span);
Expr *strict_cast(Checker *checker, Expr *value, Type *type, Policy rounding);
/* With implicit conversion, arithmetic that is assigned to a larger type is done in that type: `node`, which has given
 * `value`, is then checked anew. */
Expr *strict_widen(Checker *checker, const ExprNode *node, Expr *value, Type *type);
/* Gives literals the type of the other values. False if those differ in type. */
bool strict_unify(Checker *checker, Expr **values, size_t count);
bool has_same_shape(const Type *a, const Type *b);
Expr *ranked_coerce(Checker *checker, Expr *value, Type *type);
Expr *ranked_binary(Checker *checker, Operator op, Expr *left, Expr *right, Type *wanted, Span span);
Expr *ranked_unary(Checker *checker, Operator op, Expr *operand, Span span);
/* An expression of ladder: one real among its operands, or a real `destination`, makes all its arithmetic real. */
Expr *check_formula(Checker *checker, const ExprNode *node, Type *destination, bool reports_overflow);
/* Sums and products of DINTs go through `guard`, which tells the dialect's library when they overflow. */
Expr *check_guarded(Checker *checker, const ExprNode *node, Type *wanted, Expr *(*guard)(Checker *, Expr *, Type *));

/* forms.c: EBOOL, BCD dates and counted strings */
void forms_start(Checker *checker);
void refuse_foreign_type(Checker *checker, const Type *type, Span span);
/* An EBOOL is read and written as its value's bit. Any other expression stays as it is. */
Expr *edge_value(Checker *checker, Expr *expr);
/* The EBOOL whose value this is, or NULL. */
Expr *edge_of(const Expr *expr);
/* A counted string as a string, and a BCD date as a plain one. Any other value is as from whole_text. */
Expr *plain_form(Checker *checker, Expr *value);
/* NULL where neither has a form of its own. For an EBOOL or counted string, the result suits only add_store. */
Expr *coerce_form(Checker *checker, Expr *value, Type *type);
Expr *to_bcd(Checker *checker, Expr *value, Type *type);
/* False where a plain store will do. */
bool add_store_in_form(Checker *checker, Stmts *list, Expr *target, Expr *value);
/* Writes each EBOOL of an array by itself, so that it keeps a history of its own. False for any other target. */
bool add_edge_array_store(Checker *checker, Stmts *list, Expr *target, Expr *value);
/* What coerce_form has given, as a value of that very type. */
Expr *in_form(Checker *checker, Expr *value, Type *type);

/* runs.c: arrays as flat runs of elements, which may be packed bits or have a length known only at run time */
typedef struct {
    Expr *array; /* of one dimension from 0; of bytes, for packed bits */
    Expr *count, *position;
} Run;
Type *type_packed_bits(Checker *checker, int64_t lower, int64_t upper);
/* The run that `first`, an array or one of its elements, starts. Anything else is a run of one. */
Run run_of(Checker *checker, Expr *first);
/* `position` counts from the start of the whole array, and is checked. */
Expr *run_element(Checker *checker, Run run, Expr *position, Span span);
Expr *run_room(Checker *checker, Run run);
Expr *run_length(Checker *checker, Expr *first, int64_t dimension);
/* From the place to the end of the variable that it is part of. */
Expr *bytes_left(Checker *checker, Expr *place);
Expr *check_chosen_bit(Checker *checker, Expr *whole, const ExprNode *number, Span span);

/* aliases.c: second names for bytes */
void locate_in(Variable *variable, Variable *host, uint32_t offset);
/* Resolves `name AT path`, and returns the alias's type. */
Type *resolve_alias_target(Checker *checker, Variable *variable);
bool is_member_alias(const Variable *member);
/* Once all other members have their offsets. */
void place_member_alias(Checker *checker, Type *whole, Variable *member);

/* word_addresses.c */
/* `index` may be NULL. */
Expr *check_word_address(Checker *checker, const ExprNode *node, const ExprNode *index);
/* `%MW10:4`, and not `%MW10[i]:4`. */
bool is_address_table(const ExprNode *node);
/* With an index or without. */
bool is_word_address(const ExprNode *node);
void locate_at_word_address(Checker *checker, Variable *variable, const ExprNode *node);
/* Gives one task edges of its own on the inputs, whichever other tasks run between its scans or within them. */
typedef struct {
    Stmts save;    /* before the inputs are read */
    Stmts age;     /* after that: each history becomes what the task saw in its last scan */
    Stmts restore; /* for the scan that this one has interrupted */
} InputFrame;
InputFrame frame_inputs(Checker *checker);
void finish_banks(Checker *checker);

/* routines.c: prescan, subroutines with parameters, and blocks that are called by their type */
bool asks_for_prescan(const ExprNode *condition);
void check_in_prescan(Checker *checker, const StmtNode *first);
void clear_in_prescan(Checker *checker, const ExprNode *target);
void follow_in_prescan(Checker *checker, Meaning action, Span span);
/* The prescan of every scheduled program and of the handlers, for the start of a task's scan. */
void add_prescans(Checker *checker, Stmts *list, Span span);
/* NULL if this is no such call. */
Expr *check_routine_call(Checker *checker, const ExprNode *callee, NodeVector arguments, Span span);

/* Lists the first operand of each such instruction that has any. */
void find_operands(Checker *checker, const StmtNode *first, const char *name, NodeVector *found);
/* The routine that an operand of JSR names, or NULL. */
Unit *subroutine_named(Checker *checker, Scope *scope, const ExprNode *node);

/* nesting.c */
/* Whether calls are counted in the program of this routine. */
bool may_nest_too_deep(Checker *checker, const Unit *routine);
/* Once all bodies are checked: leaves one call of each routine's prescan. */
void prescan_routines_once(Checker *checker);

/* logix_instructions.c. NULL unless this calls a Logix instruction that no declared name stands for. */
Expr *check_instruction(Checker *checker, const ExprNode *callee, NodeVector arguments, Span span);

/* builtins_library.c. NULL if there is no such function here. */
Expr *check_library_builtin(Checker *checker, const ExprNode *callee, NodeVector arguments, Span span);
/* What __NAMED('name') stands for. False for any other node. */
bool resolve_by_text(Checker *checker, const ExprNode *node, Want want, Meaning *meaning);

#endif
