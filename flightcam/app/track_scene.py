"""This module shows a track at any moment, with its trail and its scheme's camera. Replays and exports share it."""

from flightcam.app.settings import Settings
from flightcam.render.scene.aircraft_scene import Ghost
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import State
from flightcam.tracks.track import Track


class TrackScene:
    """A TrackScene sets up an AircraftScene for a track, and perhaps for a ghost's track beside it."""

    def __init__(
        self, settings: Settings, track: Track, camera: CameraName | None, start: float = 0, ghost: Track | None = None
    ) -> None:
        self._track = track
        self._ghost = ghost
        schemes_camera = track.camera_settings_at(start)
        camera = camera or schemes_camera.first_camera("chase")
        self.scene = settings.make_scene(track.world.ground, track.state_at(start), camera, schemes_camera)
        self.scene.rig.show_paths(track.path(), [ghost.path()] if ghost else [])
        self.scene.update(self.go_to(start), 0.0)

    def go_to(self, time: float) -> State:
        """Prepare the scene for a moment, and return the state that it must then be updated with."""
        rig = self.scene.rig
        rig.settings = self._track.camera_settings_at(time)
        rig.followed = self._track.followed_at(time)
        self.scene.path_time = time
        if self._ghost:
            self.scene.ghost = Ghost(self._ghost.name, self._ghost.state_at(time), rig.other_paths[0])
        return self._track.state_at(time)
