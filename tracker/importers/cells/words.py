"""One spelling for words that differ only in case, umlauts or punctuation."""

import re
import unicodedata
from functools import lru_cache

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "€": " eur ", "%": " prozent "})
YES = frozenset({"ja", "yes", "true", "wahr", "x", "1", "j", "y"})
NO = frozenset({"nein", "no", "false", "falsch", "0", "n"})
_BLANKS = frozenset({"", "k a", "ka", "n a", "null", "none", "nan", "keine", "n v"})


@lru_cache(maxsize=1 << 14)
def fold(text: str) -> str:
    """ "Gespräch (Inland)" becomes "gespraech inland"."""
    plain = unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS)
    bare = (
        char for char in unicodedata.normalize("NFKD", plain) if not unicodedata.combining(char)
    )
    return " ".join(re.findall(r"[^\W_]+", "".join(bare)))


def is_blank(text: str) -> bool:
    """Also a dash, or "k. A."."""
    return not text or (len(text) < 6 and not text.strip("-–—/. ")) or _says_nothing(text)


def _says_nothing(text: str) -> bool:
    return len(text) < 6 and text[0].isalpha() and fold(text) in _BLANKS
