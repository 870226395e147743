"""`chebwave plot`: which pictures come out, and that they show the part that was asked for."""
import shutil
import struct
import unittest

import h5py
import numpy as np
from command import SOURCE, CommandTest


class PlotTest(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(SOURCE / "tests/stored/scattering-1.h5", self.folder / "s.h5")
        shutil.copy(SOURCE / "tests/stored/wire-1.h5", self.folder / "w.h5")

    def picture(self, *arguments):
        self.chebwave("plot", "--dpi", 30, *arguments, "-o", "p.png")
        return (self.folder / "p.png").read_bytes()

    def assert_shows_only(self, result, dataset, shown, *arguments):
        """Changing the dataset changes the picture if and only if the index `shown` is touched."""
        first = self.picture(result, *arguments)
        with h5py.File(self.folder / result, "r+") as file:
            values = file[dataset][:]
            file[dataset][...] = 3 * values
            file[dataset][shown] = values[shown]
        self.assertEqual(self.picture(result, *arguments), first, arguments)
        with h5py.File(self.folder / result, "r+") as file:
            file[dataset][shown] = 3 * values[shown]
        self.assertNotEqual(self.picture(result, *arguments), first, arguments)

    def test_the_chosen_step_and_source_are_the_ones_drawn(self):
        choice = "--wavelength", 4, "--source", 2
        self.assert_shows_only("s.h5", "far_field/width", (0, 1), "--picture", "polar", *choice)
        self.assert_shows_only("s.h5", "near_field/scattered", (0, 1), "--picture",
                               "scattered-field", *choice)
        self.assert_shows_only("s.h5", "boundary/k0/derivative", 1, "--picture", "surface", *choice)
        self.assert_shows_only("s.h5", "cross_section/scattering", (slice(None), 1), "--picture",
                               "cross-section", "--source", 2)
        self.assert_shows_only("s.h5", "monostatic/width", 1, "--picture", "monostatic",
                               "--wavenumber", "2*pi/3")
        self.assert_shows_only("w.h5", "pattern/gain_dbi", 2, "--picture", "pattern",
                               "--frequency", "300MHz")
        self.assert_shows_only("w.h5", "port/reflection", (slice(None), 1), "--picture", "smith",
                               "--source", 2)

    def test_one_deep_null_among_many_angles_is_drawn(self):
        pictures = []
        for null in (1, 1e-3):
            with h5py.File(self.folder / "s.h5", "r+") as s:
                del s["far_field"]
                s["far_field/angle"] = np.linspace(0, 360, 30000)
                s["far_field/width"] = np.ones((2, 2, 30000))
                s["far_field/width"][:, :, 12345] = null
            pictures.append(self.picture("s.h5", "--picture", "cartesian", "--range", 40))
        self.assertNotEqual(*pictures)

    def test_options_of_style(self):
        plain = self.picture("s.h5")
        self.assertEqual(self.picture("s.h5", "--picture", "pattern"), plain)
        self.assertNotEqual(self.picture("s.h5", "--range", 60), plain)
        width, height = struct.unpack(">II", plain[16:24])
        self.assertLess(struct.unpack(">I", self.picture("s.h5", "--no-title")[20:24])[0], height)
        self.assertAlmostEqual(struct.unpack(">I", self.picture("s.h5", "--dpi", 60)[16:20])[0],
                               2 * width, delta=1)

    def test_names_and_formats(self):
        self.assertEqual(self.chebwave("plot", "s.h5", "--list").stdout,
                         "pattern, polar, cartesian, monostatic, field, scattered-field, "
                         "cross-section, surface, geometry\n")
        done = self.chebwave("plot", "s.h5", "--picture", "cartesian", "--format", "pdf")
        self.assertEqual(done.stdout, "wrote s-cartesian.pdf\n")
        self.assertEqual((self.folder / "s-cartesian.pdf").read_bytes()[:4], b"%PDF")

    def test_run_and_check_draw_what_the_config_asks_for(self):
        scene = {"wavenumber": [0.5, 1], "tolerance": 1e-2, "incident": {"line_source": [3, 0]},
                 "bodies": [{"shape": "polyline", "vertices": [[0, -1], [0, 1]],
                             "boundary": "hard"}],
                 "far_field": 180, "near_field": {"points": [[2, 1], [2, 2]]}}
        self.write("a.yaml", scene)
        self.chebwave("check", "a.yaml", "--plot")
        self.chebwave("run", "a.yaml", "-o", "b.h5", "--plot")
        self.assertEqual([name for name in self.files() if name.endswith(".png")],
                         ["a-geometry.png", "b-field.png", "b-geometry.png", "b-pattern.png",
                          "b-surface.png"])

    def test_refusals_name_the_cause_and_spare_the_earlier_file(self):
        self.write("p.png", "earlier")
        with h5py.File(self.folder / "s.h5", "r+") as s:
            s["geometry/curve"][-1] = 7
        with h5py.File(self.folder / "w.h5", "r+") as w:
            w.attrs["format_version"] = 2
        for arguments, cause in [
                ("s.h5 --picture smith", "choose from pattern, polar"),
                ("s.h5 --picture geometry", "/geometry contradicts itself"),
                ("s.h5 --wavelength 9", "from 3 to 4"),
                ("s.h5 --wavelength 3 --wavenumber 2", "give one"),
                ("s.h5 --wavelength 3GHz", "such as"),
                ("s.h5 --source 0", "counted from 1"),
                ("s.h5 --format svg", "does not agree"),
                ("s.h5 --dpi 1e6", "from 30 to 1200"),
                ("s.h5 -o p.jpg", ".png, .svg or .pdf"),
                ("s.h5 --colour", "unknown option --colour"),
                ("w.h5", "install a newer release"),
                ("gone.h5", "cannot be read"),
                ("", "name a result")]:
            done = self.chebwave("plot", "-o", "p.png", *arguments.split(), status=2)
            self.assertIn(cause, done.stderr)
        self.assertIn("create its folder",
                      self.chebwave("plot", "s.h5", "-o", "no/p.png", status=1).stderr)
        self.assertEqual((self.folder / "p.png").read_text(), "earlier")
        self.assertEqual(self.files(), ["p.png", "s.h5", "w.h5"])

    def test_a_pattern_of_zeros_is_not_drawn_as_a_level(self):
        for name, dataset in ("pattern", "far_field/width"), ("monostatic", "monostatic/width"):
            pictures = []
            for width in 0, 1e-300:
                with h5py.File(self.folder / "s.h5", "r+") as file:
                    file[dataset][...] = width
                pictures.append(self.picture("s.h5", "--picture", name))
            self.assertNotEqual(*pictures)

    def test_one_cross_section_is_drawn_only_by_name(self):
        for name, other, drawn in ("a", {"line_source": [3, 0]}, False), ("b", {"plane_wave": [0, 9]}, True):
            self.write(f"{name}.yaml", {"wavenumber": 1, "incident": {"plane_wave": 0, **other},
                                        "bodies": [{"shape": "kite", "boundary": "soft"}]})
            self.chebwave("run", f"{name}.yaml")
            self.chebwave("plot", "--dpi", 30, f"{name}.h5")
            self.assertIn(f"{name}-pattern.png", self.files())
            self.assertEqual(f"{name}-cross-section.png" in self.files(), drawn)
            self.picture(f"{name}.h5", "--picture", "cross-section")


if __name__ == "__main__":
    unittest.main()
