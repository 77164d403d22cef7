"""Bytes to text. The declared character set is often false, so it only settles close calls."""

import codecs
import re
from encodings import normalize_encoding

from catalog.problems import Problem
from indexer.readers.library_sets import MARC8_ESCAPE, decode_iso5426, decode_marc8
from indexer.readers.plausibility import oddness

# Each candidate with its handicap: how much better it must read than the likeliest.
_CANDIDATES = {
    "cp1252": 0.0, "iso-5426": 0.5, "marc-8": 0.7, "cp850": 1.5, "mac-roman": 1.6, "cp1250": 2.0,
    "iso8859-15": 2.0, "iso8859-2": 2.2, "cp437": 2.2, "cp1251": 3.0, "koi8-r": 3.2, "cp866": 3.2,
    "iso8859-5": 3.2, "cp1253": 3.2, "cp1254": 3.2, "cp852": 3.2,
}  # fmt: skip
_LIBRARY_SETS = {"iso5426": "iso-5426", "marc8": "marc-8", "ansel": "marc-8"}
_MULTIBYTE = ["cp932", "euc_jp", "gb18030", "big5", "cp949"]
_NONSENSE_PER_BYTE = 3
_DECLARED_BONUS = 1.5
_FILE_BONUS = 4.0
_SAMPLE_BYTES = 3000
_WORD = re.compile(rb"[A-Za-z]?(?:[\x80-\xff]{1,40}[A-Za-z]{0,2}){1,20}")
_SUBFIELD_CODE = re.compile(rb"[\x1f$][a-z0-9]")
_NON_SORT = re.compile(rb"\x88([ -~]{0,60}[ '])\x89|\x98([ -~]{0,60}[ '])\x9c")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
# Bytes that Windows-1252 leaves unassigned keep their Latin-1 meaning.
_CP1252 = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(128, 160)}


def check_encoding(name: str) -> str:
    """The encoding's standard name. Raises ValueError, with the choices, if there is none."""
    if library_set := _LIBRARY_SETS.get(normalize_encoding(name).replace("_", "").lower()):
        return library_set
    try:
        codec = codecs.lookup(name).name
        if codec.startswith(("utf-16", "utf-32")) or _keeps_ascii(codec):
            return codec.removesuffix("-sig")
    except (LookupError, ValueError):
        pass
    raise ValueError(
        f"Unknown encoding {name!r}. Choose utf-8, utf-16, latin-1, windows-1252, iso-5426, "
        "marc-8, or another code page such as cp850, cp1250 or mac-roman."
    )


def _keeps_ascii(codec: str) -> bool:
    sample = "<a>+\\u0041\x1e\x1f"
    return sample.encode().decode(codec, "replace") == sample


def decode_as(data: bytes, encoding: str) -> str:
    if encoding == "iso-5426":
        return decode_iso5426(data)
    if encoding == "marc-8":
        return decode_marc8(data)
    if encoding in ("cp1252", "iso8859-1"):
        return data.decode("latin-1").translate(_CP1252)
    return data.decode(encoding, "replace")


class Decoder:
    """Decodes each record by itself, since files get joined, leaning to the file's usual set."""

    def __init__(self, forced: str | None) -> None:
        self.forced = forced
        self.declared: str | None = None
        self.head = b""  # a sample of the file
        self._usual: str | None = None
        self._multibyte: str | None = None

    def declare(self, encoding: str) -> None:
        """What the file says of itself. A wide encoding cannot be true of bytes that were read."""
        if not encoding.startswith(("utf-16", "utf-32")):
            self.declared = "cp1252" if encoding in ("iso8859-1", "ascii") else encoding

    def decode(self, data: bytes, problems: list[Problem], declared: str | None = None) -> str:
        declared = declared or self.declared
        if self.forced:
            encoding = declared = self.forced
        elif (
            b"\x1b" in data and MARC8_ESCAPE.search(data) and (data.isascii() or not _is_utf8(data))
        ):
            encoding = "marc-8"
        elif data.isascii():
            return data.decode()
        elif _is_utf8(data):
            encoding = "utf-8"
        elif _is_mostly_utf8(data):
            problems.append(Problem("mixed encodings", "stray bytes in UTF-8 read as cp1252"))
            text = data.decode("utf-8", "surrogateescape")
            return _ESCAPED_BYTE.sub(lambda c: decode_as(bytes([ord(c[0]) & 0xFF]), "cp1252"), text)
        else:
            encoding = self._guess(data, declared)
            if declared is None:
                problems.append(Problem("encoding guessed", f"not UTF-8; read as {encoding}"))
        if declared not in (None, encoding):
            detail = f"declares {declared} but was read as {encoding}"
            problems.append(Problem("false encoding declared", detail))
        text = decode_as(data, encoding)
        if "\ufffd" in text and "\ufffd".encode() not in data:
            problems.append(Problem("unreadable characters", f"some bytes are not {encoding}"))
        return text

    def _guess(self, data: bytes, declared: str | None) -> str:
        if (
            declared
            and declared not in ("utf-8", *_CANDIDATES)
            and "\ufffd" not in decode_as(data, declared)
        ):
            return declared  # No writer names a rare code page by default.
        bonuses = {declared: _DECLARED_BONUS + _CANDIDATES.get(declared or "", 0)}
        if self._usual is None:
            legacy = b" ".join(w for w in _words(self.head) if not _is_utf8(w))
            legacy = legacy[:_SAMPLE_BYTES] or _sample(data)
            self._usual = _likeliest(legacy, bonuses)
            self._multibyte = _multibyte_encoding(self.head, legacy, self._usual)
        if self._multibyte and "\ufffd" not in decode_as(data, self._multibyte):
            return self._multibyte
        sample = _sample(data)
        high_bytes = sum(byte > 0x7F for byte in sample)
        if oddness(decode_as(sample, self._usual)) <= 1.3 * high_bytes and self._usual == "cp1252":
            return self._usual
        bonuses[self._usual] = bonuses.get(self._usual, 0) + _FILE_BONUS + _CANDIDATES[self._usual]
        return _likeliest(sample, bonuses)


def _words(data: bytes) -> list[bytes]:
    return _WORD.findall(_SUBFIELD_CODE.sub(b" ", _NON_SORT.sub(rb" \1\2 ", data)))


def _sample(data: bytes) -> bytes:
    return b" ".join(_words(data))[:_SAMPLE_BYTES]


def _likeliest(sample: bytes, bonuses: dict[str | None, float]) -> str:
    def cost(name: str) -> float:
        return oddness(decode_as(sample, name)) + _CANDIDATES[name] - bonuses.get(name, 0)

    return min(_CANDIDATES, key=cost)


def _multibyte_encoding(head: bytes, sample: bytes, best_single_byte: str) -> str | None:
    """Chinese, Japanese or Korean, where long runs of bytes make no sense one by one."""
    high_bytes = sum(byte > 0x7F for byte in sample)
    is_nonsense = oddness(decode_as(sample, best_single_byte)) > _NONSENSE_PER_BYTE * high_bytes
    if not (is_nonsense and re.search(rb"[\x80-\xff]{6}", sample)):
        return None
    from charset_normalizer import from_bytes

    runs = re.findall(rb"(?:[\x80-\xff][@-~]?)++", head)
    if runs and head.endswith(runs[-1]):  # It may stop in the middle of a character.
        runs.pop()
    best = from_bytes(b" ".join(runs), cp_isolation=_MULTIBYTE).best()
    return best.encoding if best and best.encoding in _MULTIBYTE else None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_mostly_utf8(data: bytes) -> bool:
    sequences = sum(map(len, _UTF8_SEQUENCE.findall(data)))
    strays = len(_ESCAPED_BYTE.findall(data.decode("utf-8", "surrogateescape")))
    return sequences >= 2 * strays and bool(re.search(rb"[\xc2-\xc5\xcc\xd0\xe2][\x80-\xbf]", data))
