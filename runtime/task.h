/* When one task is released, and what is counted of its scans. For the scheduler alone. */
#ifndef RUNTIME_TASK_H
#define RUNTIME_TASK_H

#include "runtime/calendar.h"
#include "runtime/scheduler.h"

#define PLC_NEVER UINT64_MAX

/* Triggers are sampled this often in real time. It is also the least time between two events of one task, so that
 * tasks which trigger each other cannot hold the virtual clock still. */
#define PLC_EVENT_PERIOD_NS PLC_NANOSECONDS_PER_MILLISECOND

typedef struct {
    plc_task_status status;
    uint64_t release_ns;     /* of the next scan: the earlier of the next two, unless the trigger holds one back */
    uint64_t periodic_ns;    /* the next point of the task's grid, or PLC_NEVER */
    uint64_t event_ns;       /* the release for an edge that waits, or PLC_NEVER */
    uint64_t next_event_ns;  /* no edge releases the task before this */
    uint64_t overrun_ns;     /* the last release that was counted as an overrun */
    uint64_t scans_at_start; /* when RUN was entered */
    uint64_t started_ns;     /* of the scan under way; kept like is_scanning */
    bool trigger_level, is_timed;
    bool is_scanning;                                           /* kept only where tasks pre-empt each other */
    bool is_in_handler, was_cleared, was_cleared_while_waiting; /* of this scan; see watchdog_recovery.c */
} plc_task_state;

static inline uint64_t plc_earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t plc_later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline bool plc_task_is_free_running(const plc_task_state *task)
{
    return task->status.is_free_running;
}

/* Real time: when a period or an event next releases the task at its own priority. */
static inline uint64_t plc_task_due_ns(const plc_task_state *task)
{
    return plc_task_is_free_running(task) ? task->event_ns : task->release_ns;
}

/* The next release moves with the period, but one that is due stays, and none goes into the past. */
static inline void plc_task_change_period(plc_task_state *task, uint64_t interval_ns, uint64_t now_ns)
{
    if (task->periodic_ns != PLC_NEVER && task->periodic_ns > now_ns) {
        task->periodic_ns = plc_later(task->periodic_ns - task->status.interval_ns + interval_ns, now_ns);
        if (!task->trigger_level)
            task->release_ns = plc_earlier(task->periodic_ns, task->event_ns);
    }
    task->status.interval_ns = interval_ns;
}

/* The task's grid starts at `now_ns`. */
void plc_task_start(plc_task_state *task, uint64_t now_ns);
void plc_task_cancel(plc_task_state *task);
void plc_task_sample_trigger(plc_task_state *task, uint64_t now_ns);
/* Uses up whatever has released the scan at `release_ns`. */
void plc_task_take_release(plc_task_state *task, uint64_t release_ns);

/* Real time. Skips the releases that a due task has missed, and returns the one that its scan stands for. */
uint64_t plc_task_catch_up(plc_task_state *task, uint64_t now_ns);
/* Real time. `awaited_ns` is what periodic_ns was before catching up. */
void plc_task_record_scan(plc_task_state *task, uint64_t awaited_ns, uint64_t start_ns, uint64_t duration_ns);

#endif
