/* The grammar of Structured Text and of the declarations around it.
 *
 * It is wider than the language, so that the checker can explain a mistake better than a syntax error would: labels
 * are statements, initial values are expressions, and the parts of a unit may come in any order. */
%require "3.6"
%define api.pure full
%define api.prefix {grammar_}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "frontend/syntax/parser.h"
}

%code {
#define YYLLOC_DEFAULT(span, parts, count) \
    ((span) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) \
                      : (Span){YYRHSLOC(parts, 0).end, YYRHSLOC(parts, 0).end})
#define RECOVER(skip, dropped) \
    do { \
        if (!recovery_skip(parser, skip, dropped)) \
            YYABORT; \
        yyclearin; \
        yyerrok; \
    } while (0)
#define BINARY(op, span, left, right) node_operator(parser, NODE_BINARY, op, span, left, right)
#define UNARY(op, span, operand) node_unary(parser, op, span, operand)
#define ASSIGNMENT(op, span, left, right) node_operator(parser, NODE_ASSIGN, op, span, left, right)
#define BROKEN(span) node_new(parser, NODE_BROKEN, span)
#define BROKEN_TYPE(span) node_type(parser, TYPE_NODE_BROKEN, span, NULL, NULL)

static int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser);
static void grammar_error(const Span *span, Parser *parser, const char *message);
}

%token END 0
%token START_FILE START_OPERANDS PRAGMA STRAY DROPPED BAR
%token <const Token *> LITERAL ADDRESS INSTRUCTIONS ASSIGN UPDATE OUTPUT UNEQUAL COMPARE POWER RANGE
/* Words, from NAME to END_CONFIGURATION. Those from IF on may open or close a block. */
%token <const Token *> NAME THEN OF TO BY DO LEAVE JMP AND OR XOR NOT MOD AT EDGE MODIFIER ARRAY POINTER REF_TO
%token <const Token *> EXTENDS IMPLEMENTS USING TASK ON WITH PROGRAM_INSTANCE
%token <const Token *> IF ELSIF ELSE END_IF CASE END_CASE FOR END_FOR WHILE END_WHILE REPEAT UNTIL END_REPEAT
%token <const Token *> VAR VAR_CONFIG END_VAR TYPE END_TYPE STRUCT END_STRUCT POU INTERFACE END_POU
%token <const Token *> METHOD ACTION ACCESSOR END_METHOD PROPERTY END_PROPERTY NAMESPACE END_NAMESPACE
%token <const Token *> GLOBAL_LIST END_GLOBAL_LIST CONFIGURATION END_CONFIGURATION
%token <const Token *> PRAGMA_IF PRAGMA_ELSIF PRAGMA_END_IF PRAGMA_MESSAGE

%type <UnitNode *> scope unit pou pou_heading pou_parts member routine routine_heading routine_parts property_heading
%type <UnitNode *> property_parts global_list configuration configuration_parts setting type_name type_definition
%type <UnitNodes> type_definitions
%type <VariableNode *> section declaration variables config_entry
%type <VariableNodes> declarations names config_entries
%type <TypeNode *> type result_type named_type structure
%type <StmtNode *> statement compound block otherwise for_heading
%type <StmtNodes> statements branches pragma_branches
%type <ExprNode *> assignment expression postfix primary argument label dimension path constant initial address
%type <ExprNode *> then do of until arguments task connections
%type <ExprNodes> argument_list labels dimensions paths expressions
%type <unsigned> modifiers edge

%precedence SHORTER
%left OR BAR
%left XOR
%left AND '&'
%left '=' UNEQUAL
%left COMPARE
%left '+' '-'
%left '*' '/' MOD '%'
%precedence NOT '!'
%left POWER
%precedence '(' '[' '.'

%%

start
    : START_FILE scope                      { parser->file = $2; }
    | START_OPERANDS argument_list          { parser->operands = $2.first; }
    ;

/* Units */

scope
    : %empty                                { $$ = node_unit(parser, UNIT_NAMESPACE, NULL, NULL); }
    | scope unit                            { $$ = $1; APPEND($$->children, $2); }
    | scope member                          { $$ = $1; node_add_detached(parser, $$, $2); }
    | scope section                         { $$ = $1; APPEND($$->variables, $2); trial_note_loose_section(parser, $2, @2); }
    | scope USING paths ';'                 { $$ = $1; APPEND($$->usings, $3.first); }
    | scope ';'                             { $$ = $1; }
    | scope error                           { $$ = $1; RECOVER(SKIP_UNIT, @2); }
    ;

unit
    : pou
    | configuration
    | global_list END_GLOBAL_LIST
    | TYPE type_definitions END_TYPE        { $$ = $2.first; if ($$ && !$$->attributes) $$->attributes = $1->attributes; }
    | NAMESPACE modifiers path scope END_NAMESPACE { $$ = node_namespace(parser, $3, $4); }
    ;

global_list
    : GLOBAL_LIST NAME                      { $$ = node_unit(parser, UNIT_GLOBAL_LIST, $1, $2); }
    | global_list section                   { $$ = $1; APPEND($$->variables, $2); }
    | global_list ';'
    ;

pou
    : pou_parts END_POU                     { $$ = $1; node_finish_unit(parser, $$, @$); }
    ;

pou_heading
    : POU modifiers NAME                    { $$ = node_unit(parser, $1->detail, $1, $3); $$->modifiers = $2; }
    | INTERFACE modifiers NAME              { $$ = node_unit(parser, UNIT_INTERFACE, $1, $3); $$->modifiers = $2; }
    | pou_heading ':' result_type           { $$ = $1; $$->type = $3; }
    | pou_heading EXTENDS paths             { $$ = $1; $$->extends = $3.first; }
    | pou_heading IMPLEMENTS paths          { $$ = $1; $$->implements = $3.first; }
    ;

pou_parts
    : pou_heading
    | pou_parts section                     { $$ = $1; APPEND($$->variables, $2); $$->sections_end = @2.end; }
    | pou_parts USING paths ';'             { $$ = $1; APPEND($$->usings, $3.first); }
    | pou_parts member                      { $$ = $1; APPEND($$->children, $2); }
    | pou_parts statement                   { $$ = $1; APPEND($$->body, $2); }
    ;

member
    : routine
    | property_parts END_PROPERTY
    ;

routine
    : routine_parts END_METHOD              { $$ = $1; node_finish_unit(parser, $$, @$); }
    ;

routine_heading
    : METHOD modifiers NAME                 { $$ = node_unit(parser, UNIT_METHOD, $1, $3); $$->modifiers = $2; }
    | METHOD modifiers NAME ':' result_type { $$ = node_unit(parser, UNIT_METHOD, $1, $3); $$->modifiers = $2; $$->type = $5; }
    | ACTION NAME                           { $$ = node_unit(parser, UNIT_ACTION, $1, $2); }
    | ACTION NAME ':'                       { $$ = node_unit(parser, UNIT_ACTION, $1, $2); }
    | ACCESSOR modifiers                    { $$ = node_unit(parser, $1->detail, $1, $1); $$->modifiers = $2; }
    ;

routine_parts
    : routine_heading
    | routine_parts section                 { $$ = $1; APPEND($$->variables, $2); $$->sections_end = @2.end; }
    | routine_parts statement               { $$ = $1; APPEND($$->body, $2); }
    ;

property_heading
    : PROPERTY modifiers NAME ':' result_type { $$ = node_unit(parser, UNIT_PROPERTY, $1, $3); $$->modifiers = $2; $$->type = $5; }
    ;

property_parts
    : property_heading
    | property_parts routine                { $$ = $1; APPEND($$->children, $2); }
    | property_parts section                { $$ = $1; APPEND($$->variables, $2); }
    | property_parts ';'
    | property_parts error                  { $$ = $1; RECOVER(SKIP_STATEMENT, @2); }
    ;

modifiers
    : %empty                                { $$ = 0; }
    | modifiers MODIFIER                    { $$ = $1 | $2->detail; }
    ;

path
    : NAME                                  { $$ = node_name(parser, $1); }
    | path '.' NAME                         { $$ = node_branch(parser, NODE_MEMBER, @$, $1, node_name(parser, $3)); }
    ;

paths
    : path %prec SHORTER                    { $$ = (ExprNodes){$1, $1}; }
    | paths ',' path %prec SHORTER          { $$ = $1; APPEND($$, $3); }
    ;

/* Configuration */

configuration
    : configuration_parts END_CONFIGURATION
    ;

configuration_parts
    : CONFIGURATION NAME                    { $$ = node_unit(parser, UNIT_CONFIGURATION, $1, $2); }
    | CONFIGURATION NAME ON NAME            { $$ = node_unit(parser, UNIT_CONFIGURATION, $1, $2); }
    | configuration_parts section           { $$ = $1; APPEND($$->variables, $2); trial_note_loose_section(parser, $2, @2); }
    | configuration_parts setting           { $$ = $1; APPEND($$->children, $2); }
    | configuration_parts ';'
    | configuration_parts error             { $$ = $1; RECOVER(SKIP_DECLARATION, @2); }
    ;

setting
    : configuration
    | TASK NAME '(' arguments ')'           { $$ = node_unit(parser, UNIT_TASK, $1, $2); $$->arguments = $4; }
    | PROGRAM_INSTANCE modifiers NAME task ':' path connections {
        $$ = node_unit(parser, UNIT_PROGRAM_INSTANCE, $1, $3);
        $$->modifiers = $2;
        $$->task = $4;
        $$->type = node_type(parser, TYPE_NODE_NAMED, @6, $6, NULL);
        $$->arguments = $7;
    }
    ;

task
    : %empty                                { $$ = NULL; }
    | WITH NAME                             { $$ = node_name(parser, $2); }
    ;

connections
    : %empty                                { $$ = NULL; }
    | '(' arguments ')'                     { $$ = $2; }
    ;

/* Types */

type_definitions
    : %empty                                { $$ = (UnitNodes){0}; }
    | type_definitions type_definition      { $$ = $1; APPEND($$, $2); }
    | type_definitions ';'
    | type_definitions error                { $$ = $1; RECOVER(SKIP_TYPES, @2); }
    ;

type_name
    : NAME                                  { $$ = node_unit(parser, UNIT_TYPE, $1, $1); }
    | MODIFIER NAME                         { $$ = node_unit(parser, UNIT_TYPE, $1, $2); }
    | type_name EXTENDS path                { $$ = $1; $$->extends = $3; }
    ;

type_definition
    : type_name ':' structure               { $$ = $1; $$->type = $3; }
    | type_name ':' type initial ';'        { $$ = $1; $$->type = $3; $$->initial = $4; }
    ;

structure
    : STRUCT declarations END_STRUCT        { $$ = node_type(parser, $1->detail, @1, NULL, NULL); $$->members = $2.first; }
    ;

named_type
    : path %prec SHORTER                    { $$ = node_type(parser, TYPE_NODE_NAMED, @$, $1, NULL); }
    | path '(' arguments ')'                { $$ = node_type(parser, TYPE_NODE_NAMED, @$, $1, $3); }
    | path '[' arguments ']'                { $$ = node_type(parser, TYPE_NODE_NAMED, @$, $1, $3); $$->has_square_brackets = true; }
    | ARRAY '[' dimensions ']' OF named_type { $$ = node_type_of(parser, TYPE_NODE_ARRAY, @$, $3.first, $6); }
    | ARRAY '[' dimensions ']' OF structure { $$ = node_type_of(parser, TYPE_NODE_ARRAY, @$, $3.first, $6); }
    | POINTER TO named_type                 { $$ = node_type_of(parser, $1->detail, @$, NULL, $3); }
    | REF_TO named_type                     { $$ = node_type_of(parser, TYPE_NODE_REF_TO, @$, NULL, $2); }
    ;

result_type
    : named_type
    | error                                 { $$ = BROKEN_TYPE(@$); RECOVER(SKIP_LINE, @1); }
    ;

type
    : named_type
    | '(' arguments ')'                     { $$ = node_type(parser, TYPE_NODE_ENUM, @$, NULL, $2); }
    | '(' arguments ')' path                { $$ = node_type(parser, TYPE_NODE_ENUM, @$, $4, $2); }
    ;

dimensions
    : dimension                             { $$ = (ExprNodes){$1, $1}; }
    | dimensions ',' dimension              { $$ = $1; APPEND($$, $3); }
    ;

dimension
    : label
    | '*'                                   { $$ = node_branch(parser, NODE_RANGE, @$, NULL, NULL); }
    ;

/* Variables */

section
    : VAR modifiers declarations END_VAR    { $$ = node_section(parser, $1, $2, $3.first); }
    | VAR_CONFIG config_entries END_VAR     { $$ = node_section(parser, $1, 0, $2.first); }
    ;

declarations
    : %empty                                { $$ = (VariableNodes){0}; }
    | declarations declaration              { $$ = $1; APPEND($$, $2); }
    | declarations section                  { $$ = $1; APPEND($$, $2); syntax_extension(parser, EXTENSION_NESTED_SECTION, @2); }
    ;

declaration
    : variables ';'
    | variables error {
        $$ = recovery_is_at_line_end(parser) ? $1 : node_typed_variables($1, NULL, BROKEN_TYPE(@1), NULL, 0);
        RECOVER(SKIP_DECLARATION, @2);
    }
    | names address ':' structure           { $$ = node_typed_variables($1.first, $2, $4, NULL, 0); }
    | names error                           { $$ = node_typed_variables($1.first, NULL, BROKEN_TYPE(@1), NULL, 0); RECOVER(SKIP_DECLARATION, @2); }
    | ';'                                   { $$ = NULL; }
    | error                                 { $$ = NULL; RECOVER(SKIP_DECLARATION, @1); }
    ;

variables
    : names address ':' type edge initial   { $$ = node_typed_variables($1.first, $2, $4, $6, $5); }
    | AT ADDRESS ':' type initial           { $$ = node_typed_variables(node_variable(parser, $2), $2->literal, $4, $5, 0); }
    ;

names
    : NAME                                  { $$.first = $$.last = node_variable(parser, $1); }
    | names ',' NAME                        { $$ = $1; APPEND($$, node_variable(parser, $3)); }
    ;

address
    : %empty                                { $$ = NULL; }
    | AT postfix                            { $$ = $2; }
    ;

edge
    : %empty                                { $$ = 0; }
    | EDGE                                  { $$ = $1->detail; }
    ;

initial
    : %empty                                { $$ = NULL; }
    | ASSIGN expressions                    { $$ = node_initial(parser, @2, $2.first); }
    | UPDATE expression                     { $$ = ASSIGNMENT($1->detail, @$, NULL, $2); }
    ;

config_entries
    : %empty                                { $$ = (VariableNodes){0}; }
    | config_entries config_entry ';'       { $$ = $1; APPEND($$, $2); }
    | config_entries error                  { $$ = $1; RECOVER(SKIP_DECLARATION, @2); }
    ;

config_entry
    : postfix address ':' type initial {
        $$ = node_typed_variables(node_variable(parser, &(Token){.span = @1}), $2, $4, $5, 0);
        $$->path = $1;
    }
    ;

/* Statements */

block
    : statements                            { $$ = $1.first; }
    ;

statements
    : %empty                                { $$ = (StmtNodes){0}; }
    | statements statement                  { $$ = $1; APPEND($$, $2); }
    ;

statement
    : ';'                                   { $$ = NULL; }
    | assignment ';'                        { $$ = node_statement(parser, STATEMENT_EXPRESSION, @1, $1, NULL); }
    | labels ':'                            { $$ = node_statement(parser, STATEMENT_LABEL, @1, $1.first, NULL); }
    | LEAVE ';'                             { $$ = node_statement(parser, $1->detail, @1, NULL, NULL); }
    | JMP NAME ';'                          { $$ = node_statement(parser, STATEMENT_JUMP, @1, node_name(parser, $2), NULL); }
    | LEAVE '(' assignment ')' ';'          { $$ = node_conditional(parser, $3, node_statement(parser, $1->detail, @1, NULL, NULL)); }
    | JMP '(' assignment ')' NAME ';'       { $$ = node_conditional(parser, $3, node_statement(parser, STATEMENT_JUMP, @1, node_name(parser, $5), NULL)); }
    | INSTRUCTIONS                          { $$ = node_statement(parser, STATEMENT_INSTRUCTION_LIST, @1, NULL, $1->instructions); }
    | pragma_branches PRAGMA_END_IF         { $$ = $1.first; }
    | PRAGMA_MESSAGE                        { $$ = node_statement(parser, $1->detail, @1, $1->literal, NULL); }
    | compound                              { $$ = $1; syntax_end_of_compound(parser, @1, yychar >= 0); }
    | error                                 { $$ = NULL; RECOVER(SKIP_STATEMENT, @1); }
    ;

compound
    : branches otherwise END_IF             { $$ = $1.first; $1.last->otherwise = $2; }
    | CASE of block otherwise END_CASE      { $$ = node_statement(parser, STATEMENT_CASE, @1, $2, $3); $$->otherwise = $4; }
    | FOR for_heading block END_FOR         { $$ = $2; $$->span = @1; $$->body = $3; }
    | WHILE do block END_WHILE              { $$ = node_statement(parser, STATEMENT_WHILE, @1, $2, $3); }
    | REPEAT block until END_REPEAT         { $$ = node_statement(parser, STATEMENT_REPEAT, @1, $3, $2); }
    ;

branches
    : IF then block                         { $$.first = $$.last = node_statement(parser, STATEMENT_IF, @1, $2, $3); }
    | branches ELSIF then block {
        $$ = $1;
        $$.last = $1.last->otherwise = node_statement(parser, STATEMENT_IF, @2, $3, $4);
        $$.last->is_elsif = true;
    }
    ;

pragma_branches
    : PRAGMA_IF block                       { $$.first = $$.last = node_statement(parser, STATEMENT_PRAGMA_IF, @1, $1->literal, $2); }
    | pragma_branches PRAGMA_ELSIF block {
        $$ = $1;
        $$.last = $1.last->otherwise = node_statement(parser, STATEMENT_PRAGMA_IF, @2, $2->literal, $3);
    }
    ;

otherwise
    : %empty                                { $$ = NULL; }
    | ELSE block                            { $$ = $2; }
    ;

then
    : assignment THEN
    | error                                 { $$ = BROKEN(@$); RECOVER(SKIP_HEADING, @1); }
    ;

do
    : assignment DO
    | error                                 { $$ = BROKEN(@$); RECOVER(SKIP_HEADING, @1); }
    ;

of
    : expression OF
    | error                                 { $$ = BROKEN(@$); RECOVER(SKIP_HEADING, @1); }
    ;

until
    : UNTIL assignment                      { $$ = $2; }
    | UNTIL assignment ';'                  { $$ = $2; }
    | UNTIL error                           { $$ = BROKEN(@$); RECOVER(SKIP_HEADING, @2); }
    | %empty                                { $$ = BROKEN(@$); syntax_error(parser, ERROR_SYNTAX, @$, "expected UNTIL and a condition before END_REPEAT"); }
    ;

for_heading
    : postfix ASSIGN expression TO expression DO {
        $$ = node_statement(parser, STATEMENT_FOR, @$, $1, NULL);
        $$->operands = $3;
        $3->next = $5;
    }
    | postfix ASSIGN expression TO expression BY expression DO {
        $$ = node_statement(parser, STATEMENT_FOR, @$, $1, NULL);
        $$->operands = $3;
        $3->next = $5;
        $5->next = $7;
    }
    | error                                 { $$ = node_statement(parser, STATEMENT_FOR, @$, BROKEN(@$), NULL); RECOVER(SKIP_HEADING, @1); }
    ;

labels
    : label                                 { $$ = (ExprNodes){$1, $1}; }
    | labels ',' label                      { $$ = $1; APPEND($$, $3); }
    ;

label
    : expression
    | expression RANGE expression           { $$ = node_branch(parser, NODE_RANGE, @$, $1, $3); }
    ;

/* Expressions */

assignment
    : expression
    | expression ASSIGN assignment          { $$ = ASSIGNMENT(OP_ASSIGN, @$, $1, $3); }
    | expression UPDATE assignment          { $$ = ASSIGNMENT($2->detail, @$, $1, $3); }
    ;

expressions
    : expression                            { $$ = (ExprNodes){$1, $1}; }
    | expressions ',' expression            { $$ = $1; APPEND($$, $3); }
    ;

expression
    : postfix %prec SHORTER
    | expression OR expression              { $$ = BINARY($2->detail, @$, $1, $3); }
    | expression BAR expression             { $$ = BINARY(OP_OR, @$, $1, $3); }
    | expression XOR expression             { $$ = BINARY(OP_XOR, @$, $1, $3); }
    | expression AND expression             { $$ = BINARY($2->detail, @$, $1, $3); }
    | expression '&' expression             { $$ = BINARY(OP_AND, @$, $1, $3); }
    | expression '=' expression             { $$ = BINARY(OP_EQUAL, @$, $1, $3); }
    | expression UNEQUAL expression         { $$ = BINARY(OP_UNEQUAL, @$, $1, $3); }
    | expression COMPARE expression         { $$ = BINARY($2->detail, @$, $1, $3); }
    | expression '+' expression             { $$ = BINARY(OP_ADD, @$, $1, $3); }
    | expression '-' expression             { $$ = BINARY(OP_SUBTRACT, @$, $1, $3); }
    | expression '*' expression             { $$ = BINARY(OP_MULTIPLY, @$, $1, $3); }
    | expression '/' expression             { $$ = BINARY(OP_DIVIDE, @$, $1, $3); }
    | expression MOD expression             { $$ = BINARY(OP_MODULO, @$, $1, $3); }
    | expression '%' expression             { $$ = BINARY(OP_MODULO, @$, $1, $3); }
    | expression POWER expression           { $$ = node_power(parser, @$, $1, $3); }
    | '-' expression %prec NOT              { $$ = UNARY(OP_NEGATE, @$, $2); }
    | '+' expression %prec NOT              { $$ = UNARY(OP_PLUS, @$, $2); }
    | NOT expression                        { $$ = UNARY(OP_NOT, @$, $2); }
    | '!' expression                        { $$ = UNARY(OP_NOT, @$, $2); }
    ;

postfix
    : primary
    | postfix '.' NAME                      { $$ = node_branch(parser, NODE_MEMBER, @$, $1, node_name(parser, $3)); }
    | postfix '.' LITERAL                   { $$ = node_branch(parser, NODE_MEMBER, @$, $1, $3->literal); }
    | postfix '.' ADDRESS                   { $$ = node_branch(parser, NODE_MEMBER, @$, $1, $3->literal); }
    | postfix '.' '[' expression ']'        { $$ = node_branch(parser, NODE_MEMBER, @$, $1, node_branch(parser, NODE_ARRAY, @4, NULL, $4)); }
    | postfix '#' constant                  { $$ = node_branch(parser, NODE_TYPED, @$, $1, $3); }
    | postfix '[' expressions ']'           { $$ = node_branch(parser, NODE_INDEX, @$, $1, $3.first); }
    | postfix '^'                           { $$ = node_branch(parser, NODE_DEREFERENCE, @$, $1, NULL); }
    | postfix '(' arguments ')'             { $$ = node_branch(parser, NODE_CALL, @$, $1, $3); }
    ;

primary
    : NAME                                  { $$ = node_name(parser, $1); }
    | LITERAL                               { $$ = $1->literal; }
    | ADDRESS                               { $$ = $1->literal; }
    | '.' NAME                              { $$ = node_branch(parser, NODE_MEMBER, @$, NULL, node_name(parser, $2)); }
    | '(' arguments ')'                     { $$ = node_group(parser, @$, $2); }
    | '[' arguments ']'                     { $$ = node_branch(parser, NODE_ARRAY, @$, NULL, $2); }
    ;

constant
    : NAME                                  { $$ = node_name(parser, $1); }
    | LITERAL                               { $$ = $1->literal; }
    | '-' LITERAL                           { $$ = UNARY(OP_NEGATE, @$, $2->literal); }
    | '+' LITERAL                           { $$ = $2->literal; }
    ;

arguments
    : %empty                                { $$ = NULL; }
    | argument_list                         { $$ = $1.first; }
    | argument_list ','                     { $$ = $1.first; syntax_extension(parser, EXTENSION_TRAILING_COMMA, @2); }
    ;

argument_list
    : argument                              { $$ = (ExprNodes){$1, $1}; }
    | argument_list ',' argument            { $$ = $1; APPEND($$, $3); }
    ;

argument
    : assignment
    | expression RANGE expression           { $$ = node_branch(parser, NODE_RANGE, @$, $1, $3); }
    | POINTER TO named_type                 { $$ = node_new(parser, NODE_TYPE, @$); $$->type = node_type_of(parser, $1->detail, @$, NULL, $3); }
    | expression ASSIGN                     { $$ = ASSIGNMENT(OP_ASSIGN, @$, $1, NULL); }
    | expression OUTPUT                     { $$ = ASSIGNMENT(OP_OUTPUT, @$, $1, NULL); }
    | expression OUTPUT expression          { $$ = ASSIGNMENT(OP_OUTPUT, @$, $1, $3); }
    ;

%%

static int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser)
{
    int start = parser->start_token;
    parser->start_token = 0;
    const Token *token = start ? parser->first : parser->next > parser->end ? parser->end : parser->next++;
    value->TOKEN_NAME = token;
    *span = token->span;
    return start ? start : token->kind;
}

/* With custom reports, only a full stack comes here. */
static void grammar_error(const Span *span, Parser *parser, const char *message)
{
    (void)message;
    syntax_error(parser, ERROR_LIMIT, *span, "this is nested too deeply");
    parser->is_abandoned = true;
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser)
{
    yysymbol_kind_t symbols[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, symbols, YYNTOKENS);
    Expected expected = {0};
    for (int i = 0; i < count; i++) {
        yysymbol_kind_t symbol = symbols[i];
        expected.unit |= symbol == YYSYMBOL_POU;
        expected.statement |= symbol == YYSYMBOL_IF;
        expected.expression |= symbol == YYSYMBOL_LITERAL && count > 4;
        expected.operator_ |= symbol == YYSYMBOL_XOR;
        expected.type |= symbol == YYSYMBOL_ARRAY;
        expected.name |= symbol == YYSYMBOL_NAME;
        expected.assign |= symbol == YYSYMBOL_ASSIGN;
        expected.semicolon |= symbol == YYTRANSLATE(';');
        expected.at |= symbol == YYSYMBOL_AT;
        expected.comma |= symbol == YYTRANSLATE(',');
        expected.colon |= symbol == YYTRANSLATE(':');
        expected.closing_parenthesis |= symbol == YYTRANSLATE(')');
        expected.closing_bracket |= symbol == YYTRANSLATE(']');
        if (symbol == YYSYMBOL_THEN || symbol == YYSYMBOL_DO || symbol == YYSYMBOL_OF || symbol == YYSYMBOL_TO ||
            symbol == YYSYMBOL_END_REPEAT || symbol == YYSYMBOL_END_PROPERTY)
            expected.keyword = yysymbol_name(symbol);
    }
    /* The grammar takes what cannot go on as a statement for a label, which is seldom what was meant. */
    if (expected.colon && expected.comma && !expected.at)
        expected = (Expected){.semicolon = true};
    recovery_report(parser, &expected);
    return 0;
}
