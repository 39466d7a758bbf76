"""Ctrl-C, a full disk and two copies at once lose nothing and show no traceback."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from flightcam.app.settings import load_settings
from flightcam.logs.reader import read_track
from flightcam.storage.paths import asset_path
from flightcam.trials.folder import load_results
from tests.helpers import COMMAND, ROOT
from tests.platforms import not_on_windows


def start(*arguments, **options):
    return subprocess.Popen(
        [*COMMAND, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    )


@not_on_windows("needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_ctrl_c_or_a_polite_kill_keeps_the_whole_recording(name):
    import signal

    def interruptible():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    game = start("--record", "a.csv", "--size", "160x120", "--terrain", "flat", preexec_fn=interruptible)
    while game.poll() is None and not (Path("a.csv").exists() and Path("a.csv").stat().st_size > 9000):
        time.sleep(0.05)
    game.send_signal(getattr(signal, name))
    assert game.communicate()[1] == "flightcam: interrupted\n"
    track = read_track(Path("a.csv"))
    assert track.duration > 0.2 and not track.warnings


@not_on_windows("needs POSIX resource limits")
def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path):
    import resource
    import signal

    def small_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    Path("out.csv").write_text("mine")
    export = start("export", asset_path("manoeuvres", "barrel-roll.csv"), "out.csv", "--force", preexec_fn=small_disk)
    message = export.communicate()[1]
    assert export.returncode == 1 and "out.csv: File too large" in message and "Traceback" not in message
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.csv", "mine")]


def test_two_copies_keep_each_others_settings():
    script = (
        "import sys; from flightcam.app.settings import *; name = sys.argv[1]\n"
        "from flightcam.storage.atomic import folder_lock\n"
        "for i in range(150):\n  value = float(sys.argv[2]) + i / 200; save_settings({name: value})\n"
        "  with folder_lock(user_path()):\n"  # Windows cannot replace a file that is being read
        "    assert getattr(load_settings(), name) == value"
    )
    copies = [
        subprocess.Popen([sys.executable, "-c", script, *words], cwd=ROOT)
        for words in (("fov", "70"), ("sensitivity", "2"))
    ]
    assert [copy.wait() for copy in copies] == [0, 0]
    assert (load_settings().fov, load_settings().sensitivity) == (70.745, 2.745)


def test_participants_who_start_at_once_share_a_folder_and_get_different_orders():
    Path("t").mkdir()
    Path("t/study.toml").write_text('tasks = ["track"]\nrepeats = 1\ntrack_seconds = 3')
    copies = [start("trial", "t", "--participant", who, "--schemes", "euler,body", "--simulated") for who in "abcd"]
    assert [(copy.communicate()[1], copy.returncode)[1] for copy in copies] == [0] * 4
    assert sorted(run.place for run in load_results(Path("t"), True).runs if run.scheme == "euler") == [1, 1, 2, 2]
