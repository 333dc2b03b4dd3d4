from datetime import date

from PySide6.QtWidgets import QAbstractButton, QPlainTextEdit

from tests.comparing import TODAY, line_on, use_daily
from tracker.wording.messages import _


def letter(ui):
    return ui.find(_("The letter, in German"), QPlainTextEdit).toPlainText()


def buttons(ui):
    return {each.text() for each in ui.shown(QAbstractButton) if each.isEnabled()}


def test_from_the_last_day_for_notice_to_the_letter(workspace, open_window, language):
    line_on(workspace, "de-allnet-6gb", date(2017, 9, 16))
    ui = open_window(date(2019, 5, 2), "contract")
    answer = {
        "en": "Give notice by 15 June 2019, and your contract ends on 15 September 2019.",
        "de": "Kündigen Sie bis zum 15. Juni 2019, dann endet Ihr Vertrag am 15. September 2019.",
    }
    assert answer[language] in ui.text()
    assert _("Draft a letter to leave early…") not in buttons(ui)
    ui.set_date(_("Notice arrives on"), date(2019, 6, 16))
    ui.click(_("Take my number along"))
    ui.click(_("Draft the letter of notice…"))
    assert "fristgerecht zum 15. September 2020" in letter(ui)
    assert "Rufnummer zu einem anderen Anbieter" in letter(ui)


def test_from_the_better_tariff_to_leaving_early(workspace, open_window):
    use_daily(workspace, line_on(workspace, "t-mobile-at-example"))
    ui = open_window(TODAY, "compare")
    ui.click("When can I get out?")
    # 21/31 × 15 + 12 × 15 + 80, earned back at about 100 a month
    assert "Leaving on 10 December 2020 costs 270.16 €." in ui.text()
    assert "A switch to spusu Jahrestarif 5 Fix pays from March 2021." in ui.text()
    ui.click("Draft a letter to leave early…")
    assert "vorzeitig zum 10. Dezember 2020" in letter(ui)


def test_no_letter_is_drafted_for_a_day_that_has_passed(workspace, open_window):
    line_on(workspace, "de-allnet-6gb")
    ui = open_window(TODAY, "contract")
    assert "Draft the letter of notice…" in buttons(ui)
    ui.set_date("Notice arrives on", date(2020, 12, 1))
    assert "Draft the letter of notice…" not in buttons(ui)


def test_a_contract_that_is_over_says_so(workspace, open_window):
    line_on(workspace, "de-allnet-6gb", end=date(2020, 6, 30))
    ui = open_window(TODAY, "contract")
    assert "This contract ended on 30 June 2020." in ui.text()
    assert "Draft the letter of notice…" not in buttons(ui)
