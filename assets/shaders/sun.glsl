#ifdef VERTEX
layout(location = 0) in vec2 corner;
out vec2 at;

void main() {
    vec3 across = normalize(cross(toward_sun.xyz, vec3(0.0, 0.0, 1.0)));
    vec3 direction = toward_sun.xyz + 0.17 * (corner.x * across + corner.y * cross(across, toward_sun.xyz));
    gl_Position = (projection * vec4(mat3(view) * direction, 1.0)).xyww;
    at = corner;
}

#else
in vec2 at;
out vec4 pixel;

void main() {
    float inward = max(1.0 - length(at), 0.0);
    float disc = smoothstep(0.875, 0.9, inward);
    float cover = max(disc, 0.95 * inward * inward * inward);
    pixel = vec4(mix(glow.rgb, vec3(1.0, 1.0, 0.96), 0.3 + 0.7 * disc) * cover, cover);
}
#endif
