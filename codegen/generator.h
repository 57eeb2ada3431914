/* What the parts of the code generator share.
 *
 * Whatever can fault or has an effect becomes a C statement of its own, in the order of the source. What is left of
 * an expression is pure, so the order in which C evaluates it cannot matter. */
#ifndef CODEGEN_GENERATOR_H
#define CODEGEN_GENERATOR_H

#include "codegen/codegen.h"
#include "frontend/base/buffer.h"
#include "frontend/check/tree.h"

/* The values that a whole number can have. */
typedef struct {
    int64_t least, most;
    bool is_known; /* false for reals, and for unsigned numbers that may exceed 63 bits */
} Range;

typedef struct {
    const char *name;   /* in C */
    bool is_exposed;    /* its address is taken, so it must lie in PLC memory and may change at any store */
    bool is_overlaid;   /* its bytes are reached other than by its name */
    const Unit *writer; /* the one unit that assigns it, constructors aside */
    bool has_other_writers;

    /* Within the unit that is being emitted. */
    const Unit *declared_in;
    const char *storage; /* the C lvalue of a local, or the pointer to a borrowed one */
    bool is_by_pointer;
    const char *cache; /* a C local that holds its value, or for a string its view */
    Range range;       /* at the point that is being emitted, if it is followed */
    bool is_forgotten;
} VariableFacts;

typedef struct {
    const char *name; /* in C */
    bool is_needed, is_exported;
    bool writes_outside;    /* anything but its own locals */
    bool writes_indirectly; /* through an address, which may be that of any variable */
    bool writes_borrowed;   /* an in-out, in itself or a callee */
    bool reaches_outside;   /* reads or writes more than its locals, its parameters, its instance and constants */
    bool may_fault;         /* known once it has been emitted */
    bool divides_reals;
    bool has_halves;
    bool jumps;
    uint32_t loop_depth;
    uint32_t watch_level; /* loops that may be around a call of it */
    uint64_t cost;        /* statements that may run with no look at the watchdog */
    uint64_t frame_size, stack_need;
    uint64_t flat_size;                 /* in statements, were all its calls inlined */
    const char *prototype, *definition; /* NULL unless it is emitted */
    size_t definition_size;
    bool is_inline;
    const char *shared_copy;         /* the C function for calls that are not inlined, once there is one */
    uint64_t first_site;             /* of a split program: what its sites count from, or 0 while it has none */
    VECTOR(const char *) dispatches; /* the prototypes of those that it calls */
    VECTOR(const Unit *) calls;      /* the units that it calls without one */
    unsigned last_part;              /* that has declared it, from 1 */
} UnitFacts;

typedef struct Loop {
    unsigned number, switch_depth;
    bool has_exit_label, has_next_label;
    struct Loop *outer;
} Loop;

typedef struct {
    VariableFacts *variable;
    Range before;
    bool is_assigned;
} FlowStep;

/* Room for the intermediate results of one statement, used again by the next. */
typedef struct {
    VECTOR(uint32_t) sizes;
    size_t used;
} Pool;

typedef struct {
    Unit *unit;
    UnitFacts *facts;
    Buffer frame, locals, body;
    Buffer *out;
    unsigned indent, numbers, expression_depth, watch_level;
    Location line; /* that the next C line is taken to be; line 0 where that is unknown */
    Span span;     /* of the statement that is being emitted */
    Pool small_buffers, large_buffers;
    Map labels;
    Loop *loop;
    VECTOR(FlowStep) flow;
    size_t flow_depth; /* how many of those steps are in force */
    uint64_t cost;
    bool pins_places; /* a later operand has effects, so an index or address must be evaluated at once */
    bool has_return;
    uint64_t inlined_size; /* in statements */
    unsigned barriers;     /* how often so far memory had to be up to date: at a check, a call or a jump */
    unsigned mirror_count;
    size_t cut; /* where in `body` its second half starts, or 0 */
} Function;

typedef struct {
    Arena *arena;   /* for what is kept */
    Arena *scratch; /* for the pieces of one function */
    Compilation *compilation;
    Project *project;
    const CodegenOptions *options;
    bool is_library, is_split, flattens;
    Buffer points; /* of coverage */
    size_t point_count;
    unsigned decision_count;
    VECTOR(const char *) external_names;
    Map variables, units, types, dispatches, files, uses;
    Names spellings;
    Map taken_names;
    VECTOR(const char *) paths;
    VECTOR(const Dispatch *) pending_dispatches;
    Buffer type_declarations, exports, prototypes, definitions; /* the last two of what is no unit */
    unsigned escapes;
    bool lends_through_pointers;
    uint32_t slack; /* after the last variable, so that a pointer to a short string may be declared as to a long one */
    uint32_t guard; /* after that, and out of any pointer's reach, for an in-out string that is read past its size */
    uint32_t area_offsets[AREA_COUNT], stack_offset, stack_size;
    Function *function;
} Generator;

/* A C expression that can be the operand of any other. */
typedef struct {
    const char *text;
    Range range;
} Value;

typedef enum {
    PLACE_TYPED,   /* a C lvalue of the type */
    PLACE_BYTES,   /* a pointer to its first byte */
    PLACE_ADDRESS, /* an ST address that is not checked yet */
} PlaceForm;

typedef struct {
    PlaceForm form;
    const char *text; /* NULL for a string input that is only a view */
    const Type *type;
    Span span;
    bool is_bit;
    const char *bit; /* a C expression */
    bool may_be_unaligned;
    bool is_local;           /* part of a variable that lives for one call, so no other task has a share in it */
    bool is_sum;             /* so more can be added to it without parentheses */
    VariableFacts *variable; /* where the place is a whole variable */
} Place;

#define TEXT(...) arena_format(generator->scratch, __VA_ARGS__)

/* facts.c */
VariableFacts *variable_facts(Generator *generator, const Variable *variable);
UnitFacts *unit_facts(Generator *generator, const Unit *unit);
void gather_facts(Generator *generator);
bool divides_reals(Generator *generator, Stmt *first);
bool has_effects(Generator *generator, Expr *expr);
/* Whether two places are sure to have no byte in common. */
bool are_apart(const Expr *one, const Expr *other);
/* How many statements within a loop assign the variable by its name. */
unsigned count_writes(const Stmt *loop, const Variable *variable);
bool has_continue(const Stmt *loop);

/* names.c */
/* Whether C can take the name as it is, inside a function or structure. */
bool is_plain_name(const char *text);
const char *variable_name(Generator *generator, const Variable *variable);
/* A name like the variable's that nothing else in the function has. */
const char *numbered_name(Generator *generator, const Name *name);
const char *file_scope_name(Generator *generator, const char *name);
const char *unit_name(Generator *generator, const Unit *unit);
const char *c_string(Arena *arena, const char *bytes, size_t size);

/* types.c */
/* "int16_t", and the "int" of plc_get_int. */
const char *scalar_type(const Type *type);
const char *scalar_suffix(const Type *type);
const char *record_name(Generator *generator, const Type *type);
const char *declaration(Generator *generator, const Type *type, const char *name);
/* Declares a member at its offset. `end` is where the one before it ended. */
void add_member(Generator *generator, Buffer *out, const Variable *member, uint32_t offset, uint32_t *end);
void add_padding(Buffer *out, uint32_t offset, uint32_t *end);

/* ranges.c */
Range range_of_type(const Type *type);
Range range_of_constant(const Expr *constant);
bool range_fits(Range range, const Type *type);
bool is_within_bounds(Range range, const Type *array);
/* The exact result, which may not fit the type. */
Range range_of_operation(Operator op, Range left, Range right);
Range range_join(Range a, Range b);

/* flow.c */
/* NULL unless the expression is a variable whose range is followed. */
VariableFacts *followed_variable(Generator *generator, const Expr *expr);
void flow_learn(Generator *generator, VariableFacts *variable, Range range, bool is_assigned);
void flow_assume(Generator *generator, Expr *condition);
/* Ends a branch that began when `flow_depth` was `mark`. */
void flow_rewind(Generator *generator, size_t mark);
/* Forgets what the loop assigns, since a later pass sees it changed. */
void flow_enter_loop(Generator *generator, const Stmt *loop);
/* What is known of a constant or variable, without emitting it. */
Range flow_range(Generator *generator, const Expr *expr);
const Expr *without_widening(const Expr *expr);

/* writer.c */
void line(Generator *generator, const char *format, ...) PRINTF_LIKE(2);
void open_block(Generator *generator, const char *format, ...) PRINTF_LIKE(2);
void close_block(Generator *generator);
/* The text without parentheses around all of it. */
const char *bare(Generator *generator, const char *text);
size_t file_number(Generator *generator, const Source *file);
const char *site(Generator *generator, Span span);
const char *fresh_name(Generator *generator, const char *stem);
/* Evaluates a C expression now, into a constant of that C type. */
const char *hoist(Generator *generator, const char *c_type, const char *text);
const char *take_buffer(Generator *generator, uint32_t size);
/* Statements that are emitted between these two are kept apart, one level further in. */
typedef struct {
    Buffer text, *outer;
    Location line;
    size_t flow_mark;
} Capture;
void capture_start(Generator *generator, Capture *capture);
void capture_stop(Generator *generator, Capture *capture);
void capture_emit(Generator *generator, const Capture *capture);

/* places.c */
Place emit_place(Generator *generator, Expr *expr);
Place variable_place(Generator *generator, Variable *variable, Span span);
/* Checks an address, for the bytes of the place's type. */
Place reach(Generator *generator, Place place);
const char *place_bytes(Generator *generator, Place place);
const char *place_address(Generator *generator, Place place);
Value load(Generator *generator, Place place);
/* A C expression. The place has been reached. */
const char *store(Generator *generator, Place place, Value value);
/* `stored` fills a string place and gives its view, which goes to the C local that keeps it, if any. */
const char *keep_view(Generator *generator, Place place, const char *stored);
void copy_aggregate(Generator *generator, Place to, const char *from, bool may_be_derived);

/* values.c, operators.c, intrinsics.c, calls.c. The value of a string is its view, and of an aggregate its bytes. */
Value emit_value(Generator *generator, Expr *expr);
/* The same, made safe against what later operands may do. */
Value emit_operand(Generator *generator, Expr *expr, bool is_followed_by_effects);
/* Evaluates a list from left to right. */
Value *emit_operands(Generator *generator, Expr *first);
const char *value_type(const Type *type);
const char *constant_text(Generator *generator, const Expr *constant);
const char *integer_text(Generator *generator, const Type *type, uint64_t value);
Value as_truth(Generator *generator, Value value);
/* The value as an int64_t, where a larger unsigned one becomes the largest. */
const char *as_signed(Generator *generator, Value value, const Type *type);
Value emit_unary(Generator *generator, Expr *expr);
Value emit_binary(Generator *generator, Expr *expr);
Value emit_conversion(Generator *generator, Expr *expr);
Value emit_intrinsic(Generator *generator, Expr *expr);
Value emit_call(Generator *generator, Expr *expr, bool needs_result);
/* Notes what a call means for the function that makes it. */
void count_call(Generator *generator, const Call *call);
void emit_dispatches(Generator *generator);

/* texts.c */
Value emit_concatenation(Generator *generator, Expr *expr);
/* Emits an assignment whose value can be built in its target, or nothing. */
bool emit_text_in_place(Generator *generator, Place place, const Expr *target, Expr *value);
/* For a FIND of one character in a literal; NULL for any other. */
const char *emit_character_lookup(Generator *generator, Expr *find);

/* statements.c, loops.c */
void emit_statements(Generator *generator, Stmt *first);
/* Statements that may not run, or run only if `condition` holds, which may be NULL. */
void emit_branch(Generator *generator, Expr *condition, Stmt *first);
void emit_loop(Generator *generator, Stmt *statement);
void emit_leave(Generator *generator, const Stmt *statement);
void emit_watch(Generator *generator, unsigned level, const char *construct, Span span);
/* For the end of a pass of a loop that may be waiting for another task's write. */
void emit_fresh_look(Generator *generator);

/* batches.c. Gives the last statement that it has emitted, or NULL where no batch starts at `first`. */
Stmt *emit_batch(Generator *generator, Stmt *first);

/* halves.c */
/* Emits the body of the function's unit, and notes where it may be cut. */
void emit_unit_body(Generator *generator);
/* Where the body can be cut, defines its halves in `out`, and leaves just their calls in the body. */
void define_halves(Generator *generator, Buffer *out);
/* `half` is 1 or 2. */
const char *half_name(Generator *generator, const Unit *unit, int half);

/* functions.c */
void emit_function(Generator *generator, Unit *unit);
/* The parameters after the instance, each with a comma before it. `names` gets them without their types. */
void add_parameters(Generator *generator, const Unit *unit, Buffer *declared, Buffer *names);
const char *result_type(const Unit *unit);
/* Of a C function `name` that is like the unit's. `arguments`, unless NULL, gets its parameters' names likewise. */
const char *signature_of(Generator *generator, const Unit *unit, const char *name, Buffer *arguments);
/* Declares a unit whose body is written in C. */
void declare_external(Generator *generator, const Unit *unit);
void declare_local(Generator *generator, Variable *variable);

/* inlining.c */
void plan_inlining(Generator *generator);
bool is_flattened(const Generator *generator, const Unit *unit);
/* The C function for the next call of the unit. */
const char *callee_name(Generator *generator, const Unit *callee);

/* initial_values.c */
void emit_constructor(Generator *generator, Stmt *first);

/* files.c */
/* One whose size is not known beforehand grows in the scratch arena. */
Buffer start_file(Arena *arena);
void add_file(Generator *generator, GeneratedProgram *program, const char *name, Buffer *text);
bool is_worth_splitting(Generator *generator);
/* program.c with `description` before its definitions, and any further parts. */
void emit_code_files(Generator *generator, GeneratedProgram *program, const char *description);

/* stores.c. A variable that is kept in a C local is written to memory too, but a loop may put that off to its end. */
/* What goes before the assignment to the local. */
const char *write_through(Generator *generator, const char *place, const char *cache);
/* Settles the loop whose text starts at `start`. */
void settle_stores(Generator *generator, const Stmt *loop, size_t start, bool is_unbroken);
void keep_stores(Buffer *text, size_t start);

/* memory.c, symbols.c */
/* Gives the areas D and R their offsets. The others get theirs when the stack area has a size. */
void place_variables(Generator *generator);
void emit_memory(Generator *generator, Buffer *header);
/* From the start of PLC memory. */
uint32_t static_offset(const Generator *generator, const Variable *variable);
/* As a plc_area. */
const char *area_description(Generator *generator, Area area);
void emit_symbols(Generator *generator, Buffer *out);
typedef struct SymbolTable SymbolTable;
size_t symbol_type_number(SymbolTable *table, const Type *type);

/* harness.c. Each counter is left out unless coverage is counted, and so is that of decision 0. */
void count_line(Generator *generator, Span span);
unsigned new_decision(Generator *generator, Span span);
void count_way(Generator *generator, Span span, unsigned decision, unsigned way);
const char *count_condition(Generator *generator, Span span, const char *condition);
bool is_exported_function(const Generator *generator, const Unit *unit);
void emit_harness(Generator *generator, SymbolTable *table, Buffer *out);

/* uses.c, retained.c. The second comes after emit_memory. */
void list_uses(Generator *generator, GeneratedProgram *program, const Unit *unit);
void list_retained(Generator *generator, GeneratedProgram *program);

/* debugging.c */
void declare_mirrors(Generator *generator);
void refresh_mirrors(Generator *generator);

#endif
