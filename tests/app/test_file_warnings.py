"""A player who never sees the terminal is warned in the window."""

from flightcam.controls.schemes.files import load_scheme


def test_a_guessed_code_page_is_shown_once_the_last_notice_has_gone(player, home, monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1250")  # as on a Czech Windows
    (home / "schemes").mkdir(parents=True)
    (home / "schemes" / "mine.toml").write_bytes('extends = "euler"\ndescription = "Přistání"'.encode("cp1250"))
    player.game.notices.say("Sound on")
    load_scheme("mine")
    player.wait(1)
    assert "Sound on" in player.texts and "Přistání" not in player.texts
    player.wait(2)
    assert "“Přistání”" in player.texts
