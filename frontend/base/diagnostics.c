#include "frontend/base/diagnostics.h"

#include "frontend/base/limits.h"

static const char *const codes[] = {
#define DIAGNOSTIC(name, code) [name] = (code),
#include "frontend/base/codes.def"
#undef DIAGNOSTIC
};

const char *diagnostic_code(DiagnosticKind kind)
{
    return codes[kind];
}

bool diagnostic_is_warning(DiagnosticKind kind)
{
    return codes[kind][0] == 'W';
}

bool diagnostics_are_full(const Diagnostics *diagnostics)
{
    return diagnostics->error_count > MAX_DIAGNOSTICS;
}

void diagnose(Diagnostics *diagnostics, DiagnosticKind kind, Span span, const char *format, ...)
{
    size_t *count = diagnostic_is_warning(kind) ? &diagnostics->warning_count : &diagnostics->error_count;
    diagnostics->last_was_dropped = ++*count > MAX_DIAGNOSTICS;
    if (diagnostics->last_was_dropped)
        return;
    Arena *arena = diagnostics->sources->arena;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(arena, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < diagnostics->places.count; i++) {
        NamedPlace place = diagnostics->places.items[i];
        /* A file that is parsed again marks its places again. */
        if (span.start >= place.span.start && span.start < place.span.end) {
            message = arena_format(arena, "%s, in %s", message, place.name);
            break;
        }
    }
    PUSH(arena, diagnostics->list, (Diagnostic){kind, span, message, NULL, diagnostics->list.count});
}

void diagnostics_mark_place(Diagnostics *diagnostics, uint32_t position, const char *name)
{
    NamedPlace *last = diagnostics->places.count ? &diagnostics->places.items[diagnostics->places.count - 1] : NULL;
    if (last && position >= last->span.start && position < last->span.end)
        last->span.end = position;
    const Source *source = name ? sources_find(diagnostics->sources, position) : NULL;
    if (source)
        PUSH(diagnostics->sources->arena, diagnostics->places,
             (NamedPlace){{position, source->base + source->size}, name});
}

void diagnose_hint(Diagnostics *diagnostics, const char *format, ...)
{
    if (diagnostics->last_was_dropped || diagnostics->list.count == 0)
        return;
    va_list arguments;
    va_start(arguments, format);
    diagnostics->list.items[diagnostics->list.count - 1].hint =
        arena_format_list(diagnostics->sources->arena, format, arguments);
    va_end(arguments);
}
