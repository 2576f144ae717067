"""Sizes a train, enlarges each stage that leaves its shafts or bearings too little room, and repeats."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from paramparts.core.duty import duty_too_large
from paramparts.core.record import Record
from paramparts.errors import SpecError
from paramparts.gears.pair.sizing import WHEELS, MeshDesign, require_slow_enough
from paramparts.reducers.housing.passages import with_room_in_bores
from paramparts.reducers.spec import Reducer
from paramparts.reducers.train.layout import plan_for
from paramparts.reducers.train.needs import Need, demands, force_needs, room_needs, slope_needs
from paramparts.reducers.train.setbacks import OverloadError
from paramparts.reducers.train.split import best_split
from paramparts.reducers.train.stages import Drive, Least, sized_pair
from paramparts.reducers.train.teeth import size_meshes
from paramparts.reducers.train.trial import Train

_MOST_ROUNDS = 20
_FREE_ROUNDS = 2  # of the modern method, in which what is asked of a stage may fall as well as rise
_USUAL_SLOPE = 0.025  # degrees: the misalignment to allow for beside another stage, until the shafts are known
_FOLDING = 0.15  # of its centres: the most that the second stage grows to let the third share the first one's plane
_LEAN_FOLDING = 0.6  # the same by the modern method, whose thin shafts and pinions would swell more on a longer span
_SLACK = 0.98  # a sound train is given up for one with at most this share of its centres


class _Grown(NamedTuple):
    train: Train
    notes: list[str]
    cramped: set[int]  # the shafts of each stage whose pins stopped it growing


class _Start(NamedTuple):
    """Where the growth begins."""

    meshes: list[MeshDesign]
    least: list[Least]
    split: Sequence[float] = ()
    train: Train | None = None  # on other teeth, but like enough to take its widths from


def grow_train(record: Record, spec: Reducer, drive: Drive, clearance: float) -> Train:
    """The first train in which everything has room or, where pins stop the growth, the last that was tried."""
    may_enlarge = spec.housing and not any(shaft.bearings or shaft.bearing_bores for shaft in spec.shafts)
    grown = _grow_matched(spec, drive, clearance)
    while may_enlarge and (roomy := with_room_in_bores(grown.train.spec, grown.train.shafts)):
        grown = _grow_matched(roomy, drive, clearance)
    for note in grown.notes:
        record.note(note)
    return grown.train


def _grow_matched(spec: Reducer, drive: Drive, clearance: float) -> _Grown:
    """With two like bearings on each shaft, but for those where the pins leave no room for that."""
    matched = set(range(spec.count + 1)) if spec.matched_bearings else set()
    start = _start(spec, drive, clearance)
    grown = _grow(spec, drive, clearance, matched, start)
    while matched & grown.cramped and "matched_bearings" not in spec.model_fields_set:
        matched = matched - grown.cramped
        grown = _grow(spec, drive, clearance, matched, start)
    return grown


def _start(spec: Reducer, drive: Drive, clearance: float) -> _Start:
    """The smallest teeth. The modern method tries them on shafts, and then splits the ratio to suit those."""
    least = [Least(slope=_USUAL_SLOPE * (spec.rated_by == "modern" and spec.count > 1))] * spec.count
    if spec.rated_by == "both":
        return _Start(_textbook_meshes(spec, drive, least), least)
    _require_sound(spec, smallest := size_meshes(spec, drive, least))
    if spec.rated_by != "modern":
        return _Start(smallest, least)
    try:
        train = Train(spec, drive, smallest, plan_for(spec, spec.count == 3), clearance, set())
    except OverloadError:
        return _Start(smallest, least)
    asked = [demands(train, stage) for stage in range(spec.count)]
    asked[1:] = [one._replace(slope=min(one.slope, _USUAL_SLOPE)) for one in asked[1:]]  # their shafts will be stiffer
    split, least = best_split(spec, drive, smallest, asked)
    return _Start(size_meshes(spec, drive, least, split), least, split, train)


def _grow(spec: Reducer, drive: Drive, clearance: float, matched: Set[int], start: _Start) -> _Grown:
    """A rough train shows most needs at a fraction of the cost, so only one that has none is settled."""
    reasons, folded, modern = dict[int, str](), spec.count == 3, spec.rated_by == "modern"
    meshes, least, last = start.meshes, list(start.least), start.train
    span = None  # a pinned span comes in last, so that pinning the one found changes nothing
    rough: Train | None = None
    outcome: Train | SpecError
    free, folding = _FREE_ROUNDS * modern, _LEAN_FOLDING if modern else _FOLDING
    unrated = spec.rated_by == "both"  # the textbook's teeth grow first, so that they stay as they are if they hold
    sound: tuple[Train, list[Least]] | None = None  # one that was given up in the hope of a smaller
    for _ in range(_MOST_ROUNDS):
        try:
            plan = plan_for(spec, folded)._replace(span=span)
            outcome = rough or Train(spec, drive, meshes, plan, clearance, matched, last if modern else None)
            if rough and not rough.settled:
                rough.settle()
            tight = sorted((gap for gap in outcome.gaps() if gap.size < gap.wanted - 1e-9), key=lambda gap: -gap.size)
            last, room = outcome, room_needs(outcome, tight)
            needs = [*slope_needs(outcome), *room]
        except OverloadError as error:
            outcome, tight = error.refusal, []
            needs = room = list(force_needs(meshes, start.meshes, error.shaft))
        rough = None
        crossing = [gap.wanted - gap.size for gap in tight if all(disc.name.startswith(WHEELS) for disc in gap.discs)]
        if folded and crossing and max(crossing) > folding * meshes[1].centre_distance:
            folded = False
            continue
        larger = meshes
        if isinstance(outcome, Train) and free and (needs or outcome.settled):
            asked, free = [demands(outcome, stage) for stage in range(spec.count)], free - 1
            if needs:
                least = asked
            elif _total(smaller := size_meshes(spec, drive, asked, start.split)) <= _SLACK * _total(meshes):
                sound, least, larger = (outcome, least), asked, smaller
            else:
                free = 0
        if unrated and room:
            _take_up(room, least, reasons)
            if _teeth(roomier := _textbook_meshes(spec, drive, least)) != _teeth(meshes):
                meshes = roomier
                continue
        _take_up(needs, least, reasons)
        if needs or (unrated and not all(mesh.ok for mesh in meshes)):
            larger, unrated = size_meshes(spec, drive, least, start.split), False
        if sound and (_total(larger) >= _total(sound[0].meshes) or (needs and _teeth(larger) == _teeth(meshes))):
            (rough, least), meshes, sound, free = sound, list(sound[0].meshes), None, 0
        elif _teeth(larger) != _teeth(meshes):
            _require_sound(spec, meshes := larger)
        elif folded and crossing:
            folded = False
        elif isinstance(outcome, Train) and not outcome.settled:
            rough = outcome
        elif span != spec.bearing_span and isinstance(outcome, Train) and outcome.span != spec.bearing_span:
            span = spec.bearing_span
        else:
            break
    if isinstance(outcome, SpecError):
        raise outcome
    if not outcome.settled:
        raise SpecError("does not settle on one set of wheels; change it slightly, or pin less", "ratio", spec.ratio)
    notes = [
        f"Stage {stage + 1} grew from {first:g} mm between centres to {now:g} mm, for {reason}."
        for stage, reason in sorted(reasons.items())
        if not modern
        and (now := outcome.meshes[stage].centre_distance) > (first := start.meshes[stage].centre_distance)
    ]
    return _Grown(outcome, notes, {stage + side for stage, _, _ in needs for side in (0, 1)})


def _take_up(needs: Sequence[Need], least: list[Least], reasons: dict[int, str]) -> None:
    for stage, need, reason in needs:
        least[stage], reasons[stage] = Least(*map(max, least[stage], need)), reason


def _textbook_meshes(spec: Reducer, drive: Drive, least: Sequence[Least]) -> list[MeshDesign]:
    """The teeth that the textbook chooses, held to their rating."""
    meshes = size_meshes(textbook := spec.replace(method="textbook"), drive, least)
    _require_sound(textbook, meshes)
    return [sized_pair(mesh.spec.replace(method="both")) for mesh in meshes]


def _require_sound(spec: Reducer, meshes: Sequence[MeshDesign]) -> None:
    """With nothing pinned, teeth that fail will be refused in the end, so their shafts are not worth sizing."""
    for number, mesh in enumerate(() if spec.pinned() else meshes, 1):
        require_slow_enough(mesh, spec.speed, f"in stage {number}, ")
        if not mesh.ok:
            check = mesh.checks[mesh.failed[0]]
            sizes = f"{check.value:.4g} against {check.limit:.4g} {check.unit}".rstrip()
            raise duty_too_large(spec, f"in stage {number} no pair passes: {check.title.lower()} is {sizes}")


def _total(meshes: Sequence[MeshDesign]) -> float:
    return sum(mesh.centre_distance for mesh in meshes)


def _teeth(meshes: Sequence[MeshDesign]) -> list[object]:
    return [(mesh.layout, mesh.face_width, mesh.spec.crowned) for mesh in meshes]
