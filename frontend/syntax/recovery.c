/* What to say when the grammar cannot take a token, and where to go on. */
#include <ctype.h>
#include <limits.h>

#include "frontend/syntax/grammar.h"

static const Token *offending_token(const Parser *parser)
{
    return parser->next - 1;
}

static const char *describe(Parser *parser, const Token *token)
{
    if (token->kind == TOKEN_END)
        return token->starts_line ? "the end of the file" : "the end of the line";
    if (token->span.start == token->span.end)
        return "the end of the block";
    return arena_format(parser->arena, "'%s'", token_text(parser, token));
}

static bool is_reported(const Token *token)
{
    bool is_broken =
        (token->kind == TOKEN_LITERAL || token->kind == TOKEN_ADDRESS) && token->literal->kind == NODE_BROKEN;
    return is_broken || token->kind == TOKEN_STRAY;
}

bool recovery_is_at_line_end(const Parser *parser)
{
    return offending_token(parser)->starts_line || token_shapes_block(offending_token(parser));
}

static const char *name_expected(const Expected *expected)
{
    return expected->type                  ? "a type"
           : expected->statement           ? "a statement"
           : expected->expression          ? "an expression"
           : expected->unit                ? "a declaration such as PROGRAM, FUNCTION_BLOCK or TYPE"
           : expected->keyword             ? expected->keyword
           : expected->closing_parenthesis ? "')'"
           : expected->closing_bracket     ? "']'"
           : expected->name                ? "a name"
           : expected->semicolon           ? "';'"
           : expected->colon               ? "':'"
           : expected->assign              ? "':='"
                                           : "the end of the instruction";
}

/* A name that begins a line and is followed by more, where a keyword would have made sense. */
static void hint_near_keyword(Parser *parser, const Token *token)
{
    static const char *const starters[] = {
        "PROGRAM",  "FUNCTION",   "FUNCTION_BLOCK", "TYPE",   "VAR",  "VAR_INPUT", "VAR_OUTPUT", "VAR_IN_OUT",
        "VAR_TEMP", "VAR_GLOBAL", "WHILE",          "REPEAT", "CASE", "THEN",      "ELSIF",      "RETURN"};
    if (token->kind != TOKEN_NAME)
        return;
    NearName near = {.wanted = token->name};
    for (size_t i = 0; i < COUNT_OF(starters); i++)
        near_name_consider(&near, starters[i]);
    if (near.best)
        syntax_hint(parser, arena_format(parser->arena, "did you mean %s for '%s'?", near.best, token->name->text));
}

/* Whether the grammar has hardly got going again after an error, or a word that another pass has reported is at hand.
 */
static bool follows_from_error(const Parser *parser, const Token *token)
{
    enum { TOKENS_TO_GET_GOING = 3 };
    const Token *resumed = parser->resumed;
    if (resumed && token < resumed + TOKENS_TO_GET_GOING) {
        bool starts_anew = resumed->kind == ';' ||
                           (resumed->kind == TOKEN_NAME && (resumed[1].kind == TOKEN_ASSIGN || resumed[1].kind == ':'));
        if (!starts_anew && !resumed->starts_line)
            return true;
    }
    const Token *previous = token > parser->first ? token - 1 : token;
    for (size_t i = 0; i < parser->damage.count; i++) {
        uint32_t position = parser->damage.items[i];
        if (position >= previous->span.end && position < token->span.end)
            return true;
    }
    return false;
}

void recovery_report(Parser *parser, const Expected *expected)
{
    const Token *token = offending_token(parser);
    const Token *previous = token > parser->first ? token - 1 : token;
    if (token == parser->last_error || is_reported(token) || is_reported(previous))
        return;
    if (!parser->is_trial && follows_from_error(parser, token))
        return;
    Span after_previous = {previous->span.end, previous->span.end};
    bool is_open = expected->expression || expected->name || expected->unit;
    bool is_late = recovery_is_at_line_end(parser) && !expected->statement && !expected->unit && token != previous;
    if (expected->semicolon && !is_open && is_late) {
        syntax_error(parser, ERROR_MISSING_SEMICOLON, after_previous, "a ';' is missing here");
        if (previous->starts_line && previous->kind == TOKEN_NAME && (unsigned char)*previous->name->text > SCHAR_MAX)
            syntax_hint(parser, "if this is a comment, write // before it");
        else if (previous->starts_line)
            hint_near_keyword(parser, previous);
        return;
    }
    syntax_error(parser, ERROR_SYNTAX,
                 is_late && !(expected->name && expected->semicolon) ? after_previous : token->span,
                 "expected %s, found %s", name_expected(expected), describe(parser, token));
    if (token->kind == '=' && (expected->assign || (expected->semicolon && !expected->operator_)))
        syntax_hint(parser, "'=' compares; write ':=' to assign");
    else if (token->kind == TOKEN_ASSIGN && expected->colon && !expected->operator_)
        syntax_hint(parser, "a declaration is written name : TYPE := value;");
    else if (token->kind == TOKEN_OUTPUT && !expected->expression)
        syntax_hint(parser, "'greater or equal' is written '>='");
    else if (previous->kind == TOKEN_LITERAL && previous->span.end == token->span.start &&
             tolower((unsigned char)*text_at(parser, token->span.start)) == 'x')
        syntax_hint(parser, "a hexadecimal number is written 16#1F");
    else if (previous->kind == '.' && token->kind == TOKEN_LITERAL)
        syntax_hint(parser, "a real number starts with a digit, as in 0.5, and a range has two points, as in 1..3");
    else if (previous > parser->first && (previous->kind == '+' || previous->kind == '-') &&
             previous[-1].kind == previous->kind)
        syntax_hint(parser, "there is no ++ or --; write x := x + 1");
    else if (token->kind == TOKEN_ELSE || token->kind == TOKEN_ELSIF)
        syntax_hint(parser, "ELSIF and ELSE belong to an IF, and nothing of it comes after its ELSE");
    else if (token->kind == TOKEN_THEN && !expected->keyword && expected->semicolon)
        syntax_hint(parser, "a condition before THEN starts with IF or ELSIF");
    else if (expected->unit && (token->kind == TOKEN_IF || token[1].kind == TOKEN_ASSIGN || token[1].kind == '('))
        syntax_hint(parser,
                    "statements stand inside a unit: PROGRAM Main, its VAR ... END_VAR, the statements, END_PROGRAM");
    else if (token_is_word(token) && token->kind != TOKEN_NAME && expected->name && !expected->statement &&
             !token_shapes_block(token))
        syntax_hint(parser, "a keyword cannot be a name");
    else
        hint_near_keyword(parser, previous->starts_line && !expected->unit ? previous : token);
}

static bool starts_statement(const Token *token)
{
    int next = token[1].kind;
    return token->starts_line && token->kind == TOKEN_NAME && token[-1].kind != ',' && token[-1].kind != '(' &&
           (next == TOKEN_ASSIGN || next == '(' || next == '.' || next == '[' || next == ':') &&
           (token_ends_operand(token - 1) || token[-1].kind == TOKEN_LEAVE);
}

static bool starts_unit(const Token *token)
{
    switch (token->kind) {
    case TOKEN_POU:
    case TOKEN_INTERFACE:
    case TOKEN_TYPE:
    case TOKEN_GLOBAL_LIST:
    case TOKEN_NAMESPACE:
    case TOKEN_END_NAMESPACE: return true;
    case TOKEN_CONFIGURATION: return token->detail == 0;
    default: return false;
    }
}

/* Whether a ';' stands for a ',' in brackets that close on its line. */
static bool is_inside_brackets(const Token *semicolon)
{
    enum { LONGEST_LIST = 100 };
    int depth = 0;
    for (const Token *token = semicolon + 1;
         !token->starts_line && token->kind != TOKEN_END && token < semicolon + LONGEST_LIST && depth >= 0; token++)
        depth += (token->kind == '(' || token->kind == '[') - (token->kind == ')' || token->kind == ']');
    return depth < 0;
}

/* A list of names and a colon. */
static bool starts_declaration(const Token *token)
{
    enum { MOST_NAMES = 20 };
    for (int i = 0; i < MOST_NAMES && token->kind == TOKEN_NAME && token[1].kind == ','; i++)
        token += 2;
    return token->kind == TOKEN_NAME && token[1].kind == ':';
}

static const Token *find_next_type(const Token *token)
{
    for (int depth = 0; token->kind != TOKEN_END && token->kind != TOKEN_END_TYPE; token++) {
        depth += (token->kind == TOKEN_STRUCT) - (token->kind == TOKEN_END_STRUCT);
        bool ends_type = token->kind == TOKEN_END_STRUCT || (token->kind == ';' && !is_inside_brackets(token));
        if (depth <= 0 && ends_type && token[1].kind == TOKEN_NAME && token[2].kind == ':')
            return token + 1;
    }
    return token;
}

/* The token to go on with. */
static const Token *find_resumption(const Token *token, Skip skip)
{
    if (skip == SKIP_TYPES)
        return find_next_type(token);
    for (; token->kind != TOKEN_END; token++) {
        if (skip == SKIP_UNIT ? starts_unit(token) : token_shapes_block(token))
            break;
        if (skip == SKIP_UNIT)
            continue;
        if (token->kind == TOKEN_TASK || token->kind == TOKEN_PROGRAM_INSTANCE)
            break;
        if ((token->kind == ';' && !is_inside_brackets(token)) ||
            (skip != SKIP_DECLARATION && (token->kind == TOKEN_THEN || token->kind == TOKEN_DO)) ||
            (skip == SKIP_HEADING && token->kind == TOKEN_OF))
            return token + 1;
        bool may_declare = skip == SKIP_DECLARATION && (token->starts_line || token_ends_operand(token - 1));
        if ((may_declare && starts_declaration(token)) || starts_statement(token) ||
            (token->starts_line && (skip == SKIP_LINE || token->kind == TOKEN_LEAVE)))
            break;
    }
    return token;
}

void recovery_lose_names(Parser *parser, const Token *first, const Token *end)
{
    for (const Token *token = first; token < end && !parser->is_trial; token++)
        if (token_is_word(token) && token->name)
            PUSH(parser->arena, parser->lost_names, token->name);
}

void recovery_doubt(Parser *parser, Span span)
{
    PUSH(parser->arena, parser->doubtful, span);
}

bool recovery_skip(Parser *parser, Skip skip, Span dropped)
{
    const Token *token = offending_token(parser);
    if (token->kind == TOKEN_END || parser->is_abandoned)
        return false;
    parser->has_skipped_units |= skip >= SKIP_TYPES;
    /* A token that has stopped the grammar twice is given up, with what belongs to it. */
    parser->next = find_resumption(token == parser->last_error ? token + 1 : token, skip);
    parser->last_error = token;
    parser->resumed = parser->next;
    const Token *first = token;
    while (first > parser->first && first[-1].span.start >= dropped.start)
        first--;
    parser->skipped_count += (size_t)(parser->next - first);
    if (skip >= SKIP_TYPES && token->kind == ':' && token == first)
        parser->has_nameless_declaration = true;
    if (skip >= SKIP_DECLARATION)
        recovery_lose_names(parser, first, parser->next);
    return true;
}
