// This file works out the colour of a lake. It is a part of terrain.glsl, whose macros and varyings it uses.
uniform sampler2D reflection;  // the world as the water sees it

// Return the colour of a lake at this point. `ripple` is how the surface tilts from the eye.
vec3 water_colour(float ripple, float sunlight) {
    // The ray from the eye leaves the water as steeply as it met it.
    float steepness = inversesqrt(1.0 + dot(ray_run, ray_run));  // the sine of that angle
    float rise = clamp(steepness + (0.07 + 0.3 * steepness) * ripple, 0.0, 1.0);
    float low = (1.0 - rise) * (1.0 - rise);

    // That ray meets either the sky or the hills. Some wavelets catch the sky even where the hills are in the way.
    float open_sky = min(max(0.55 + 9.0 * (rise - skyline), 0.24 + 0.3 * ripple), 1.0);

    // `sunward` is the cosine between the sun and that ray. Its 8th and 64th powers are ever narrower spots.
    float sunward = clamp((dot(ray_run, TOWARD_SUN.xy) + TOWARD_SUN.z) * steepness, 0.0, 1.0);
    float broad_spot = sunward * sunward * sunward * sunward;
    broad_spot *= broad_spot;
    float narrow_spot = broad_spot * broad_spot * broad_spot * broad_spot;
    narrow_spot *= narrow_spot;
    float sparkle = clamp(2.0 * narrow_spot + 4.0 * ripple - 1.95, 0.0, 0.7);
    float in_sun = clamp(4.0 * sunlight - 0.6, 0.0, 1.0);
    float glint = narrow_spot * (0.2 + sparkle) * in_sun;

#if SHOWS_REFLECTION
    vec2 on_screen = 0.5 + 0.5 * reflection_clip.xy / max(reflection_clip.z, 1e-3);
    vec2 rippled = on_screen + vec2(0.025, 0.08) * ripple * (0.03 + steepness);
    vec3 reflected = texture(reflection, vec2(rippled.x, 1.0 - rippled.y)).rgb;  // It was drawn upside down.
#else
    vec3 sky = mix(mix(ZENITH, HAZE, 0.15 + 0.8 * low), GLOW, 0.75 * broad_spot);
    vec3 reflected = mix(FOREST * (0.7 * AMBIENT + 0.3 * SUN), sky, open_sky);
#endif
    // Water reflects more, the flatter the angle at which the ray meets it (the Fresnel effect).
    float reflectance = 0.2 + 0.66 * low;
    vec3 own_colour = WATER * (0.55 + sunlight);
    return mix(own_colour, reflected, reflectance) + glint * GLOW;
}

#ifdef VERTEX
uniform sampler2D heights;  // of the ground round the camera: see render/scene/height_table.py

// Return the rise for each metre from a point to the ground that lies `run` metres from it, along a unit direction.
float rise_to_ground(vec3 point, vec2 direction, float run) {
    vec2 origin_in_table = mod(origin.xy * CELL / HEIGHTS_SPACING, HEIGHTS_SIZE);
    vec2 in_table = origin_in_table + (point.xy + run * direction) / HEIGHTS_SPACING;
    return (textureLod(heights, (in_table + 0.5) / HEIGHTS_SIZE, 0.0).r - point.z) / run;
}

// Return the sine of the elevation of the hills that a point of a lake mirrors, for this eye.
float skyline_from(vec3 point) {
    float range = distance(point.xy, eye.xy) + 1e-3;
    vec2 onward = (point.xy - eye.xy) / range;
    float room = max(20.0 * HEIGHTS_SPACING - range, 1.0);  // to the end of the table
    float rise = rise_to_ground(point, onward, min(170.0, room));
    rise = max(rise, rise_to_ground(point, onward, min(380.0, room)));
    rise = max(rise, rise_to_ground(point, onward, min(680.0, room)));
    rise = max(rise, rise_to_ground(point, onward, min(1100.0, room)));
    rise = max(rise, rise_to_ground(point, onward, min(1700.0, room)));
    rise = max(rise, rise_to_ground(point, onward, min(2600.0, room)));
    return rise * inversesqrt(1.0 + rise * rise) * smoothstep(1000.0, 2800.0, room);  // Far lakes show only the sky.
}
#endif
