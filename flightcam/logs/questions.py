"""The questions that a table may leave open, in a pilot's words and with their answers."""

from flightcam.logs.hints import Answer, Hints, Question

RATES = (10, 1, 2, 5, 20, 25, 30, 50, 60, 100, 200, 1000)
_TIME_UNITS = {"ms": "Milliseconds", "s": "Seconds", "us": "Microseconds", "ns": "Nanoseconds"}
_CONVENTIONS = {
    "aerospace": ("An autopilot", "x forward, y right, z down, in north-east-down"),
    "ros": ("A robot or a sensor", "x forward, y left, z up, in east-north-up, as in ROS"),
    "flightcam": ("A phone, or flightcam", "x right, y forward, z up, in east-north-up"),
    "unity": ("Unity", "x right, y up, z forward"),
    "unreal": ("Unreal", "x forward, y right, z up"),
    "threejs": ("three.js", "x right, y up, z back"),
    "godot": ("Godot", "x right, y up, z back"),
    "blender": ("Blender", "z up"),
}


def angle_unit(hints: Hints, likeliest: str) -> Question:
    answers = [Answer("Degrees", hints._replace(angle_unit="deg")), Answer("Radians", hints._replace(angle_unit="rad"))]
    return Question("What are its angles in?", answers if likeliest == "deg" else answers[::-1])


def time_unit(hints: Hints, step: float = 10) -> Question:
    """The likeliest unit makes the usual step nearest to a twentieth of a second."""
    likeliest = "ms" if step < 1500 else "us" if step < 1.5e6 else "ns"
    units = sorted(_TIME_UNITS, key=lambda unit: unit != likeliest)
    return Question("What is its time in?", [Answer(_TIME_UNITS[u], hints._replace(time_unit=u)) for u in units])


def rates(hints: Hints) -> list[Answer]:
    return [Answer(f"{rate} {'row' if rate == 1 else 'rows'} a second", hints._replace(rate=rate)) for rate in RATES]


def decimal(hints: Hints) -> Question:
    answers = [
        Answer("A little over one", hints._replace(decimal="comma")),
        Answer("Over a thousand", hints._replace(decimal="point")),
    ]
    return Question("What would 1,234 be in this file?", answers)


def quaternion_order(hints: Hints) -> Question:
    answers = [
        Answer("First: w, x, y, z", hints._replace(quaternion_order="wxyz")),
        Answer("Last: x, y, z, w", hints._replace(quaternion_order="xyzw")),
    ]
    return Question("Where is its quaternion's w?", answers)


def convention(hints: Hints) -> Question:
    """The two commonest are also offered the other way round, as some sensors give them."""
    answers = [Answer(label, hints._replace(convention=name), note) for name, (label, note) in _CONVENTIONS.items()]
    inverses = [
        Answer(f"{label}, inverse", chosen._replace(inverse=True), "The turn takes the world to the body")
        for label, chosen, _ in answers[:2]
    ]
    return Question("What wrote it? Pick the one that flies rightly.", [*answers[:3], *inverses, *answers[3:]])


def position_frame(hints: Hints) -> Question:
    answers = [
        Answer("North, east, down", hints._replace(frame="ned")),
        Answer("East, north, up", hints._replace(frame="enu")),
    ]
    return Question("Where do its x, y and z point?", answers)


def angles_or_quaternion(hints: Hints) -> Question:
    answers = [
        Answer("The angles", hints._replace(use="angles")),
        Answer("The quaternion", hints._replace(use="quaternion")),
    ]
    return Question("Its angles and its quaternion disagree. Which is right?", answers)
