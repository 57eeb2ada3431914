/* Looks for the one change of a token that does away with several syntax errors, and reports that in their place.
 *
 * Each change near an error is tried on an outline of the file, through all later passes. This runs only on a file that
 * has failed to parse, and before keywords.c, so that a change can also turn a name into a keyword. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

enum {
    REACH_BACK = 3, /* tokens around an error that may be changed, besides those that start lines and statements */
    REACH_AHEAD = 2,
    MOST_PLACES = REACH_BACK + REACH_AHEAD + 5,
    LONGEST_STATEMENT = 200,
    LONGEST_PHRASE = 4,
    MOST_ERRORS_OF_ONE = 8, /* more in an outline are from several mistakes, so no repair will clear it */
    MOST_ROUNDS = 4,        /* a repair can bring to light the errors in text that was skipped */
    OUTLINED_FOR_ONE_TRIED = 4,
};

typedef struct {
    const char *text;
    const char *called; /* in a message, if not as it is written */
    const char *hint;
} Phrase;

static const Phrase phrases[] = {
#define PHRASE(text, called, hint) {text, called, hint},
#include "frontend/syntax/repairs.def"
#undef PHRASE
};

/* The likeliest first, and that one wins a tie. */
typedef enum { EDIT_RESPELL, EDIT_UNDOUBLE, EDIT_INSERT, EDIT_SWAP, EDIT_DELETE, EDIT_REPLACE, EDIT_KINDS } EditKind;

typedef struct {
    EditKind kind;
    size_t at;
    const Phrase *phrase;
} Edit;

typedef struct {
    Parser *parser;
    Arena trial_arena;
    Token *outline_room, *edited_room;

    uint32_t position; /* of the error at hand */
    Tokens outline;
    size_t places[MOST_PLACES]; /* in the outline */
    size_t place_count;
    Trial unedited, best_trial;
    Edit best;
    bool has_best, is_good_enough, is_in_heading;
} Search;

static bool is_exhausted(const Search *search)
{
    return search->parser->compilation->tried_tokens > MAX_TRIED_TOKENS;
}

static Trial try_tokens(Search *search, Tokens tokens)
{
    search->parser->compilation->tried_tokens += tokens.count;
    return trial_run(search->parser, &search->trial_arena, tokens);
}

static size_t spell_phrase(Parser *parser, const char *text, Span span, Token *tokens)
{
    size_t count = 0;
    while (*text) {
        size_t size = strcspn(text, " ");
        Token token = {.kind = *text, .span = span};
        if (isalpha((unsigned char)*text) || *text == '?')
            token = (Token){.kind = TOKEN_NAME,
                            .detail = *text == '?' ? 0 : MEANT_AS_KEYWORD,
                            .span = span,
                            .name = names_intern(parser->names, text, size)};
        else if (size > 1)
            token = (Token){.kind = TOKEN_ASSIGN, .detail = OP_ASSIGN, .span = span};
        tokens[count++] = token;
        text += size + (text[size] == ' ');
    }
    return count;
}

/* `tokens` has room for a phrase more. */
static void apply(Parser *parser, Tokens *tokens, Edit edit)
{
    Token *token = &tokens->items[edit.at];
    Token old = *token;
    if (edit.kind == EDIT_SWAP) {
        token[0] = token[1];
        token[1] = old;
        token[1].starts_line = token[0].starts_line;
        token[0].starts_line = old.starts_line;
        return;
    }
    Token added[LONGEST_PHRASE];
    size_t count = edit.phrase ? spell_phrase(parser, edit.phrase->text, old.span, added) : 0;
    size_t removed = edit.kind != EDIT_INSERT;
    memmove(token + count, token + removed, (tokens->count - edit.at - removed) * sizeof *token);
    memcpy(token, added, count * sizeof *token);
    tokens->count += count - removed;
    /* A word that lacks at the start of a line belongs on that line; a sign or a name, on the line before. */
    bool joins_line = !removed && isalpha((unsigned char)*edit.phrase->text);
    if (removed || joins_line) {
        token->starts_line |= old.starts_line;
        token->attributes = token->attributes ? token->attributes : old.attributes;
    }
    if (joins_line && count == 1)
        token[1].starts_line = false;
}

static bool ends_statement(const Token *token)
{
    Token keyword = keyword_reading(token);
    return token->kind == ';' || keyword.kind == TOKEN_THEN || keyword.kind == TOKEN_DO ||
           (token_shapes_block(&keyword) && !token_may_be_name(token));
}

static bool is_better(const Trial *a, const Trial *b)
{
    if (a->loses_units != b->loses_units)
        return b->loses_units;
    if (a->error_count != b->error_count)
        return a->error_count < b->error_count;
    return a->skipped != b->skipped ? a->skipped < b->skipped : a->idle < b->idle;
}

static bool has_error_within(const Trial *trial, uint32_t start, uint32_t end)
{
    for (size_t i = 0; i < trial->error_count; i++)
        if (trial->errors[i] >= start && trial->errors[i] <= end)
            return true;
    return false;
}

static bool has_new_error(const Trial *trial, const Trial *before)
{
    for (size_t i = 0; i < trial->error_count; i++)
        if (!has_error_within(before, trial->errors[i], trial->errors[i]))
            return true;
    return false;
}

/* The repair is an error itself, so it has to do away with two, unless it is hard to get wrong or saves a heading. */
static bool is_worth_it(const Search *search, Edit edit, const Trial *trial)
{
    const Token *token = &search->outline.items[edit.at];
    if (has_error_within(trial, search->position, search->position) ||
        has_error_within(trial, token[-1].span.start, token[REACH_BACK].span.end))
        return false;
    const Trial *unedited = &search->unedited;
    if (edit.kind >= EDIT_DELETE && !unedited->loses_units && has_new_error(trial, unedited))
        return false;
    if (trial->is_abandoned || (trial->skipped > unedited->skipped && edit.kind != EDIT_RESPELL) ||
        trial->loses_units > unedited->loses_units)
        return false;
    if (unedited->loses_units && !trial->loses_units && unedited->error_count > 1)
        return true;
    bool saves_heading = search->is_in_heading && (edit.kind < EDIT_DELETE || !ends_statement(token));
    return trial->error_count + (edit.kind <= EDIT_UNDOUBLE || saves_heading ? 1 : 2) <= unedited->error_count;
}

static bool is_settled(const Search *search)
{
    return search->is_good_enough || is_exhausted(search);
}

static void try_edit(Search *search, Edit edit)
{
    Tokens edited = {search->edited_room, search->outline.count};
    memcpy(edited.items, search->outline.items, edited.count * sizeof(Token));
    apply(search->parser, &edited, edit);
    Trial trial = try_tokens(search, edited);
    if (is_worth_it(search, edit, &trial) && (!search->has_best || is_better(&trial, &search->best_trial))) {
        search->best = edit;
        search->best_trial = trial;
        search->has_best = true;
        const Trial *unedited = &search->unedited;
        bool is_clear = unedited->error_count > MOST_ERRORS_OF_ONE
                            ? !has_new_error(&trial, unedited) && !trial.loses_units
                            : trial.error_count == 0;
        search->is_good_enough = is_clear && trial.idle <= unedited->idle;
    }
}

static bool is_misspelling(Parser *parser, const Token *token, const char *word)
{
    if (token->kind != TOKEN_NAME || token->is_plain || token->name->key->keyword || !isalpha((unsigned char)*word))
        return false;
    /* `go[i] := 1` after a line that lacks its DO. */
    bool touches_bracket = (token[1].kind == '[' || token[1].kind == '(') && token[1].span.start == token->span.end;
    if (token->starts_line && touches_bracket && token->name->size == 2 && strcmp(word, "IF") != 0)
        return false;
    NearName near = {.wanted = token->name};
    /* A word of two letters is allowed no slip, so it gets a third. The trial is the evidence here. */
    if (token->name->size == 2) {
        near.wanted = names_get(parser->names, arena_format(parser->scratch, "%s_", token->name->text));
        word = arena_format(parser->scratch, "%s_", word);
    }
    near_name_consider(&near, word);
    return near.best;
}

static bool is_doubled(const Parser *parser, const Token *token)
{
    size_t size = token->span.end - token->span.start;
    return token[-1].kind == token->kind && token[-1].span.end - token[-1].span.start == size &&
           memcmp(text_at(parser, token[-1].span.start), text_at(parser, token->span.start), size) == 0;
}

/* Pragmas come in pairs, and what the lexer has reported must not get a second error. */
static bool is_editable(const Token *token)
{
    return token->kind != TOKEN_END && token->kind < TOKEN_PRAGMA_IF && token->kind != TOKEN_STRAY &&
           token->kind != '}' && !(token->kind == TOKEN_LITERAL && token->literal->kind == NODE_BROKEN);
}

static bool may_be_removed(const Token *token, const Phrase *replacement)
{
    /* Two statements that are joined may hide a mistake in each, as with a '(' too many and a ')' too many. */
    if (token->kind == ';' && token[1].starts_line && token_ends_operand(token - 1))
        return replacement && isalpha((unsigned char)*replacement->text);
    /* Nobody starts a line with a keyword by accident. */
    return !token->starts_line || token->kind != TOKEN_NAME || !ends_statement(token) || token[1].kind == TOKEN_ASSIGN;
}

static bool is_plausible(const Search *search, Edit edit)
{
    const Token *token = &search->outline.items[edit.at];
    if (edit.kind == EDIT_INSERT)
        return true;
    if (!is_editable(token) || (edit.phrase && strchr(edit.phrase->text, ' ')))
        return false;
    switch (edit.kind) {
    case EDIT_RESPELL: return edit.phrase && is_misspelling(search->parser, token, edit.phrase->text);
    case EDIT_UNDOUBLE: return is_doubled(search->parser, token);
    case EDIT_SWAP: return is_editable(token + 1);
    default: return may_be_removed(token, edit.phrase);
    }
}

static void try_all(Search *search)
{
    bool has_many = search->unedited.error_count > 1 || search->is_in_heading;
    for (EditKind kind = 0; kind < (has_many ? EDIT_KINDS : EDIT_INSERT); kind++) {
        bool has_phrase = kind == EDIT_RESPELL || kind == EDIT_INSERT || kind == EDIT_REPLACE;
        for (size_t i = 0; i < (has_phrase ? COUNT_OF(phrases) : 1); i++)
            for (size_t place = 0; place < search->place_count && !is_settled(search); place++) {
                Edit edit = {kind, search->places[place], has_phrase ? &phrases[i] : NULL};
                if (is_plausible(search, edit))
                    try_edit(search, edit);
            }
    }
}

static size_t start_of_statement(const Token *tokens, size_t at)
{
    for (size_t steps = 0; steps < LONGEST_STATEMENT && !ends_statement(&tokens[at - 1]); steps++)
        at--;
    return at;
}

static size_t start_of_line(const Token *tokens, size_t at)
{
    for (size_t steps = 0; steps < LONGEST_STATEMENT && !tokens[at].starts_line; steps++)
        at--;
    return at;
}

static void add_place(Search *search, size_t at)
{
    for (size_t i = 0; i < search->place_count; i++)
        if (search->places[i] == at)
            return;
    if (at >= TOKEN_MARGIN && at <= search->parser->tokens.count - TOKEN_MARGIN)
        search->places[search->place_count++] = at;
}

static bool starts_heading(const Token *token)
{
    int kind = keyword_reading(token).kind;
    return kind == TOKEN_POU || kind == TOKEN_INTERFACE || kind == TOKEN_METHOD || kind == TOKEN_PROPERTY ||
           kind == TOKEN_CONFIGURATION;
}

/* Whether the error is in a unit's heading or at its end. */
static bool is_in_heading(const Token *tokens, size_t error)
{
    size_t line = start_of_line(tokens, error - 1);
    for (size_t at = line + 1; at < error; at++)
        if (ends_statement(&tokens[at]))
            return false;
    return starts_heading(&tokens[line]) && tokens[line + 1].kind != TOKEN_ASSIGN;
}

static void choose_places(Search *search, size_t error)
{
    const Token *tokens = search->parser->tokens.items;
    size_t line = start_of_line(tokens, error);
    search->place_count = 0;
    add_place(search, line);
    add_place(search, start_of_statement(tokens, error));
    for (size_t back = 0; back <= REACH_BACK; back++)
        add_place(search, error - back);
    for (size_t ahead = 1; ahead <= REACH_AHEAD; ahead++)
        add_place(search, error + ahead);
    if (line > TOKEN_MARGIN) {
        add_place(search, start_of_line(tokens, line - 1));
        add_place(search, start_of_statement(tokens, line - 1));
    }
}

static void report_edit(Parser *parser, Edit edit)
{
    const Token *token = &parser->tokens.items[edit.at];
    const Phrase *phrase = edit.phrase;
    const char *text = token_text(parser, token);
    switch (edit.kind) {
    case EDIT_RESPELL:
        syntax_error(parser, ERROR_FOREIGN_SPELLING, token->span, "'%s' is not a keyword", text);
        syntax_hint(parser, arena_format(parser->arena, "write %s", phrase->text));
        return;
    case EDIT_UNDOUBLE:
        syntax_error(parser, ERROR_SYNTAX, token->span, "'%s' is written twice", text);
        syntax_hint(parser, token->kind == TOKEN_NAME || token->kind == TOKEN_LITERAL
                                ? "leave one out"
                                : "leave one out, or write what is missing between them");
        return;
    case EDIT_SWAP:
        syntax_error(parser, ERROR_SYNTAX, token->span, "'%s' is out of place", text);
        syntax_hint(parser, arena_format(parser->arena, "it may belong after the '%s' that follows",
                                         token_text(parser, token + 1)));
        return;
    case EDIT_DELETE:
        syntax_error(parser, ERROR_SYNTAX, token->span, "'%s' is out of place", text);
        syntax_hint(parser, "the text around it makes sense without it");
        return;
    default: break;
    }
    const char *called = phrase->called ? phrase->called : phrase->text;
    bool trails = token->starts_line && !isalpha((unsigned char)*phrase->text);
    if (edit.kind == EDIT_REPLACE)
        syntax_error(parser, ERROR_SYNTAX, token->span, "expected %s, found '%s'", called, text);
    else
        syntax_error(parser, *phrase->text == ';' ? ERROR_MISSING_SEMICOLON : ERROR_SYNTAX,
                     trails ? (Span){token[-1].span.end, token[-1].span.end}
                            : (Span){token->span.start, token->span.start},
                     "%s%s is missing here", *phrase->text == ';' ? "a " : "", called);
    if (phrase->hint)
        syntax_hint(parser, phrase->hint);
    else if (*phrase->text == '?' && edit.kind == EDIT_REPLACE && token->kind == TOKEN_NAME)
        syntax_hint(parser, "a keyword cannot be a name");
}

/* A repair may be the wrong one, so the checker is told to keep quiet about its statement. */
static void cast_doubt(Parser *parser, Edit edit)
{
    const Token *tokens = parser->tokens.items;
    const Token *token = &tokens[edit.at];
    if (edit.kind == EDIT_RESPELL)
        return;
    const Token *first = &tokens[start_of_statement(tokens, edit.at)];
    const Token *last = token + (edit.kind == EDIT_SWAP);
    while (last->kind != TOKEN_END && last < token + LONGEST_STATEMENT && (last == token || !ends_statement(last)) &&
           !last[1].starts_line)
        last++;
    recovery_doubt(parser, span_join(first->span, last->span));
    if (edit.kind >= EDIT_DELETE)
        recovery_lose_names(parser, token, token + 1);
}

/* The first token that ends at or after the position. */
static size_t find_token(Tokens tokens, uint32_t position)
{
    size_t low = TOKEN_MARGIN;
    for (size_t high = tokens.count - TOKEN_MARGIN; low < high;) {
        size_t middle = (low + high) / 2;
        if (tokens.items[middle].span.end <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool repair_near(Search *search, uint32_t position)
{
    Parser *parser = search->parser;
    size_t error = find_token(parser->tokens, position);
    const Token *token = &parser->tokens.items[error];
    search->is_in_heading =
        (!token->starts_line || position < token->span.start) && is_in_heading(parser->tokens.items, error);
    search->position = position;
    choose_places(search, error);
    size_t first = error;
    for (size_t i = 0; i < search->place_count; i++)
        first = search->places[i] < first ? search->places[i] : first;
    size_t moved = first;
    search->outline =
        trial_outline(parser->tokens, &moved, error - first + REACH_AHEAD + REACH_BACK + 1, search->outline_room);
    parser->compilation->tried_tokens += parser->tokens.count / OUTLINED_FOR_ONE_TRIED;
    for (size_t i = 0; i < search->place_count; i++)
        search->places[i] -= first - moved;

    search->unedited = try_tokens(search, search->outline);
    size_t size = search->unedited.error_count * sizeof(uint32_t);
    if (size)
        search->unedited.errors = memcpy(arena_allocate(parser->scratch, size), search->unedited.errors, size);
    search->has_best = search->is_good_enough = false;
    /* An earlier repair may have done away with this error too. */
    if (!search->unedited.is_abandoned && has_error_within(&search->unedited, token[-1].span.start, token->span.end))
        try_all(search);
    if (!search->has_best)
        return false;
    search->best.at += first - moved;
    report_edit(parser, search->best);
    cast_doubt(parser, search->best);
    apply(parser, &parser->tokens, search->best);
    return true;
}

static int compare_positions(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static bool repair_round(Search *search)
{
    Parser *parser = search->parser;
    Trial whole = try_tokens(search, parser->tokens);
    uint32_t *errors = NEW_ARRAY(parser->scratch, uint32_t, whole.error_count);
    size_t count = 0;
    /* Instruction List goes on with the next line, which no repair would better. */
    for (size_t i = 0; i < whole.error_count; i++)
        if (i < whole.first_instruction_error || i >= whole.first_instruction_error + whole.instruction_error_count)
            errors[count++] = whole.errors[i];
    if (count == 0)
        return false;
    qsort(errors, count, sizeof *errors, compare_positions);

    size_t room = parser->tokens.count + (count + 1) * LONGEST_PHRASE;
    parser->tokens.items =
        memcpy(NEW_ARRAY(parser->scratch, Token, room), parser->tokens.items, parser->tokens.count * sizeof(Token));
    search->outline_room = NEW_ARRAY(parser->scratch, Token, room);
    search->edited_room = NEW_ARRAY(parser->scratch, Token, room);
    bool has_repaired = false;
    for (size_t i = 0; i < count && !is_exhausted(search) && !parser->is_abandoned; i++)
        if (i == 0 || errors[i] != errors[i - 1])
            has_repaired |= repair_near(search, errors[i]);
    return has_repaired;
}

void repairs_make(Parser *parser)
{
    Search search = {.parser = parser, .trial_arena.on_exhausted = parser->arena->on_exhausted};
    for (int round = 0; round < MOST_ROUNDS && !is_exhausted(&search) && repair_round(&search);)
        round++;
    arena_release(&search.trial_arena);
}
