"""Pictures of antennas, against those of the same thing asked for in another way."""
import unittest

import h5py
from command import CommandTest

YAGI = {"problem": "wire", "wavelength": 1, "tolerance": 1e-2, "ground": "perfect", "direction": "y",
        "wires": [{"length": 0.47, "radius": 1e-3, "center": [0, 0, 0.5], "feed": {"gap": 0.01}},
                  {"length": 0.5, "radius": 1e-3, "center": [-0.15, 0, 0.5]}]}


class WirePicturesTest(CommandTest):
    def pattern(self, theta, first_phi=0, **keys):
        phi = {"from": first_phi, "to": first_phi + 350, "count": 36}
        result = self.solve({**YAGI, "pattern": {"theta": theta, "phi": phi}, **keys})
        self.chebwave("plot", result.filename, "--picture", "pattern", "--dpi", 30, "-o", "p.png")
        return (self.folder / "p.png").read_bytes()

    def test_a_negative_theta_is_drawn_in_its_true_direction(self):
        self.assertEqual(self.pattern(-60, -180), self.pattern(60))
        self.assertEqual(self.pattern(300, -180), self.pattern(60))
        self.assertEqual(self.pattern([-60, 60]), self.pattern([60, -60]))

    def test_a_cut_along_a_null_is_as_empty_as_one_below_the_ground(self):
        self.assertEqual(self.pattern(90), self.pattern(120))
        self.assertNotEqual(self.pattern(90), self.pattern(89.9))

    def test_a_huge_reactance_far_below_resonance_does_not_set_the_scale(self):
        result = self.solve({"problem": "wire", "frequency": {"from": 1e6, "to": 4e8, "count": 30}, "tolerance": 0.1,
                             "wires": [{"length": 1, "radius": 1e-3, "feed": {"gap": 0.01}}]})
        path = result.filename
        self.assertLess(result["port/impedance"][0, 0].imag, -5e4)
        result.close()
        pictures = []
        for reactances in ([-16e4j, -4e4j, -2e4j], [-8e4j, -8e4j, -2e4j]):
            with h5py.File(path, "r+") as file:
                file["port/impedance"][:3, 0] = reactances
            self.chebwave("plot", path, "--picture", "impedance", "-o", "p.svg")
            pictures.append((self.folder / "p.svg").read_text().splitlines())
        # The dashed curve of the reactance is all that may differ.
        self.assertEqual(*([line for line in lines if "dasharray" not in line] for lines in pictures))

    def test_the_middle_of_an_unsorted_sweep_is_its_median(self):
        path = self.solve({**YAGI, "wavelength": [1, 1.2, 0.9]}).filename
        for name, step in [("a.png", []), ("b.png", ["--frequency", 299792458])]:
            self.chebwave("plot", path, "--picture", "current", "--dpi", 30, "-o", name, *step)
        self.assertEqual((self.folder / "a.png").read_bytes(), (self.folder / "b.png").read_bytes())

    def test_check_draws_the_wires_that_a_result_shows(self):
        self.write("yagi.yaml", YAGI)
        self.assertIn("yagi-geometry.png", self.chebwave("check", "yagi.yaml", "--plot").stdout)
        self.assertEqual(self.files(), ["yagi-geometry.png", "yagi.yaml"])
        self.chebwave("plot", self.solve(YAGI).filename, "--picture", "geometry", "-o", "p.png")
        self.assertEqual((self.folder / "yagi-geometry.png").read_bytes(), (self.folder / "p.png").read_bytes())
        self.chebwave("check", "yagi.yaml", "-o", "yagi.yaml", status=2)


if __name__ == "__main__":
    unittest.main()
