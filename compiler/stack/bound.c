/* Adds up the levels that can nest: the main loop, the tasks' priorities, the drivers' interrupts, and a halt.
 *
 * A scan and the initialisation are called from the scheduler alone, and a fault handler on top of those. Any other
 * function that the image points to is a callback: each indirect call may reach it, and it may be the handler of each
 * interrupt.
 *
 * A callback that makes indirect calls in turn is a link. Those of the runtime and the drivers keep others out while
 * they run, so each is on the stack once, and at most once more for a failing supply or a halt. Of the user's C nothing
 * is known, so with that each link counts in each level. */
#include "compiler/stack/bound.h"

#include "compiler/stack/depth.h"
#include "runtime/fault.h"
#include "targets/stm32h7/interrupts.h"
#include "targets/stm32h7/table_layout.h"

/* With the floating-point registers, and a word to align it. */
enum { EXCEPTION_FRAME_BYTES = 108, TASK_LEVELS = BOARD_PRIORITY_COUNT - BOARD_PRIORITY_TASKS };

/* These never return, so only one of them is ever on the stack. */
static const char *const halts[] = {"board_halt", "plc_port_abandon_scan"};
/* These start on an empty stack. */
static const char *const vectors[] = {"board_reset", "board_on_unexpected_exception"};

typedef struct {
    Code code;
    Depths depths;
    board_plc_program program;
    CodeFunction *fault_handler; /* or NULL */
    uint64_t links;              /* through all of them */
    uint64_t callback;           /* the deepest, less what it has among the links */
    uint32_t level_count;
} Image;

static uint64_t greater(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static board_plc_task task_at(const Image *image, uint32_t number)
{
    board_plc_task task = {0};
    code_fetch(&image->code, image->program.tasks + number * (uint32_t)sizeof task, &task, sizeof task);
    return task;
}

static void exclude_from_callbacks(CodeFunction *function)
{
    if (function)
        function->is_pointed_to = false;
}

static CodeFunction *find_fault_handler(const Code *code)
{
    const Elf32_Sym *pointer = code_symbol(code, "plc_fault_handler");
    uint32_t address;
    return pointer && code_fetch(code, pointer->st_value, &address, sizeof address) ? code_function_at(code, address)
                                                                                    : NULL;
}

static void measure_callbacks(Image *image)
{
    const Code *code = &image->code;
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        exclude_from_callbacks(code_function_named(code, vectors[i]));
    exclude_from_callbacks(code_function_named(code, "board_on_level"));
    exclude_from_callbacks(image->fault_handler);
    exclude_from_callbacks(code_function_at(code, image->program.initialize));
    for (uint32_t i = 0; i < image->program.task_count; i++)
        exclude_from_callbacks(code_function_at(code, task_at(image, i).scan));
    for (size_t i = 0; i < code->functions.count; i++) {
        if (!code->functions.items[i].is_pointed_to)
            continue;
        Depth depth = depth_of(&image->depths, &code->functions.items[i]);
        image->links += depth.at_indirect_call;
        image->callback = greater(image->callback, depth.deepest - depth.at_indirect_call);
    }
}

static uint64_t with_callbacks(Image *image, const CodeFunction *function)
{
    Depth depth = function ? depth_of(&image->depths, function) : (Depth){0};
    return greater(depth.deepest, depth.calls_indirectly ? depth.at_indirect_call + image->callback : 0);
}

/* Of a level that starts at `entry`, and from there runs code of the program that needs `program_bytes`. */
static uint64_t level_bytes(Image *image, const CodeFunction *entry, uint64_t program_bytes)
{
    image->level_count++;
    program_bytes += PLC_MOST_NESTED_HANDLERS * with_callbacks(image, image->fault_handler);
    return greater(with_callbacks(image, entry), depth_of(&image->depths, entry).at_indirect_call + program_bytes);
}

static uint64_t scan_bytes(Image *image, board_plc_task task)
{
    /* This initialises the program anew from within a scan. */
    bool may_restart = code_function_named(&image->code, "plc_start_cold") != NULL;
    return with_callbacks(image, code_function_at(&image->code, task.scan)) +
           (may_restart ? with_callbacks(image, code_function_at(&image->code, image->program.initialize)) : 0);
}

static uint64_t main_bytes(Image *image, const CodeFunction *reset)
{
    uint64_t most = with_callbacks(image, code_function_at(&image->code, image->program.initialize));
    for (uint32_t i = 0; i < image->program.task_count; i++)
        if (task_at(image, i).kind == PLC_TASK_FREE_RUNNING)
            most = greater(most, scan_bytes(image, task_at(image, i)));
    return level_bytes(image, reset, most);
}

/* As plc_assign_levels has it. */
static uint32_t level_of(const Image *image, uint8_t priority)
{
    bool is_used[UINT8_MAX + 1] = {false};
    for (uint32_t i = 0; i < image->program.task_count; i++)
        is_used[task_at(image, i).priority] = true;
    uint32_t level = 0;
    for (uint32_t other = 0; other < priority && level + 1 < TASK_LEVELS; other++)
        level += is_used[other];
    return level;
}

static uint64_t task_bytes(Image *image, const CodeFunction *handler)
{
    uint64_t scans[TASK_LEVELS] = {0};
    uint32_t last_level = 0;
    for (uint32_t i = 0; i < image->program.task_count; i++) {
        board_plc_task task = task_at(image, i);
        uint32_t level = level_of(image, task.priority);
        last_level = level > last_level ? level : last_level;
        if (task.kind != PLC_TASK_FREE_RUNNING || task.trigger)
            scans[level] = greater(scans[level], scan_bytes(image, task));
    }
    uint64_t bytes = 0;
    for (uint32_t level = 0; level <= last_level; level++)
        bytes += EXCEPTION_FRAME_BYTES + level_bytes(image, handler, scans[level]);
    return bytes;
}

/* A processor fault leaves only its frame here, and goes on with a stack of its own. */
static uint64_t halt_bytes(Image *image)
{
    uint64_t most = 0;
    for (size_t i = 0; i < COUNT_OF(halts); i++)
        most = greater(most, with_callbacks(image, code_function_named(&image->code, halts[i])));
    return most + EXCEPTION_FRAME_BYTES;
}

static void find_largest(const Code *code, StackBound *bound)
{
    for (size_t i = 0; i < code->functions.count; i++) {
        if (code->functions.items[i].frame <= bound->largest_frame)
            continue;
        bound->largest = code->functions.items[i].name;
        bound->largest_frame = code->functions.items[i].frame;
    }
}

StackBound stack_bound(const char *elf_path, const char *binary_path, bool has_users_c)
{
    Image image = {.code = code_read(elf_path, binary_path)};
    const Code *code = &image.code;
    const Elf32_Sym *top = code_symbol(code, "board_stack_top");
    const Elf32_Sym *bottom = code_symbol(code, "board_stack_bottom");
    const Elf32_Sym *program = code_symbol(code, "plc_the_program");
    const CodeFunction *reset = code_function_named(code, "board_reset");
    const CodeFunction *handler = code_function_named(code, "board_on_level");
    if (!top || !bottom || !reset || !handler || !program ||
        !code_fetch(code, program->st_value, &image.program, sizeof image.program))
        return (StackBound){.unbounded = "the C compiler's options have removed the image's symbols"};
    image.depths = depths_start(code);
    for (size_t i = 0; i < COUNT_OF(halts); i++)
        if (code_function_named(code, halts[i]))
            depths_set_apart(&image.depths, code_function_named(code, halts[i]));
    image.fault_handler = find_fault_handler(code);
    measure_callbacks(&image);
    StackBound bound = {.room = top->st_value - bottom->st_value};
    bound.bytes = main_bytes(&image, reset) + task_bytes(&image, handler) +
                  BOARD_PRIORITY_TASKS * (EXCEPTION_FRAME_BYTES + image.callback) + halt_bytes(&image);
    bound.bytes += image.links * (has_users_c ? image.level_count + BOARD_PRIORITY_TASKS + 1 : 2);
    bound.unbounded = image.depths.unbounded;
    find_largest(code, &bound);
    return bound;
}
