"""The yardstick: 32,768 terrain triangles with a grid, haze and a sky, in plain pyglet, with no HUD."""

import numpy as np

CELLS = 128

GROUND = (
    """
in vec3 position; uniform mat4 transform; out vec2 on_grid; out vec4 shade;
void main() {
    gl_Position = transform * vec4(position, 1.0);
    on_grid = position.xy / 100.0;
    shade = vec4(0.3 + position.z / 1000.0, 0.5, 0.2, 1.0 - exp(-gl_Position.w / 6000.0));
}""",
    """
in vec2 on_grid; in vec4 shade; out vec4 pixel;
void main() {
    vec2 to_line = abs(fract(on_grid - 0.5) - 0.5) / fwidth(on_grid);
    float line = 1.0 - min(1.0, min(to_line.x, to_line.y));
    pixel = vec4(mix(shade.rgb + 0.2 * line, vec3(0.8, 0.85, 0.9), shade.a), 1.0);
}""",
)
SKY = (
    """
out vec2 on_screen;
void main() {
    on_screen = 4.0 * vec2(gl_VertexID % 2, gl_VertexID / 2) - 1.0;
    gl_Position = vec4(on_screen, 0.99999, 1.0);
}""",
    """
in vec2 on_screen; out vec4 pixel;
void main() {
    vec3 ray = normalize(vec3(on_screen.x, 1.0, 0.56 * on_screen.y));
    float sun = pow(max(0.0, dot(ray, vec3(0.5, 0.8, 0.33))), 200.0);
    pixel = vec4(sun + mix(vec3(0.8, 0.85, 0.9), vec3(0.2, 0.4, 0.8), sqrt(max(0.0, ray.z))), 1.0);
}""",
)


def hills():
    """Points (x, y, z) out to 12 km, closer together toward the middle, and the triangles' indices."""
    even = np.linspace(-1, 1, CELLS + 1)
    y, x = np.meshgrid(*2 * [12_000 * even * abs(even)], indexing="ij")
    corners = np.arange((CELLS + 1) ** 2).reshape(CELLS + 1, -1)[:-1, :-1].reshape(-1, 1)
    indices = corners + np.array([0, 1, CELLS + 1, 1, CELLS + 2, CELLS + 1])
    return np.dstack([x, y, 200 * np.sin(x / 700) * np.cos(y / 900)]).reshape(-1, 3), indices.ravel().tolist()


def start(window):
    """Returns the function that draws a frame in `window`."""
    from pyglet import gl
    from pyglet.graphics.shader import Shader, ShaderProgram

    from flightcam import perspective, rotation_x, view_matrix

    head = "#version 330 core\n"
    ground, sky = (ShaderProgram(Shader(head + v, "vertex"), Shader(head + f, "fragment")) for v, f in (GROUND, SKY))
    view = view_matrix(rotation_x(np.arctan(0.1)), (0, 0, 500))
    ground["transform"] = (perspective(np.radians(60), 16 / 9, 2, 30_000) @ view).ravel("F").tolist()
    points, indices = hills()
    mesh = ground.vertex_list_indexed(len(points), gl.GL_TRIANGLES, indices, position=("f", points.ravel().tolist()))

    def draw(frame):
        gl.glDepthMask(True)
        gl.glDisable(gl.GL_BLEND)
        gl.glEnable(gl.GL_DEPTH_TEST)
        gl.glEnable(gl.GL_CULL_FACE)
        window.dispatch_events()
        window.clear()
        ground.use()
        mesh.draw(gl.GL_TRIANGLES)
        sky.use()
        gl.glDrawArrays(gl.GL_TRIANGLES, 0, 3)
        window.flip()
        gl.glDisable(gl.GL_CULL_FACE)

    return draw
