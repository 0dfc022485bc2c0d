/* Lights and the material. */

struct light_sum {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

void add_light(inout light_sum sum, uint i, vec3 direction, float strength, vec3 normal,
               vec3 viewer)
{
    float facing = dot(normal, direction);
    sum.ambient += scene.lights[i].ambient.rgb * strength;
    sum.diffuse += scene.lights[i].diffuse.rgb * (clamp(facing, 0.0, 1.0) * strength);

    float highlight = dot(normal, unit(direction + viewer));
    float shine = min(pow(max(highlight, 1.0 / HUGE), object.power), HUGE);
    sum.specular +=
        scene.lights[i].specular.rgb * (min(facing, highlight) > 0.0 ? shine * strength : 0.0);
}

float cone_factor(uint i, vec3 direction)
{
    float inside = dot(direction, scene.lights[i].direction.xyz) - scene.lights[i].diffuse.w;
    float ramp = clamp(inside * scene.lights[i].specular.w, 1.0 / HUGE, 1.0);
    return inside > 0.0 ? min(pow(ramp, scene.lights[i].attenuation.w), HUGE) : 0.0;
}

vec4 material_color(uint lighting, uint which)
{
    uint source =
        FIELD(lighting, FIXED_SOURCES_SHIFT + which * FIXED_SOURCE_BITS, FIXED_SOURCE_BITS);
    return source == 0 ? object.material[which] : source == 1 ? in_diffuse : in_specular;
}

/* Leaves `specular` alone unless highlights are on. */
void light_vertex(uint geometry, uint lighting, placed_vertex vertex, out vec4 diffuse,
                  inout vec4 specular)
{
    uint directional = FIELD(lighting, FIXED_DIRECTIONAL_COUNT_SHIFT, FIXED_LIGHT_COUNT_BITS);
    uint count =
        directional + FIELD(lighting, FIXED_POSITIONAL_COUNT_SHIFT, FIXED_LIGHT_COUNT_BITS);
    vec3 viewer = viewer_direction(geometry, vertex);
    light_sum sum = light_sum(object.ambient.rgb, vec3(0.0), vec3(0.0));

    for (uint i = 0; i < directional; i++)
        add_light(sum, i, scene.lights[i].direction.xyz, 1.0, vertex.normal, viewer);

    for (uint i = directional; i < count; i++) {
        vec3 offset = scene.lights[i].position.xyz - vertex.eye.xyz;
        vec3 direction = unit(offset);
        float range = length(offset);
        float attenuation = dot(scene.lights[i].attenuation.xyz, vec3(1.0, range, range * range));
        float strength =
            range <= scene.lights[i].position.w ? clamp(1.0 / attenuation, -HUGE, HUGE) : 0.0;
        if (FLAG(lighting, FIXED_SPOTS) && scene.lights[i].direction.w != 0.0)
            strength *= cone_factor(i, direction);
        add_light(sum, i, direction, strength, vertex.normal, viewer);
    }

    diffuse = material_color(lighting, FIXED_MATERIAL_DIFFUSE);
    diffuse.rgb = diffuse.rgb * sum.diffuse +
                  material_color(lighting, FIXED_MATERIAL_AMBIENT).rgb * sum.ambient +
                  material_color(lighting, FIXED_MATERIAL_EMISSIVE).rgb;
    if (FLAG(lighting, FIXED_SPECULAR))
        specular = material_color(lighting, FIXED_MATERIAL_SPECULAR) * vec4(sum.specular, 1.0);
}
