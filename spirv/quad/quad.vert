/* One triangle that covers the viewport, even when it is moved by half a pixel. */
#version 450

void main()
{
    gl_Position = vec4((gl_VertexIndex & 1) * 8 - 2, (gl_VertexIndex & 2) * 4 - 2, 0, 1);
}
