/* STRING and WSTRING. In an expression a string is a view of bytes, so LEFT, RIGHT and MID copy nothing.
 *
 * `unit` is the size of a character: 1 for STRING, 2 for WSTRING (low byte first). Capacities, counts and positions are
 * in characters, and positions start at 1. A negative count is 0, and a count ends where the text does.
 * No pointer here need be aligned, and no variable is trusted to hold its terminator. */
#ifndef RUNTIME_TEXT_H
#define RUNTIME_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *at; /* never NULL */
    uint32_t size;     /* in bytes, with no terminator */
} plc_text;

#define PLC_TEXT(literal) ((plc_text){(const uint8_t *)(literal), sizeof(literal) - 1})

/* The general cases of the inline functions below. */
__attribute__((pure)) uint32_t plc_text_measure_wide(const uint8_t *variable, uint32_t capacity);
__attribute__((pure)) int32_t plc_text_search(plc_text text, plc_text wanted, uint32_t unit);

/* Below, at or above 0, by character code. */
__attribute__((pure)) int32_t plc_text_compare(plc_text left, plc_text right, uint32_t unit);

/* Between STRING and WSTRING. The STRING is UTF-8, or else Windows-1252. A malformed sequence becomes U+FFFD, and a
 * character that Windows-1252 lacks becomes '?'. `buffer` has room for 2 bytes a character when widening, and 3 when
 * narrowing. */
plc_text plc_text_widen(uint8_t *buffer, plc_text text, bool is_utf8);
plc_text plc_text_narrow(uint8_t *buffer, plc_text text, bool is_utf8);

/* GCC cannot know that a view is never longer than what it points into, so it warns of paths that never run, such as
 * comparing the bytes of a short variable with a longer literal. */
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wrestrict"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

/* The two may overlap. A size's bounds are hidden from GCC, which would otherwise expand the copy into code that is
 * both longer and slower than the call. */
static inline void plc_text_copy(uint8_t *to, const uint8_t *from, size_t size)
{
    if (!__builtin_constant_p(size))
        __asm__("" : "+r"(size));
    __builtin_memmove(to, from, size);
}

/* A variable has room for `capacity` characters and a terminator. */
static inline plc_text plc_text_load(const uint8_t *variable, uint32_t capacity, uint32_t unit)
{
    if (unit == 2)
        return (plc_text){variable, plc_text_measure_wide(variable, capacity)};
    const uint8_t *end = __builtin_memchr(variable, 0, capacity);
    return (plc_text){variable, end ? (uint32_t)(end - variable) : capacity};
}

static inline plc_text plc_text_cut(plc_text text, uint32_t capacity, uint32_t unit)
{
    uint32_t room = capacity * unit;
    return (plc_text){text.at, text.size < room ? text.size : room};
}

/* Terminates the bytes that have been put in a variable. Returns what it then holds. */
static inline plc_text plc_text_end(uint8_t *variable, uint32_t size, uint32_t unit)
{
    variable[size] = 0;
    if (unit == 2)
        variable[size + 1] = 0;
    return (plc_text){variable, size};
}

/* `value` may overlap the variable. */
static inline plc_text plc_text_store(uint8_t *variable, uint32_t capacity, plc_text value, uint32_t unit)
{
    uint32_t size = plc_text_cut(value, capacity, unit).size;
    plc_text_copy(variable, value.at, size);
    return plc_text_end(variable, size, unit);
}

/* These two and plc_text_end join pieces in a variable, and count its bytes so far. Only the first piece may overlap
 * it. */
static inline uint32_t plc_text_begin(uint8_t *variable, uint32_t capacity, plc_text piece, uint32_t unit)
{
    uint32_t size = plc_text_cut(piece, capacity, unit).size;
    if (__builtin_constant_p(size) || piece.at != variable)
        plc_text_copy(variable, piece.at, size);
    return size;
}

static inline uint32_t plc_text_append(uint8_t *variable, uint32_t capacity, uint32_t size, plc_text piece,
                                       uint32_t unit)
{
    uint32_t room = capacity * unit - size;
    if (__builtin_constant_p(piece.size) && __builtin_expect(piece.size <= room, 1)) { /* a copy with no call */
        plc_text_copy(variable + size, piece.at, piece.size);
        return size + piece.size;
    }
    piece = plc_text_cut(piece, room, 1);
    plc_text_copy(variable + size, piece.at, piece.size);
    return size + piece.size;
}

static inline int32_t plc_text_length(plc_text text, uint32_t unit)
{
    return (int32_t)(text.size / unit);
}

static inline bool plc_text_equal(plc_text left, plc_text right)
{
    return left.size == right.size && __builtin_memcmp(left.at, right.at, right.size) == 0;
}

/* 0 if `wanted` is missing or empty. */
static inline int32_t plc_text_find(plc_text text, plc_text wanted, uint32_t unit)
{
    if (unit != 1 || wanted.size != 1)
        return plc_text_search(text, wanted, unit);
    const uint8_t *found = __builtin_memchr(text.at, wanted.at[0], text.size);
    return found ? (int32_t)(found - text.at) + 1 : 0;
}

/* FIND in a literal, of one character or none. `positions` has the answer for each code from `lowest` on. */
static inline int32_t plc_text_look_up(plc_text positions, uint32_t lowest, plc_text wanted)
{
    uint32_t index = wanted.size ? wanted.at[0] - lowest : positions.size;
    return index < positions.size ? positions.at[index] : 0;
}

static inline plc_text plc_text_left(plc_text text, int32_t count, uint32_t unit)
{
    return plc_text_cut(text, count < 0 ? 0 : (uint32_t)count, unit);
}

static inline plc_text plc_text_skip(plc_text text, uint32_t bytes)
{
    return (plc_text){text.at + bytes, text.size - bytes};
}

static inline plc_text plc_text_right(plc_text text, int32_t count, uint32_t unit)
{
    return plc_text_skip(text, text.size - plc_text_left(text, count, unit).size);
}

/* Empty if `position` is not in the text. */
static inline plc_text plc_text_mid(plc_text text, int32_t count, int32_t position, uint32_t unit)
{
    uint32_t before = (uint32_t)position - 1;
    if (before >= text.size / unit)
        return (plc_text){text.at, 0};
    plc_text rest = plc_text_skip(text, before * unit);
    if (__builtin_constant_p(count) && count == 1) /* a known size makes what follows cheaper */
        return (plc_text){rest.at, unit};
    return plc_text_left(rest, count, unit);
}

/* In all that follow, `buffer` has room for all the texts together and overlaps none. The result is not terminated, and
 * need not lie there. Only here, `first` may lie in the buffer, so that a chain of CONCATs can share one. */
static inline plc_text plc_text_concat(uint8_t *buffer, plc_text first, plc_text second, uint32_t unit)
{
    (void)unit;
    if (first.at != buffer)
        plc_text_copy(buffer, first.at, first.size);
    plc_text_copy(buffer + first.size, second.at, second.size);
    return (plc_text){buffer, first.size + second.size};
}

/* Puts `added` in the place of the bytes `from` up to `to`. */
static inline void plc_text_splice(uint8_t *buffer, plc_text text, plc_text added, uint32_t from, uint32_t to)
{
    plc_text_copy(buffer, text.at, from);
    plc_text_copy(buffer + from, added.at, added.size);
    plc_text_copy(buffer + from + added.size, text.at + to, text.size - to);
}

/* What an INSERT, a REPLACE or a DELETE does: `added` takes the place of the bytes `from` up to `to`. */
typedef struct {
    plc_text added;
    uint32_t from, to;
} plc_text_change;

/* Inserts after `position`, or at the end of a shorter text. As in CODESYS, a negative position changes nothing, and
 * neither does one that is past both the text and 255. */
static inline plc_text_change plc_text_insertion(plc_text text, plc_text added, int32_t position, uint32_t unit)
{
    if (position < 0 || (position > UINT8_MAX && position > plc_text_length(text, unit)))
        return (plc_text_change){{added.at, 0}, 0, 0};
    uint32_t from = plc_text_left(text, position, unit).size;
    return (plc_text_change){added, from, from};
}

/* A position past the end appends, and a negative one changes nothing. As in CODESYS, position 0 is a character before
 * the first, which uses up one of `count`. */
static inline plc_text_change plc_text_replacement(plc_text text, plc_text added, int32_t count, int32_t position,
                                                   uint32_t unit)
{
    if (position < 0)
        return (plc_text_change){{added.at, 0}, 0, 0};
    if (position == 0 && count > 0)
        count--;
    uint32_t from = plc_text_left(text, position - 1, unit).size;
    return (plc_text_change){added, from, from + plc_text_left(plc_text_skip(text, from), count, unit).size};
}

static inline plc_text plc_text_changed(uint8_t *buffer, plc_text text, plc_text_change change)
{
    if (change.added.size == 0 && change.from == 0)
        return plc_text_skip(text, change.to);
    plc_text_splice(buffer, text, change.added, change.from, change.to);
    return (plc_text){buffer, text.size - (change.to - change.from) + change.added.size};
}

static inline plc_text plc_text_insert(uint8_t *buffer, plc_text text, plc_text added, int32_t position, uint32_t unit)
{
    return plc_text_changed(buffer, text, plc_text_insertion(text, added, position, unit));
}

static inline plc_text plc_text_replace(uint8_t *buffer, plc_text text, plc_text added, int32_t count, int32_t position,
                                        uint32_t unit)
{
    return plc_text_changed(buffer, text, plc_text_replacement(text, added, count, position, unit));
}

static inline plc_text plc_text_delete(uint8_t *buffer, plc_text text, int32_t count, int32_t position, uint32_t unit)
{
    return plc_text_replace(buffer, text, (plc_text){text.at, 0}, count, position, unit);
}

/* The same three, stored in a variable. `text` may overlap it, but what is added may not. */
static inline plc_text plc_text_change_in(uint8_t *variable, uint32_t capacity, plc_text text, plc_text_change change,
                                          uint32_t unit)
{
    plc_text head = plc_text_cut((plc_text){text.at, change.from}, capacity, unit);
    uint32_t room = capacity * unit - head.size;
    plc_text added = plc_text_cut(change.added, room, 1);
    plc_text tail = plc_text_cut(plc_text_skip(text, change.to), room - added.size, 1);
    /* Whichever way the head moves, neither part is overwritten before it has been read. */
    if (head.size && (uintptr_t)head.at > (uintptr_t)variable)
        plc_text_copy(variable, head.at, head.size);
    plc_text_copy(variable + head.size + added.size, tail.at, tail.size);
    if (head.size && (uintptr_t)head.at < (uintptr_t)variable)
        plc_text_copy(variable, head.at, head.size);
    plc_text_copy(variable + head.size, added.at, added.size);
    return plc_text_end(variable, head.size + added.size + tail.size, unit);
}

static inline plc_text plc_text_insert_in(uint8_t *variable, uint32_t capacity, plc_text text, plc_text added,
                                          int32_t position, uint32_t unit)
{
    return plc_text_change_in(variable, capacity, text, plc_text_insertion(text, added, position, unit), unit);
}

static inline plc_text plc_text_replace_in(uint8_t *variable, uint32_t capacity, plc_text text, plc_text added,
                                           int32_t count, int32_t position, uint32_t unit)
{
    return plc_text_change_in(variable, capacity, text, plc_text_replacement(text, added, count, position, unit), unit);
}

static inline plc_text plc_text_delete_in(uint8_t *variable, uint32_t capacity, plc_text text, int32_t count,
                                          int32_t position, uint32_t unit)
{
    return plc_text_replace_in(variable, capacity, text, (plc_text){text.at, 0}, count, position, unit);
}

#pragma GCC diagnostic pop

#endif
