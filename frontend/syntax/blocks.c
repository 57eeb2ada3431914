/* Pairs every block with its END_ before the grammar sees it.
 *
 * A grammar notices a missing END_IF far from the mistake, and takes every END_ after it for the wrong one. This pass
 * names the block at fault, with indentation as its evidence, and mends the tokens so that parsing can go on. */
#include <string.h>

#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

/* A block can stand inside those of a lower rank, and statements and structures also inside their own. */
typedef enum { RANK_NONE, RANK_NAMESPACE, RANK_UNIT, RANK_MEMBER, RANK_ACCESSOR, RANK_SECTION, RANK_NESTED } Rank;

typedef struct {
    int opener, closer;
    Rank rank;
    bool shares_detail;
} BlockRule;

static const BlockRule rules[] = {
    {TOKEN_IF, TOKEN_END_IF, RANK_NESTED, false},
    {TOKEN_CASE, TOKEN_END_CASE, RANK_NESTED, false},
    {TOKEN_FOR, TOKEN_END_FOR, RANK_NESTED, false},
    {TOKEN_WHILE, TOKEN_END_WHILE, RANK_NESTED, false},
    {TOKEN_REPEAT, TOKEN_END_REPEAT, RANK_NESTED, false},
    {TOKEN_PRAGMA_IF, TOKEN_PRAGMA_END_IF, RANK_NESTED, false},
    {TOKEN_STRUCT, TOKEN_END_STRUCT, RANK_NESTED, true},
    {TOKEN_VAR, TOKEN_END_VAR, RANK_SECTION, false},
    {TOKEN_ACCESSOR, TOKEN_END_METHOD, RANK_ACCESSOR, true},
    {TOKEN_METHOD, TOKEN_END_METHOD, RANK_MEMBER, true},
    {TOKEN_ACTION, TOKEN_END_METHOD, RANK_MEMBER, true},
    {TOKEN_PROPERTY, TOKEN_END_PROPERTY, RANK_MEMBER, true},
    {TOKEN_POU, TOKEN_END_POU, RANK_UNIT, true},
    {TOKEN_INTERFACE, TOKEN_END_POU, RANK_UNIT, true},
    {TOKEN_TYPE, TOKEN_END_TYPE, RANK_UNIT, false},
    {TOKEN_GLOBAL_LIST, TOKEN_END_GLOBAL_LIST, RANK_UNIT, false},
    {TOKEN_CONFIGURATION, TOKEN_END_CONFIGURATION, RANK_UNIT, true},
    {TOKEN_NAMESPACE, TOKEN_END_NAMESPACE, RANK_NAMESPACE, false},
};

typedef struct {
    const BlockRule *rule;
    const Token *opener;
    const Token *line;       /* the first token of the opener's line */
    const Token *suspect;    /* a block inside this one that seems to have taken this one's END_ */
    const Token *forced_end; /* where a section with no END_VAR stops, or a loop with no END_REPEAT */
    bool has_else;
} Block;

typedef struct {
    const Token *before;
    Token token;
} Insertion;

typedef struct {
    Parser *parser;
    VECTOR(Insertion) insertions;
    bool has_dropped;
    Block open[MAX_NESTING];
    size_t depth;
    const Token *line;
    Insertion last_forced;
    const Token *too_deep; /* the latest closer that is indented more than the block that it has closed */
} Balancer;

static const BlockRule *find_rule(const Token *token)
{
    if (token->kind < TOKEN_IF)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].opener == token->kind || rules[i].closer == token->kind)
            return &rules[i];
    return NULL;
}

static bool divides_block(int kind)
{
    return kind == TOKEN_ELSE || kind == TOKEN_ELSIF || kind == TOKEN_UNTIL || kind == TOKEN_PRAGMA_ELSIF;
}

bool token_shapes_block(const Token *token)
{
    return token->kind == TOKEN_END || divides_block(token->kind) || find_rule(token);
}

bool token_opens_block(const Token *token)
{
    const BlockRule *rule = find_rule(token);
    return rule && rule->opener == token->kind;
}

bool token_is_closer(const Token *token)
{
    const BlockRule *rule = find_rule(token);
    return rule && rule->closer == token->kind;
}

bool token_closes(const Token *closer, const Token *opener)
{
    const BlockRule *rule = find_rule(opener);
    return closer->kind == rule->closer && closer->detail == (rule->shares_detail ? opener->detail : 0);
}

static Block *innermost(Balancer *balancer)
{
    return balancer->depth ? &balancer->open[balancer->depth - 1] : NULL;
}

static Location locate(const Balancer *balancer, const Token *token)
{
    return sources_locate(&balancer->parser->compilation->sources, token->span.start);
}

static unsigned indentation(const Balancer *balancer, const Token *first_of_line)
{
    const char *text = balancer->parser->source->text;
    unsigned width = 0;
    for (const char *at = text_at(balancer->parser, first_of_line->span.start);
         at > text && (at[-1] == ' ' || at[-1] == '\t'); at--)
        width += at[-1] == '\t' ? 4 : 1;
    return width;
}

static bool is_else_if(const Token *opener)
{
    return opener->kind == TOKEN_IF && opener[-1].kind == TOKEN_ELSE && !opener->starts_line;
}

static Token closer_of(const Block *block, Span span)
{
    uint16_t detail = block->rule->shares_detail ? block->opener->detail : 0;
    return (Token){.kind = block->rule->closer, .detail = detail, .span = span, .starts_line = true};
}

static bool closes(const Token *token, const Block *block)
{
    Token closer = closer_of(block, token->span);
    return token->kind == closer.kind && token->detail == closer.detail;
}

static const char *spelling(const Token *token)
{
    return keyword_spelling(token->kind == TOKEN_VAR_CONFIG ? TOKEN_VAR : token->kind, token->detail);
}

static void pop(Balancer *balancer, bool is_outdented)
{
    Block block = balancer->open[--balancer->depth];

    Block *parent = innermost(balancer);
    if (!parent || parent->rule != block.rule || parent->suspect)
        return;
    if (is_else_if(block.opener))
        parent->suspect = block.opener;
    else if (is_outdented)
        parent->suspect = block.suspect ? block.suspect : block.opener;
}

/* Reports the innermost block as unclosed, and closes it before `token`. */
static void force_closed(Balancer *balancer, const Token *token)
{
    Parser *parser = balancer->parser;
    const Block *block = innermost(balancer);
    const Token *culprit = block->suspect ? block->suspect : block->opener;
    Token closer = closer_of(block, (Span){token->span.start, token->span.start});
    if (block->suspect && is_else_if(culprit)) {
        syntax_error(parser, ERROR_UNCLOSED_BLOCK, span_join(culprit[-1].span, culprit->span),
                     "ELSE IF opens a second IF, which has no END_IF");
        syntax_hint(parser, "write ELSIF to go on with the same IF");
    } else {
        syntax_error(parser, ERROR_UNCLOSED_BLOCK, culprit->span, "this %s has no %s", spelling(culprit),
                     spelling(&closer));
        syntax_hint(parser, arena_format(parser->arena, "the %s on line %u is still open at %s; close it with %s",
                                         spelling(culprit), locate(balancer, culprit).line,
                                         token->kind == TOKEN_END
                                             ? "the end of the file"
                                             : arena_format(parser->arena, "line %u", locate(balancer, token).line),
                                         spelling(&closer)));
    }
    balancer->last_forced = (Insertion){token, closer};
    PUSH(parser->scratch, balancer->insertions, balancer->last_forced);
    pop(balancer, false);
}

static void close_down_to(Balancer *balancer, size_t depth, const Token *token)
{
    while (balancer->depth > depth)
        force_closed(balancer, token);
}

static bool starts_declaration(const Token *token)
{
    return token->kind == TOKEN_NAME && (token[1].kind == ':' || token[1].kind == ',' || token[1].kind == TOKEN_AT);
}

static bool is_nested_retain(const Token *outer, const Token *inner)
{
    return outer->kind == TOKEN_VAR && outer->detail == SECTION_GLOBAL && inner->kind == TOKEN_VAR &&
           inner->detail == SECTION_VAR &&
           (name_is(inner->name, "VAR_RETAIN") ||
            (inner[1].kind == TOKEN_MODIFIER && inner[1].detail == MODIFIER_RETAIN));
}

/* NULL if the section has its END_VAR, and otherwise the token after its last declaration. */
static const Token *find_forced_end(const Token *opener)
{
    const Token *first_other = NULL;
    const Token *token = opener + 1;
    for (; token->kind == TOKEN_STRUCT || token->kind == TOKEN_END_STRUCT || !token_shapes_block(token); token++)
        if (!first_other && token[-1].kind == ';' && !starts_declaration(token))
            first_other = token;
    if (token->kind == TOKEN_END_VAR || is_nested_retain(opener, token))
        return NULL;
    return first_other ? first_other : token;
}

static bool can_hold(const Block *block, const Token *token, Rank rank)
{
    if (token->kind == TOKEN_CONFIGURATION && block->opener->kind == TOKEN_CONFIGURATION)
        return token->detail > block->opener->detail;
    if (block->rule->rank == rank)
        return rank == RANK_NESTED || rank == RANK_NAMESPACE || is_nested_retain(block->opener, token);
    return block->rule->rank < rank && (block->opener->kind != TOKEN_TYPE || rank == RANK_NESTED);
}

static void open_block(Balancer *balancer, Token *token, const BlockRule *rule)
{
    if (token->kind == TOKEN_POU && token->detail == UNIT_PROGRAM && balancer->depth &&
        innermost(balancer)->opener->kind == TOKEN_CONFIGURATION) {
        token->kind = TOKEN_PROGRAM_INSTANCE;
        return;
    }
    while (balancer->depth && !can_hold(innermost(balancer), token, rule->rank))
        force_closed(balancer, token);
    if (balancer->depth == MAX_NESTING) {
        syntax_error(balancer->parser, ERROR_LIMIT, token->span, "blocks are nested deeper than the limit of %d",
                     MAX_NESTING);
        balancer->parser->is_abandoned = true;
        return;
    }

    const Token *forced_end = token->kind == TOKEN_VAR ? find_forced_end(token) : NULL;
    balancer->open[balancer->depth++] =
        (Block){.rule = rule, .opener = token, .line = balancer->line, .forced_end = forced_end};
    if (token->kind == TOKEN_VAR && token->detail == SECTION_CONFIG)
        token->kind = TOKEN_VAR_CONFIG;
}

static void drop(Balancer *balancer, Token *token)
{
    token->kind = TOKEN_DROPPED;
    balancer->has_dropped = true;
}

static void drop_stray(Balancer *balancer, Token *token)
{
    /* Two closers in the wrong order are one mistake. */
    const Insertion *forced = &balancer->last_forced;
    if (forced->token.kind != token->kind || forced->before != token - 1 - (token[-1].kind == ';')) {
        const Token *deep = balancer->too_deep;
        bool was_robbed = deep && deep->kind == token->kind && token->starts_line &&
                          indentation(balancer, token) < indentation(balancer, deep);
        syntax_error(balancer->parser, ERROR_STRAY_END, (was_robbed ? deep : token)->span,
                     "this %s belongs to no open block", spelling(token));
        if (token_is_word(token))
            syntax_hint(balancer->parser, arena_format(balancer->parser->arena,
                                                       "the %s that it would close is missing, or is closed already",
                                                       spelling(token) + strlen("END_")));
        balancer->too_deep = NULL;
    }
    /* A heading that is lost had a name. */
    bool ends_unit =
        token->kind == TOKEN_END_POU || token->kind == TOKEN_END_METHOD || token->kind == TOKEN_END_PROPERTY;
    balancer->parser->has_nameless_declaration |= ends_unit && token[-1 - (token[-1].kind == ';')].kind != token->kind;
    drop(balancer, token);
}

static bool is_bare_end(const Token *token)
{
    return token->kind == TOKEN_NAME && name_is(token->name, "END") && token[-1].kind == ';' &&
           (token[1].kind == ';' || token[1].kind == TOKEN_ELSE || token[1].starts_line);
}

/* Reads C's '}' and Pascal's END as the closer of the innermost block, unless that one's own follows. */
static void read_foreign_closer(Balancer *balancer, Token *token)
{
    const Block *block = innermost(balancer);
    const Token *next = token + 1 + (token[1].kind == ';');
    if (!block || token[1].kind == TOKEN_ELSE || token[1].kind == TOKEN_ELSIF || closes(next, block)) {
        if (token->kind == '}' || token[1].kind == TOKEN_ELSE)
            drop(balancer, token);
        return;
    }
    Token closer = closer_of(block, token->span);
    if (token->kind != '}') {
        syntax_error(balancer->parser, ERROR_FOREIGN_SPELLING, token->span, "END alone closes no block");
        syntax_hint(balancer->parser, arena_format(balancer->parser->arena, "write %s", spelling(&closer)));
    }
    *token = closer;
}

static void close_block(Balancer *balancer, Token *token, const BlockRule *rule)
{
    size_t match = balancer->depth;
    while (match > 0 && !closes(token, &balancer->open[match - 1]))
        match--;
    if (match > 0) {
        close_down_to(balancer, match, token);
        const Block *block = innermost(balancer);
        unsigned own = token->starts_line ? indentation(balancer, token) : 0;
        unsigned wanted = token->starts_line ? indentation(balancer, block->line) : 0;
        if (rule->rank != RANK_NESTED)
            balancer->too_deep = NULL;
        else if (own > wanted && !balancer->too_deep)
            balancer->too_deep = token;
        pop(balancer, own < wanted);
        return;
    }
    const Block *block = innermost(balancer);
    if (!block || block->rule->rank != rule->rank ||
        indentation(balancer, balancer->line) > indentation(balancer, block->line)) {
        drop_stray(balancer, token);
        return;
    }
    Token closer = closer_of(block, token->span);
    syntax_error(balancer->parser, ERROR_STRAY_END, token->span, "expected %s, found %s", spelling(&closer),
                 spelling(token));
    syntax_hint(balancer->parser, arena_format(balancer->parser->arena, "it closes the %s on line %u",
                                               spelling(block->opener), locate(balancer, block->opener).line));
    *token = closer;
    pop(balancer, false);
}

static bool is_divided_by(const Block *block, int kind)
{
    switch (block->opener->kind) {
    case TOKEN_IF: return !block->has_else && (kind == TOKEN_ELSE || kind == TOKEN_ELSIF);
    case TOKEN_CASE: return !block->has_else && kind == TOKEN_ELSE;
    case TOKEN_REPEAT: return !block->has_else && kind == TOKEN_UNTIL;
    case TOKEN_PRAGMA_IF: return kind == TOKEN_PRAGMA_ELSIF;
    default: return false;
    }
}

/* NULL if END_REPEAT follows the condition, and otherwise the token after that. */
static const Token *find_end_of_condition(const Token *until)
{
    const Token *token = until + 1;
    while (token->kind != ';' && !token_shapes_block(token))
        token++;
    return token->kind == ';' && !token_shapes_block(token + 1) && token[1].kind != ';' ? token + 1 : NULL;
}

/* One that divides nothing is left for the grammar to report, with the condition that follows it. */
static void divide_block(Balancer *balancer, const Token *token)
{
    size_t match = balancer->depth;
    while (match > 0 && !is_divided_by(&balancer->open[match - 1], token->kind))
        match--;
    if (match > 0) {
        close_down_to(balancer, match, token);
        innermost(balancer)->has_else = token->kind == TOKEN_ELSE || token->kind == TOKEN_UNTIL;
        if (token->kind == TOKEN_UNTIL)
            innermost(balancer)->forced_end = find_end_of_condition(token);
    }
}

static void limit_brackets(Parser *parser, const Token *token, int *depth)
{
    if (token->kind == ';')
        *depth = 0;
    *depth += (token->kind == '(' || token->kind == '[') - (token->kind == ')' || token->kind == ']');
    if (*depth > MAX_NESTING) {
        syntax_error(parser, ERROR_LIMIT, token->span, "brackets are nested deeper than the limit of %d", MAX_NESTING);
        parser->is_abandoned = true;
    }
}

static void insert_closers(Balancer *balancer)
{
    Tokens *tokens = &balancer->parser->tokens;
    Tokens mended = {NEW_ARRAY(balancer->parser->scratch, Token, tokens->count + balancer->insertions.count), 0};
    size_t next = 0;
    for (const Token *token = tokens->items; token < tokens->items + tokens->count; token++) {
        while (next < balancer->insertions.count && balancer->insertions.items[next].before == token)
            mended.items[mended.count++] = balancer->insertions.items[next++].token;
        mended.items[mended.count++] = *token;
    }
    *tokens = mended;
}

void blocks_balance(Parser *parser)
{
    Token *first = parser->tokens.items + TOKEN_MARGIN;
    const Token *end = parser->tokens.items + parser->tokens.count - TOKEN_MARGIN;
    Balancer balancer = {.parser = parser, .line = first};
    int brackets = 0;
    for (Token *token = first; token <= end && !parser->is_abandoned; token++) {
        if (token->starts_line)
            balancer.line = token;
        if (balancer.depth && innermost(&balancer)->forced_end == token)
            force_closed(&balancer, token);
        if (token == end)
            close_down_to(&balancer, 0, token);
        limit_brackets(parser, token, &brackets);
        if (parser->is_mending && (token->kind == '}' || is_bare_end(token)))
            read_foreign_closer(&balancer, token);
        const BlockRule *rule = find_rule(token);
        if (rule && rule->opener == token->kind)
            open_block(&balancer, token, rule);
        else if (rule)
            close_block(&balancer, token, rule);
        else if (divides_block(token->kind))
            divide_block(&balancer, token);
    }
    if (balancer.insertions.count)
        insert_closers(&balancer);
    if (balancer.has_dropped)
        tokens_compact(&parser->tokens);
}
