// This shader draws a model, such as the aircraft or a ring. Each vertex goes through three matrices:
//
//     body --- model ---> world --- view ---> eye --- projection ---> clip space
//
// render/scene/model_pass.py sends the first, and common.glsl holds the other two.
#ifdef VERTEX
// These are packed into one array so that one call from Python sets them all. main() gives each its name.
uniform vec4 placement[6];
layout(location = 0) in vec3 position;  // in the body's frame
layout(location = 1) in vec3 normal;    // in the body's frame
layout(location = 2) in vec3 paint;
layout(location = 3) in vec4 swing;     // xyz: how far it moves at full deflection; w: with which control surface
out vec4 colour;

void main() {
    mat4 model = mat4(placement[0], placement[1], placement[2], placement[3]);  // right wing, nose, up and position
    vec4 tint = placement[4];
    vec3 deflections = placement[5].xyz;  // of ailerons, elevator and rudder
    float opacity = placement[5].w;

    // Place the vertex.
    vec3 in_body = position + swing.xyz * deflections[int(swing.w)];
    vec3 in_world = (model * vec4(in_body, 1.0)).xyz;
    gl_Position = clip_from_world(in_world);

    // Light it from the sky and the sun, and a little from the eye, so that no face is ever black.
    vec3 world_normal = safe_normalize(mat3(model) * normal);
    float facing_sun = max(dot(world_normal, toward_sun.xyz), 0.0);
    float facing_eye = max(dot(world_normal, safe_normalize(eye.xyz - in_world)), 0.0);
    vec3 light = ambient.rgb * (0.85 + 0.3 * world_normal.z) + 0.62 * sun_colour.rgb * facing_sun;
    light += vec3(0.3, 0.27, 0.2) * facing_eye;
    vec3 lit = mix(paint * light, tint.rgb * (0.62 + 0.5 * light.g), tint.a);  // A tint glows a little.

    vec4 air = haze_in_front_of(in_world);
    colour = vec4(min(lit, 1.0) * air.w + air.rgb, 1.0) * opacity;
}

#else
in vec4 colour;
out vec4 pixel;

void main() { pixel = colour; }
#endif
