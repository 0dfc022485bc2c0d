/*
 * libninefold-shader: Direct3D 9 shader bytecode to SPIR-V for Vulkan 1.1.
 *
 * The library keeps no global state, and any number of threads may read one module.
 * ninefold/layout.h describes the bindings, blocks and state words that the SPIR-V uses.
 */
#ifndef NINEFOLD_SHADER_H
#define NINEFOLD_SHADER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef NINEFOLD_API
#if defined(__GNUC__) && !defined(_WIN32)
#define NINEFOLD_API __attribute__((visibility("default")))
#else
#define NINEFOLD_API
#endif
#endif

typedef enum ninefold_status {
    NINEFOLD_OK = 0,
    NINEFOLD_ERROR_MALFORMED = 1, /* the bytecode breaks a rule */
    NINEFOLD_ERROR_LIMIT = 2,     /* it is larger or nests deeper than the library accepts */
    NINEFOLD_ERROR_MEMORY = 3,
    NINEFOLD_ERROR_ARGUMENT = 4, /* a null pointer, or an option that this version lacks */
} ninefold_status;

typedef enum ninefold_sincos {
    NINEFOLD_SINCOS_NATIVE = 0, /* the GPU's own sine and cosine */
    NINEFOLD_SINCOS_MACRO = 1,  /* Microsoft's documented Taylor series, bit for bit */
} ninefold_sincos;

typedef enum ninefold_flag {
    /* The device has shaderRoundingModeRTEFloat32 (VK_KHR_shader_float_controls). */
    NINEFOLD_ROUND_TO_EVEN = 1 << 0,
    /* The float block holds only the module's constant ranges, one after another. */
    NINEFOLD_PACK_CONSTANTS = 1 << 1,
    /* A pixel shader's colour inputs are not interpolated, as with D3DSHADE_FLAT. */
    NINEFOLD_FLAT_COLORS = 1 << 2,
    /* A vertex shader has 8192 float, 2048 integer and 2048 boolean constants, in the storage
     * buffer. A _sw profile implies it, and so does naming a register past c255, i15 or b15. */
    NINEFOLD_SOFTWARE_CONSTANTS = 1 << 3,
    /* The device has shaderDemoteToHelperInvocation: texkill and the alpha test demote. */
    NINEFOLD_DEMOTE = 1 << 4,
    /* The device lacks shaderClipDistance: clip planes are left out. */
    NINEFOLD_NO_CLIP_DISTANCES = 1 << 5,
    /* For a vertex shader with relative constants, the caller copies each float definition over its
     * register in the block, which saves the GPU a test on every read. The module's flags keep
     * this one only where there is something to copy. */
    NINEFOLD_COPY_DEFINITIONS = 1 << 6,
    /* The device has robustBufferAccess2, and the range of the vertex floats' descriptor ends with
     * the registers that are filled in, so a relative read needs no test of its index. */
    NINEFOLD_BOUNDED_CONSTANTS = 1 << 7,
    /* A vertex shader ignores the routes, and compiles faster. It suits any pixel shader for which
     * ninefold_link leaves them off, as it always does below shader model 3. */
    NINEFOLD_NO_ROUTES = 1 << 8,
    /* Each sampler has one variable, of its declared type, and ignores its state field. Without
     * this the sampler bindings have to be partially bound, and the SPIR-V cannot be turned into
     * Metal. */
    NINEFOLD_DECLARED_SAMPLERS = 1 << 9,
} ninefold_flag;

/* Zero the struct, then set `size`. A field of zero is the default, also in later versions. */
typedef struct ninefold_options {
    uint32_t size;   /* sizeof(ninefold_options) */
    uint32_t sincos; /* ninefold_sincos */
    uint32_t flags;  /* ninefold_flag */
} ninefold_options;

typedef struct ninefold_module ninefold_module;

/*
 * Translates the shader at `code`, which need not be aligned and may be followed by other data.
 * Null options mean the defaults. Malformed and oversized shaders still give a module, with no
 * words and a diagnostic; after the other errors *module is null. Free it in either case.
 */
NINEFOLD_API ninefold_status ninefold_translate(const void *code, size_t size,
                                                const ninefold_options *options,
                                                ninefold_module **module);
NINEFOLD_API void ninefold_module_free(ninefold_module *module);

/* Frees only the SPIR-V, which is most of a module. The other accessors keep working. */
NINEFOLD_API void ninefold_module_free_words(ninefold_module *module);

/*
 * The size in bytes of the shader at `code`, through its end token, or 0 if it is no shader or has
 * no end within `limit` bytes. Nothing past the end token is read, so a caller that was given no
 * length, as CreateVertexShader is, passes SIZE_MAX.
 */
NINEFOLD_API size_t ninefold_bytecode_size(const void *code, size_t limit);

NINEFOLD_API const char *ninefold_status_text(ninefold_status status);

/*
 * What an accessor returns lives as long as the module. Those that take an index return null past
 * the last item. Their structs may gain fields at the end, so never step a pointer to the next one.
 */

typedef struct ninefold_diagnostic {
    const char *message; /* the rule broken */
    uint32_t offset;     /* of the token, in bytes from the start of the bytecode */
    uint32_t is_error;   /* otherwise a warning, and the module is usable */
} ninefold_diagnostic;

typedef enum ninefold_stage {
    NINEFOLD_STAGE_VERTEX = 0,
    NINEFOLD_STAGE_PIXEL = 1,
} ninefold_stage;

typedef struct ninefold_info {
    uint32_t stage;         /* ninefold_stage */
    uint32_t major, minor;  /* minor is 1 for 2_x, and 255 for the software profiles */
    uint32_t bytecode_size; /* in bytes, through the end token */
    uint32_t instruction_count;
    uint32_t flags;              /* the ninefold_flag values that shaped this module */
    uint32_t input_mask;         /* bit N: vN is read */
    uint32_t sampler_mask;       /* bit N: sN is sampled */
    uint32_t color_mask;         /* bit N: a pixel shader writes colour attachment N */
    uint32_t float_count;        /* registers in all constant ranges together */
    uint32_t int_mask;           /* bit N: the caller's iN is read, for N below 16 */
    uint32_t bool_mask;          /* bit N: the caller's bN is read, for N below 16 */
    uint32_t bump_mask;          /* bit N: the bump matrix or luminance of stage N is read */
    uint32_t relative_constants; /* nonzero: float constants are indexed at run time */
    uint32_t writes_depth;
    uint32_t kills; /* nonzero: has texkill */
    /* With relative constants, a caller may fill the block only up to the state's float_count, but
     * never with fewer registers than this. */
    uint32_t direct_float_count;
} ninefold_info;

/* Values are those of D3DDECLUSAGE. */
typedef enum ninefold_usage {
    NINEFOLD_USAGE_POSITION = 0,
    NINEFOLD_USAGE_BLENDWEIGHT = 1,
    NINEFOLD_USAGE_BLENDINDICES = 2,
    NINEFOLD_USAGE_NORMAL = 3,
    NINEFOLD_USAGE_PSIZE = 4,
    NINEFOLD_USAGE_TEXCOORD = 5,
    NINEFOLD_USAGE_TANGENT = 6,
    NINEFOLD_USAGE_BINORMAL = 7,
    NINEFOLD_USAGE_TESSFACTOR = 8,
    NINEFOLD_USAGE_POSITIONT = 9,
    NINEFOLD_USAGE_COLOR = 10,
    NINEFOLD_USAGE_FOG = 11,
    NINEFOLD_USAGE_DEPTH = 12,
    NINEFOLD_USAGE_SAMPLE = 13,
} ninefold_usage;

/* The location of a position, point size or depth. */
#define NINEFOLD_NO_LOCATION 0xffffffffu

/* An input or output. Below shader model 3 the register implies the semantic. */
typedef struct ninefold_semantic {
    uint32_t usage; /* ninefold_usage */
    uint32_t usage_index;
    /* A vertex input's or pixel input's location, a pixel output's attachment, or a vertex
     * output's number among those that ninefold_link routes. */
    uint32_t location;
    uint32_t mask; /* components, x lowest */
} ninefold_semantic;

typedef enum ninefold_texture_type {
    NINEFOLD_TEXTURE_UNDECLARED = 0, /* ps_1_x: that of the texture bound */
    NINEFOLD_TEXTURE_2D = 2,
    NINEFOLD_TEXTURE_CUBE = 3,
    NINEFOLD_TEXTURE_VOLUME = 4,
} ninefold_texture_type;

typedef struct ninefold_sampler {
    uint32_t index;   /* N of sN */
    uint32_t binding; /* in the sampler set */
    uint32_t type;    /* ninefold_texture_type */
    const char *name; /* from the constant table, or null */
} ninefold_sampler;

/* Float registers `first` to `first + count - 1` belong in the block from register `offset` on. */
typedef struct ninefold_range {
    uint32_t first, count, offset;
} ninefold_range;

/* Values are those of D3DXREGISTER_SET. */
typedef enum ninefold_register_set {
    NINEFOLD_REGISTERS_BOOL = 0,
    NINEFOLD_REGISTERS_INT = 1,
    NINEFOLD_REGISTERS_FLOAT = 2,
    NINEFOLD_REGISTERS_SAMPLER = 3,
} ninefold_register_set;

/* A def, defi or defb. The SPIR-V holds the value, but see NINEFOLD_COPY_DEFINITIONS. */
typedef struct ninefold_definition {
    uint32_t set; /* ninefold_register_set */
    uint32_t index;
    uint32_t bits[4];
} ninefold_definition;

/* An entry of the constant table that the HLSL compiler leaves in the bytecode. */
typedef struct ninefold_constant {
    const char *name;
    uint32_t set;              /* ninefold_register_set */
    uint32_t first, count;     /* registers */
    uint32_t type_class, type; /* D3DXPARAMETER_CLASS and D3DXPARAMETER_TYPE */
    uint32_t rows, columns, elements;
} ninefold_constant;

/* The SPIR-V, whose entry point is "main". Null, and a count of 0, after a failure. */
NINEFOLD_API const uint32_t *ninefold_module_words(const ninefold_module *module, size_t *count);
NINEFOLD_API const ninefold_info *ninefold_module_info(const ninefold_module *module);
NINEFOLD_API const ninefold_diagnostic *ninefold_module_diagnostic(const ninefold_module *module,
                                                                   size_t index);
/* A vertex shader lists only the inputs that it reads: the pipeline must feed each of them. */
NINEFOLD_API const ninefold_semantic *ninefold_module_input(const ninefold_module *module,
                                                            size_t index);
NINEFOLD_API const ninefold_semantic *ninefold_module_output(const ninefold_module *module,
                                                             size_t index);
NINEFOLD_API const ninefold_sampler *ninefold_module_sampler(const ninefold_module *module,
                                                             size_t index);
NINEFOLD_API const ninefold_range *ninefold_module_range(const ninefold_module *module,
                                                         size_t index);
NINEFOLD_API const ninefold_definition *ninefold_module_definition(const ninefold_module *module,
                                                                   size_t index);
NINEFOLD_API const ninefold_constant *ninefold_module_constant(const ninefold_module *module,
                                                               size_t index);

/* The bits of a state word that the module reads. Clearing the others saves pipelines. */
NINEFOLD_API uint32_t ninefold_module_state_mask(const ninefold_module *module, size_t word);

/*
 * Fills the routing words among the NINEFOLD_WORD_COUNT `state_words`, so that the vertex shader's
 * outputs reach the pixel shader's inputs, and leaves the other words alone. A null module stands
 * for a stage of the caller's own, with the varyings of shader model 2.
 */
NINEFOLD_API void ninefold_link(const ninefold_module *vertex, const ninefold_module *pixel,
                                uint32_t *state_words);

#ifdef __cplusplus
}
#endif

#endif
