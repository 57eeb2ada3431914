/* The scheduler's state and the steps of one scan, for the files of the scheduler alone. */
#ifndef RUNTIME_SCHEDULER_STATE_H
#define RUNTIME_SCHEDULER_STATE_H

#include <stdatomic.h>
#include <stddef.h>

#include "runtime/fault_record.h"
#include "runtime/motion/service.h"
#include "runtime/port.h"
#include "runtime/scan.h"
#include "runtime/services.h"
#include "runtime/task.h"
#include "runtime/watchdog.h"

typedef struct {
    const plc_program *program;
    uint8_t *inputs, *outputs;
    uint32_t input_size, output_size, call_watchdog_ms;
    plc_mode mode;
    plc_start_kind start;
    bool has_triggers, is_in_call, is_stop_wanted;
    bool forbids_free_running; /* see plc_override_free_running */
    uint64_t now_ns, run_end_ns;
    plc_task_state *volatile running; /* only while the program's own code runs */
    plc_task_state *end;
    plc_task_state tasks[PLC_MAX_TASKS]; /* by priority, then in the order of declaration */
} plc_scheduler_state;

extern plc_scheduler_state plc_scheduler;

void plc_sample_triggers(void);
void plc_leave_run(plc_mode mode);
/* The running task's programs, between plc_release_tasks and plc_hold_tasks. */
void plc_scan_with_tasks_released(void);
/* Raises the fault of a task that others leave no time. It returns only where the program's handler has cleared that.
 */
void plc_starve(const plc_task *declared, uint64_t limit_ms);

__attribute__((always_inline)) static inline void plc_fault_starved(const plc_task *task, uint64_t limit_ms)
{
    plc_fault_raise(
        &(plc_fault_record){.kind = PLC_FAULT_LONG_SCAN, .text = task->name, .values = {(int64_t)limit_ms}});
}

static inline void plc_show_clock(uint64_t time_ns)
{
    plc_scan.now_ns = time_ns;
    plc_scan.now_ms = (uint32_t)(time_ns / PLC_NANOSECONDS_PER_MILLISECOND);
}

static inline void plc_serve(void (*service)(void))
{
    if (__builtin_expect(service != NULL, false))
        service();
}

/* Returns when the next motion tick is due. */
static inline uint64_t plc_advance_motion(void)
{
    if (__builtin_expect(plc_motion_service.advance != NULL, false))
        return plc_motion_service.advance(plc_scheduler.now_ns);
    return PLC_NEVER;
}

static inline void plc_latch_inputs(void)
{
    plc_port_read_inputs(plc_scheduler.inputs, plc_scheduler.input_size);
    plc_serve(plc_services.apply_forces);
}

typedef enum {
    PLC_SCAN_USUAL,
    PLC_SCAN_ALONE,       /* the only task, with no trigger and no service to attend to, which saves their tests */
    PLC_SCAN_PREEMPTIBLE, /* other tasks may interrupt the program's code */
    PLC_SCAN_PREEMPTING,  /* the same; and memory is not whole when it ends, so the scan that it interrupts stops and
                             tells */
} plc_scan_setting;

__attribute__((always_inline)) static inline void plc_run_scan(plc_task_state *task, uint64_t release_ns,
                                                               plc_scan_setting setting)
{
    plc_show_clock(release_ns);
    if (setting == PLC_SCAN_ALONE) {
        task->release_ns = task->periodic_ns = release_ns + task->status.interval_ns;
        plc_port_read_inputs(plc_scheduler.inputs, plc_scheduler.input_size);
    } else {
        plc_task_take_release(task, release_ns);
        plc_latch_inputs();
    }
    atomic_signal_fence(memory_order_seq_cst);
    plc_scheduler.running = task;
    plc_run_watched(setting >= PLC_SCAN_PREEMPTIBLE ? plc_scan_with_tasks_released : task->status.declared->scan,
                    task->status.watchdog_ms);
    plc_scheduler.running = NULL;
    atomic_signal_fence(memory_order_seq_cst);
    plc_serve(plc_services.check_scan);
    if (setting != PLC_SCAN_ALONE)
        plc_serve(plc_services.apply_forces);
    task->status.statistics.scans++;
    if (__builtin_expect(!plc_scheduler.is_stop_wanted, true))
        plc_port_write_outputs(plc_scheduler.outputs, plc_scheduler.output_size);
    else if (setting != PLC_SCAN_PREEMPTING)
        plc_leave_run(PLC_MODE_STOP);
    if (setting != PLC_SCAN_ALONE && plc_scheduler.has_triggers)
        plc_sample_triggers();
    if (setting != PLC_SCAN_ALONE && setting != PLC_SCAN_PREEMPTING && plc_services.after_scan)
        plc_services.after_scan(task->status.declared);
}

/* Real time */

__attribute__((always_inline)) static inline void plc_run_timed_scan(plc_task_state *task, uint64_t now_ns,
                                                                     plc_scan_setting setting)
{
    uint64_t awaited_ns = task->periodic_ns;
    uint64_t started_ns = plc_port_clock_ns();
    plc_run_scan(task, plc_task_catch_up(task, now_ns), setting);
    plc_task_record_scan(task, awaited_ns, now_ns, plc_port_clock_ns() - started_ns);
}

/* Brings the clock, the motion tick and the triggers up to `now_ns`. */
void plc_catch_up(uint64_t now_ns);
/* The free-running task whose turn it is, or NULL. */
plc_task_state *plc_idle_task(void);

#endif
