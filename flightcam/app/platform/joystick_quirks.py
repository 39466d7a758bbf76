"""This module holds the workarounds for pyglet's gamepads and joysticks, each with its reason."""

import os
from collections.abc import Hashable
from contextlib import suppress
from math import cos, radians, sin
from pathlib import Path
from typing import Any

from flightcam.app.platform import quirks
from flightcam.controls.input import PLAIN_AXES, SLIDERS

_LINUX_DEVICES = Path("/dev/input")
_POINTER_KEYS = (0x110, 0x140, 0x145, 0x14A)  # Linux's codes for a mouse's left button, a pen, a finger and a touch
_WINDOWS_HAT_MAX = 0xFFFF_FFFF  # pyglet gives this maximum to a hat on Windows, and to nothing else


# Finding devices


def can_search_for_pads() -> bool:
    """Return whether pyglet can look for gamepads. On Linux it fails noisily if these two paths are missing."""
    return quirks.PLATFORM != "linux" or (_LINUX_DEVICES.is_dir() and Path("/proc/bus/input/devices").exists())


def devices_stamp() -> Hashable:
    """Return a value that changes when a device comes, goes or becomes readable, or None if the system cannot tell.

    On Linux a search opens every input device, which is too slow to do each second.
    """
    if quirks.PLATFORM == "darwin":
        with quirks.ignoring_driver_errors():
            return quirks.macos_devices()
    if quirks.PLATFORM != "linux":
        return None
    with suppress(OSError), os.scandir(_LINUX_DEVICES) as nodes:
        return frozenset((node.name, node.stat().st_ctime_ns) for node in nodes)
    return None


def list_sticks() -> list[Any]:
    """List the joysticks. On Linux pyglet leaves out those with no trigger button, such as most pedals, so add them."""
    import pyglet.input

    sticks = list(pyglet.input.get_joysticks())
    if quirks.PLATFORM == "linux":
        from pyglet.input.linux import evdev

        listed = [identity_of(stick) for stick in sticks]
        with suppress(OSError):
            more = [pyglet.input.Joystick(device) for device in evdev.get_devices() if _is_for_flying(device)]
            sticks += [stick for stick in more if identity_of(stick) not in listed]
    return sticks


def discard(source: Any) -> None:
    """Let go of a Joystick or a Controller that will not be used again.

    On macOS each one that pyglet has ever listed goes on hearing its device's events, and each event takes longer.
    """
    system_device = getattr(source.device, "device", None)
    getattr(system_device, "value_observers", set()).discard(source.device)


def _is_for_flying(device: Any) -> bool:
    """Return whether a device is a flight control. Touchpads, tablets and motion sensors have axes too."""
    axes = [control for control in device.get_controls() if getattr(control, "name", None) in PLAIN_AXES]
    has_axes = any(hasattr(control, "min") for control in axes)
    keys = [control.event_code for control in device.get_controls() if control.event_type == 1]
    is_for_the_desktop = any(code in _POINTER_KEYS or code < 0x100 for code in keys)
    is_a_sensor = any(word in device.name.lower() for word in ("accel", "motion", "imu ", " imu", "gyro"))
    return has_axes and not is_for_the_desktop and not is_a_sensor


def identity_of(source: Any) -> Hashable:
    """Return a value that stays the same for one device, although pyglet wraps the device anew each time it is listed.

    It is the device's file on Linux, the system's own object on macOS, and pyglet's Device on Windows.
    """
    device = source.device
    identity: Hashable = getattr(device, "_filename", None) or getattr(device, "device", device)
    return identity


def port_of(source: Any) -> str:
    """Return what tells two devices of one model apart from run to run: a serial number, or the socket."""
    device = source.device
    if instance := getattr(device, "device_instance", None):  # Windows
        return bytes(instance.guidInstance).hex()
    place_on_macos = getattr(getattr(device, "device", None), "locationID", "")
    return f"{getattr(device, 'uniq', '')} {getattr(device, 'phys', place_on_macos)}"


def was_pulled_out(source: Any) -> bool:
    """Return whether a device has been unplugged, after which Linux closes it without an event.

    Ask only about a device that once said it was open: on Windows none ever does.
    """
    return not source.device.is_open


# Reading them


def axes_of(stick: Any) -> dict[str, Any]:
    """Return each axis's control by our name for it.

    That includes the sliders and dials, which pyglet leaves unnamed.
    """
    axes = {}
    unnamed = []
    for control in stick.device.get_controls():
        if not hasattr(control, "min") or control.min == control.max:
            continue
        if control.name in PLAIN_AXES and control.name not in axes:
            axes[control.name] = control
        elif _is_a_slider(control):
            unnamed.append(control)
    return axes | dict(zip(SLIDERS, unnamed, strict=False))


def _is_a_slider(control: Any) -> bool:
    """Return whether an unnamed axis is a slider, and neither a further hat nor a maker's private data (0xff00 on)."""
    names = f"{control.name} {control.raw_name}".lower()
    return "hat" not in names and "0xff" not in names


def axis_position(axis: str, control: Any, value: float) -> float:
    """Return an axis's position from -1 to 1. pyglet's y points up on a gamepad, but down on a joystick."""
    position: float = 2 * (value - control.min) / (control.max - control.min) - 1
    return -position if control.inverted != (axis == "y") else position


def hats_of(stick: Any) -> list[Any]:
    """Return the hats that are one control each, as on Windows and macOS. On Linux a hat is two axes."""
    return [control for control in stick.device.get_controls() if control.name == "hat" and hasattr(control, "min")]


def hat_position(hat: Any, value: int) -> tuple[int, int]:
    """Return how far right and how far up a hat is pushed, each as -1, 0 or 1.

    pyglet takes every hat to count eight directions clockwise from up. But Windows gives hundredths of a degree,
    and on macOS some hats count four directions. At the centre, each gives a value that is beyond its last direction.
    """
    if hat.max == _WINDOWS_HAT_MAX:
        directions = 36_000
    elif hat.max - hat.min == 3:
        directions = 4
    else:
        directions = 8
    direction = value - hat.min
    if not 0 <= direction < directions:
        return 0, 0
    angle = radians(45 * round(8 * direction / directions))  # to the nearest of eight
    return round(sin(angle)), round(cos(angle))


def protect_handlers(source: Any) -> None:
    """Add spare handlers to each control, because on Windows listing the joysticks overwrites the newest ones."""
    for control in source.device.get_controls():
        control.push_handlers()


def trigger_pull(value: float) -> float:
    """Return a trigger's position from 0 to 1. Some triggers rest below zero."""
    return max(0.0, value)
