/* What each fuzzer does with an input: all that the compiler would, short of writing files. */
#ifndef TESTS_FUZZ_COMPILE_BYTES_H
#define TESTS_FUZZ_COMPILE_BYTES_H

#include <stdlib.h>
#include <string.h>

#include "codegen/codegen.h"
#include "frontend/base/limits.h"
#include "frontend/input/convert.h"
#include "frontend/input/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* The lexer relies on what the readers promise. */
static void check_texts(const Compilation *compilation)
{
    for (size_t i = 0; i < compilation->inputs.count; i++) {
        const Source *source = compilation->inputs.items[i];
        if (strlen(source->text) != source->size || strchr(source->text, '\r') ||
            convert_utf_8_prefix((const unsigned char *)source->text, source->size) != source->size)
            abort();
    }
}

static void print_diagnostics(Compilation *compilation)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        abort();
    diagnostics_print(&compilation->diagnostics, stream, false);
    fclose(stream);
    free(text);
}

/* A conformance case names its dialect in its heading. */
static const Dialect *dialect_for(const uint8_t *bytes, size_t size)
{
    if (memmem(bytes, size, "--dialect unity", strlen("--dialect unity")))
        return dialect_find("unity");
    if (memmem(bytes, size, "--dialect logix", strlen("--dialect logix")))
        return dialect_find("logix");
    return size % 5 == 0 ? dialect_find("iec") : NULL;
}

/* The options follow from the size, so that an input is an ordinary file and a change of length tries others. */
static void compile_bytes(const char *path, const uint8_t *bytes, size_t size)
{
    Compilation compilation;
    compilation_start(&compilation);
    compilation.options.skips_unsupported = size % 2 == 0;
    compilation.options.string_encoding = (StringEncoding)(size % 3);
    compilation.options.dialect = dialect_for(bytes, size);
    /* The fuzzer's instruments make the search for repairs many times slower, so few inputs get any, and then little.
     */
    compilation.tried_tokens = size % 7 == 0 ? MAX_TRIED_TOKENS - MAX_TRIED_TOKENS / 64 : MAX_TRIED_TOKENS + 1;
    input_add_bytes(&compilation, path, bytes, size);
    input_finish(&compilation);
    check_texts(&compilation);
    Project *project = compilation_check(&compilation);
    if (project)
        codegen_generate(&compilation, project, &(CodegenOptions){.default_interval_ns = 10000000});
    print_diagnostics(&compilation);
    compilation_release(&compilation);
}

#endif
