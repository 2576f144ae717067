"""Keys and their keyways in a shaft: sizing one into the room that there is, and where its cut then lies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from paramparts.elements.hubs.sizing import LONGEST_HUB
from paramparts.elements.sunk_keys.section import KeyRequest, SunkKey, key_section
from paramparts.elements.sunk_keys.sizing import KeyMaterials, fit_key, required_key_length
from paramparts.errors import SpecError
from paramparts.mechanics.key_strength import cutter_runout, strength_factor
from paramparts.shafts.parts import Keyway, Segment
from paramparts.standards.materials import Properties
from paramparts.standards.series import chamfer_for

USUAL_HUB = 1.5  # × d
LEAST_LAND = 0.5  # mm of metal between one cut and the next
_fit_key, _key_length = lru_cache(maxsize=512)(fit_key), lru_cache(maxsize=512)(required_key_length)  # trials repeat


def key_margin(diameter: float) -> float:
    """The land between a closed keyway and each face of its hub; it takes a chamfer or a fillet."""
    return chamfer_for(diameter) + 1.5


def least_wall(diameter: float) -> float:
    """The metal that must remain between a keyway or groove and the bore of a hollow shaft."""
    return max(1.0, 0.05 * diameter)


@dataclass(frozen=True)
class Keying:
    """What all the keys of a shaft share. `weakens` is whether Moore's factors apply."""

    request: KeyRequest
    key_material: Properties
    shaft_material: Properties
    weakens: bool

    def materials(self, hub: Properties | None) -> KeyMaterials:
        return KeyMaterials(self.key_material, self.shaft_material, hub)

    def factor(self, key: SunkKey, diameter: float) -> float:
        """The share of the shaft's strength that counts at a keyway."""
        return strength_factor(diameter, key.width, key.height) if self.weakens else 1.0

    def usual_factor(self, diameter: float) -> float:
        """The same for the key that a diameter would get; 1 if it can have none."""
        try:
            return self.factor(key_section(self.request, diameter), diameter)
        except SpecError:
            return 1.0

    def holds(self, keyway: Keyway) -> bool:
        return self.needed_length(keyway) <= keyway.key.length + 1e-9

    def needed_length(self, keyway: Keyway) -> float:
        return _key_length(keyway.key, keyway.shaft_diameter, keyway.torque, self.materials(keyway.hub))

    def closed(
        self,
        x: float,
        diameter: float,
        bore: float,
        torque: float,
        hub: Properties | None,
        room: float,
        second_key: bool,
        fill: bool = False,
        request: KeyRequest | None = None,
    ) -> Keyway:
        """An end-milled keyway about x, cut within `room`. Its key suits a hub of 1.5 d, or with `fill` the room."""
        request = request or self.request
        section = key_section(request, diameter)
        if (diameter - bore) / 2 - section.shaft_depth < least_wall(diameter):
            problem = f"leaves too little wall under a keyway {section.shaft_depth:g} mm deep in {diameter:g} mm"
            raise SpecError(f"{problem}; make the bore smaller", "bore", bore)
        spare = section.width if request.ends == "square" else 0.0  # the cutter's round ends, beyond the key
        longest = math.floor(2 * min(room - spare, LONGEST_HUB * diameter) + 1e-6) / 2
        if request.length and request.length > room - spare + 1e-9:
            problem = f"is more than the {max(room - spare, 0):g} mm that there is room for; shorten it"
            raise SpecError(problem, request.prefix + "length", request.length)
        if not request.length and longest < section.width + 2:
            problem = f"has no room at x = {x:g} in a {diameter:g} mm shaft; lengthen its hub or seat"
            raise SpecError(problem, request.prefix + "length")
        usual = longest if fill else max(USUAL_HUB * diameter - 2 * key_margin(diameter) - spare, section.width + 2)
        key, _ = _fit_key(request, diameter, torque, self.materials(hub), round(usual, 3), longest, second_key)
        half = (key.length + spare) / 2
        return Keyway("end-milled", x, round(x - half, 6), round(x + half, 6), diameter, key, torque, _hub=hub)


def moved(keyway: Keyway, x: float) -> Keyway:
    """The same keyway about another middle."""
    shift = x - keyway.x
    return replace(keyway, x=x, start=round(keyway.start + shift, 6), end=round(keyway.end + shift, 6))


def opened(keyway: Keyway, side: int, face: float) -> Keyway:
    """The keyway run out through the face at its start (`side` −1) or its end (1)."""
    return replace(keyway, opens=side, start=face) if side < 0 else replace(keyway, opens=side, end=face)


def disc_clearance(segments: Sequence[Segment], index: int, way: int, cutter: float, floor: float) -> float:
    """How far towards `way` a disc cutter's axis may go over a segment before it touches a larger one beyond.

    `floor` is the radius that it cuts down to.
    """
    limits = [way * math.inf]
    for other in segments[index + 1 :] if way > 0 else segments[:index]:
        if other.diameter > segments[index].diameter:
            reach = cutter_runout(cutter, min(other.diameter / 2 - floor, cutter / 2)) + 0.5
            limits.append(other.face(-way) - way * reach)
    return min(limits) if way > 0 else max(limits)


def side_milled(keyway: Keyway, cutter: float) -> Keyway:
    """The keyway as a disc cutter leaves it: flat under the key, and rising beyond each end."""
    (low, high), runout = keyway.key_span, cutter_runout(cutter, keyway.key.shaft_depth)
    return replace(keyway, type="side-milled", start=low - runout, end=high + runout, cutter_diameter=cutter)
