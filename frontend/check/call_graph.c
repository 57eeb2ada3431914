/* Refuses recursion, finds the units that may recurse through a dispatch, and puts callees before their callers. */
#include "frontend/check/checker.h"

typedef struct Node Node;

typedef struct {
    Node *callee;
    Span span;
} DirectCall;

struct Node {
    Unit *unit;
    VECTOR(DirectCall) direct_calls;
    Node *last_caller; /* so that each edge is listed once */
    Node *caller;      /* on the path that is being searched */
    Progress search;
    uint32_t index, lowest, height; /* of Tarjan's search for strongly connected components */
    Node *below;                    /* on its stack */
    bool is_stacked;
};

typedef struct {
    Checker *checker;
    Map nodes;
    Node *current, *stack;
    uint32_t next_index;
    bool is_too_deep;
} Graph;

static void add_edge(Graph *graph, Unit *callee, const Expr *direct_call)
{
    Arena *arena = graph->checker->arena;
    Node *node = map_get(&graph->nodes, callee);
    if (!node)
        return;
    if (direct_call)
        PUSH(arena, graph->current->direct_calls, (DirectCall){node, direct_call->span});
    if (node->last_caller != graph->current)
        PUSH(arena, graph->current->unit->callees, callee);
    node->last_caller = graph->current;
}

/* As in a walk through a tree. Such a call is one through an interface in all but name, and is counted as that is. */
static bool goes_to_other_instance(const Call *call)
{
    return call->instance && call->instance->kind != EXPR_SELF && call->callee->kind != UNIT_BLOCK &&
           call->callee->kind != UNIT_ACTION;
}

static void note_call(void *context, Expr *expr)
{
    if (expr->kind != EXPR_CALL)
        return;
    const Dispatch *dispatch = expr->call->dispatch;
    const Graph *graph = context;
    bool is_counted = expr->call->is_counted || goes_to_other_instance(expr->call) ||
                      (expr->call->callee->kind == UNIT_METHOD && graph->checker->users_dialect->methods_may_recurse);
    if (!dispatch)
        add_edge(context, expr->call->callee, is_counted ? NULL : expr);
    for (size_t i = 0; dispatch && i < dispatch->targets.count; i++)
        add_edge(context, dispatch->targets.items[i].routine, NULL);
}

static bool may_go_deeper(Graph *graph, const Node *node, uint32_t depth)
{
    if (depth > MAX_DEPENDENCY_DEPTH && !graph->is_too_deep)
        report(graph->checker, ERROR_LIMIT, node->unit->span, "calls are nested deeper than the limit of %d",
               MAX_DEPENDENCY_DEPTH);
    graph->is_too_deep |= depth > MAX_DEPENDENCY_DEPTH;
    return !graph->is_too_deep;
}

static void report_recursion(Checker *checker, const Node *caller, DirectCall call)
{
    const char *path = call.callee->unit->full_name;
    for (const Node *node = caller; node != call.callee; node = node->caller)
        path = arena_format(checker->arena, "%s -> %.200s", node->unit->full_name, path);
    report(checker, ERROR_RECURSION, call.span, "this call is recursive: %s -> %s", call.callee->unit->full_name, path);
    HINT("the memory that a scan needs must be known beforehand; write a loop instead");
}

static void search_direct(Graph *graph, Node *node, uint32_t depth)
{
    node->search = PROGRESS_STARTED;
    for (size_t i = 0; i < node->direct_calls.count && may_go_deeper(graph, node, depth); i++) {
        DirectCall call = node->direct_calls.items[i];
        if (call.callee->search == PROGRESS_STARTED &&
            !diagnostics_are_full(&graph->checker->compilation->diagnostics)) {
            report_recursion(graph->checker, node, call);
        } else if (call.callee->search == PROGRESS_NONE) {
            call.callee->caller = node;
            search_direct(graph, call.callee, depth + 1);
        }
    }
    node->search = PROGRESS_DONE;
}

static void search_components(Graph *graph, Node *node, uint32_t depth)
{
    Unit *unit = node->unit;
    node->index = node->lowest = ++graph->next_index;
    node->below = graph->stack;
    node->is_stacked = true;
    graph->stack = node;
    for (size_t i = 0; i < unit->callees.count && may_go_deeper(graph, node, depth); i++) {
        Node *callee = map_get(&graph->nodes, unit->callees.items[i]);
        if (!callee->index)
            search_components(graph, callee, depth + 1);
        if (callee->is_stacked && callee->lowest < node->lowest)
            node->lowest = callee->lowest;
        unit->may_recurse |= callee->is_stacked;
        if (callee->height >= node->height)
            node->height = callee->height + 1;
    }
    if (!may_go_deeper(graph, node, node->height) || node->lowest != node->index)
        return;
    for (const Node *end = node->below; graph->stack != end; graph->stack = graph->stack->below) {
        graph->stack->is_stacked = false;
        PUSH(graph->checker->arena, graph->checker->project->units, graph->stack->unit);
    }
}

void order_units(Checker *checker)
{
    Project *project = checker->project;
    size_t count = project->units.count;
    Graph graph = {.checker = checker};
    Node *nodes = NEW_ARRAY(checker->arena, Node, count);
    for (size_t i = 0; i < count; i++) {
        nodes[i].unit = project->units.items[i];
        map_put(checker->arena, &graph.nodes, nodes[i].unit, &nodes[i]);
    }
    for (size_t i = 0; i < count; i++) {
        graph.current = &nodes[i];
        visit_statements(&(Visitor){.expression = note_call, .context = &graph}, nodes[i].unit->body);
    }
    project->units.items = NULL;
    project->units.count = 0;
    for (size_t i = 0; i < count; i++)
        if (nodes[i].search == PROGRESS_NONE)
            search_direct(&graph, &nodes[i], 0);
    for (size_t i = 0; i < count; i++)
        if (!nodes[i].index)
            search_components(&graph, &nodes[i], 0);
}
