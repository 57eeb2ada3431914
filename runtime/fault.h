/* The faults that stop a scan. None of these calls returns. */
#ifndef RUNTIME_FAULT_H
#define RUNTIME_FAULT_H

#include <stdint.h>

/* A place in the ST source. `file` indexes plc_program.files. */
typedef uint64_t plc_site;
#define PLC_SITE(file, line, column) ((plc_site)(file) << 48 | (plc_site)(column) << 32 | (plc_site)(line))

#define PLC_COLD __attribute__((cold, noinline)) _Noreturn

enum { PLC_MAX_CALL_DEPTH = 64 };
/* Calls of a program's fault handler within one scan, one inside the other: for a fault, one in its fault routine, one
 * in the controller's handler, and the watchdog. */
enum { PLC_MOST_NESTED_HANDLERS = 4 };

PLC_COLD void plc_fault_index(plc_site site, int64_t index, int32_t lower, int32_t upper);
PLC_COLD void plc_fault_subrange(plc_site site, int64_t value, int64_t lower, int64_t upper);
/* `size` bytes at `address` are not all inside PLC memory. An address far below PLC_BASE_ADDRESS is a null pointer. */
PLC_COLD void plc_fault_pointer(plc_site site, uint32_t address, uint32_t size);
/* A call through an interface or pointer found no suitable instance at `address`, which is 0 if it is unassigned. */
PLC_COLD void plc_fault_instance(plc_site site, uint32_t address);
PLC_COLD void plc_fault_division(plc_site site, int64_t dividend);
PLC_COLD void plc_fault_unsigned_division(plc_site site, uint64_t dividend);
/* `construct` is what stands at the site, such as "WHILE loop". */
PLC_COLD void plc_fault_watchdog(plc_site site, const char *construct);
/* Recursive calls are nested deeper than PLC_MAX_CALL_DEPTH, or have used up the stack area. */
PLC_COLD void plc_fault_depth(plc_site site);

#endif
