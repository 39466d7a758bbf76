// Flat terrain: each pixel's ray meets the plane z = 0, so the grid runs to the true horizon.
#ifdef VERTEX
layout(location = 0) in vec2 corner;
out vec3 ray;

void main() {
    gl_Position = vec4(corner, 1.0, 1.0);
    ray = vec3(corner.x / projection[0][0], corner.y / projection[1][1], -1.0) * mat3(view);
}

#else
in vec3 ray;
out vec4 pixel;

void main() {
    vec2 offset = ray.xy * eye.z / max(-ray.z, 1e-6);
    vec3 colour = mix(vec3(0.13, 0.22, 0.27), vec3(0.8, 0.9, 0.92), 0.75 * grid((eye.xy + offset) / 100.0, line_width));
    float away = length(offset);
    float cover = clamp(0.5 - ray.z / max(fwidth(ray.z), 1e-9), 0.0, 1.0);  // looking straight down, fwidth is 0
    pixel = vec4(mix(colour * (0.3 + 0.85 * haze.g), haze.rgb, 0.62 * away / (away + 9000.0)) * cover, cover);
}
#endif
