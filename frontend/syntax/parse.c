/* Runs the passes that parser.h lists, and holds what they all use. */
#include <string.h>

#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

enum { LONGEST_QUOTED_TOKEN = 60 };
/* Mending is slow, so a flood of bad text goes without. */
enum { MOST_MENDED_BYTES = 1 << 20, LARGEST_REPAIRED_FILE = 4 << 20 };

typedef enum { EFFORT_PLAIN, EFFORT_REPAIRS, EFFORT_HABITS_AND_REPAIRS } Effort;

static bool is_quiet(const Parser *parser)
{
    return parser->is_skipping || !parser->compilation;
}

void syntax_error(Parser *parser, DiagnosticKind kind, Span span, const char *format, ...)
{
    if (is_quiet(parser))
        return;
    if (parser->is_trial) {
        PUSH(parser->scratch, parser->damage, span.start);
        parser->is_abandoned |= parser->damage.count > MAX_DIAGNOSTICS;
        return;
    }
    Diagnostics *diagnostics = &parser->compilation->diagnostics;
    va_list arguments;
    va_start(arguments, format);
    diagnose(diagnostics, kind, span, "%s", arena_format_list(parser->scratch, format, arguments));
    va_end(arguments);
    if (!diagnostic_is_warning(kind))
        PUSH(parser->scratch, parser->damage, span.start);
    parser->is_abandoned |= diagnostics_are_full(diagnostics);
}

void syntax_hint(Parser *parser, const char *hint)
{
    if (!is_quiet(parser) && !parser->is_trial)
        diagnose_hint(&parser->compilation->diagnostics, "%s", hint);
}

void syntax_extension(Parser *parser, Extension extension, Span span)
{
    if (!parser->is_trial)
        dialect_allow(parser->compilation, extension, span);
}

const char *token_text(Parser *parser, const Token *token)
{
    const char *text = text_at(parser, token->span.start);
    size_t size = token->span.end - token->span.start;
    if (size <= LONGEST_QUOTED_TOKEN)
        return arena_copy(parser->arena, text, size);
    for (size = LONGEST_QUOTED_TOKEN; (text[size] & 0xC0) == 0x80;)
        size--;
    return arena_format(parser->arena, "%.*s...", (int)size, text);
}

void tokens_compact(Tokens *tokens)
{
    size_t kept = 0;
    for (size_t i = 0; i < tokens->count; i++)
        if (tokens->items[i].kind != TOKEN_DROPPED)
            tokens->items[kept++] = tokens->items[i];
    tokens->count = kept;
}

static void add_margin(Parser *parser, size_t offset)
{
    for (int i = 0; i < TOKEN_MARGIN; i++)
        parser->tokens.items[parser->tokens.count++] =
            (Token){.kind = TOKEN_END, .starts_line = true, .span = source_span(parser->source, offset, 0)};
}

/* What only vendors' files and dialects need. */
static void prepare_token(Parser *parser, Token *token)
{
    const Token *previous = parser->tokens.items + parser->tokens.count - 1;
    if (token->kind == ',' && (previous->kind == ',' || previous->kind == '(') &&
        (has_rule(parser, RULE_EMPTY_ARGUMENTS) || has_rule(parser, RULE_ROUTINES)))
        parser->tokens.items[parser->tokens.count++] =
            (Token){.kind = TOKEN_LITERAL, .span = token->span, .literal = node_new(parser, NODE_EMPTY, token->span)};
    if (token->kind != TOKEN_NAME || token->is_plain || !token->name->key->keyword ||
        keyword_is_of_statements(token->name))
        return;
    /* As in GSV(Program, ...). */
    bool is_class = has_rule(parser, RULE_ROUTINES) && (previous->kind == '(' || previous->kind == ',') &&
                    name_is(token->name, "PROGRAM");
    token->is_plain = parser->is_in_body || is_class;
    if (!token->is_plain && strncmp(token->name->key->text, "END_", strlen("END_")) == 0)
        diagnostics_mark_place(&parser->compilation->diagnostics, token->span.start, NULL);
}

static void add_token(Parser *parser, Token token)
{
    if (parser->rules)
        prepare_token(parser, &token);
    token.attributes = parser->attributes;
    parser->attributes = NULL;
    parser->tokens.items[parser->tokens.count++] = token;
}

static void read_tokens(Parser *parser)
{
    const Source *source = parser->source;
    Lexer lexer = {.cursor = source->text, .end = source->text + source->size, .starts_line = true};
    size_t most = source->size < MAX_TOKENS ? source->size : MAX_TOKENS;
    parser->tokens.items = NEW_ARRAY(parser->scratch, Token, 2 * most + 1 + 2 * (size_t)TOKEN_MARGIN);
    pragmas_start(parser);
    add_margin(parser, 0);
    for (Token token; !parser->is_abandoned && (token = lexer_next(parser, &lexer)).kind != TOKEN_END;) {
        if (token.kind == TOKEN_PRAGMA && parser->is_mending && !parser->is_skipping)
            habits_read_braces(parser, &lexer, &token);
        if (token.kind == TOKEN_PRAGMA) {
            pragma_apply(parser, token);
        } else if (!parser->is_skipping) {
            add_token(parser, token);
        }
        if (++parser->compilation->token_count > MAX_TOKENS) {
            parser->is_skipping = false;
            syntax_error(parser, ERROR_LIMIT, token.span, "the sources hold more than the limit of %d words and signs",
                         MAX_TOKENS);
            parser->is_abandoned = true;
        }
    }
    pragmas_finish(parser);
    add_margin(parser, source->size - (source->size > 0 && source->text[source->size - 1] == '\n'));
}

static bool run_grammar(Parser *parser, int start_token, const Token *first, const Token *end)
{
    parser->first = parser->next = first;
    parser->end = end;
    parser->start_token = start_token;
    parser->last_error = parser->resumed = NULL;
    return grammar_parse(parser) == 0;
}

ExprNode *parse_operands(Parser *parser, const Token *first, const Token *end)
{
    return run_grammar(parser, TOKEN_START_OPERANDS, first, end) ? parser->operands
                                                                 : node_new(parser, NODE_BROKEN, first->span);
}

bool parse_tokens(Parser *parser)
{
    static void (*const passes[])(Parser *) = {keywords_classify, instructions_extract, blocks_balance};
    for (size_t i = 0; i < COUNT_OF(passes) && !parser->is_abandoned; i++)
        passes[i](parser);
    const Tokens *tokens = &parser->tokens;
    return !parser->is_abandoned &&
           run_grammar(parser, TOKEN_START_FILE, tokens->items + TOKEN_MARGIN,
                       tokens->items + tokens->count - TOKEN_MARGIN) &&
           !parser->is_abandoned;
}

/* The parser that comes back has lost its tokens. Its `file` is NULL if checking would only give a cascade. */
static Parser parse_file(Compilation *compilation, Names *names, const Source *source, Effort effort)
{
    Arena scratch = {.on_exhausted = compilation->arena.on_exhausted};
    Parser parser = {.compilation = compilation,
                     .arena = &compilation->arena,
                     .scratch = &scratch,
                     .names = names,
                     .source = source};
    parser.is_mending = effort == EFFORT_HABITS_AND_REPAIRS;
    parser.rules = source->is_shipped ? 0 : compilation->options.dialect->rules;
    parser.rules &= compilation->nests_comments ? ~RULE_BIT(RULE_FLAT_COMMENTS) : UINT32_MAX;
    read_tokens(&parser);
    if (parser.is_mending && !parser.is_abandoned)
        habits_mend(&parser);
    if (effort >= EFFORT_REPAIRS && !parser.is_abandoned)
        repairs_make(&parser);
    if (!parse_tokens(&parser))
        parser.file = NULL;
    arena_release(&scratch);
    parser.scratch = NULL;
    return parser;
}

static UnitNode *hand_over(const Parser *parser)
{
    Compilation *compilation = parser->compilation;
    for (size_t i = 0; i < parser->lost_names.count; i++)
        map_put(&compilation->arena, &compilation->lost_names, parser->lost_names.items[i]->key, compilation);
    for (size_t i = 0; i < parser->doubtful.count; i++)
        PUSH(&compilation->arena, compilation->doubtful, parser->doubtful.items[i]);
    compilation->has_nameless_declaration |= parser->has_nameless_declaration;
    return parser->file;
}

UnitNode *syntax_parse(Compilation *compilation, Names *names, const Source *source)
{
    Diagnostics *diagnostics = &compilation->diagnostics;
    Diagnostics before = *diagnostics;
    size_t token_count = compilation->token_count;
    Parser parser = parse_file(compilation, names, source, EFFORT_PLAIN);
    if (parser.damage.count == 0)
        return parser.file;
    if (source->size > LARGEST_REPAIRED_FILE)
        return hand_over(&parser);
    bool may_mend = compilation->mended_bytes + source->size <= MOST_MENDED_BYTES;
    compilation->mended_bytes += may_mend ? source->size : 0;
    /* A try with mending reports all again, and better. Should it mend the errors away, the plain ones must stand. */
    for (Effort effort = may_mend ? EFFORT_HABITS_AND_REPAIRS : EFFORT_REPAIRS;; effort = EFFORT_PLAIN) {
        diagnostics->list.count = before.list.count;
        diagnostics->error_count = before.error_count;
        diagnostics->warning_count = before.warning_count;
        compilation->token_count = token_count;
        parser = parse_file(compilation, names, source, effort);
        if (parser.damage.count > 0 || effort == EFFORT_PLAIN)
            return hand_over(&parser);
    }
}

void syntax_end_of_compound(Parser *parser, Span span, bool has_lookahead)
{
    const Token *next = parser->next - has_lookahead;
    if (next->kind != ';')
        syntax_extension(parser, EXTENSION_BARE_END, (Span){span.end, span.end});
}
