"""This module lets the player drop rings in free flight, and saves them as a course."""

from pathlib import Path

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.flight.flight import Flight
from flightcam.races.course import Course, Ring, course_text, rings_of
from flightcam.races.course_builder import with_ring
from flightcam.render.hud.race import add_ring
from flightcam.render.picture import View
from flightcam.storage.atomic import write_text
from flightcam.storage.paths import dated_path


class CourseEditor(Part):
    """The CourseEditor writes the course's file again at each ring, so the player need not remember to save."""

    def __init__(self, host: Host, flight: Flight) -> None:
        self._host = host
        self._flight = flight
        self._path = Path()
        self._written = ""  # what the file held when it was last saved
        self.start_afresh()

    def start_afresh(self) -> None:
        """Make the next ring begin another course."""
        self._course: Course | None = None
        self._rings: list[Ring] = []

    def do_action(self, action: str | None) -> bool:
        if action != "drop_ring":
            return False
        self._course = with_ring(self._course, self._flight.world, self._flight.state)
        self._rings = rings_of(self._course)
        self._save(self._course)
        self._host.chime("ring")
        count = len(self._rings)
        if count == 1:
            self._host.notices.say(f"Ring 1 of a new course, {self._path.stem}. Race it from the menu")
        else:
            self._host.notices.say(f"Ring {count}")
        return True

    def _save(self, course: Course) -> None:
        """Write the course. It gets a new file if it is a new course, or if someone has edited the last file."""
        goes_on = len(course.ring) > 1 and self._is_as_written()
        if not goes_on:
            self._path = dated_path("courses", "rings", ".toml")
        text = course_text(course)
        write_text(self._path, text, replace=goes_on)
        self._written = text

    def _is_as_written(self) -> bool:
        try:
            return self._path.read_bytes() == self._written.encode()
        except OSError:
            return False

    def add_rings(self, view: View) -> None:
        for ring in self._rings:
            add_ring(view, ring)
