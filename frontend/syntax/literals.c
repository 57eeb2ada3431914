/* The values of number, time and address literals. The lexer has already checked their general shape. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "frontend/syntax/parser.h"

#define SECOND 1000000000ULL
#define DAY (86400 * SECOND)

static const struct {
    const char *name;
    uint64_t nanoseconds;
} duration_units[] = {{"d", DAY},      {"h", 3600 * SECOND}, {"m", 60 * SECOND}, {"s", SECOND},
                      {"ms", 1000000}, {"us", 1000},         {"ns", 1}};

/* The literal without its underscores. */
static const char *plain_text(Parser *parser, Span span)
{
    char *text = arena_copy(parser->scratch, text_at(parser, span.start), span.end - span.start);
    char *kept = text;
    for (const char *at = text; *at; at++)
        if (*at != '_')
            *kept++ = *at;
    *kept = '\0';
    return text;
}

static ExprNode *reject(Parser *parser, Span span, const char *problem, const char *hint)
{
    syntax_error(parser, ERROR_BAD_LITERAL, span, "%s", problem);
    if (hint)
        syntax_hint(parser, hint);
    return node_new(parser, NODE_BROKEN, span);
}

/* Reads as many digits of the base as there are. False if the number does not fit. */
static bool read_number(const char **cursor, unsigned base, uint64_t *value)
{
    bool fits = true;
    for (*value = 0; isxdigit((unsigned char)**cursor); ++*cursor) {
        unsigned digit = (unsigned)(**cursor <= '9' ? **cursor - '0' : toupper((unsigned char)**cursor) - 'A' + 10);
        if (digit >= base)
            break;
        if (__builtin_mul_overflow(*value, base, value) || __builtin_add_overflow(*value, digit, value))
            fits = false;
    }
    return fits;
}

/* Reads any ".digits", as that share of `unit`. */
static uint64_t read_fraction(const char **cursor, uint64_t unit)
{
    if (**cursor != '.')
        return 0;
    const char *first = ++*cursor;
    while (isdigit((unsigned char)**cursor))
        ++*cursor;
    uint64_t share = 0;
    for (const char *digit = *cursor; digit > first; digit--)
        share = (share + (uint64_t)(digit[-1] - '0') * unit) / 10;
    return share;
}

ExprNode *literal_integer(Parser *parser, Span span)
{
    const char *cursor = plain_text(parser, span);
    uint64_t value;
    bool fits = read_number(&cursor, 10, &value);
    bool is_based = *cursor == '#';
    if (is_based) {
        if (!fits || (value != 2 && value != 8 && value != 10 && value != 16))
            return reject(parser, span, "a number's base must be 2, 8, 10 or 16", NULL);
        unsigned base = (unsigned)value;
        const char *digits = ++cursor;
        fits = read_number(&cursor, base, &value);
        if (*cursor || cursor == digits)
            return reject(parser, span, arena_format(parser->arena, "this is not a number in base %u", base), NULL);
    }
    if (!fits)
        return reject(parser, span, "this number does not fit in 64 bits", "for a real number, add '.0'");
    ExprNode *node = node_new(parser, NODE_INTEGER, span);
    node->integer = value;
    node->is_based = is_based;
    return node;
}

ExprNode *literal_real(Parser *parser, Span span)
{
    ExprNode *node = node_new(parser, NODE_REAL, span);
    node->real = strtod(plain_text(parser, span), NULL);
    return isinf(node->real) ? reject(parser, span, "this number is too large for an LREAL", NULL) : node;
}

static ExprNode *clock_node(Parser *parser, Span span, ClockKind kind, uint64_t nanoseconds)
{
    ExprNode *node = node_new(parser, NODE_CLOCK, span);
    node->clock.kind = kind;
    node->clock.is_long = toupper((unsigned char)*text_at(parser, span.start)) == 'L';
    node->clock.nanoseconds = nanoseconds;
    return node;
}

/* The index of the unit that stands at the cursor, or the number of units. */
static size_t read_unit(const char **cursor)
{
    const char *name = *cursor;
    while (isalpha((unsigned char)**cursor))
        ++*cursor;
    size_t size = (size_t)(*cursor - name);
    size_t unit = 0;
    while (unit < COUNT_OF(duration_units) &&
           (strlen(duration_units[unit].name) != size || strncasecmp(name, duration_units[unit].name, size) != 0))
        unit++;
    return unit;
}

ExprNode *literal_duration(Parser *parser, Span span)
{
    const char *cursor = strchr(plain_text(parser, span), '#') + 1;
    bool is_negative = *cursor == '-';
    cursor += *cursor == '-' || *cursor == '+';
    uint64_t total = 0;
    for (size_t smallest_seen = 0; *cursor;) {
        uint64_t count;
        const char *digits = cursor;
        bool fits = read_number(&cursor, 10, &count);
        const char *fraction = cursor;
        read_fraction(&cursor, 1);
        size_t unit = read_unit(&cursor);
        if (fraction == digits || unit == COUNT_OF(duration_units) || unit < smallest_seen)
            return reject(parser, span, "this is not a duration",
                          "give each number a unit, in the order d, h, m, s, ms, us, ns, as in T#1m30s");
        smallest_seen = unit + 1;
        uint64_t size = duration_units[unit].nanoseconds;
        if (!fits || __builtin_mul_overflow(count, size, &count) || __builtin_add_overflow(total, count, &total) ||
            __builtin_add_overflow(total, read_fraction(&fraction, size), &total))
            return reject(parser, span, "this duration is too long", NULL);
    }
    if (is_negative && total != 0)
        return reject(parser, span, "a duration cannot be negative",
                      "TIME and LTIME are unsigned; subtract it instead");
    return clock_node(parser, span, CLOCK_DURATION, total);
}

/* Steps over one separator, and reads the number after it. */
static uint64_t read_field(const char **cursor)
{
    uint64_t value;
    ++*cursor;
    return read_number(cursor, 10, &value) ? value : UINT64_MAX;
}

static unsigned days_in_month(uint64_t year, uint64_t month)
{
    static const unsigned char days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (unsigned)(month == 2 && is_leap);
}

static uint64_t leap_days_before(uint64_t year)
{
    return (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
}

static ExprNode *reject_date(Parser *parser, Span span)
{
    return reject(parser, span, "this date is out of range",
                  "DATE and DT reach from 1970 to 2106, LDATE and LDT to 2554");
}

ExprNode *literal_calendar(Parser *parser, Span span, ClockKind kind)
{
    const char *cursor = strchr(plain_text(parser, span), '#');
    uint64_t total = 0;
    if (kind != CLOCK_TIME_OF_DAY) {
        uint64_t year = read_field(&cursor);
        uint64_t month = read_field(&cursor);
        uint64_t day = read_field(&cursor);
        if (month < 1 || month > 12 || day < 1 || day > days_in_month(year, month))
            return reject(parser, span, "there is no such date", "a date is written year-month-day");
        if (year < 1970 || year > 2554)
            return reject_date(parser, span);
        uint64_t days = (year - 1970) * 365 + leap_days_before(year) - leap_days_before(1970) + day - 1;
        while (--month > 0)
            days += days_in_month(year, month);
        if (__builtin_mul_overflow(days, DAY, &total))
            return reject_date(parser, span);
    }
    if (kind != CLOCK_DATE) {
        uint64_t hour = read_field(&cursor);
        uint64_t minute = read_field(&cursor);
        uint64_t second = *cursor ? read_field(&cursor) : 0;
        if (hour > 23 || minute > 59 || second > 59)
            return reject(parser, span, "there is no such time of day", "a day ends at 23:59:59.999");
        uint64_t daytime = ((hour * 60 + minute) * 60 + second) * SECOND + read_fraction(&cursor, SECOND);
        if (__builtin_add_overflow(total, daytime, &total))
            return reject_date(parser, span);
    }
    return clock_node(parser, span, kind, total);
}

static char read_letter(const char **cursor, const char *letters)
{
    char letter = (char)toupper((unsigned char)**cursor);
    if (!letter || !strchr(letters, letter))
        return '\0';
    ++*cursor;
    return letter;
}

ExprNode *literal_address(Parser *parser, Span span)
{
    const char *cursor = plain_text(parser, span) + 1;
    AddressLiteral address = {.area = read_letter(&cursor, "IQM")};
    address.size = read_letter(&cursor, "XBWDL");
    if (!address.size)
        address.size = 'X';
    if (address.area && read_letter(&cursor, "*"))
        address.size = '*';
    while (isdigit((unsigned char)*cursor) && address.number_count < 2) {
        uint64_t number;
        bool fits = read_number(&cursor, 10, &number) && number <= UINT32_MAX;
        address.numbers[address.number_count++] = fits ? (uint32_t)number : UINT32_MAX;
        cursor += *cursor == '.';
    }
    /* The standard's %QX75 counts bits from the start of the area. */
    if (address.area && address.size == 'X' && address.number_count == 1 && cursor[-1] != '.')
        address = (AddressLiteral){address.area, 'X', 2, {address.numbers[0] / 8, address.numbers[0] % 8}};
    unsigned wanted_numbers = address.size == '*' ? 0 : address.size == 'X' && address.area ? 2 : 1;
    if (address.area && wanted_numbers &&
        isdigit((unsigned char)*cursor) + address.number_count > (int)wanted_numbers) {
        syntax_error(parser, ERROR_NOT_IMPLEMENTED, span, "hierarchical addresses are not implemented");
        syntax_hint(parser,
                    "this controller numbers its areas flatly: %IX0.3 is a bit of byte 0, and %IW2 is bytes 4 and 5");
        return node_new(parser, NODE_BROKEN, span);
    }
    if (*cursor || address.number_count != wanted_numbers)
        return reject(
            parser, span, "this is not a direct address",
            "write the area I, Q or M, then a bit as in %IX0.3 or a byte, word or double word as in %MB4, %MW2, %MD1");
    ExprNode *node = node_new(parser, NODE_ADDRESS, span);
    node->address = address;
    return node;
}
