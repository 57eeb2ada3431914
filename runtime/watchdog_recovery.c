/* The handler gets the watchdog's whole time, and so does the rest of a scan that it has cleared. It can clear only one
 * such fault in a scan, and none of its own, so every scan still ends. */
#include "runtime/watchdog_recovery.h"

#include "runtime/fault_record.h"
#include "runtime/scheduler_state.h"

enum { WATCHDOG_TYPE = 6, WATCHDOG_CODE = 1 };

plc_bool plc_handle_fault(int32_t type, int32_t code)
{
    return plc_fault_handler(type, code);
}

static void stop_watchdog(void)
{
    plc_watchdog.limit_ms = 0;
    plc_scan.overdue = 0;
}

/* Leaves the watchdog stopped. After a fault that is not cleared no task may run again, so they stay held. */
static bool is_cleared(plc_task_state *task)
{
    if (task->is_in_handler)
        return false;
    plc_hold_tasks();
    stop_watchdog();
    task->is_in_handler = true;
    plc_start_watching(task->status.watchdog_ms);
    bool has_cleared = plc_fault_handler(WATCHDOG_TYPE, WATCHDOG_CODE);
    plc_watchdog.limit_ms = 0;
    if (!has_cleared || task->was_cleared || plc_scan.overdue)
        return false;
    task->is_in_handler = false;
    task->was_cleared = true;
    task->started_ns = plc_scheduler.now_ns;
    plc_release_tasks();
    return true;
}

static void recover(plc_task_state *task, plc_fault_record fault)
{
    fault.values[0] = task->status.watchdog_ms;
    if (task->was_cleared_while_waiting)
        task->was_cleared_while_waiting = false;
    else if (!is_cleared(task))
        plc_fault_raise(&fault);
    stop_watchdog();
}

void plc_recover_watchdog(plc_site site, const char *construct)
{
    plc_task_state *task = plc_scheduler.running;
    if (!task)
        plc_fault_watchdog(site, construct);
    recover(task, (plc_fault_record){.kind = PLC_FAULT_LOOP, .site = site, .text = construct});
    plc_start_watching(task->status.watchdog_ms);
}

void plc_watch_program(void)
{
    plc_task_state *task = plc_scheduler.running;
    if (!task || !plc_scan.overdue)
        return;
    recover(task, (plc_fault_record){.kind = PLC_FAULT_LONG_SCAN});
    plc_start_watching(task->status.watchdog_ms);
}

void plc_watch_no_more(void)
{
    plc_task_state *task = plc_scheduler.running;
    /* The watchdog stops first, or a tick could come between this look and the scheduler's. */
    plc_watchdog.limit_ms = 0;
    if (plc_scan.overdue)
        recover(task, (plc_fault_record){.kind = PLC_FAULT_LONG_SCAN});
    task->was_cleared = task->was_cleared_while_waiting = false;
}

/* The task's own watchdog has been put aside, and will still seem overdue when the task goes on. One whose scan has not
 * begun has no watchdog to start again. */
void plc_starve(const plc_task *declared, uint64_t limit_ms)
{
    plc_task_state *task = plc_scheduler.tasks;
    while (task->status.declared != declared)
        task++;
    plc_task_state *interrupted = plc_scheduler.running;
    plc_scheduler.running = task;
    task->was_cleared_while_waiting = false;
    if (!is_cleared(task) || !task->is_scanning)
        plc_fault_starved(declared, limit_ms);
    plc_scheduler.running = interrupted;
    task->was_cleared_while_waiting = true;
}
