/* What a Unity program may do to its own controller: change the periods of its tasks, and start cold. */
#include <string.h>

#include "runtime/dialects.h"
#include "runtime/scheduler_state.h"

/* Of the tasks whose period has been changed. The interval of any other is 0. */
static struct {
    uint64_t interval_ns;
    bool is_free_running;
} configured[PLC_MAX_TASKS];

static void change_period(plc_task_state *task, uint64_t interval_ns, bool is_free_running)
{
    plc_task_change_period(task, interval_ns, plc_scan.now_ns);
    task->status.is_free_running = is_free_running;
}

void plc_set_own_period(uint32_t milliseconds)
{
    plc_task_state *task = plc_scheduler.running;
    if (!task || task->status.interval_ns == 0)
        return;
    size_t number = (size_t)(task - plc_scheduler.tasks);
    if (configured[number].interval_ns == 0) {
        configured[number].interval_ns = task->status.interval_ns;
        configured[number].is_free_running = task->status.is_free_running;
    }
    if (milliseconds > 0)
        change_period(task, (uint64_t)milliseconds * PLC_NANOSECONDS_PER_MILLISECOND, false);
    else
        change_period(task, configured[number].interval_ns, !plc_scheduler.forbids_free_running);
}

void plc_restore_periods(void)
{
    for (size_t i = 0; i < PLC_MAX_TASKS; i++) {
        if (configured[i].interval_ns > 0)
            change_period(&plc_scheduler.tasks[i], configured[i].interval_ns, configured[i].is_free_running);
        configured[i].interval_ns = 0;
    }
}

/* The bound of the board's stack looks for this function by its name. */
__attribute__((noinline)) void plc_start_cold(void)
{
    const plc_program *program = plc_scheduler.program;
    if (plc_motion_service.halt)
        plc_motion_service.halt(true);
    plc_serve(plc_services.stop_comms);
    for (plc_area_kind area = PLC_AREA_Q; area < PLC_AREA_STACK; area++)
        memset(program->memory + program->areas[area].offset, 0, program->areas[area].size);
    program->initialize();
    plc_scheduler.start = PLC_START_COLD;
    for (plc_task_state *task = plc_scheduler.tasks; task < plc_scheduler.end; task++)
        task->scans_at_start = task->status.statistics.scans + (task == plc_scheduler.running);
}
