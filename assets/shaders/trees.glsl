// This shader draws one shape for many trees. render/scene/trees.py defines one of these three forms:
//   SOLID      a near tree, as a 3D shape
//   BILLBOARD  a far tree, as a flat shape that turns to face the eye
//   SHADOW     a tree's shadow on the ground
// The mesh holds the shape over and over, so a vertex's number says which tree it belongs to.
#ifdef VERTEX
uniform sampler2D tree_table;  // eight numbers for each tree: see render/scene/tree_placement.py
uniform ivec3 batch;           // x: the first tree; y: the vertices in each; z: 1 for broadleaves, and 0 for firs
uniform vec2 ranges;           // metres. x: within which any tree is drawn; y: within which this form is
// render/scene/tree_shapes.py makes the vertices, for a tree of height 1 and radius 1.
layout(location = 0) in vec4 main_look;   // xyz: the position; w: the brightness
layout(location = 1) in vec4 other_look;  // the same, for a solid that is far off, or a billboard seen from above
layout(location = 2) in vec4 normal;      // xyz: the normal; w: 1 for bark, and 0 for leaves
out vec4 colour;

const vec3 BARK = vec3(0.3, 0.23, 0.17);

void main() {
    // Fetch this tree's two texels. Whole numbers divide slowly, so its number is found with floats.
    int tree = batch.x + int((float(gl_VertexID) + 0.5) / float(batch.y));
    ivec2 texel = ivec2(2 * tree % TABLE_WIDTH, 2 * tree / TABLE_WIDTH);
    vec4 root = texelFetch(tree_table, texel, 0);  // xyz: its position; w: its z on the next coarser level of ground
    vec4 traits = texelFetch(tree_table, texel + ivec2(1, 0), 0);
    float full_height = traits.x;
    float halvings = floor(0.5 * traits.y);         // how often CELL is halved in the ground under it
    float range_share = traits.y - 2.0 * halvings;  // trees.py packs these two into one number
    float sunlight = traits.z;
    float slope = traits.w;  // of the ground, along its shadow
    float broadleaf = float(batch.z);
    float variation = fract(37.0 * full_height);  // from 0 to 1, and different for each tree

    // Its foot moves with the ground, as that morphs between two levels of detail.
    vec3 to_eye = eye.xyz - root.xyz;
    float range = max(length(to_eye), 1e-3);
    float level_range = length(to_eye.xy) + 1e-3;
    vec3 foot = vec3(root.xy, mix(root.z, root.w, morph_share(level_range, CELL * exp2(-halvings))));

    // A tree grows from nothing over the last third of its own range, so that it never pops up.
    float growth = clamp(3.0 - 3.0 * range / (range_share * ranges.x), 0.0, 1.0);
    growth *= 2.0 - growth;
    float height = full_height * growth * (1.0 - 0.2 * broadleaf);
    float radius = height * (0.23 + 0.08 * variation + 0.2 * broadleaf);
    float in_sun = smoothstep(0.16, 0.42, sunlight);

#ifdef SHADOW
    vec2 along = -normalize(toward_sun.xy);
    vec3 across = vec3(along.y, -along.x, 0.0);
    float shadow_length = height / clamp(toward_sun.z + slope, 0.4, 1.5);
    vec3 point = foot + vec3(along, slope) * shadow_length * main_look.z + across * radius * main_look.x;
    // Moving toward the eye leaves the point where it was on the screen, but lifts it clear of the ground.
    point = mix(point, eye.xyz, min(0.02 + 3.0 / range, 0.5));
    float darkness = 0.42 * main_look.w * in_sun * (1.0 - smoothstep(0.5, 1.0, range / ranges.y));
    colour = vec4(0.02, 0.08, 0.1, 1.0) * darkness;
#else
#ifdef BILLBOARD
    vec2 facing = (to_eye.xy + vec2(0.0, 1e-3)) / level_range;
    mat2 turn = mat2(-facing.y, facing.x, facing);
    float steepness = to_eye.z / range;                       // the sine of the angle from which it is looked down on
    float overhead = clamp(6.0 * steepness - 5.0, 0.0, 1.0);  // A fir keeps its point until the eye is almost over it.
    vec4 look = mix(main_look, other_look, mix(overhead, steepness, broadleaf));
#else
    vec2 facing = normalize(fract(full_height * vec2(11.0, 23.0)) - 0.499);  // Each tree is turned its own way.
    mat2 turn = mat2(facing, -facing.y, facing.x);
    vec4 look = mix(main_look, other_look, smoothstep(0.72, 1.0, range / ranges.y));
#endif
    vec3 point = foot + vec3(turn * look.xy * radius, look.z * height);

    vec3 needles = mix(vec3(0.13, 0.29, 0.18), vec3(0.24, 0.39, 0.17), variation * variation);
    vec3 leaves = mix(vec3(0.24, 0.43, 0.16), vec3(0.47, 0.52, 0.17), variation * variation * variation);
    vec3 paint = mix(mix(needles, leaves, broadleaf), BARK, normal.w);
    vec3 world_normal = vec3(turn * normal.xy, normal.z);
    float facing_sun = clamp(0.3 + 0.8 * dot(world_normal, toward_sun.xyz), 0.0, 1.0);
    vec3 light = 0.92 * ambient.rgb + sun_colour.rgb * (0.1 + 1.25 * in_sun * facing_sun);
    vec4 air = haze_in_front_of(foot);
#ifdef SOLID
    air.rgb = thin_haze.rgb * (1.0 - air.w);  // So near, this is the same, and the rest need not be worked out.
#endif
    colour = vec4(paint * light * look.w * air.w + air.rgb, 1.0);
#endif
    gl_Position = clip_from_world(point);
}

#else
in vec4 colour;
out vec4 pixel;

void main() {
#ifdef SHADOW
    pixel = colour;
#else
    pixel = vec4(colour.rgb, 1.0);
#endif
}
#endif
