/* Statements other than loops. */
#include "codegen/generator.h"

/* C compilers recurse on `else if`, so a longer chain goes on with jumps. */
enum { LONGEST_ELSE_CHAIN = 32 };

static void emit_assignment(Generator *generator, Stmt *statement)
{
    Function *function = generator->function;
    Expr *target = statement->target;
    function->pins_places = has_effects(generator, statement->value);
    Place place = reach(generator, emit_place(generator, target));
    function->pins_places = false;
    if (emit_text_in_place(generator, place, target, statement->value))
        return;
    Value value = emit_value(generator, statement->value);
    if (!type_is_aggregate(target->type)) {
        line(generator, "%s;", store(generator, place, value));
        VariableFacts *followed = followed_variable(generator, target);
        if (followed)
            flow_learn(generator, followed, value.range, true);
        return;
    }
    if (!target->type->has_tag && are_apart(target, statement->value)) {
        line(generator, "plc_copy_apart(%s, %s, %u);", bare(generator, place_bytes(generator, place)),
             bare(generator, value.text), target->type->size);
        return;
    }
    bool may_be_derived = target->kind == EXPR_SELF || target->kind == EXPR_DEREFERENCE ||
                          (target->kind == EXPR_VARIABLE && target->variable->storage == STORAGE_BORROWED);
    copy_aggregate(generator, place, value.text, may_be_derived);
}

void emit_branch(Generator *generator, Expr *condition, Stmt *first)
{
    size_t mark = generator->function->flow_depth;
    if (condition)
        flow_assume(generator, condition);
    emit_statements(generator, first);
    flow_rewind(generator, mark);
}

static bool is_elsif(const Stmt *otherwise)
{
    return otherwise && otherwise->kind == STMT_IF && !otherwise->next;
}

static const char *emit_condition(Generator *generator, const Stmt *branch)
{
    return bare(generator, count_condition(generator, branch->span, emit_value(generator, branch->value).text));
}

/* Emits the condition of an ELSIF, and opens its block. `end` is set once the chain goes on with jumps. */
static void open_elsif(Generator *generator, const Stmt *branch, unsigned count, const char **end, bool *is_nested)
{
    Function *function = generator->function;
    function->span = branch->span;
    Capture before;
    function->indent -= *is_nested ? 2 : 1;
    capture_start(generator, &before);
    count_line(generator, branch->span);
    const char *condition = emit_condition(generator, branch);
    capture_stop(generator, &before);
    function->indent += *is_nested ? 2 : 1;
    if (!*is_nested && before.text.size == 0 && count < LONGEST_ELSE_CHAIN) {
        open_block(generator, "} else if (%s)", condition);
        return;
    }
    if (*is_nested) {
        *end = *end ? *end : fresh_name(generator, "end_if");
        line(generator, "goto %s;", *end);
        close_block(generator);
    } else {
        open_block(generator, "} else");
        *is_nested = true;
    }
    capture_emit(generator, &before);
    open_block(generator, "if (%s)", condition);
}

static void emit_if(Generator *generator, Stmt *branch)
{
    const char *end = NULL;
    bool is_nested = false;
    open_block(generator, "if (%s)", emit_condition(generator, branch));
    emit_branch(generator, branch->value, branch->body);
    for (unsigned count = 1; is_elsif(branch->otherwise); count++) {
        branch = branch->otherwise;
        open_elsif(generator, branch, count, &end, &is_nested);
        emit_branch(generator, branch->value, branch->body);
    }
    if (branch->otherwise) {
        generator->function->span = (Span){0};
        open_block(generator, "} else");
        emit_branch(generator, NULL, branch->otherwise);
    }
    close_block(generator);
    if (is_nested)
        close_block(generator);
    if (end)
        line(generator, "%s:;", end);
}

typedef struct {
    Span span;
    unsigned number, ways;
} Decision;

static void emit_arm(Generator *generator, const char *labels, Stmt *body, Decision *decision)
{
    generator->function->span = (Span){0};
    open_block(generator, "%s", labels);
    count_way(generator, decision->span, decision->number, decision->ways++);
    emit_branch(generator, NULL, body);
    line(generator, "break;");
    close_block(generator);
}

static void emit_case(Generator *generator, Stmt *statement)
{
    Function *function = generator->function;
    const Type *type = statement->value->type;
    Value selector = emit_value(generator, statement->value);
    open_block(generator, "switch (%s)",
               bare(generator, (type->kind == TYPE_BOOL ? as_truth(generator, selector) : selector).text));
    if (function->loop)
        function->loop->switch_depth++;
    Decision decision = {statement->span, new_decision(generator, statement->span), 0};
    FOR_EACH (arm, statement->arms) {
        Buffer labels = {.arena = generator->scratch};
        for (size_t i = 0; i < arm->ranges.count; i++) {
            CaseRange range = arm->ranges.items[i];
            buffer_format(&labels, "%scase %s", i ? " " : "",
                          bare(generator, integer_text(generator, type, range.first)));
            if (range.last != range.first)
                buffer_format(&labels, " ... %s", bare(generator, integer_text(generator, type, range.last)));
            buffer_add_char(&labels, ':');
        }
        emit_arm(generator, buffer_text(&labels), arm->body, &decision);
    }
    if (statement->otherwise || !statement->arms || decision.number)
        emit_arm(generator, "default:", statement->otherwise, &decision);
    if (function->loop)
        function->loop->switch_depth--;
    close_block(generator);
}

static const char *label_name(Generator *generator, const Label *label)
{
    const char *name = map_get(&generator->function->labels, label);
    if (!name) {
        name = numbered_name(generator, label->name);
        map_put(generator->scratch, &generator->function->labels, label, (void *)name);
    }
    return name;
}

static void emit_jump(Generator *generator, const Stmt *jump)
{
    /* The loop that a jump makes may be around every other loop of the unit. */
    if (jump->is_backward) {
        emit_watch(generator, generator->function->facts->watch_level, "loop of jumps", jump->span);
        emit_fresh_look(generator);
    }
    generator->function->barriers++;
    line(generator, "goto %s;", label_name(generator, jump->label));
}

static void emit_statement(Generator *generator, Stmt *statement)
{
    Expr *target = statement->target;
    switch (statement->kind) {
    case STMT_ASSIGN: emit_assignment(generator, statement); break;
    case STMT_CLEAR:
        line(generator, "plc_clear(%s, %u);", bare(generator, place_bytes(generator, emit_place(generator, target))),
             target->type->size);
        break;
    case STMT_EVALUATE:
        if (statement->value->kind == EXPR_CALL)
            emit_call(generator, statement->value, false);
        else
            emit_value(generator, statement->value);
        break;
    case STMT_IF: emit_if(generator, statement); break;
    case STMT_CASE: emit_case(generator, statement); break;
    case STMT_EXIT:
    case STMT_CONTINUE: emit_leave(generator, statement); break;
    case STMT_RETURN:
        generator->function->has_return = true;
        generator->function->barriers++;
        line(generator, "goto return_;");
        break;
    case STMT_JUMP: emit_jump(generator, statement); break;
    case STMT_LABEL:
        generator->function->barriers++;
        if (statement->label->is_used)
            line(generator, "%s:;", label_name(generator, statement->label));
        break;
    default: emit_loop(generator, statement);
    }
}

void emit_statements(Generator *generator, Stmt *first)
{
    Function *function = generator->function;
    Span outer_span = function->span;
    bool pinned_before = function->pins_places;
    size_t small_used = function->small_buffers.used;
    size_t large_used = function->large_buffers.used;
    FOR_EACH (statement, first) {
        function->span = statement->span;
        function->pins_places = false;
        function->cost++;
        refresh_mirrors(generator);
        count_line(generator, statement->span);
        Stmt *last = emit_batch(generator, statement);
        if (last)
            statement = last;
        else
            emit_statement(generator, statement);
        function->small_buffers.used = small_used;
        function->large_buffers.used = large_used;
    }
    function->span = outer_span;
    function->pins_places = pinned_before;
}
