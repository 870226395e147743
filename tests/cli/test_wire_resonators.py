"""A short loaded wire beside a dipole, at a resonance far narrower than a coarse mesh detunes it."""
import unittest

import numpy as np
from command import CommandTest

DIPOLE = {"length": 10.2, "radius": 1e-3, "feed": {"gap": 0.05}}


class ResonatorTest(CommandTest):
    def tune(self, length, gap, distance, frequency):
        """Sets the wires, and the dipole's impedance by circuit theory from two ports with no coil."""
        short = {"length": length, "radius": 1e-3, "center": [distance, 0, 0]}
        self.keys = {"problem": "wire", "frequency": frequency, "pattern": {"theta": 90, "phi": 0}}
        z = self.solve({**self.keys, "tolerance": 1e-9,
                        "wires": [DIPOLE, {**short, "feed": {"gap": gap}}]})["port/z_matrix"][0]
        coil = {"gap": gap, "inductance": -z[1, 1].imag / (2 * np.pi * frequency)}
        self.keys["wires"] = [DIPOLE, {**short, "load": coil}]
        self.impedance = z[0, 0] - z[0, 1] * z[1, 0] / z[1, 1].real

    def check(self, tolerance, index=0, **keys):
        result = self.solve({**self.keys, "tolerance": tolerance, **keys})
        np.testing.assert_allclose(result["port/impedance"][index, 0], self.impedance, rtol=tolerance)

    def test_neither_the_meshes_nor_the_interpolant_pass_over_it(self):
        self.tune(0.1, 0.005, 25, 14691319.5)
        self.check(1e-2)
        self.check(3e-2, 22, frequency=[14691319.5 + 1e5 * step for step in range(-22, 9)])

    def test_an_estimate_that_rises_at_first_is_not_taken_for_rounding(self):
        self.tune(0.3, 0.02, 10, 15244025)
        self.check(1e-2)


if __name__ == "__main__":
    unittest.main()
