from datetime import date

from tracker.analysis.leaving.way_out import way_out
from tracker.model.contracts import Contract
from tracker.tariffs.library import Library, shipped_law
from tracker.wording.leaving import early_answer, notice_letter, notice_remarks


def way(tariff, start, day):
    contract = Contract(tariff, date.fromisoformat(start))
    return way_out(contract, Library().get(tariff), shipped_law(), date.fromisoformat(day))


def plain(text):
    return text.replace("\u00a0", " ")


def test_the_letter_names_the_end_and_the_law_in_both_languages():
    found = way("de-allnet-6gb", "2017-09-16", "2022-03-10")
    body = notice_letter(found, found.day, porting=True).body
    assert "fristgerecht zum 10. April 2022, hilfsweise zum nächstmöglichen" in plain(body.de)
    assert "from the end of 10 April 2022" in plain(body.en)
    assert "§ 56 TKG" in plain(body.de)
    assert "Rufnummer" in body.de
    assert "Rufnummer" not in notice_letter(found, found.day).body.de


def test_the_letter_to_leave_early_asks_for_the_refund():
    found = way("spusu-jahrestarif-5-fix", "2021-01-01", "2021-10-19")
    letter = notice_letter(found, found.day, early=True)
    assert letter.provider == "spusu"
    assert "vorzeitig zum 19. Oktober 2021" in plain(letter.body.de)
    assert "15,80 €" in plain(letter.body.de)
    assert plain(early_answer(found)) == "If you leave on 19 October 2021, you get 15.80 € back."


def test_the_price_of_a_missed_day_and_the_contracts_own_day_are_told():
    def remarks(start, day):
        return plain(" ".join(notice_remarks(way("de-allnet-6gb", start, day))))

    assert "it runs until 15 September 2020" in remarks("2017-09-16", "2019-05-02")
    assert "The contract itself says 15 June 2023" in remarks("2021-09-16", "2023-05-02")
    assert "The contract itself" not in remarks("2021-09-16", "2023-07-02")


def test_after_the_minimum_term_there_is_no_paying_off():
    assert way("t-mobile-at-example", "2012-01-01", "2013-12-30").can_leave_early
    assert not way("t-mobile-at-example", "2012-01-01", "2013-12-31").can_leave_early
