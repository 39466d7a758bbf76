"""This module loads and stores the player's settings, which are one TOML file."""

from math import radians
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from flightcam.controls.schemes.scheme import Feel
from flightcam.conventions.files import load_convention
from flightcam.geometry.convention import Convention
from flightcam.render.light import LightName
from flightcam.render.quality import QualityName
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.sim.cameras import USUAL_CAMERAS, CameraName, CameraRig, CameraSettings
from flightcam.sim.state import State
from flightcam.storage.editing import save_changes
from flightcam.storage.paths import user_path
from flightcam.storage.typed_files import load_toml
from flightcam.terrain.terrain import Terrain

NARROWEST, WIDEST = 10, 140  # field of view, in degrees


class Settings(Struct, frozen=True):
    """The Settings hold all that the player has chosen."""

    version: Annotated[int, Meta(ge=1)] = 1
    scheme: str = ""  # until the player chooses: euler in free flight, arcade in races
    sensitivity: Annotated[float, Meta(ge=0.1, le=5)] = 1.0
    invert: bool = False
    fov: Annotated[float, Meta(ge=NARROWEST, le=WIDEST)] = 60.0
    convention: Annotated[str, Meta(max_length=1000)] = "flightcam"  # of the HUD and the lessons: a name or a file
    angles: Literal["matrix", "aviation"] = "matrix"  # on the HUD: that convention's own angles, or pilots'
    hud_size: Annotated[float, Meta(ge=0.5, le=2)] = 1.0
    quality: QualityName = "auto"
    light: LightName = "day"
    level_horizon: bool = False
    sound: bool = True
    theme: Literal["dark", "light"] = "dark"  # of lessons
    radians: bool = False  # in lessons
    random_course: Annotated[str, Meta(max_length=100)] = "random-1"  # that the menu offers, and its grade
    hints_used: tuple[str, ...] = ()

    @property
    def feel(self) -> Feel:
        return Feel(self.sensitivity, self.invert)

    def hud_convention(self) -> Convention:
        """Load the convention in which the HUD shows its angles. Raise InputError if its file is faulty."""
        return load_convention("aviation" if self.angles == "aviation" else self.convention)

    def make_scene(
        self, terrain: Terrain, state: State, camera: CameraName, schemes_camera: CameraSettings = USUAL_CAMERAS
    ) -> AircraftScene:
        """Return an aircraft and its camera, with these settings' field of view, horizon and light."""
        rig = CameraRig(terrain, camera, radians(self.fov), self.level_horizon, schemes_camera)
        return AircraftScene(rig, state, self.light)


def load_settings() -> Settings:
    path = user_path("settings.toml")
    return load_toml(path, Settings) if path.exists() else Settings()


def save_settings(changes: dict[str, Any]) -> str:
    """Store only the changes, so that flags leave no trace. Return what the player must be told, if anything."""
    values = {"version": Settings().version} | changes
    return save_changes(user_path("settings.toml"), Settings, {(name,): value for name, value in values.items()})
