/* What generated code needs only in vendors' dialects. */
#ifndef RUNTIME_DIALECTS_H
#define RUNTIME_DIALECTS_H

#include "runtime/access.h"
#include "runtime/bcd_dates.h"
#include "runtime/text.h"
#include "runtime/watchdog_recovery.h"

/* A string that is a DINT of length and then its characters. The length may be anything. */
PLC_INLINE plc_text plc_counted_view(const uint8_t *string, uint32_t capacity)
{
    int32_t length = plc_get_dint(string);
    return (plc_text){string + sizeof length, length < 0                    ? 0
                                              : (uint32_t)length < capacity ? (uint32_t)length
                                                                            : capacity};
}

/* Leaves the characters after the text as they are. Returns the new length. */
PLC_INLINE int32_t plc_counted_store(plc_text text, uint8_t *characters, uint32_t capacity)
{
    text = plc_text_cut(text, capacity, 1);
    plc_text_copy(characters, text.at, text.size);
    return (int32_t)text.size;
}

/* Makes an entry in the fault table. {0} to {2} in the message show the values. It returns only if not fatal. */
bool plc_raise(bool is_fatal, uint32_t code, plc_text message, int64_t first, int64_t second, int64_t third,
               plc_site site);
/* True in the first scan, of whichever task, after each entry to RUN. */
bool plc_takes_prescan(void);
/* A program's own hold on other tasks. Locks nest; the second returns false where there is none to undo. */
void plc_lock_tasks(void);
plc_bool plc_unlock_tasks(void);
/* Microseconds of the target's clock, for timing a part of a scan. 0 until a scan has been timed, so always in virtual
 * time. */
uint32_t plc_stopwatch_us(void);

/* task_settings.c. Call these with the other tasks locked out. Tasks are numbered from 1. */
/* Of a periodic task. 0 is what it had before any change, for the watchdog too. A watchdog that is off stays so. */
void plc_set_task_period(int32_t number, uint32_t microseconds);
void plc_set_task_watchdog(int32_t number, uint32_t milliseconds);
/* Releases an event task that long after the running scan's release, unless an event comes first. 0 is never. */
void plc_set_task_timeout(int32_t number, uint32_t microseconds);

/* self_control.c. Call these with the other tasks locked out. */
/* Of the running task, from its present release on. 0 makes it free-running. */
void plc_set_own_period(uint32_t milliseconds);
/* Undoes that for every task. */
void plc_restore_periods(void);
/* Gives all variables their initial values, and makes each task's next scan its first. It must be the last act of a
 * scan that has interrupted no other. */
void plc_start_cold(void);

#endif
