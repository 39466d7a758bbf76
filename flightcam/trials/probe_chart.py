"""This module draws what the probe found, for one scheme or several. It needs the extra `report`."""

from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from flightcam.trials.charts import BLUE, COLOURS, GREEN, LINE_STYLES, STYLE, VERMILION, WIDTH, legend_label, saved
from flightcam.trials.probe import ATTITUDES, Response, curve_of
from flightcam.trials.probe_tables import Probes, inputs_in

# The label, colour and line of the turn about each axis, where there is one scheme.
AXIS_CURVES = (("roll (y)", GREEN, "-"), ("pitch (x)", VERMILION, "--"), ("yaw (z)", BLUE, "-."))
INK = "#0b1420"
CAMERA_LINE = (0, (2, 1.2))  # short dashes
STRAYS_FROM = "level"  # the attitude for which the last column is drawn


def probe_chart(probes: Probes, kind: str) -> bytes:
    """Return a png, svg or pdf chart. It has a row for each input, and a column for each attitude and for strays."""
    inputs = inputs_in(probes)
    with rc_context(STYLE):
        figure = Figure((WIDTH, 0.9 + 1.8 * len(inputs)), layout="constrained")
        figure.suptitle(f"{', '.join(probes)}: responses to standard inputs")
        grid = figure.subplots(len(inputs), len(ATTITUDES) + 1, squeeze=False, sharex=True)
        for row, given in zip(grid, inputs, strict=True):
            for axes, attitude in zip(row, ATTITUDES, strict=False):
                responses = _responses_to(given, attitude, probes)
                if len(probes) == 1:
                    _draw_every_axis(axes, responses[0])
                else:
                    _draw_each_scheme(axes, responses)
                axes.set_title(f"{given}, {attitude}")
            _draw_strays(row[-1], _responses_to(given, STRAYS_FROM, probes), is_alone=len(probes) == 1)
        for axes in grid[-1]:
            axes.set_xlabel("seconds")
        keys = _legend_keys(probes)
        figure.legend(handles=keys, loc="outside lower center", ncols=min(len(keys), 6), frameon=False)
        return saved(figure, kind)


def _responses_to(given: str, attitude: str, probes: Probes) -> dict[int, Response]:
    """Return the response of each scheme that has one, by the scheme's place."""
    found = {}
    for place, responses in enumerate(probes.values()):
        for response in responses:
            if (response.input, response.attitude) == (given, attitude):
                found[place] = response
    return found


def _draw_every_axis(axes: Axes, response: Response) -> None:
    for axis, (_, colour, line_style) in enumerate(AXIS_CURVES):
        axes.plot(response.times, response.curves[:, axis], line_style, color=colour)
    axes.plot(response.times, curve_of(response.camera.rates, response.of_rate), linestyle=CAMERA_LINE, color=INK)
    axes.set_ylabel(_unit(response.of_rate))


def _draw_each_scheme(axes: Axes, responses: dict[int, Response]) -> None:
    """Draw the turn that was asked for. It is an angle unless every scheme answers with a rate."""
    of_rate = all(response.of_rate for response in responses.values())
    turns = [curve_of(response.rates[:, response.axis], of_rate) for response in responses.values()]
    fly_alike = len(turns) > 1 and all(np.array_equal(turn, turns[0]) for turn in turns)
    for turn, (place, response) in zip(turns, responses.items(), strict=True):
        axes.plot(response.times, turn, color=INK if fly_alike else COLOURS[place])
        axes.plot(
            response.times,
            curve_of(response.camera.rates, of_rate),
            linestyle=CAMERA_LINE,
            color=COLOURS[place],
            zorder=3,
        )
    axes.set_ylabel(_unit(of_rate))


def _unit(of_rate: bool) -> str:
    return "degrees / s" if of_rate else "degrees"


def _draw_strays(axes: Axes, responses: dict[int, Response], is_alone: bool) -> None:
    for place, response in responses.items():
        line_style = LINE_STYLES[place % len(LINE_STYLES)]  # so that equal lines both show
        axes.plot(response.times, response.camera.strays, line_style, color=INK if is_alone else COLOURS[place])
    if all(np.isnan(response.camera.strays).all() for response in responses.values()):
        axes.text(0.5, 0.5, "the camera is on board", ha="center", transform=axes.transAxes)
    furthest = max(response.camera.furthest_stray or 0 for response in responses.values())
    axes.set(title=f"aircraft off centre, {STRAYS_FROM}", ylabel="degrees", ylim=(0, max(30, 1.05 * furthest)))


def _legend_keys(probes: Probes) -> list[Line2D]:
    if len(probes) == 1:
        keys = [_key(label, colour, line_style) for label, colour, line_style in AXIS_CURVES]
    else:
        keys = [_key(legend_label(label), COLOURS[place], "-") for place, label in enumerate(probes)]
        keys.append(_key("aircraft (black if all agree)", INK, "-"))
    return [*keys, _key("camera, about the axis asked for", INK, CAMERA_LINE)]


def _key(label: str, colour: str, line_style: Any) -> Line2D:
    return Line2D([], [], label=label, color=colour, linestyle=line_style)
