// This shader draws flat terrain. One square covers the whole view, and each pixel finds where its own ray from the
// eye meets the plane z = 0. So the grid runs to the true horizon, which no triangle could reach.
#ifdef VERTEX
layout(location = 0) in vec2 corner;  // of the view: x and y are each -1 or 1
out vec3 ray;                         // from the eye through this point of the screen, in the world's frame
out float depth;                      // of the ground there, from -1 at the near plane to 1 at the far one

void main() {
    gl_Position = vec4(corner, 1.0, 1.0);

    // This goes the opposite way to every other shader: it finds the direction that lands on this corner, with w = 1.
    mat4 to_clip = projection * view;
    mat3 direction_to_screen = mat3(to_clip[0].xyw, to_clip[1].xyw, to_clip[2].xyw);
    ray = inverse(direction_to_screen) * vec3(corner, 1.0);

    // The ray meets the ground at eye + t ray, with t = -eye.z / ray.z.
    // The eye has w = 0 and the ray has w = 1, so that point has w = t. Its depth is its z divided by t.
    float eye_height = abs(eye.z) < 1e-3 ? 1e-3 : eye.z;
    depth = (to_clip * vec4(ray, 0.0)).z - clip_from_world(eye.xyz).z * ray.z / eye_height;

    // A student's camera may be under the ground. It sees what its mirror image above the ground would.
    ray.z *= sign(eye_height);
}

#else
in vec3 ray;
in float depth;
out vec4 pixel;

const vec3 GROUND = vec3(0.13, 0.22, 0.27);
const vec3 GRID_LINE = vec3(0.8, 0.9, 0.92);

void main() {
    // The ray falls by -ray.z for each step along it, and has eye.z metres to fall.
    vec2 eye_to_ground = ray.xy * abs(eye.z) / max(-ray.z, 1e-6);
    float line = grid_coverage((eye.xy + eye_to_ground) / 100.0, grid_line_width);
    vec3 colour = mix(GROUND, GRID_LINE, 0.75 * line);

    float daylight = 0.3 + 0.85 * haze.g;
    float range = length(eye_to_ground);
    float haziness = 0.62 * range / (range + 9000.0);

    // A rising ray sees the sky. The pixels that the horizon crosses are partly covered, which keeps it smooth.
    float rise_per_pixel = max(fwidth(ray.z), 1e-9);  // Looking straight down, fwidth is 0.
    float opacity = clamp(0.5 - ray.z / rise_per_pixel, 0.0, 1.0);
    opacity *= step(abs(depth), 1.01);  // OpenGL would clip the rest. The margin lets the ground reach the horizon.
    pixel = vec4(mix(colour * daylight, haze.rgb, haziness) * opacity, opacity);
}
#endif
