// This shader draws the ground and its lakes. Software OpenGL works through both sides of every `if`, so each tile
// gets a program with only what it needs. render/scene/ground_shaders.py sets these macros, and the other capitals
// that this file does not define:
//   DETAIL_SCALES    at how many scales the tile reads the detail texture: 0, 1 or 2
//   READ_PER_VERTEX  whether its vertices read the ground texture, which is enough for a near tile
//   READ_PER_PIXEL   whether its pixels do, as a far tile needs. A tile in between blends the two.
//   HAS_LAND, HAS_WATER
//   HAS_WAVES        whether each pixel works out the water's colour. If not, the vertices do.
//   EXTRA_DETAIL     whether the quality is high
//   SHOWS_REFLECTION whether its water shows a true reflection, or only the sky and the outline of the hills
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
flat VARYING float metres_per_dryness;  // and one over `dryness_per_metre`
flat VARYING vec4 wave_weights; // of the four channels of the detail texture's water, at this moment
VARYING vec2 grid_position;     // in units of 100 m
VARYING float altitude;         // in the same units
VARYING vec2 slope;             // the ground's rise for each metre east and north
VARYING vec2 texture_position;  // in the ground texture
VARYING vec3 haze_light;
VARYING float transmitted;      // the share of the ground's light that comes through the haze
VARYING vec3 vertex_cover;      // sunlight, forest and barrenness, as the vertices read them
VARYING float above_water;      // metres
VARYING float up_the_bank;      // metres by which the triangle itself lies above the water, which hides a lake's bed
VARYING float shore_dryness;    // the ground texture's dryness at the water's edge
VARYING float per_pixel_share;  // from 0 to 1, as each pixel's own read of the ground texture takes over
VARYING float coarse_strength;  // of the coarse detail
VARYING float fine_strength;    // of the fine detail
VARYING vec2 ray_run;           // how far the ray from the eye runs east and north, for each metre that it falls
VARYING float skyline;          // the sine of the elevation of the hills that lie on along that ray
VARYING vec3 still_water;       // the colour of a lake with no waves, which its vertices can work out
VARYING vec3 reflection_clip;   // where to look in the reflection: x, y and w in clip space

const vec3 MEADOW = vec3(0.37, 0.51, 0.23);
const vec3 HIGH_PASTURE = vec3(0.5, 0.5, 0.29);
const vec3 FOREST = vec3(0.18, 0.3, 0.17);
const vec3 ROCK = vec3(0.41, 0.39, 0.39);
const vec3 SNOW = vec3(0.86, 0.88, 0.92);
const vec3 SAND = vec3(0.66, 0.62, 0.48);
const vec3 SHALLOWS = vec3(0.2, 0.3, 0.14);  // what a lake's bed adds to its colour

#include "water.glsl"

#ifdef VERTEX
// render/scene/tiles.py makes the vertices. Each morphs from its own place to that of an even vertex.
layout(location = 0) in vec4 own_place;     // xy: in cells; z: the height; w: the size of its cell in metres
layout(location = 1) in vec4 own_surface;   // xy: the way to it on the relief map; z: shore_dryness; w: above_water
layout(location = 2) in vec4 even_place;    // the same two, for the even vertex
layout(location = 3) in vec4 even_surface;
layout(location = 4) in vec3 own_facing;    // x: a factor on its sunlight, from render/scene/fine_shading.py; yz: slope
layout(location = 5) in vec3 even_facing;

void main() {
    // Place the vertex.
    vec3 own = vec3((own_place.xy - origin.xy) * CELL, own_place.z);
    vec3 even = vec3((even_place.xy - origin.xy) * CELL, even_place.z);
    float morph = morph_share(distance(own.xy, eye.xy), own_place.w);
    vec3 point = own * (1.0 - morph) + even * morph;  // Unlike mix(), this is exact at both ends.
    gl_Position = clip_from_world(point);

    // Find what covers the ground here.
    vec4 surface = mix(own_surface, even_surface, morph);
    vec3 facing = mix(own_facing, even_facing, morph);
    shore_dryness = surface.z;
    metres_per_dryness = 1.0 / dryness_per_metre;
    above_water = surface.w;
    up_the_bank = mix(max(own_surface.w, 0.0), max(even_surface.w, 0.0), morph);
    slope = facing.yz;
    texture_position = (point.xy + origin.zw + surface.xy) / map_width + 0.5 / map_size;
    vertex_cover = textureLod(ground_texture, texture_position, 0.0).rgb;
    vertex_cover.r = min(vertex_cover.r * facing.x, 1.0);

    line_width = grid_line_width;
    grid_position = point.xy / 100.0;
    altitude = point.z / 100.0;

    vec4 air = haze_in_front_of(point);
    haze_light = air.rgb;
    transmitted = air.w;

    // On a lake z is 0, so water looks up the reflection at its own pixel. Water that laps up a bank shows the bank.
    // It looks a little lower, so that no ripple carries it past the far shore.
    float lowered = 0.045 * abs(eye.z) + 0.0014 * distance(point, eye.xyz);
    reflection_clip = clip_from_world(vec3(point.xy, -1.5 * point.z - lowered)).xyw;
    ray_run = (point.xy - eye.xy) / max(abs(eye.z - point.z), 1.0);
#if HAS_WAVES
    skyline = skyline_from(point);
#else
    skyline = 0.0;
    still_water = water_colour(0.0, vertex_cover.r);
#endif
    vec2 phases = 6.2831853 * wave_time * vec2(24.0, 13.0);  // Short waves pass more often in a minute than long ones.
    wave_weights = vec4(cos(phases.x), sin(phases.x), cos(phases.y), sin(phases.y));

    // Each of these three has finished changing where the tiles that use it end.
    float range = distance(point, eye.xyz);
    vec2 morphing = morph_range * CELL;  // metres
    per_pixel_share = smoothstep(morphing.x, morphing.y, range);
    coarse_strength = 1.0 - smoothstep(morphing.y, max(detail_ranges.x, 1.1 * morphing.y), range);
    fine_strength = 1.0 - smoothstep(0.4, 1.0, range / max(detail_ranges.y, 1.0));
}

#else
uniform sampler2DArray detail;      // noise, in three layers: see render/scene/detail_texture.py
uniform sampler2DArray far_detail;  // the same, but not smoothed between its texels
out vec4 pixel;

const float LAND_LAYER = 0.0, CLIFF_LAYER = 1.0, WATER_LAYER = 2.0;
const float CLIFF_FROM = 0.72;  // the slope from which detail is laid on from the side
const float WAVES_FROM = 2.0;   // metres of water

// Return 0 on one side of a border and 1 on the other, for a pixel that lies `beyond` it.
float border(float beyond) { return clamp(0.5 + beyond, 0.0, 1.0); }

// Return this pixel's sunlight, forest and barrenness, and about how many metres it lies above the water.
vec4 read_cover() {
#if READ_PER_PIXEL
    vec4 cover = texture(ground_texture, texture_position);
    cover.a = (cover.a - shore_dryness) * metres_per_dryness;
#endif
    float height = above_water;
#if HAS_LAND && HAS_WATER
    // The lake would climb far up a triangle that runs from deep water to a steep bank. This stops it at 2.5 m.
    height = max(height, min(3.0 * (up_the_bank - 2.5), up_the_bank));
#endif
#if READ_PER_VERTEX && READ_PER_PIXEL
    return mix(vec4(vertex_cover, height), cover, per_pixel_share);
#elif READ_PER_PIXEL
    return cover;
#else
    return vec4(vertex_cover, height);
#endif
}

// Return where this pixel lies in the detail texture, and in which layer. A picture that is laid on from above would
// be smeared down a cliff. So a cliff takes one from the side, along whichever of x and y it faces more nearly.
vec3 place_in_detail(float height) {
    vec3 place = vec3(grid_position, WATER_LAYER);
#if HAS_LAND
    vec2 steepness = abs(slope);
    float along = steepness.x > steepness.y ? grid_position.y : grid_position.x;
    bool is_cliff = dot(slope, slope) > CLIFF_FROM * CLIFF_FROM;
    vec3 on_land = is_cliff ? vec3(along, altitude, CLIFF_LAYER) : vec3(grid_position, LAND_LAYER);
    place = HAS_WATER == 1 && height < -WAVES_FROM ? place : on_land;
#endif
    return vec3(place.xy * (100.0 / DETAIL_WIDTH), place.z);
}

// Return the detail texture's four kinds of noise, each from -0.5 to 0.5.
vec4 read_detail(vec3 place) {
#if READ_PER_PIXEL && !EXTRA_DETAIL
    // Far away a pixel spans about a texel, so the nearest one serves, for a quarter of the reads.
    return texture(far_detail, place) - 0.5;
#else
    return texture(detail, place) - 0.5;
#endif
}

void main() {
    vec4 cover = read_cover();
    float sunlight = cover.r;
    float forest_density = cover.g;
    float barrenness = cover.b;
    float height = cover.a;  // in metres above the water

    // Read the detail, at a coarse scale and at a fine one.
    float strength = READ_PER_PIXEL == 1 ? coarse_strength : 1.0;
    vec4 noise = vec4(0.0);    // tufts, crowns, crags or strata, and patches
    float border_noise = 0.0;  // which makes the borders ragged
    float ripple = 0.0;
#if DETAIL_SCALES >= 1
    vec3 place = place_in_detail(height);
    noise = read_detail(place) * strength;
    noise.rg *= strength;  // The smallest features fade first, before they would shimmer.
    border_noise = noise.a + 0.4 * noise.r;

    // Waves fade for the same reason, as a pixel comes to span their length.
    vec2 metres_in_pixel = 100.0 * fwidth(grid_position);
    vec2 wave_strengths = clamp(1.15 - (metres_in_pixel.x + metres_in_pixel.y) / vec2(12.0, 36.0), 0.0, 1.0);
    ripple = dot(noise.rg, wave_weights.xy) * wave_strengths.x;
    ripple += 0.7 * dot(noise.ba, wave_weights.zw) * wave_strengths.y;
#endif
#if DETAIL_SCALES >= 2
    vec4 fine = read_detail(place * vec3(8.0, 8.0, 1.0)) * fine_strength;
    border_noise += 0.3 * fine.a + 0.15 * fine.r;
    ripple += dot(fine.ba, wave_weights.xy) + 0.4 * dot(fine.rg, wave_weights.xy);
    noise.rgb += vec3(0.8 * fine.r + 0.7 * fine.a, -0.5 * fine_strength * noise.g, 0.7 * fine.b);
#endif
    // The grid is worked out here, while the textures are still being fetched.
    float grid_line = grid_coverage(grid_position, line_width);

    // Cut the borders of forest, rock and snow. Each is 1 where it covers this pixel, and 0 elsewhere.
    float ragged_height = height + RAGGED_SHORE * border_noise * clamp(1.0 + height / WAVES_FROM, 0.0, 1.0);
    float ragged_barrenness = barrenness + RAGGED_ROCK * border_noise;
    float forest = border(22.0 * (forest_density - 0.5 + RAGGED_FOREST * border_noise));
    float rock = border(30.0 * (ragged_barrenness - ROCK_FROM));
    float snow = float(HAS_LAND) * border(30.0 * (ragged_barrenness - SNOW_FROM));

    // Colour the land, and light it.
    vec3 colour = mix(MEADOW, HIGH_PASTURE, clamp(2.5 * barrenness + noise.a, 0.0, 1.0));
    colour = mix(colour, FOREST, forest);
    colour = mix(colour, mix(ROCK, SNOW, snow), rock);
#if HAS_WATER
    vec3 beach = SAND * clamp(0.7 + 0.5 * ragged_height, 0.0, 1.0);  // It is darker where it is wet.
    colour = mix(beach, colour, clamp(0.8 * ragged_height - 1.6, 0.0, 1.0));
#endif
    vec3 noise_weights = vec3(0.28 - 0.14 * snow, 0.62 * (forest - rock * forest), 0.12 + 0.85 * rock - 0.72 * snow);
    float mottling = 1.0 + dot(noise.rgb, noise_weights);
    vec3 light = 0.95 * AMBIENT + SUN * sunlight * (1.1 - 0.52 * snow);
    colour *= light * mottling;

    // Add the water.
#if IS_REFLECTION
    // The camera is under the water, and must see through it. But the first triangles of a far bank lean toward the
    // camera, water and all, and those must stay.
    if (ragged_height < 0.0 && !gl_FrontFacing) discard;
    colour = mix(0.7 * FOREST, colour, border(ragged_height));
#elif HAS_WATER
    // Waves die down toward the shore, and leave a line of foam there, which laps to and fro.
#if HAS_WAVES
    vec3 water = water_colour(ripple * clamp((-height - WAVES_FROM) / 5.0, 0.0, 1.0), sunlight);
#else
    vec3 water = still_water;
#endif
    float shallowness = clamp(1.0 + height / 7.0, 0.0, 1.0);
    water += SHALLOWS * AMBIENT * (shallowness * shallowness);
#if HAS_LAND
#if DETAIL_SCALES >= 1
    float foam = clamp(1.0 - 2.2 * abs(ragged_height + 0.45 + 0.2 * wave_weights.z), 0.0, 1.0) * strength;
    water = mix(water, 0.9 * light, 0.75 * foam);
#endif
    water = mix(water, colour, border((0.5 + 3.0 * strength * strength) * ragged_height));
#endif
    colour = water;
#endif

    // Add the grid, which is light, stronger on sunlit rock, and dark on snow. Then add the haze.
    colour = mix(colour, vec3(GRID_BRIGHTNESS - 0.52 * snow), grid_line * (0.58 + 0.4 * (rock - snow) * sunlight));
#if READ_PER_PIXEL
    pixel.rgb = colour * transmitted + haze_light;
#else
    pixel.rgb = mix(THIN_HAZE, colour, transmitted);
#endif

    // Alpha says how much of this pixel a tree may cover. So the lines of near ground show through a forest.
    float nearness = READ_PER_PIXEL == 0 ? 1.0 : READ_PER_VERTEX == 1 ? 1.0 - per_pixel_share : 0.0;
    pixel.a = 1.0 - 1.6 * grid_line * nearness;
}
#endif
