/* PLC memory as one C structure: the areas D and R, the stack area, and those of I, Q and M that are in use. */
#include "codegen/generator.h"
#include "frontend/base/limits.h"
#include "runtime/fault.h"

enum { AREA_ALIGNMENT = 8, MAX_CALL_DEPTH = 64, MOST_ROOM_FOR_RECURSION = 64 * 1024 };

static const struct {
    const char *member;
    uint32_t size;
} image_areas[] = {
    [AREA_INPUT] = {"inputs_", 2048}, [AREA_OUTPUT] = {"outputs_", 2048}, [AREA_MARKER] = {"markers_", 16384}};

/* Tasks may pre-empt one another, so each needs its own deepest chain of frames. */
static uint64_t stack_need(Generator *generator)
{
    const Project *project = generator->project;
    uint64_t deepest = 0;
    uint64_t recursive = 0;
    for (size_t i = 0; i < project->units.count; i++) {
        const Unit *unit = project->units.items[i];
        UnitFacts *facts = unit_facts(generator, unit);
        for (size_t k = 0; k < unit->callees.count && facts->is_needed; k++) {
            uint64_t need = unit_facts(generator, unit->callees.items[k])->stack_need;
            facts->stack_need = need > facts->stack_need ? need : facts->stack_need;
        }
        facts->stack_need += facts->frame_size;
        uint64_t need = facts->stack_need;
        for (size_t k = 0; is_exported_function(generator, unit) && k < unit->parameters.count; k++)
            if (unit->parameters.items[k]->storage == STORAGE_BORROWED)
                need += round_up(unit->parameters.items[k]->type->size, AREA_ALIGNMENT);
        deepest = need > deepest ? need : deepest;
        uint64_t repeated = facts->frame_size * MAX_CALL_DEPTH;
        uint64_t extra =
            unit->may_recurse
                ? facts->stack_need + (repeated < MOST_ROOM_FOR_RECURSION ? repeated : MOST_ROOM_FOR_RECURSION)
                : 0;
        recursive = extra > recursive ? extra : recursive;
    }
    uint64_t of_faults = project->fault_handler
                             ? PLC_MOST_NESTED_HANDLERS * unit_facts(generator, project->fault_handler)->stack_need
                             : 0;
    uint64_t of_tasks = 0;
    for (size_t i = 0; i < project->tasks.count; i++)
        of_tasks += unit_facts(generator, project->tasks.items[i].scan)->stack_need + of_faults;
    deepest += of_faults;
    return (of_tasks > deepest ? of_tasks : deepest) + recursive;
}

void place_variables(Generator *generator)
{
    generator->area_offsets[AREA_RETAIN] = (uint32_t)round_up(generator->project->area_used[AREA_DATA], AREA_ALIGNMENT);
}

static void add_bytes(Buffer *members, const char *name, uint32_t size, uint32_t *end)
{
    buffer_format(members, "    uint8_t %s[%u];\n", name, size);
    *end += size;
}

static const char accessors[] =
    "extern plc_memory plc;\n\n"
    "PLC_INLINE uint8_t *plc_at(uint32_t address, uint32_t size, plc_site site)\n{\n"
    "    return plc_reach(&plc, PLC_REACH, address, size, site);\n}\n\n"
    "PLC_INLINE uint32_t plc_address(const uint8_t *at)\n{\n"
    "    return PLC_BASE_ADDRESS + (uint32_t)((uintptr_t)at - (uintptr_t)&plc);\n}\n\n"
    "PLC_INLINE uint32_t plc_tag(uint32_t address)\n{\n"
    "    return plc_is_inside(PLC_REACH, address, 4) ? plc_get_udint(plc_at(address, 4, 0)) : 0;\n}\n\n";

static const char frame_accessor[] = "PLC_INLINE void *plc_frame(uint32_t size, plc_site site)\n{\n"
                                     "    return plc_push_frame(plc.stack_, sizeof plc.stack_, size, site);\n}\n\n";

void emit_memory(Generator *generator, Buffer *header)
{
    const Project *project = generator->project;
    Buffer members = {.arena = generator->scratch};
    uint32_t end = 0;
    for (Area area = AREA_DATA; area <= AREA_RETAIN; area++) {
        uint32_t start = generator->area_offsets[area];
        for (size_t i = 0; i < project->statics.count; i++)
            if (project->statics.items[i]->area == area)
                add_member(generator, &members, project->statics.items[i], start + project->statics.items[i]->offset,
                           &end);
        add_padding(&members, (uint32_t)round_up(end, AREA_ALIGNMENT), &end);
    }
    /* A program that needs more faults at the call that finds no room. */
    uint64_t need = stack_need(generator);
    generator->stack_size = need < MAX_DATA_BYTES ? (uint32_t)need : MAX_DATA_BYTES;
    generator->stack_offset = end;
    if (generator->stack_size)
        add_bytes(&members, "stack_", generator->stack_size, &end);
    for (Area area = AREA_INPUT; area <= AREA_MARKER; area++) {
        generator->area_offsets[area] = end;
        if (project->area_used[area])
            add_bytes(&members, image_areas[area].member, image_areas[area].size, &end);
    }
    uint32_t slack_offset = end;
    add_bytes(&members, "slack_", (uint32_t)round_up(generator->slack + 1, AREA_ALIGNMENT), &end);
    uint32_t reach = end;
    if (generator->guard)
        add_bytes(&members, "guard_", (uint32_t)round_up(generator->guard, AREA_ALIGNMENT), &end);

    buffer_add_bytes(header, generator->type_declarations.bytes, generator->type_declarations.size);
    buffer_format(header, "typedef struct PLC_OVERLAID __attribute__((aligned(%d))) {\n%s} plc_memory;\n",
                  AREA_ALIGNMENT, buffer_text(&members));
    buffer_format(header,
                  "_Static_assert(sizeof(plc_memory) == %u && offsetof(plc_memory, slack_) == %u, \"layout\");\n\n",
                  end, slack_offset);
    buffer_format(header, "#define PLC_REACH %uU\n\n%s", reach, accessors);
    if (generator->stack_size)
        buffer_add(header, frame_accessor);
}

uint32_t static_offset(const Generator *generator, const Variable *variable)
{
    return variable->offset +
           (variable->host ? static_offset(generator, variable->host) : generator->area_offsets[variable->area]);
}

const char *area_description(Generator *generator, Area area)
{
    const Variable *bank = area == AREA_MARKER ? generator->project->marker_bank : NULL;
    if (bank)
        return TEXT("{%u, %u}", static_offset(generator, bank), bank->type->size);
    uint32_t used = generator->project->area_used[area];
    return TEXT("{%u, %u}", generator->area_offsets[area], used && area <= AREA_MARKER ? image_areas[area].size : used);
}
