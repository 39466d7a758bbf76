"""A TOML file in a Windows code page is read with a warning that shows the guess."""

from pathlib import Path

import pytest

from flightcam.controls.schemes.files import load_scheme
from flightcam.errors import InputError
from flightcam.storage.text import encoding_of
from tests.helpers import flightcam

JAPANESE = "谷を低く飛ぶコースです。機首を上げて、ゲートの角度に翼を合わせる。操縦性能の表示と練習用の設定"
CHINESE = "沿着山谷低空飞行，把机头拉起来，让机翼对准门的角度。这是给新手练习用的控制方案和旋转矩阵"
TRADITIONAL = "沿著山谷低空飛行，把機頭拉起來，讓機翼對準門的角度。這是給新手練習用的控制方案和旋轉矩陣"
KOREAN = "계곡을 따라 낮게 비행합니다. 기수를 올리고 날개를 문에 맞추세요. 초보자를 위한 조종 방식과 회전 행렬"
EAST_ASIAN = [("cp932", JAPANESE), ("euc_jp", JAPANESE), ("gbk", CHINESE), ("cp950", TRADITIONAL), ("cp949", KOREAN)]
SHORT = {
    "cp1252": [
        *("Été à Zürich", "Größe über 90°", "Configuração, ações", "¿Qué pasó, señor?", "Hyvää päivää", "cœur"),
        *(
            "the pilot’s “best” run – 5 € …",
            "l’été « déjà » créé",
            "ÉCOLE",
            "Der Kurs »Tal« ist „schön“",
            "47°N, 5 µm, 10½",
            "McGée",
            "Þórsmörk",
            "30 °C, 4×4, ±5°, m²",
        ),
        *("Der Kurs »Tal« ist „schön“", "47°N, 5 µm, 10½", "McGée", "le «\u00a0tonneau\u00a0»", "für", "été", "90°"),
        *("Flyv over søen til øerne", "Très près d'où", "Più giù, così", "Táknmyndaþema", "Café in Tromsø, señor"),
        *("°", "é", "€", "Zürich", "GRÖßE", "ÄÖÜ", "Zeit;Höhe;Längsneigung (°)", "10° 20° 30° 40° 50°"),
    ],
    "cp1251": ["Углы Эйлера", "Новый курс", "Полёт над «озером» — урок №1", "Крен и тангаж, 90°", "Політ над річкою"],
    "cp949": ["회전 행렬"],
    "cp1253": ["Γωνίες του Όιλερ", "Πτήση πάνω από τη λίμνη"],
}


def described(text, encoding, line='description = "{}"'):
    Path("a.toml").write_bytes(('extends = "euler"\n' + line.format(text)).encode(encoding))
    return load_scheme("a.toml").description


@pytest.mark.parametrize(
    ("encoding", "text"), [*EAST_ASIAN, *((page, text) for page, texts in SHORT.items() for text in texts)]
)
def test_a_sentence_reads_rightly(encoding, text):
    assert described(text, encoding) == text


@pytest.mark.parametrize(
    ("encoding", "text", "quote"),
    [
        ("cp1250", "Přistání", "Pøistání"),
        ("cp1250", "Első repülés", "Elsõ repülés"),
        ("cp850", "Kurs der Anfänger", "Anf„nger"),
        ("cp1252", "Flyv over søen", "søen"),
        ("cp1251", "Углы Эйлера", "Углы Эйлера"),
    ],
)
def test_a_guess_is_never_silent_and_is_told_once(capsys, monkeypatch, encoding, text, quote):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1252")
    for _ in range(2):
        Path("a.toml").write_bytes(f'# 90°\nextends = "euler"\ndescription = "{text}"'.encode(encoding))
        assert quote in load_scheme(str(Path("a.toml").resolve())).description
    [warning] = capsys.readouterr().err.splitlines()
    assert "a.toml, line 3" in warning and f"“{quote}”" in warning and "save the file as UTF-8" in warning


@pytest.mark.parametrize(
    ("encoding", "text"), [("cp1250", "Přistání"), ("cp1254", "Dağ uçuşu"), ("cp1257", "Skrydžiai į")]
)
def test_latin_letters_are_read_in_the_computers_own_code_page(monkeypatch, encoding, text):
    monkeypatch.setattr("locale.getencoding", lambda: encoding)
    assert described(text, encoding) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unicode_is_read_with_no_warning(capsys, encoding):
    assert described("Přelet přes řeku", encoding) == "Přelet přes řeku"
    assert capsys.readouterr().err == ""


def test_the_program_warns_of_a_guess_and_carries_on():
    described("Углы Эйлера", "cp1251")
    result = flightcam("scheme", "check", "a.toml")
    assert result.returncode == 0 and result.stderr.count("its code page was guessed (cp1251)") == 1


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *(("cp1250", text) for text in ("Přílet nad městem", "Mały zakręt", "Łódź, pętla", "Šťastný let")),
        *(("cp1254", text) for text in ("Nehir üzerinde uçuş", "Hızlı yarış", "Dağ uçuşu")),
        ("cp1257", "Skrydis virš ežero"),
        ("cp1253", "Μάθημα"),
        ("gbk", "低空飞" * 12),
    ],
)
def test_text_that_may_be_misread_opens_with_a_warning_that_quotes_it(capsys, encoding, text):
    Path("a.toml").write_bytes(f'extends = "euler"\ndescription = "{text}"'.encode(encoding))
    description = load_scheme(str(Path("a.toml").resolve())).description
    warning = capsys.readouterr().err
    doubtful_words = " ".join(word for word in description.split() if not word.isascii())
    assert f"“{doubtful_words}”" in warning and "save the file as UTF-8" in warning


@pytest.mark.parametrize(("encoding", "text"), EAST_ASIAN, ids=[page for page, _ in EAST_ASIAN])
def test_any_few_characters_open(encoding, text):
    for length in (1, 2, 4, 9):
        for start in range(len(text) - length):
            assert described(text[start : start + length], encoding)


def test_a_second_byte_that_is_a_backslash_does_not_break_the_toml():
    assert b"\\" in "能の表示".encode("cp932")
    assert "\\" not in described("能の表示", "cp932")


def test_a_backslash_after_a_western_letter_is_a_backslash():
    assert described("C:\\José\\maps", "cp1252", "description = '{}'") == "C:\\José\\maps"


def test_some_noise_in_a_western_table_leaves_it_western():
    Path("a.txt").write_bytes(b"\xf8\x81\xfe\xe3\n" + "Roll: 1° Pitch: 2° Yaw: 3°\n".encode("cp1252") * 4)
    assert encoding_of(Path("a.txt"), limit_mb=1) == "cp1252"


def test_bytes_that_no_code_page_has_are_refused_but_not_in_a_comment():
    noise = "\x81 \x90 \x98"
    with pytest.raises(InputError, match=r"line 3: .*save the file as UTF-8"):
        described(noise, "latin-1", '# {0}\ndescription = "{0}"')
    assert described(noise, "latin-1", 'description = "fine"  # {}') == "fine"
