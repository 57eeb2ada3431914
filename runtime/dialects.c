#include "runtime/dialects.h"

#include "runtime/fault_table.h"
#include "runtime/format.h"
#include "runtime/port.h"
#include "runtime/scheduler_state.h"
#include "runtime/services.h"

static void fill_in(char *text, plc_text message, const int64_t *values)
{
    uint8_t digits[PLC_FORMAT_BYTES];
    uint32_t size = 0;
    for (uint32_t i = 0; i < message.size; i++) {
        const uint8_t *at = message.at + i;
        bool is_value = i + 2 < message.size && at[0] == '{' && at[1] >= '0' && at[1] <= '2' && at[2] == '}';
        plc_text piece = is_value ? plc_format_lint(digits, values[at[1] - '0']) : (plc_text){at, 1};
        i += is_value ? 2 : 0;
        for (uint32_t k = 0; k < piece.size && size < PLC_FAULT_TEXT_BYTES; k++)
            text[size++] = (char)piece.at[k];
    }
    text[size] = '\0';
}

bool plc_raise(bool is_fatal, uint32_t code, plc_text message, int64_t first, int64_t second, int64_t third,
               plc_site site)
{
    static char lasting[PLC_FAULT_TEXT_BYTES + 1];
    char passing[PLC_FAULT_TEXT_BYTES + 1];
    char *text = is_fatal ? lasting : passing;
    fill_in(text, message, (const int64_t[]){first, second, third});
    const plc_fault_record record = {
        .kind = is_fatal ? PLC_FAULT_USER_FATAL : PLC_FAULT_USER, .text = text, .site = site, .values = {code}};
    if (is_fatal)
        plc_fault_raise(&record);
    plc_fault_note(&record);
    return true;
}

bool plc_takes_prescan(void)
{
    if (!plc_is_first_scan())
        return false;
    for (const plc_task_state *task = plc_scheduler.tasks; task < plc_scheduler.end; task++)
        if (task != plc_scheduler.running &&
            (task->is_scanning || task->status.statistics.scans != task->scans_at_start))
            return false;
    return true;
}

/* While it is above 0 no other task runs, so one count serves them all. */
static uint32_t locks;

void plc_lock_tasks(void)
{
    if (locks == 0)
        plc_hold_tasks();
    locks += locks < UINT16_MAX;
}

plc_bool plc_unlock_tasks(void)
{
    if (locks == 0)
        return false;
    if (--locks == 0)
        plc_release_tasks();
    return true;
}

uint32_t plc_stopwatch_us(void)
{
    const plc_task_status *task = plc_running_task();
    return task && task->statistics.greatest_ns > 0 ? (uint32_t)(plc_port_clock_ns() / 1000) : 0;
}
