// The ground. Software OpenGL works through both sides of every `if`, so each tile gets a program with only what
// it needs (surface.py):
//   GRAINS         how many layers of fine detail it has
//   NEAR, FAR      whether the painting is read at each vertex, at each pixel, or both, where one gives way to the other
//   LAND, WET      whether it has land, water, or both
//   RICH           whether the quality is high
//   MIRROR         whether the water reflects the world, or only the sky's colour
//   REFLECTED      whether it is being drawn for that reflection
uniform sampler2D painting;  // sunlight, forest, barrenness and dryness: painting.py

#ifdef VERTEX
#define PASSED out
#else
#define PASSED in
#endif
// Each number that a pixel takes from here costs as much as eight multiplications, so near tiles take few.
flat PASSED float lines;  // `line_width`, which would cost each pixel far more as a uniform
PASSED vec2 on_grid;
PASSED vec2 on_map;
PASSED vec3 air_light;
PASSED float clear;    // how much of the ground's light comes through the air
PASSED vec3 near_map;  // the painting, as the vertices read it
PASSED float height;   // over the water
PASSED float shore;    // the dryness there
PASSED float far;      // from 0 to 1, as each pixel's own reading of the painting takes over
PASSED float coarse;   // the strength of the grain
PASSED float close;    // and of its finer layer
PASSED vec2 glance;    // the way from the eye, for each metre that it falls
PASSED vec3 echo;      // where to look in the mirror: x, y, and what to divide them by. Water on a bank shows the bank.

#ifdef VERTEX
layout(location = 0) in vec4 own_place;    // cell x, cell y, height, cell size
layout(location = 1) in vec4 own_shaping;  // the way to its place on the relief map, the dryness at the shore, metres ashore
layout(location = 2) in vec4 even_place;   // the same for the vertex that this one slides to
layout(location = 3) in vec4 even_shaping;
layout(location = 4) in vec2 shades;       // the factor on the painted sunlight of each of the two: detail.py

void main() {
    vec3 own = vec3((own_place.xy - origin.xy) * CELL, own_place.z);
    vec3 even = vec3((even_place.xy - origin.xy) * CELL, even_place.z);
    float slide = slide_at(distance(own.xy, eye.xy), own_place.w);
    vec3 point = own * (1.0 - slide) + even * slide;  // unlike mix(), exact at both ends
    vec4 shaping = mix(own_shaping, even_shaping, slide);
    gl_Position = projection * (view * vec4(point, 1.0));
    lines = line_width;
    on_grid = point.xy / 100.0;
    on_map = (point.xy + origin.zw + shaping.xy) / MAP_WIDTH + 0.5 / MAP_SIZE;
    vec4 air = air_before(point);
    air_light = air.rgb;
    clear = air.w;
    near_map = textureLod(painting, on_map, 0.0).rgb;
    near_map.r = min(near_map.r * mix(shades.x, shades.y, slide), 1.0);
    height = shaping.w;
    echo = (projection * (view * vec4(point.xy, -1.5 * point.z, 1.0))).xyw;
    shore = shaping.z;
    glance = (point.xy - eye.xy) / max(abs(eye.z - point.z), 1.0);

    // Each of these has faded out where the tiles that use it end.
    float away = distance(point, eye.xyz);
    far = smoothstep(FAR_FROM, NEAR_TO, away);
    coarse = 1.0 - smoothstep(FAR_FROM, max(grain_ranges.x, NEAR_TO), away);
    close = 1.0 - smoothstep(0.4, 1.0, away / max(grain_ranges.y, 1.0));
}

#else
uniform sampler2D grain;   // tufts, crowns, crags and patches: grain.py
uniform sampler2D far_grain;
uniform sampler2D mirror;  // the world as the water sees it
out vec4 pixel;

const vec3 MEADOW = vec3(0.37, 0.51, 0.23);
const vec3 ALP = vec3(0.5, 0.5, 0.29);
const vec3 WOODS = vec3(0.18, 0.3, 0.17);
const vec3 ROCK = vec3(0.43, 0.42, 0.43);
const vec3 SNOW = vec3(0.86, 0.88, 0.92);
const vec3 SAND = vec3(0.62, 0.59, 0.47);

// 0 on one side of a border and 1 on the other. `beyond` is how far past it this pixel lies.
float border(float beyond) { return clamp(0.5 + beyond, 0.0, 1.0); }

// Far away a pixel spans more than one of its samples, and the nearest one serves, for a quarter of the reads.
vec4 grain_at(float fineness) {
    vec2 at = on_grid * (fineness * 100.0 / GRAIN_WIDTH);
#if NEAR || RICH
    return texture(grain, at) - 0.5;
#else
    return texture(far_grain, at) - 0.5;
#endif
}

// Sunlight, forest, barrenness, and about how many metres over the water.
vec4 read_map() {
#if FAR
    vec4 map = texture(painting, on_map);
    map.a = (map.a - shore) / DRYNESS_A_METRE;
#endif
#if NEAR && FAR
    return mix(vec4(near_map, height), map, far);
#elif FAR
    return map;
#else
    return vec4(near_map, height);
#endif
}

// A wave from -0.25 to 0.25, which crosses each kilometre so many times eastward and northward.
float wave(float east, float north, float phase) {
    return abs(fract(dot(on_grid, 0.1 * vec2(east, north)) + phase) - 0.5) - 0.25;
}

// Waves that bend one another, and bend over the lake's bed. They cost far less than a read of the grain.
float ripples(float bed, float strength) {
    float swell = wave(-71.0, 37.0, 0.21 * bed);
    float chop = wave(-47.0, 143.0, 1.9 * swell - 0.13 * bed);
    float ripple = 0.2 * (swell + chop + wave(167.0, 109.0, 2.3 * chop)) * strength * strength;
#if GRAINS >= 2
    ripple += 0.36 * close * (wave(-331.0, 127.0, 3.1 * swell) + wave(-173.0, 419.0, 2.9 * chop));
#endif
    return ripple;
}

vec3 water(float bed, float ripple, float sunlight) {
    float steep = inversesqrt(1.0 + dot(glance, glance));  // the sine of the angle at which the eye's ray lands
    float glancing = 1.0 - steep - (0.16 + 0.8 * steep) * ripple;
    glancing *= glancing;

    // The cosine between the sun and that ray, once it has bounced. Its powers are ever narrower spots.
    float sunward = clamp((dot(glance, TOWARD_SUN.xy) + TOWARD_SUN.z) * steep, 0.0, 1.0);
    float glow = sunward * sunward * sunward * sunward;
    glow *= glow;
    float sheen = glow * glow * glow * glow;
    sheen *= sheen;
    float sparkle = clamp(2.2 * sheen + 9.0 * ripple - 2.3, 0.0, 1.0);
    float unshaded = clamp(4.0 * sunlight - 0.6, 0.0, 1.0);
    float glint = sheen * (0.2 + sparkle) * unshaded;

#if MIRROR
    vec2 on_mirror = 0.5 + 0.5 * echo.xy / max(echo.z, 1e-3) + vec2(0.03, 0.12) * ripple * (0.03 + steep);
    vec3 reflected = texture(mirror, vec2(on_mirror.x, 1.0 - on_mirror.y)).rgb;
    float reflecting = 0.16 + 0.72 * glancing;
#else
    vec3 reflected = mix(1.08 * THIN_HAZE, GLOW, glow * (0.25 + 0.75 * unshaded));
    float reflecting = 0.1 + 0.66 * glancing * glancing;
#endif
    float shallow = clamp(1.0 + bed / 9.0, 0.0, 1.0);
    vec3 body = WATER * (0.7 + sunlight) + vec3(0.12, 0.2, 0.08) * AMBIENT * shallow;
    return mix(body, reflected, reflecting) + glint * GLOW;
}

void main() {
    vec4 map = read_map();
    float strength = FAR == 1 ? coarse : 1.0;
    vec4 noise = vec4(0.0);  // tufts, crowns, crags and patches
    float ragged = 0.0;      // it moves the borders
    float ripple = 0.0;
#if GRAINS >= 1
    noise = grain_at(1.0) * strength;
    noise.rg *= strength;  // the smallest go first, before they would shimmer
    ragged = noise.a + 0.4 * noise.r;
    ripple = ripples(map.a, strength);
#endif
#if GRAINS >= 2
    vec4 fine = grain_at(8.0) * close;
    ragged += 0.3 * fine.a + 0.15 * fine.r;
#if MIRROR
    ripple = 0.5 * ripple + 0.4 * (fine.g + fine.a);
#endif
    noise.rgb += vec3(0.8 * fine.r + 0.7 * fine.a, -0.5 * close * noise.g, 0.7 * fine.b);
#endif
    float line = 0.48 * grid(on_grid, lines);  // here, it is worked out while the textures are on their way
    float ashore = map.a + RAGGED_SHORE * ragged;

    float forest = border(22.0 * (map.g - 0.5 + RAGGED_FOREST * ragged));
    float barren = map.b + RAGGED_ROCK * ragged;
    float rock = border(30.0 * (barren - ROCK_FROM));
    float snow = float(LAND) * border(30.0 * (barren - SNOW_FROM));
    vec3 colour = mix(MEADOW, ALP, clamp(2.5 * map.b + noise.a, 0.0, 1.0));
    colour = mix(colour, WOODS, forest);
    colour = mix(colour, mix(ROCK, SNOW, snow), rock);
#if WET
    colour = mix(SAND, colour, clamp(0.8 * ashore - 1.1, 0.0, 1.0));
#endif
    float mottled = 1.0 + dot(noise.rgb, vec3(0.28 - 0.14 * snow, 0.62 * forest, 0.12 + 0.85 * rock - 0.62 * snow));
    colour *= (0.95 * AMBIENT + SUN * map.r * (1.1 - 0.52 * snow)) * mottled;

#if REFLECTED
    // The camera is under the water. But a far bank's first triangles lean toward it, water and all, and must stay.
    if (ashore < 0.0 && !gl_FrontFacing) discard;
    colour = mix(0.7 * WOODS, colour, border(ashore));
#elif WET && LAND
    colour = mix(water(map.a, ripple, map.r), colour, border((0.5 + 2.0 * strength * strength) * ashore));
#elif WET
    colour = water(map.a, ripple, map.r);
#endif

    // The grid is light, but dark on snow.
    colour = mix(colour, vec3(GRID - 0.52 * snow), line);
#if FAR
    pixel = vec4(colour * clear + air_light, 1.0);
#else
    pixel = vec4(mix(THIN_HAZE, colour, clear), 1.0);
#endif
}
#endif
