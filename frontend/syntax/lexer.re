/* The lexer. It knows no keywords: every word is an identifier until keywords.c has seen its neighbours.
 * A mistake with an obvious meaning is reported and then read as what was meant. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "frontend/base/limits.h"
#include "frontend/base/unicode.h"
#include "frontend/syntax/grammar.h"

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;

    tail = [\x80-\xBF];
    wide = [\xC2-\xDF] tail | [\xE0-\xEF] tail tail | [\xF0-\xF4] tail tail tail;
    blank = [ \t\r\f\v] | "\xC2\xA0" | "\xE2\x80" [\x80-\x8B\xAF] | "\xE3\x80\x80" | "\xEF\xBB\xBF";
    // Letters of every script, without the blocks of punctuation, symbols and full-width forms.
    letter = [A-Za-z_] | "\xC2" [\xAA\xB5\xBA] | "\xC3" [\x80-\x96\x98-\xB6\xB8-\xBF] | [\xC4-\xDF] tail
           | [\xE0\xE1\xE4-\xED] tail tail | "\xE2" [\x84\xB0-\xB7] tail | "\xE3\x80" [\x85-\x87] | "\xE3" [\x81-\xBF] tail
           | "\xEF" [\xA4-\xB7] tail | "\xEF\xBD" [\xA6-\xBF] | "\xEF\xBE" tail | "\xF0" [\x90-\x9E\xA0-\xBF] tail tail;
    digits = [0-9] [0-9_]*;
    exponent = [eE] [+-]? digits;
    date = digits "-" digits "-" digits;
    daytime = digits ":" digits (":" digits ("." digits)?)?;
    full_width = "\xEF\xBC" [\x81-\xBF] | "\xEF\xBD" [\x80-\x9E] | "\xE3\x80" [\x81\x82\x90\x91];
*/

static Span span_of(const Parser *parser, const void *start, const void *end)
{
    const char *from = start;
    return source_span(parser->source, (size_t)(from - parser->source->text), (size_t)((const char *)end - from));
}

/* Steps over a comment that opened with `open` and a star. Comments of one kind nest. */
static const char *skip_comment(Parser *parser, Lexer *lexer, const char *start, char open, char close)
{
    unsigned depth = 1;
    for (const char *at = start + 2; at + 1 < lexer->end; at++) {
        if (*at == '\n') {
            lexer->starts_line = true;
        } else if (at[0] == '*' && at[1] == close) {
            if (--depth == 0)
                return at + 2;
            at++;
        } else if (at[0] == open && at[1] == '*' && at[2] != close && !has_rule(parser, RULE_FLAT_COMMENTS)) {
            depth++;
            at++;
        }
    }
    parser->is_skipping = false;
    syntax_error(parser, ERROR_UNTERMINATED, span_of(parser, start, start + 2), "this comment is never closed");
    if (!has_rule(parser, RULE_FLAT_COMMENTS))
        syntax_hint(parser, "comments nest, so each opening mark inside it needs a closing mark too");
    parser->is_abandoned = true;
    return lexer->end;
}

/* The end of the pragma that opens at `start`. A brace inside quotes does not close it, unless no other does. */
static const char *find_pragma_end(const char *start, const char *end)
{
    const char *first_brace = memchr(start, '}', (size_t)(end - start));
    bool is_quoted = false;
    for (const char *at = start; first_brace && at < end && !(is_quoted && *at == '\n'); at++) {
        if (*at == '\'')
            is_quoted = !is_quoted;
        else if (*at == '}' && !is_quoted)
            return at + 1;
        else if (*at == '{' && at > first_brace)
            break;
    }
    return first_brace ? first_brace + 1 : NULL;
}

/* The end of a string that goes on past `line_end`, or NULL where a forgotten quote is the likelier cause: the first line
 * ends as a statement does, or the next quote is not followed by what can follow a value. */
static const char *find_string_end(const char *start, const char *line_end, const char *end)
{
    const char *last = line_end - 1;
    while (*last == ' ' || *last == '\t')
        last--;
    const char *at = line_end;
    while (*last != ';' && at < end && at - start <= MAX_STRING_CAPACITY && *at && *at != *start)
        at += *at == '$' ? 2 : 1;
    if (at >= end || *at != *start)
        return NULL;
    char next = at[1 + strspn(at + 1, " \t\n")];
    return next == ';' || next == ',' || next == ')' ? at + 1 : NULL;
}

static Token misspelt(Parser *parser, Token token, int kind, Operator op, const char *spelling)
{
    syntax_error(parser, ERROR_FOREIGN_SPELLING, token.span, "'%s' is not an operator of Structured Text",
                 token_text(parser, &token));
    syntax_hint(parser, arena_format(parser->arena, "write '%s'", spelling));
    token.kind = kind;
    token.detail = (uint16_t)op;
    return token;
}

static char narrow_form(uint32_t character)
{
    switch (character) {
    case 0x3001: return ',';
    case 0x3002: return '.';
    case 0x3010: return '[';
    case 0x3011: return ']';
    default: return (char)(character - 0xFEE0);
    }
}

static void report_full_width(Parser *parser, const Token *token, const char *meant)
{
    syntax_error(parser, ERROR_FULL_WIDTH, token->span, "'%s' is a full-width character", token_text(parser, token));
    syntax_hint(parser, arena_format(parser->arena, "write '%s'; switch the input method to half-width punctuation", meant));
}

static Token literal(Token token, ExprNode *node)
{
    token.kind = TOKEN_LITERAL;
    token.literal = node;
    return token;
}

static Token word(Parser *parser, Token token)
{
    size_t size = token.span.end - token.span.start;
    if (size > MAX_NAME_BYTES) {
        syntax_error(parser, ERROR_LIMIT, token.span, "this name is longer than the limit of %d bytes", MAX_NAME_BYTES);
        parser->is_abandoned = true;
        size = 0;
    }
    token.kind = TOKEN_NAME;
    token.name = names_intern(parser->names, text_at(parser, token.span.start), size);
    return token;
}

static Token string(Parser *parser, Token token)
{
    ExprNode *node = node_new(parser, NODE_STRING, token.span);
    node->string.text = text_at(parser, token.span.start);
    node->string.size = token.span.end - token.span.start;
    return literal(token, node);
}

static Token broken(Parser *parser, Token token)
{
    return literal(token, node_new(parser, NODE_BROKEN, token.span));
}

static Token of_kind(Token token, int kind, unsigned detail)
{
    token.kind = kind;
    token.detail = (uint16_t)detail;
    return token;
}

static Token finish(Parser *parser, Lexer *lexer, const char *start, const unsigned char *end)
{
    Token token = {.starts_line = lexer->starts_line, .span = span_of(parser, start, end)};
    lexer->cursor = (const char *)end;
    lexer->starts_line = false;
    return token;
}

static Token real(Parser *parser, Lexer *lexer, Token token)
{
    return literal(token, apply_suffix(parser, lexer, literal_real(parser, token.span)));
}

/* Signs of other languages, and those that word processors put in. */
static const struct {
    uint32_t character;
    const char *hint;
} stray_hints[] = {
    {'?', "choose with IF, or with SEL(condition, ifFalse, ifTrue)"},
    {'~', "write 'NOT'"},
    {0x00D7, "write '*'"},
    {0x00F7, "write '/'"},
    {0x2013, "write '-'"},
    {0x2014, "write '-'"},
    {0x2026, "a range has two points, as in 1..3"},
    {0x2212, "write '-'"},
    {0x2260, "write '<>'"},
    {0x2264, "write '<='"},
    {0x2265, "write '>='"},
};

static Token stray(Parser *parser, Token token)
{
    const char *text = text_at(parser, token.span.start);
    if (*text == '@' && token.span.start > parser->source->base && text[-1] == '.' && has_rule(parser, RULE_COLON_NAMES)) {
        syntax_error(parser, ERROR_NOT_IMPLEMENTED, token.span, "%s are not implemented",
                     strncasecmp(text, "@Alarm", strlen("@Alarm")) == 0 ? "tag-based alarms"
                                                                        : "the extended properties of a tag");
        return of_kind(token, TOKEN_STRAY, 0);
    }
    uint32_t character = unicode_next(&text);
    syntax_error(parser, ERROR_STRAY_CHARACTER, token.span, "the character '%s' (U+%04X) has no meaning here",
                 token_text(parser, &token), character);
    for (size_t i = 0; i < COUNT_OF(stray_hints); i++)
        if (stray_hints[i].character == character)
            syntax_hint(parser, stray_hints[i].hint);
    return of_kind(token, TOKEN_STRAY, 0);
}

static Token full_width_form(Parser *parser, Token token)
{
    const char *text = text_at(parser, token.span.start);
    char meant[2] = {narrow_form(unicode_next(&text)), '\0'};
    report_full_width(parser, &token, meant);
    switch (meant[0]) {
    case '=': return of_kind(token, '=', OP_EQUAL);
    case '<': return of_kind(token, TOKEN_COMPARE, OP_LESS);
    case '>': return of_kind(token, TOKEN_COMPARE, OP_GREATER);
    default: return strchr(";:,.()[]+-*/^", meant[0]) ? of_kind(token, meant[0], 0) : broken(parser, token);
    }
}

Token lexer_next(Parser *parser, Lexer *lexer)
{
#define TOKEN finish(parser, lexer, start, cursor)
    const unsigned char *cursor = (const unsigned char *)lexer->cursor;
    const unsigned char *marker = cursor;
    for (;;) {
        if ((const char *)cursor == lexer->table_length)
            cursor += 1 + strspn(lexer->table_length + 1, "0123456789");
        const char *start = (const char *)cursor;
        if (start >= lexer->end)
            return of_kind(TOKEN, TOKEN_END, 0);
        Token token;
        /*!re2c
        blank+ { continue; }
        "\n" { lexer->starts_line = true; continue; }
        "//" [^\n\x00]* { continue; }
        "(*" { cursor = (const unsigned char *)skip_comment(parser, lexer, start, '(', ')'); continue; }
        "/*" { cursor = (const unsigned char *)skip_comment(parser, lexer, start, '/', '/'); continue; }
        "{" {
            const char *end = find_pragma_end(start, lexer->end);
            if (end) {
                /* A pragma leaves the token after it at the start of its line. */
                lexer->cursor = end;
                return (Token){.kind = TOKEN_PRAGMA, .span = span_of(parser, start, end)};
            }
            syntax_error(parser, ERROR_UNTERMINATED, TOKEN.span, "this pragma has no closing '}'");
            parser->is_abandoned = true;
            cursor = (const unsigned char *)lexer->end;
            continue;
        }

        "}" {
            if (lexer->open_braces == 0)
                return stray(parser, TOKEN);
            lexer->open_braces--;
            return of_kind(TOKEN, '}', 0);
        }
        "\xEF\xBC\x8F\xEF\xBC\x8F" [^\n\x00]* {
            token = (Token){.span = span_of(parser, start, start + strlen("\uFF0F\uFF0F"))};
            report_full_width(parser, &token, "//");
            continue;
        }
        "\xEF\xBC\x88*" ([^*\n\x00] | "*"+ [^*)\xEF\n\x00])* "*"+ (")" | "\xEF\xBC\x89") {
            token = (Token){.span = span_of(parser, start, start + strlen("\uFF08"))};
            report_full_width(parser, &token, "(* ... *)");
            continue;
        }

        letter (letter | [0-9])* {
            if (*cursor == ':')
                cursor = (const unsigned char *)vendor_name_end(parser, start, (const char *)cursor);
            return word(parser, TOKEN);
        }
        "`" [^`\n\x00]+ "`" {
            token = TOKEN;
            Span quotes = token.span;
            token.span = (Span){quotes.start + 1, quotes.end - 1};
            token = word(parser, token);
            token.span = quotes;
            token.is_plain = true;
            return token;
        }
        "\\" letter (letter | [0-9])* {
            if (has_rule(parser, RULE_COLON_NAMES))
                return word(parser, TOKEN);
            cursor = (const unsigned char *)start + 1;
            return stray(parser, TOKEN);
        }
        digits ("#" [0-9A-Za-z_]*)? {
            if (parser->rules && parser->compilation->allows_leading_digits && !memchr(start, '#', (size_t)((const char *)cursor - start)) && isalpha(*cursor)) {
                cursor += strspn((const char *)cursor, NAME_CHARACTERS);
                return word(parser, TOKEN);
            }
            while (has_rule(parser, RULE_LITERAL_SUFFIXES) && strchr("uUlL", cursor[-1]))
                cursor--;
            token = TOKEN;
            return literal(token, apply_suffix(parser, lexer, literal_integer(parser, token.span)));
        }
        "." digits exponent? {
            if (starts_bare_fraction(parser, start))
                return real(parser, lexer, TOKEN);
            cursor = (const unsigned char *)start + 1;
            return of_kind(TOKEN, '.', 0);
        }
        digits "." / [ \t\n;,)*/+\-<=>] {
            return real(parser, lexer, TOKEN);
        }
        digits "." digits exponent? | digits "."? exponent { return real(parser, lexer, TOKEN); }
        'L'? ('T' | 'TIME') "#" [+-]? [0-9] ([0-9A-Za-z_] | "." [0-9])* {
            token = TOKEN;
            return literal(token, literal_duration(parser, token.span));
        }
        'L'? ('D' | 'DATE') "#" date { token = TOKEN; return literal(token, literal_calendar(parser, token.span, CLOCK_DATE)); }
        'L'? ('TOD' | 'TIME_OF_DAY') "#" daytime {
            token = TOKEN;
            return literal(token, literal_calendar(parser, token.span, CLOCK_TIME_OF_DAY));
        }
        'L'? ('DT' | 'DATE_AND_TIME') "#" date "-" daytime {
            token = TOKEN;
            return literal(token, literal_calendar(parser, token.span, CLOCK_DATE_AND_TIME));
        }
        "%" [A-Za-z]+ ("*" | [0-9]+ ("." [0-9]+)*)? {
            if (has_rule(parser, RULE_WORD_ADDRESSES) && !(start > parser->source->text && start[-1] == '.')) {
                cursor = (const unsigned char *)word_address_end(start);
                token = string(parser, TOKEN);
                token.literal->kind = NODE_WORD_ADDRESS;
                take_table_length(parser, lexer, token.literal);
                return of_kind(token, TOKEN_ADDRESS, 0);
            }
            /* In x.%B0.2 the bit is picked from the part. */
            const char *dot = memchr(start, '.', (size_t)((const char *)cursor - start));
            if (dot && start > parser->source->text && start[-1] == '.')
                cursor = (const unsigned char *)dot;
            token = TOKEN;
            return of_kind(literal(token, literal_address(parser, token.span)), TOKEN_ADDRESS, 0);
        }
        "'" ([^'$\n\x00] | "$" [^\n\x00])* "'" | ["] ([^"$\n\x00] | "$" [^\n\x00])* ["] { return string(parser, TOKEN); }
        "'" ([^'$\n\x00] | "$" [^\n\x00])* | ["] ([^"$\n\x00] | "$" [^\n\x00])* {
            const char *end = parser->rules ? NULL : find_string_end(start, (const char *)cursor, lexer->end);
            if (end) {
                cursor = (const unsigned char *)end;
                token = TOKEN;
                if (parser->compilation && !parser->is_skipping)
                    syntax_extension(parser, EXTENSION_STRING_OVER_LINES, token.span);
                return string(parser, token);
            }
            if (cursor[-1] == ';')
                cursor--;
            token = TOKEN;
            syntax_error(parser, ERROR_UNTERMINATED, token.span, "this string is not closed on its line");
            syntax_hint(parser, "inside a string, a quote is written $' and a dollar sign $$");
            return broken(parser, token);
        }
        "\xE2\x80" [\x98\x9C] ([^\xE2\n\x00] | "\xE2" [^\x80\n\x00])* "\xE2\x80" [\x98\x99\x9C\x9D] {
            token = TOKEN;
            syntax_error(parser, ERROR_FULL_WIDTH, token.span, "this string has typographic quotes");
            syntax_hint(parser, "a STRING stands between plain ' marks, and a WSTRING between plain \" marks");
            return broken(parser, token);
        }

        ":=" { return of_kind(TOKEN, TOKEN_ASSIGN, OP_ASSIGN); }
        "[:=]" { return of_kind(TOKEN, TOKEN_UPDATE, OP_ASSIGN_CLEARED); }
        "=>" { return of_kind(TOKEN, TOKEN_OUTPUT, OP_OUTPUT); }
        "?=" { return of_kind(TOKEN, TOKEN_UPDATE, OP_ATTEMPT); }
        "=" { return of_kind(TOKEN, '=', OP_EQUAL); }
        "<>" { return of_kind(TOKEN, TOKEN_UNEQUAL, OP_UNEQUAL); }
        "<" { return of_kind(TOKEN, TOKEN_COMPARE, OP_LESS); }
        "<=" { return of_kind(TOKEN, TOKEN_COMPARE, OP_LESS_EQUAL); }
        ">" { return of_kind(TOKEN, TOKEN_COMPARE, OP_GREATER); }
        ">=" { return of_kind(TOKEN, TOKEN_COMPARE, OP_GREATER_EQUAL); }
        "**" { return of_kind(TOKEN, TOKEN_POWER, 0); }
        ".." { return of_kind(TOKEN, TOKEN_RANGE, 0); }
        "&" { return of_kind(TOKEN, '&', OP_AND); }
        [*;:,.()[\]+/^#] | "-" { return of_kind(TOKEN, *start, 0); }

        "==" { return misspelt(parser, TOKEN, '=', OP_EQUAL, "="); }
        "!=" { return misspelt(parser, TOKEN, TOKEN_UNEQUAL, OP_UNEQUAL, "<>"); }
        "=<" { return misspelt(parser, TOKEN, TOKEN_COMPARE, OP_LESS_EQUAL, "<="); }
        "&&" { return misspelt(parser, TOKEN, '&', OP_AND, "AND"); }
        "|" | "||" { return misspelt(parser, TOKEN, TOKEN_BAR, OP_OR, "OR"); }
        "!" { return misspelt(parser, TOKEN, '!', OP_NOT, "NOT"); }
        "%" { return misspelt(parser, TOKEN, '%', OP_MODULO, "MOD"); }
        ":" [ \t]+ "=" { return misspelt(parser, TOKEN, TOKEN_ASSIGN, OP_ASSIGN, ":="); }
        ([+/] | "-" | "*") "=" {
            return misspelt(parser, TOKEN, TOKEN_ASSIGN, OP_ASSIGN, arena_format(parser->arena, "x := x %c ...", *start));
        }
        "\xEF\xBC\x9A" ("=" | "\xEF\xBC\x9D") | ":\xEF\xBC\x9D" {
            token = TOKEN;
            report_full_width(parser, &token, ":=");
            return of_kind(token, TOKEN_ASSIGN, OP_ASSIGN);
        }
        full_width { return full_width_form(parser, TOKEN); }
        wide | [\x00-\xFF] { return stray(parser, TOKEN); }
        */
    }
#undef TOKEN
}
