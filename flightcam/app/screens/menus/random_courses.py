"""This module remembers which random course the menus offer."""

from flightcam.app.screens.host import Host
from flightcam.races.random.generator import make_course
from flightcam.races.random.names import RandomCourseId, parse_course_id


def offered_course(host: Host) -> RandomCourseId:
    """Return the random course that was raced last, or the first one if the settings name none."""
    with host.notices.reporting_errors():
        return parse_course_id(host.settings.random_course) or RandomCourseId(1)
    return RandomCourseId(1)


def race_random_course(host: Host, course_id: RandomCourseId) -> None:
    """Start the race, and store what the menu will offer next time. Of a daily course, only the grade is stored."""
    offered = course_id
    if course_id.day:
        offered = offered_course(host)._replace(grade=course_id.grade)
    host.change_settings(random_course=offered.name)
    host.navigation.race(make_course(course_id))
