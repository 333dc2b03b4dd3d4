"""What the words of a row or a heading say: the service, the direction and the whereabouts."""

import re
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.cells.places import place_of, places_in
from tracker.importers.cells.words import fold
from tracker.model.usage import SERVICES, Direction, Service

_TOP_UP = r"auflad|aufgeladen|\btop ?up|topped up|recharge"
# The narrower ones first.
_SERVICES: list[tuple[Service, re.Pattern[str]]] = [
    (
        "credit",
        re.compile(
            rf"^(?!.*(daten|data|volum|\d ?[mg]b\b)).*({_TOP_UP})"
            r"|ladebon|einzahlung|startguthaben"
        ),
    ),
    ("fee", re.compile(r"(grund|basis|monats)(preis|gebuehr|entgelt)|line rental")),
    (
        "booking",
        re.compile(
            r"buchung|gebucht|booking|snack|speed ?on|(pass|paket|flat|pack|option)\b|bundle"
            rf"|add ?on|datenautomatik|nachkauf|upgrade|refill|(extra|zusatz) ?(dat|vol)|{_TOP_UP}"
        ),
    ),
    (
        "fee",
        re.compile(
            r"gebuehr|entgelt|(paket|anschluss)preis|pauschale|drittanbieter"
            r"|\babo\b|abonnement|\bfees?\b|subscription|rental|third party|gutschrift|rabatt"
            r"|monthly|monatlich|einkauf|purchase"
        ),
    ),
    ("sms", re.compile(r"sms|kurz(nachricht|mitteilung)|textnachricht|\b(texts?|txt)\b")),
    ("mms", re.compile(r"mms|bild(nachricht|mitteilung)|multimedia|picture|photo message")),
    ("video", re.compile(r"video|bildtelefon")),
    ("callback", re.compile(r"^(?=.*(rueckruf|call ?back|call return)).*(box|voice ?mail)")),
    ("forward", re.compile(r"umleitung|weiterleitung|umgeleitet|weitergeleitet|forward|divert")),
    (
        "data",
        re.compile(r"daten|\bdata|internet|gprs|surf|\b(wap|web|apn|browsing|online|session)\b"),
    ),
    (
        "call",
        re.compile(
            r"gespraech|anruf|telefon(at|ie|ier|verb)|\b(telefon|tel|moc|mtc|talk|vowifi|volte)\b"
            r"|sprach|voice|call|telephony|mailbox|mobilbox|wlan|\bphone\b(?! number)"
        ),
    ),
]
# These tell a service only where nothing above does.
_HINTS: list[tuple[Service, re.Pattern[str]]] = [
    ("sms", re.compile(r"nachricht|mitteilung|messag")),
    ("data", re.compile(r"\b(lte|umts|hsdpa|edge|[345]g)\b|(?<!inklusiv)(?<!frei)volumen")),
]
_USE = "call|voice|anruf|gespraech|sprache|telefonie|sms|mms|text"
_IN = re.compile(
    r"ankommend|eingehend|\b(ank|eing|ankomm|eingeh|mtc?|passiv\w*|eingang|inbound|terminat\w+)\b"
    r"|incoming|empfang(?!er)(?!s)|received|(?<!nicht )angenommen|erhalten|\bkommend"
    r"|^(in|ein|rein)$|\b(call|voice|sms|mms) in$"
    rf"|\b({_USE}) r?ein$|\b({_USE}) (von|from) \d|(?<!not )\banswered call"
)
_OUT = re.compile(
    r"abgehend|ausgehend|\b(abg|ausg|moc?|aktiv|aktive[rs]?|ausgang|outbound|originat\w+|sent)\b"
    r"|outgoing|\bgehend|gesendet|versand|^(out|aus|ab|raus)$"
)
_BOUGHT = re.compile(
    r"gebucht|booked|(paket|options?|nach)buchung|^buchung|datenautomatik|snack|speed ?on|nachkauf"
)
_NO_RECORD = re.compile(
    r"verpasst|entgangen|versaeumt|abgelehnt|abgewiesen|nicht (erreicht|angenommen|zugestellt)"
    r"|fehlgeschlagen|entwurf|besetzt|missed|rejected|declined|failed|draft|unanswered|no answer"
    r"|not answered|\bbusy\b|blocked"
)
_ROAMING = re.compile(r"roam|\b(im|aus dem|vom) (eu )?ausland|(?<!to )abroad|\breise|travel")
_NO_ROAMING = re.compile(r"\b(kein|ohne|no|non|national|nationales) roaming")
_FOREIGN = re.compile(r"ausland|international")
_TO_ABROAD = re.compile(r"\b(ins|in das) (eu )?ausland|\bto abroad|\b(calls?|texts?|sms) abroad")
_AT_HOME = re.compile(r"inland|\b(national\w*|domestic|home|netzintern|heimatnetz|on net)\b")
_MAILBOX = re.compile(r"(mail|mobil|sprach|voice) ?box|voice ?mail|anrufbeantworter")
_TOWARDS = frozenset({"nach", "to", "ins", "zu", "an", "ziel"})
_WITHIN = frozenset({"in", "im", "aus", "von", "from", "innerhalb", "within", "auf", "on"})
_SHOUTED_IN = re.compile(r"[ _-](IN\b|In \()")
_ARROW = re.compile(r"\s*(?:->|→|=>|>)\s*")
_CODE = re.compile(r"(?<![\w-])(?!EU|MO|MT|SMS|MMS|TV|IP|GB|MB|TM|SIM|MOC)[A-Z]{2,3}(?![\w-])")


class Said(Struct, frozen=True):
    services: tuple[Service, ...] = ()
    direction: Direction | None = None
    no_record: bool = False
    mailbox: bool = False
    roaming: bool = False
    foreign: bool = False  # "Ausland", which may be where the phone or where the other party was
    at_home: bool = False
    within: str | None = None  # a country in which the phone is said to be
    named: str | None = None  # a country that may be either end
    bought: bool = False  # a pack was, so a volume beside it is the pack's size
    chosen: bool = False  # by the user

    def __bool__(self) -> bool:
        return self != _NOTHING


_NOTHING = Said()


@lru_cache(maxsize=1 << 13)
def said_by(text: str) -> Said:
    words = fold(_ARROW.sub(" nach ", text[:200]))
    services = [service for service, rule in _SERVICES if rule.search(words)]
    services = services or [service for service, rule in _HINTS if rule.search(words)]
    incoming, outgoing = bool(_IN.search(words)), bool(_OUT.search(words))
    incoming |= bool(_SHOUTED_IN.search(text[:200])) and not text.isupper()
    no_roaming, to_abroad = bool(_NO_ROAMING.search(words)), bool(_TO_ABROAD.search(words))
    roaming = bool(_ROAMING.search(words)) and not no_roaming
    if to_abroad and "roam" not in words:
        roaming = False
    within, named = _countries(text, words, incoming, roaming)
    return Said(
        tuple(services),
        None if incoming == outgoing else "in" if incoming else "out",
        bool(_NO_RECORD.search(words)),
        bool(_MAILBOX.search(words)),
        roaming,
        bool(_FOREIGN.search(words)),
        no_roaming or (not roaming and (to_abroad or bool(_AT_HOME.search(words)))),
        within,
        named,
        bool(_BOUGHT.search(words)),
    )


def _countries(text: str, words: str, incoming: bool, roaming: bool) -> tuple[str | None, ...]:
    within = named = None
    places = places_in(words)
    for position, (code, before) in enumerate(places):
        leads_on = any(word in _TOWARDS for _code, word in places[position + 1 :])
        from_there = incoming and not roaming and before in ("aus", "von", "from")
        into = before == "in" and re.search(r"\bin (die|das)\b", words)  # "in die Schweiz"
        if before in _TOWARDS or from_there or into:
            continue
        if before in _WITHIN or leads_on or code in ("ship", "plane"):
            within = within or code
        else:
            named = named or code
    if not places and (roaming or len(text) < 4) and not (text.isupper() and len(words) > 14):
        named = next(filter(None, map(place_of, _CODE.findall(text))), None)
    return within, named


def chosen(choice: str, said: Said) -> Said:
    """What a word says once the user has picked one of choices.WORDS for it."""
    service = next((each for each in SERVICES if each == choice.removesuffix("-in")), None)
    way: Direction = "in" if choice.endswith("in") else "out"
    services = (service,) if service else ()
    return replace(
        said, services=services, direction=way, no_record=choice == "ignore", chosen=True
    )
