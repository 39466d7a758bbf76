// This shader draws a trail: a ribbon from wing tip to wing tip, with a line along each edge.
//
// Each point of the path is sent six times, for the two sides of each of those three strips. The lines have a fixed
// width on the screen, so that a ribbon still shows from far away, or edge on.
uniform vec4 tint;  // a: the opacity of the whole trail
#ifdef VERTEX
uniform float half_line;                  // half a line's width, for each metre from the eye
uniform vec3 aircraft;                    // where the trail ends
layout(location = 0) in vec4 centre;      // xyz: where the aircraft was; w: when, in seconds
layout(location = 1) in vec4 to_wing_tip; // xyz: from there to the right wing tip; w: the piece of the path
layout(location = 2) in vec3 along;       // the way that the path runs
out vec3 ray;
out vec3 behind;
out float seconds;
out float piece;
flat out float first_piece;
flat out int is_line;

void main() {
    int strip = (gl_VertexID % 6) / 2;  // 0 is the ribbon, 1 its left edge, and 2 its right edge
    float side = float(gl_VertexID % 2) * 2.0 - 1.0;
    vec3 point = centre.xyz + to_wing_tip.xyz * (strip == 0 ? side : float(strip) * 2.0 - 3.0);
    if (strip > 0) {
        vec3 to_edge = point - eye.xyz;
        point += side * half_line * length(to_edge) * safe_normalize(cross(along, to_edge));
    }
    gl_Position = clip_from_world(point);
    ray = point - eye.xyz;
    behind = centre.xyz - aircraft;
    seconds = centre.w;
    piece = first_piece = to_wing_tip.w;
    is_line = strip;
}

#else
in vec3 ray;
in vec3 behind;
in float seconds;
in float piece;
flat in float first_piece;
flat in int is_line;
out vec4 pixel;

void main() {
    // The bands each last half a second, so they show the speed. They fade out before they are narrow enough to shimmer.
    float band = step(0.5, fract(seconds)) - 0.5;
    float banding = band * clamp(1.5 - 6.0 * fwidth(seconds), 0.0, 1.0);

    // The side that the aircraft's top faced is bright, and the underside is dark, so that the bank can be read.
    vec3 colour = gl_FrontFacing ? tint.rgb : tint.rgb * vec3(0.55, 0.24, 0.3);
    float opacity = 0.62 + 0.2 * banding;
    opacity *= smoothstep(2.0, 6.0, length(behind));  // It must not hide the aircraft,
    opacity *= smoothstep(7.0, 28.0, length(ray));    // nor blind a camera that flies along it.
    if (is_line > 0) {
        colour = mix(tint.rgb, vec3(1.0), 0.3);
        opacity = 0.95 * smoothstep(1.0, 3.0, length(behind)) * smoothstep(2.0, 9.0, length(ray));
    }
    if (abs(piece - first_piece) > 0.01) opacity = 0.0;  // The aircraft jumped here.
    pixel = vec4(colour, 1.0) * opacity * tint.a;
}
#endif
