"""Expected values are the units' definitions."""

import pytest

from cranesim import InputError
from cranesim import units as u

POUND_FORCE = 0.45359237 * 9.80665


@pytest.mark.parametrize(
    ("kind", "value", "spellings"),
    [
        (
            u.LENGTH,
            16.5,
            [
                "16.5 m",
                "16,5 m",
                "16.5m",
                "16 500 mm",
                "16\u00a0500\u202fмм",
                " 1650 CM ",
                "1.65e1 m",
                "16,500.0 mm",
                "16.500,0 mm",
                "16'500 mm",
            ],
        ),
        (u.LENGTH, 0.0254 / 16, ["1/16 in", '1/16"', "0,0625 inch"]),
        (u.LENGTH, 0.03175, ["1 1/4 in", "1-1/4 in", "1¼ in", "1 ¼″"]),
        (u.LENGTH, -0.002, ["-2 mm", "−2 mm", "– 2 mm"]),
        (u.LENGTH, 16.5227, ["54 ft 2.5 in", "54'-2 1/2\"", "54′ 2½″"]),
        (u.LENGTH, 35e-6, ["35 um", "35 µm", "35 μm", "35 мкм", "0,035 mm"]),
        (
            u.SECOND_MOMENT,
            2.2e-3,
            ["220000 cm⁴", "220000 cm4", "220 000 cm^4", "2.2e-3 m**4", "220000 см4"],
        ),
        (u.FORCE, 20e3, ["20 kN", "20 кН", "20 KN", "0.02 MN", "2000 daN"]),
        (u.FORCE, 9806.65, ["1 tf", "1000 kgf", "1 тс"]),
        (u.FORCE, 1e3 * POUND_FORCE, ["1 kip", "1000 lbf"]),
        (u.SPEED, 1.25, ["75 m/min", "75 м/мин", "75 m min-1", "75 m per min", "4.5 km/h"]),
        (u.SPEED, 1.016, ["200 fpm", "200 ft/min"]),
        (u.MASS, 1500, ["1.5 t", "1,5 т", "1 500 kg"]),
        (u.MASS, 907.18474, ["1 short ton", "2000 lb"]),
        (u.DAMPING, 5e3, ["5 kN*s/m", "5 kN·s/m", "5 kNs/m", "5 kN s/m", "5 кН·с/м"]),
        (u.MOMENT, 2e3, ["2 kNm", "2 kN*m", "2 kN-m"]),
        (u.ROTATION, 1.0, ["60 rpm", "60 об/мин", "60 1/min", "60 min⁻¹"]),
        (u.RATE, 1 / 600, ["6 /h", "6/h", "6 per hour"]),
    ],
)
def test_spellings_agree(kind, value, spellings):
    assert [u.parse_quantity(text, kind) for text in spellings] == pytest.approx(
        [value] * len(spellings), rel=1e-12
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,500 kg", ["1500 or 1.5."]),
        ("5 ton", ['"t"', "short_ton", "long_ton"]),
        ("5 m", ["not a unit of mass"]),
        ("5", ["no unit", '"5 kg"']),
        (5, ["no unit"]),
        ("nan kg", ["finite"]),
        ("1e999 kg", ["finite"]),
        ("1/0 kg", ["finite"]),
        ("1 2 kg", ["number"]),
        ("5 kgg", ['"kg"']),
        ("2 * 3 kg", ["not a unit"]),
        (True, ["mass"]),
    ],
)
def test_refusals_name_the_cure(text, words):
    with pytest.raises(InputError) as refusal:
        u.parse_quantity(text, u.MASS)
    assert all(word in str(refusal.value) for word in words)


def test_millinewtons_are_not_taken_for_meganewtons():
    with pytest.raises(InputError, match="MN"):
        u.parse_quantity("2.5 mN/m", u.STIFFNESS)
