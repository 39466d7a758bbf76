// This file is put before every shader. It holds the camera's matrices, and the sky, haze and grid that shaders share.
//
// A point "in the world" is here measured from a floating origin near the camera, so that float32 is as exact
// 1,000 km out as it is at home. The view matrix allows for that: see View.matrix_from in render/picture.py.

// Renderer._send_camera in render/renderer.py fills this block once for each view, in this order.
layout(std140) uniform Frame {
    mat4 view;                  // the view matrix: from the world's frame to the eye's
    mat4 projection;            // from the eye's frame to clip space
    vec4 eye;                   // xyz: the camera's position; w: how far it sees, in metres
    vec4 origin;                // the floating origin. xy: in terrain cells; zw: in metres, within the relief map
    vec4 toward_sun;            // xyz: a unit vector
    vec4 sun_colour;            // rgb: this and the next five are the colours of a Light, from render/light.py
    vec4 ambient;
    vec4 zenith;
    vec4 haze;
    vec4 thin_haze;
    vec4 glow;
    vec4 map_corners;           // xy: the south-west one; zw: the north-east one. Beyond them the ground fades.
    vec2 detail_ranges;         // metres within which the ground has coarse detail, and fine detail
    vec2 morph_range;           // in its own cells, where a level of detail starts to morph, and where it ends
    float grid_line_width;      // in pixels: 1 in a picture up to 720 high, and 3 at 4K
    float edge_fade_per_metre;  // the share of the ground's light that is lost for each metre beyond map_corners
    float map_width;            // of the relief map and the ground texture, in metres
    float map_size;             // and in samples
    float dryness_per_metre;    // of height, in the ground texture
    float wave_time;            // from 0 to 1, in a minute
};

// Return where a point of the world lies in clip space. Every vertex of the ground, the trees, the clouds and the
// models comes through here. OpenGL then divides x, y and z by w, which makes far things small, and draws what lies
// between -1 and 1.
vec4 clip_from_world(vec3 point) {
    vec4 in_eye_frame = view * vec4(point, 1.0);  // x is to the right, y is up, and -z is ahead
    return projection * in_eye_frame;
}

// Return where something endlessly far away lies in clip space, such as the sun.
vec4 clip_from_direction(vec3 direction) {
    vec4 clip = projection * view * vec4(direction, 0.0);  // The 0 drops the translation: no travel nears the sky.
    return clip.xyww;  // With z equal to w, the depth after the division is 1, which is behind everything else.
}

// Return v scaled to length 1, or zero if v is zero. GLSL leaves normalize() of a zero vector undefined, and many
// drivers then draw black.
vec3 safe_normalize(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-20));
}

// Return the colour of the sky in a unit direction. Haze takes the same colour, so far ground melts into the sky.
vec3 sky_colour(vec3 direction) {
    float low = 1.0 - max(direction.z, 0.0);  // 0 at the zenith, and 1 at the horizon
    float low4 = low * low * low * low;
    float sunward = 0.5 + 0.5 * dot(direction, toward_sun.xyz);  // 1 toward the sun, and 0 away from it
    float sunward4 = sunward * sunward * sunward * sunward;
    vec3 graded = mix(zenith.rgb, haze.rgb, 0.35 * low + 0.65 * low4 * low);
    return mix(graded, glow.rgb, sunward4 * sunward4 * (0.2 + 0.7 * low4));
}

const float THIN_HAZE_RANGE = 1100.0;  // metres within which all haze has the colour `thin_haze`

// Return the haze between the eye and a point. rgb is the haze's own light, and w is the share of the point's light
// that comes through. So a colour seen through it is colour * w + rgb.
vec4 haze_in_front_of(vec3 point) {
    vec3 ray = point - eye.xyz;
    float range = length(ray);
    float view_distance = eye.w;
    float farness = smoothstep(THIN_HAZE_RANGE, 3.0 * THIN_HAZE_RANGE, range);

    // Haze thins with height. The camera of the lakes' reflection is under the water, hence abs().
    float height_sum = max(point.z + abs(eye.z), 0.0);
    float transmitted = exp(-2.3 * range / view_distance / (1.0 + height_sum / 4500.0));

    // Beyond the edge of a map, the ground fades away.
    vec2 beyond_map = max(max(map_corners.xy - point.xy, point.xy - map_corners.zw), 0.0);
    transmitted *= 1.0 - smoothstep(0.0, 1.0, length(beyond_map) * edge_fade_per_metre) * farness;

    // At the view distance the haze is total, so that the end of the ground never shows.
    float hidden = 1.0 - transmitted * (1.0 - smoothstep(0.62, 1.0, length(ray.xy) / view_distance));

    // Thin haze is bluish, and thick haze has the colour of the sky behind it.
    float thickness = sqrt(max(hidden, 0.0)) * farness;
    vec3 haze_colour = mix(thin_haze.rgb, sky_colour(safe_normalize(ray)), thickness);
    return vec4(hidden * haze_colour, 1.0 - hidden);
}

// Return how far the ground has morphed to its next coarser level of detail, from 0 to 1. Both arguments are in
// metres. render/scene/tiles.py explains the levels.
float morph_share(float range, float cell_size) {
    return clamp((range / cell_size - morph_range.x) / (morph_range.y - morph_range.x), 0.0, 1.0);
}

#ifndef VERTEX
// Return how much of this pixel the ground's grid covers. `position` is in units of 100 m: there is a fine line at
// each whole number, and a bold one at each tenth. A line fades out before its neighbours are close enough to shimmer.
float grid_coverage(vec2 position, float width_in_pixels) {
    vec2 spacing = 1.0 / (fwidth(position) * width_in_pixels + 1e-3);  // in line widths, which are at least 10 cm
    vec2 to_fine_line = abs(position - round(position));
    vec2 to_bold_line = abs(position - 10.0 * round(0.1 * position));
    vec2 fine = (1.0 - to_fine_line * spacing) * min(spacing * 0.05 - 0.13, 0.62);
    vec2 bold = (1.25 - to_bold_line * spacing) * min(spacing * 0.3, 0.85);
    vec2 line = max(fine, bold);
    return max(max(line.x, line.y), 0.0);
}
#endif
