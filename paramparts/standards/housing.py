"""Sizes round a gearbox housing: room for spanners, shaft heights, radial lip seals and screwed fittings."""

from typing import NamedTuple

from paramparts.standards.tables import table

PLUG_HEAD = 9.0  # mm that a plug stands out from its face, with its sealing ring
# By thread: from the bolt's axis to the wall, and to the flange's edge. M5, M36 and M42 continue the customary table.
SPANNER_ROOM: dict[float, tuple[float, float]] = {
    5: (10, 8),
    6: (12, 10),
    8: (13, 11),
    10: (16, 14),
    12: (18, 16),
    16: (22, 20),
    20: (26, 24),
    24: (34, 28),
    30: (40, 34),
    36: (48, 40),
    42: (55, 46),
}
_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 225, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
SHAFT_HEIGHTS = tuple(map(float, (50, 56, 63, 71, 80, 90, *_R40, *(10 * size for size in _R40))))


class LipSeal(NamedTuple):
    """A rotary shaft seal of ISO 6194-1."""

    shaft: float
    bore: float
    width: float


class Plug(NamedTuple):
    """A fine thread, with the collar and the hexagon of a plug, a breather or a sight glass that has it."""

    diameter: float
    pitch: float
    collar: float
    across_flats: float

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}×{self.pitch:g}"

    @property
    def drill(self) -> float:
        return self.diameter - self.pitch


PLUGS = (
    Plug(12, 1.5, 17, 13),
    Plug(16, 1.5, 21, 17),
    Plug(20, 1.5, 25, 19),
    Plug(24, 1.5, 29, 22),
    Plug(30, 1.5, 36, 24),
)


def lip_seal(shaft: float) -> LipSeal | None:
    """The listed seal for a shaft that has the smallest bore.

    >>> lip_seal(40), lip_seal(41)
    (LipSeal(shaft=40.0, bore=55.0, width=8.0), None)
    """
    rows = (row for row in table("lip_seals") if abs(row["shaft_mm"] - shaft) < 1e-6)
    return min((LipSeal(row["shaft_mm"], row["bore_mm"], row["width_mm"]) for row in rows), default=None)
