/* Pragmas: attributes, messages and conditional compilation. Any other pragma is ignored.
 *
 * A condition on defines is decided here, and the text that it excludes is dropped. A condition that asks about
 * declarations, such as defined(pou: X), goes into the tree for the checker to decide. */
#include <string.h>

#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

/* What the reference controller's compiler defines about its processor. */
static const char *const predefined[] = {"STCC", "IsLittleEndian", "IsFPUSupported", "RegisterSize=32", "PackMode=8"};

typedef struct {
    Parser *parser;
    Lexer lexer;
    Token token;
    Span span;
    unsigned depth;
    bool has_failed;
} PragmaReader;

static void advance(PragmaReader *reader)
{
    /* A pragma is free text until it proves to be one of ours, so the lexer must not complain about it. */
    Parser quiet = {.arena = reader->parser->arena, .names = reader->parser->names, .source = reader->parser->source};
    quiet.scratch = reader->parser->scratch;
    reader->token = lexer_next(&quiet, &reader->lexer);
}

static bool accept(PragmaReader *reader, int kind)
{
    if (reader->token.kind != kind)
        return false;
    advance(reader);
    return true;
}

static bool accept_word(PragmaReader *reader, const char *capitals)
{
    return reader->token.kind == TOKEN_NAME && name_is(reader->token.name, capitals) && accept(reader, TOKEN_NAME);
}

static const Name *read_name(PragmaReader *reader)
{
    Token token = reader->token;
    return accept(reader, TOKEN_NAME) ? token.name : NULL;
}

/* The text between quotes, or NULL. */
static const char *read_string(PragmaReader *reader)
{
    if (reader->token.kind != TOKEN_LITERAL || reader->token.literal->kind != NODE_STRING)
        return NULL;
    const ExprNode *literal = reader->token.literal;
    advance(reader);
    return arena_copy(reader->parser->arena, literal->string.text + 1, literal->string.size - 2);
}

static ExprNode *truth(PragmaReader *reader, bool value)
{
    ExprNode *node = node_new(reader->parser, NODE_BOOL, reader->span);
    node->integer = value;
    return node;
}

static ExprNode *fail(PragmaReader *reader)
{
    reader->has_failed = true;
    return truth(reader, false);
}

static ExprNode *read_operand(PragmaReader *reader)
{
    Token token = reader->token;
    if (accept(reader, TOKEN_LITERAL))
        return token.literal;
    if (!accept(reader, TOKEN_NAME))
        return fail(reader);
    ExprNode *path = node_name(reader->parser, &token);
    while (accept(reader, '.') && reader->token.kind == TOKEN_NAME) {
        ExprNode *member = node_name(reader->parser, &reader->token);
        path = node_branch(reader->parser, NODE_MEMBER, span_join(path->span, member->span), path, member);
        advance(reader);
    }
    return path;
}

/* function(kind: subject, detail, operator) becomes a call with the arguments (kind := subject, detail). */
static ExprNode *read_query(PragmaReader *reader, ExprNode *function, ExprNode *first)
{
    Parser *parser = reader->parser;
    if (accept(reader, ':'))
        first = node_operator(parser, NODE_ASSIGN, OP_ASSIGN, reader->span, first, read_operand(reader));
    if (accept(reader, ','))
        first->next = read_operand(reader);
    Operator comparison = OP_EQUAL;
    if (accept(reader, ',')) {
        comparison = reader->token.detail;
        if (!accept(reader, '=') && !accept(reader, TOKEN_UNEQUAL) && !accept(reader, TOKEN_COMPARE))
            return fail(reader);
    }
    return node_operator(parser, NODE_CALL, comparison, reader->span, function, first);
}

static ExprNode *read_test(PragmaReader *reader)
{
    ExprNode *function = read_operand(reader);
    if (function->kind != NODE_NAME)
        return fail(reader);
    if (name_is(function->name, "TRUE") || name_is(function->name, "FALSE"))
        return truth(reader, name_is(function->name, "TRUE"));
    if (!accept(reader, '('))
        return fail(reader);
    ExprNode *subject = read_operand(reader);
    const char *value = subject->kind == NODE_NAME ? map_get(&reader->parser->defines, subject->name->key) : NULL;
    ExprNode *test;
    if (reader->token.kind == ')' &&
        (name_is(function->name, "DEFINED") || name_is(function->name, "PROJECT_DEFINED"))) {
        test = truth(reader, value != NULL);
    } else if (name_is(function->name, "HASVALUE") && accept(reader, ',')) {
        const char *wanted = read_string(reader);
        test = wanted ? truth(reader, value && strcmp(value, wanted) == 0) : fail(reader);
    } else {
        test = read_query(reader, function, subject);
    }
    return accept(reader, ')') ? test : fail(reader);
}

static ExprNode *read_condition(PragmaReader *reader, Operator op);

static ExprNode *read_factor(PragmaReader *reader)
{
    if (reader->depth >= MAX_NESTING)
        return fail(reader);
    reader->depth++;
    ExprNode *factor;
    if (accept_word(reader, "NOT")) {
        factor = read_factor(reader);
        factor = factor->kind == NODE_BOOL
                     ? truth(reader, !factor->integer)
                     : node_operator(reader->parser, NODE_UNARY, OP_NOT, reader->span, factor, NULL);
    } else if (accept(reader, '(')) {
        factor = read_condition(reader, OP_OR);
        reader->has_failed |= !accept(reader, ')');
    } else {
        factor = read_test(reader);
    }
    reader->depth--;
    return factor;
}

/* A chain of OR, or of AND. */
static ExprNode *read_condition(PragmaReader *reader, Operator op)
{
    ExprNode *chain = NULL;
    do {
        ExprNode *term = op == OP_OR ? read_condition(reader, OP_AND) : read_factor(reader);
        if (chain && chain->kind == NODE_BOOL && term->kind == NODE_BOOL)
            chain = truth(reader, op == OP_OR ? chain->integer | term->integer : chain->integer & term->integer);
        else
            chain = chain ? node_operator(reader->parser, NODE_BINARY, op, reader->span, chain, term) : term;
    } while (accept_word(reader, operator_spelling(op)));
    return chain;
}

static void push_token(Parser *parser, int kind, Span span, ExprNode *condition)
{
    parser->tokens.items[parser->tokens.count++] =
        (Token){.kind = kind, .starts_line = true, .span = span, .literal = condition};
}

static void enter_branch(PragmaReader *reader, PragmaBranch *branch, bool is_else)
{
    Parser *parser = reader->parser;
    branch->has_else = is_else;
    branch->is_active = false;
    if (branch->was_taken)
        return;
    parser->is_skipping = false;
    ExprNode *condition = is_else ? truth(reader, true) : read_condition(reader, OP_OR);
    if (reader->has_failed || reader->token.kind != TOKEN_END) {
        syntax_error(parser, ERROR_BAD_PRAGMA, reader->span, "the condition of this pragma cannot be read");
        syntax_hint(parser, "combine tests such as defined(NAME) and hasvalue(NAME, 'text') with NOT, AND and OR");
        parser->is_abandoned = true;
        condition = truth(reader, false);
    }
    if (branch->is_deferred || condition->kind != NODE_BOOL) {
        push_token(parser, branch->is_deferred ? TOKEN_PRAGMA_ELSIF : TOKEN_PRAGMA_IF, reader->span, condition);
        branch->is_deferred = branch->is_active = true;
    } else {
        branch->is_active = branch->was_taken = condition->integer != 0;
    }
}

static void continue_conditional(PragmaReader *reader, const Name *word)
{
    Parser *parser = reader->parser;
    PragmaBranch *branch = parser->branches.count ? &parser->branches.items[parser->branches.count - 1] : NULL;
    bool is_end = name_is(word, "END_IF");
    if (!branch || (branch->has_else && !is_end)) {
        parser->is_skipping = false;
        syntax_error(parser, ERROR_BAD_PRAGMA, reader->span, "{%s} has no {IF} to belong to", word->text);
    } else if (is_end) {
        if (branch->is_deferred)
            push_token(parser, TOKEN_PRAGMA_END_IF, reader->span, NULL);
        parser->branches.count--;
    } else {
        enter_branch(reader, branch, name_is(word, "ELSE"));
    }
}

static void read_attribute(PragmaReader *reader)
{
    Parser *parser = reader->parser;
    const char *name = read_string(reader);
    if (!name)
        return;
    Attribute *attribute = NEW(parser->arena, Attribute);
    *attribute = (Attribute){.name = names_get(parser->names, name), .span = reader->span, .next = parser->attributes};
    if (accept(reader, TOKEN_ASSIGN)) {
        const char *bare = token_text(parser, &reader->token);
        attribute->value = read_string(reader);
        if (!attribute->value)
            attribute->value = bare;
    }
    if (name_is(attribute->name, "PLACE"))
        diagnostics_mark_place(&parser->compilation->diagnostics, reader->span.end, attribute->value);
    else
        parser->attributes = attribute;
}

/* Under a condition that the checker decides, the message becomes a statement. */
static void read_message(PragmaReader *reader, bool is_error)
{
    Parser *parser = reader->parser;
    Token text = reader->token;
    const char *message = read_string(reader);
    bool is_certain = true;
    for (size_t i = 0; i < parser->branches.count; i++)
        is_certain &= !parser->branches.items[i].is_deferred;
    if (message && is_certain) {
        syntax_error(parser, is_error ? ERROR_FROM_PRAGMA : WARNING_FROM_PRAGMA, reader->span, "%s", message);
    } else if (message) {
        push_token(parser, TOKEN_PRAGMA_MESSAGE, reader->span, text.literal);
        parser->tokens.items[parser->tokens.count - 1].detail = is_error ? STATEMENT_ERROR : STATEMENT_WARNING;
    }
}

static void read_command(PragmaReader *reader, const Name *word)
{
    Parser *parser = reader->parser;
    if (name_is(word, "ATTRIBUTE")) {
        read_attribute(reader);
    } else if (name_is(word, "DEFINE") || name_is(word, "UNDEFINE")) {
        const Name *name = read_name(reader);
        const char *value = read_string(reader);
        if (name)
            map_put(parser->scratch, &parser->defines, name->key,
                    name_is(word, "DEFINE") ? (void *)(value ? value : "") : NULL);
    } else if (name_is(word, "BODY") || name_is(word, "END_BODY")) {
        parser->is_in_body = name_is(word, "BODY");
    } else if (name_is(word, "ERROR") || name_is(word, "WARNING")) {
        read_message(reader, name_is(word, "ERROR"));
    } else if (has_rule(parser, RULE_SECTIONS) && name_is(word, "CONVERROR")) {
        syntax_error(parser, ERROR_FROM_PRAGMA, reader->span, "the conversion from an older tool has failed here");
    } else if (has_rule(parser, RULE_SECTIONS)) {
        syntax_error(parser, WARNING_FROM_PRAGMA, reader->span, "this pragma is unknown, and has no effect");
    } else if (pragma_holds_statements(parser, &(Token){.span = reader->span})) {
        syntax_error(parser, WARNING_FROM_PRAGMA, reader->span,
                     "braces enclose a pragma, so these statements never run");
        syntax_hint(parser, "leave out the braces, or write (* ... *) for a comment");
    }
}

void pragma_apply(Parser *parser, Token pragma)
{
    PragmaReader reader = {.parser = parser, .span = pragma.span};
    reader.lexer =
        (Lexer){.cursor = text_at(parser, pragma.span.start + 1), .end = text_at(parser, pragma.span.end - 1)};
    advance(&reader);
    const Name *word = read_name(&reader);
    if (name_is(word, "IF")) {
        if (parser->branches.count == MAX_NESTING) {
            parser->is_skipping = false;
            syntax_error(parser, ERROR_LIMIT, pragma.span, "{IF} is nested deeper than the limit of %d", MAX_NESTING);
            parser->is_abandoned = true;
            return;
        }
        PUSH(parser->scratch, parser->branches, (PragmaBranch){.span = pragma.span, .was_taken = parser->is_skipping});
        enter_branch(&reader, &parser->branches.items[parser->branches.count - 1], false);
    } else if (name_is(word, "ELSIF") || name_is(word, "ELSE") || name_is(word, "END_IF")) {
        continue_conditional(&reader, word);
    } else if (!parser->is_skipping) {
        read_command(&reader, word);
    }
    parser->is_skipping = parser->branches.count && !parser->branches.items[parser->branches.count - 1].is_active;
}

/* NAME or NAME=VALUE */
static void define(Parser *parser, const char *definition)
{
    size_t size = strcspn(definition, "=");
    const char *value = definition + size + (definition[size] == '=');
    map_put(parser->scratch, &parser->defines, names_intern(parser->names, definition, size)->key, (void *)value);
}

void pragmas_start(Parser *parser)
{
    const CompileOptions *options = &parser->compilation->options;
    for (size_t i = 0; i < COUNT_OF(predefined); i++)
        define(parser, predefined[i]);
    define(parser, arena_format(parser->scratch, "STCC_DIALECT=%s", options->dialect->name));
    for (size_t i = 0; i < options->defines.count; i++)
        define(parser, options->defines.items[i]);
}

void pragmas_finish(Parser *parser)
{
    parser->is_skipping = false;
    if (parser->branches.count && !parser->is_abandoned) {
        syntax_error(parser, ERROR_BAD_PRAGMA, parser->branches.items[parser->branches.count - 1].span,
                     "this {IF} has no {END_IF}");
        parser->is_abandoned = true;
    }
}
