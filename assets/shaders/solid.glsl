#ifdef VERTEX
uniform vec4 placement[6];  // the model matrix's columns; the tint; three surfaces' deflections and the opacity
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 paint;
layout(location = 3) in vec4 swing;  // at full deflection, and which surface this is
out vec4 colour;

void main() {
    mat4 model = mat4(placement[0], placement[1], placement[2], placement[3]);
    vec4 tint = placement[4];
    vec4 point = model * vec4(position + swing.xyz * placement[5][int(swing.w)], 1.0);
    gl_Position = projection * (view * point);

    vec3 n = direction_of(mat3(model) * normal);
    float toward_eye = max(dot(n, direction_of(eye.xyz - point.xyz)), 0.0);  // so that no face is ever black
    vec3 light = ambient.rgb * (0.85 + 0.3 * n.z) + 0.62 * sun_colour.rgb * max(dot(n, toward_sun.xyz), 0.0);
    light += vec3(0.3, 0.27, 0.2) * toward_eye;
    vec3 lit = mix(paint * light, tint.rgb * (0.62 + 0.5 * light.g), tint.a);  // a tint glows a little
    vec4 air = air_before(point.xyz);
    colour = vec4(min(lit, 1.0) * air.w + air.rgb, 1.0) * placement[5].w;
}

#else
in vec4 colour;
out vec4 pixel;

void main() { pixel = colour; }
#endif
