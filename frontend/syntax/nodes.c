/* Constructors of the syntax tree, which keep the grammar's actions to a line each. */
#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

ExprNode *node_new(Parser *parser, NodeKind kind, Span span)
{
    ExprNode *node = NEW(parser->arena, ExprNode);
    node->kind = (uint8_t)kind;
    node->span = span;
    return node;
}

ExprNode *node_name(Parser *parser, const Token *token)
{
    ExprNode *node = node_new(parser, NODE_NAME, token->span);
    node->name = token->name;
    return node;
}

ExprNode *node_branch(Parser *parser, NodeKind kind, Span span, ExprNode *left, ExprNode *right)
{
    uint32_t depth = left ? left->depth : 0;
    FOR_EACH (item, right)
        depth = item->depth > depth ? item->depth : depth;
    if (depth == MAX_EXPRESSION_DEPTH)
        syntax_error(parser, ERROR_LIMIT, span,
                     "this expression builds more than the limit of %d operators on one another", MAX_EXPRESSION_DEPTH);
    ExprNode *node = node_new(parser, depth < MAX_EXPRESSION_DEPTH ? kind : NODE_BROKEN, span);
    node->depth = depth + 1;
    node->left = left;
    node->right = right;
    return node;
}

ExprNode *node_operator(Parser *parser, NodeKind kind, Operator op, Span span, ExprNode *left, ExprNode *right)
{
    ExprNode *node = node_branch(parser, kind, span, left, right);
    node->op = (uint8_t)op;
    return node;
}

static bool is_bare_power(const Parser *parser, const ExprNode *node)
{
    return has_rule(parser, RULE_SIGN_BEFORE_POWER) && node->kind == NODE_BINARY && node->op == OP_POWER &&
           !node->is_parenthesized;
}

/* The grammar binds a power tighter than a sign. Where the dialect does not, the sign moves down to the base. */
ExprNode *node_unary(Parser *parser, Operator op, Span span, ExprNode *operand)
{
    if (!is_bare_power(parser, operand))
        return node_operator(parser, NODE_UNARY, op, span, operand, NULL);
    ExprNode *base = node_unary(parser, op, span_join(span, operand->left->span), operand->left);
    return node_operator(parser, NODE_BINARY, OP_POWER, span, base, operand->right);
}

/* Only a sign that has moved can leave a bare power as the exponent, and powers group from the left. */
ExprNode *node_power(Parser *parser, Span span, ExprNode *base, ExprNode *exponent)
{
    if (is_bare_power(parser, exponent)) {
        base = node_power(parser, span_join(span, exponent->left->span), base, exponent->left);
        exponent = exponent->right;
    }
    return node_operator(parser, NODE_BINARY, OP_POWER, span, base, exponent);
}

ExprNode *node_group(Parser *parser, Span span, ExprNode *items)
{
    if (!items || items->next)
        return node_branch(parser, NODE_RECORD, span, NULL, items);
    items->is_parenthesized = true;
    return items;
}

ExprNode *node_initial(Parser *parser, Span span, ExprNode *items)
{
    if (!items->next)
        return items;
    syntax_extension(parser, EXTENSION_BARE_ARRAY_VALUES, span);
    return node_branch(parser, NODE_ARRAY, span, NULL, items);
}

StmtNode *node_statement(Parser *parser, StatementKind kind, Span span, ExprNode *value, StmtNode *body)
{
    StmtNode *node = NEW(parser->arena, StmtNode);
    *node = (StmtNode){.kind = kind, .span = span, .value = value, .body = body};
    if (parser->is_trial && kind == STATEMENT_EXPRESSION)
        parser->idle_count += value->kind != NODE_ASSIGN && value->kind != NODE_CALL;
    return node;
}

StmtNode *node_conditional(Parser *parser, ExprNode *condition, StmtNode *statement)
{
    if (statement->kind == STATEMENT_EXIT || statement->kind == STATEMENT_CONTINUE)
        syntax_error(parser, ERROR_SYNTAX, condition->span, "only RETURN and JMP take a condition");
    syntax_extension(parser, EXTENSION_CONDITIONAL_RETURN, statement->span);
    condition->is_parenthesized = true;
    return node_statement(parser, STATEMENT_IF, statement->span, condition, statement);
}

TypeNode *node_type(Parser *parser, TypeNodeKind kind, Span span, ExprNode *name, ExprNode *arguments)
{
    TypeNode *node = NEW(parser->arena, TypeNode);
    *node = (TypeNode){.kind = kind, .span = span, .name = name, .arguments = arguments};
    return node;
}

TypeNode *node_type_of(Parser *parser, TypeNodeKind kind, Span span, ExprNode *dimensions, TypeNode *element)
{
    TypeNode *node = node_type(parser, kind, span, NULL, dimensions);
    node->element = element;
    return node;
}

VariableNode *node_variable(Parser *parser, const Token *name)
{
    VariableNode *node = NEW(parser->arena, VariableNode);
    *node = (VariableNode){
        .name = name->kind == TOKEN_NAME ? name->name : NULL, .span = name->span, .attributes = name->attributes};
    return node;
}

VariableNode *node_typed_variables(VariableNode *names, ExprNode *address, TypeNode *type, ExprNode *initial,
                                   unsigned edge)
{
    FOR_EACH (variable, names) {
        variable->attributes = names->attributes;
        variable->address = address;
        variable->type = type;
        variable->initial = initial;
        variable->modifiers = edge;
    }
    return names;
}

VariableNode *node_section(Parser *parser, const Token *keyword, unsigned modifiers, VariableNode *variables)
{
    unsigned implied = name_is(keyword->name, "VAR_RETAIN")     ? MODIFIER_RETAIN
                       : name_is(keyword->name, "VAR_CONSTANT") ? MODIFIER_CONSTANT
                                                                : 0;
    if (implied)
        syntax_extension(parser, EXTENSION_JOINED_KEYWORD, keyword->span);
    if (modifiers & MODIFIER_PERSISTENT)
        syntax_extension(parser, EXTENSION_PERSISTENT, keyword->span);
    if (keyword->detail == SECTION_STAT || keyword->detail == SECTION_INST)
        syntax_extension(parser, EXTENSION_STATIC_SECTION, keyword->span);
    FOR_EACH (variable, variables) {
        variable->section = keyword->detail;
        variable->modifiers |= modifiers | implied;
        variable->section_attributes = keyword->attributes;
    }
    return variables;
}

UnitNode *node_unit(Parser *parser, UnitKind kind, const Token *keyword, const Token *name)
{
    UnitNode *unit = NEW(parser->arena, UnitNode);
    unit->kind = kind;
    if (keyword) {
        unit->span = name ? name->span : keyword->span;
        unit->name = name ? name->name : NULL;
        parser->has_nameless_declaration |= name_is(unit->name, "?");
        unit->attributes = keyword->attributes ? keyword->attributes : name ? name->attributes : NULL;
    }
    return unit;
}

UnitNode *node_namespace(Parser *parser, ExprNode *path, UnitNode *contents)
{
    for (unsigned depth = 0;; depth++) {
        const ExprNode *last = path->kind == NODE_MEMBER ? path->right : path;
        if (last->kind != NODE_NAME || depth == MAX_NESTING) {
            syntax_error(parser, ERROR_LIMIT, path->span, "namespaces are nested deeper than the limit of %d",
                         MAX_NESTING);
            parser->is_abandoned = true;
            return contents;
        }
        contents->name = last->name;
        contents->span = last->span;
        if (last == path)
            return contents;
        UnitNode *outer = node_unit(parser, UNIT_NAMESPACE, NULL, NULL);
        APPEND(outer->children, contents);
        contents = outer;
        path = path->left;
    }
}

void node_finish_unit(Parser *parser, UnitNode *unit, Span span)
{
    unit->end = (Span){span.end - 1, span.end};
    for (size_t i = 0; i < parser->damage.count; i++) {
        uint32_t position = parser->damage.items[i];
        unit->is_damaged |= position >= span.start && position <= span.end;
        unit->has_damaged_pins |= position >= span.start && position < unit->sections_end;
    }
    /* Units finish in the order of the text, inner ones first, so each takes the mentions that are still there. */
    size_t *taken = &parser->eno_mentions_taken;
    for (; *taken < parser->eno_mentions.count && parser->eno_mentions.items[*taken] < span.end; ++*taken)
        unit->mentions_eno |= parser->eno_mentions.items[*taken] >= span.start;
}

void node_add_detached(Parser *parser, UnitNode *scope, UnitNode *member)
{
    UnitNode *owner = scope->children.last;
    if (owner && (owner->kind == UNIT_BLOCK || owner->kind == UNIT_PROGRAM || owner->kind == UNIT_INTERFACE))
        APPEND(owner->children, member);
    else if (!parser->has_skipped_units)
        syntax_error(parser, ERROR_SYNTAX, member->span,
                     "'%s' must stand in or after a FUNCTION_BLOCK, PROGRAM or INTERFACE", member->name->text);
}
