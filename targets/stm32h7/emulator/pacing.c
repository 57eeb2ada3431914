/* On the host a scan takes no time, and tools act between scans. Here a gate before the board's tick gives the same:
 * a run ends at a tick, whose tasks are held back; and where scans are not done by then, or would miss a release, the
 * tick waits for them. Otherwise time is the board's own, and tasks pre-empt each other as they would there. */
#include "runtime/calendar.h"
#include "runtime/port.h"
#include "runtime/task.h"
#include "runtime/watchdog.h"
#include "targets/host/signals.h"
#include "targets/stm32h7/emulator/bus.h"
#include "targets/stm32h7/emulator/controller.h"
#include "targets/stm32h7/emulator/idle.h"
#include "targets/stm32h7/emulator/models/system.h"
#include "targets/stm32h7/emulator/nvic.h"
#include "targets/stm32h7/emulator/options.h"
#include "targets/stm32h7/interrupts.h"
#include "targets/stm32h7/registers/core.h"
#include "targets/stm32h7/tasks.h"
#include "targets/stm32h7/tick.h"

enum { TASK_PRIORITY = BOARD_PRIORITY_TASKS << PRIORITY_SHIFT, STOP_PATIENCE_CHECKS = 1000 };

/* With no watchdog to go by, a tick that has waited this long may be all that the board is waiting for. */
#define LONGEST_HOLD (10 * EMULATOR_SECOND)

static void check_hold(void *unused);

static struct {
    uint64_t next_tick_ns, end_ns;
    emulator_time last_tick, last_count, call_start, hold_start;
    uint32_t boot_stop;
    bool is_first_tick_next, is_arriving, has_arrived, is_in_call, has_just_halted, is_interrupted;
    bool is_waiting_useless, never_waits, has_handler;
    emulator_event hold_check;
    /* Real time. */
    bool is_in_real_time;
    uint64_t real_offset_ns; /* the system's clock less the program's */
    int descriptor;
    uint32_t checks_since_stop;
} pace = {.hold_check = {.fire = check_hold}};

static bool is_busy(void)
{
    return emulator_has_work_from(TASK_PRIORITY);
}

static void arrive(void)
{
    pace.has_arrived = true;
    emulator_pause();
}

/* A handler may start the watchdog again, so the start of the scan tells nothing. This does as a tick would, but moves
 * the first tick back since the clock stands still. Only what no handler can stop needs the ticks themselves. */
static void count_for_handler(plc_watchdog_state *watchdog, plc_scan_state *scan)
{
    if (emulator_now() - plc_later(pace.last_tick, pace.last_count) < EMULATOR_MILLISECOND)
        return;
    pace.last_count = emulator_now();
    const board_tick_count *ticks = emulator_bytes(EMULATOR_SYMBOL(board_ticks), sizeof *ticks);
    watchdog->first_tick_ms = watchdog->has_ticked ? watchdog->first_tick_ms - 1 : ticks->milliseconds;
    watchdog->has_ticked = true;
    if (scan->overdue || ticks->milliseconds - watchdog->first_tick_ms >= watchdog->limit_ms)
        pace.is_waiting_useless |= ++scan->overdue >= PLC_WATCHDOG_GRACE_TICKS;
}

/* The scan watchdog counts ticks, so while they wait it is done for here. */
static void check_hold(void *unused)
{
    (void)unused;
    if (pace.is_waiting_useless)
        emulator_resume_tick();
    if (!emulator_is_tick_held())
        return;
    plc_watchdog_state *watchdog = emulator_bytes(EMULATOR_SYMBOL(plc_watchdog), sizeof *watchdog);
    plc_scan_state *scan = emulator_bytes(EMULATOR_SYMBOL(plc_scan), sizeof *scan);
    emulator_time start = pace.is_in_call ? pace.call_start : emulator_scan_start();
    if (watchdog->limit_ms && pace.has_handler) {
        count_for_handler(watchdog, scan);
    } else if (watchdog->limit_ms && start != EMULATOR_NEVER &&
               emulator_now() - start > watchdog->limit_ms * EMULATOR_MILLISECOND) {
        scan->overdue = 1;
        pace.is_waiting_useless = true;
    }
    pace.is_waiting_useless |= start == EMULATOR_NEVER && emulator_now() - pace.hold_start > LONGEST_HOLD;
    if (host_has_stop_signal() && ++pace.checks_since_stop > STOP_PATIENCE_CHECKS) {
        pace.is_interrupted = true;
        emulator_pause();
    }
    emulator_schedule(&pace.hold_check, emulator_now() + EMULATOR_MILLISECOND);
}

static bool must_wait(uint64_t tick_ns)
{
    if (pace.is_in_call)
        return true;
    return is_busy() && (tick_ns >= pace.end_ns || (!pace.never_waits && emulator_would_skip_release(tick_ns)));
}

/* The board is slowed down to the system's clock. Where it cannot keep up, it falls behind. */
static void wait_for_real_time(uint64_t tick_ns)
{
    bool is_done = false;
    do {
        uint64_t now_ns = plc_port_clock_ns() - pace.real_offset_ns;
        uint64_t idle_ns = tick_ns > now_ns ? tick_ns - now_ns : 0;
        if (idle_ns > 0 || pace.descriptor >= 0)
            is_done = host_wait_unless_stopped(idle_ns, pace.descriptor);
        is_done |= host_has_stop_signal();
    } while (!is_done && plc_port_clock_ns() - pace.real_offset_ns < tick_ns);
    if (is_done)
        pace.end_ns = plc_earlier(pace.end_ns, tick_ns);
}

static bool may_tick(void)
{
    if (!emulator_controller.has_started) {
        if (pace.is_first_tick_next)
            arrive();
        return !pace.is_first_tick_next;
    }
    if (pace.is_in_real_time || pace.is_in_call || emulator_controller.runs_freely || is_busy())
        emulator_forget_idleness();
    else
        pace.next_tick_ns += emulator_skip_idle_ticks(pace.next_tick_ns, pace.end_ns);
    uint64_t tick_ns = pace.next_tick_ns;
    if (pace.is_in_real_time && !pace.is_in_call)
        wait_for_real_time(tick_ns);
    if (!pace.is_waiting_useless) {
        if (must_wait(tick_ns)) {
            pace.hold_start = emulator_now();
            emulator_schedule(&pace.hold_check, emulator_now());
            return false;
        }
        if (tick_ns > pace.end_ns) {
            arrive();
            return false;
        }
        /* As on the host, the motion tick of the last instant belongs to the run, and its scans do not. */
        pace.is_arriving = tick_ns == pace.end_ns;
        if (pace.is_arriving)
            emulator_set_floor(TASK_PRIORITY);
    }
    pace.next_tick_ns += emulator_tick_period_ns();
    pace.last_tick = emulator_now();
    return true;
}

static void on_quiet(void)
{
    pace.is_waiting_useless = false;
    if (pace.is_arriving && !emulator_is_pending(EXCEPTION_SYSTICK))
        arrive();
    else if (emulator_controller.has_started)
        emulator_resume_tick();
}

static void on_reset(void *unused)
{
    (void)unused;
    emulator_controller.has_started = pace.is_first_tick_next = pace.is_arriving = pace.is_waiting_useless = false;
    emulator_forget_scans(0);
}

static void on_last_step_of_start(void *unused)
{
    (void)unused;
    pace.is_first_tick_next = true;
}

static void on_boot_stop(void *unused)
{
    (void)unused;
    if (emulator_place() == pace.boot_stop)
        arrive();
}

/* The function is a loop, whose every turn may seem to enter it. */
static void on_halt(void *unused)
{
    (void)unused;
    if (emulator_controller.is_halted && !pace.is_in_call)
        return;
    emulator_controller.is_halted = pace.has_just_halted = true;
    emulator_pause();
}

void emulator_start_pacing(void)
{
    pace.has_handler = emulator_find_symbol("plc_fault_handler") != 0;
    emulator_gate_ticks(may_tick);
    emulator_on_quiet(on_quiet);
    emulator_break_at(EMULATOR_SYMBOL(board_reset), on_reset, NULL);
    emulator_break_at(EMULATOR_SYMBOL(board_choose_tick_ns), on_boot_stop, NULL);
    emulator_break_at(EMULATOR_SYMBOL(board_run_tasks), on_boot_stop, NULL);
    emulator_break_at(EMULATOR_SYMBOL(board_follow_ticks), on_last_step_of_start, NULL);
    emulator_break_at(EMULATOR_SYMBOL(board_stay_halted), on_halt, NULL);
}

static void run_engine(void)
{
    emulator_controller.is_in_engine = true;
    emulator_run();
    emulator_controller.is_in_engine = false;
}

static bool goes_on(void)
{
    return !pace.has_arrived && !emulator_controller.is_halted && !pace.is_interrupted && emulator_has_power();
}

bool emulator_boot_to(uint32_t function)
{
    pace.boot_stop = function;
    pace.has_arrived = false;
    while (goes_on())
        run_engine();
    pace.boot_stop = 0;
    if (function == 0 && pace.has_arrived) {
        emulator_controller.has_started = true;
        pace.next_tick_ns = plc_now();
        emulator_forget_scans(plc_now());
    }
    return pace.has_arrived;
}

bool emulator_call_between_scans(uint32_t function, emulator_arguments *arguments)
{
    emulator_drive_terminals();
    pace.is_in_call = emulator_controller.is_in_engine = true;
    pace.has_just_halted = pace.is_waiting_useless = false;
    pace.call_start = emulator_now();
    if (emulator_is_tick_held())
        emulator_schedule(&pace.hold_check, emulator_now());
    bool has_returned = emulator_call(function, arguments);
    pace.is_in_call = emulator_controller.is_in_engine = false;
    emulator_note_terminals();
    return has_returned;
}

void host_pause(void)
{
    pace.is_in_real_time = false;
}

bool emulator_is_in_real_time(void)
{
    return pace.is_in_real_time;
}

uint64_t emulator_host_time(void)
{
    if (!emulator_controller.has_started || emulator_controller.is_halted)
        return host_now();
    uint64_t period_ns = emulator_tick_period_ns();
    uint64_t since_ns = emulator_nanoseconds(emulator_now() - pace.last_tick);
    uint64_t left_ns = emulator_is_tick_held() ? 0 : period_ns - plc_earlier(since_ns, period_ns);
    return pace.next_tick_ns - left_ns + emulator_controller.offset_ns;
}

/* The run ends at the next release. If another task has one at this very instant, that is here and now. */
static void end_after_scan(void)
{
    pace.end_ns = plc_earlier(pace.end_ns, plc_next_release());
    pace.has_arrived = pace.end_ns + emulator_tick_period_ns() <= pace.next_tick_ns;
}

/* The host looks at the triggers whenever a run begins, and not only at the next millisecond. */
static void sample_triggers(void)
{
    const plc_program *program = plc_loaded_program();
    bool has_triggers = false;
    for (uint32_t i = 0; i < program->task_count; i++)
        has_triggers |= program->tasks[i].trigger != NULL;
    if (!has_triggers || pace.next_tick_ns <= plc_now())
        return;
    EMULATOR_ASK(plc_advance_clock, EMULATOR_HALVES(plc_now()));
    emulator_pend_exception(EXCEPTION_FIRST_INTERRUPT + BOARD_FIRST_LEVEL_INTERRUPT);
}

static void scan_until_end(bool ends_after_one)
{
    pace.has_arrived = pace.is_arriving = false;
    emulator_forget_idleness();
    emulator_pause_after_each_scan(ends_after_one);
    emulator_set_floor(EMULATOR_NO_PRIORITY);
    emulator_drive_terminals();
    sample_triggers();
    if (!is_busy())
        emulator_resume_tick();
    else if (emulator_is_tick_held())
        emulator_schedule(&pace.hold_check, emulator_now());
    while (goes_on()) {
        run_engine();
        bool ends_run = false;
        if (emulator_take_ended_scan(&ends_run) && (ends_run || ends_after_one))
            end_after_scan();
    }
    emulator_note_terminals();
}

/* A halted board only feeds its watchdog, so the time passes without it. */
static void pass_time(void)
{
    while (pace.is_in_real_time && pace.end_ns == PLC_MAX_TIME_NS) {
        wait_for_real_time(plc_now() + PLC_NANOSECONDS_PER_MILLISECOND);
        emulator_controller.now_ns += PLC_NANOSECONDS_PER_MILLISECOND;
    }
}

host_outcome emulator_run_scans(uint64_t end_ns, bool ends_after_one, bool is_in_real_time, int descriptor)
{
    if (is_in_real_time && !pace.is_in_real_time)
        pace.real_offset_ns = plc_port_clock_ns() - plc_now();
    pace.is_in_real_time = is_in_real_time;
    pace.descriptor = descriptor;
    pace.end_ns = end_ns;
    pace.has_just_halted = pace.is_interrupted = false;
    if (emulator_controller.is_halted || !emulator_controller.has_started)
        pass_time();
    else if (end_ns > plc_now())
        scan_until_end(ends_after_one);
    if (pace.has_just_halted || pace.is_interrupted)
        return pace.has_just_halted ? HOST_FAULTED : HOST_INTERRUPTED;
    if (emulator_has_power())
        emulator_controller.now_ns = plc_later(plc_now(), pace.end_ns);
    return HOST_COMPLETED;
}

static void take_board_timing(const char *unused)
{
    (void)unused;
    pace.never_waits = emulator_controller.runs_freely = true;
}

EMULATOR_SETUP add_options(void)
{
    static emulator_option option = {"board-timing", NULL,
                                     "let late tasks skip releases, and free-running ones run freely",
                                     .take = take_board_timing};
    emulator_add_option(&option);
}
