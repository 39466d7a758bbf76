"""This module draws a track for a file: as the frames of a film, or as a figure of its plots."""

from collections.abc import Iterable, Iterator

from PIL import Image

from flightcam.app.settings import Settings
from flightcam.app.track_scene import TrackScene
from flightcam.conventions.words import caption
from flightcam.figures.flight_curves import curves_of, quantities_in
from flightcam.figures.strokes import Span
from flightcam.geometry.convention import Convention
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas, scale_for
from flightcam.render.hud import flight_plots
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.offscreen import Offscreen
from flightcam.render.picture import Picture
from flightcam.render.theme import LARGE, LIGHT, SMALL
from flightcam.sim.cameras import CameraName
from flightcam.tracks.track import Track

Size = tuple[int, int]
_HEADING = 56  # canvas units above a figure's plots
_LEFT, _RIGHT = 130, 90  # and beside them


class Film:
    """A Film draws a track at the times that it is asked for, however long each frame takes."""

    def __init__(self, track: Track, settings: Settings, camera: CameraName | None, start: float, hud: bool) -> None:
        self._track_scene = TrackScene(settings, track, camera, start)
        self.scene = self._track_scene.scene
        self._hud = Hud(settings.hud_convention(), throttle=False) if hud else None
        self._time = start
        self.widest_view = 0.0  # in radians, of the frames so far

    def frames(self, offscreen: Offscreen, size: Size, times: Iterable[float], rate: int) -> Iterator[Image.Image]:
        """Yield a frame for each time in the flight. They are to be shown at `rate` frames a second."""
        for time in times:
            self.scene.update(self._track_scene.go_to(time), 1 / rate, flown=time - self._time)
            self._time = time
            picture = Picture(Canvas(size, scale_for(size)))
            view = self.scene.add_to(picture)
            self.widest_view = max(self.widest_view, self.scene.camera.fov_y)
            if self._hud:
                draw_hud(picture.canvas, view, self.scene, self._hud)
            yield offscreen.render(picture)


def figure_of(tracks: list[Track], convention: Convention, span: Span, size: Size) -> Picture:
    """Return the plots of one or two tracks on white paper, under the first one's name."""
    canvas = Canvas(size, scale_for(size), LIGHT)
    foot = flight_plots.AXIS_HEIGHT + 12
    box = Box(_LEFT, _HEADING, canvas.width - _LEFT - _RIGHT, canvas.height - _HEADING - foot)
    curves = [curves_of(track.name, track.close_poses(span), convention) for track in tracks]
    if controls := tracks[0].controls:
        names = dict.fromkeys(scheme.name for scheme in controls.schemes())
        curves[0] = curves[0]._replace(name=f"as recorded: {', '.join(names)}")
    layout = flight_plots.lay_out(curves, quantities_in(convention), span, box, canvas.scale)
    flight_plots.draw_plots(canvas, layout)
    flight_plots.draw_names(canvas, layout)

    room = canvas.width - 2 * MARGIN
    if len(tracks) > 1:
        room = flight_plots.draw_legend(canvas, layout, (canvas.width - MARGIN, 24)) - MARGIN
    canvas.text(widgets.shortened(canvas, tracks[0].name, room, LARGE, "bold"), MARGIN, 24, LARGE, face="bold")
    note = "  ·  the file has no positions, so its height is made up" if tracks[0].steady else ""
    canvas.text(caption(convention) + note, MARGIN, 48, SMALL, LIGHT.soft)
    return Picture(canvas)
