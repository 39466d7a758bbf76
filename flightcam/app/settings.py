"""The player's settings, remembered in one TOML file."""

from math import radians
from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from flightcam.controls.scheme import Feel
from flightcam.errors import InputError
from flightcam.render.hud.readouts import Convention
from flightcam.render.light import LightName
from flightcam.render.quality import QualityName
from flightcam.render.stage import Stage
from flightcam.sim.cameras import CameraName, Rig
from flightcam.sim.state import State
from flightcam.sim.terrain import Terrain
from flightcam.storage.atomic import set_aside, taking_turns, write_text
from flightcam.storage.places import user_path
from flightcam.storage.typed import load_toml

NARROWEST, WIDEST = 10, 140  # field of view, in degrees


class Settings(Struct, frozen=True):
    version: Annotated[int, Meta(ge=1)] = 1
    scheme: str = ""  # until the player chooses: euler in free flight, arcade in races
    sensitivity: Annotated[float, Meta(ge=0.1, le=5)] = 1.0
    invert: bool = False
    fov: Annotated[float, Meta(ge=NARROWEST, le=WIDEST)] = 60.0
    angles: Convention = "matrix"
    hud_size: Annotated[float, Meta(ge=0.5, le=2)] = 1.0
    quality: QualityName = "auto"
    light: LightName = "day"
    level_horizon: bool = False
    sound: bool = True
    theme: Literal["dark", "light"] = "dark"  # of lessons
    radians: bool = False  # in lessons

    @property
    def feel(self) -> Feel:
        return Feel(self.sensitivity, self.invert)

    def stage(self, terrain: Terrain, state: State, camera: CameraName) -> Stage:
        return Stage(Rig(terrain, camera, radians(self.fov), self.level_horizon), state, self.light)


def load_settings() -> Settings:
    path = user_path("settings.toml")
    return load_toml(path, Settings) if path.exists() else Settings()


def save_settings(changes: dict[str, Any]) -> None:
    """Only the changes are applied, to the file as it now is: flags, and a second running copy, leave no trace."""
    import tomli_w

    path = user_path("settings.toml")
    with taking_turns(path.parent):
        try:
            stored = load_settings()
        except InputError:
            set_aside(path)
            stored = Settings()
        write_text(path, tomli_w.dumps(msgspec.to_builtins(stored) | changes), replace=True)
