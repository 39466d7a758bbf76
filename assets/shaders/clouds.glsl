// This shader draws clouds as soft puffs, each on a square that faces the camera. The clouds lie in a field of
// FIELD_WIDTH metres that wraps around the camera, and each fades out before it wraps. See render/scene/clouds.py.
#ifdef VERTEX
uniform vec3 field_offset;           // xy: the floating origin, within the field; z: the height of the clouds' base
layout(location = 0) in vec3 cloud;  // the centre of the puff's cloud, within the field and above the base
layout(location = 1) in vec4 puff;   // xyz: from there to the puff's centre; w: the puff's radius
out vec2 corner;                     // from -1 to 1 across the square
out vec4 colour;

void main() {
    corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
    float radius = puff.w;

    // Take the copy of the cloud that is nearest to the eye.
    vec2 eye_to_cloud = mod(cloud.xy - field_offset.xy - eye.xy + 0.5 * FIELD_WIDTH, FIELD_WIDTH) - 0.5 * FIELD_WIDTH;
    float height = cloud.z + field_offset.z;
    vec3 centre = vec3(eye.xy + eye_to_cloud, height) + puff.xyz;

    // A cloud fades as the camera comes close, and toward the edge of the field.
    float near_fade = smoothstep(900.0, 2600.0, length(vec3(eye_to_cloud, height - eye.z)));
    float far_fade = 1.0 - smoothstep(0.36, 0.5, length(eye_to_cloud) / FIELD_WIDTH);
    float opacity = near_fade * far_fade;

    // Turn the square to the camera. One that has faded out shrinks to a point, and so costs no pixels.
    vec3 ray = centre - eye.xyz;
    vec3 across = normalize(cross(ray, vec3(0.0, 0.0, 1.0)) + 1e-3);
    vec3 up = safe_normalize(cross(across, ray));
    vec3 to_corner = corner.x * across + corner.y * up * (1.0 - 0.38 * up.z);  // A puff is flatter from the side.
    gl_Position = clip_from_world(centre + to_corner * radius * step(0.01, opacity));

    // A cloud is brighter at its top, and on its sunny side.
    float height_in_cloud = puff.z + to_corner.z * radius;
    float brightness = clamp(0.42 + height_in_cloud / 260.0 + 0.2 * dot(to_corner, toward_sun.xyz), 0.0, 1.0);
    vec3 shaded = mix(haze.rgb, ambient.rgb, 0.2);
    vec3 sunlit = 0.5 * glow.rgb + 0.62 * haze.rgb + 0.06;
    vec3 lit = mix(shaded, sunlit, brightness);
    vec4 air = haze_in_front_of(centre);
    colour = vec4(mix(lit, lit * air.w + air.rgb, 0.45), opacity);
}

#else
in vec2 corner;
in vec4 colour;
out vec4 pixel;

void main() {
    float inward = clamp(1.35 - 1.35 * dot(corner, corner), 0.0, 1.0);  // 0 at the puff's rim, and 1 near its centre
    pixel = vec4(colour.rgb, 1.0) * (inward * inward * colour.a * 0.92);
}
#endif
