/* The demo's shaders, as assembly text, and the constants that both stages are given. */
#pragma once

/* From c0 on. The shaders define their own numbers from c16 on. */
struct constants {
    float view_projection[4][4]; /* c0 */
    float eye[3], time;          /* c4 */
    float knot_to_world[3][4];   /* c5 */
    float screen_to_ray[3][4];   /* c8: right, up and forward */
};

struct shader_pair {
    const char *vertex, *pixel;
};

/* Each shapes a grid of points between (0, 0) and (1, 1). */
extern const struct shader_pair sky_shaders, sea_shaders, knot_shaders;
