/* Instruction List. It is made of lines, which the grammar of Structured Text does not see, so each body is found
 * and cut into instructions here. Operands go through the grammar. */

#include "frontend/base/limits.h"
#include "frontend/syntax/grammar.h"

/* These show a line to be Instruction List. */
static const char *const telling_operators[] = {"LD",  "LDN",  "ST",    "STN", "CAL",  "CALC",  "CALCN",
                                                "JMP", "JMPC", "JMPCN", "RET", "RETC", "RETCN", NULL};
static const char *const deferring_operators[] = {"AND", "ANDN", "OR", "ORN", "XOR", "XORN", "ADD", "SUB", "MUL",
                                                  "DIV", "MOD",  "GT", "GE",  "EQ",  "NE",   "LE",  "LT",  NULL};

typedef struct {
    Parser *parser;
    const Token *next, *end;
    unsigned depth;
} InstructionReader;

static bool is_among(const Name *name, const char *const *words)
{
    for (; *words; words++)
        if (name_is(name, *words))
            return true;
    return false;
}

static bool is_label(const Token *token)
{
    return token->kind == TOKEN_NAME && token[1].kind == ':';
}

static bool is_telling(const Token *token)
{
    if (!token_is_word(token) || !is_among(token->name, telling_operators))
        return false;
    int next = token[1].kind;
    if (token[1].starts_line)
        return token->name->key->text[0] == 'R';
    return next == TOKEN_NAME || next == TOKEN_LITERAL || next == TOKEN_ADDRESS || next == '-' || next == '+';
}

static bool is_instruction_list(const Token *first, const Token *end)
{
    while (first < end && is_label(first))
        first += 2;
    if (first < end && first->kind == TOKEN_NAME && is_telling(first))
        return true;
    bool has_instruction = false;
    for (const Token *token = first; token < end; token++) {
        if (token->kind == ';' || token_shapes_block(token))
            return false;
        has_instruction |= (token->starts_line || token[-1].kind == ':') && is_telling(token);
    }
    return has_instruction;
}

static StmtNode *read_instructions(InstructionReader *reader, const Token *opening);

static void refuse_rest_of_line(InstructionReader *reader, const char *message, const char *hint)
{
    syntax_error(reader->parser, ERROR_SYNTAX, reader->next->span, "%s", message);
    syntax_hint(reader->parser, hint);
    do
        reader->next++;
    while (reader->next < reader->end && !reader->next->starts_line);
}

/* The operands up to the end of the line. Open brackets and a trailing comma carry it on. */
static ExprNode *read_operands(InstructionReader *reader, bool is_whole_line)
{
    Parser *parser = reader->parser;
    Tokens operands = {0};
    int brackets = 0;
    for (const Token *first = reader->next; reader->next < reader->end;) {
        Token token = *reader->next;
        bool goes_on = brackets > 0 || reader->next[-1].kind == ',' || (is_whole_line && reader->next == first);
        if ((token.starts_line && !goes_on) || (token.kind == ')' && brackets == 0))
            break;
        if (token.kind == ';' && brackets == 0) {
            refuse_rest_of_line(reader, "Instruction List has no ';'",
                                "an instruction ends with its line, and a comment is (* ... *)");
            break;
        }
        reader->next++;
        if (token.kind == '(' && reader->next[-2].kind == TOKEN_ASSIGN && is_telling(reader->next)) {
            ExprNode *nested = node_new(parser, NODE_INSTRUCTIONS, token.span);
            nested->instructions = read_instructions(reader, reader->next - 1);
            token.kind = TOKEN_LITERAL;
            token.literal = nested;
        }
        brackets += (token.kind == '(' || token.kind == '[') - (token.kind == ')' || token.kind == ']');
        PUSH(parser->scratch, operands, token);
    }
    if (operands.count == 0)
        return NULL;
    uint32_t end = operands.items[operands.count - 1].span.end;
    PUSH(parser->scratch, operands, (Token){.kind = TOKEN_END, .span = {end, end}});
    return parse_operands(parser, operands.items, operands.items + operands.count - 1);
}

/* Steps over the operator. `&` and `&N` are read as AND and ANDN. */
static ExprNode *read_operator(InstructionReader *reader)
{
    Token token = *reader->next++;
    if (token.kind == '&') {
        const Token *next = reader->next;
        bool is_negated = next < reader->end && next->kind == TOKEN_NAME && name_is(next->name, "N") &&
                          next->span.start == token.span.end;
        reader->next += is_negated;
        token.name = names_get(reader->parser->names, is_negated ? "ANDN" : "AND");
        return node_name(reader->parser, &token);
    }
    if (!token_is_word(&token)) {
        syntax_error(reader->parser, ERROR_SYNTAX, token.span, "expected an instruction, found '%s'",
                     token_text(reader->parser, &token));
        while (reader->next < reader->end && !reader->next->starts_line)
            reader->next++;
        return node_new(reader->parser, NODE_BROKEN, token.span);
    }
    ExprNode *path = node_name(reader->parser, &token);
    for (; reader->next + 1 < reader->end && reader->next->kind == '.' && reader->next[1].kind == TOKEN_NAME;
         reader->next += 2)
        path = node_branch(reader->parser, NODE_MEMBER, span_join(token.span, reader->next[1].span), path,
                           node_name(reader->parser, reader->next + 1));
    return path;
}

static StmtNode *read_instruction(InstructionReader *reader)
{
    const Token *first = reader->next;
    ExprNode *name = read_operator(reader);
    StmtNode *instruction = node_statement(reader->parser, STATEMENT_INSTRUCTION, name->span, name, NULL);
    bool has_parenthesis = reader->next < reader->end && reader->next->kind == '(' && !reader->next->starts_line;
    if (name->kind == NODE_BROKEN)
        return instruction;
    if (reader->next < reader->end && reader->next->kind == TOKEN_ASSIGN) {
        refuse_rest_of_line(reader, "this is Structured Text, in a body of Instruction List",
                            "write LD value, and ST variable on the next line");
        instruction->value = node_new(reader->parser, NODE_BROKEN, name->span);
    } else if (!has_parenthesis || (name->kind == NODE_NAME && is_among(name->name, telling_operators))) {
        instruction->operands = read_operands(reader, false);
    } else if (name->kind == NODE_NAME && is_among(name->name, deferring_operators)) {
        const Token *opening = reader->next++;
        instruction->is_deferred = true;
        if (!is_telling(reader->next))
            instruction->operands = read_operands(reader, false);
        instruction->body = read_instructions(reader, opening);
    } else {
        /* A formal call takes the place of the operator. */
        reader->next = first;
        instruction->value = read_operands(reader, true);
    }
    return instruction;
}

/* Up to the end of the body, or past the parenthesis that closes `opening`. */
static StmtNode *read_instructions(InstructionReader *reader, const Token *opening)
{
    Parser *parser = reader->parser;
    StmtNodes list = {0};
    if (reader->depth++ > MAX_NESTING) {
        syntax_error(parser, ERROR_LIMIT, reader->next->span, "parentheses are nested deeper than the limit of %d",
                     MAX_NESTING);
        parser->is_abandoned = true;
        reader->next = reader->end;
    }
    while (reader->next < reader->end && !(opening && reader->next->kind == ')')) {
        if (is_label(reader->next)) {
            APPEND(list,
                   node_statement(parser, STATEMENT_LABEL, reader->next->span, node_name(parser, reader->next), NULL));
            reader->next += 2;
        } else {
            const Token *first = reader->next;
            size_t errors = parser->damage.count;
            StmtNode *instruction = read_instruction(reader);
            APPEND(list, instruction);
            if (parser->damage.count > errors && !instruction->is_deferred)
                recovery_doubt(parser, span_join(first->span, reader->next[-1].span));
        }
    }
    reader->depth--;
    if (reader->next < reader->end)
        reader->next++;
    else if (opening && !parser->is_abandoned)
        syntax_error(parser, ERROR_UNCLOSED_BLOCK, opening->span, "this parenthesis is never closed");
    return list.first;
}

static bool opens_code(int kind)
{
    return kind == TOKEN_POU || kind == TOKEN_METHOD || kind == TOKEN_ACTION || kind == TOKEN_ACCESSOR;
}

static bool ends_body(int kind)
{
    return opens_code(kind) || kind == TOKEN_END || kind == TOKEN_VAR || kind == TOKEN_END_VAR ||
           kind == TOKEN_END_POU || kind == TOKEN_END_METHOD || kind == TOKEN_PROPERTY || kind == TOKEN_END_PROPERTY;
}

/* The first token that can belong to a body after `token`, or NULL if no body can follow it. */
static Token *find_body(Token *token)
{
    if (token->kind == TOKEN_END_VAR || token->kind == TOKEN_END_METHOD || token->kind == TOKEN_END_PROPERTY)
        return token + 1;
    if (!opens_code(token->kind))
        return NULL;
    for (token++; !ends_body(token->kind); token++)
        if (token->starts_line && token->kind != TOKEN_EXTENDS && token->kind != TOKEN_IMPLEMENTS)
            break;
    return token;
}

void instructions_extract(Parser *parser)
{
    Token *end = parser->tokens.items + parser->tokens.count;
    bool has_found = false;
    parser->first_instruction_error = parser->damage.count;
    for (Token *token = parser->tokens.items; token < end && !parser->is_abandoned; token++) {
        Token *first = token->kind >= TOKEN_IF ? find_body(token) : NULL;
        if (!first)
            continue;
        Token *after = first;
        while (!ends_body(after->kind))
            after++;
        if (is_instruction_list(first, after)) {
            InstructionReader reader = {.parser = parser, .next = first, .end = after};
            StmtNode *instructions = read_instructions(&reader, NULL);
            *first = (Token){
                .kind = TOKEN_INSTRUCTIONS, .starts_line = true, .span = first->span, .instructions = instructions};
            while (++first < after)
                first->kind = TOKEN_DROPPED;
            has_found = true;
        }
        token = after - 1;
    }
    parser->instruction_error_count = parser->damage.count - parser->first_instruction_error;
    if (has_found)
        tokens_compact(&parser->tokens);
}
