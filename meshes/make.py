#!/usr/bin/python3
"""Writes the example files of this folder again. Needs numpy, ezdxf and gmsh."""
import subprocess
from pathlib import Path

import numpy as np
from ezdxf.filemanagement import new as new_drawing

FOLDER = Path(__file__).resolve().parent


def pebble() -> None:
    t = np.linspace(0, 2 * np.pi, 200, endpoint=False)
    r = 1 + 0.2 * np.cos(2 * t) + 0.1 * np.sin(3 * t)
    np.savetxt(FOLDER / "pebble.csv", np.c_[r * np.cos(t), r * np.sin(t)], "%.12f", ",", comments="",
               header="# r = 1 + 0.2 cos 2t + 0.1 sin 3t\nx,y")


def airfoil() -> None:
    """NACA 2412 from its defining formulas, in Selig's layout, with an open trailing edge."""
    x = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2
    half = 0.6 * (0.2969 * np.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    reach = np.where(x < 0.4, 0.4, 0.6)
    camber = x + 0.02j * (1 - ((x - 0.4) / reach) ** 2)
    normal = 1j * np.exp(1j * np.arctan(0.04 * (0.4 - x) / reach**2))
    points = np.r_[(camber + half * normal)[::-1], (camber - half * normal)[1:]]
    np.savetxt(FOLDER / "naca2412.dat", np.c_[points.real, points.imag], "%10.7f",
               header="NACA 2412", comments="")


def bracket() -> None:
    """An L with a filleted inner corner, a rounded end, and two bolt holes from a block."""
    drawing = new_drawing("R2000")
    space = drawing.modelspace()
    fillet = -np.tan(np.pi / 8)
    space.add_lwpolyline([(0, 0, 0), (50, 0, 1), (50, 20, 0), (26, 20, fillet), (20, 26, 0),
                          (20, 45, 0), (0, 45, 0)], "xyb", close=True, dxfattribs={"layer": "part"})
    drawing.blocks.new("hole").add_circle((0, 0), 4)
    for center in (50, 10), (10, 35):
        space.add_blockref("hole", center, dxfattribs={"layer": "part"})
    space.add_line((-5, 10), (65, 10), dxfattribs={"layer": "axes"})
    drawing.saveas(FOLDER / "bracket.dxf")


def metal() -> None:
    """A Drude model, not a measurement: eps = 5 - 9^2 / (E^2 + 0.07i E), with E in eV."""
    wavelength = np.arange(300, 705, 5)
    energy = 1239.841984 / wavelength
    index = np.sqrt(5 - 81 / (energy**2 + 0.07j * energy))
    np.savetxt(FOLDER / "drude-metal.csv", np.c_[wavelength, index.real, index.imag],
               ["%d", "%.6f", "%.6f"], ",", comments="",
               header="# A Drude model, not a measurement\nwavelength (nm),n,k")


if __name__ == "__main__":
    pebble()
    airfoil()
    bracket()
    metal()
    subprocess.run(["gmsh", "duct.geo", "-1", "-order", "5", "-v", "2", "-o", "duct.msh"],
                   cwd=FOLDER, check=True)
