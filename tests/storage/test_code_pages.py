"""A TOML file in a Windows code page is read with a warning that shows the guess, or is refused."""

from pathlib import Path

import pytest

from flightcam.controls.schemes.files import load_scheme
from flightcam.errors import InputError
from flightcam.storage import latin_pages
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
    ],
    "cp1251": ["Углы Эйлера", "Новый курс", "Полёт над «озером» — урок №1", "Крен и тангаж, 90°", "Політ над річкою"],
    "cp949": ["회전 행렬"],
    "cp1250": ["Přílet nad městem", "Přistání", "Mały zakręt", "Vodorovný let"],
    "cp1254": ["Nehir üzerinde uçuş", "Hızlı yarış"],
    "cp1253": ["Γωνίες του Όιλερ", "Πτήση πάνω από τη λίμνη", "Μάθημα"],
}


@pytest.fixture(autouse=True)
def western_system(monkeypatch):
    monkeypatch.setattr(latin_pages, "getencoding", lambda: "cp1252")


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
        ("cp1250", "Přistání", "Přistání"),
        ("cp1250", "Első repülés", "Elsõ repülés"),
        ("cp850", "Kurs der Anfänger", "Anf„nger"),
        ("cp1252", "Flyv over søen", "søen"),
        ("cp1251", "Углы Эйлера", "Углы Эйлера"),
    ],
)
def test_a_guess_is_never_silent_and_is_told_once(capsys, encoding, text, quote):
    for _ in range(2):
        Path("a.toml").write_bytes(f'# 90°\nextends = "euler"\ndescription = "{text}"'.encode(encoding))
        assert quote in load_scheme(str(Path("a.toml").resolve())).description
    [warning] = capsys.readouterr().err.splitlines()
    assert "a.toml, line 3" in warning and f"“{quote}”" in warning and "save the file as UTF-8" in warning


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unicode_is_read_with_no_warning(capsys, encoding):
    assert described("Přelet přes řeku", encoding) == "Přelet přes řeku"
    assert capsys.readouterr().err == ""


def test_the_program_warns_of_a_guess_and_carries_on():
    described("Přistání", "cp1250")
    result = flightcam("scheme", "check", "a.toml")
    assert result.returncode == 0 and result.stderr.count("its code page was guessed (cp1250)") == 1


@pytest.mark.parametrize(("encoding", "text"), [("cp1250", "Přelet přes řeku"), ("cp1254", "Dağ uçuşu")])
def test_words_that_could_be_baltic_too_are_refused_unless_the_system_says_which(monkeypatch, encoding, text):
    with pytest.raises(InputError, match=r"line 2: .*save the file as UTF-8"):
        described(text, encoding)
    monkeypatch.setattr(latin_pages, "getencoding", lambda: encoding)
    assert described(text, encoding) == text
    assert described("Configuração", "cp1252") == "Configuração"


def is_utf_8_too(data):
    return data.decode(errors="ignore").encode() == data


@pytest.mark.parametrize(("encoding", "text"), EAST_ASIAN, ids=[page for page, _ in EAST_ASIAN])
def test_a_few_characters_are_never_misread(encoding, text):
    misread = []
    for length in (1, 2, 3, 4, 6, 9):
        for start in range(len(text) - length):
            piece = text[start : start + length]
            if is_utf_8_too(piece.encode(encoding)):  # as a lone character can be, by chance
                continue
            try:
                if (read := described(piece, encoding)) != piece:
                    misread.append((piece, read))
            except InputError as error:
                assert "a.toml, line 2" in str(error) and "save the file as UTF-8" in str(error)
    assert misread == []


@pytest.mark.parametrize("data", ["Łódź, pętla".encode("cp1250"), "café".encode() + b" \xff\xe9"])
def test_what_fits_no_code_page_is_refused_but_not_in_a_comment(data):
    with pytest.raises(InputError, match=r"line 3: .*save the file as UTF-8"):
        described(data.decode("latin-1"), "latin-1", '# {0}\ndescription = "{0}"')
    assert described(data.decode("latin-1"), "latin-1", 'description = "fine"  # {}') == "fine"


def test_repeating_chinese_that_would_pass_for_korean_does_not_make_it_korean():
    with pytest.raises(InputError, match="save the file as UTF-8"):
        described("低空飞" * 12, "gbk")
