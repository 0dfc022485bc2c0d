/* What the game's thread tells the worker: a plain struct for each command, already checked and
 * cut down to what Vulkan allows. */
#pragma once

#include "driver/image.h"
#include "pipeline/key.h"
#include "query_log.h"
#include "spirv/amend.h"

struct swapchain;

enum opcode {
    OP_DRAW,           /* command_draw; the index is the topology */
    OP_DRAW_INDEXED,   /* likewise */
    OP_SET_BLOCK,      /* command_value: a block's offset */
    OP_SET_WORD,       /* command_value */
    OP_SET_TEXTURE,    /* command_texture; the index is the slot */
    OP_SET_STREAM,     /* command_buffer; the index is the stream */
    OP_SET_INDICES,    /* command_buffer; the index is a VkIndexType */
    OP_SET_PROGRAM,    /* command_program */
    OP_SET_FIXED,      /* command_fixed */
    OP_SET_VALUES,     /* command_values */
    OP_SET_TARGETS,    /* command_targets */
    OP_SET_BLOCK_SET,  /* command_block_set; the index says whether the chunk is another */
    OP_SET_COUNTING,   /* command_value: the samples that count as one for queries, or 0 */
    OP_SET_CONSTANTS,  /* command_constants */
    OP_MARK_QUERY,     /* command_query; the index is an enum mark_kind */
    OP_CLEAR,          /* command_clear */
    OP_INIT_IMAGE,     /* command_image; the index says whether to clear it */
    OP_GENERATE,       /* command_image; the index is a VkFilter */
    OP_UPLOAD_BUFFER,  /* command_buffer_copy */
    OP_UPLOAD_IMAGE,   /* command_transfer */
    OP_DOWNLOAD_IMAGE, /* command_transfer */
    OP_COPY_IMAGE,     /* command_image_copy; resolves if only the source is multisampled */
    OP_ADD_SHADER,     /* command_shader */
    OP_WARM,           /* command_warm */
    OP_RETIRE_SHADER,  /* command_shader */
    OP_ACQUIRE,        /* command_acquire: the batch will present */
    OP_SUBMIT,         /* command_value */
};

struct command {
    uint8_t opcode;
    uint8_t index;
    uint16_t size;
};

struct command_value {
    struct command header;
    uint32_t value;
};

struct command_draw {
    struct command header;
    /* These three are laid out as VkMultiDrawIndexedInfoEXT. */
    uint32_t first, count;
    int32_t base_vertex;
    uint32_t instances, first_instance;
};

#define ALL_SLOTS ((1u << NINEFOLD_SAMPLER_COUNT) - 1)

/* All that decides a descriptor. Hashed as bytes. */
struct texture_key {
    uint32_t image_id;
    struct view_key view;
    struct gpu_sampler sampler;
};

struct command_texture {
    struct command header;
    struct texture_key key;
    struct gpu_image *image;
};

struct buffer_binding {
    VkBuffer buffer;
    uint32_t offset;
    uint32_t size; /* WHOLE_BUFFER, or a bound where the device takes one */
};
#define WHOLE_BUFFER UINT32_MAX

struct command_buffer {
    struct command header;
    struct buffer_binding binding;
};

struct command_program {
    struct command header;
    struct gpu_shader *shaders[GPU_STAGE_COUNT];
    const struct gpu_vertex_layout *layout;
};

struct command_fixed {
    struct command header;
    struct fixed_state fixed;
};

struct command_values {
    struct command header;
    struct state_values values;
};

/* Compared as bytes. */
struct pass_targets {
    struct gpu_surface surfaces[ATTACHMENT_COUNT];
    struct gpu_surface source; /* sampled in the pass, though it would not rest that way */
    struct attachment_formats attachments;
    uint32_t width, height;
    bool depth_read_only;
    bool to_window; /* colour 0 is whichever image the batch acquired */
    uint8_t unused[6];
};

struct command_targets {
    struct command header;
    struct pass_targets targets;
};

struct command_block_set {
    struct command header;
    VkDescriptorSet set;
};

struct command_constants {
    struct command header;
    struct amend_constants constants;
};

struct command_query {
    struct command header;
    struct gpu_query *query;
};

struct command_clear {
    struct command header;
    struct gpu_clear clear;
};

struct command_image {
    struct command header;
    struct gpu_image *image;
};

struct command_buffer_copy {
    struct command header;
    bool early;    /* nothing in the batch has read the destination, so it may go first */
    bool rewrites; /* the batch has written to this buffer before */
    VkBuffer source, destination;
    VkBufferCopy region;
};

struct command_transfer {
    struct command header;
    bool early;
    struct gpu_surface surface;
    struct gpu_box box;
    VkBuffer buffer;
    uint32_t offset;
};

struct command_image_copy {
    struct command header;
    struct gpu_surface source, destination;
    VkOffset3D source_offset, destination_offset;
    VkExtent3D extent;
};

struct command_shader {
    struct command header;
    struct gpu_shader *shader;
};

struct command_warm {
    struct command header;
    struct pipeline_key key;
};

struct command_acquire {
    struct command header;
    struct swapchain *swapchain;
};
