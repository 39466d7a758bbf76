"""What a control scheme holds. docs/schemes.md describes each field."""

from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

Names = Annotated[tuple[str, ...], Meta(max_length=16)]
Fraction = Annotated[float, Meta(ge=0, le=1)]
Milliseconds = Annotated[float, Meta(ge=0, le=2000)]
PerSecond = Annotated[float, Meta(ge=0, le=20)]
Limit = Annotated[float, Meta(ge=-180, le=180)]
NO_LIMITS = (-180.0, 180.0)


class Axis(Struct, frozen=True):
    """How one axis answers its inputs. Units are degrees, or per cent for the throttle."""

    analog: Names = ()
    rate: Annotated[float, Meta(ge=0, le=1080)] = 60.0
    centre_sensitivity: Fraction = 0.6
    expo: Fraction = 0.2
    dead_zone: Annotated[float, Meta(ge=0, le=0.9)] = 0.1
    invert: bool = False
    smoothing_ms: Milliseconds = 120.0
    mouse_gain: Annotated[float, Meta(ge=0, le=10)] = 0.1
    mouse_smoothing_ms: Milliseconds = 0.0
    wheel_gain: Annotated[float, Meta(ge=0, le=100)] = 5.0
    limits: tuple[Limit, Limit] = NO_LIMITS


class Sideways(Axis, frozen=True):
    """Roll or direction, with its keys."""

    left: Names = ()
    right: Names = ()


class Pitch(Axis, frozen=True):
    """Pitch, with the keys that lower and raise the nose."""

    down: Names = ()
    up: Names = ()


class Throttle(Axis, frozen=True):
    """The throttle, with its keys and levers."""

    slower: Names = ()
    faster: Names = ()
    lever: Names = ()


class Ends(NamedTuple):
    """What an axis's two lists of keys are called."""

    less: str
    more: str
    sign: int  # of the angle's change when `more` is pressed


AXES = {
    "roll": Ends("left", "right", -1),
    "pitch": Ends("down", "up", -1),
    "direction": Ends("left", "right", 1),
    "throttle": Ends("slower", "faster", 1),
}
ROLL, PITCH, DIRECTION, THROTTLE = range(4)  # their places in any list that has one entry for each


class Assists(Struct, frozen=True):
    """What the scheme does by itself."""

    bank_turn: Annotated[float, Meta(ge=0, le=360)] = 0.0
    level_roll: PerSecond = 0.0
    level_pitch: PerSecond = 0.0
    aim_gain: Annotated[float, Meta(ge=0.1, le=20)] = 3.0


class Actions(Struct, frozen=True):
    """The keys that do not steer. A default here gives way when a scheme uses its key for something else."""

    level: Names = ("space", "pad_a", "stick_2")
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
    save_flight: Names = ("f9",)
    drop_ring: Names = ("b",)
    screenshot: Names = ("p", "f12")
    fullscreen: Names = ("f", "f11")
    mute: Names = ("u",)
    help: Names = ("h", "f1")


class Scheme(Struct, frozen=True):
    """A whole way of flying: which input moves which axis, how, and by which law."""

    version: Annotated[int, Meta(ge=1)] = 1
    name: Annotated[str, Meta(max_length=255)] = ""  # taken from the file's name
    extends: str = ""  # empty once loaded
    description: Annotated[str, Meta(max_length=200)] = ""
    law: Literal["euler", "body", "aim"] = "euler"
    delay_ms: Milliseconds = 0.0
    roll: Sideways = Sideways()
    pitch: Pitch = Pitch()
    direction: Sideways = Sideways()
    throttle: Throttle = Throttle()
    assists: Assists = Assists()
    actions: Actions = Actions()

    def axis(self, name: str) -> Axis:
        axis: Axis = getattr(self, name)
        return axis

    def keys(self, name: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The keys that push an axis left, down or slower, and those that push it the other way."""
        axis = self.axis(name)
        return getattr(axis, AXES[name].less), getattr(axis, AXES[name].more)

    def uses(self, device: str) -> bool:
        """Whether any axis follows "mouse", "cursor", "pad" or "stick"."""
        sources = (*self.roll.analog, *self.pitch.analog, *self.direction.analog, *self.throttle.analog)
        return any(source.lstrip("-").startswith(device) for source in sources)

    def binds(self, key: str) -> bool:
        """Whether the key steers, or is an action's."""
        steers = any(key in keys for name in AXES for keys in self.keys(name))
        return steers or self.action_of(key) is not None

    def action_of(self, key: str) -> str | None:
        for action in Actions.__struct_fields__:
            if key in getattr(self.actions, action):
                return action
        return None


class Feel(Struct, frozen=True):
    """The player's own adjustments, which carry from scheme to scheme."""

    sensitivity: Annotated[float, Meta(ge=0.1, le=5)] = 1.0
    invert: bool = False
