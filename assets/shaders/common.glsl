// Put before every shader. Positions are measured from a floating origin near the camera, so that
// float32 is as exact 1,000 km out as it is at home.
layout(std140) uniform Frame {
    mat4 view;
    mat4 projection;
    vec4 eye;        // xyz: the camera; w: how far it sees
    vec4 origin;     // xy: the floating origin in terrain cells; zw: in metres, within the relief map
    vec4 toward_sun;
    vec4 sun_colour;
    vec4 ambient;
    vec4 zenith;
    vec4 haze;
    vec4 thin_haze;
    vec4 glow;
    vec4 map_corners;   // the south-west one and the north-east one, beyond which the ground fades
    vec2 grain_ranges;  // metres within which the ground has detail, and finer detail
    float line_width;   // of the grid, in pixels: 1 in a picture up to 720 high, and 3 at 4K
    float fading;       // the share of it that is lost for each metre beyond them
};

const float THIN_HAZE_TO = 1100.0;  // metres

// GLSL leaves normalize() of a zero vector undefined, and many drivers then draw black. This gives zero for zero.
vec3 direction_of(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-20)); }

// The sky in a unit direction. Haze takes the same colour, so far ground melts into it.
vec3 sky(vec3 direction) {
    float low = 1.0 - max(direction.z, 0.0);
    float low4 = low * low * low * low;
    float sunward = 0.5 + 0.5 * dot(direction, toward_sun.xyz);
    float sunward4 = sunward * sunward * sunward * sunward;
    vec3 graded = mix(zenith.rgb, haze.rgb, 0.35 * low + 0.65 * low4 * low);
    return mix(graded, glow.rgb, sunward4 * sunward4 * (0.2 + 0.7 * low4));
}

// The haze between the eye and a point: its own light, and how much of the point's comes through.
// It thins with height. Thin haze is bluer than the horizon; at the edge of the view it is total.
vec4 air_before(vec3 point) {
    vec3 ray = point - eye.xyz;
    float away = length(ray);
    // The camera that draws the lakes' reflection is as far under the water as the real one is over it.
    float heights = max(point.z + abs(eye.z), 0.0);
    float clear = exp(-2.3 * away / eye.w / (1.0 + heights / 4500.0));
    vec2 beyond = max(max(map_corners.xy - point.xy, point.xy - map_corners.zw), 0.0);
    clear *= 1.0 - smoothstep(0.0, 1.0, length(beyond) * fading) * smoothstep(THIN_HAZE_TO, 3.0 * THIN_HAZE_TO, away);
    float hidden = 1.0 - clear * (1.0 - smoothstep(0.62, 1.0, length(ray.xy) / eye.w));
    float thick = sqrt(max(hidden, 0.0)) * smoothstep(THIN_HAZE_TO, 3.0 * THIN_HAZE_TO, away);
    return vec4(hidden * mix(thin_haze.rgb, sky(direction_of(ray)), thick), 1.0 - hidden);
}

#ifdef SLIDE_FROM
// How far the ground has slid to its next level of detail, where its cells are this wide: tiles.py.
float slide_at(float away, float cell) { return clamp((away / cell - SLIDE_FROM) / (SLIDE_TO - SLIDE_FROM), 0.0, 1.0); }
#endif

#ifndef VERTEX
// How much of this pixel the grid covers. `at` is in units of 100 m. A line fades out before its
// neighbours come close enough to shimmer.
float grid(vec2 at, float width) {
    vec2 cell = 1.0 / (fwidth(at) * width + 1e-3);  // lines' widths between fine lines; none is under 10 cm wide
    vec2 fine = (1.0 - abs(at - round(at)) * cell) * min(cell * 0.05 - 0.13, 0.62);
    vec2 bold = (1.25 - abs(at - 10.0 * round(0.1 * at)) * cell) * min(cell * 0.3, 0.85);
    vec2 line = max(fine, bold);
    return max(max(line.x, line.y), 0.0);
}
#endif
