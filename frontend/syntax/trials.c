/* Parses tokens in silence, to learn where they have errors, and cuts a file down so that this is quick. */
#include <string.h>

#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

Trial trial_run(const Parser *model, Arena *arena, Tokens tokens)
{
    arena_reset(arena);
    Parser parser = {.compilation = model->compilation,
                     .arena = arena,
                     .scratch = arena,
                     .names = model->names,
                     .source = model->source,
                     .rules = model->rules,
                     .is_mending = model->is_mending,
                     .is_trial = true,
                     .tokens = {NEW_ARRAY(arena, Token, tokens.count), tokens.count}};
    memcpy(parser.tokens.items, tokens.items, tokens.count * sizeof(Token));
    /* The grammar links literals into its tree. */
    for (Token *token = parser.tokens.items; token < parser.tokens.items + tokens.count; token++)
        if (token->kind == TOKEN_LITERAL || token->kind == TOKEN_ADDRESS)
            token->literal = memcpy(NEW(arena, ExprNode), token->literal, sizeof(ExprNode));
    bool is_parsed = parse_tokens(&parser);
    return (Trial){.errors = parser.damage.items,
                   .error_count = parser.damage.count,
                   .first_instruction_error = parser.first_instruction_error,
                   .instruction_error_count = parser.instruction_error_count,
                   .idle = parser.idle_count,
                   .skipped = parser.skipped_count,
                   .is_abandoned = parser.is_abandoned,
                   .loses_units = !is_parsed || parser.has_skipped_units};
}

void trial_note_loose_section(Parser *parser, const VariableNode *first, Span span)
{
    bool may_be_global = !first || first->section == SECTION_GLOBAL || first->section >= SECTION_CONFIG ||
                         (first->section == SECTION_VAR && first->modifiers);
    if (parser->is_trial && !may_be_global)
        PUSH(parser->scratch, parser->damage, span.start);
}

enum { HEADING_TOKENS = 3 };

typedef struct {
    Token keyword;
    size_t kept_before;
    bool is_before_focus;
} OpenBlock;

typedef struct {
    Tokens kept;
    OpenBlock open[MAX_NESTING];
    size_t depth;
    size_t heading_end;
} Outline;

/* A guess will do: a wrong one costs a repair, and nothing else. */
static bool seems_to_open(const Token *token, const Token *keyword)
{
    if (!token_opens_block(keyword) || keyword->kind == TOKEN_STRUCT)
        return false;
    return !token_may_be_name(token) || token[1].kind == TOKEN_NAME || token[1].starts_line;
}

/* Of the units before the focus, only the keywords and the name of the last are kept. */
static void keep_heading(Outline *outline, const OpenBlock *block)
{
    Token *items = outline->kept.items;
    size_t place =
        outline->heading_end == block->kept_before ? block->kept_before - HEADING_TOKENS : block->kept_before;
    items[place] = items[block->kept_before];
    items[place + 1] = items[block->kept_before + 1];
    items[place + 2] = items[outline->kept.count - 1];
    outline->heading_end = outline->kept.count = place + HEADING_TOKENS;
}

/* Leaves out the block that `closer` ends, unless a part of it is in focus. */
static void close_block(Outline *outline, const Token *closer, bool is_before_focus, bool is_after_focus)
{
    size_t match = outline->depth;
    while (match > 0 && !token_closes(closer, &outline->open[match - 1].keyword))
        match--;
    if (match == 0)
        return;
    const OpenBlock *block = &outline->open[match - 1];
    outline->depth = match - 1;
    /* A method may stand after its owner, and a section may have lost its unit. */
    bool is_telling =
        (is_before_focus && closer->kind == TOKEN_END_POU) || (closer->kind == TOKEN_END_VAR && match == 1);
    if (is_telling && closer->kind == TOKEN_END_POU && outline->kept.count >= block->kept_before + HEADING_TOKENS)
        keep_heading(outline, block);
    else if (!is_telling && (is_before_focus || (is_after_focus && !block->is_before_focus)))
        outline->kept.count = block->kept_before;
}

Tokens trial_outline(Tokens file, size_t *first, size_t count, Token *room)
{
    Outline outline = {.kept = {room, 0}};
    size_t focus = *first;
    size_t statement = SIZE_MAX; /* where the one that is being copied starts, if it may be left out */
    for (size_t i = 0; i < file.count; i++) {
        const Token *token = &file.items[i];
        Token keyword = keyword_reading(token);
        bool is_after_focus = i >= focus + count;
        if (i == focus)
            *first = outline.kept.count;
        if (seems_to_open(token, &keyword) && outline.depth < MAX_NESTING)
            outline.open[outline.depth++] = (OpenBlock){keyword, outline.kept.count, !is_after_focus};
        room[outline.kept.count++] = *token;
        if (token->kind == ';' && statement != SIZE_MAX && (i < focus || is_after_focus))
            outline.kept.count = statement;
        bool is_closer = token_is_closer(&keyword);
        if (is_closer)
            close_block(&outline, &keyword, i < focus, is_after_focus);
        if (i >= focus && !is_after_focus)
            statement = SIZE_MAX;
        else if (token->kind == ';' || keyword.kind == TOKEN_THEN || keyword.kind == TOKEN_DO ||
                 keyword.kind == TOKEN_ELSE || (is_closer && keyword.kind != TOKEN_END_STRUCT))
            statement = outline.kept.count;
        else if (token_shapes_block(&keyword))
            statement = SIZE_MAX;
    }
    return outline.kept;
}
