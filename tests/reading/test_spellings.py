"""Values as data sheets write them, and slips in a scenario. Expected values are definitions."""

from pathlib import Path

import pytest
from pytest import approx

import cranesim
from cranesim import InputError
from cranesim import units as u
from cranesim.bearings import lookup
from cranesim.track.rails import find_rail
from tests.reading.habits import SAMPLES
from tests.support import G, workshop

POUND, FOOT, INCH = 0.45359237, 0.3048, 0.0254


@pytest.mark.parametrize(
    ("kind", "value", "spellings"),
    [
        (u.MASS, 500, ["1/2 t", "½ t", "0.5 Te"]),
        (u.MASS, 7500, ["7 1/2 t", "7-1/2 t"]),
        (u.MASS, 1e4 * POUND, ["10 kips", "10 kip", "10000#"]),
        (u.LINE_MASS, 120 * POUND / FOOT, ["120 plf", "0.12 klf", "120 lb./ft", "360 lbs/yd"]),
        (u.FORCE, 25e3 * POUND * G, ["25 kips", "25 000 lbs"]),
        (u.STRESS, 2100e4 * G, ["2100 kg/cm2", "2100 кгс/см²"]),
        (u.LENGTH, 1.25 * INCH, ["5/4 in", "1 2/8 in"]),
        (u.LENGTH, 5e-5, ["5/100 mm"]),
        (u.LENGTH, 54 * FOOT + 2 * INCH, ["54 ft. 2 in.", "54 feet 2 inches"]),
        (u.AREA, 12 * INCH**2, ["12 sq in", "12 sq. in.", "12 in.2", "12 in.²"]),
        (u.SECOND_MOMENT, 1e-3, ["10^5 cm4", "10⁵ cm⁴"]),
        (u.SECOND_MOMENT, 2e-3, ["2x10^5 cm4", "2 × 10⁵ cm⁴", "2,0·10^5 см4", "2*10**-3 m^4"]),
    ],
)
def test_units_of_the_trade(kind, value, spellings):
    assert [u.parse_quantity(text, kind) for text in spellings] == approx([value] * len(spellings))


@pytest.mark.parametrize(
    ("key", "pairs"),
    [
        (
            "hoist.payload",
            ["20/5 t", "5/20 t", "10/10 t", "16/3.2 t", "20t/5t", "32/5/1 t", "3/2 t"],
        ),
        ("travel.speed", ["40/10 m/min", "10/40 m/min", "5/32 m/min"]),
        ("crane.span", ["22/16 m", "22,5/16,5 m"]),
    ],
)
def test_a_pair_is_no_fraction(key, pairs):
    for pair in pairs:
        with pytest.raises(InputError, match=f"{key}: .*ambiguous"):
            workshop({key: pair})


def test_hardness():
    for text in (280, "280", "280 HB", "280HBW", "HB 280", "280 BHN", "НВ280", "280 HBW 10/3000"):
        assert workshop({"wheels.hardness": text}).wheels.hardness == 280
    for text, words in (("45 HRC", "Brinell"), ("280-320 HB", '"280 HB"'), ("HB 320/280", "range")):
        with pytest.raises(InputError, match=words):
            workshop({"wheels.hardness": text})


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("KR70", ["KP70", "КР-70", "kp 70", "КР70 ГОСТ 4121-96", "Рельс КР70 ГОСТ Р 53866-2010"]),
        ("135 CR", ["135#", "135 lb", "135 lbs/yd", "CR135", "135# CR", "ASTM A759 135 lb"]),
        ("ASCE 40", ["40#", "40 lb ASCE", "ASCE 40#"]),
        ("A65", ["DIN 536 A65", "A 65 (DIN 536-1)", "DIN536-A65", "A65 to DIN 536"]),
        ("A100", ["DIN 536 A 100"]),
        ("50x30", ["50 x 30 mm", "flat bar 50×30", "FB 50x30"]),
    ],
)
def test_rails(name, spellings):
    assert [find_rail(text).name for text in spellings] == [name] * len(spellings)


@pytest.mark.parametrize("name", ["135", "136#", "DIN 536", "KP75"])
def test_an_unknown_rail_is_not_taken_for_a_near_one(name):
    with pytest.raises(InputError, match="not a known rail"):
        find_rail(name)


@pytest.mark.parametrize(
    ("plain", "spellings"),
    [
        ("22220", ["SKF 22220 E", "FAG 22220-E1-XL-K", "22220EAE4 NSK", "22220 EK + H 320"]),
        ("22220 C3", ["SKF 22220 CCK/C3W33", "skf22220 e/c3"]),
        ("6310", ["6310-2RS1", "6310 2Z", "63102RS", "6310ZZ", "6310.2RSR"]),
        ("6312", ["6312RS", "6312Z"]),
        ("6310 C3", ["6310-2RS1/C3", "6310.2RSR.C3", "6310ZZC3"]),
    ],
)
def test_bearings(plain, spellings):
    assert [lookup(text) for text in spellings] == [lookup(plain)] * len(spellings)


def test_a_deep_groove_bearing_has_its_clearance_class():
    assert lookup("6310-2RS1/C3").clearance == approx(27e-6)  # 18 to 36 um, by NSK's catalogue


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[crane]", '[duty]\nlog = "surveys\\bay2.csv"\n[crane]', 'backslash.*"surveys/bay2.csv"'),
        ("[crane]", '[duty]\nlog = "surveys\\west.csv"\n[crane]', "backslash"),
        ("[crane]", "[crane]\ndamping_ratio = 0,02", "decimal comma. Write 0.02"),
        ("[travel]", "[axle_box.bearing]\ny1 = 2\n[travel]", 'twice.*designation = "1318"'),
    ],
)
def test_a_slip_in_the_scenario_is_named(old, new, words):
    text = (SAMPLES / "logged.toml").read_text("utf-8").split("[duty]")[0]
    Path("crane.toml").write_text(text.replace(f"\n{old}", f"\n{new}", 1), "utf-8")
    with pytest.raises(InputError, match=words):
        cranesim.load("crane.toml")
