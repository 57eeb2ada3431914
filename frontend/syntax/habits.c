/* Reports the mistakes that habits.def lists, and puts in their place what was meant, so that each gives one error.
 *
 * This runs only on a file that has failed to parse, so no row can cost a correct program anything. It comes before
 * keywords.c, and every word is still a name. */
#include <ctype.h>
#include <string.h>

#include "frontend/base/buffer.h"
#include "frontend/syntax/grammar.h"

enum { MOST_ELEMENTS = 9, LONGEST_ELEMENT = 32, LONGEST_RUN = 60, LONGEST_SECTION = 2000 };

typedef enum { ANYWHERE, IN_CODE, IN_DECLARATIONS } Place;

typedef struct {
    Place place;
    const char *pattern;
    const char *replacement; /* NULL ends the parse */
    const char *message, *hint;
} Habit;

static const char NOT_A_KEYWORD[] = "'%s' is not a keyword";
static const char NOT_AN_OPERATOR[] = "'%s' is not an operator of Structured Text";

static const char DO_LOOP[] = "no loop starts with %s";

static const Habit habits[] = {
#define KEYWORD(place, pattern, replacement) {place, pattern, replacement, NOT_A_KEYWORD, NULL},
#define HABIT(place, pattern, replacement, message, hint) {place, pattern, replacement, message, hint},
#define FATAL(place, pattern, message, hint) {place, pattern, NULL, message, hint},
#include "frontend/syntax/habits.def"
};

typedef struct {
    const Token *first, *end;
    const Name *meant; /* by a misspelling */
    bool is_marked;
} Part;

typedef struct {
    Parser *parser;
    const Token *start;
    unsigned open_dos;     /* loops that start with DO, and have not had their condition */
    const Token *previous; /* the last of those that are mended already */
    Part parts[MOST_ELEMENTS];
    size_t count;
    const Token *end; /* of what is replaced */
} Match;

static bool is_listed(const char *word, const char *list)
{
    size_t size = strlen(word);
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word))
        if ((at == list || at[-1] == ' ') && (at[size] == ' ' || !at[size]))
            return true;
    return false;
}

static bool is_word_among(const Token *token, const char *list)
{
    return token->kind == TOKEN_NAME && !token->is_plain && is_listed(token->name->key->text, list);
}

static bool is_literal(const Token *token, NodeKind kind)
{
    return token->kind == TOKEN_LITERAL && token->literal->kind == kind;
}

static bool ends_operand(const Token *token)
{
    return token->kind == TOKEN_NAME ? token_may_be_name(token) || is_word_among(token, "TRUE FALSE")
                                     : token_ends_operand(token);
}

static bool starts_statement(const Token *token, const Token *previous)
{
    if (previous->kind == ';' || previous->kind == TOKEN_END || previous->kind == '}' ||
        is_word_among(previous, "THEN DO ELSE REPEAT VAR STRUCT"))
        return true;
    bool goes_on = previous->kind == TOKEN_NAME ? is_word_among(previous, "AND OR XOR NOT MOD IF ELSIF WHILE UNTIL")
                                                : !token_ends_operand(previous) && previous->kind != ':';
    return token->starts_line && !goes_on;
}

static bool runs_into_end_var(const Token *token)
{
    for (int i = 0; i < LONGEST_SECTION && token->kind != TOKEN_END; i++, token++)
        if (token->kind == TOKEN_NAME && !token_may_be_name(token) && !is_word_among(token, "ARRAY OF TO TRUE FALSE"))
            return is_word_among(token, "END_VAR");
    return false;
}

static bool is_of_class(const Match *match, const Token *token, const char *class)
{
    if (strcmp(class, "name") == 0)
        return token_may_be_name(token);
    if (strcmp(class, "word") == 0)
        return token_may_be_name(token) && (!token->name->key->keyword || token->name->size == 1);
    if (strcmp(class, "type") == 0)
        return is_word_among(token, "BOOL BYTE WORD DWORD LWORD SINT INT DINT LINT USINT UINT UDINT ULINT REAL LREAL "
                                    "TIME STRING TON TOF TP CTU CTD R_TRIG F_TRIG");
    if (strcmp(class, "number") == 0)
        return is_literal(token, NODE_INTEGER) || is_literal(token, NODE_REAL);
    if (strcmp(class, "string") == 0)
        return is_literal(token, NODE_STRING);
    if (strcmp(class, "broken") == 0)
        return is_literal(token, NODE_BROKEN);
    if (strcmp(class, "address") == 0)
        return token->kind == TOKEN_ADDRESS;
    if (strcmp(class, "value") == 0)
        return token_may_be_name(token) || token->kind == TOKEN_LITERAL || token->kind == TOKEN_ADDRESS ||
               is_word_among(token, "NOT TRUE FALSE");
    if (token->kind == TOKEN_NAME)
        return !token->is_plain && name_is(token->name, class);
    size_t size = token->span.end - token->span.start;
    return size == strlen(class) && memcmp(text_at(match->parser, token->span.start), class, size) == 0;
}

/* Copies the text up to a blank or `separator`, and returns where that is. */
static const char *cut(const char *text, char separator, char piece[LONGEST_ELEMENT])
{
    size_t size = 0;
    for (; text[size] && text[size] != ' ' && text[size] != separator && size + 1 < LONGEST_ELEMENT; size++)
        piece[size] = text[size];
    piece[size] = '\0';
    return text + size;
}

static bool fits(const Match *match, const char *choices, const Token *token, Part *part)
{
    char choice[LONGEST_ELEMENT];
    bool is_misspelling = *choices == '~';
    if (is_misspelling && (token->kind != TOKEN_NAME || token->is_plain || token->name->key->keyword))
        return false;
    NearName near = {.wanted = is_misspelling ? token->name : NULL};
    for (const char *at = choices + is_misspelling;; at++) {
        at = cut(at, '|', choice);
        if (is_misspelling)
            near_name_consider(&near, names_get(match->parser->names, choice)->text);
        else if (is_of_class(match, token, choice))
            return true;
        if (*at != '|')
            break;
    }
    part->meant = near.best ? names_get(match->parser->names, near.best) : NULL;
    return part->meant;
}

/* For an element that takes no token: 1 if it holds, 0 if not. For any other, -1. */
static int holds(const Match *match, const char *element, const Token *token)
{
    if (strcmp(element, "start") == 0)
        return starts_statement(token, match->previous);
    if (strcmp(element, "operand") == 0)
        return !token->starts_line && ends_operand(match->previous);
    if (strcmp(element, "heading") == 0)
        return token->starts_line && match->previous->kind == TOKEN_NAME;
    if (strcmp(element, "fresh") == 0)
        return match->previous->kind == ';' ||
               is_word_among(match->previous,
                             "THEN ELSE END_VAR END_IF END_FOR END_CASE END_WHILE END_REPEAT REPEAT") ||
               (is_word_among(match->previous, "DO") && token->starts_line);
    if (strcmp(element, "in_do") == 0)
        return match->open_dos > 0;
    if (strcmp(element, "undeclared") == 0)
        return runs_into_end_var(token);
    return strcmp(element, "$") == 0 ? token->starts_line : -1;
}

/* `line` is the one token that may start a line. */
static bool matches(Match *match, const char *pattern, const Token *token, const Token *line)
{
    if (!*pattern) {
        match->end = match->end ? match->end : token;
        return true;
    }
    const char *rest = pattern + strcspn(pattern, " ");
    rest += *rest == ' ';
    Part part = {.first = token, .end = token, .is_marked = *pattern == '@'};
    pattern += part.is_marked;
    bool must_touch = *pattern == '+';
    pattern += must_touch;
    char element[LONGEST_ELEMENT];
    cut(pattern, ' ', element);
    if (strcmp(element, "/") == 0) {
        Match ahead = *match;
        match->end = matches(&ahead, rest, token, line) ? token : NULL;
        return match->end;
    }
    int verdict = holds(match, element, token);
    if (verdict >= 0)
        return verdict && matches(match, rest, token, *element == '$' ? token : line);

    bool is_condition = strcmp(element, "condition") == 0;
    bool is_run = is_condition || strcmp(element, "...") == 0;
    size_t index = match->count;
    for (int taken = 0; taken < (is_run ? LONGEST_RUN : 2); taken++) {
        match->parts[index] = part;
        match->count = index + 1;
        if ((is_run || taken) && matches(match, rest, part.end, line))
            return true;
        const Token *next = part.end++;
        if (next->kind == TOKEN_END || (next->starts_line && next != line) ||
            (must_touch && next->span.start != next[-1].span.end) ||
            (is_condition && (next->kind == '{' || is_word_among(next, "DO END_REPEAT"))) ||
            (is_run ? next->kind == ';' && *rest != '$' : !fits(match, pattern, next, &part)))
            break;
    }
    return false;
}

/* The text with `quoted` for %s. */
static const char *fill(Parser *parser, const char *text, const char *quoted)
{
    Buffer filled = {.arena = parser->arena};
    for (; *text; text++) {
        if (*text == '%' && *++text == 's')
            buffer_add(&filled, quoted);
        else
            buffer_add_char(&filled, *text);
    }
    return buffer_text(&filled);
}

static Span report_habit(const Match *match, const Habit *habit)
{
    Parser *parser = match->parser;
    Token blamed = {.span = span_join(match->start->span, match->end[match->end > match->start ? -1 : 0].span)};
    bool has_mark = false;
    for (const Part *part = match->parts; part < match->parts + match->count; part++) {
        if (part->is_marked && part->end > part->first) {
            blamed.span = span_join(has_mark ? blamed.span : part->first->span, part->end[-1].span);
            has_mark = true;
        }
    }
    if (!habit->message)
        return blamed.span;
    const char *quoted = token_text(parser, &blamed);
    recovery_doubt(parser, blamed.span);
    syntax_error(parser, ERROR_FOREIGN_SPELLING, blamed.span, "%s", fill(parser, habit->message, quoted));
    const Name *meant = match->count ? match->parts[0].meant : NULL;
    if (habit->hint)
        syntax_hint(parser, fill(parser, habit->hint, quoted));
    else if (habit->message == NOT_A_KEYWORD)
        syntax_hint(parser, arena_format(parser->arena, "write %s", meant ? meant->text : habit->replacement));
    return blamed.span;
}

static Token make_token(Parser *parser, const char *text, Span span)
{
    if (isalpha((unsigned char)*text))
        return (Token){.kind = TOKEN_NAME, .span = span, .name = names_get(parser->names, text)};
    if (*text == '?')
        return (Token){.kind = TOKEN_LITERAL, .span = span, .literal = node_new(parser, NODE_BROKEN, span)};
    return (Token){.kind = text[1] ? TOKEN_ASSIGN : *text, .detail = text[1] ? OP_ASSIGN : 0, .span = span};
}

typedef VECTOR(Token) Mended;

static void replace(const Match *match, const char *replacement, Span span, Mended *mended)
{
    Parser *parser = match->parser;
    size_t first = mended->count;
    for (const char *at = replacement; *at; at += *at == ' ') {
        char piece[LONGEST_ELEMENT] = "";
        at = cut(at, ' ', piece);
        const Part *part = isdigit((unsigned char)*piece) ? &match->parts[*piece - '1'] : NULL;
        if (!part || part->meant)
            PUSH(parser->scratch, *mended, make_token(parser, part ? part->meant->text : piece, span));
        else
            for (const Token *token = part->first; token < part->end; token++)
                PUSH(parser->scratch, *mended, *token);
    }
    for (size_t i = first; i < mended->count; i++)
        mended->items[i].starts_line = i == first && match->start->starts_line;
}

static const Habit *find_habit(Match *match, Place place)
{
    /* INT#MAX and its like. */
    if (match->start->kind == '#' && match->start[-1].span.end == match->start->span.start &&
        match->start[-1].kind == TOKEN_NAME)
        return NULL;
    /* repairs.c explains a word that is written twice. */
    if (match->start->kind == TOKEN_NAME && match->start[1].kind == TOKEN_NAME &&
        match->start->name == match->start[1].name)
        return NULL;
    for (const Habit *habit = habits; habit < habits + COUNT_OF(habits); habit++) {
        match->count = 0;
        match->end = NULL;
        if ((habit->place == ANYWHERE || habit->place == place) &&
            matches(match, habit->pattern, match->start, match->start))
            return habit;
    }
    return NULL;
}

static Place place_after(const Token *token, Place place)
{
    if (token->kind != TOKEN_NAME || token_may_be_name(token))
        return is_word_among(token, "UNION") && token[-1].kind == ':' ? IN_DECLARATIONS : place;
    if (strncmp(token->name->key->text, "VAR", strlen("VAR")) == 0 || name_is(token->name, "STRUCT"))
        return IN_DECLARATIONS;
    return is_word_among(token, "ARRAY OF TO REF_TO TRUE FALSE AND OR XOR NOT MOD") ? place : IN_CODE;
}

void habits_mend(Parser *parser)
{
    Mended mended = {0};
    Place place = IN_CODE;
    unsigned open_dos = 0;
    const Token *end = parser->tokens.items + parser->tokens.count;
    for (const Token *token = parser->tokens.items; token < end && !parser->is_abandoned;) {
        size_t first = mended.count;
        Match match = {.parser = parser,
                       .start = token,
                       .open_dos = open_dos,
                       .previous = first ? &mended.items[first - 1] : token};
        const Habit *habit = token->kind == TOKEN_END ? NULL : find_habit(&match, place);
        if (habit) {
            Span span = report_habit(&match, habit);
            parser->is_abandoned |= !habit->replacement;
            open_dos += habit->message == DO_LOOP;
            open_dos -= strstr(habit->pattern, "in_do") != NULL;
            if (place == IN_DECLARATIONS && habit->replacement && strchr(habit->replacement, '?'))
                recovery_lose_names(parser, token, match.end);
            replace(&match, habit->replacement ? habit->replacement : "", span, &mended);
            token = match.end;
        } else {
            PUSH(parser->scratch, mended, *token++);
        }
        for (size_t i = first; i < mended.count; i++)
            place = place_after(&mended.items[i], place);
    }
    parser->tokens = (Tokens){mended.items, mended.count};
}

bool pragma_holds_statements(const Parser *parser, const Token *pragma)
{
    const char *last = text_at(parser, pragma->span.end - 2);
    while (isspace((unsigned char)*last))
        last--;
    return *last == ';';
}

void habits_read_braces(Parser *parser, Lexer *lexer, Token *token)
{
    int previous = parser->tokens.items[parser->tokens.count - 1].kind;
    if (pragma_holds_statements(parser, token)) {
        *token = (Token){.kind = '{', .span = {token->span.start, token->span.start + 1}};
        lexer->cursor = text_at(parser, token->span.end);
        lexer->open_braces++;
    } else if ((previous == TOKEN_ASSIGN || previous == ':') && lexer->cursor[strspn(lexer->cursor, " \t")] == ';') {
        syntax_error(parser, ERROR_FOREIGN_SPELLING, token->span, "braces enclose a pragma, not a list");
        syntax_hint(parser, previous == ':' ? "an enumeration is written (Idle, Busy)"
                                            : "an array's values are written [1, 2, 3], and a structure's (x := 1)");
        *token = make_token(parser, "?", token->span);
    }
}
