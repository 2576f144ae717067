"""Builds a design, prints its faults, and renders its solids and its DXF sheets to PNG, for looking at.

python -m tests.look KIND_OR_FILE [field=value ...] -o FOLDER [--seed N] [--librecad]
"""

import argparse
import os
import subprocess
from pathlib import Path

import ezdxf
from ezdxf.addons.drawing import Frontend, RenderContext, config
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from matplotlib.figure import Figure

import paramparts as pp
from paramparts.inputs.spec_files import merge_fields, read_fields
from paramparts.modelling.model import Model
from paramparts.modelling.picture import model_png
from tests.packs import pack_faults
from tests.random_options import swept_sample


def render_dxf(path, target, pixels=1900):
    """A sheet as ezdxf shows it."""
    document = ezdxf.readfile(path)
    document.styles.get("ISO").dxf.font = "DejaVuSans.ttf"
    right, top, _ = document.header["$EXTMAX"]
    inches = right / document.header["$LTSCALE"] / 25.4
    figure = Figure((inches, inches * top / right))
    axes = figure.add_axes((0, 0, 1, 1))
    style = config.Configuration(background_policy=config.BackgroundPolicy.WHITE, lineweight_scaling=72 / 25.4)
    backend = MatplotlibBackend(axes, adjust_figure=False)
    Frontend(RenderContext(document), backend, style).draw_layout(document.modelspace())
    axes.set(xlim=(0, right), ylim=(0, top))
    figure.savefig(target, dpi=pixels / inches)


def render_librecad(path, target):
    """A sheet as LibreCAD prints it."""
    command = ["librecad", "dxf2pdf", "-a", "-m", str(path)]
    subprocess.run(command, env=os.environ | {"QT_QPA_PLATFORM": "offscreen"}, timeout=90, capture_output=True)
    pdf = path.with_suffix(".pdf")
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-scale-to", "1900", pdf, target.with_suffix("")], check=True)
    pdf.unlink()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("spec")
    parser.add_argument("fields", nargs="*")
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--seed", type=int, help="start from the spec that the sweep builds for this seed")
    parser.add_argument("--librecad", action="store_true", help="render with LibreCAD in place of ezdxf")
    parser.add_argument("--parts", action="store_true", help="also picture each part on its own")
    arguments = parser.parse_intermixed_args()
    base = read_fields(arguments.spec)[0] if "." in arguments.spec else {"kind": arguments.spec}
    base = base if arguments.seed is None else swept_sample(arguments.spec, arguments.seed)
    model = pp.build(merge_fields(base, dict(field.split("=", 1) for field in arguments.fields)))
    folder = arguments.output
    print("\n".join(pack_faults(model, folder)) or "no faults", f"\nfailed checks: {model.design.failed}")
    for old in folder.glob("*.png"):
        old.unlink()
    (folder / "model.png").write_bytes(model_png(model, (1000, 700)))
    for part in model.listed if arguments.parts else ():
        alone = Model(model.design, [type(part)(part.name, part.solid, part.material)])
        (folder / f"{part.name}-solid.png").write_bytes(model_png(alone, (700, 500)))
    for sheet in folder.glob("*.dxf"):
        (render_librecad if arguments.librecad else render_dxf)(sheet, sheet.with_suffix(".png"))
    print(*sorted(folder.glob("*.png")), sep="\n")


if __name__ == "__main__":
    main()
