"""This module defines what a control scheme holds. docs/schemes.md describes each field."""

from collections.abc import Iterable
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from msgspec import Meta, Struct
from msgspec.structs import asdict, replace

from flightcam.controls.input import device_of
from flightcam.sim.cameras import CameraSettings

MAX_NAMES = 16  # in one list of keys or analog inputs
Names = Annotated[tuple[str, ...], Meta(max_length=MAX_NAMES)]
Fraction = Annotated[float, Meta(ge=0, le=1)]
Milliseconds = Annotated[float, Meta(ge=0, le=2000)]
PerSecond = Annotated[float, Meta(ge=0, le=20)]
Limit = Annotated[float, Meta(ge=-180, le=180)]
Rate = Annotated[float, Meta(ge=0, le=1080)]
NO_LIMITS = (-180.0, 180.0)
CM_AN_INCH = 2.54

Slot = tuple[str, str]  # where a value stands: its table and its key
ANALOG_KEYS = ("analog", "lever")  # the keys of a table that name analog inputs


class Axis(Struct, frozen=True):
    """An axis says how one motion answers its inputs. Its units are degrees, per cent of throttle, or metres."""

    analog: Names = ()
    rate: Rate = 60.0
    centre_sensitivity: Fraction = 0.6
    centre_rate: Rate = 0.0  # if given, the curve is a racing drone's
    expo: Fraction = 0.2
    dead_zone: Annotated[float, Meta(ge=0, le=0.9)] = 0.1
    invert: bool = False
    smoothing_ms: Milliseconds = 120.0
    mouse_gain: Annotated[float, Meta(ge=0, le=10)] = 0.1
    mouse_smoothing_ms: Milliseconds = 0.0
    mouse_travel: Annotated[float, Meta(ge=0, le=100_000)] = 0.0  # if given, the mouse moves a stick
    mouse_return: PerSecond = 0.0
    wheel_gain: Annotated[float, Meta(ge=0, le=100)] = 5.0
    limits: tuple[Limit, Limit] = NO_LIMITS


class TurnAxis(Axis, frozen=True):
    """A turn axis is one that turns the aircraft."""

    full_angle: Annotated[float, Meta(ge=0, le=180)] = 0.0  # if given, the stick sets the angle and not its rate
    mouse_cm: Annotated[float, Meta(ge=0, le=1000)] = 0.0  # for a full turn; if given, in place of mouse_gain


def mouse_gain(axis: Axis, dpi: float) -> float:
    """Return how far one count of the mouse moves the axis, whichever way the scheme states it."""
    if isinstance(axis, TurnAxis) and axis.mouse_cm:
        counts_a_turn = max(1.0, axis.mouse_cm / CM_AN_INCH * dpi)
        return 360 / counts_a_turn
    return axis.mouse_gain


class RollOrDirection(TurnAxis, frozen=True):
    """This axis is the roll or the direction, with its keys."""

    left: Names = ()
    right: Names = ()


class Pitch(TurnAxis, frozen=True):
    """This axis is the pitch, with the keys that lower and raise the nose."""

    down: Names = ()
    up: Names = ()


class Throttle(Axis, frozen=True):
    """This axis is the throttle, with its keys and levers."""

    slower: Names = ()
    faster: Names = ()
    lever: Names = ()


class Sideways(Axis, frozen=True):
    """This axis slides the aircraft along its wings."""

    left: Names = ()
    right: Names = ()


class Forward(Axis, frozen=True):
    """This axis slides the aircraft along its nose. A scheme that binds it has no engine."""

    back: Names = ()
    ahead: Names = ()


class Vertical(Axis, frozen=True):
    """This axis slides the aircraft down and up."""

    down: Names = ()
    up: Names = ()


class KeyListNames(NamedTuple):
    """These are the names of an axis's two lists of keys."""

    less: str
    more: str
    sign: int  # of the angle's change when `more` is pressed


AXES = {
    "roll": KeyListNames("left", "right", -1),
    "pitch": KeyListNames("down", "up", -1),
    "direction": KeyListNames("left", "right", 1),
    "throttle": KeyListNames("slower", "faster", 1),
    "sideways": KeyListNames("left", "right", 1),
    "forward": KeyListNames("back", "ahead", 1),
    "vertical": KeyListNames("down", "up", 1),
}
ROLL, PITCH, DIRECTION, THROTTLE, SIDEWAYS, FORWARD, VERTICAL = range(7)  # their places in a list
TURNS = ("roll", "pitch", "direction")
SLIDES = ("sideways", "forward", "vertical")


class Assists(Struct, frozen=True):
    """The assists are the turns that a scheme makes without the pilot."""

    bank_turn: Annotated[float, Meta(ge=0, le=360)] = 0.0
    level_roll: PerSecond = 0.0
    level_pitch: PerSecond = 0.0
    aim_gain: Annotated[float, Meta(ge=0.1, le=20)] = 3.0
    hurry_factor: Annotated[float, Meta(ge=0.01, le=20)] = 3.0


class Actions(Struct, frozen=True):
    """Actions are the keys that do not steer. A default is dropped if the scheme uses its key for something else."""

    level: Names = ("space", "pad_a", "stick_2")
    hurry: Names = ()
    use_mouse: Names = ()
    restart: Names = ("r", "pad_back")
    invert: Names = ("i",)
    next_scheme: Names = ("tab", "pad_x")
    camera: Names = ("c", "pad_y")
    look: Names = ("mouse_right", "pad_rightstick")
    zoom_in: Names = ("equal", "num_add", "pad_up")
    zoom_out: Names = ("minus", "num_subtract", "pad_down")
    matrices: Names = ("m",)
    angles: Names = ("n",)
    tuning: Names = ("t",)
    plots: Names = ("v",)
    save_flight: Names = ("f9",)
    drop_ring: Names = ("b",)
    screenshot: Names = ("p", "f12")
    fullscreen: Names = ("f", "f11")
    mute: Names = ("u",)
    help: Names = ("h", "f1")


class PythonFile(Struct, frozen=True):
    """This names the Python file that a scheme came from. It holds none of the code, so it is safe to store."""

    file: Annotated[str, Meta(max_length=255)]  # without its folder
    checksum: Annotated[str, Meta(max_length=64)]
    steer: bool  # whether the file has that function
    follow: bool


class Scheme(Struct, frozen=True):
    """A scheme is a whole way of flying: which input moves which axis, how fast, and by which law."""

    # These other words for an axis help the message about an unknown table.
    ALSO_CALLED: ClassVar = {
        "yaw": "direction", "heading": "direction", "rudder": "direction", "turn": "direction",
        "bank": "roll", "aileron": "roll", "elevator": "pitch", "thrust": "throttle", "speed": "throttle",
        "strafe": "sideways", "keys": "actions", "buttons": "actions", "chase": "camera", "view": "camera",
    }  # fmt: skip

    version: Annotated[int, Meta(ge=1)] = 3
    name: Annotated[str, Meta(max_length=255)] = ""  # taken from the file's name
    extends: str = ""  # empty once loaded
    description: Annotated[str, Meta(max_length=200)] = ""
    law: Literal["euler", "body", "aim"] = "euler"
    delay_ms: Milliseconds = 0.0
    mouse_dpi: Annotated[float, Meta(ge=50, le=100_000)] = 800.0
    roll: RollOrDirection = RollOrDirection()
    pitch: Pitch = Pitch()
    direction: RollOrDirection = RollOrDirection()
    throttle: Throttle = Throttle()
    sideways: Sideways = Sideways()
    forward: Forward = Forward()
    vertical: Vertical = Vertical()
    assists: Assists = Assists()
    actions: Actions = Actions()
    camera: CameraSettings = CameraSettings()
    python: PythonFile | None = None

    def axis(self, name: str) -> Axis:
        axis: Axis = getattr(self, name)
        return axis

    def keys(self, name: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Return the keys that push an axis left, down or slower, and those that push it the other way."""
        axis = self.axis(name)
        return getattr(axis, AXES[name].less), getattr(axis, AXES[name].more)

    def moves(self, name: str) -> bool:
        """Tell whether any key or analog input is bound to an axis."""
        return bool(self.axis(name).analog) or any(self.keys(name))

    @property
    def turns_about_body(self) -> bool:
        """Tell whether a turn is about the aircraft's own axes. Under the Euler law it is added to the angles."""
        return self.law != "euler"

    @property
    def has_aim_marker(self) -> bool:
        """Tell whether the mouse moves a marker, which the aircraft then follows."""
        return self.law == "aim"

    @property
    def steers_by_python(self) -> bool:
        """Tell whether a Python file's `steer` turns the aircraft, in place of the law."""
        return self.python is not None and self.python.steer

    @property
    def follows_by_python(self) -> bool:
        """Tell whether a Python file's `follow` places the camera, in place of the chase camera."""
        return self.python is not None and self.python.follow

    @property
    def slides(self) -> bool:
        return any(self.moves(name) for name in SLIDES)

    @property
    def has_engine(self) -> bool:
        return not self.moves("forward")

    def uses(self, device: str, axes: Iterable[str] = AXES) -> bool:
        """Tell whether any of these axes follows a device, such as "mouse", "cursor" or "wheel"."""
        return any(device_of(source) == device for name in axes for source in self.axis(name).analog)

    def bindings(self) -> dict[Slot, tuple[str, ...]]:
        """Return every list of keys or analog inputs, by its slot."""
        bindings = {("actions", action): keys for action, keys in asdict(self.actions).items()}
        bindings["throttle", "lever"] = self.throttle.lever
        for name, ends in AXES.items():
            for key in (ends.less, ends.more, "analog"):
                bindings[name, key] = getattr(self.axis(name), key)
        return bindings

    def value_at(self, slot: Slot) -> Any:
        table, key = slot
        return getattr(getattr(self, table), key)

    def changed(self, slot: Slot, value: Any) -> "Scheme":
        """Return the same scheme with one value replaced."""
        table, key = slot
        return replace(self, **{table: replace(getattr(self, table), **{key: value})})

    def binds(self, key: str) -> bool:
        """Tell whether the key steers or belongs to an action."""
        steers = any(key in keys for name in AXES for keys in self.keys(name))
        return steers or self.action_of(key) is not None

    def action_of(self, key: str) -> str | None:
        for action in Actions.__struct_fields__:
            if key in getattr(self.actions, action):
                return action
        return None


class Feel(Struct, frozen=True):
    """The feel holds the player's own adjustments, which carry from scheme to scheme."""

    sensitivity: Annotated[float, Meta(ge=0.1, le=5)] = 1.0
    invert: bool = False
