import pytest

from pipeline.errors import UserError
from pipeline.read import read
from pipeline.read.decode import read_text

GERMAN = "Kurzzeichen;Außen-Ø;Tragfähigkeit;Spiel µm\nNK 5×10;10;2,35;–\n"
FRENCH = "Désignation;Alésage;Vitesse à l’huile\n6204;20;32\xa0000\n"
RUSSIAN = "Обозначение;d, мм;Cr, кН;Масса, кг\n6204;20;13,5;0,11\n"


@pytest.mark.parametrize("text", [GERMAN, RUSSIAN])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_told_with_or_without_a_mark(saved, text, encoding):
    assert read_text(saved("a.csv", text, encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (GERMAN, "cp1252"),
        (FRENCH, "cp1252"),
        ("Ø d;5×10\n", "cp1252"),
        ("250†;1½;½in\n", "cp1252"),
        (RUSSIAN, "cp1251"),
        ("No;d, мм;C, кН\n", "cp1251"),
        ('<meta charset="koi8-r">Масса', "koi8-r"),
    ],
)
def test_code_pages_are_told(saved, text, encoding):
    assert read_text(saved("a.csv", text, encoding)) == text.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [(RUSSIAN, "koi8-r"), (RUSSIAN, "cp866"), ("呼び番号;内径\n", "cp932"), ("No\n6204 Б\n", "cp1251")],
)
def test_a_doubtful_code_page_asks_for_the_sidecar_line_that_settles_it(saved, text, encoding):
    path = saved("their.csv", text, encoding)
    with pytest.raises(UserError, match=r'their\.csv: line \d is not UTF-8.*their\.toml.*encoding = "cp1251"'):
        read(path)
    assert read_text(path, encoding) == text


def test_a_stray_byte_in_utf8_is_not_taken_for_a_code_page(saved):
    with pytest.raises(UserError, match="line 4 is not UTF-8"):
        read_text(saved("a.csv", "No;Maße\n1;2\n3;4\n".encode() + b"Gr\xf6\xdfe;K\xe4fig;Tr\xe4ger;\xd6l;L\xe4nge\n"))


@pytest.mark.parametrize(
    ("encoding", "cause"), [("cp9999", "not a known encoding"), ("zip", "not a known"), ("ascii", "1 is not ascii")]
)
def test_a_wrong_encoding_is_named(saved, encoding, cause):
    with pytest.raises(UserError, match=cause):
        read_text(saved("a.csv", GERMAN), encoding)


def test_a_mark_overrules_the_given_encoding(saved):
    assert read_text(saved("a.csv", RUSSIAN, "utf-16"), "cp1251") == RUSSIAN


def test_what_looks_the_same_is_the_same(saved):
    text = "Ka\u0308\ufb01g\r１２\u202f５００\r\n6204\u20112RS\u200b\0 \x1b[1m250²\x1b[0m\n"
    assert read_text(saved("a.txt", text)) == "Käfig\n12 500\n6204-2RS 250²\n"
