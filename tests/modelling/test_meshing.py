import numpy as np
import pytest

import paramparts as pp
from paramparts.modelling.meshing import mesh_of
from paramparts.shafts import details


def test_a_face_whose_edges_touch_is_meshed_however_coarsely(monkeypatch):
    monkeypatch.setattr(details, "LEAST_LAND", 0)  # so that a relief reaches the keyway's tip
    coupling = {"x": -37, "torque": 15.3, "retainer": "collar", "sealed": True}
    gear = {"x": 105, "torque": -15.3, "pitch_diameter": 72, "mesh_angle": 90, "hub_width": 31}
    duty = {"speed": 1450, "least_fatigue_safety": 1.5, "least_yield_safety": 1.5, "key_material": "C45+QT"}
    shaft = pp.build(pp.Shaft(supports=[6, 147], loads=[coupling, gear], detailed=True, **duty)).parts["shaft"]
    for gap, angle in ((0.3, 0.6), (0.9, 0.4), (0.9, 0.8)):
        mesh = mesh_of(shaft, gap, angle)
        assert len(set(mesh.faces)) == len(shaft.Faces())
        assert np.linalg.det(mesh.points[mesh.triangles]).sum() / 6 == pytest.approx(shaft.Volume(), rel=0.03)
