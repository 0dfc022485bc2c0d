/*
 * Seeded walks through Direct3D's state. Each is drawn twice: with only the changes between its
 * draws, and with everything set afresh in a new batch before each. A state that goes stale in a
 * dirty mask or a cache makes the two differ. NINEFOLD_TEST_WALKS="FIRST COUNT" chooses the seeds.
 */
#include <stdio.h>
#include <stdlib.h>

#include "choose.h"
#include "geometry.h"
#include "knobs.h"

enum {
    DEFAULT_WALKS = 6,
    /* A clear rounds differently inside a pass that encodes sRGB. */
    TOLERANCE = 1,
};

/* What happens between two draws, apart from state. */
enum event {
    EVENT_NONE,
    EVENT_CLEAR,
    EVENT_STRETCH,
    EVENT_FILL_MANAGED,
    EVENT_FILL_DYNAMIC,
    EVENT_WRITE_VERTICES,
    EVENT_PRESENT,
    EVENT_COUNT,
};

enum source {
    SOURCE_BUFFER,
    SOURCE_INDEXED,
    SOURCE_POINTER,
    SOURCE_COUNT,
};

struct step {
    uint8_t choices[MOST_KNOBS];
    bool through_block;
    enum event event;
    uint32_t bits;
    enum source source;
    D3DPRIMITIVETYPE primitive;
};

static const struct knob *any_knob(void)
{
    unsigned total = 0;
    for (unsigned i = 0; i < knob_count; i++)
        total += knobs[i].weight;
    const struct knob *knob = knobs;
    for (unsigned left = below(total); left >= knob->weight; knob++)
        left -= knob->weight;
    return knob;
}

static const struct step *plan_walk(unsigned seed)
{
    struct step *steps = scratch(STEP_COUNT * sizeof *steps);
    struct step step = {.primitive = D3DPT_TRIANGLELIST};
    choose_seed(seed);
    for (unsigned i = 0; i < knob_count; i++)
        step.choices[i] = (uint8_t)below(knobs[i].choices);

    for (unsigned number = 0; number < STEP_COUNT; number++) {
        for (unsigned turns = ONE_OF(0, 1, 1, 1, 1, 2, 3); turns; turns--) {
            const struct knob *knob = any_knob();
            uint8_t *choice = &step.choices[knob - knobs];
            *choice = (uint8_t)((*choice + 1 + below(knob->choices - 1)) % knob->choices);
        }
        step.through_block = one_in(6);
        step.event = one_in(5) ? below(EVENT_COUNT) : EVENT_NONE;
        step.bits = any_bits();
        if (one_in(4))
            step.source = below(SOURCE_COUNT);
        if (one_in(step.primitive == D3DPT_TRIANGLELIST ? 16 : 4))
            step.primitive = ONE_OF(D3DPT_TRIANGLELIST, D3DPT_TRIANGLELIST, D3DPT_TRIANGLEFAN,
                                    D3DPT_LINELIST, D3DPT_POINTLIST);
        steps[number] = step;
    }
    return steps;
}

static void set_all(const struct props *props, const struct step *step, unsigned shift)
{
    for (unsigned i = 0; i < knob_count; i++)
        knobs[i].set(&knobs[i], props, (step->choices[i] + shift) % knobs[i].choices);
}

static void set_changes(const struct props *props, const struct step *step)
{
    const struct step *before = step - 1;
    bool new_target = false;
    if (step->through_block)
        DEVICE(BeginStateBlock);
    for (unsigned i = 0; i < knob_count; i++) {
        const struct knob *knob = &knobs[i];
        if (step->choices[i] != before->choices[i] || (new_target && is_undone_by_target(knob)) ||
            (before->source == SOURCE_POINTER && is_undone_by_pointer(knob))) {
            knob->set(knob, props, step->choices[i]);
            new_target |= is_first_target(knob);
        }
    }
    if (step->through_block) {
        IDirect3DStateBlock9 *block = NULL;
        DEVICE(EndStateBlock, &block);
        own(block);
        DO(block, Apply);
        release(block);
    }
}

/* Draws elsewhere in Direct3D's first state, ends the batch, and then changes every knob twice. */
static void set_afresh(const struct props *props, const struct step *step,
                       IDirect3DStateBlock9 *first_state)
{
    DEVICE(SetRenderTarget, 0, props->aside);
    DEVICE(SetRenderTarget, 1, NULL);
    DEVICE(SetDepthStencilSurface, NULL);
    DO(first_state, Apply);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
    set_all(props, step, 1);
    set_all(props, step, 0);
}

static void write_vertices(const struct props *props, unsigned number, uint32_t bits)
{
    const UINT size = QUAD_VERTICES * sizeof(struct vertex);
    IDirect3DVertexBuffer9 *buffer = props->vertex_buffers[bits % VERTEX_BUFFER_COUNT];
    void *memory = NULL;
    DO(buffer, Lock, number * size, size, &memory, 0);
    memcpy(memory, &props->vertices[COPY_VERTICES + number * QUAD_VERTICES], size);
    DO(buffer, Unlock);
}

static void play_event(const struct props *props, const struct step *step, unsigned number)
{
    const RECT area = tile(number);
    switch (step->event) {
    case EVENT_CLEAR:
        DEVICE(Clear, 1, &((D3DRECT){area.left, area.top, area.right, area.bottom}),
               D3DCLEAR_TARGET, step->bits, 1, 0);
        break;
    case EVENT_STRETCH:
        DEVICE(StretchRect, props->dynamic, NULL, props->drawn, &area, D3DTEXF_LINEAR);
        break;
    case EVENT_FILL_MANAGED:
        fill_surface(props->managed, step->bits);
        break;
    case EVENT_FILL_DYNAMIC:
        fill_surface(props->dynamic, step->bits);
        break;
    case EVENT_WRITE_VERTICES:
        write_vertices(props, number, step->bits);
        break;
    case EVENT_PRESENT:
        DEVICE(Present, NULL, NULL, NULL, NULL);
        break;
    default:
        break;
    }
}

/* Some states make a draw invalid, so this gives its result. */
static HRESULT draw(const struct props *props, const struct step *step, unsigned number)
{
    const D3DPRIMITIVETYPE primitive = step->primitive;
    const UINT first = number * QUAD_VERTICES, count = primitive == D3DPT_TRIANGLELIST ? 2 : 3;
    HRESULT result;
    draw_begin();
    if (step->source == SOURCE_BUFFER)
        result = CALL(device, DrawPrimitive, primitive, first, count);
    else if (step->source == SOURCE_INDEXED)
        result =
            CALL(device, DrawIndexedPrimitive, primitive, 0, first, QUAD_VERTICES, first, count);
    else
        result = CALL(device, DrawPrimitiveUP, primitive, count, &props->vertices[first],
                      sizeof(struct vertex));
    draw_end();
    return result;
}

struct outcome {
    HRESULT results[STEP_COUNT];
    const struct picture *pictures[TARGET_COUNT];
};

static struct outcome play(const struct step *steps, bool afresh)
{
    struct outcome outcome;
    use_device(.width = TARGET_SIZE, .height = TARGET_SIZE);
    IDirect3DStateBlock9 *first_state = make_state_block(D3DSBT_ALL);
    const struct props *props = make_props();

    for (unsigned number = 0; number < STEP_COUNT; number++) {
        const struct step *step = &steps[number];
        if (afresh)
            set_afresh(props, step, first_state);
        else if (number == 0)
            set_all(props, step, 0);
        else
            set_changes(props, step);
        play_event(props, step, number);
        outcome.results[number] = draw(props, step, number);
    }
    for (unsigned i = 0; i < TARGET_COUNT; i++)
        outcome.pictures[i] = read_surface(props->targets[i]);
    return outcome;
}

static void describe_step(const struct step *steps, unsigned number)
{
    const struct step *step = &steps[number];
    remark("step %u: event %d, source %d, primitive %d", number, step->event, step->source,
           step->primitive);
    for (unsigned i = 0; number > 0 && i < knob_count; i++) {
        if (step->choices[i] != step[-1].choices[i])
            remark("    %s: from choice %u to %u", knobs[i].name, step[-1].choices[i],
                   step->choices[i]);
    }
}

/* The step whose tile is the first to differ, or STEP_COUNT. */
static unsigned first_difference(const struct outcome *a, const struct outcome *b)
{
    unsigned first = STEP_COUNT;
    for (unsigned target = 0; target < TARGET_COUNT; target++) {
        for (unsigned i = 0; i < TARGET_SIZE * TARGET_SIZE; i++) {
            const unsigned x = i % TARGET_SIZE, y = i / TARGET_SIZE;
            if (!colors_match(picture_color(a->pictures[target], x, y),
                              picture_color(b->pictures[target], x, y), TOLERANCE))
                first = MIN(first, y / 8 * 8 + x / 8);
        }
    }
    return first;
}

static void test_walk(const void *data)
{
    const struct step *steps = plan_walk((unsigned)(uintptr_t)data);
    const struct outcome walked = play(steps, false), afresh = play(steps, true);

    EXPECT_BYTES(walked.results, afresh.results, sizeof walked.results);
    for (unsigned i = 0; i < TARGET_COUNT; i++)
        expect_same_picture(walked.pictures[i], afresh.pictures[i], TOLERANCE);
    const unsigned first = first_difference(&walked, &afresh);
    for (unsigned number = MAX(first, 2) - 2; first < STEP_COUNT && number <= first; number++)
        describe_step(steps, number);
}

__attribute__((constructor)) static void add_walks(void)
{
    char *wanted = getenv("NINEFOLD_TEST_WALKS"), name[16];
    const uintptr_t first = wanted ? strtoul(wanted, &wanted, 10) : 0;
    const uintptr_t count = wanted ? strtoul(wanted, NULL, 10) : DEFAULT_WALKS;
    for (uintptr_t seed = first; seed < first + count; seed++) {
        snprintf(name, sizeof name, "%u", (unsigned)seed);
        conform_add(&(struct test){
            __FILE__, name, "What a draw gives depends on the state, not on the way to that state.",
            "States (Direct3D 9)", test_walk, (const void *)seed, __LINE__});
    }
}
