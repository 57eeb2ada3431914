/* Writes the lines of a function's body, each under the ST line that it comes from. */
#include <string.h>

#include "codegen/generator.h"
#include "runtime/fault.h"

/* A larger buffer goes to the stack area of PLC memory, whose size is known, and not to C's stack. */
enum { LARGEST_SMALL_BUFFER = 1024, INDENT_SIZE = 4 };

static void mark_position(Generator *generator)
{
    Function *function = generator->function;
    if (generator->is_split)
        return;
    Location at = sources_locate(&generator->compilation->sources, function->span.start);
    /* A debugger must not stop at a line for code that is not that line's. */
    if (!at.file && generator->options->is_for_debugger) {
        buffer_add(function->out, "#line 0\n");
        function->line.line = 0;
    }
    if (!at.file || (at.file == function->line.file && at.line == function->line.line))
        return;
    buffer_format(function->out, "#line %u", at.line);
    if (at.file != function->line.file)
        buffer_format(function->out, " %s", c_string(generator->scratch, at.file->path, strlen(at.file->path)));
    buffer_add_char(function->out, '\n');
    function->line = at;
}

static void start_line(Function *function)
{
    size_t size = INDENT_SIZE * (size_t)function->indent;
    buffer_reserve(function->out, size);
    memset(function->out->bytes + function->out->size, ' ', size);
    function->out->size += size;
    function->line.line += function->line.line != 0;
}

static void write_line(Generator *generator, const char *format, va_list arguments, const char *ending)
{
    mark_position(generator);
    start_line(generator->function);
    buffer_format_list(generator->function->out, format, arguments);
    buffer_add(generator->function->out, ending);
}

void line(Generator *generator, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(generator, format, arguments, "\n");
    va_end(arguments);
}

void open_block(Generator *generator, const char *format, ...)
{
    generator->function->indent -= format[0] == '}';
    va_list arguments;
    va_start(arguments, format);
    write_line(generator, format, arguments, " {\n");
    va_end(arguments);
    generator->function->indent++;
}

void close_block(Generator *generator)
{
    generator->function->indent--;
    start_line(generator->function);
    buffer_add(generator->function->out, "}\n");
}

const char *bare(Generator *generator, const char *text)
{
    if (text[0] != '(')
        return text;
    int depth = 0;
    const char *at = text;
    for (bool is_quoted = false; *at; at++) {
        if (is_quoted && *at == '\\')
            at++;
        else if (*at == '"')
            is_quoted = !is_quoted;
        else if (!is_quoted && (depth += (*at == '(') - (*at == ')')) == 0)
            break;
    }
    return *at && !at[1] ? arena_copy(generator->scratch, text + 1, (size_t)(at - text) - 1) : text;
}

size_t file_number(Generator *generator, const Source *file)
{
    size_t *number = map_get(&generator->files, file);
    if (!number) {
        number = NEW(generator->arena, size_t);
        *number = generator->paths.count;
        map_put(generator->arena, &generator->files, file, number);
        PUSH(generator->arena, generator->paths, file->path);
    }
    return *number;
}

const char *site(Generator *generator, Span span)
{
    Location at =
        sources_locate(&generator->compilation->sources, span.start ? span.start : generator->function->span.start);
    UnitFacts *facts = generator->function->facts;
    generator->function->barriers++;
    facts->may_fault = true;
    if (!at.file)
        return "0";
    size_t file = file_number(generator, at.file);
    uint32_t column = at.column < UINT16_MAX ? at.column : UINT16_MAX;
    if (!generator->is_split)
        return TEXT("PLC_SITE(%zu, %u, %u)", file, at.line, column);
    /* It counts from the unit's first, so that lines added above the unit leave its text as it is. */
    uint64_t own = PLC_SITE(file, at.line, column);
    if (!facts->first_site)
        facts->first_site = own;
    return TEXT("%s_site_ + %lluU", unit_name(generator, generator->function->unit),
                (unsigned long long)(own - facts->first_site));
}

const char *fresh_name(Generator *generator, const char *stem)
{
    return TEXT("%s%u_", stem, ++generator->function->numbers);
}

const char *hoist(Generator *generator, const char *c_type, const char *text)
{
    const char *name = fresh_name(generator, "t");
    line(generator, "%s%s%s = %s;", c_type, c_type[strlen(c_type) - 1] == '*' ? "" : " ", name, bare(generator, text));
    return name;
}

const char *take_buffer(Generator *generator, uint32_t size)
{
    bool is_large = size > LARGEST_SMALL_BUFFER;
    Pool *pool = is_large ? &generator->function->large_buffers : &generator->function->small_buffers;
    if (pool->used == pool->sizes.count)
        PUSH(generator->scratch, pool->sizes, 1);
    uint32_t *room = &pool->sizes.items[pool->used++];
    if (size > *room)
        *room = size;
    return TEXT("%sbuffer%zu_", is_large ? "frame->" : "", pool->used);
}

void capture_start(Generator *generator, Capture *capture)
{
    Function *function = generator->function;
    *capture = (Capture){.text = {.arena = generator->scratch},
                         .outer = function->out,
                         .line = function->line,
                         .flow_mark = function->flow_depth};
    function->out = &capture->text;
    function->line = (Location){0};
    function->indent++;
}

void capture_stop(Generator *generator, Capture *capture)
{
    generator->function->out = capture->outer;
    generator->function->line = capture->line;
    flow_rewind(generator, capture->flow_mark);
    generator->function->indent--;
}

void capture_emit(Generator *generator, const Capture *capture)
{
    buffer_add_bytes(generator->function->out, capture->text.bytes, capture->text.size);
    if (capture->text.size)
        generator->function->line = (Location){0};
}
