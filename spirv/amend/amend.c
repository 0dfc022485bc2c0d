/* What an amended shader does before and after its old entry point. */
#include <stdlib.h>

#include "editor.h"

/* Two more varyings hold the six clip distances, and then the place in a point. */
enum {
    EXTRA_VARYINGS = 2,
    EXTRA_COMPONENTS = 4 * EXTRA_VARYINGS,
    POINT_COORDINATE = NINEFOLD_CLIP_PLANES,
    NEEDS_EXTRAS = AMEND_CLIP_PIXELS | AMEND_POINT_QUADS,
};

static const struct input_coding {
    uint8_t components, bits;
    bool is_signed, normalised;
} codings[AMEND_INPUT_KINDS] = {
    [AMEND_UBYTE4] = {4, 8, false, false}, [AMEND_SHORT2] = {2, 16, true, false},
    [AMEND_SHORT4] = {4, 16, true, false}, [AMEND_UDEC3] = {3, 10, false, false},
    [AMEND_DEC3N] = {3, 10, true, true},
};

static uint32_t decode(struct editor *e, const struct input_coding *coding, uint32_t fraction)
{
    float span = (float)(1u << coding->bits);
    uint32_t number = GLSL(e, RoundEven, arithmetic(e, SpvOpFMul, fraction, literal(e, span - 1)));
    if (coding->is_signed) {
        uint32_t negative = test(e, SpvOpFOrdGreaterThanEqual, number, literal(e, span / 2));
        number = choose(e, negative, arithmetic(e, SpvOpFSub, number, literal(e, span)), number);
    }
    if (!coding->normalised)
        return number;
    number = arithmetic(e, SpvOpFDiv, number, literal(e, span / 2 - 1));
    return GLSL(e, FMax, number, literal(e, -1));
}

static void fetch_input(struct editor *e, uint32_t variable)
{
    uint32_t location = e->notes[variable].location;
    const struct input_coding *coding = &codings[e->amendments->inputs[location]];
    uint32_t input = spirv_interface_variable(e->spirv, SpvStorageClassInput, floats(e, 4),
                                              SpvDecorationLocation, location);
    uint32_t fetched = SPIRV_OP(e->spirv, SpvOpLoad, floats(e, 4), input), value[4];
    for (uint32_t i = 0; i < 4; i++)
        value[i] = i < coding->components ? decode(e, coding, component(e, fetched, i))
                                          : literal(e, i == 3 ? 1 : 0);
    SPIRV_DO(e->spirv, SpvOpStore, variable, vector(e, value, 4));
}

/* Moves a position by a number of half pixels, right or down. */
static void move(struct editor *e, uint32_t position[4], uint32_t axis, uint32_t half_pixels)
{
    size_t offset = offsetof(struct amend_constants, half_pixel) + axis * sizeof(float);
    uint32_t word = editor_constant_word(e, offset);
    uint32_t unit = SPIRV_OP(e->spirv, SpvOpBitcast, floats(e, 1), word);
    uint32_t distance = arithmetic(e, SpvOpFMul, half_pixels, unit);
    position[axis] = arithmetic(e, axis ? SpvOpFSub : SpvOpFAdd, position[axis],
                                arithmetic(e, SpvOpFMul, distance, position[3]));
}

/* Any four vertex numbers in a row go once round the square, so the first may be any corner. */
static void place_corner(struct editor *e, uint32_t position[4], uint32_t size, uint32_t *place)
{
    struct spirv_builder *spirv = e->spirv;
    uint32_t integer = spirv_type(spirv, SPIRV_UINT, 1);
    uint32_t input = spirv_interface_variable(e->spirv, SpvStorageClassInput, integer,
                                              SpvDecorationBuiltIn, SpvBuiltInVertexIndex);
    uint32_t number = SPIRV_OP(spirv, SpvOpLoad, integer, input), one = spirv_uint(spirv, 1);
    const uint32_t phases[] = {SPIRV_OP(spirv, SpvOpIAdd, integer, number, one), number};
    for (uint32_t axis = 0; axis < 2; axis++) {
        uint32_t side = SPIRV_OP(spirv, SpvOpBitFieldUExtract, integer, phases[axis], one, one);
        uint32_t is_far = test(e, SpvOpIEqual, side, one);
        uint32_t negated = SPIRV_OP(spirv, SpvOpFNegate, floats(e, 1), size);
        place[axis] = SPIRV_OP(spirv, SpvOpConvertUToF, floats(e, 1), side);
        move(e, position, axis, choose(e, is_far, size, negated));
    }
}

static uint32_t write_output(struct editor *e, SpvDecoration decoration, uint32_t operand,
                             uint32_t type, uint32_t value)
{
    uint32_t variable =
        spirv_interface_variable(e->spirv, SpvStorageClassOutput, type, decoration, operand);
    SPIRV_DO(e->spirv, SpvOpStore, variable, value);
    return variable;
}

static void write_position(struct editor *e, uint32_t size, uint32_t *extras)
{
    uint32_t flags = e->amendments->flags;
    uint32_t written = editor_load_built_in(e, SpvBuiltInPosition), position[4];
    for (uint32_t i = 0; i < 4; i++)
        position[i] = component(e, written, i);
    if (flags & AMEND_POINT_QUADS)
        place_corner(e, position, size, &extras[POINT_COORDINATE]);
    for (uint32_t axis = 0; axis < 2 && (flags & AMEND_HALF_PIXEL); axis++)
        move(e, position, axis, literal(e, 1));
    if (flags & AMEND_CLAMP_DEPTH)
        position[2] = GLSL(e, NMin, GLSL(e, NMax, position[2], literal(e, 0)), position[3]);
    uint32_t value = vector(e, position, 4);
    uint32_t variable =
        write_output(e, SpvDecorationBuiltIn, SpvBuiltInPosition, floats(e, 4), value);
    SPIRV_DECORATE(e->spirv, variable, SpvDecorationInvariant);
}

static void finish_vertex(struct editor *e, bool clips)
{
    uint32_t flags = e->amendments->flags, extras[EXTRA_COMPONENTS];
    uint32_t distances = clips ? editor_load_built_in(e, SpvBuiltInClipDistance) : 0;
    for (uint32_t i = 0; i < EXTRA_COMPONENTS; i++)
        extras[i] = clips && i < NINEFOLD_CLIP_PLANES ? component(e, distances, i) : literal(e, 0);
    if (clips && !(flags & AMEND_HIDE_CLIP)) {
        uint32_t type = spirv_array(e->spirv, floats(e, 1), NINEFOLD_CLIP_PLANES, 0);
        write_output(
            e, SpvDecorationBuiltIn, SpvBuiltInClipDistance, type,
            spirv_op(e->spirv, SpvOpCompositeConstruct, type, extras, NINEFOLD_CLIP_PLANES));
    }

    uint32_t size = editor_load_built_in(e, SpvBuiltInPointSize);
    if (size)
        write_output(e, SpvDecorationBuiltIn, SpvBuiltInPointSize, floats(e, 1), size);
    write_position(e, size ? size : literal(e, 1), extras);
    for (size_t i = 0; i < EXTRA_VARYINGS && (flags & NEEDS_EXTRAS); i++) {
        uint32_t value = vector(e, &extras[4 * i], 4);
        write_output(e, SpvDecorationLocation, NINEFOLD_VARYING_COUNT + (uint32_t)i, floats(e, 4),
                     value);
    }
}

static bool is_decoded(const struct editor *e, uint32_t id)
{
    uint32_t location = e->notes[id].location;
    return editor_is_variable(e, id, SpvStorageClassInput) && location < AMEND_INPUT_COUNT &&
           e->amendments->inputs[location] != AMEND_AS_FETCHED;
}

static void amend_vertex(struct editor *e, bool clips)
{
    for (uint32_t id = 0; id < e->bound; id++)
        e->notes[id].captured =
            is_decoded(e, id) ||
            (e->notes[id].built_in && editor_is_variable(e, id, SpvStorageClassOutput));
    editor_copy_declarations(e);
    lookups_copy_code(e);
    editor_begin_main(e);
    for (uint32_t id = 0; id < e->bound; id++) {
        if (is_decoded(e, id))
            fetch_input(e, id);
    }
    editor_call_old_main(e);
    finish_vertex(e, clips);
}

static void read_extras(struct editor *e, uint32_t *extras)
{
    for (uint32_t i = 0; i < EXTRA_VARYINGS; i++) {
        uint32_t input =
            spirv_interface_variable(e->spirv, SpvStorageClassInput, floats(e, 4),
                                     SpvDecorationLocation, NINEFOLD_VARYING_COUNT + i);
        uint32_t value = SPIRV_OP(e->spirv, SpvOpLoad, floats(e, 4), input);
        for (uint32_t j = 0; j < 4; j++)
            extras[4 * i + j] = component(e, value, j);
    }
}

/* It comes last, because a discarded pixel no longer feeds its neighbours' gradients. */
static void discard_clipped(struct editor *e, const uint32_t *distances)
{
    uint32_t least = distances[0];
    for (uint32_t i = 1; i < NINEFOLD_CLIP_PLANES; i++)
        least = GLSL(e, FMin, least, distances[i]);
    uint32_t merge = spirv_if(e->spirv, test(e, SpvOpFOrdLessThan, least, literal(e, 0)));
    spirv_append(e->spirv, SPIRV_CODE, SpvOpKill, 0);
    spirv_label(e->spirv, merge);
}

static void amend_pixel(struct editor *e)
{
    uint32_t flags = e->amendments->flags, extras[EXTRA_COMPONENTS] = {0};
    uint32_t place = flags & AMEND_POINT_QUADS ? editor_find_input(e, SpvBuiltInPointCoord) : 0;
    if (place)
        e->notes[place].captured = true;
    editor_copy_declarations(e);
    lookups_copy_code(e);
    editor_begin_main(e);
    if (flags & NEEDS_EXTRAS)
        read_extras(e, extras);
    if (place)
        SPIRV_DO(e->spirv, SpvOpStore, place, vector(e, &extras[POINT_COORDINATE], 2));
    editor_call_old_main(e);
    if (flags & AMEND_CLIP_PIXELS)
        discard_clipped(e, extras);
}

uint32_t *spirv_amend(const uint32_t *words, size_t *count, const struct amendments *amendments)
{
    struct arena arena = {0};
    struct spirv_builder spirv;
    struct editor editor;
    uint32_t *amended = NULL;
    if (spirv_init(&spirv, &arena, *count) && editor_open(&editor, &spirv, words, *count)) {
        editor.amendments = amendments;
        if (editor.entry_point[1] == SpvExecutionModelVertex)
            amend_vertex(&editor, spirv_writes_clip_distances(words, *count));
        else
            amend_pixel(&editor);
        editor_end_main(&editor);
        amended = spirv.failed ? NULL : calloc(spirv_word_count(&spirv), sizeof(*amended));
    }
    if (amended) {
        spirv_join(&spirv, amended);
        *count = spirv_word_count(&spirv);
    }
    arena_finish(&arena);
    return amended;
}
