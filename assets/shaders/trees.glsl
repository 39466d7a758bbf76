// One shape, drawn for many trees: as a SOLID, a CARD that faces the eye, or a SHADOW on the ground.
// The mesh holds the shape over and over, so a vertex's number says which tree it belongs to.
#ifdef VERTEX
uniform sampler2D trees;             // eight numbers for each: woods.py
uniform ivec3 batch;                 // the first tree, the vertices of each, and 1 for broadleaves
uniform vec2 ranges;                 // of all trees, and of this form
layout(location = 0) in vec4 place;  // and the shade there
layout(location = 1) in vec4 other;  // its other place and shade: tree_shapes.py
layout(location = 2) in vec4 normal; // and 1 for bark
out vec4 colour;

void main() {
    int tree = batch.x + int((float(gl_VertexID) + 0.5) / float(batch.y));  // whole numbers divide slowly
    ivec2 row = ivec2(2 * tree % TABLE_WIDTH, 2 * tree / TABLE_WIDTH);
    vec4 root = texelFetch(trees, row, 0);                  // x, y, z, and z on coarser ground
    vec4 traits = texelFetch(trees, row + ivec2(1, 0), 0);  // height, reach, sunlight, slope
    float halvings = floor(0.5 * traits.y);                 // of CELL, in the ground under it: trees.py
    traits.y -= 2.0 * halvings;
    float broadleaf = float(batch.z);
    float whim = fract(37.0 * traits.x);

    vec3 to_eye = eye.xyz - root.xyz;
    float away = max(length(to_eye), 1e-3);
    float level_away = length(to_eye.xy) + 1e-3;
    vec3 foot = vec3(root.xy, mix(root.z, root.w, slide_at(level_away, CELL * exp2(-halvings))));

    // A tree grows from nothing over the last third of its reach.
    float grown = clamp(3.0 - 3.0 * away / (traits.y * ranges.x), 0.0, 1.0);
    grown *= 2.0 - grown;
    float height = traits.x * grown * (1.0 - 0.2 * broadleaf);
    float radius = height * (0.23 + 0.08 * whim + 0.2 * broadleaf);
    float sunny = smoothstep(0.16, 0.42, traits.z);

#ifdef SHADOW
    vec2 along = -normalize(toward_sun.xy);
    float reach = height / clamp(toward_sun.z + traits.w, 0.4, 1.5);
    vec3 point = foot + vec3(along, traits.w) * reach * place.z + vec3(along.y, -along.x, 0.0) * radius * place.x;
    point = mix(point, eye.xyz, min(0.02 + 3.0 / away, 0.5));  // the same on the screen, but clear of the ground
    float dark = 0.42 * place.w * sunny * (1.0 - smoothstep(0.5, 1.0, away / ranges.y));
    colour = vec4(0.02, 0.08, 0.1, 1.0) * dark;
#else
#ifdef CARD
    vec2 facing = (to_eye.xy + vec2(0.0, 1e-3)) / level_away;
    mat2 turn = mat2(-facing.y, facing.x, facing);
    float steep = to_eye.z / away;
    float overhead = clamp(6.0 * steep - 5.0, 0.0, 1.0);  // a fir keeps its point until then
    vec4 shape = mix(place, other, mix(overhead, steep, broadleaf));
#else
    vec2 facing = normalize(fract(traits.x * vec2(11.0, 23.0)) - 0.499);
    mat2 turn = mat2(facing, -facing.y, facing.x);
    vec4 shape = mix(place, other, smoothstep(0.72, 1.0, away / ranges.y));
#endif
    vec3 point = foot + vec3(turn * shape.xy * radius, shape.z * height);

    vec3 needles = mix(vec3(0.13, 0.29, 0.18), vec3(0.24, 0.39, 0.17), whim * whim);
    vec3 leaves = mix(vec3(0.24, 0.43, 0.16), vec3(0.47, 0.52, 0.17), whim * whim * whim);
    vec3 paint = mix(mix(needles, leaves, broadleaf), vec3(0.3, 0.23, 0.17), normal.w);
    float sunward = clamp(0.3 + 0.8 * dot(vec3(turn * normal.xy, normal.z), toward_sun.xyz), 0.0, 1.0);
    vec3 light = 0.92 * ambient.rgb + sun_colour.rgb * (0.1 + 1.25 * sunny * sunward);
    vec4 air = air_before(foot);
    colour = vec4(paint * light * shape.w * air.w + air.rgb, 1.0);
#endif
    gl_Position = projection * (view * vec4(point, 1.0));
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
