"""This module keeps the last minutes of a flight, and saves them when the player asks."""

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.flight.flight import Flight, StepResult
from flightcam.storage.atomic import explain
from flightcam.storage.paths import dated_path
from flightcam.tracks.recorder import Recorder


class FlightRecording(Part):
    """A FlightRecording passes each step to a Recorder, and tells the player what was saved or what failed."""

    def __init__(self, host: Host, flight: Flight) -> None:
        self._host = host
        self.recorder = Recorder(flight)

    def add(self, stepped: StepResult) -> None:
        """Record one step. The screen must pass on every step that it flies."""
        try:
            self.recorder.add(stepped)
        except OSError as error:
            self._host.notices.say(f"Recording stopped. {explain(error)}", bad=True)

    def do_action(self, action: str | None) -> bool:
        if action != "save_flight":
            return False
        path = dated_path("flights", "flight", ".csv")
        seconds = self.recorder.save(path)
        self._host.notices.say(f"Saved the last {seconds:.0f} s as {path}")
        return True

    def pause(self) -> None:
        with self._host.notices.reporting_errors():
            self.recorder.flush()

    def close(self) -> None:
        self.recorder.close()
