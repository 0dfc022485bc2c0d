/* The state words and inputs of the fixed vertex stage. State with no effect is left out. */
#include "base/common.h"
#include "draw/declaration.h"
#include "draw/fvf.h"
#include "fixed/lights.h"
#include "fixed/vertex.h"

static bool has_element(const struct state *state, D3DDECLUSAGE usage, uint32_t index)
{
    return declaration_find(state->declaration, usage, index) != NULL;
}

/* Blending and tweening are off for vertices that lack the data. */
static uint32_t blend_bits(const struct state *state, struct fixed_input *inputs)
{
    const DWORD mode = state->render[D3DRS_VERTEXBLEND];
    if (mode == D3DVBF_DISABLE)
        return 0;
    if (mode == D3DVBF_TWEENING && has_element(state, D3DDECLUSAGE_POSITION, 1)) {
        inputs[FIXED_INPUT_TWEEN_POSITION] = (struct fixed_input){D3DDECLUSAGE_POSITION, 1};
        inputs[FIXED_INPUT_TWEEN_NORMAL] =
            (struct fixed_input){D3DDECLUSAGE_NORMAL, has_element(state, D3DDECLUSAGE_NORMAL, 1)};
        return FIXED_TWEEN;
    }

    const D3DVERTEXELEMENT9 *indices =
        state->render[D3DRS_INDEXEDVERTEXBLENDENABLE]
            ? declaration_find(state->declaration, D3DDECLUSAGE_BLENDINDICES, 0)
            : NULL;
    uint32_t bits;
    if (mode <= D3DVBF_3WEIGHTS && has_element(state, D3DDECLUSAGE_BLENDWEIGHT, 0)) {
        inputs[FIXED_INPUT_WEIGHTS] = (struct fixed_input){D3DDECLUSAGE_BLENDWEIGHT, 0};
        bits = (mode + 1) << FIXED_BLEND_COUNT_SHIFT;
    } else if (mode == D3DVBF_0WEIGHTS && indices) {
        bits = 1 << FIXED_BLEND_COUNT_SHIFT;
    } else {
        return 0;
    }
    if (!indices)
        return bits;
    inputs[FIXED_INPUT_INDICES] = (struct fixed_input){D3DDECLUSAGE_BLENDINDICES, 0};
    return bits | FIXED_BLEND_INDEXED |
           (indices->Type == D3DDECLTYPE_D3DCOLOR ? FIXED_COLOR_INDICES : 0);
}

static uint32_t fog_bits(const struct state *state)
{
    const DWORD table = state->render[D3DRS_FOGTABLEMODE];
    if (!state->render[D3DRS_FOGENABLE] || (table >= D3DFOG_EXP && table <= D3DFOG_LINEAR))
        return 0;
    const bool pretransformed = state->declaration->pretransformed;
    const DWORD mode = state->render[D3DRS_FOGVERTEXMODE];
    if (!pretransformed && mode >= D3DFOG_EXP && mode <= D3DFOG_LINEAR)
        return mode << FIXED_FOG_SHIFT |
               (state->render[D3DRS_RANGEFOGENABLE] ? FIXED_RANGE_FOG : 0);
    if (has_element(state, D3DDECLUSAGE_FOG, 0))
        return FIXED_FOG_INPUT << FIXED_FOG_SHIFT;
    if (has_element(state, D3DDECLUSAGE_COLOR, 1))
        return FIXED_FOG_SPECULAR << FIXED_FOG_SHIFT;
    /* The missing input reads as zero: on Windows such vertices are wholly fogged. */
    return pretransformed ? FIXED_FOG_INPUT << FIXED_FOG_SHIFT : 0;
}

static uint32_t point_bits(const struct state *state)
{
    uint32_t bits = FIXED_POINTS;
    if (has_element(state, D3DDECLUSAGE_PSIZE, 0))
        bits |= FIXED_HAS_POINT_SIZE;
    if (state->render[D3DRS_POINTSCALEENABLE] && !state->declaration->pretransformed)
        bits |= FIXED_POINT_SCALE;
    return bits;
}

/* A colour that the vertices lack comes from the material. */
static uint32_t source_bits(const struct state *state, uint32_t color, D3DRENDERSTATETYPE setting)
{
    const DWORD source = state->render[setting];
    if ((source != D3DMCS_COLOR1 && source != D3DMCS_COLOR2) || !state->render[D3DRS_COLORVERTEX] ||
        !has_element(state, D3DDECLUSAGE_COLOR, source - D3DMCS_COLOR1))
        return 0;
    return source << (FIXED_SOURCES_SHIFT + color * FIXED_SOURCE_BITS);
}

static uint32_t lighting_word(const struct device *device, bool software)
{
    const struct state *state = &device->state;
    struct shining_lights shining;
    lights_find_shining(device, software, &shining);

    uint32_t word = FIXED_LIGHTING | (shining.spots ? FIXED_SPOTS : 0) |
                    shining.directional_count << FIXED_DIRECTIONAL_COUNT_SHIFT |
                    (shining.count - shining.directional_count) << FIXED_POSITIONAL_COUNT_SHIFT |
                    source_bits(state, FIXED_MATERIAL_DIFFUSE, D3DRS_DIFFUSEMATERIALSOURCE) |
                    source_bits(state, FIXED_MATERIAL_AMBIENT, D3DRS_AMBIENTMATERIALSOURCE) |
                    source_bits(state, FIXED_MATERIAL_EMISSIVE, D3DRS_EMISSIVEMATERIALSOURCE);
    if (state->render[D3DRS_SPECULARENABLE])
        word |= FIXED_SPECULAR |
                source_bits(state, FIXED_MATERIAL_SPECULAR, D3DRS_SPECULARMATERIALSOURCE);
    return word;
}

static uint32_t texcoord_word(const struct state *state, const DWORD *stage,
                              struct fixed_input *input)
{
    const DWORD index = stage[D3DTSS_TEXCOORDINDEX] & 0xffff;
    const DWORD flags = stage[D3DTSS_TEXTURETRANSFORMFLAGS];
    const uint32_t count = vertex_transform_count(flags);
    const bool pretransformed = state->declaration->pretransformed;
    uint32_t source = stage[D3DTSS_TEXCOORDINDEX] >> 16;
    uint32_t size = source == FIXED_TEXCOORD_SPHERE ? 2 : 3;

    if (pretransformed || source == FIXED_TEXCOORD_INPUT || source > FIXED_TEXCOORD_SPHERE) {
        const D3DVERTEXELEMENT9 *element =
            declaration_find(state->declaration, D3DDECLUSAGE_TEXCOORD, index);
        if (!element && (pretransformed || !count))
            return 0;
        if (element)
            *input = (struct fixed_input){D3DDECLUSAGE_TEXCOORD, (uint8_t)index};
        if (pretransformed)
            return 4 << FIXED_TEXCOORD_SIZE_SHIFT;
        source = FIXED_TEXCOORD_INPUT;
        size = element ? element_components(element->Type) : 2;
    }
    return source << FIXED_TEXCOORD_SOURCE_SHIFT | size << FIXED_TEXCOORD_SIZE_SHIFT |
           count << FIXED_TEXCOORD_COUNT_SHIFT |
           (flags & D3DTTFF_PROJECTED ? FIXED_TEXCOORD_PROJECTED : 0);
}

/* Wrapping needs z and w for itself, so it is for plain pairs of coordinates. */
static uint32_t wrap_bits(const struct state *state, const DWORD *stage, uint32_t word)
{
    const DWORD index = stage[D3DTSS_TEXCOORDINDEX] & 0xffff;
    const DWORD axes =
        index < STAGE_COUNT ? state->render[D3DRS_WRAP0 + index] & (D3DWRAP_U | D3DWRAP_V) : 0;
    if (LIKELY(!axes) || !word || (stage[D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED))
        return 0;

    uint32_t size = word_field(word, FIXED_TEXCOORD_COUNT_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    if (state->declaration->pretransformed)
        size = element_components(
            declaration_find(state->declaration, D3DDECLUSAGE_TEXCOORD, index)->Type);
    else if (!size)
        size = word_field(word, FIXED_TEXCOORD_SIZE_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    return size <= 2 ? axes : 0;
}

/* `sources` has a bit for each FIXED_TEXCOORD_ source in use. */
static uint32_t normal_bits(const struct state *state, const uint32_t *words, uint32_t sources)
{
    const bool lit = vertex_light_count(words) != 0;
    const bool reflects = sources & (1 << FIXED_TEXCOORD_REFLECTION | 1 << FIXED_TEXCOORD_SPHERE);
    uint32_t bits = 0;
    if ((lit || reflects || sources & 1 << FIXED_TEXCOORD_NORMAL) &&
        has_element(state, D3DDECLUSAGE_NORMAL, 0))
        bits |= FIXED_HAS_NORMAL | (state->render[D3DRS_NORMALIZENORMALS] ? FIXED_NORMALIZE : 0);
    if ((reflects || (lit && words[FIXED_WORD_LIGHTING] & FIXED_SPECULAR)) &&
        state->render[D3DRS_LOCALVIEWER])
        bits |= FIXED_LOCAL_VIEWER;
    return bits;
}

void vertex_key_make(const struct device *device, const struct vertex_request *request,
                     struct vertex_key *key)
{
    const struct state *state = &device->state;
    const bool pretransformed = state->declaration->pretransformed;
    uint32_t *words = key->words;
    struct fixed_input *inputs = key->inputs;

    memset(key->words, 0, sizeof key->words);
    memset(key->inputs, FIXED_NO_USAGE, sizeof key->inputs);
    inputs[FIXED_INPUT_POSITION] =
        (struct fixed_input){pretransformed ? D3DDECLUSAGE_POSITIONT : D3DDECLUSAGE_POSITION, 0};
    inputs[FIXED_INPUT_COLOR] = (struct fixed_input){D3DDECLUSAGE_COLOR, 0};
    inputs[FIXED_INPUT_COLOR + 1] = (struct fixed_input){D3DDECLUSAGE_COLOR, 1};
    inputs[FIXED_INPUT_FOG] = (struct fixed_input){D3DDECLUSAGE_FOG, 0};
    inputs[FIXED_INPUT_POINT_SIZE] = (struct fixed_input){D3DDECLUSAGE_PSIZE, 0};
    inputs[FIXED_INPUT_NORMAL] = (struct fixed_input){D3DDECLUSAGE_NORMAL, 0};

    uint32_t sources = 0;
    FOR_EACH_BIT (i, request->texcoords) {
        const uint32_t word = texcoord_word(state, state->stages[i], &inputs[i]);
        words[FIXED_WORD_TEXCOORDS + i / 2] |= word << i % 2 * FIXED_TEXCOORD_BITS;
        if (request->wraps)
            words[FIXED_WORD_WRAP] |= wrap_bits(state, state->stages[i], word)
                                      << i * FIXED_WRAP_BITS;
        sources |= 1u << word_field(word, FIXED_TEXCOORD_SOURCE_SHIFT, FIXED_TEXCOORD_SOURCE_BITS);
    }

    uint32_t geometry = fog_bits(state) | (request->points ? point_bits(state) : 0);
    if (state->render[D3DRS_LIGHTING] && !pretransformed)
        words[FIXED_WORD_LIGHTING] = lighting_word(device, request->software);
    else if (has_element(state, D3DDECLUSAGE_COLOR, 0))
        geometry |= FIXED_HAS_DIFFUSE;
    if (pretransformed)
        geometry |= FIXED_PRETRANSFORMED;
    else
        geometry |= blend_bits(state, inputs) | normal_bits(state, words, sources);
    words[FIXED_WORD_GEOMETRY] = geometry;
}
