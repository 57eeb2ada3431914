/* For a program that has a handler which may clear the watchdog's fault. The handler is the program's own code, so it
 * runs where that looks at the watchdog, and never from the tick. */
#ifndef RUNTIME_WATCHDOG_RECOVERY_H
#define RUNTIME_WATCHDOG_RECOVERY_H

#include "runtime/access.h"

/* The program defines it. It says whether it has cleared the fault. For the watchdog's it runs as the task that is
 * overdue, with all others held. Being volatile, it is no cycle to the bound of the board's stack, which looks for it
 * by name. */
extern plc_bool (*const volatile plc_fault_handler)(int32_t type, int32_t code);

/* For any other fault. */
plc_bool plc_handle_fault(int32_t type, int32_t code);

/* Returns if the handler clears the scan's first such fault, with the watchdog started again. */
__attribute__((cold)) void plc_recover_watchdog(plc_site site, const char *construct);

/* Stands for plc_watch. */
PLC_INLINE void plc_watch_or_recover(uint32_t level, const char *construct, plc_site site)
{
    if (PLC_RARELY(plc_scan.overdue > level))
        plc_recover_watchdog(site, construct);
}

/* For the end of each of a task's programs, which may be overdue with no loop to blame. */
void plc_watch_program(void);
/* For the end of a task's last program. The rest of the scan is not watched. */
void plc_watch_no_more(void);

#endif
