// This shader draws the sun's disc and its halo, on a square that faces the camera from endlessly far away.
#ifdef VERTEX
layout(location = 0) in vec2 corner;  // x and y are each -1 or 1
out vec2 from_centre;

const float HALO_RADIUS = 0.17;  // about, in radians

void main() {
    vec3 across = normalize(cross(toward_sun.xyz, vec3(0.0, 0.0, 1.0)));
    vec3 up = cross(across, toward_sun.xyz);
    vec3 direction = toward_sun.xyz + HALO_RADIUS * (corner.x * across + corner.y * up);
    gl_Position = clip_from_direction(direction);
    from_centre = corner;
}

#else
in vec2 from_centre;
out vec4 pixel;

void main() {
    float inward = max(1.0 - length(from_centre), 0.0);  // 0 at the halo's rim, and 1 at the centre
    float disc = smoothstep(0.875, 0.9, inward);
    float halo = 0.95 * inward * inward * inward;
    float opacity = max(disc, halo);
    vec3 colour = mix(glow.rgb, vec3(1.0, 1.0, 0.96), 0.3 + 0.7 * disc);
    pixel = vec4(colour * opacity, opacity);
}
#endif
