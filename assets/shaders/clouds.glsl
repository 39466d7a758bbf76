// Soft puffs that face the camera. Their field wraps around it, and each fades out before it wraps.
#ifdef VERTEX
uniform vec3 drift;                   // the floating origin, within the field; and the clouds' base
layout(location = 0) in vec3 cloud;   // the cloud's centre
layout(location = 1) in vec4 puff;    // from there, and the radius
out vec2 at;
out vec4 colour;

void main() {
    at = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
    vec2 away = mod(cloud.xy - drift.xy - eye.xy + 0.5 * FIELD, FIELD) - 0.5 * FIELD;
    vec3 centre = vec3(eye.xy + away, cloud.z + drift.z) + puff.xyz;
    vec3 ray = centre - eye.xyz;
    float cover = smoothstep(900.0, 2600.0, length(vec3(away, cloud.z + drift.z - eye.z))) * (1.0 - smoothstep(0.36, 0.5, length(away) / FIELD));

    vec3 across = normalize(cross(ray, vec3(0.0, 0.0, 1.0)) + 1e-3);
    vec3 up = direction_of(cross(across, ray));
    vec3 reach = at.x * across + at.y * up * (1.0 - 0.38 * up.z);  // flatter when seen from the side
    gl_Position = projection * (view * vec4(centre + reach * puff.w * step(0.01, cover), 1.0));

    float sunny = clamp(0.42 + (puff.z + reach.z * puff.w) / 260.0 + 0.2 * dot(reach, toward_sun.xyz), 0.0, 1.0);
    vec3 lit = mix(mix(haze.rgb, ambient.rgb, 0.2), 0.5 * glow.rgb + 0.62 * haze.rgb + 0.06, sunny);
    vec4 air = air_before(centre);
    colour = vec4(mix(lit, lit * air.w + air.rgb, 0.45), cover);
}

#else
in vec2 at;
in vec4 colour;
out vec4 pixel;

void main() {
    float inward = clamp(1.35 - 1.35 * dot(at, at), 0.0, 1.0);
    pixel = vec4(colour.rgb, 1.0) * (inward * inward * colour.a * 0.92);
}
#endif
