import json

import pytest

from tests.importing import SAMPLES, extracted, new_line, read, refused, told, usage, written
from tracker.importers.phones import backup_restore
from tracker.importers.phones.android import parts_of_text

NOON = 1741000000000  # 3 March 2025, 12:06:40
METER = "date;type;direction;my_number/sim_id;roamed;remote_number;amount;billed_amount;cost\n"


def element(tag, **fields):
    return f"<{tag} " + " ".join(f'{key}="{value}"' for key, value in fields.items()) + " />"


def call(**more):
    return element("call", **{"number": "0171", "duration": 9, "date": NOON, "type": 2, **more})


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("", 1),
        ("ä" * 160, 1),
        ("a" * 161, 2),
        ("a" * 306, 2),
        ("a" * 307, 3),
        ("€" * 81, 2),
        ("ł" * 70, 1),
        ("ł" * 71, 2),
        ("ł" * 135, 3),
        ("😀" * 35, 1),
        ("😀" * 36, 2),
    ],
)
def test_a_text_has_as_many_parts_as_the_network_makes(text, parts):
    assert parts_of_text(text) == parts


@pytest.mark.parametrize("chunk", [7, 61, 1 << 20])
def test_a_backup_reads_the_same_wherever_its_chunks_end(tmp_path, monkeypatch, chunk):
    monkeypatch.setattr(backup_restore, "_CHUNK", chunk)
    text = element("sms", address="0171", date=NOON, type=2, body="&#55357;&#56832;" * 36 + "&#0;")
    picture = element("part", ct="image/jpeg", data="QUJD&#10;" * 500)
    mms = f'<mms date="{NOON}" msg_box="2" address="0171~0172" m_size="2048">{picture}</mms>'
    assert [told(each)[20:] for each in read(tmp_path, f"<smses>{text}{mms}{text}</smses>")] == [
        "sms 0171 2x",
        "mms 0171 2kB 2x",
        "sms 0171 2x",
    ]


def test_what_did_not_go_through_the_carrier_is_no_record(tmp_path):
    chat = element("mms", date=NOON, msg_box=2, address="0171", tr_id="proto:abc")
    report = element("mms", date=NOON, msg_box=1, address="0171", m_type=134)
    app = call(subscription_component_name="com.whatsapp/com.whatsapp.calling.Service")
    extract = extracted(tmp_path, f"<calls>{chat}{report}{app}{call(features=1)}</calls>")
    assert [record.service for record in extract.records] == ["video"]
    assert extract.skipped == {"app": 2, "unsent": 1}


def test_the_user_picks_the_sim_and_it_is_remembered(tmp_path, workspace, command, answer):
    def backup(day):
        calls = (call(subscription_id=n, duration=n, date=NOON + day * 86_400_000) for n in (1, 2))
        return written(tmp_path, f"<calls>{''.join(calls)}</calls>")

    line = new_line(workspace)
    for arguments in (["read"], ["import", "--line", "Phone"]):
        status, _output, errors = command(*arguments, backup(0))
        assert (status, "--sim 1, --sim 2 or --sim all" in errors) == (1, True)
    assert len(answer("read", backup(0), "--sim", "all")["records"]) == 2
    answer("import", backup(0), "--line", "Phone", "--sim", "2")
    answer("import", backup(1), "--line", "Phone")
    assert [record.seconds for record in usage(workspace, line).records] == [2, 2]


def test_no_text_and_no_name_reaches_the_history(tmp_path, workspace, answer):
    new_line(workspace)
    named = "Chat Session,Message Date,Service,Type,Sender ID,Text\n"
    named += "Jörg Beispiel,2025-03-01 10:00:05,SMS,Outgoing,,Bin um elf da\n"
    named += "Jörg Beispiel,2025-03-01 10:02:40,SMS,Incoming,+491713920011,passt\n"
    assert [record.number for record in read(tmp_path, named)] == ["+491713920011"] * 2
    phones = [path for kind in ("backup*", "sms-ie*", "imazing*") for path in SAMPLES.glob(kind)]
    answer("import", *phones, written(tmp_path, named), "--line", "Phone")
    stored = b"".join(
        path.read_bytes() for path in tmp_path.glob("history.sqlite*") if path.is_file()
    )
    assert b"+491713920011" in stored
    assert not [word for word in (b"Beispiel", b"um elf", b"passt", b"Lang La") if word in stored]


def test_call_meter_s_roaming_is_asked_about(tmp_path):
    content = METER + "20250301091507;Calls;Out;null;1;+491713920011;61;120.0;0.18\n"
    assert "--roaming-country" in refused(tmp_path, content)
    assert read(tmp_path, content, roaming_country="ES")[0].country == "ES"


def test_call_meter_s_older_layout_and_other_languages(tmp_path):
    rows = "20250301241507;Anrufe;Ein;null;0;0171;1:01;2:00;0\n"
    rows += "20250301091507;Données;Sortant;null;0;null;1,50MB;1,50MB;0\n"
    assert "--word 'donnees sortant=" in refused(tmp_path, METER + rows)
    records = read(tmp_path, METER + rows, **{"word:donnees sortant": "data"})
    assert [told(each)[11:] for each in records] == [
        "00:15:07 call-in 0171 61s",
        "09:15:07 data 1536kB",
    ]


def test_vnstat_s_first_version_is_in_kibibytes_and_its_interface_is_asked_for(tmp_path):
    def interface(name, rx):
        day = {"date": {"year": 2025, "month": 3, "day": 26}, "rx": rx, "tx": 24}
        return {"id": name, "traffic": {"days": [day], "months": [day]}}

    content = json.dumps(
        {"jsonversion": "1", "interfaces": [interface("eth0", 1), interface("wwan0", 1000)]}
    )
    assert "--interface eth0 or --interface wwan0" in refused(tmp_path, content)
    assert [told(each) for each in read(tmp_path, content, interface="wwan0")] == [
        "2025-03-26 data 1024kB"
    ]


@pytest.mark.parametrize("name", ["backup-restore-calls.xml", "sms-ie-calls.json"])
def test_a_backup_that_breaks_off_is_refused(tmp_path, name):
    assert "damaged or incomplete" in refused(tmp_path, (SAMPLES / name).read_bytes()[:-10])
