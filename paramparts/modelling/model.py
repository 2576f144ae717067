"""A built design: its parts, each made once and placed as often as it is used."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import cadquery as cq

from paramparts.core.design import Design
from paramparts.errors import BuildError
from paramparts.modelling.topology import is_valid, volume_of
from paramparts.standards.materials import Properties

Colour = tuple[float, float, float]
Outline = Sequence[tuple[float, float, float]]  # a closed loop of (x, y, bulge), as in a DXF LWPOLYLINE

_MADE: tuple[Colour, ...] = (
    (0.33, 0.52, 0.72),
    (0.85, 0.58, 0.30),
    (0.42, 0.65, 0.47),
    (0.72, 0.42, 0.42),
    (0.56, 0.48, 0.72),
    (0.78, 0.72, 0.38),
)
_BOUGHT: Colour = (0.55, 0.56, 0.58)
_REFERENCE: Colour = (0.80, 0.80, 0.82)


@dataclass(frozen=True, eq=False)
class Part:
    """One part in its own frame, with its axis along Z, and the places where it stands in the assembly."""

    name: str  # lower-case ASCII words joined by hyphens; it names the part's files
    solid: cq.Solid
    material: Properties
    placements: Sequence[cq.Location] = (cq.Location(),)
    designation: str | None = None  # what to order; a part without one is made, and gets a STEP file and a sheet
    reference: bool = False  # shown for context only, such as a stub of the user's shaft; in no parts list
    sizes: Mapping[str, float] = field(default_factory=dict)  # the lengths it was built from; its sheet shows each
    section: Literal["hatched", "plain", "whole"] = "hatched"  # in an assembly: cut and hatched, only cut, or uncut
    drawn: cq.Shape | None = None  # a simpler shape for sheets, such as a gear's blank
    hatched: cq.Shape | None = None  # what is hatched lengthwise, where teeth or arms are not
    cut: float | Sequence[Outline] | Callable[[], Sequence[Outline]] | None = None  # the profile's z, or its outlines
    featured: bool = False  # the subject of the design, which gets its files even where it can be bought
    finished_mass: float | None = None  # kg, where the solid is a blank
    cast: bool | None = None  # whether it is a casting; None: as its material says
    paint: Colour | None = None  # in pictures, in place of a colour of its own

    @property
    def made(self) -> bool:
        """Whether the part gets a STEP file and a sheet."""
        return (self.designation is None or self.featured) and not self.reference

    @property
    def quantity(self) -> int:
        return len(self.placements)

    def at(self, placements: Sequence[cq.Location]) -> "Part":
        """The same part in other places. Its mass is not worked out again."""
        moved = copy(self)
        vars(moved)["placements"] = placements
        return moved

    @cached_property
    def mass(self) -> float:
        """The mass of one piece in kg."""
        return volume_of(self.solid) * self.material.density * 1e-9

    @cached_property
    def sound(self) -> bool:
        """Whether the kernel finds it one valid solid, right side out."""
        return isinstance(self.solid, cq.Solid) and is_valid(self.solid) and self.mass > 0


def checked(parts: Iterable[Part]) -> list[Part]:
    """The parts, once each is found sound. They keep the verdict, so the core that builds a part can check it too."""
    parts = list(parts)
    if unsound := next((part for part in parts if not part.sound), None):
        raise _failure(unsound)
    return parts


def _failure(part: Part) -> BuildError:
    return BuildError(f"the CAD kernel could not make a valid solid for {part.name}; change a size slightly")


class Model:
    """The solids of a design. Every one has been checked to be a single valid solid."""

    def __init__(self, design: Design, parts: Iterable[Part], up: tuple[float, float, float] = (0, 1, 0)) -> None:
        """`up` is the direction, square to Z, that pictures show as upwards."""
        self.design, self.up = design, up
        self.items: dict[str, Part] = {}
        for part in checked(parts):
            if part.name in self.items:
                raise _failure(part)
            self.items[part.name] = part

    @property
    def parts(self) -> dict[str, cq.Solid]:
        """Each part's solid by name, in its own frame."""
        return {name: part.solid for name, part in self.items.items()}

    @property
    def listed(self) -> list[Part]:
        """The parts list: parts to be made, then parts to be bought."""
        return sorted((part for part in self.items.values() if not part.reference), key=lambda part: not part.made)

    @property
    def is_assembly(self) -> bool:
        return sum(part.quantity for part in self.items.values()) > 1

    def instances(self) -> Iterator[tuple[str, Part, cq.Location]]:
        """Every placed piece: its name (numbered where there are several), its part and its location."""
        for part in self.items.values():
            for number, location in enumerate(part.placements, 1):
                yield (part.name if part.quantity == 1 else f"{part.name}-{number}"), part, location

    def placed(self) -> dict[str, cq.Solid]:
        """Every piece by name, where it stands in the assembly."""
        return {name: part.solid.moved(location) for name, part, location in self.instances()}

    def colour(self, part: Part) -> Colour:
        if part.paint:
            return part.paint
        if not part.made:
            return _REFERENCE if part.reference else _BOUGHT
        return _MADE[self.listed.index(part) % len(_MADE)]

    def _repr_png_(self) -> bytes:
        """What a notebook shows."""
        from paramparts.modelling.picture import model_png

        return model_png(self)

    @cached_property
    def assembly(self) -> cq.Assembly:
        assembly = cq.Assembly(name=self.design.kind + "-assembly")
        for name, part, location in self.instances():
            assembly.add(part.solid, name=name, loc=location, color=cq.Color(*self.colour(part)))
        return assembly
