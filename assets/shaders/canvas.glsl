// Every line, panel, dot and letter is one quad. Lengths are pixels, with y down.
#ifdef VERTEX
uniform vec2 size;
layout(location = 0) in vec4 ends;    // a shape's two ends; a letter's two corners
layout(location = 1) in vec4 extent;  // depth at each end; half the width at each end, or a letter's place in the atlas
layout(location = 2) in vec4 ink;
layout(location = 3) in vec4 style;   // corner radius, outline width, halo, kind (0 shape, 1 joined segment, 2 letter)
out vec3 local;                       // along, across, half the width here
flat out vec4 colour;
flat out vec4 shape;                  // half the length (negative for a letter), radius, outline, halo

void main() {
    vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1);
    vec2 point = mix(ends.xy, ends.zw, corner);
    local = vec3(extent.zw + point - ends.xy, 0.0);
    shape = vec4(-1.0, style.xyz);
    if (style.w < 1.5) {
        float span = max(distance(ends.xy, ends.zw), 1e-4);
        vec2 along = (ends.zw - ends.xy) / span;
        float margin = style.z > 0.0 ? 2.5 : 1.0;
        float half_width = mix(extent.z, extent.w, corner.x);
        local = vec3((2.0 * corner - 1.0) * vec2(0.5 * span + margin * (1.0 - style.w), half_width + margin), half_width);
        point = 0.5 * (ends.xy + ends.zw) + local.x * along + local.y * vec2(-along.y, along.x);
        shape.x = 0.5 * span + 9.0 * style.w;
    }
    gl_Position = vec4((point / size - 0.5) * vec2(2.0, -2.0), mix(extent.x, extent.y, corner.x), 1.0);
    colour = ink;
}

#else
uniform sampler2D atlas;  // a letter's ink, and its halo
in vec3 local;
flat in vec4 colour;
flat in vec4 shape;
out vec4 pixel;

void main() {
    vec2 beyond = abs(local.xy) - vec2(shape.x, local.z) + shape.y;
    float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - shape.y;
    if (shape.z > 0.0) outside = abs(outside + 0.5 * shape.z) - 0.5 * shape.z;
    vec2 cover = clamp(vec2(0.5 - outside, 1.0 - 0.4 * outside), 0.0, 1.0);
    if (shape.x < 0.0) cover = texelFetch(atlas, ivec2(local.xy), 0).rg;
    pixel = colour.a * vec4(colour.rgb * cover.x, cover.x + (1.0 - cover.x) * cover.y * shape.w);
}
#endif
