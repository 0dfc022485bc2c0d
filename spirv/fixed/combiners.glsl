/* A texture stage's arguments and operations. */

struct stage_registers {
    vec4 current;
    vec4 temp;
    vec4 texel;
};

vec4 constant_color(uint index)
{
    return unpackUnorm4x8(colors[index / 4][index % 4]).bgra;
}

vec4 argument(uint stage, uint word, uint which, stage_registers registers)
{
    uint code = word >> (FIXED_ARGUMENTS_SHIFT + which * FIXED_ARGUMENT_BITS);
    vec4 value;
    switch (code & FIXED_ARGUMENT_MASK) {
    case FIXED_ARGUMENT_DIFFUSE:
        value = in_diffuse;
        break;
    case FIXED_ARGUMENT_CURRENT:
        value = registers.current;
        break;
    case FIXED_ARGUMENT_TEXTURE:
        value = registers.texel;
        break;
    case FIXED_ARGUMENT_SPECULAR:
        value = in_specular;
        break;
    case FIXED_ARGUMENT_TEMP:
        value = registers.temp;
        break;
    default:
        value = constant_color(
            (code & FIXED_ARGUMENT_MASK) == FIXED_ARGUMENT_FACTOR ? FIXED_COLOR_FACTOR : stage);
        break;
    }
    if (FLAG(code, FIXED_ARGUMENT_COMPLEMENT))
        value = 1.0 - value;
    return FLAG(code, FIXED_ARGUMENT_ALPHA) ? value.aaaa : value;
}

vec4 operate(uint stage, uint word, stage_registers registers)
{
    if (FLAG(word, FIXED_PREMODULATED))
        registers.current *= registers.texel;
    vec4 a = argument(stage, word, 0, registers);
    vec4 b = argument(stage, word, 1, registers);
    vec4 c = argument(stage, word, 2, registers);
    uint scale = FIELD(word, FIXED_SCALE_SHIFT, FIXED_SCALE_BITS);
    uint operation = FIELD(word, FIXED_OP_SHIFT, FIXED_OP_BITS);

    vec4 result = a;
    switch (operation) {
    case FIXED_OP_MODULATE:
        result = a * b;
        break;
    case FIXED_OP_ADD:
        result = a + b;
        break;
    case FIXED_OP_ADD_SIGNED:
        result = a + b - 0.5;
        break;
    case FIXED_OP_SUBTRACT:
        result = a - b;
        break;
    case FIXED_OP_MULTIPLY_ADD:
        result = a * b + c;
        break;
    case FIXED_OP_LERP:
        result = mix(b, a, c);
        break;
    case FIXED_OP_DOT3:
        result = vec4(dot(a.rgb - 0.5, b.rgb - 0.5));
        break;
    }
    /* What cannot leave the range needs no clamp, and so can copy a float texture. */
    bool bounded = operation <= FIXED_OP_MODULATE && scale == 0;
    return bounded ? result : clamp(result * float(1u << scale), 0.0, 1.0);
}

void combine_stage(uint stage, uint color, uint alpha, inout stage_registers registers)
{
    vec4 result = vec4(operate(stage, color, registers).rgb, operate(stage, alpha, registers).a);
    if (FLAG(color, FIXED_TO_TEMP))
        registers.temp = result;
    else
        registers.current = result;
}
