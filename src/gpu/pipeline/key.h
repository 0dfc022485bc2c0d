/* All that a pipeline, or one of its libraries, is made from. */
#pragma once

#include "base/list.h"
#include "gpu/shader.h"
#include "pipeline/state.h"
#include "spirv/amend.h"

/* What names a shader from one run to the next. Compared as bytes. */
struct shader_origin {
    uint64_t hash[2];             /* of its words, or of those that it is a variant of */
    struct amendments amendments; /* all zero unless it is a variant */
    uint32_t unused;
};

struct gpu_shader {
    enum gpu_stage stage;
    VkShaderModule module;
    uint32_t samplers;
    uint32_t state_bits[NINEFOLD_WORD_COUNT];

    uint64_t hash[2];
    uint32_t module_flags; /* of enum amend_flag: how the module differs from the words */
    struct shader_origin origin;

    /* The game thread's. */
    uint32_t references;
    struct shader_variant *variants;

    /* The worker's. */
    struct list pipelines;
    struct list retired_link;
    uint64_t retired_in;

    /* Kept to rewrite it for a draw, and to make it again on a new device. */
    size_t word_count;
    uint32_t words[];
};

#define NO_STREAM UINT8_MAX

struct gpu_vertex_layout {
    struct gpu_vertex_layout_desc desc;
    uint32_t streams;    /* those that an attribute reads */
    uint8_t zero_stream; /* a spare one, bound to zeros for the missing attributes, or NO_STREAM */
    uint8_t only_stream; /* the one stream that advances by vertex, or NO_STREAM */
    uint32_t stepped_streams;            /* those whose divisor the GPU lacks: they get no stride */
    uint16_t extents[GPU_MAX_STREAMS];   /* where a vertex's last attribute ends */
    uint8_t formats[GPU_MAX_ATTRIBUTES]; /* what the GPU fetches */
    uint8_t codings[GPU_MAX_ATTRIBUTES]; /* enum amend_input: what is then left to the shader */
    bool needs_decoding;
};

#define DEPTH_ATTACHMENT GPU_MAX_TARGETS
#define ATTACHMENT_COUNT (GPU_MAX_TARGETS + 1)

struct attachment_formats {
    uint8_t formats[ATTACHMENT_COUNT]; /* enum gpu_format */
    uint8_t samples;
    uint8_t srgb;   /* a bit for each colour attachment */
    uint8_t opaque; /* likewise: its alpha counts as one */
};

static inline uint32_t attachment_color_count(const struct attachment_formats *attachments)
{
    uint32_t count = GPU_MAX_TARGETS;
    while (count && !attachments->formats[count - 1])
        count--;
    return count;
}

static inline bool attachments_have_gap(const struct attachment_formats *attachments)
{
    return memchr(attachments->formats, GPU_FORMAT_NONE, attachment_color_count(attachments));
}

enum pipeline_kind {
    PIPELINE_INPUT_LIBRARY,
    PIPELINE_VERTEX_LIBRARY,
    PIPELINE_PIXEL_LIBRARY,
    PIPELINE_OUTPUT_LIBRARY,
    PIPELINE_GENERIC, /* reads the state words from their block */
    PIPELINE_SPECIALISED,
};
#define PIPELINE_LIBRARY_COUNT PIPELINE_GENERIC

/* Hashed and compared as bytes: it has no padding, and what its kind ignores is zero. */
struct pipeline_key {
    struct gpu_shader *shaders[GPU_STAGE_COUNT];
    const struct gpu_vertex_layout *layout;
    struct attachment_formats attachments;
    struct fixed_state fixed;
    enum pipeline_kind kind;
    uint32_t unused;
    uint32_t words[NINEFOLD_WORD_COUNT];
};

static inline bool words_enable_clipping(const uint32_t *words)
{
    return words[NINEFOLD_WORD_VERTEX] >> NINEFOLD_CLIP_COUNT_SHIFT &
           ((1u << NINEFOLD_CLIP_COUNT_BITS) - 1);
}
