/* A nine-lobed knot over the sea at dusk. Every shape, wave, cloud and hue comes from sincos. */
#include "shaders.h"

/* clang-format off */
#define NUMBERS \
    "def c16, 0.5, 6.2831853, -3.1415927, 1\n" \
    "def c17, 0, 2, 3, 4\n"

/* The cosine and sine, in x and y, of an angle in turns. The angle is overwritten. */
#define TURNS(result, angle) \
    "add " angle ", " angle ", c16.x\n" \
    "frc " angle ", " angle "\n" \
    "mad " angle ", " angle ", c16.y, c16.z\n" \
    "sincos " result ".xy, " angle "\n"

#define SKY_NUMBERS \
    "def c20, 1.10, 0.30, 0.09, -16\n"       /* the horizon's colour and how fast it fades */ \
    "def c21, 0.22, 0.055, 0.26, -5.5\n"     /* the same for the middle sky */ \
    "def c22, 0.002, 0.008, 0.05, 0.13\n"    /* the zenith; the clouds' curvature */ \
    "def c23, 0.4195, 0.045, 0.9066, 40\n"   /* the way to the sun; the tightness of its glow */ \
    "def c24, 0.9, 0.33, 0.07, 0\n"          /* the glow */ \
    "def c25, 9000, -8994, 0, 0\n"           /* the disc's edge */ \
    "def c26, 7, 3.6, 1.3, 0\n"              /* the disc */ \
    "def c27, 0.31, 0.17, 0.012, 0.16\n"     /* the clouds' slow wave, drift and meander */ \
    "def c28, 0.11, 0.95, 0.45, -0.35\n"     /* their streaks, and their cover */ \
    "def c29, 1.3, 0.27, 0.16, 0 \n"         /* their colour */ \
    "def c30, -1.7, 0.4545, 0, 0\n"          /* exposure and gamma */

/* The light, in r1, that comes from the direction r0. Uses r2 to r4. */
#define SKY \
    "mul r2.x, r0_abs.y, c20.w\n" \
    "mul r2.y, r0_abs.y, c21.w\n" \
    "exp r2.x, r2.x\n" \
    "exp r2.y, r2.y\n" \
    "mov r3.xyz, c21\n" \
    "lrp r4.xyz, r2.x, c20, r3\n" \
    "lrp r1.xyz, r2.y, r4, c22\n" \
    /* Clouds: one wave bends another, on a plane overhead. */ \
    "add r2.z, r0_abs.y, c22.w\n" \
    "rcp r2.z, r2.z\n" \
    "mul r2.zw, r0.xxxz, r2.z\n" \
    "dp2add r3.z, r2.zwzw, c27, c27.w\n" \
    "mov r3.w, c4.w\n" \
    "mad r3.z, r3.w, c27.z, r3.z\n" \
    TURNS("r3", "r3.z") \
    "dp2add r4.z, r2.zwzw, c28, c28.w\n" \
    "mad r4.z, r3.y, c27.w, r4.z\n" \
    TURNS("r4", "r4.z") \
    "mad r4.x, r3.x, c28.z, r4.x\n" \
    "mad_sat r4.x, r4.x, c28.z, -c28.x\n" \
    "mul r4.x, r4.x, r4.x\n" \
    "mul r2.y, r2.y, r2.y\n" \
    "mul r4.x, r4.x, r2.y\n" \
    "mad r1.xyz, r4.x, c29, r1\n" \
    /* The sun */ \
    "dp3_sat r2.x, r0, c23\n" \
    "pow r2.z, r2.x, c23.w\n" \
    "mul r2.z, r2.z, r2.y\n" \
    "mad r1.xyz, r2.z, c24, r1\n" \
    "mad_sat r2.x, r2.x, c25.x, c25.y\n" \
    "mad r1.xyz, r2.x, c26, r1\n"

/* From light to a colour for the screen, in r1. */
#define TONE_MAP_CHANNEL(channel) \
    "exp r2." channel ", r2." channel "\n" \
    "add r2." channel ", c16.w, -r2." channel "\n" \
    "pow r1." channel ", r2." channel ", c30.y\n"
#define TONE_MAP \
    "mul r2.xyz, r1, c30.x\n" \
    TONE_MAP_CHANNEL("x") TONE_MAP_CHANNEL("y") TONE_MAP_CHANNEL("z") \
    "mov r1.w, c16.w\n"

const struct shader_pair sky_shaders = {
    "vs_3_0\n" NUMBERS
    "dcl_position v0\n"
    "dcl_position o0\n"
    "dcl_texcoord0 o1.xyz\n"
    /* Larger than the screen, whose outer samples lie beyond -1 and 1 in Direct3D 9. */
    "mad r0.xy, v0, c17.w, -c17.y\n"
    "mov r0.zw, c16.w\n"
    "mov o0, r0\n"
    "mov r1.xyz, c10\n"
    "mad r1.xyz, r0.x, c8, r1\n"
    "mad o1.xyz, r0.y, c9, r1\n",

    "ps_3_0\n" NUMBERS SKY_NUMBERS
    "dcl_texcoord0 v0.xyz\n"
    "nrm r0.xyz, v0\n"
    SKY
    TONE_MAP
    "mov oC0, r1\n",
};

const struct shader_pair sea_shaders = {
    "vs_3_0\n" NUMBERS
    "def c18, 11, 0.07, 0.15, 0.05\n"        /* the reach in octaves; the swell and its height */
    "def c19, 0.11, 0.05, 0, 0\n"            /* its speed, and how soon it fades */
    "dcl_position v0\n"
    "dcl_position o0\n"
    "dcl_texcoord0 o1.xyz\n"
    "dcl_texcoord1 o2\n"
    /* Rings that widen towards the horizon */
    "mov r0.x, v0.x\n"
    TURNS("r1", "r0.x")
    "mul r0.y, v0.y, c18.x\n"
    "exp r0.y, r0.y\n"
    "add r0.y, r0.y, -c16.w\n"
    "mul r2.xz, r1.xxyy, r0.y\n"
    "mov r0.w, c4.w\n"
    "mul r0.x, r0.w, c19.x\n"
    "mad r0.x, r2.x, c18.y, r0.x\n"
    "mad r0.x, r2.z, c18.z, r0.x\n"
    TURNS("r1", "r0.x")
    "mul r0.y, r0.y, -c19.y\n"
    "exp r0.y, r0.y\n"
    "mul r0.y, r0.y, c18.w\n"
    "mul r2.y, r1.y, r0.y\n"
    "mov r2.w, c16.w\n"
    "m4x4 r3, r2, c0\n"
    "mov o0, r3\n"
    "mov o1.xyz, r2\n"
    "mov o2, r3\n",

    "ps_3_0\n" NUMBERS SKY_NUMBERS
    "def c31, 0.42, 0.91, 0.17, 0.026\n"     /* the longest wave's heading, frequency and slope */
    "def c32, -0.7374, 0.6755, -0.7374, -0.6755\n" /* a turn by the golden angle */
    "def c33, 1.38, 0.34, 0, 0.02\n"         /* the next frequency; speed and fading */
    "def c34, 0.002, 0.012, 0.03, 0.03\n"    /* deep water; its least reflectance */
    "def c35, 0.5, -0.5, 0.07, 0.16\n"       /* from clip space to the mirror; its distortion */
    "def c36, 0.55, 0.5, 0.6, 0.85\n"        /* the tint and strength of the knot's reflection */
    "defi i0, 10, 0, 0, 0\n"
    "dcl_texcoord0 v0.xyz\n"
    "dcl_texcoord1 v1\n"
    "dcl_2d s0\n"
    "add r0.xyz, v0, -c4\n"
    "nrm r5.xyz, r0\n"
    "dp3 r5.w, r0, r5\n"
    /* The sum of ten waves' slopes, in r7. Each fades where it gets too fine for the pixels. */
    "mov r6, c31\n"
    "mov r7, c17.x\n"
    "mov r8.xy, v0.xzzz\n"
    "mov r8.w, c4.w\n"
    "rep i0\n"
    "  dp2add r0.x, r8, r6, c17.x\n"
    "  rsq r0.y, r6.z\n"
    "  mul r0.y, r0.y, c33.y\n"
    "  mad r0.x, r8.w, r0.y, r0.x\n"
    "  mul r0.x, r0.x, r6.z\n"
    "  mad r0.x, r7.z, c27.w, r0.x\n"
       TURNS("r1", "r0.x")
    "  mov r7.z, r1.y\n"
    "  mul r0.y, r5.w, r6.z\n"
    "  mul r0.y, r0.y, -c33.w\n"
    "  exp r0.y, r0.y\n"
    "  mul r0.y, r0.y, r6.w\n"
    "  mul r0.y, r0.y, r1.x\n"
    "  mad r7.xy, r6, r0.y, r7\n"
    "  mul r0, r6.xyyx, c32\n"
    "  add r6.xy, r0.xzzz, r0.ywww\n"
    "  mul r6.z, r6.z, c33.x\n"
    "endrep\n"
    "mov r0.xz, r7.xxyy\n"
    "mov r0.y, c16.w\n"
    "nrm r6.xyz, r0\n"
    "dp3 r6.w, -r5, r6\n"
    "add r0.w, r6.w, r6.w\n"
    "mad r0.xyz, r6, r0.w, r5\n"
    SKY
    /* Fresnel's term */
    "add_sat r6.w, c16.w, -r6.w\n"
    "pow r7.w, r6.w, c17.w\n"
    "add_sat r7.w, r7.w, c34.w\n"
    "mad r1.xyz, r1, r7.w, c34\n"
    TONE_MAP
    "rcp r0.w, v1.w\n"
    "mul r0.xy, v1, r0.w\n"
    "mad r0.xy, r0, c35, c35.x\n"
    "mad r0.xy, r7, c35.zwzw, r0\n"
    "texld r2, r0, s0\n"
    "mul r2, r2, c36\n"
    "mad r1.xyz, r1, -r2.w, r1\n"
    "add r1.xyz, r1, r2\n"
    "mov oC0, r1\n",
};

const struct shader_pair knot_shaders = {
    "vs_3_0\n" NUMBERS
    "def c18, 4, 9, 18, 0.44\n"              /* turns round and through the ring, beads; depth */
    "def c19, 0.01, 0.06, -0.35, 0\n"        /* how fast each of those moves */
    "def c20, 0.012, 0.098, 0, 0\n"          /* the beads' height and the tube's radius */
    "dcl_position v0\n"
    "dcl_position o0\n"
    "dcl_texcoord0 o1\n"
    "dcl_texcoord1 o2.xyz\n"
    "mul r0.xyz, v0.x, c18\n"
    "mov r0.w, c4.w\n"
    "mad r0.xyz, r0.w, c19, r0\n"
    "mov r0.w, v0.y\n"
    TURNS("r1", "r0.x")
    TURNS("r2", "r0.y")
    TURNS("r3", "r0.z")
    TURNS("r4", "r0.w")
    /* The curve, r6, lies on a torus whose normal is r5. */
    "mul r5.xy, r1, r2.x\n"
    "mov r5.z, r2.y\n"
    "mov r1.z, c17.x\n"
    "mad r6.xyz, r5, c18.w, r1\n"
    /* Its tangent, r7: the way through the ring plus the way round it */
    "mul r7.xy, r1, -r2.y\n"
    "mov r7.z, r2.x\n"
    "mul r7.xyz, r7, c18.y\n"
    "mul r7.xyz, r7, c18.w\n"
    "mad r7.x, r6.y, -c18.x, r7.x\n"
    "mad r7.y, r6.x, c18.x, r7.y\n"
    /* The tube's normal, r8, and its surface */
    "crs r8.xyz, r7, r5\n"
    "nrm r7.xyz, r8\n"
    "mul r8.xyz, r5, r4.x\n"
    "mad r8.xyz, r7, r4.y, r8\n"
    "mad r3.x, r3.x, c20.x, c20.y\n"
    "mad r6.xyz, r8, r3.x, r6\n"
    "mov r6.w, c16.w\n"
    "m4x3 r0.xyz, r6, c5\n"
    "mov r0.w, c16.w\n"
    "m4x4 o0, r0, c0\n"
    "mov o1.xyz, r0\n"
    "mov o1.w, v0.x\n"
    "m3x3 o2.xyz, r8, c5\n",

    "ps_3_0\n" NUMBERS SKY_NUMBERS
    "def c31, 0.46, -0.23, -0.23, 0.28\n"    /* the colour wheel's axes; */
    "def c32, 0, 0.4, -0.4, 0.04\n"          /* its shift with the angle of view and with time */
    "def c33, -0.42, 0.64, -0.64, 70\n"      /* the way to the key light; its tightness */
    "def c34, 0.85, 0.07, 0.1, 2.2\n"        /* diffuse, ambient, least reflectance, highlight */
    "dcl_texcoord0 v0\n"
    "dcl_texcoord1 v1.xyz\n"
    "add r0.xyz, v0, -c4\n"
    "nrm r5.xyz, r0\n"
    "nrm r6.xyz, v1\n"
    "dp3 r6.w, -r5, r6\n"
    "add r0.w, r6.w, r6.w\n"
    "mad r0.xyz, r6, r0.w, r5\n"
    SKY
    /* A hue that runs along the tube and shifts at its edges, like oil on water */
    "add_sat r6.w, c16.w, -r6.w\n"
    "mov r2.w, c4.w\n"
    "mad r2.z, r2.w, c32.w, v0.w\n"
    "mad r2.z, r6.w, c31.w, r2.z\n"
    TURNS("r2", "r2.z")
    "mul r3.xyz, r2.x, c31\n"
    "mad r3.xyz, r2.y, c32, r3\n"
    "add r3.xyz, r3, c16.x\n"
    "mul r3.xyz, r3, r3\n"
    "pow r3.w, r6.w, c17.z\n"
    "add r3.w, r3.w, c34.z\n"
    "mad r4.xyz, r3, c16.x, r3.w\n"
    "mul r1.xyz, r1, r4\n"
    "dp3_sat r2.x, r6, c33\n"
    "mul r2.x, r2.x, r2.x\n"
    "mad r2.x, r2.x, c34.x, c34.y\n"
    "mad r1.xyz, r3, r2.x, r1\n"
    "dp3_sat r2.x, r0, c33\n"
    "pow r2.y, r2.x, c33.w\n"
    "mad r1.xyz, r2.y, c34.w, r1\n"
    TONE_MAP
    "mov oC0, r1\n",
};
/* clang-format on */
