"""This module receives live bytes from standard input, a UDP port or a serial port. A thread waits on each."""

import os
import re
import socket
import sys
import threading
from collections import deque
from contextlib import suppress
from time import monotonic
from typing import Any

from flightcam.errors import InputError, needing

BAUD = 115_200
MAX_WAITING = 1 << 18  # bytes
BREAK = b""  # among the pieces: a line that was under way will never be finished
_LARGEST_PIECE = 1 << 16  # bytes
_PROMPT = rb"(?i)\A\s*\Z|any (char|key)"  # nothing, or words such as "Send any character to begin"
_PROMPT_WITHIN = 100  # bytes before the silence
_PROMPT_AFTER = 1.0  # seconds of silence
_POLL_SECONDS = 0.2  # seconds between two looks at whether the port was closed, or is back


class Port:
    """A port keeps the pieces that have arrived until they are taken."""

    is_packets = False  # whether each piece is whole in itself

    def __init__(self, name: str) -> None:
        self.name = name
        self.trouble = ""  # why nothing can arrive just now
        self._pieces: deque[bytes] = deque()
        self._waiting = 0  # bytes
        self._lock = threading.Condition()
        self._closed = threading.Event()
        threading.Thread(target=self._listen, daemon=True).start()

    def take(self) -> list[bytes]:
        with self._lock:
            pieces = list(self._pieces)
            self._pieces.clear()
            self._waiting = 0
            self._lock.notify()
        return pieces

    def close(self) -> None:
        self._closed.set()
        self.take()  # which wakes a thread that waits for room

    def _listen(self) -> None:
        raise NotImplementedError

    def _put(self, piece: bytes) -> None:
        """Keep a piece. If too much is waiting, old packets are dropped; a stream waits, so its header is not lost."""
        with self._lock:
            while self._waiting > MAX_WAITING and not self._closed.is_set():
                if self.is_packets:
                    self._waiting -= len(self._pieces.popleft()) + 1
                else:
                    self._lock.wait(_POLL_SECONDS)
            self._pieces.append(piece)
            self._waiting += len(piece) + 1


class Pipe(Port):
    """This port reads standard input."""

    def __init__(self) -> None:
        self._descriptor = sys.stdin.fileno()  # read bare, since Python cannot end while a thread holds the buffer
        super().__init__("standard input")

    def _listen(self) -> None:
        with suppress(OSError):
            while not self._closed.is_set() and (piece := os.read(self._descriptor, _LARGEST_PIECE)):
                self._put(piece)
        self._put(b"\n")
        self.trouble = "the input has ended"


class Udp(Port):
    """This port listens for UDP packets, and sends none."""

    is_packets = True

    def __init__(self, name: str, address: str, port: int) -> None:
        self._socket = socket.socket(socket.AF_INET6 if ":" in address else socket.AF_INET, socket.SOCK_DGRAM)
        try:
            self._socket.bind((address, port))
        except OSError as error:
            self._socket.close()
            raise InputError(
                f"{name}: cannot listen there ({error.strerror}); the address must be this machine's own, "
                "and no other program may be using the port"
            ) from None
        self._socket.settimeout(_POLL_SECONDS)
        self.address, self.number = self._socket.getsockname()[:2]
        super().__init__(f"udp:{self.number}")

    def _listen(self) -> None:
        with self._socket:
            while not self._closed.is_set():
                with suppress(OSError):  # a time-out is one
                    self._put(self._socket.recv(_LARGEST_PIECE))


class Serial(Port):
    """This port reads a serial line, which is opened again whenever it comes back.

    Some sketches wait for a character before they begin. So a newline is sent each second while the board has said
    nothing at all, or has last asked for one.
    """

    def __init__(self, name: str, baud: int) -> None:
        with needing("pyserial"):
            import serial
            from serial.tools.list_ports import comports

        self._serial: Any = serial.Serial(baudrate=baud, timeout=_POLL_SECONDS, write_timeout=_POLL_SECONDS)
        self._serial.port = name
        try:
            self._serial.open()
        except (OSError, ValueError) as error:
            found = ", ".join(sorted(port.device for port in comports())) or "none"
            raise InputError(f"{name}: {_why_not(error)}; the serial ports here are: {found}") from None
        super().__init__(name)

    def _listen(self) -> None:
        last_bytes, quiet_since = b"", monotonic()
        while not self._closed.is_set():
            try:
                if not self._serial.is_open:
                    self._serial.open()
                    self.trouble, last_bytes = "", b""
                if piece := self._serial.read(max(1, self._serial.in_waiting)):
                    self._put(piece)
                    last_bytes, quiet_since = (last_bytes + piece)[-_PROMPT_WITHIN:], monotonic()
                elif monotonic() - quiet_since > _PROMPT_AFTER and re.search(_PROMPT, last_bytes):
                    quiet_since = monotonic()
                    with suppress(OSError):  # a port that takes nothing may still give
                        self._serial.write(b"\n")
            except Exception:  # pyserial passes on whatever the system's own calls raise
                self.trouble = "the cable is out; put it back"
                self._put(BREAK)
                with suppress(OSError):
                    self._serial.close()
                self._closed.wait(_POLL_SECONDS)
        self._serial.close()


def _why_not(error: Exception) -> str:
    text = str(error)
    if "Permission" in text or "busy" in text:
        return "the port is in use or not allowed; close any serial monitor, and on Linux join the group dialout"
    if "No such file" in text or "FileNotFound" in text:
        return "there is no such port; give -, udp:PORT or a serial port"
    return "this is no serial port that can be opened at that rate; for a file, use 'flightcam replay'"


def open_port(source: str, baud: int = BAUD) -> Port:
    """Open "-", "udp:PORT", "udp:ADDRESS:PORT" or a serial port's name."""
    if source == "-":
        return Pipe()
    if not source.lower().startswith("udp:"):
        return Serial(source, baud)
    found = re.fullmatch(r"(?:([\d.]+|localhost|\[[\da-f:]+\]):)?(\d{1,5})", source[4:].lower().removeprefix("//"))
    if not found or int(found[2]) > 65_535:
        raise InputError(f"'{source}' is not such as udp:4242, or udp:0.0.0.0:4242 to hear other machines too")
    return Udp(source, (found[1] or "127.0.0.1").strip("[]"), int(found[2]))
