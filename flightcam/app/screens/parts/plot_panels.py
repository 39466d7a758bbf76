"""This module has the panel of plots that opens under a flight: over a whole replay, or over the last ten seconds."""

from dataclasses import replace
from math import exp

import numpy as np

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.controls.response import clamp
from flightcam.figures.flight_curves import FlightCurves, curves_of, quantities_in
from flightcam.figures.strokes import SHORTEST_SPAN, Span
from flightcam.geometry.convention import Convention
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.hud import flight_plots, timeline
from flightcam.render.hud.flight_plots import AXIS_HEIGHT, PlotLayout
from flightcam.tracks.recent_poses import RECENT_SECONDS, RecentPoses
from flightcam.tracks.track import Track, row_of

SHARE = 0.37  # of the canvas's height, that the five plots take
ZOOM_BY_WHEEL = 0.3  # the span shrinks by e to the power of this, each notch
CURSOR_AT = 0.1  # of the span, after the plots have moved on to keep up with it


class PlotPanel(Part):
    """A PlotPanel takes the foot of the canvas while it is open, and leaves the rest to the camera."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self.is_open = False

    def do_action(self, action: str | None) -> bool:
        if action != "plots":
            return False
        self.is_open = not self.is_open
        self._host.notices.clear()  # A long one would cover what is left of the view.
        return True

    def top(self, canvas: Canvas, floor: float) -> float:
        """Return how much of the canvas's foot is taken, by the `floor` and by the panel on it."""
        return floor + round(SHARE * canvas.height) + AXIS_HEIGHT if self.is_open else floor

    def view_box(self, canvas: Canvas, floor: float, is_covered: bool) -> Box | None:
        """Return the box that is left for the camera's view, or None if it has the whole canvas.

        Behind the help or a menu the panel is not drawn, so it takes no room.
        """
        if is_covered or not self.is_open:
            return None
        return Box(0, 0, canvas.width, canvas.height - self.top(canvas, floor))

    def _plots_box(self, canvas: Canvas, floor: float) -> Box:
        """Return the box for the plots. It lies on the plain background that the view leaves."""
        top = canvas.height - self.top(canvas, floor)
        bar = timeline.timeline_of(canvas)
        return Box(bar.x, top, bar.width, round(SHARE * canvas.height))


class RecentPlots(PlotPanel):
    """RecentPlots show the last ten seconds of a flight that is going on."""

    def __init__(self, host: Host, poses: RecentPoses) -> None:
        super().__init__(host)
        self.poses = poses

    def draw(self, canvas: Canvas, now: float, floor: float = 0.0) -> None:
        if not self.is_open:
            return
        box = self._plots_box(canvas, floor)
        convention = self._host.hud_convention
        curves = curves_of("", self.poses.rows(), convention)
        span = (now - RECENT_SECONDS, now)
        layout = flight_plots.lay_out([curves], quantities_in(convention), span, box, canvas.scale)
        layout = replace(layout, span=(-RECENT_SECONDS, 0))  # The axis counts back from now.
        flight_plots.draw_plots(canvas, layout)
        flight_plots.draw_names(canvas, layout, [curves.values[:, -1].tolist()] if len(curves.times) else [])


class ReplayPlots(PlotPanel):
    """ReplayPlots show one or two whole tracks, or the span of them that the wheel has zoomed in on."""

    def __init__(self, host: Host, tracks: list[Track]) -> None:
        super().__init__(host)
        self._tracks = tracks
        self._whole: Span = (0.0, max(tracks[0].duration, SHORTEST_SPAN))
        self.span = self._whole
        self._whole_curves: dict[int, tuple[Convention, FlightCurves]] = {}  # by the track's place
        self._layout: PlotLayout | None = None  # as last drawn
        self._laid_out_for: object = None

    @property
    def zoomed_to(self) -> Span | None:
        return self.span if self.is_open and self.span != self._whole else None

    def holds(self, point: Point) -> bool:
        """Tell whether a point is on the plots, or on the times under them."""
        if not self.is_open or not self._layout:
            return False
        box = self._layout.box
        return Box(box.x - 8, box.y, box.width + 16, box.height + AXIS_HEIGHT).holds(point)

    def time_at(self, x: float) -> float:
        assert self._layout
        return replace(self._layout, span=self.span).time_at(x)

    def zoom(self, notches: float, about: float) -> None:
        """Zoom in or out, and keep the time `about` where it is on the screen."""
        start, end = self.span
        _, duration = self._whole
        length = clamp((end - start) * exp(-ZOOM_BY_WHEEL * clamp(notches, -20, 20)), SHORTEST_SPAN, duration)
        share = clamp((about - start) / (end - start), 0, 1)
        self._show(about - share * length, length)

    def keep_up_with(self, time: float) -> None:
        """Move the span on, if the cursor is not in it."""
        if not self.shows(time):
            start, end = self.span
            self._show(time - CURSOR_AT * (end - start), end - start)

    def shows(self, time: float) -> bool:
        start, end = self.span
        return start <= time <= end

    def _show(self, start: float, length: float) -> None:
        _, duration = self._whole
        start = clamp(start, 0.0, max(0.0, duration - length))
        self.span = (start, min(start + length, duration))

    def draw(self, canvas: Canvas, time: float) -> None:
        if not self.is_open:
            return
        canvas.halo = 0
        box = self._plots_box(canvas, timeline.HEIGHT)
        convention = self._host.hud_convention
        wanted = (convention, self.span, box, canvas.scale)
        if not self._layout or wanted != self._laid_out_for:
            curves = [self._curves_of(index, convention) for index in range(len(self._tracks))]
            self._layout = flight_plots.lay_out(curves, quantities_in(convention), self.span, box, canvas.scale)
            self._laid_out_for = wanted
        canvas.draw_cached(flight_plots.draw_plots, self._layout)
        flight_plots.draw_cursor(canvas, self._layout, time)
        flight_plots.draw_names(canvas, self._layout, [_values_at(time, track, convention) for track in self._tracks])

    def _curves_of(self, index: int, convention: Convention) -> FlightCurves:
        """Return a track's curves for the span. Those of all its rows are kept, since a long track's take time."""
        track = self._tracks[index]
        poses = track.close_poses(self.span)
        if poses is not track.poses:
            return curves_of(track.name, poses, convention)
        if index not in self._whole_curves or self._whole_curves[index][0] != convention:
            self._whole_curves[index] = convention, curves_of(track.name, poses, convention)
        _, curves = self._whole_curves[index]
        return curves


def _values_at(time: float, track: Track, convention: Convention) -> list[float]:
    row = row_of(time, track.state_at(time), track.lift)
    values: list[float] = curves_of("", np.array([row]), convention).values[:, 0].tolist()
    return values
