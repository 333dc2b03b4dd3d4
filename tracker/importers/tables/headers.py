"""What a column's header says that it holds, in German or English."""

import re
from collections.abc import Sequence
from functools import lru_cache

from tracker.importers.cells.words import fold

TIMES = frozenset({"date", "clock"})
AMOUNTS = frozenset({"gross", "net", "amount"})
MEASURES = frozenset({"duration", "volume", "upload", "download", "count", "quantity"})
FIGURES = MEASURES | AMOUNTS | {"quantity-amount"}

_MONEY = (
    r"betrag|kosten(?!pfl|los|frei)|preis|entgelt|gebuehr"
    r"|\b(euro?|cent|ct|costs?|charges?|price|fees?)\b"
)
_TIMED = r"dauer|duration|\blaenge|\blength|(gespraechs|verbindungs|sprech)zeit\b|(air|talk ?)time"
_TIME_UNIT = r"\b(se[kc]s?|seconds|mins?|minutes)\b|(sekunden|minuten)\b|^(std|stunden|hours)$"
_VOLUME = (
    r"volum|\bvol\b|\b(daten|data)(menge|verbrauch|nutzung|transfer)?\b|traffic|groesse|\bsize\b"
)
_VOLUME_UNIT = r"\b([kmg]i?b|(k|m|g|kilo|mega|giga)?bytes?)\b"
_NUMBER = r"nummer|number|\b(ruf|tel|zielruf|ziel)?(nr|no)\b|msisdn|teilnehmer|\bparty\b"
_UP = r"\b(up|upload|uplink|uploaded|ul|tx|(ge|ver)sendete?|sent|hochgeladen|upstream)\b|uploadvol"
_DOWN = r"\b(down|dl|rx|empfangene?|erhalten|received|heruntergeladen)\b|down(load|link|stream)"
NET = re.compile(
    r"netto|\bnet\b|\b(ohne|o|exkl|exklusive|excl|excluding|ex|zzgl|zuzueglich|before|without|plus)"
    r" (\w+ ){0,3}?(mwst|ust|vat|tax|mehrwertsteuer|umsatzsteuer)"
)
GROSS = re.compile(
    r"brutto|\bgross\b|\b(mit|inkl|inklusive|incl|including|inc|with|include|enthalten)"
    r" (\w+ ){0,3}?(mwst|ust|vat|tax|mehrwertsteuer|umsatzsteuer)"
)

# The first that fits a folded header holds.
_RULES = [
    (meaning, re.compile(pattern))
    for meaning, pattern in (
        ("ignore", r"\b(pro|je|per) (min|mb|sms|einheit|unit|takt)|(einzel|minuten|stueck)preis"),
        ("ignore", r"unit price|\brate\b|eur min|\bct min|guthaben|saldo|balance|kontostand"),
        ("ignore", r"^rest|verbleib|remaining|rabatt|discount|listenpreis|regul|\btakt|increment"),
        ("ignore", r"^(rechnungs|kunden|vertrags|konto|beleg|buchungskonto|auftrags) ?(n|k|d|m)"),
        ("ignore", r"^(invoice|customer|account|contract|bill|billing|order) (n|date|id|period)"),
        ("ignore", r"zeitraum|periode|kostenstelle|cost cent|iccid|imei|imsi|kartenn|sim (id|n)"),
        ("ignore", r"^(lfd|pos|position|id|zeile|seite)\b|wochentag|weekday|zeitzone|time zone"),
        ("ignore", r"^(kontakt|contact|vorname|nachname)?( ?name)?$|tarifzeit|zeitfenster"),
        ("ignore", r"^(frei|inklusiv)(min|einh|vol|sms)|^(free|included|allowance)\b"),
        ("ignore", r"^rechnung n|^(jahr|year|monat|month)$|kumuliert|cumulative|running total"),
        ("ignore", rf"^(?=.*({_VOLUME}|{_VOLUME_UNIT}))(?!.*mobil).*\b(wlan|wi ?fi)\b"),
        ("ignore", r"^(kunde|konto|vertrag|customer|account|contract)$"),
        ("prefix", r"^(vorwahl|onkz|area code|prefix)$"),
        ("currency", r"^(waehrung|currency)"),
        ("direction", r"richtung|direction|^(ein aus|in out|aus ein|out in)$"),
        ("type", r"(art|typ|type|kategorie|category|klasse)$(?<!start)|^(art|typ|type|kind) "),
        ("quantity-amount", rf"^(?=.*({_MONEY}))({_TIMED}|volumen|menge|usage)\b"),
        ("net", NET.pattern),
        ("gross", GROSS.pattern),
        ("ignore", r"\b(mwst|ust|vat|tax)\b|steuer"),
        ("amount", _MONEY),
        ("end", r"\b(ende?|bis|until|stop)\b|endzeit|enddatum|(gespraechs|verbindungs)ende"),
        ("volume", rf"(?=.*({_UP}))(?=.*({_DOWN}))"),
        (
            "date",
            r"datum|\bdat(e(?!n|i)|\b)|zeitpunkt|zeitstempel|timestamp|^(tag|day|wann|when|am)$",
        ),
        ("number", r"(sent|gesendet) (to|an)|(received|empfangen) (from|von)"),
        ("upload", rf"{_UP}|(?=.*({_VOLUME}|{_VOLUME_UNIT})).*((aus|ab)gehend|outgoing|\bout\b)"),
        ("download", rf"{_DOWN}|(?=.*({_VOLUME}|{_VOLUME_UNIT})).*(eingehend|incoming| in$)"),
        ("quantity", rf"(?=.*({_TIMED}|{_TIME_UNIT}))(?=.*({_VOLUME}|{_VOLUME_UNIT}|menge|anz))"),
        ("duration", rf"{_TIMED}|^(zeit|time) (in |used )?(s|se[kc]\w*|minute[ns])$"),
        ("clock", r"uhrz|^(an|ruf|anruf)?zeit\b|beginn|\bstart|\btime\b|^(uhr|um|begin)\b"),
        ("duration", _TIME_UNIT),
        ("volume", rf"{_VOLUME}|{_VOLUME_UNIT}"),
        ("unit", r"^(mengen|mass|abrechnungs)?einheit$|^(unit|uom|me|einh)$|unit of"),
        ("count", r"\banz(ahl)?\b|^(count|stueck|stk|sms|mms|parts|teile|messages|texts)$"),
        (
            "quantity",
            r"menge|quantity|\bqty|verbrauch|einheiten|\bunits|umfang|consumption|used(?! in$)",
        ),
        ("quantity", r"^(nutzung|usage|wert|value)$"),
        ("own", rf"^(?=.*({_NUMBER}))(eigene|ihre|meine|own|your|my|subscriber|line|sim|service)"),
        (
            "own",
            r"^(anschluss\w*|sim( karte| card)?|msisdn|line|subscriber|karte|mobilfunknummer)$",
        ),
        (
            "caller",
            r"^(anrufer|absender|von|from|caller|calling|sender|quell|originat|a (n|r|t|p))",
        ),
        (
            "destination",
            r"^(ziel|destination|called|to) ?(land|netz|ort|zone|gebiet|count|net|reg)",
        ),
        ("number", rf"{_NUMBER}|angerufen|gewaehlt|called|diall?ed|empfaenger|recipient|partner"),
        ("number", r"\bapn\b|gegenstelle|^(an|to|nach|telefon|phone|zugangspunkt)$"),
        ("destination", r"^ziel|destination"),
        ("country", r"land\b(?<!ausland)(?<!inland)|country|aufenthalt|standort|location|origin"),
        ("country", r"^(wo|where)\b|^ort$"),
        ("country", r"^(ursprung|herkunft|genutzt in|used in|visited.*|roaming in)$"),
        ("roaming", r"^roam|^(ausland|im ausland|abroad)\b|(gast|fremd|partner)netz"),
        ("destination", r"netz|network|betreiber|operator|carrier|anbieter|provider|region"),
        ("type", r"dienst|service|leistung|beschreibung|description|bezeichnung|produkt|product"),
        ("type", r"verbindung|zone|details?\b|ereignis|event|activity|vorgang|\bitem|^(was|what)$"),
        ("type", r"^(status|aktion|aktivitaet|buchungstext|call|anruf|gespraech|transaktion)$"),
        ("tariff", r"tarif|\bplan\b|option|paket|bundle|hinweis|info|bemerkung|remark|\bnotes?\b"),
        ("amount", r"^(amount|summe|gesamt|total|billed|charged|berechnet|verrechnet)\b"),
    )
]
_ROUNDED = re.compile(r"berechnet|gerechnet|verrechnet|getaktet|gerundet|billed|charged|rounded")


@lru_cache(maxsize=4096)
def words_of(header: str) -> str:
    """Folded, with "CallDate" as two words."""
    return fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2}|[KMG]B\b|EUR\b)", " ", header))


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> str | None:
    words = words_of(header)
    if not words or len(words) > 60 or re.search(r"\d{3}|\d \d\d", words):
        return None
    return next((meaning for meaning, rule in _RULES if rule.search(words)), None)


def is_rounded(header: str) -> bool:
    """Some bills give the quantity once as used and once as rounded up for billing."""
    return bool(_ROUNDED.search(words_of(header)))


def is_header(cells: Sequence[str]) -> bool:
    """A row that names a time and something more, and has no values."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or any(
        cell[0].isdigit() and not re.search("[a-zA-Z]", cell) for cell in filled
    ):
        return False
    meanings = [meaning for cell in filled if (meaning := meaning_of(cell))]
    telling = set(meanings) - {"ignore", "tariff"}
    return bool(telling & TIMES) and len(telling) > 1 and 3 * len(meanings) >= len(filled)
