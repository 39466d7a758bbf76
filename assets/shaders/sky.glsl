// This shader draws the sky as a dome around the camera. It is drawn after the ground and at the greatest depth, so
// it costs only the pixels that the ground leaves.
#ifdef VERTEX
layout(location = 0) in vec3 direction;  // a unit vector in the world's frame
out vec3 colour;

void main() {
    gl_Position = clip_from_direction(direction);
    colour = sky_colour(direction);
}

#else
in vec3 colour;
out vec4 pixel;

void main() { pixel = vec4(colour, 1.0); }
#endif
