/* Runs one scan in the middle of another, and leaves that one as it was. */
#include "runtime/preemption.h"

#include "runtime/scheduler_state.h"

enum { WIRED_WORDS = PLC_WIRED_BYTES / sizeof(uint32_t) };

/* Areas are aligned, and a whole number of words long. */
typedef uint32_t image_word __attribute__((may_alias));

typedef struct {
    plc_task_state *task;
    plc_scan_state scan;
    plc_watchdog_state watchdog;
    uint32_t inputs[WIRED_WORDS];
    uint32_t own_changes[WIRED_WORDS]; /* the bits of the outputs that it has turned over so far */
} interrupted_scan;

/* The outputs as the last whole scan of any task left them. It is kept up only while a scan runs. */
static uint32_t settled_outputs[WIRED_WORDS];
static bool can_preempt;

static uint32_t wired_words(uint32_t area_size)
{
    return area_size < PLC_WIRED_BYTES ? area_size / (uint32_t)sizeof(uint32_t) : WIRED_WORDS;
}

static void copy_words(void *to, const void *from, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        ((image_word *)to)[i] = ((const image_word *)from)[i];
}

uint32_t plc_assign_levels(uint32_t most)
{
    uint32_t level = 0;
    can_preempt = false;
    for (plc_task_state *task = plc_scheduler.tasks; task < plc_scheduler.end; task++) {
        if (task > plc_scheduler.tasks && task->status.declared->priority != task[-1].status.declared->priority &&
            level + 1 < most)
            level++;
        task->status.level = (uint8_t)level;
        can_preempt |= level > 0 || task->status.is_free_running;
    }
    return level + 1;
}

void plc_scan_with_tasks_released(void)
{
    plc_task_state *task = plc_scheduler.running;
    task->is_scanning = true;
    plc_release_tasks();
    task->status.declared->scan();
    plc_hold_tasks();
    task->is_scanning = false;
}

/* The new scan's frames go on top of those in use, so stack_used stays. */
static void set_aside(interrupted_scan *scan, uint32_t input_words, uint32_t output_words)
{
    uint32_t limit_ms = plc_watchdog.limit_ms;
    plc_watchdog.limit_ms = 0;
    atomic_signal_fence(memory_order_seq_cst);
    scan->watchdog = plc_watchdog;
    scan->watchdog.limit_ms = limit_ms;
    scan->scan = plc_scan;
    plc_scan.call_depth = 0;
    plc_scan.overdue = 0;

    copy_words(scan->inputs, plc_scheduler.inputs, input_words);
    image_word *outputs = (image_word *)plc_scheduler.outputs;
    for (uint32_t i = 0; i < output_words; i++) {
        scan->own_changes[i] = outputs[i] ^ settled_outputs[i];
        outputs[i] = settled_outputs[i];
    }
}

/* Where both scans have changed a bit they agree, since each has turned it over. */
static void take_up(const interrupted_scan *scan, const uint32_t *settled_before, uint32_t input_words,
                    uint32_t output_words)
{
    copy_words(plc_scheduler.inputs, scan->inputs, input_words);
    image_word *outputs = (image_word *)plc_scheduler.outputs;
    for (uint32_t i = 0; i < output_words; i++) {
        settled_outputs[i] = outputs[i];
        outputs[i] = settled_before[i] ^ ((settled_before[i] ^ outputs[i]) | scan->own_changes[i]);
    }

    plc_scheduler.running = scan->task;
    plc_scan = scan->scan;
    plc_watchdog.first_tick_ms = scan->watchdog.first_tick_ms;
    plc_watchdog.has_ticked = scan->watchdog.has_ticked;
    atomic_signal_fence(memory_order_seq_cst);
    plc_watchdog.limit_ms = scan->watchdog.limit_ms;
}

static bool may_run(const plc_task_state *task, uint32_t level)
{
    return task->status.level == level && !task->is_scanning && !plc_scheduler.is_stop_wanted;
}

static plc_task_state *due_task(uint32_t level, uint64_t now_ns)
{
    if (level == PLC_IDLE_LEVEL)
        return plc_idle_task();
    for (plc_task_state *task = plc_scheduler.tasks; task < plc_scheduler.end; task++)
        if (may_run(task, level) && plc_task_due_ns(task) <= now_ns)
            return task;
    return NULL;
}

/* A program with a handler links the one in watchdog_recovery.c. */
__attribute__((weak)) void plc_starve(const plc_task *declared, uint64_t limit_ms)
{
    plc_fault_starved(declared, limit_ms);
}

static void check_wait(const plc_task_state *task, uint64_t from_ns, uint64_t limit_ms, uint64_t now_ns)
{
    if (from_ns < now_ns && now_ns - from_ns > limit_ms * PLC_NANOSECONDS_PER_MILLISECOND)
        plc_starve(task->status.declared, limit_ms);
}

/* The tick watches only the scan that runs. Tasks that are always late would leave the others no time, and their
 * outputs as they are for ever. One that has yet to start may have to wait for the longest scan that any task is
 * allowed. */
static void watch_others(const plc_task_state *next, uint64_t now_ns)
{
    for (const plc_task_state *task = plc_scheduler.tasks; task < plc_scheduler.end; task++) {
        if (task == next || task->status.watchdog_ms == 0)
            continue;
        uint64_t due_ns = plc_task_due_ns(task);
        if (task->is_scanning)
            check_wait(task, task->started_ns, (uint64_t)task->status.watchdog_ms + PLC_WATCHDOG_GRACE_TICKS, now_ns);
        else if (due_ns < now_ns && plc_scheduler.call_watchdog_ms != 0)
            check_wait(task, due_ns + task->status.interval_ns, plc_scheduler.call_watchdog_ms, now_ns);
    }
}

__attribute__((noinline)) static bool run_due(uint32_t level, uint64_t now_ns, bool is_preempting)
{
    plc_catch_up(now_ns);
    plc_task_state *task = due_task(level, now_ns);
    if (!task)
        return false;
    watch_others(task, now_ns);
    task->started_ns = now_ns;
    plc_run_timed_scan(task, now_ns, is_preempting ? PLC_SCAN_PREEMPTING : PLC_SCAN_PREEMPTIBLE);
    return true;
}

bool plc_run_level(uint32_t level, uint64_t now_ns)
{
    if (!plc_scheduler.running) {
        if (can_preempt)
            copy_words(settled_outputs, plc_scheduler.outputs, wired_words(plc_scheduler.output_size));
        return run_due(level, now_ns, false);
    }
    interrupted_scan scan;
    uint32_t settled_before[WIRED_WORDS];
    scan.task = plc_scheduler.running;
    uint32_t input_words = wired_words(plc_scheduler.input_size);
    uint32_t output_words = wired_words(plc_scheduler.output_size);
    copy_words(settled_before, settled_outputs, output_words);
    set_aside(&scan, input_words, output_words);
    bool has_run = run_due(level, now_ns, true);
    take_up(&scan, settled_before, input_words, output_words);
    return has_run;
}

uint64_t plc_level_due(uint32_t level)
{
    if (level == PLC_IDLE_LEVEL)
        return plc_idle_task() ? 0 : PLC_NEVER;
    uint64_t due_ns = PLC_NEVER;
    /* The most urgent level watches the triggers. */
    if (level == 0 && plc_scheduler.has_triggers && plc_scheduler.mode == PLC_MODE_RUN)
        due_ns = plc_scheduler.now_ns + PLC_EVENT_PERIOD_NS;
    for (const plc_task_state *task = plc_scheduler.tasks; task < plc_scheduler.end; task++)
        if (may_run(task, level))
            due_ns = plc_earlier(due_ns, plc_task_due_ns(task));
    return due_ns;
}
