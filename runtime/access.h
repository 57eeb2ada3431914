/* How generated code reaches memory, and the checks on the way. Each check is one comparison and a cold call. */
#ifndef RUNTIME_ACCESS_H
#define RUNTIME_ACCESS_H

#include "runtime/fault.h"
#include "runtime/program.h"
#include "runtime/scan.h"

#define PLC_INLINE static inline __attribute__((always_inline, artificial, unused))
#define PLC_RARELY(condition) __builtin_expect(!!(condition), 0)

/* A byte, since a pointer may write any value there. All but 0 are TRUE. */
typedef uint8_t plc_bool;

/* For places that may be unaligned, or shared with a variable of another type. */
#define PLC_DEFINE_ACCESS(name, Type)                                                                                  \
    PLC_INLINE Type plc_get_##name(const uint8_t *at)                                                                  \
    {                                                                                                                  \
        Type value;                                                                                                    \
        __builtin_memcpy(&value, at, sizeof value);                                                                    \
        return value;                                                                                                  \
    }                                                                                                                  \
    PLC_INLINE void plc_set_##name(uint8_t *at, Type value)                                                            \
    {                                                                                                                  \
        __builtin_memcpy(at, &value, sizeof value);                                                                    \
    }

PLC_DEFINE_ACCESS(bool, plc_bool)
PLC_DEFINE_ACCESS(sint, int8_t)
PLC_DEFINE_ACCESS(int, int16_t)
PLC_DEFINE_ACCESS(dint, int32_t)
PLC_DEFINE_ACCESS(lint, int64_t)
PLC_DEFINE_ACCESS(usint, uint8_t)
PLC_DEFINE_ACCESS(uint, uint16_t)
PLC_DEFINE_ACCESS(udint, uint32_t)
PLC_DEFINE_ACCESS(ulint, uint64_t)
PLC_DEFINE_ACCESS(real, float)
PLC_DEFINE_ACCESS(lreal, double)

PLC_INLINE bool plc_get_bit(const uint8_t *at, unsigned bit)
{
    return (*at >> bit & 1U) != 0;
}

PLC_INLINE void plc_set_bit(uint8_t *at, unsigned bit, bool value)
{
    *at = (uint8_t)((*at & ~(1U << bit)) | (unsigned)value << bit);
}

void plc_change_shared_bit(uint8_t *at, unsigned bit, bool value);

/* For a byte whose other bits may belong to a task that pre-empts this one. */
PLC_INLINE void plc_set_shared_bit(uint8_t *at, unsigned bit, bool value)
{
    if ((*(volatile uint8_t *)at >> bit & 1) != value)
        plc_change_shared_bit(at, bit, value);
}

enum { PLC_SMALL_COPY = 64 };

/* The two may overlap. A small copy goes through registers instead of a call. */
PLC_INLINE void plc_copy(void *to, const void *from, uint32_t size)
{
    uint8_t held[PLC_SMALL_COPY];
    if (size > sizeof held) {
        __builtin_memmove(to, from, size);
        return;
    }
    __builtin_memcpy(held, from, size);
    __builtin_memcpy(to, held, size);
}

/* A large copy is a call either way, and one function for it takes less flash than two. */
PLC_INLINE void plc_copy_apart(void *to, const void *from, uint32_t size)
{
    if (size > PLC_SMALL_COPY) {
        __asm__("" : "+r"(to)); /* or the compiler turns it into memcpy */
        __builtin_memmove(to, from, size);
    } else {
        __builtin_memcpy(to, from, size);
    }
}

PLC_INLINE void plc_clear(void *at, uint32_t size)
{
    __builtin_memset(at, 0, size);
}

/* The distance of an index from the lower bound. */
PLC_INLINE uint32_t plc_index(int32_t index, int32_t lower, int32_t upper, plc_site site)
{
    uint32_t distance = (uint32_t)index - (uint32_t)lower;
    if (PLC_RARELY(distance > (uint32_t)upper - (uint32_t)lower))
        plc_fault_index(site, index, lower, upper);
    return distance;
}

/* The same for an index that a DINT cannot hold, and for bounds that are read from PLC memory. */
PLC_INLINE uint32_t plc_wide_index(int64_t index, int32_t lower, int32_t upper, plc_site site)
{
    if (PLC_RARELY(index < lower || index > upper))
        plc_fault_index(site, index, lower, upper);
    return (uint32_t)(index - lower);
}

PLC_INLINE void plc_check_subrange(int64_t value, int64_t lower, int64_t upper, plc_site site)
{
    if (PLC_RARELY(value < lower || value > upper))
        plc_fault_subrange(site, value, lower, upper);
}

PLC_INLINE bool plc_is_inside(uint32_t memory_size, uint32_t address, uint32_t size)
{
    return size <= memory_size && address - PLC_BASE_ADDRESS <= memory_size - size;
}

PLC_INLINE uint8_t *plc_reach(void *memory, uint32_t memory_size, uint32_t address, uint32_t size, plc_site site)
{
    if (PLC_RARELY(!plc_is_inside(memory_size, address, size)))
        plc_fault_pointer(site, address, size);
    return (uint8_t *)memory + (address - PLC_BASE_ADDRESS);
}

/* A block's code takes its instance as a typed pointer, which must be aligned. */
PLC_INLINE void *plc_aligned(uint8_t *instance, const void *memory, uint32_t alignment, plc_site site)
{
    uint32_t offset = (uint32_t)(instance - (const uint8_t *)memory);
    if (PLC_RARELY(offset % alignment != 0))
        plc_fault_instance(site, PLC_BASE_ADDRESS + offset);
    return instance;
}

/* Takes zeroed room in the stack area, for the locals whose address is taken. */
PLC_INLINE void *plc_push_frame(uint8_t *stack, uint32_t stack_size, uint32_t size, plc_site site)
{
    uint32_t used = plc_scan.stack_used;
    if (PLC_RARELY(size > stack_size - used))
        plc_fault_depth(site);
    plc_scan.stack_used = used + size;
    /* A task that pre-empts this one must see the room as taken before anything is put there. */
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    return __builtin_memset(stack + used, 0, size);
}

PLC_INLINE void plc_pop_frame(uint32_t size)
{
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    plc_scan.stack_used -= size;
}

/* The caller asks, so that the fault names the call. */
PLC_INLINE void plc_check_depth(plc_site site)
{
    if (PLC_RARELY(plc_scan.call_depth >= PLC_MAX_CALL_DEPTH))
        plc_fault_depth(site);
}

PLC_INLINE void plc_descend(void)
{
    plc_scan.call_depth++;
}

PLC_INLINE void plc_ascend(void)
{
    plc_scan.call_depth--;
}

/* `level` is the number of loops that may be around this one. */
PLC_INLINE void plc_watch(uint32_t level, const char *construct, plc_site site)
{
    if (PLC_RARELY(plc_scan.overdue > level))
        plc_fault_watchdog(site, construct);
}

/* Calls a block on `count` instances that follow each other from `offset` in `whole`. */
#define PLC_CALL_EACH(body, Block, whole, offset, count)                                                               \
    for (uint8_t *each_ = (uint8_t *)(whole) + (offset), *end_ = each_ + (count) * sizeof(Block); each_ != end_;       \
         each_ += sizeof(Block))                                                                                       \
    body((Block *)(void *)each_)

/* Before a short loop of many passes. Clang unrolls those unasked. */
#ifdef __clang__
#define PLC_UNROLLED
#else
#define PLC_UNROLLED _Pragma("GCC unroll 4")
#endif

/* Keeps the C compiler from holding a variable in a register across this point. */
PLC_INLINE void plc_see_other_tasks(void)
{
    __asm__ volatile("" ::: "memory");
}

/* A copy of a variable, for a debugger to show. */
typedef struct {
    void *copy;
    const uint8_t *original;
    uint32_t size;
    uint8_t mask; /* of a single bit, or 0 */
} plc_mirror;

/* A macro that calls nothing, so that a debugger has nothing to step into. */
#define PLC_REFRESH(mirrors, count)                                                                                    \
    for (const plc_mirror *mirror_ = (mirrors); mirror_ < (mirrors) + (count); mirror_++)                              \
        for (uint32_t at_ = 0; at_ < mirror_->size; at_++)                                                             \
    ((uint8_t *)mirror_->copy)[at_] = mirror_->mask ? (*mirror_->original & mirror_->mask) != 0 : mirror_->original[at_]

typedef struct {
    uint32_t offset, size;
    uint64_t bits;
} plc_initial_value;

void plc_set_initial_values(uint8_t *memory, const plc_initial_value *values, uint32_t count);

/* MEMCPY, MEMSET and MEMCMP. With a size of 0 they touch nothing, whatever the addresses are. */
uint32_t plc_memory_copy(uint32_t to, uint32_t from, uint32_t size, plc_site site);
uint32_t plc_memory_set(uint32_t to, uint8_t value, uint32_t size, plc_site site);
int32_t plc_memory_compare(uint32_t left, uint32_t right, uint32_t size, plc_site site);

#endif
