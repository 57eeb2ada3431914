/* What a Logix program may change of any of its tasks. */
#include "runtime/dialects.h"
#include "runtime/scheduler_state.h"

enum { NS_PER_MICROSECOND = 1000 };

/* What the project or the command line has given, from the first change on. */
static struct {
    uint64_t interval_ns;
    uint32_t watchdog_ms;
} configured[PLC_MAX_TASKS];

static plc_task_state *task_numbered(int32_t number)
{
    return plc_task_at((uint32_t)number - 1) ? &plc_scheduler.tasks[number - 1] : NULL;
}

void plc_set_task_period(int32_t number, uint32_t microseconds)
{
    plc_task_state *task = task_numbered(number);
    if (!task || task->status.declared->kind != PLC_TASK_PERIODIC)
        return;
    uint64_t *usual_ns = &configured[number - 1].interval_ns;
    if (*usual_ns == 0)
        *usual_ns = task->status.interval_ns;
    plc_task_change_period(task, microseconds ? (uint64_t)microseconds * NS_PER_MICROSECOND : *usual_ns,
                           plc_scan.now_ns);
}

/* Meanwhile it is a periodic task with a trigger, whose grid each scan moves. */
void plc_set_task_timeout(int32_t number, uint32_t microseconds)
{
    plc_task_state *task = task_numbered(number);
    if (!task || task->status.declared->kind != PLC_TASK_EVENT)
        return;
    task->status.interval_ns = (uint64_t)microseconds * NS_PER_MICROSECOND;
    task->periodic_ns = microseconds ? plc_scan.now_ns + task->status.interval_ns : PLC_NEVER;
    task->release_ns = task->trigger_level ? task->event_ns : plc_earlier(task->periodic_ns, task->event_ns);
}

void plc_set_task_watchdog(int32_t number, uint32_t milliseconds)
{
    plc_task_state *task = task_numbered(number);
    if (!task || task->status.watchdog_ms == 0)
        return;
    uint32_t *usual_ms = &configured[number - 1].watchdog_ms;
    if (*usual_ms == 0)
        *usual_ms = task->status.watchdog_ms;
    task->status.watchdog_ms = milliseconds ? milliseconds : *usual_ms;
    if (plc_scheduler.call_watchdog_ms != 0 && plc_scheduler.call_watchdog_ms < task->status.watchdog_ms)
        plc_scheduler.call_watchdog_ms = task->status.watchdog_ms;
}
