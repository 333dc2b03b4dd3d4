import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from tracker.model.notes import RefusedError
from tracker.tariffs.figures import figures, with_figures
from tracker.tariffs.library import Library
from tracker.tariffs.parse import decode
from tracker.wording.prices import figure_name, price_list
from tracker.wording.problems import describe_refusal

LIBRARY = Library()
HEAD = 'name = "Grün"\nextends = "base-de"\n'
CLEAN = HEAD + 'fees.package.price = 9.99\npools.data.size = "1.5 GB"\n'


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("colour = 1", ["“colour”", "minimum_spend"]),
        ("[fees.package]\nprise = 1", ["“fees.package.prise”", "price"]),
        ("[fees.package]\nmonths = 1", ["“fees.package.price” is missing"]),
        ("fees.package.price = -1", ["“fees.package.price”", "“-1”", "0.09"]),
        ('pools.data.size = "1.000 MB"', ["“pools.data.size”", "thousands"]),
        ('options.x.name = " "', ["“options.x.name”", "text"]),
        ("period.days = 0", ["“period.days”", "1 to 366"]),
        ('steps.call = "10 kB"', ["“steps.call”", "seconds"]),
        ('rules = [{ service = "fax", price = 1 }]', ["“rules[1].service”", "sms"]),
        ('rules = [{ service = "sms" }]', ["“rules[1]”", "“price”"]),
        ('rules = [{ service = "sms", use = "x", price = 1 }]', ["“rules[1].use”", "“x”"]),
        ('rules = [{ service = "sms", in = "mars", price = 1 }]', ["“rules[1].in”", "abroad"]),
        ('zones.near = ["XX"]', ["“zones.near”", "“XX”"]),
        ("fees.package.price = 9,99", ["line 3", "TOML"]),
        ("a = " + "[" * 5000, ["deep"]),
    ],
)
def test_an_error_names_the_file_the_key_and_what_is_allowed(text, words):
    with pytest.raises(RefusedError) as caught:
        LIBRARY.build(HEAD + text, "own", "own.toml")
    message = describe_refusal(caught.value)
    assert [each for each in ["own.toml", *words] if each not in message] == [], message


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("cp1252"),
        f"```toml\n{CLEAN}```\n".replace(" ", "\u00a0").encode(),
        CLEAN.replace("9.99", '"9,99 €"').replace("1.5 GB", "1,5gb").encode(),
        CLEAN.replace("fees.package", "\n  Fees.PACKAGE").replace("base-de", "Base-DE").encode(),
    ],
)
def test_a_file_as_people_save_it(content):
    assert LIBRARY.build(decode(content), "own") == LIBRARY.build(CLEAN, "own")


def test_tariffs_that_extend_each_other_are_refused():
    library = Library({"a": 'name = "a"\nextends = "b"', "b": 'name = "b"\nextends = "a"'})
    with pytest.raises(RefusedError) as caught:
        library.get("a")
    assert "leads back" in describe_refusal(caught.value)


@settings(max_examples=300)
@given(
    st.sampled_from(["de-allnet-6gb", "spusu-jahrestarif-5-fix", "t-mobile-at-example"]),
    st.randoms(),
)
def test_a_cut_or_scrambled_file_loads_or_is_refused_in_words(name, chance):
    text = LIBRARY.text(name)
    words = text.split(" ")
    for _ in range(chance.randrange(3)):
        odd = ["0", "-1", "1e999", "nan", "[]", "{}", "false", '""', "2020-01-01", *words]
        words[chance.randrange(len(words))] = chance.choice(odd)
    content = " ".join(words).encode()[: chance.choice([None, chance.randrange(len(text))])]
    try:
        found = price_list(LIBRARY.build(decode(content), "own", "own.toml"))
    except RefusedError as error:
        found = describe_refusal(error).startswith("own.toml")
    assert found


@pytest.mark.parametrize("name", LIBRARY.ids)
def test_every_figure_and_price_has_words(name, language):
    tariff = LIBRARY.get(name)
    assert all(figure_name(place, tariff)[0] for place in figures(LIBRARY.text(name)))
    assert all(row.what and row.price for row in price_list(tariff))


def test_changing_a_figure_leaves_the_rest_of_the_file():
    text, old = LIBRARY.text("de-allnet-6gb"), LIBRARY.get("de-allnet-6gb")
    changed = with_figures(text, {("pools", "data", "size"): "8 GB"})
    assert changed == text.replace('size = "6 GB"', 'size = "8 GB"')
    assert replace(LIBRARY.build(changed, old.id), pools=old.pools) == old
