import pytest

from scripts import catalogue
from tracker.wording.formats import FORMATS
from tracker.wording.language import LANGUAGES, SOURCE_LANGUAGE, speaking
from tracker.wording.language import catalogue as compiled
from tracker.wording.messages import _, fields, ngettext

TRANSLATED = [code for code in LANGUAGES if code != SOURCE_LANGUAGE]


@pytest.fixture(scope="module")
def messages():
    ids = [message.id for message in catalogue.extract() if message.id]
    return [(each,) if isinstance(each, str) else each for each in ids]


def figures(text):
    return {name for _text, name, _format in fields(text) if name}


@pytest.mark.parametrize("code", TRANSLATED)
def test_every_message_is_translated_with_its_figures(messages, code):
    known, missing = compiled(code)._catalog, []
    for forms in messages:
        keys = [forms[0]] if len(forms) == 1 else [(forms[0], 0), (forms[0], 1)]
        texts = [known.get(key) for key in keys]
        if not all(texts) or figures(texts[-1]) != figures(forms[-1]):
            missing.append(forms[0])
            continue
        assert figures(texts[0]) <= figures(forms[0]) | figures(forms[-1]), texts[0]
        for text in (*forms, *texts):
            assert {spec for _text, _name, spec in fields(text)} <= set(FORMATS), text
    assert missing == []


def test_the_template_is_up_to_date(messages):
    template = catalogue.read(catalogue.TRANSLATIONS / "messages.pot")
    assert set(template._messages) == {forms[0] for forms in messages}


def test_messages_inside_an_f_string_are_found():
    source = """f"{_('One')}" + ngettext("a", "b", n) + _(variable)"""
    assert catalogue.messages_in(source) == ["One", ("a", "b")]


def test_german_has_its_own_plurals_and_figures():
    with speaking("de"):
        assert ngettext("{n:number} minute", "{n:number} minutes", 1) == "1 Minute"
        assert ngettext("{n:number} minute", "{n:number} minutes", 1200) == "1.200 Minuten"
        assert _("{price:money} once", price=1234.5) == "einmalig 1.234,50\u00a0€"
    assert _("Usage") == "Usage"
