#ifdef VERTEX
layout(location = 0) in vec4 own_place;    // cell x, cell y, height, cell size
layout(location = 1) in vec3 own_shaping;  // the way to its place on the relief map, and the zone of the lakes' shore
layout(location = 2) in vec4 even_place;   // the same for the vertex that this one slides to
layout(location = 3) in vec3 even_shaping;
out vec4 at;   // xy: on the grid; zw: on the relief map
out vec4 air;  // the haze's light, and how much of the ground's comes through
out float shore;

void main() {
    vec3 own = vec3((own_place.xy - origin.xy) * CELL, max(own_place.z, 0.0));
    vec3 even = vec3((even_place.xy - origin.xy) * CELL, max(even_place.z, 0.0));
    float slide = clamp((distance(own.xy, eye.xy) / own_place.w - SLIDE_FROM) / (SLIDE_TO - SLIDE_FROM), 0.0, 1.0);
    vec3 point = own * (1.0 - slide) + even * slide;  // unlike mix(), exact at both ends
    vec3 shaping = mix(own_shaping, even_shaping, slide);
    gl_Position = projection * (view * vec4(point, 1.0));
    at = vec4(point.xy / 100.0, (point.xy + origin.zw + shaping.xy) / MAP_WIDTH + 0.5 / MAP_SIZE);
    // Close by, the vertices' own heights sharpen the shore, which the texture alone would blur.
    float near = 1.0 - smoothstep(500.0, 1000.0, distance(point, eye.xyz));
    shore = shaping.z - near * 0.025 * clamp(own_place.z, -8.0, 8.0);
    air = air_before(point);
}

#else
uniform sampler2D painting;  // lit colour, and the zone
in vec4 at;
in vec4 air;
in float shore;
out vec4 pixel;

void main() {
    vec4 ground = texture(painting, at.zw);
    float forest = clamp(3.5 - 64.0 * abs(ground.a - 0.535), 0.0, 1.0);
    float snow = clamp(48.0 * (ground.a - 0.81), 0.0, 1.0);
    vec3 land = ground.rgb * (vec3(1.0 + 0.66 * snow) - vec3(0.45, 0.3, 0.22) * forest);
    vec3 lake = WATER * (0.5 + ground.g);  // shadows fall on the water too
    vec3 colour = mix(lake, land, clamp(36.0 * (ground.a - shore), 0.0, 1.0));
    pixel = vec4(mix(colour, vec3(GRID), 0.34 * grid(at.xy)) * air.w + air.rgb, 1.0);
}
#endif
