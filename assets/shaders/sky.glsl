// A dome around the camera, drawn last and at the greatest depth, so it costs only the pixels it fills.
#ifdef VERTEX
layout(location = 0) in vec3 direction;
out vec3 colour;

void main() {
    gl_Position = (projection * vec4(mat3(view) * direction, 1.0)).xyww;
    colour = sky(direction);
}

#else
in vec3 colour;
out vec4 pixel;

void main() { pixel = vec4(colour, 1.0); }
#endif
