"""Countries by code or by their German or English name."""

from functools import cache, lru_cache

from tracker.importers.cells.words import fold

_OTHER_NAMES = {
    "": "inland|national|home|domestic|heimat|heimatnetz|heimatland|zuhause",
    "ship": "ship|schiff|maritim|maritime|seefunk|faehre|ferry|kreuzfahrt|auf see",
    "plane": "plane|flugzeug|aircraft|airplane|inflight|in flight|onair|aeromobile",
    "AE": "vae|uae|dubai",
    "BA": "bosnien|bosnia|bosnien herzegowina|bosnia and herzegovina",
    "CZ": "tschechische republik|czech republic",
    "DE": "brd|germany",
    "ES": "mallorca|kanaren|kanarische inseln|canary islands|balearen",
    "GB": "uk|grossbritannien|great britain|england|schottland|scotland|wales|nordirland",
    "HK": "hongkong|hong kong",
    "KR": "korea",
    "MD": "moldawien|moldau",
    "MK": "mazedonien|macedonia",
    "NL": "holland|the netherlands",
    "RU": "russische foederation",
    "SK": "slowakische republik",
    "TR": "turkey",
    "US": "usa|vereinigte staaten von amerika|united states of america",
}
_NO_COUNTRIES = frozenset({"EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"})
# ISO 3166 alpha-3, each with its alpha-2; then the number plates that bills like to use.
_LONG_CODES = (
    "albAL andAD areAE argAR armAM ausAU autAT azeAZ belBE bgrBG bihBA blrBY braBR canCA cheCH "
    "chlCL chnCN colCO criCR cubCU cypCY czeCZ deuDE dnkDK domDO dzaDZ egyEG espES estEE finFI "
    "fraFR froFO gbrGB geoGE ggyGG gibGI glpGP grcGR grlGL gufGF hkgHK hrvHR hunHU idnID imnIM "
    "indIN irlIE irnIR islIS isrIL itaIT jamJM jeyJE jorJO jpnJP kazKZ kenKE khmKH korKR lbnLB "
    "lieLI lkaLK ltuLT luxLU lvaLV marMA mcoMC mdaMD mdvMV mexMX mkdMK mltMT mneME mtqMQ musMU "
    "mysMY namNA ngaNG nldNL norNO nplNP nzlNZ omnOM pakPK perPE phlPH polPL prtPT qatQA reuRE "
    "rouRO rusRU sauSA sgpSG smrSM srbRS svkSK svnSI sweSE sycSC thaTH tunTN turTR twnTW tzaTZ "
    "ukrUA usaUS vatVA vnmVN xkxXK zafZA gerDE suiCH aAT bBE dDE eES fFR hHU iIT lLU nNO pPT sSE"
)
_BY_LONG_CODE = {pair[:-2]: pair[-2:] for pair in _LONG_CODES.split()}
_BY_OTHER_NAME = {name: code for code, names in _OTHER_NAMES.items() for name in names.split("|")}


@cache
def _by_name() -> dict[str, str]:
    from babel import Locale

    names = {}
    for language in ("en", "de"):
        for code, name in Locale(language).territories.items():
            if code.isalpha() and code not in _NO_COUNTRIES:
                for spelling in (name, name.translate(str.maketrans("ÄÖÜäöü", "AOUaou"))):
                    names[fold(spelling)] = code
                names[fold(name.replace("&", "and"))] = code
    return names | _BY_OTHER_NAME


@cache
def country_codes() -> frozenset[str]:
    return frozenset(code for code in _by_name().values() if len(code) == 2)


@lru_cache(maxsize=4096)
def place_of(text: str) -> str | None:
    """The ISO code or vessel that a whole cell names; "" for "Inland"."""
    name = fold(text)
    if name in _BY_OTHER_NAME:
        return _BY_OTHER_NAME[name]
    if name.upper() in country_codes():
        return name.upper()
    return _by_name().get(name, _BY_LONG_CODE.get(name))


def places_in(folded: str) -> list[tuple[str, str]]:
    """Each country or vessel that a text names in full, with the word before it."""
    words, found, start = folded.split(), [], 0
    while start < len(words):
        for length in (4, 3, 2, 1):
            if code := _by_name().get(" ".join(words[start : start + length])):
                before = [
                    word
                    for word in words[:start]
                    if word not in ("der", "den", "die", "dem", "the")
                ]
                found.append((code, before[-1] if before else ""))
                start += length - 1
                break
        start += 1
    return found
