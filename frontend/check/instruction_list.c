/* Lowers Instruction List to the statements and expressions of Structured Text.
 *
 * The current result is an expression that has not been evaluated yet, so LD a, ADD b, ST c becomes c := a + b. It
 * goes into a temporary before anything that could change it. A label has a temporary of its own for the result
 * that jumps carry to it, of a type that holds them all. */
#include <string.h>

#include "frontend/check/vendors.h"

/* A long run of operators is cut into statements, so that the tree stays shallow. */
enum { LONGEST_CHAIN = 32 };

typedef enum { DO_LOAD, DO_STORE, DO_SET, DO_NOT, DO_OPERATE, DO_JUMP, DO_CALL, DO_RETURN } Effect;
typedef enum { ALWAYS, IF_TRUE, IF_FALSE } Condition;

typedef struct {
    const char *name;
    Effect effect;
    Operator op;
    bool is_negated;
    Condition condition;
} Instruction;

static const Instruction instructions[] = {
    {"LD", DO_LOAD, 0, false, ALWAYS},
    {"LDN", DO_LOAD, 0, true, ALWAYS},
    {"ST", DO_STORE, 0, false, ALWAYS},
    {"STN", DO_STORE, 0, true, ALWAYS},
    {"S", DO_SET, OP_SET, false, ALWAYS},
    {"R", DO_SET, OP_RESET, false, ALWAYS},
    {"NOT", DO_NOT, 0, false, ALWAYS},
    {"AND", DO_OPERATE, OP_AND, false, ALWAYS},
    {"ANDN", DO_OPERATE, OP_AND, true, ALWAYS},
    {"OR", DO_OPERATE, OP_OR, false, ALWAYS},
    {"ORN", DO_OPERATE, OP_OR, true, ALWAYS},
    {"XOR", DO_OPERATE, OP_XOR, false, ALWAYS},
    {"XORN", DO_OPERATE, OP_XOR, true, ALWAYS},
    {"ADD", DO_OPERATE, OP_ADD, false, ALWAYS},
    {"SUB", DO_OPERATE, OP_SUBTRACT, false, ALWAYS},
    {"MUL", DO_OPERATE, OP_MULTIPLY, false, ALWAYS},
    {"DIV", DO_OPERATE, OP_DIVIDE, false, ALWAYS},
    {"MOD", DO_OPERATE, OP_MODULO, false, ALWAYS},
    {"GT", DO_OPERATE, OP_GREATER, false, ALWAYS},
    {"GE", DO_OPERATE, OP_GREATER_EQUAL, false, ALWAYS},
    {"EQ", DO_OPERATE, OP_EQUAL, false, ALWAYS},
    {"NE", DO_OPERATE, OP_UNEQUAL, false, ALWAYS},
    {"LE", DO_OPERATE, OP_LESS_EQUAL, false, ALWAYS},
    {"LT", DO_OPERATE, OP_LESS, false, ALWAYS},
    {"JMP", DO_JUMP, 0, false, ALWAYS},
    {"JMPC", DO_JUMP, 0, false, IF_TRUE},
    {"JMPCN", DO_JUMP, 0, false, IF_FALSE},
    {"CAL", DO_CALL, 0, false, ALWAYS},
    {"CALC", DO_CALL, 0, false, IF_TRUE},
    {"CALCN", DO_CALL, 0, false, IF_FALSE},
    {"RET", DO_RETURN, 0, false, ALWAYS},
    {"RETC", DO_RETURN, 0, false, IF_TRUE},
    {"RETCN", DO_RETURN, 0, false, IF_FALSE},
};

static const char *const input_operators[] = {"S1", "R1", "CLK", "CU", "CD", "PV", "IN", "PT", "S", "R", "LD"};

/* The ways into a label that reads the current result. */
typedef struct {
    VECTOR(Stmt *) stores; /* of the result on each way seen so far, still without their target */
    bool lacks_result;     /* on one of them */
    Expr *result;          /* once the label has been passed */
} Junction;

typedef struct {
    Checker *checker;
    Stmts *list;
    Map junctions; /* by label */
    Expr *result;  /* NULL where there is none */
    Type *goal;    /* in parentheses: the type that their result meets, or NULL */
    unsigned chain_length, depth;
    bool is_unreachable;
} Machine;

static const Instruction *find_instruction(const StmtNode *node)
{
    for (size_t i = 0; i < COUNT_OF(instructions) && node->value->kind == NODE_NAME; i++)
        if (name_is(node->value->name, instructions[i].name))
            return &instructions[i];
    return NULL;
}

static Expr *current(Machine *machine, const StmtNode *node)
{
    Checker *checker = machine->checker;
    if (!machine->result) {
        machine->result = report(checker, ERROR_BAD_INSTRUCTION, node->span, "there is no current result here");
        HINT("load one with LD; at a label, every way that leads there must bring one of the same type");
    }
    Expr *result = expr_copy(checker, machine->result);
    result->span = node->span;
    return result;
}

/* The current result, evaluated, so that it stays what it is. */
static Expr *settled(Machine *machine, const StmtNode *node)
{
    Expr *result = current(machine, node);
    if (machine->chain_length > 0)
        result = add_snapshot(machine->checker, machine->list, result);
    machine->chain_length = 0;
    return machine->result = result;
}

static void replace_result(Machine *machine, Expr *result)
{
    if (machine->result && machine->chain_length > 0)
        add_evaluation(machine->checker, machine->list, machine->result);
    machine->result = result;
    machine->chain_length = 1;
}

static void extend_result(Machine *machine, const StmtNode *node, Expr *result)
{
    machine->result = result;
    if (++machine->chain_length > LONGEST_CHAIN)
        settled(machine, node);
}

static bool has_operands(Machine *machine, const StmtNode *node, size_t count)
{
    size_t given = node_vector(machine->checker, node->operands).count;
    if (given != count && !(node->operands && node->operands->kind == NODE_BROKEN))
        report(machine->checker, ERROR_BAD_INSTRUCTION, node->span, "%s takes %s",
               spell_node(machine->checker, node->value), count ? "one operand" : "no operand");
    if (given != count)
        machine->result = expr_error(machine->checker);
    return given == count;
}

static Expr *negated_if(Checker *checker, bool is_negated, Expr *value, Type *wanted)
{
    return is_negated ? check_unary(checker, OP_NOT, value, wanted, value->span) : value;
}

static void run(Machine *machine, const StmtNode *first);
static Type *destination_type(const Machine *machine, const StmtNode *node);

static Expr *run_nested(Checker *checker, const ExprNode *operand, const StmtNode *body, Type *goal, Span span)
{
    Stmts statements = {0};
    Machine inner = {.checker = checker, .list = &statements, .goal = goal, .depth = 1};
    if (operand)
        replace_result(&inner, check_expr(checker, operand, destination_type(&inner, body)));
    run(&inner, body);
    return expr_sequence(checker, statements, current(&inner, &(StmtNode){.span = span}), span);
}

Expr *check_nested_instructions(Checker *checker, const ExprNode *node)
{
    return run_nested(checker, NULL, node->instructions, NULL, node->span);
}

/* The type of a variable or of a part of one, without checking it. NULL for anything else. */
static Type *declared_type(Checker *checker, const ExprNode *node)
{
    Type *type = NULL;
    if (node->kind == NODE_NAME) {
        const Symbol *symbol = scope_find(checker, checker->context.scope, node->name, WANT_ANYTHING);
        type = symbol && symbol->kind == SYMBOL_VARIABLE ? variable_type(checker, symbol->variable) : NULL;
    } else if (node->kind == NODE_ADDRESS && node->address.size != 'X' && node->address.size != '*') {
        type = type_integer(checker, TYPE_BITS, address_size(&node->address));
    } else if (node->kind == NODE_MEMBER && node->left && node->right->kind == NODE_NAME) {
        const Type *whole = declared_type(checker, node->left);
        Variable *member = whole && type_is_aggregate(whole) ? find_member_variable(whole, node->right->name) : NULL;
        type = member ? variable_type(checker, member) : NULL;
    } else if (node->kind == NODE_INDEX) {
        type = declared_type(checker, node->left);
        FOR_EACH (subscript, node->right)
            type = type && type->kind == TYPE_ARRAY ? type->element : NULL;
    } else if (node->kind == NODE_DEREFERENCE) {
        type = declared_type(checker, node->left);
        type = type && type->kind == TYPE_POINTER ? type->element : NULL;
    }
    return type && type->kind == TYPE_REFERENCE ? type->element : type;
}

/* Whether the function fixes the type of its first input. `type` gets that, or NULL where it is not known. */
static bool fixes_input(Checker *checker, const ExprNode *function, Type **type)
{
    if (function->kind != NODE_NAME)
        return false;
    const Symbol *symbol = scope_find(checker, checker->context.scope, function->name, WANT_CALLABLE);
    if (symbol && symbol->kind == SYMBOL_UNIT && !is_macro(symbol->unit)) {
        unit_signature(checker, symbol->unit);
        *type = symbol->unit->parameters.count ? symbol->unit->parameters.items[0]->type : NULL;
        return true;
    }
    const char *name = function->name->key->text, *joint = strstr(name, "_TO_");
    *type = joint ? elementary_find(checker, names_intern(checker->names, name, (size_t)(joint - name))) : NULL;
    return joint || strncmp(name, "TO_", 3) == 0;
}

/* The operand's type, if it says how wide a literal beside it is, or which enumeration a name belongs to. */
static Type *telling_operand(Checker *checker, const StmtNode *node)
{
    Type *type = node->operands ? declared_type(checker, node->operands) : NULL;
    return type && (type->kind == TYPE_BITS || type->kind == TYPE_ENUM || (type_is_integer(type) && type->size == 8))
               ? type
               : NULL;
}

static Type *wider_of(Type *destination, Type *peer)
{
    return !destination || (peer && type_is_integer(destination) && peer->size > destination->size) ? peer
                                                                                                    : destination;
}

/* A literal takes its type from what it meets and where the result ends up, as it does in an assignment. */
static Type *destination_type(const Machine *machine, const StmtNode *node)
{
    Checker *checker = machine->checker;
    Type *peer = NULL, *input;
    for (unsigned i = 0; node && node->kind == STATEMENT_INSTRUCTION && i < LONGEST_CHAIN; node = node->next, i++) {
        const Instruction *instruction = find_instruction(node);
        if (instruction && instruction->effect == DO_STORE && node->operands)
            return wider_of(declared_type(checker, node->operands), peer);
        if (i == 0 || (!instruction && !fixes_input(checker, node->value, &input)))
            continue;
        if (!instruction)
            return wider_of(input, peer);
        if (instruction->effect == DO_SET || instruction->condition != ALWAYS)
            return TYPE(BOOL);
        if (instruction->effect == DO_OPERATE)
            peer = wider_of(peer, telling_operand(checker, node));
        if (instruction->effect == DO_LOAD || is_comparison(instruction->op))
            return peer;
    }
    return wider_of(node ? NULL : machine->goal, peer);
}

static void operate(Machine *machine, const StmtNode *node, const Instruction *instruction)
{
    Checker *checker = machine->checker;
    Type *wanted = is_comparison(instruction->op) ? NULL : destination_type(machine, node);
    if (node->is_deferred ? node->operands && !has_operands(machine, node, 1)
                          : !node->operands && !has_operands(machine, node, 1))
        return;
    const ExprNode *operand = node->operands;
    do {
        Expr *left = current(machine, node);
        Type *peer = left->is_untyped ? wanted : left->nominal;
        Expr *right = node->is_deferred ? run_nested(checker, operand, node->body, wider_of(wanted, peer), node->span)
                                        : check_expr(checker, operand, peer);
        extend_result(machine, node,
                      check_binary(checker, instruction->op, left,
                                   negated_if(checker, instruction->is_negated, right, peer), wanted, node->span));
    } while (operand && (operand = operand->next) != NULL);
}

static bool reads_result(const StmtNode *node)
{
    while (node && node->kind == STATEMENT_LABEL)
        node = node->next;
    if (!node || node->value->kind == NODE_CALL)
        return false;
    const Instruction *instruction = find_instruction(node);
    return !instruction || instruction->condition != ALWAYS ||
           (instruction->effect != DO_LOAD && instruction->effect < DO_CALL);
}

/* Hands the current result to a label. */
static void carry(Machine *machine, Stmts *list, const StmtNode *node, const Name *label)
{
    Checker *checker = machine->checker;
    Junction *junction = map_get(&machine->junctions, label->key);
    if (!junction)
        return;
    if (junction->result)
        add_store(checker, list, junction->result, coerce(checker, current(machine, node), junction->result->type));
    else if (machine->result)
        PUSH(checker->arena, junction->stores,
             add_statement(checker, list, STMT_ASSIGN, node->span, current(machine, node)));
    else
        junction->lacks_result = true;
}

static Expr *join_ways(Machine *machine, Junction *junction, const StmtNode *node)
{
    Checker *checker = machine->checker;
    size_t count = junction->stores.count;
    Expr **values = NEW_ARRAY(checker->arena, Expr *, count);
    for (size_t i = 0; i < count; i++)
        values[i] = junction->stores.items[i]->value;
    Type *type = count && !junction->lacks_result
                     ? common_type(checker, values, count, destination_type(machine, node->next))
                     : NULL;
    Expr *result = type ? expr_temporary(checker, type, node->span) : NULL;
    for (size_t i = 0; i < count; i++) {
        Stmt *store = junction->stores.items[i];
        store->kind = result ? STMT_ASSIGN : STMT_EVALUATE;
        store->target = result;
        if (result)
            store->value = type_is_scalar(type) && type_is_scalar(values[i]->type)
                               ? expr_convert(checker, values[i], type)
                               : coerce(checker, values[i], type);
        if (result && !values[i]->is_untyped && values[i]->type == type &&
            (i == 0 || values[i]->nominal->size > result->nominal->size))
            result->nominal = values[i]->nominal;
    }
    return result;
}

static void pass_label(Machine *machine, const StmtNode *node)
{
    Junction *junction = map_get(&machine->junctions, node->value->name->key);
    if (machine->depth > 0)
        report(machine->checker, ERROR_BAD_INSTRUCTION, node->span, "a label cannot stand inside parentheses");
    if (junction && machine->result)
        settled(machine, node);
    if (!machine->is_unreachable)
        carry(machine, machine->list, node, node->value->name);
    replace_result(machine, NULL);
    add_label(machine->checker, machine->list, node->value);
    if (junction && !junction->result)
        machine->result = junction->result = join_ways(machine, junction, node);
    machine->is_unreachable = false;
}

static void transfer(Machine *machine, const StmtNode *node, const Instruction *instruction)
{
    Checker *checker = machine->checker;
    const ExprNode *operand = node->operands;
    if (!has_operands(machine, node, instruction->effect != DO_RETURN))
        return;
    if (machine->result || instruction->condition != ALWAYS)
        settled(machine, node);
    Stmts body = {0};
    if (instruction->effect == DO_CALL) {
        bool has_list = operand->kind == NODE_CALL;
        add_evaluation(checker, &body,
                       check_call(checker, has_list ? operand->left : operand, has_list ? operand->right : NULL, NULL,
                                  operand->span));
    } else if (machine->depth > 0) {
        report(checker, ERROR_BAD_INSTRUCTION, node->span, "%s cannot stand inside parentheses", instruction->name);
    } else if (instruction->effect == DO_RETURN) {
        add_return(checker, &body, node->span);
    } else if (operand->kind == NODE_NAME) {
        carry(machine, &body, node, operand->name);
        add_jump(checker, &body, operand);
    } else if (operand->kind != NODE_BROKEN) {
        report(checker, ERROR_BAD_INSTRUCTION, operand->span, "expected a label");
    }
    if (instruction->condition == ALWAYS) {
        APPEND(*machine->list, body.first);
        machine->is_unreachable |= instruction->effect != DO_CALL;
        return;
    }
    Expr *condition = check_condition(checker, node_of(checker, current(machine, node)));
    add_statement(checker, machine->list, STMT_IF, node->span,
                  negated_if(checker, instruction->condition == IF_FALSE, condition, NULL))
        ->body = body.first;
}

/* `CU counter` sets that input and calls the block. False if the instruction is no such thing. */
static bool set_input_and_call(Machine *machine, const StmtNode *node)
{
    Checker *checker = machine->checker;
    bool is_operator = false;
    for (size_t i = 0; i < COUNT_OF(input_operators) && node->value->kind == NODE_NAME; i++)
        is_operator |= name_is(node->value->name, input_operators[i]);
    const ExprNode *operand = node->operands;
    if (!is_operator || !operand || operand->next || operand->kind < NODE_NAME || operand->kind > NODE_DEREFERENCE)
        return false;
    bool is_load = name_is(node->value->name, "LD");
    Expr *instance = is_load && !machine->result ? NULL : check_expr(checker, operand, TYPE(ERROR));
    if (instance && is_error(instance)) {
        machine->result = instance;
        return true;
    }
    if (!instance || instance->type->kind != TYPE_BLOCK ||
        (is_load && !find_member_variable(instance->type, node->value->name)))
        return false;
    ExprNode *argument = NEW(checker->arena, ExprNode);
    *argument = (ExprNode){.kind = NODE_ASSIGN,
                           .op = OP_ASSIGN,
                           .span = node->span,
                           .left = node->value,
                           .right = node_of(checker, settled(machine, node))};
    add_evaluation(checker, machine->list, check_call(checker, node_of(checker, instance), argument, NULL, node->span));
    return true;
}

static bool has_pins(Checker *checker, Unit *unit)
{
    if (!is_macro(unit)) {
        unit_signature(checker, unit);
        return unit->parameters.count > 0;
    }
    for (size_t i = 0; i < unit->variables.count; i++)
        if (unit->variables.items[i]->section >= SECTION_INPUT && unit->variables.items[i]->section <= SECTION_IN_OUT)
            return true;
    return false;
}

static void hint_instruction(Checker *checker, const Name *name)
{
    static const char *const foreign[][2] = {{"OUT", "ST"}, {"LDI", "LDN"}, {"ANI", "ANDN"}, {"ORI", "ORN"},
                                             {"SET", "S"},  {"RST", "R"},   {"CALL", "CAL"}};
    NearName near = {.wanted = name};
    for (size_t i = 0; i < COUNT_OF(instructions); i++) {
        near_name_consider(&near, instructions[i].name);
        near.is_settled = near.best != NULL;
    }
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (name_is(name, foreign[i][0]))
            near.best = foreign[i][1];
    hint_near(checker, &near);
}

static void call(Machine *machine, const StmtNode *node)
{
    Checker *checker = machine->checker;
    Type *wanted = destination_type(machine, node);
    bool is_formal = node->value->kind == NODE_CALL;
    const ExprNode *callee = is_formal ? node->value->left : node->value;
    size_t errors = checker->compilation->diagnostics.error_count;
    Meaning meaning = resolve(checker, callee, WANT_CALLABLE, NULL);
    if (meaning.kind == MEANS_VALUE && is_error(meaning.value)) {
        if (callee->kind == NODE_NAME && checker->compilation->diagnostics.error_count > errors)
            hint_instruction(checker, callee->name);
        machine->result = meaning.value;
        return;
    }
    if (!is_formal && meaning.kind == MEANS_VALUE &&
        follow_reference(checker, meaning.value)->type->kind != TYPE_BLOCK) {
        report(checker, ERROR_BAD_INSTRUCTION, callee->span, "'%s' is a variable, not an instruction",
               spell_node(checker, callee));
        HINT("a line starts with its operator, as in LD %s", spell_node(checker, callee));
        return;
    }
    const Unit *unit = meaning.kind == MEANS_UNIT ? meaning.unit : NULL;
    if (is_formal && HAS_RULE(SECTIONS) && node->value->right && !is_named_argument(node->value->right))
        report(checker, ERROR_BAD_INSTRUCTION, node->value->span,
               "only arguments with names stand in parentheses; the others follow the function's name bare");
    bool takes_result = !is_formal && (!unit || node->operands || has_pins(checker, meaning.unit));
    ExprNode *first = takes_result ? node_of(checker, current(machine, node)) : is_formal ? node->value->right : NULL;
    if (takes_result)
        first->next = node->operands;
    else
        replace_result(machine, NULL);
    Expr *result = check_call(checker, callee, first, wanted, span_join(node->span, node->value->span));
    if (result->type->kind == TYPE_VOID) {
        add_evaluation(checker, machine->list, result);
        machine->result = NULL;
    } else {
        extend_result(machine, node, follow_reference(checker, result));
    }
}

static void execute(Machine *machine, const StmtNode *node, const Instruction *instruction)
{
    Checker *checker = machine->checker;
    if (instruction->effect >= DO_JUMP) {
        transfer(machine, node, instruction);
    } else if (instruction->effect == DO_OPERATE) {
        operate(machine, node, instruction);
    } else if (!has_operands(machine, node, instruction->effect != DO_NOT)) {
        return;
    } else if (instruction->effect == DO_LOAD) {
        Type *wanted = destination_type(machine, node);
        replace_result(
            machine, negated_if(checker, instruction->is_negated, check_expr(checker, node->operands, wanted), wanted));
    } else if (instruction->effect == DO_NOT) {
        extend_result(machine, node,
                      negated_if(checker, true, current(machine, node), destination_type(machine, node)));
    } else if (instruction->effect == DO_STORE) {
        Expr *value =
            negated_if(checker, instruction->is_negated, settled(machine, node), destination_type(machine, node));
        check_assignment(checker, machine->list, OP_ASSIGN, node->operands, node_of(checker, value), false);
    } else {
        Stmts body = {0};
        Expr *condition = check_condition(checker, node_of(checker, settled(machine, node)));
        Expr *level = expr_integer(checker, TYPE(BOOL), instruction->op == OP_SET, node->span);
        check_assignment(checker, &body, OP_ASSIGN, node->operands,
                         node_of(checker, is_error(condition) ? condition : level), false);
        add_statement(checker, machine->list, STMT_IF, node->span, condition)->body = body.first;
    }
}

static void run(Machine *machine, const StmtNode *first)
{
    FOR_EACH (node, first) {
        const Instruction *instruction = node->kind == STATEMENT_LABEL ? NULL : find_instruction(node);
        if (node->kind == STATEMENT_LABEL) {
            pass_label(machine, node);
            continue;
        }
        size_t errors = machine->checker->compilation->diagnostics.error_count;
        if (!set_input_and_call(machine, node)) {
            if (instruction)
                execute(machine, node, instruction);
            else
                call(machine, node);
        }
        /* A wrong instruction may have been meant to leave any result. */
        if (machine->checker->compilation->diagnostics.error_count > errors)
            machine->result = expr_error(machine->checker);
    }
}

void check_instruction_list(Checker *checker, Stmts *list, const StmtNode *first)
{
    Machine machine = {.checker = checker, .list = list};
    bool is_read = false;
    for (const StmtNode *node = first, *previous = NULL; node; previous = node, node = node->next) {
        if (node->kind == STATEMENT_LABEL && !(previous && previous->kind == STATEMENT_LABEL))
            is_read = reads_result(node);
        if (node->kind == STATEMENT_LABEL && is_read)
            map_put(checker->arena, &machine.junctions, node->value->name->key, NEW(checker->arena, Junction));
    }
    run(&machine, first);
    replace_result(&machine, NULL);
}
