"""A text file as people save it -> clean text. Imports nothing heavy, so query commands may use it."""

import codecs
import re
import unicodedata
from pathlib import Path

from pipeline.errors import UserError

MEGABYTE = 1_000_000
MAX_TEXT_BYTES = 50 * MEGABYTE

# UTF-32 comes first: its mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED = re.compile(rb"<(?:meta|\?xml)\b[^<>]*(?:charset|encoding)=[\"']?([\w-]+)", re.IGNORECASE)
_CONTROL_BYTE = re.compile(rb"[\0-\x08\x0e-\x1f]")
_WORD_BYTES = re.compile(rb"[A-Za-z\x80-\xff]+")
_SIGNS = "\xa0\xad°±µ·–—…‘’“”„«»•®©™€§†‡‰‹›¡¶¹²³º¼½¾"
# What a word with a byte above 127 looks like when the code page is the right one.
_WORDS = {
    "cp1252": re.compile(rf"(?=.*[A-Za-z])(?!.*[À-ÿ]{{3}})[A-Za-zÀ-ÿŒœ{_SIGNS}]+|[{_SIGNS}]*[×÷Øøà]?[{_SIGNS}]*"),
    "cp1251": re.compile(rf"(?:(?:[А-ЯЁ]+|[А-ЯЁ]?[а-яё]+|[кМм]?[НП]а?|[A-Za-z]+|[СД][a-z]+)?(?:[{_SIGNS}№]|$))+"),
}

_LOOKALIKES = {
    **dict.fromkeys("\xa0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000", " "),
    **dict.fromkeys("\u2010\u2011", "-"),
    **dict.fromkeys("\0\x1a\xad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", ""),
    # Ligatures and full-width forms. Plain NFKC would also turn a raised footnote mark into a digit.
    **{
        chr(code): unicodedata.normalize("NFKC", chr(code)) for code in (*range(0xFB00, 0xFB07), *range(0xFF01, 0xFF5F))
    },
}
_UNTIDY = re.compile(rf"[{''.join(_LOOKALIKES)}]|\x1b\[[\d;]*m")
# Apart, each is found by its first character, which is quicker than one pattern for all.
_NO_LANGUAGE = [
    re.compile(each) for each in (r"[\0-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]", "[¡-ÿ][¡-ÿ]{2,}", r"\(cid:\d+\)")
]


def read_bytes(path: Path, limit: int, count: int = -1) -> bytes:
    """The first `count` bytes, or all, of a file of at most `limit` bytes."""
    try:
        if path.exists() and not path.is_file():
            raise UserError(f"{path}: not a regular file.")
        if (size := path.stat().st_size) > limit:
            raise UserError(
                f"{path}: too large: {size / MEGABYTE:,.1f} MB, and the limit is {limit // MEGABYTE} MB. Split it."
            )
        with path.open("rb") as stream:
            return stream.read(count)
    except FileNotFoundError:
        raise UserError(f"{path}: no such file.") from None
    except OSError as error:
        raise UserError(f"{path}: cannot be read: {error.strerror}.") from None


def read_text(path: Path, encoding: str | None = None, *, has_sidecar: bool = False) -> str:
    """The file's text, tidied, with `\\n` for every line end. A byte-order mark overrules `encoding`."""
    data = read_bytes(path, MAX_TEXT_BYTES)
    advice = "Save it as UTF-8"
    if has_sidecar:
        advice += f', or name its encoding in {path.with_suffix(".toml").name}, such as: encoding = "cp1251"'
    encoding = _marked(data) or encoding or _unicode_form(data) or _declared(data)
    if not encoding and len(_CONTROL_BYTE.findall(data[:100_000])) > len(data[:100_000]) / 50:
        raise UserError(f"{path}: holds binary data, not text.")
    encoding = encoding or _code_page(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        cause = f"is not {encoding} text" if encoding else "is not UTF-8, and its encoding (code page) cannot be told"
        raise UserError(f"{path}: line {line} {cause}. {advice}.") from None
    except (LookupError, ValueError):
        raise UserError(f"{path}: {encoding!r} is not a known encoding. {advice}.") from None
    return tidy(text.replace("\r\n", "\n").replace("\r", "\n"))


def tidy(text: str) -> str:
    """One spelling for what looks the same: composed accents, plain spaces and digits, nothing invisible."""
    return unicodedata.normalize("NFC", _UNTIDY.sub(lambda found: _LOOKALIKES.get(found[0], ""), text))


def is_garbled(text: str) -> bool:
    """Whether much of the text is in no language, as a font without a character map leaves it."""
    garbage = sum(len(found) for pattern in _NO_LANGUAGE for found in pattern.findall(text))
    return garbage > 0 and garbage > len("".join(text.split())) / 4


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)


def _unicode_form(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero half of its digits and spaces."""
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > len(data[:4096]) / 20 + 10 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8" if _is_utf8(data) else None


def _is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode() == data


def _declared(data: bytes) -> str | None:
    if not (found := _DECLARED.search(data[:4096])):
        return None
    name = found[1].decode().lower()
    # Browsers read Latin-1 as its Windows superset, and pages rely on that for their dashes.
    return "cp1252" if name in {"iso-8859-1", "latin1", "us-ascii"} else name


def _code_page(data: bytes) -> str | None:
    """The code page in which the words are spelt like words. Statistical detectors misjudge tables of numbers."""
    words = {word[:40] for word in _WORD_BYTES.findall(data) if not word.isascii()}
    if any(map(_is_utf8, words)):  # UTF-8 into which other text was pasted
        return None
    fitting = [
        page
        for page, shape in _WORDS.items()
        if sum(bool(shape.fullmatch(word.decode(page, "replace"))) for word in words) >= 0.8 * len(words)
    ]
    if fitting == ["cp1251"] and all(len(word) == 1 for word in words):  # lone letters prove no language
        return None
    return next(iter(fitting), None)  # Ø and × alone fit both, and are Western
