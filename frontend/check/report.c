/* How the checker words its errors. */
#include "frontend/check/vendors.h"

/* A search for a near name reads every name in sight, so a flood of errors goes without. */
enum { MOST_SEARCHED_HINTS = 100, LONGEST_QUOTE = 60 };

/* An operand of a macro may be checked more than once. */
static bool is_reported(const Diagnostics *diagnostics, DiagnosticKind kind, Span span)
{
    for (size_t i = 0; i < diagnostics->list.count; i++)
        if (diagnostics->list.items[i].kind == kind && diagnostics->list.items[i].span.start == span.start)
            return true;
    return false;
}

static bool is_doubtful(const Compilation *compilation, Span span)
{
    for (size_t i = 0; i < compilation->doubtful.count && !diagnostics_are_full(&compilation->diagnostics); i++)
        if (span.start >= compilation->doubtful.items[i].start && span.start < compilation->doubtful.items[i].end)
            return true;
    return false;
}

Expr *report(Checker *checker, DiagnosticKind kind, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(checker->arena, format, arguments);
    va_end(arguments);
    Diagnostics *diagnostics = &checker->compilation->diagnostics;
    const Source *source = checker->context.expansion ? sources_find(diagnostics->sources, span.start) : NULL;
    bool is_in_macro = checker->context.expansion && (!source || source->is_shipped);
    if (is_in_macro)
        span = checker->context.expansion->span;
    if ((is_in_macro && diagnostic_is_warning(kind) && kind != WARNING_FROM_LIBRARY) ||
        (checker->may_repeat_reports && is_reported(diagnostics, kind, span)) ||
        is_doubtful(checker->compilation, span))
        diagnostics->last_was_dropped = true;
    else
        diagnose(diagnostics, kind, span, "%s", message);
    return expr_error(checker);
}

bool wants_hint(Checker *checker)
{
    return checker->hints_given++ < MOST_SEARCHED_HINTS;
}

void hint_near(Checker *checker, const NearName *near)
{
    if (near->best)
        HINT("did you mean '%s'?", near->best);
}

void hint_declared_at(Checker *checker, const char *what, Span span)
{
    Location at = sources_locate(&checker->compilation->sources, span.start);
    if (at.file)
        HINT("%s is at %s:%u", what, at.file->path, at.line);
}

void allow(Checker *checker, Extension extension, Span span)
{
    if (!checker->context.expansion)
        dialect_allow(checker->compilation, extension, span);
}

const char *spell(Checker *checker, const Type *type)
{
    return type_spelling(checker->arena, type);
}

const char *spell_value_type(Checker *checker, const Expr *value)
{
    if (value->is_untyped)
        return value->type->kind == TYPE_REAL ? "a real number" : "a whole number";
    if (value->type->kind == TYPE_STRING)
        return value->type->character_size == 1 ? "STRING" : "WSTRING";
    return spell(checker, value->nominal);
}

const char *spell_constant(Checker *checker, const Expr *constant)
{
    if (constant->type->kind == TYPE_REAL)
        return arena_format(checker->arena, "%g", constant->real);
    if (constant_is_negative(constant))
        return arena_format(checker->arena, "%lld", (long long)constant->integer);
    return arena_format(checker->arena, "%llu", (unsigned long long)constant->integer);
}

const char *spell_node(Checker *checker, const ExprNode *node)
{
    if (node->kind == NODE_NAME)
        return node->name->text;
    const Source *source = sources_find(&checker->compilation->sources, node->span.start);
    if (!source)
        return "this";
    const char *text = source->text + (node->span.start - source->base);
    size_t whole = node->span.end - node->span.start;
    size_t size = 0;
    while (size < whole && text[size] && text[size] != '\n' && (size < LONGEST_QUOTE || (text[size] & 0xC0) == 0x80))
        size++;
    return arena_format(checker->arena, "%.*s%s", (int)size, text, size < whole ? "..." : "");
}

bool enter_declaration(Checker *checker, Scope *scope, Span span, Context *saved)
{
    if (checker->dependency_depth >= MAX_DEPENDENCY_DEPTH) {
        report(checker, ERROR_LIMIT, span, "declarations depend on one another deeper than the limit of %d",
               MAX_DEPENDENCY_DEPTH);
        return false;
    }
    checker->dependency_depth++;
    *saved = checker->context;
    checker->context = (Context){.scope = scope, .expansion = saved->scope == scope ? saved->expansion : NULL};
    return true;
}

void leave_declaration(Checker *checker, const Context *saved)
{
    checker->dependency_depth--;
    checker->context = *saved;
}
