/* What the passes of the parser share. A text goes through them in this order:
 *
 *   lexer.re, literals.c, pragmas.c   tokens, with conditional compilation applied
 *   habits.c                          in a second try at a file with errors: what was meant
 *   repairs.c, trials.c               also in that try: the change of one token that does away with several errors
 *   keywords.c                        which words are keywords where they stand
 *   instructions.c                    each Instruction List body becomes one token
 *   blocks.c                          every block gets its END_, so that one mistake gives one error
 *   grammar.y, nodes.c, recovery.c    the tree */
#ifndef FRONTEND_SYNTAX_PARSER_H
#define FRONTEND_SYNTAX_PARSER_H

#include "frontend/base/map.h"
#include "frontend/dialect.h"
#include "frontend/syntax/parse.h"

typedef struct {
    int kind; /* a TOKEN_ of grammar.y */
    bool starts_line;
    bool is_plain;   /* a word that cannot be a keyword */
    uint16_t detail; /* an Operator, Section, Modifier or UnitKind, as the kind has it */
    Span span;
    const Attribute *attributes; /* those that stand before it */
    union {
        const Name *name; /* of a word */
        ExprNode *literal;
        StmtNode *instructions;
    };
} Token;

/* The `detail` of a word that a repair has put in, and that is of no use as a name. */
enum { MEANT_AS_KEYWORD = 1 };

#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

/* A file's tokens have this many TOKEN_END before and after them, so that a pass may look around freely. */
enum { TOKEN_MARGIN = 4 };
typedef struct {
    Token *items; /* a file's have room for one token a byte, of which only the pages in use cost anything */
    size_t count;
} Tokens;

typedef struct {
    const char *cursor, *end;
    bool starts_line;
    const char *table_length; /* the `:4` that take_table_length has taken, or NULL */
    unsigned open_braces;     /* those that habits.c has found to enclose statements */
} Lexer;

/* One open {IF}. */
typedef struct {
    Span span;
    bool is_active, was_taken, has_else;
    bool is_deferred; /* the checker decides, so its branches go into the tree */
} PragmaBranch;

typedef struct {
    Compilation *compilation;
    Arena *arena;
    Arena *scratch; /* for tokens, which the tree does not refer to */
    Names *names;
    const Source *source;
    uint32_t rules;  /* of the dialect */
    bool is_in_body; /* between {body} and {end_body} */

    Map defines;
    VECTOR(PragmaBranch) branches;
    Attribute *attributes; /* for the next token */
    bool is_skipping;      /* inside a branch that is not compiled */

    Tokens tokens;
    VECTOR(uint32_t) damage, eno_mentions; /* positions */
    size_t eno_mentions_taken;
    VECTOR(const Name *) lost_names; /* that text which is not in the tree may have declared */
    VECTOR(Span) doubtful;           /* where the tree may not be what was meant */
    bool has_nameless_declaration;
    size_t skipped_count;                                    /* of tokens */
    size_t idle_count;                                       /* of statements that do nothing, in a trial */
    size_t first_instruction_error, instruction_error_count; /* among the `damage` */
    bool has_skipped_units;
    bool is_trial;     /* errors are only counted */
    bool is_abandoned; /* so even parsing on would only give a cascade */
    bool is_mending;   /* the file is known to have syntax errors */

    /* The tokens that the grammar is reading. */
    const Token *first, *next, *end;
    int start_token;
    const Token *last_error, *resumed;
    UnitNode *file;
    ExprNode *operands;
} Parser;

/* Reports an error or warning, except in text that conditional compilation leaves out. */
void syntax_error(Parser *parser, DiagnosticKind kind, Span span, const char *format, ...) PRINTF_LIKE(4);
void syntax_hint(Parser *parser, const char *hint);
void syntax_extension(Parser *parser, Extension extension, Span span);
/* The standard wants a semicolon after END_IF and its like. */
void syntax_end_of_compound(Parser *parser, Span span, bool has_lookahead);
const char *token_text(Parser *parser, const Token *token);
/* Removes the tokens that are marked TOKEN_DROPPED. */
void tokens_compact(Tokens *tokens);

static inline const char *text_at(const Parser *parser, uint32_t position)
{
    return parser->source->text + (position - parser->source->base);
}

static inline bool has_rule(const Parser *parser, Rule rule)
{
    return parser->rules & RULE_BIT(rule);
}

/* vendor_tokens.c. Each may take more than the lexer has matched, from `start` to `*end`. */
const char *vendor_name_end(const Parser *parser, const char *start, const char *end);
const char *word_address_end(const char *start);
/* After the address of `%MW10[i]:4`, makes its text `%MW10[]:4`. The index then follows as usual, and the length not.
 */
void take_table_length(Parser *parser, Lexer *lexer, ExprNode *address);
/* Gives a number the type that its suffix names, and steps over that. */
ExprNode *apply_suffix(Parser *parser, Lexer *lexer, ExprNode *number);
bool starts_bare_fraction(const Parser *parser, const char *point);

/* lexer.re. Gives TOKEN_END at the end. */
Token lexer_next(Parser *parser, Lexer *lexer);

/* literals.c */
ExprNode *literal_integer(Parser *parser, Span span);
ExprNode *literal_real(Parser *parser, Span span);
ExprNode *literal_duration(Parser *parser, Span span);
ExprNode *literal_calendar(Parser *parser, Span span, ClockKind kind);
ExprNode *literal_address(Parser *parser, Span span);

/* pragmas.c */
void pragmas_start(Parser *parser);
void pragma_apply(Parser *parser, Token pragma);
void pragmas_finish(Parser *parser);

/* habits.c */
void habits_mend(Parser *parser);
bool pragma_holds_statements(const Parser *parser, const Token *pragma);
/* Turns a pragma that was meant as a block or a list of C into a '{' or a broken value. */
void habits_read_braces(Parser *parser, Lexer *lexer, Token *token);

/* repairs.c */
void repairs_make(Parser *parser);

/* trials.c */
typedef struct {
    const uint32_t *errors; /* positions, which last until the next trial in that arena */
    size_t error_count;
    size_t first_instruction_error, instruction_error_count; /* among those */
    size_t skipped;                                          /* tokens */
    size_t idle;                                             /* statements that do nothing */
    bool loses_units, is_abandoned;
} Trial;
/* `tokens` are not classified yet, and stay as they are. */
Trial trial_run(const Parser *model, Arena *arena, Tokens tokens);
/* A trial counts a section that belongs in a unit, and stands in none, as an error. */
void trial_note_loose_section(Parser *parser, const VariableNode *first, Span span);
/* Copies the file to `room` without the whole statements, declarations and blocks that lie outside the `count` tokens
 * from `*first`, which becomes their place in the copy. */
Tokens trial_outline(Tokens file, size_t *first, size_t count, Token *room);

/* keywords.c */
/* A token that has not been classified yet, as the keyword that it may be. */
Token keyword_reading(const Token *token);
void keywords_classify(Parser *parser);
/* Whether the word is a keyword of statements. */
bool keyword_is_of_statements(const Name *name);
/* For a token that has not been classified yet. */
bool token_may_be_name(const Token *token);
bool token_is_word(const Token *token);
bool token_ends_operand(const Token *token);
const char *keyword_spelling(int kind, unsigned detail);

/* instructions.c */
void instructions_extract(Parser *parser);

/* blocks.c */
void blocks_balance(Parser *parser);
bool token_shapes_block(const Token *token);
bool token_opens_block(const Token *token);
bool token_is_closer(const Token *token);
bool token_closes(const Token *closer, const Token *opener);

/* parse.c */
/* The passes from keywords.c on. False if they give no tree. */
bool parse_tokens(Parser *parser);
/* A list of operands between two tokens. */
ExprNode *parse_operands(Parser *parser, const Token *first, const Token *end);

/* nodes.c */
ExprNode *node_new(Parser *parser, NodeKind kind, Span span);
ExprNode *node_name(Parser *parser, const Token *token);
ExprNode *node_branch(Parser *parser, NodeKind kind, Span span, ExprNode *left, ExprNode *right);
ExprNode *node_operator(Parser *parser, NodeKind kind, Operator op, Span span, ExprNode *left, ExprNode *right);
ExprNode *node_unary(Parser *parser, Operator op, Span span, ExprNode *operand);
ExprNode *node_power(Parser *parser, Span span, ExprNode *base, ExprNode *exponent);
ExprNode *node_group(Parser *parser, Span span, ExprNode *items);
ExprNode *node_initial(Parser *parser, Span span, ExprNode *items);
StmtNode *node_statement(Parser *parser, StatementKind kind, Span span, ExprNode *value, StmtNode *body);
/* RETURN(condition); and JMP (condition) label; */
StmtNode *node_conditional(Parser *parser, ExprNode *condition, StmtNode *statement);
TypeNode *node_type(Parser *parser, TypeNodeKind kind, Span span, ExprNode *name, ExprNode *arguments);
TypeNode *node_type_of(Parser *parser, TypeNodeKind kind, Span span, ExprNode *dimensions, TypeNode *element);
VariableNode *node_variable(Parser *parser, const Token *name);
VariableNode *node_typed_variables(VariableNode *names, ExprNode *address, TypeNode *type, ExprNode *initial,
                                   unsigned edge);
VariableNode *node_section(Parser *parser, const Token *keyword, unsigned modifiers, VariableNode *variables);
UnitNode *node_unit(Parser *parser, UnitKind kind, const Token *keyword, const Token *name);
UnitNode *node_namespace(Parser *parser, ExprNode *path, UnitNode *contents);
void node_finish_unit(Parser *parser, UnitNode *unit, Span span);
void node_add_detached(Parser *parser, UnitNode *scope, UnitNode *member);

/* recovery.c */
typedef enum { SKIP_STATEMENT, SKIP_HEADING, SKIP_DECLARATION, SKIP_LINE, SKIP_TYPES, SKIP_UNIT } Skip;
/* What could have stood in the place of the token that the grammar cannot take. */
typedef struct {
    bool unit, statement, expression, operator_, type, name;
    bool at, comma, semicolon, assign, colon, closing_parenthesis, closing_bracket;
    const char *keyword;
} Expected;
void recovery_report(Parser *parser, const Expected *expected);
/* Moves on to where parsing can resume. `dropped` is what the grammar gives up. False if there is no such place. */
bool recovery_skip(Parser *parser, Skip skip, Span dropped);
/* These keep the checker from reporting what follows from a syntax error. */
void recovery_lose_names(Parser *parser, const Token *first, const Token *end);
void recovery_doubt(Parser *parser, Span span);
/* Whether the latest error was no more than a missing semicolon. */
bool recovery_is_at_line_end(const Parser *parser);

#endif
