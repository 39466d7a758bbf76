// This shader draws the ground and its lakes. Software OpenGL works through both sides of every `if`, so each tile
// gets a program with only what it needs. render/scene/ground_shaders.py sets these macros, and the other capitals
// that this file does not define:
//   DETAIL_LAYERS    how many layers of the detail texture the tile has: 0, 1 or 2
//   READ_PER_VERTEX  whether its vertices read the ground texture, which is enough for a near tile
//   READ_PER_PIXEL   whether its pixels do, as a far tile needs. A tile in between blends the two.
//   HAS_LAND, HAS_WATER
//   EXTRA_DETAIL     whether the quality is high
//   SHOWS_REFLECTION whether its water reflects the world, or only the sky's colour
//   IS_REFLECTION    whether it is being drawn for that reflection, by a camera under the water
uniform sampler2D ground_texture;  // sunlight, forest, barrenness and dryness: see render/scene/ground_baking.py

// The vertex shader writes these, and the fragment shader reads them. Each number that a pixel reads costs as much as
// eight multiplications, so near tiles read few.
#ifdef VERTEX
#define VARYING out
#else
#define VARYING in
#endif
flat VARYING float line_width;  // a copy of `grid_line_width`, which would cost each pixel far more as a uniform
VARYING vec2 grid_position;     // in units of 100 m
VARYING vec2 texture_position;  // in the ground texture
VARYING vec3 haze_light;
VARYING float transmitted;      // the share of the ground's light that comes through the haze
VARYING vec3 vertex_cover;      // sunlight, forest and barrenness, as the vertices read them
VARYING float above_water;      // metres
VARYING float shore_dryness;    // the ground texture's dryness at the water's edge
VARYING float per_pixel_share;  // from 0 to 1, as each pixel's own read of the ground texture takes over
VARYING float coarse_strength;  // of the first layer of detail
VARYING float fine_strength;    // of the second
VARYING vec2 ray_run;           // how far the ray from the eye runs east and north, for each metre that it falls
VARYING vec3 reflection_clip;   // where to look in the reflection: x, y and w in clip space

#ifdef VERTEX
// render/scene/tiles.py makes the vertices. Each morphs from its own place to that of an even vertex.
layout(location = 0) in vec4 own_place;     // xy: in cells; z: the height; w: the size of its cell in metres
layout(location = 1) in vec4 own_surface;   // xy: from it to its place on the relief map; z: shore_dryness; w: above_water
layout(location = 2) in vec4 even_place;    // the same two, for the even vertex
layout(location = 3) in vec4 even_surface;
layout(location = 4) in vec2 sunlight_factors;  // x: its own; y: the even vertex's. See render/scene/fine_shading.py.

void main() {
    // Place the vertex.
    vec3 own = vec3((own_place.xy - origin.xy) * CELL, own_place.z);
    vec3 even = vec3((even_place.xy - origin.xy) * CELL, even_place.z);
    float morph = morph_share(distance(own.xy, eye.xy), own_place.w);
    vec3 point = own * (1.0 - morph) + even * morph;  // Unlike mix(), this is exact at both ends.
    gl_Position = clip_from_world(point);

    // Find what covers the ground here.
    vec4 surface = mix(own_surface, even_surface, morph);
    shore_dryness = surface.z;
    above_water = surface.w;
    texture_position = (point.xy + origin.zw + surface.xy) / MAP_WIDTH + 0.5 / MAP_SIZE;
    vertex_cover = textureLod(ground_texture, texture_position, 0.0).rgb;
    vertex_cover.r = min(vertex_cover.r * mix(sunlight_factors.x, sunlight_factors.y, morph), 1.0);

    line_width = grid_line_width;
    grid_position = point.xy / 100.0;

    vec4 air = haze_in_front_of(point);
    haze_light = air.rgb;
    transmitted = air.w;

    // On a lake z is 0, so water looks up the reflection at its own pixel. Water that laps up a bank shows the bank.
    reflection_clip = clip_from_world(vec3(point.xy, -1.5 * point.z)).xyw;
    ray_run = (point.xy - eye.xy) / max(abs(eye.z - point.z), 1.0);

    // Each of these three has finished changing where the tiles that use it end.
    float range = distance(point, eye.xyz);
    per_pixel_share = smoothstep(PER_PIXEL_FROM, PER_VERTEX_TO, range);
    coarse_strength = 1.0 - smoothstep(PER_PIXEL_FROM, max(detail_ranges.x, PER_VERTEX_TO), range);
    fine_strength = 1.0 - smoothstep(0.4, 1.0, range / max(detail_ranges.y, 1.0));
}

#else
uniform sampler2D detail;      // noise. r: tufts of grass; g: tree crowns; b: crags; a: broad patches
uniform sampler2D far_detail;  // the same, but not smoothed between its texels
uniform sampler2D reflection;  // the world as the water sees it
out vec4 pixel;

const vec3 MEADOW = vec3(0.37, 0.51, 0.23);
const vec3 HIGH_PASTURE = vec3(0.5, 0.5, 0.29);
const vec3 FOREST = vec3(0.18, 0.3, 0.17);
const vec3 ROCK = vec3(0.43, 0.42, 0.43);
const vec3 SNOW = vec3(0.86, 0.88, 0.92);
const vec3 SAND = vec3(0.62, 0.59, 0.47);

// Return 0 on one side of a border and 1 on the other, for a pixel that lies `beyond` it.
float border(float beyond) { return clamp(0.5 + beyond, 0.0, 1.0); }

// Return the detail texture's four kinds of noise, each from -0.5 to 0.5, with features `fineness` times smaller.
vec4 read_detail(float fineness) {
    vec2 position = grid_position * (fineness * 100.0 / DETAIL_WIDTH);
#if READ_PER_VERTEX || EXTRA_DETAIL
    return texture(detail, position) - 0.5;
#else
    // Far away a pixel spans more than one texel, so the nearest one serves, for a quarter of the reads.
    return texture(far_detail, position) - 0.5;
#endif
}

// Return this pixel's sunlight, forest and barrenness, and about how many metres it lies above the water.
vec4 read_cover() {
#if READ_PER_PIXEL
    vec4 cover = texture(ground_texture, texture_position);
    cover.a = (cover.a - shore_dryness) / DRYNESS_PER_METRE;
#endif
#if READ_PER_VERTEX && READ_PER_PIXEL
    return mix(vec4(vertex_cover, above_water), cover, per_pixel_share);
#elif READ_PER_PIXEL
    return cover;
#else
    return vec4(vertex_cover, above_water);
#endif
}

// Return a triangle wave from -0.25 to 0.25, which repeats `east` and `north` times in a kilometre each way.
float wave(float east, float north, float phase) {
    return abs(fract(dot(grid_position, 0.1 * vec2(east, north)) + phase) - 0.5) - 0.25;
}

// Return a lake's ripple at this pixel. Its waves bend one another, and bend with the height of the lake's bed.
// They cost far less than a read of the detail texture.
float ripples(float bed_height, float strength) {
    float swell = wave(-71.0, 37.0, 0.21 * bed_height);
    float chop = wave(-47.0, 143.0, 1.9 * swell - 0.13 * bed_height);
    float ripple = 0.2 * (swell + chop + wave(167.0, 109.0, 2.3 * chop)) * strength * strength;
#if DETAIL_LAYERS >= 2
    ripple += 0.36 * fine_strength * (wave(-331.0, 127.0, 3.1 * swell) + wave(-173.0, 419.0, 2.9 * chop));
#endif
    return ripple;
}

// Return the colour of a lake at this pixel. `bed_height` is in metres, and negative under the water.
vec3 water_colour(float bed_height, float ripple, float sunlight) {
    // Water reflects more, the flatter the angle at which the eye's ray meets it (the Fresnel effect).
    float steepness = inversesqrt(1.0 + dot(ray_run, ray_run));  // the sine of that angle
    float glancing = 1.0 - steepness - (0.16 + 0.8 * steepness) * ripple;
    glancing *= glancing;

    // `sunward` is the cosine between the sun and the reflected ray. Its 8th and 64th powers are ever narrower spots.
    float sunward = clamp((dot(ray_run, TOWARD_SUN.xy) + TOWARD_SUN.z) * steepness, 0.0, 1.0);
    float broad_spot = sunward * sunward * sunward * sunward;
    broad_spot *= broad_spot;
    float narrow_spot = broad_spot * broad_spot * broad_spot * broad_spot;
    narrow_spot *= narrow_spot;
    float sparkle = clamp(2.2 * narrow_spot + 9.0 * ripple - 2.3, 0.0, 1.0);
    float in_sun = clamp(4.0 * sunlight - 0.6, 0.0, 1.0);
    float glint = narrow_spot * (0.2 + sparkle) * in_sun;

#if SHOWS_REFLECTION
    vec2 on_screen = 0.5 + 0.5 * reflection_clip.xy / max(reflection_clip.z, 1e-3);
    vec2 rippled = on_screen + vec2(0.03, 0.12) * ripple * (0.03 + steepness);
    vec3 reflected = texture(reflection, vec2(rippled.x, 1.0 - rippled.y)).rgb;  // It was drawn upside down.
    float reflectance = 0.16 + 0.72 * glancing;
#else
    vec3 reflected = mix(1.08 * THIN_HAZE, GLOW, broad_spot * (0.25 + 0.75 * in_sun));
    float reflectance = 0.1 + 0.66 * glancing * glancing;
#endif
    float shallowness = clamp(1.0 + bed_height / 9.0, 0.0, 1.0);
    vec3 own_colour = WATER * (0.7 + sunlight) + vec3(0.12, 0.2, 0.08) * AMBIENT * shallowness;
    return mix(own_colour, reflected, reflectance) + glint * GLOW;
}

void main() {
    vec4 cover = read_cover();
    float sunlight = cover.r;
    float forest_density = cover.g;
    float barrenness = cover.b;
    float height = cover.a;  // in metres above the water

    // Read the layers of detail.
    float strength = READ_PER_PIXEL == 1 ? coarse_strength : 1.0;
    vec4 noise = vec4(0.0);    // tufts, crowns, crags and patches
    float border_noise = 0.0;  // which makes the borders ragged
    float ripple = 0.0;
#if DETAIL_LAYERS >= 1
    noise = read_detail(1.0) * strength;
    noise.rg *= strength;  // The smallest features fade first, before they would shimmer.
    border_noise = noise.a + 0.4 * noise.r;
    ripple = ripples(height, strength);
#endif
#if DETAIL_LAYERS >= 2
    vec4 fine = read_detail(8.0) * fine_strength;
    border_noise += 0.3 * fine.a + 0.15 * fine.r;
#if SHOWS_REFLECTION
    ripple = 0.5 * ripple + 0.4 * (fine.g + fine.a);
#endif
    noise.rgb += vec3(0.8 * fine.r + 0.7 * fine.a, -0.5 * fine_strength * noise.g, 0.7 * fine.b);
#endif
    // The grid is worked out here, while the textures are still being fetched.
    float grid_line = 0.48 * grid_coverage(grid_position, line_width);

    // Cut the borders of forest, rock and snow. Each is 1 where it covers this pixel, and 0 elsewhere.
    float ragged_height = height + RAGGED_SHORE * border_noise;
    float ragged_barrenness = barrenness + RAGGED_ROCK * border_noise;
    float forest = border(22.0 * (forest_density - 0.5 + RAGGED_FOREST * border_noise));
    float rock = border(30.0 * (ragged_barrenness - ROCK_FROM));
    float snow = float(HAS_LAND) * border(30.0 * (ragged_barrenness - SNOW_FROM));

    // Colour the land, and light it.
    vec3 colour = mix(MEADOW, HIGH_PASTURE, clamp(2.5 * barrenness + noise.a, 0.0, 1.0));
    colour = mix(colour, FOREST, forest);
    colour = mix(colour, mix(ROCK, SNOW, snow), rock);
#if HAS_WATER
    colour = mix(SAND, colour, clamp(0.8 * ragged_height - 1.1, 0.0, 1.0));
#endif
    vec3 noise_weights = vec3(0.28 - 0.14 * snow, 0.62 * forest, 0.12 + 0.85 * rock - 0.62 * snow);
    float mottling = 1.0 + dot(noise.rgb, noise_weights);
    colour *= (0.95 * AMBIENT + SUN * sunlight * (1.1 - 0.52 * snow)) * mottling;

    // Add the water.
#if IS_REFLECTION
    // The camera is under the water, and must see through it. But the first triangles of a far bank lean toward the
    // camera, water and all, and those must stay.
    if (ragged_height < 0.0 && !gl_FrontFacing) discard;
    colour = mix(0.7 * FOREST, colour, border(ragged_height));
#elif HAS_WATER && HAS_LAND
    float land = border((0.5 + 2.0 * strength * strength) * ragged_height);
    colour = mix(water_colour(height, ripple, sunlight), colour, land);
#elif HAS_WATER
    colour = water_colour(height, ripple, sunlight);
#endif

    // Add the grid, which is light, but dark on snow. Then add the haze.
    colour = mix(colour, vec3(GRID_BRIGHTNESS - 0.52 * snow), grid_line);
#if READ_PER_PIXEL
    pixel = vec4(colour * transmitted + haze_light, 1.0);
#else
    pixel = vec4(mix(THIN_HAZE, colour, transmitted), 1.0);
#endif
}
#endif
