/* Decides which words are keywords where they stand.
 *
 * Real code uses most of the standard's keywords as names, so only those that the grammar cannot do without are
 * reserved. Each of the others has a test of its neighbours, which no use as a name can pass. */
#include <string.h>

#include "frontend/syntax/grammar.h"

typedef struct {
    Token *token; /* those before it are classified, and those after it are not yet */
    bool in_property, in_accessor, in_declarations;
    int brackets;
} Context;

typedef struct {
    const char *word;
    int kind;
    unsigned detail;
    bool (*applies)(const Context *); /* NULL for a reserved word */
} Keyword;

static const Keyword *keyword_of(const Token *token)
{
    return token->kind == TOKEN_NAME && !token->is_plain ? token->name->key->keyword : NULL;
}

Token keyword_reading(const Token *token)
{
    const Keyword *keyword = keyword_of(token);
    Token reading = *token;
    if (keyword) {
        reading.kind = keyword->kind;
        reading.detail = (uint16_t)keyword->detail;
    }
    return reading;
}

bool keyword_is_of_statements(const Name *name)
{
    const Keyword *keyword = name->key->keyword;
    int kind = keyword->kind;
    if (kind == TOKEN_LEAVE)
        return keyword->detail != STATEMENT_CONTINUE;
    return kind == TOKEN_LITERAL || (kind >= TOKEN_THEN && kind <= TOKEN_MOD) ||
           (kind >= TOKEN_IF && kind <= TOKEN_END_REPEAT);
}

bool token_is_word(const Token *token)
{
    return token->kind >= TOKEN_NAME && token->kind <= TOKEN_END_CONFIGURATION;
}

bool token_ends_operand(const Token *token)
{
    int kind = token->kind;
    return kind == TOKEN_NAME || kind == TOKEN_LITERAL || kind == TOKEN_ADDRESS || kind == ')' || kind == ']' ||
           kind == '^';
}

bool token_may_be_name(const Token *token)
{
    const Keyword *keyword = keyword_of(token);
    return token->kind == TOKEN_NAME && (!keyword || keyword->applies);
}

static bool is_word(const Token *token, const char *capitals)
{
    return token_is_word(token) && name_is(token->name, capitals);
}

static bool before_name(const Context *context)
{
    return token_may_be_name(context->token + 1) && !context->token[1].starts_line;
}

/* The first word of a declaration, and not an operand of Instruction List or the type of a variable. */
static bool opens_unit(const Context *context)
{
    const Token *previous = context->token - 1;
    return before_name(context) && !context->in_declarations && previous->kind != ':' &&
           (context->token->starts_line || previous->kind != TOKEN_NAME || !context->token[2].starts_line);
}

static bool in_heading(const Context *context)
{
    return token_may_be_name(context->token + 1) && context->token[-1].kind == TOKEN_NAME &&
           !context->in_declarations &&
           (!context->token[1].starts_line || context->token[-2].kind == TOKEN_POU ||
            context->token[-2].kind == TOKEN_TYPE || context->token[-2].kind == TOKEN_MODIFIER);
}

static bool before_address(const Context *context)
{
    const Token *token = context->token;
    bool is_alias = token[-1].kind == TOKEN_NAME && token[-1].is_plain && token[1].kind == TOKEN_NAME;
    return (token[1].kind == TOKEN_ADDRESS || is_alias) && context->in_declarations;
}

static bool starts_type(const Context *context)
{
    const Token *previous = context->token - 1;
    bool follows_to = previous->kind == TOKEN_TO && previous[-1].kind != TOKEN_NAME;
    return previous->kind == ':' || previous->kind == TOKEN_OF || previous->kind == TOKEN_REF_TO || follows_to;
}

static bool before_to(const Context *context)
{
    return is_word(context->token + 1, "TO") && (starts_type(context) || context->token[-1].kind == '(');
}

static bool opens_union(const Context *context)
{
    return context->token[-1].kind == ':' &&
           (token_may_be_name(context->token + 1) || is_word(context->token + 1, "END_UNION"));
}

static bool qualifies(const Context *context)
{
    const Token *next = context->token + 1;
    switch (context->token[-1].kind) {
    case TOKEN_VAR:
    case TOKEN_MODIFIER:
    case TOKEN_POU:
    case TOKEN_INTERFACE:
    case TOKEN_METHOD:
    case TOKEN_PROPERTY:
    case TOKEN_TYPE:
    case TOKEN_NAMESPACE:
        return context->in_declarations ? next->kind == TOKEN_NAME && next[1].kind != TOKEN_ADDRESS
                                        : before_name(context);
    case TOKEN_ACCESSOR: return next->kind == TOKEN_NAME;
    default: return false;
    }
}

static bool marks_edge(const Context *context)
{
    return context->in_declarations && context->token[-1].kind == TOKEN_NAME && context->token[1].kind != ':';
}

static bool opens_accessor(const Context *context)
{
    return context->in_property && !context->in_accessor && context->token[-1].kind != TOKEN_PROPERTY &&
           context->token[1].kind != ':';
}

static bool is_assignment(const Context *context)
{
    const Token *token = context->token;
    return token[1].kind == '=' && token[1].span.start == token->span.end && token_ends_operand(token - 1);
}

static bool is_jump(const Context *context)
{
    const Token *next = context->token + 1;
    if (next->kind != '(')
        return before_name(context) && next[1].kind == ';';
    /* JMP (condition) label; */
    while (next->kind != ';' && next->kind != TOKEN_END && !is_word(next, "JMP"))
        next++;
    return next->kind == ';' && token_may_be_name(next - 1) && next[-2].kind == ')';
}

static const Keyword keywords[] = {
    {"IF", TOKEN_IF, 0, NULL},
    {"THEN", TOKEN_THEN, 0, NULL},
    {"ELSIF", TOKEN_ELSIF, 0, NULL},
    {"ELSE", TOKEN_ELSE, 0, NULL},
    {"END_IF", TOKEN_END_IF, 0, NULL},
    {"CASE", TOKEN_CASE, 0, NULL},
    {"OF", TOKEN_OF, 0, NULL},
    {"END_CASE", TOKEN_END_CASE, 0, NULL},
    {"FOR", TOKEN_FOR, 0, NULL},
    {"TO", TOKEN_TO, 0, NULL},
    {"BY", TOKEN_BY, 0, NULL},
    {"DO", TOKEN_DO, 0, NULL},
    {"END_FOR", TOKEN_END_FOR, 0, NULL},
    {"WHILE", TOKEN_WHILE, 0, NULL},
    {"END_WHILE", TOKEN_END_WHILE, 0, NULL},
    {"REPEAT", TOKEN_REPEAT, 0, NULL},
    {"UNTIL", TOKEN_UNTIL, 0, NULL},
    {"END_REPEAT", TOKEN_END_REPEAT, 0, NULL},
    {"EXIT", TOKEN_LEAVE, STATEMENT_EXIT, NULL},
    {"CONTINUE", TOKEN_LEAVE, STATEMENT_CONTINUE, NULL},
    {"RETURN", TOKEN_LEAVE, STATEMENT_RETURN, NULL},
    {"JMP", TOKEN_JMP, 0, is_jump},

    {"AND", TOKEN_AND, OP_AND, NULL},
    {"AND_THEN", TOKEN_AND, OP_AND_THEN, NULL},
    {"OR", TOKEN_OR, OP_OR, NULL},
    {"OR_ELSE", TOKEN_OR, OP_OR_ELSE, NULL},
    {"XOR", TOKEN_XOR, OP_XOR, NULL},
    {"NOT", TOKEN_NOT, OP_NOT, NULL},
    {"MOD", TOKEN_MOD, OP_MODULO, NULL},
    {"TRUE", TOKEN_LITERAL, 1, NULL},
    {"FALSE", TOKEN_LITERAL, 0, NULL},
    {"S", TOKEN_UPDATE, OP_SET, is_assignment},
    {"R", TOKEN_UPDATE, OP_RESET, is_assignment},
    {"REF", TOKEN_UPDATE, OP_BIND, is_assignment},

    {"VAR", TOKEN_VAR, SECTION_VAR, NULL},
    {"VAR_INPUT", TOKEN_VAR, SECTION_INPUT, NULL},
    {"VAR_OUTPUT", TOKEN_VAR, SECTION_OUTPUT, NULL},
    {"VAR_IN_OUT", TOKEN_VAR, SECTION_IN_OUT, NULL},
    {"VAR_TEMP", TOKEN_VAR, SECTION_TEMP, NULL},
    {"VAR_GLOBAL", TOKEN_VAR, SECTION_GLOBAL, NULL},
    {"VAR_EXTERNAL", TOKEN_VAR, SECTION_EXTERNAL, NULL},
    {"VAR_STAT", TOKEN_VAR, SECTION_STAT, NULL},
    {"VAR_INST", TOKEN_VAR, SECTION_INST, NULL},
    {"VAR_ACCESS", TOKEN_VAR, SECTION_ACCESS, NULL},
    {"VAR_CONFIG", TOKEN_VAR, SECTION_CONFIG, NULL},
    {"VAR_CONSTANT", TOKEN_VAR, SECTION_VAR, NULL},
    {"VAR_RETAIN", TOKEN_VAR, SECTION_VAR, NULL},
    {"END_VAR", TOKEN_END_VAR, 0, NULL},
    {"AT", TOKEN_AT, 0, before_address},
    {"R_EDGE", TOKEN_EDGE, MODIFIER_RISING_EDGE, marks_edge},
    {"F_EDGE", TOKEN_EDGE, MODIFIER_FALLING_EDGE, marks_edge},
    {"CONSTANT", TOKEN_MODIFIER, MODIFIER_CONSTANT, qualifies},
    {"RETAIN", TOKEN_MODIFIER, MODIFIER_RETAIN, qualifies},
    {"NON_RETAIN", TOKEN_MODIFIER, MODIFIER_NON_RETAIN, qualifies},
    {"PERSISTENT", TOKEN_MODIFIER, MODIFIER_PERSISTENT, qualifies},
    {"PUBLIC", TOKEN_MODIFIER, MODIFIER_PUBLIC, qualifies},
    {"PRIVATE", TOKEN_MODIFIER, MODIFIER_PRIVATE, qualifies},
    {"PROTECTED", TOKEN_MODIFIER, MODIFIER_PROTECTED, qualifies},
    {"INTERNAL", TOKEN_MODIFIER, MODIFIER_INTERNAL, qualifies},
    {"ABSTRACT", TOKEN_MODIFIER, MODIFIER_ABSTRACT, qualifies},
    {"FINAL", TOKEN_MODIFIER, MODIFIER_FINAL, qualifies},
    {"OVERRIDE", TOKEN_MODIFIER, MODIFIER_OVERRIDE, qualifies},

    {"TYPE", TOKEN_TYPE, 0, NULL},
    {"END_TYPE", TOKEN_END_TYPE, 0, NULL},
    {"ARRAY", TOKEN_ARRAY, 0, NULL},
    {"STRUCT", TOKEN_STRUCT, TYPE_NODE_STRUCT, NULL},
    {"END_STRUCT", TOKEN_END_STRUCT, TYPE_NODE_STRUCT, NULL},
    {"UNION", TOKEN_STRUCT, TYPE_NODE_UNION, opens_union},
    {"END_UNION", TOKEN_END_STRUCT, TYPE_NODE_UNION, NULL},
    {"POINTER", TOKEN_POINTER, TYPE_NODE_POINTER, before_to},
    {"REFERENCE", TOKEN_POINTER, TYPE_NODE_REFERENCE, before_to},
    {"REF_TO", TOKEN_REF_TO, 0, NULL},

    {"FUNCTION", TOKEN_POU, UNIT_FUNCTION, NULL},
    {"END_FUNCTION", TOKEN_END_POU, UNIT_FUNCTION, NULL},
    {"FUNCTION_BLOCK", TOKEN_POU, UNIT_BLOCK, NULL},
    {"END_FUNCTION_BLOCK", TOKEN_END_POU, UNIT_BLOCK, NULL},
    {"FUNCTIONBLOCK", TOKEN_POU, UNIT_BLOCK, opens_unit},
    {"END_FUNCTIONBLOCK", TOKEN_END_POU, UNIT_BLOCK, NULL},
    {"CLASS", TOKEN_POU, UNIT_BLOCK, opens_unit},
    {"END_CLASS", TOKEN_END_POU, UNIT_BLOCK, NULL},
    {"PROGRAM", TOKEN_POU, UNIT_PROGRAM, NULL},
    {"END_PROGRAM", TOKEN_END_POU, UNIT_PROGRAM, NULL},
    {"INTERFACE", TOKEN_INTERFACE, UNIT_INTERFACE, opens_unit},
    {"END_INTERFACE", TOKEN_END_POU, UNIT_INTERFACE, NULL},
    {"EXTENDS", TOKEN_EXTENDS, 0, in_heading},
    {"IMPLEMENTS", TOKEN_IMPLEMENTS, 0, in_heading},
    {"METHOD", TOKEN_METHOD, UNIT_METHOD, opens_unit},
    {"END_METHOD", TOKEN_END_METHOD, UNIT_METHOD, NULL},
    {"ACTION", TOKEN_ACTION, UNIT_ACTION, opens_unit},
    {"END_ACTION", TOKEN_END_METHOD, UNIT_ACTION, NULL},
    {"PROPERTY", TOKEN_PROPERTY, UNIT_PROPERTY, opens_unit},
    {"END_PROPERTY", TOKEN_END_PROPERTY, UNIT_PROPERTY, NULL},
    {"GET", TOKEN_ACCESSOR, UNIT_GETTER, opens_accessor},
    {"END_GET", TOKEN_END_METHOD, UNIT_GETTER, NULL},
    {"SET", TOKEN_ACCESSOR, UNIT_SETTER, opens_accessor},
    {"END_SET", TOKEN_END_METHOD, UNIT_SETTER, NULL},
    {"NAMESPACE", TOKEN_NAMESPACE, 0, opens_unit},
    {"END_NAMESPACE", TOKEN_END_NAMESPACE, 0, NULL},
    {"USING", TOKEN_USING, 0, opens_unit},
    {"GLOBAL_LIST", TOKEN_GLOBAL_LIST, 0, opens_unit},
    {"END_GLOBAL_LIST", TOKEN_END_GLOBAL_LIST, 0, NULL},
    {"CONFIGURATION", TOKEN_CONFIGURATION, 0, opens_unit},
    {"END_CONFIGURATION", TOKEN_END_CONFIGURATION, 0, NULL},
    {"RESOURCE", TOKEN_CONFIGURATION, 1, opens_unit},
    {"END_RESOURCE", TOKEN_END_CONFIGURATION, 1, NULL},
    {"TASK", TOKEN_TASK, 0, opens_unit},
    {"ON", TOKEN_ON, 0, in_heading},
    {"WITH", TOKEN_WITH, 0, in_heading},
};

/* What people write who come from other languages. */
static const struct {
    const char *wrong, *right;
} misspellings[] = {
    {"ELSEIF", "ELSIF"},     {"ELIF", "ELSIF"},           {"ELSE_IF", "ELSIF"},
    {"ENDIF", "END_IF"},     {"ENDFOR", "END_FOR"},       {"ENDWHILE", "END_WHILE"},
    {"ENDCASE", "END_CASE"}, {"ENDREPEAT", "END_REPEAT"}, {"ENDVAR", "END_VAR"},
};

void syntax_reserve_keywords(Names *names)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        names_get(names, keywords[i].word)->keyword = &keywords[i];
}

const char *keyword_spelling(int kind, unsigned detail)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (keywords[i].kind == kind && keywords[i].detail == detail)
            return keywords[i].word;
    return kind == TOKEN_PRAGMA_IF ? "{IF}" : kind == TOKEN_PRAGMA_END_IF ? "{END_IF}" : "{ELSE}";
}

static bool then_follows(const Token *token)
{
    enum { LONGEST_CONDITION = 200 };
    for (int i = 1;
         i < LONGEST_CONDITION && token[i].kind != ';' && token[i].kind != TOKEN_END && !is_word(token + i, "IF"); i++)
        if (is_word(token + i, "THEN"))
            return true;
    return false;
}

/* Reports ELSEIF, ENDIF, END IF and their like, and reads them as the keyword. Returns how many tokens that took. */
static size_t mend_spelling(Parser *parser, Token *token)
{
    const char *word = token->name->key->text;
    if (word[0] != 'E' || token[-1].kind == '.' || !(token->starts_line || token[-1].kind == ';'))
        return 1;
    size_t count = name_is(token->name, "END") && token[1].kind == TOKEN_NAME && !token[1].starts_line ? 2 : 1;
    if (count == 2)
        word = arena_format(parser->scratch, "END%s", token[1].name->key->text);
    for (size_t i = 0; i < COUNT_OF(misspellings); i++) {
        if (strcmp(word, misspellings[i].wrong) != 0)
            continue;
        bool stands_alone = token[count].kind == ';' || token[count].starts_line;
        if (strcmp(misspellings[i].right, "ELSIF") == 0 ? !then_follows(token) : !stands_alone)
            break;
        token->span = span_join(token->span, token[count - 1].span);
        syntax_error(parser, ERROR_FOREIGN_SPELLING, token->span, "'%s' is not a keyword", token_text(parser, token));
        syntax_hint(parser, arena_format(parser->arena, "write %s", misspellings[i].right));
        token->name = names_get(parser->names, misspellings[i].right);
        return count;
    }
    return 1;
}

/* The `List` of `items : Library.List<10>`. */
static bool takes_generic_values(const Context *context)
{
    const Token *first = context->token;
    if (first[1].kind != TOKEN_COMPARE || first[1].detail != OP_LESS)
        return false;
    while (first[-1].kind == '.' && first[-2].kind == TOKEN_NAME)
        first -= 2;
    int before = first[-1].kind;
    return before == TOKEN_EXTENDS ||
           (context->in_declarations && (before == ':' || before == TOKEN_OF || before == TOKEN_TO));
}

static void refuse_unimplemented(Parser *parser, const Context *context)
{
    const Token *token = context->token;
    if (takes_generic_values(context) && !parser->is_abandoned) {
        syntax_error(parser, ERROR_NOT_IMPLEMENTED, token[1].span, "values for VAR_GENERIC are not implemented");
        parser->is_abandoned = true;
    }
    static const char *const constructs[][2] = {{"__TRY", "exception handling"},
                                                {"VAR_GENERIC", "VAR_GENERIC"},
                                                {"INITIAL_STEP", "a sequential function chart"},
                                                {"OVERLAP", "STRUCT OVERLAP"}};
    bool opens = token->starts_line || token[-1].kind == TOKEN_STRUCT || token[-1].kind == ';';
    for (size_t i = 0; i < COUNT_OF(constructs) && opens && (token[1].kind == TOKEN_NAME || token[1].starts_line);
         i++) {
        if (name_is(token->name, constructs[i][0]) && !parser->is_abandoned && !is_word(token + 1, "AT")) {
            syntax_error(parser, ERROR_NOT_IMPLEMENTED, token->span, "%s is not implemented", constructs[i][1]);
            parser->is_abandoned = true;
        }
    }
}

/* Whether a reserved word stands where only a name can. */
static bool is_used_as_name(Parser *parser, const Context *context, const Keyword *keyword)
{
    const Token *token = context->token;
    int next = token[1].kind;
    if (token[-1].kind == '.')
        return true;
    bool is_operator = keyword->kind == TOKEN_AND || keyword->kind == TOKEN_OR || keyword->kind == TOKEN_XOR ||
                       keyword->kind == TOKEN_MOD;
    if (is_operator && next == '(' && !token_ends_operand(token - 1))
        return true;
    bool is_declared = context->in_declarations && context->brackets == 0 && (next == ':' || next == ',') &&
                       keyword->kind != TOKEN_LITERAL;
    if (!is_declared && (next != TOKEN_ASSIGN || keyword->kind == TOKEN_END_STRUCT))
        return false;
    syntax_error(parser, ERROR_KEYWORD_AS_NAME, token->span, "'%s' is a keyword and cannot be a name",
                 token->name->text);
    recovery_lose_names(parser, token, token + 1);
    return true;
}

static void track(Context *context)
{
    switch (context->token->kind) {
    case '(':
    case '[': context->brackets++; break;
    case ')':
    case ']': context->brackets--; break;
    case ';': context->brackets = 0; break;
    case TOKEN_VAR:
    case TOKEN_STRUCT: context->in_declarations = true; break;
    case TOKEN_PROPERTY: *context = (Context){.token = context->token, .in_property = true}; break;
    case TOKEN_ACCESSOR: context->in_accessor = true; break;
    case TOKEN_END_METHOD: context->in_accessor = context->in_declarations = false; break;
    case TOKEN_END_VAR:
    case TOKEN_END_STRUCT: {
        /* A section or structure may stand inside another. */
        const Token *next = context->token + 1 + (context->token[1].kind == ';');
        context->in_declarations =
            token_may_be_name(next) && (is_word(next + 1, "AT") && next[2].kind == TOKEN_ADDRESS);
        break;
    }
    case TOKEN_END_PROPERTY:
    case TOKEN_END_POU:
    case TOKEN_END_TYPE:
    case TOKEN_POU: *context = (Context){.token = context->token}; break;
    default: break;
    }
}

/* Returns how many tokens it has taken as one. */
static size_t classify_word(Parser *parser, const Context *context)
{
    Token *token = context->token;
    if (token->is_plain)
        return 1;
    size_t count = keyword_of(token) ? 1 : mend_spelling(parser, token);
    const Keyword *keyword = keyword_of(token);
    if (!keyword) {
        refuse_unimplemented(parser, context);
        if (token->name->size == 3 && name_is(token->name, "ENO") && token[1].kind != TOKEN_OUTPUT &&
            token[-1].kind != '.')
            PUSH(parser->scratch, parser->eno_mentions, token->span.start);
        return count;
    }
    if (keyword->applies ? token[-1].kind == '.' || !keyword->applies(context)
                         : is_used_as_name(parser, context, keyword)) {
        parser->is_abandoned |= parser->is_trial && token->detail == MEANT_AS_KEYWORD;
        return count;
    }
    token->kind = keyword->kind;
    token->detail = (uint16_t)keyword->detail;
    if (keyword->kind == TOKEN_LITERAL) {
        token->literal = node_new(parser, NODE_BOOL, token->span);
        token->literal->integer = keyword->detail;
    } else if (keyword->kind == TOKEN_UPDATE) {
        token->span.end++;
        return 2;
    } else if (keyword->kind == TOKEN_POU && name_is(token->name, "FUNCTIONBLOCK")) {
        syntax_extension(parser, EXTENSION_JOINED_KEYWORD, token->span);
    }
    return count;
}

void keywords_classify(Parser *parser)
{
    Token *tokens = parser->tokens.items;
    size_t end = parser->tokens.count - TOKEN_MARGIN;
    Context context = {0};
    for (size_t i = TOKEN_MARGIN; i < end;) {
        context.token = &tokens[i];
        size_t count = tokens[i].kind == TOKEN_NAME ? classify_word(parser, &context) : 1;
        if (tokens[i].kind == TOKEN_STRUCT && tokens[i + 1].kind == '(' && tokens[i - 1].kind != ':') {
            syntax_extension(parser, EXTENSION_STRUCT_BEFORE_VALUES, tokens[i].span);
            tokens[i].kind = TOKEN_DROPPED;
        }
        track(&context);
        if (count == 2) {
            tokens[i + 1] = tokens[i];
            tokens[i].kind = TOKEN_DROPPED;
        }
        i += count;
    }
    tokens_compact(&parser->tokens);
}
