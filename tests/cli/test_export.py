"""`chebwave export`: every number in a table is the one in the result, in the right row."""
import csv
import itertools
import shutil
import unittest

import h5py
import numpy as np
from command import SOURCE, CommandTest


class ExportTest(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(SOURCE / "tests/stored/scattering-1.h5", self.folder / "s.h5")
        shutil.copy(SOURCE / "tests/stored/wire-1.h5", self.folder / "w.h5")

    def table(self, *arguments):
        """The columns of an export, with each _re and _im pair joined."""
        self.chebwave("export", *arguments, "-o", "t.csv")
        with open(self.folder / "t.csv", newline="") as stream:
            header, *rows = csv.reader(stream)
        self.assertEqual(len(set(header)), len(header))
        columns = dict(zip(header, np.array(rows, dtype=float).T))
        for name in [name[:-3] for name in header if name.endswith("_re")]:
            columns[name] = columns[name + "_re"] + 1j * columns[name + "_im"]
        return columns

    def assert_rows(self, columns, axes, values):
        """The rows run through the product of `axes`, and hold the arrays in `values`."""
        np.testing.assert_array_equal(np.array([columns[name] for name in axes]).T,
                                      list(itertools.product(*axes.values())))
        for name, array in values.items():
            np.testing.assert_array_equal(columns[name], np.ravel(array), name)

    def test_scattering_tables(self):
        s = self.result("s.h5")
        sweep = {"wavelength_m": [4, 3]}
        sources = {**sweep, "incidence_deg": [0, 90]}
        far = self.table("s.h5")
        self.assert_rows(far, {**sources, "angle_deg": range(0, 360, 30)},
                         {"amplitude": s["far_field/amplitude"], "width_m": s["far_field/width"]})
        np.testing.assert_allclose(10 ** (far["width_db"] / 10),
                                   2 * np.pi * abs(far["amplitude"]) ** 2, rtol=1e-13)
        self.assert_rows(self.table("s.h5", "--table", "monostatic"),
                         {**sweep, "angle_deg": range(0, 181, 45)},
                         {"amplitude": s["monostatic/amplitude"]})
        self.assert_rows(self.table("s.h5", "--table", "near-field"),
                         {**sources, "y": [-1.5, 0.25, 1.5], "x": range(-2, 3)},
                         {name: s["near_field"][name] for name in ("total", "scattered")})
        self.assert_rows(self.table("s.h5", "--table", "cross-section"), sources,
                         {name + "_m": data for name, data in s["cross_section"].items()})

    def test_surface_of_one_step_and_source(self):
        surface = self.table("s.h5", "--table", "surface", "--wavelength", "3000mm", "--source", 2)
        group = self.result("s.h5")["boundary/k1"]
        np.testing.assert_array_equal(surface["derivative"], group["derivative"][1])
        np.testing.assert_array_equal(np.c_[surface["x"], surface["y"]], group["nodes"])
        self.assertEqual(set(surface["curve"]), {1})
        self.assertAlmostEqual(surface["weight"].sum(), 2 * np.pi, 6)

    def test_steps_may_differ_in_their_nodes(self):
        with h5py.File(self.folder / "s.h5", "r+") as s:
            group = s["boundary/k1"]
            for name in list(group):
                whole = group.pop(name)[:]
                group[name] = whole[:, :3] if name in ("value", "derivative") else whole[:3]
            expected = np.r_[np.ravel(s["boundary/k0/derivative"]), np.ravel(group["derivative"])]
        np.testing.assert_array_equal(self.table("s.h5", "--table", "surface")["derivative"],
                                      expected)

    def test_wire_tables(self):
        w = self.result("w.h5")
        sweep = {"frequency_hz": w["frequency"]}
        self.assert_rows(self.table("w.h5"), {**sweep, "port": [1, 2]},
                         {name: w["port"][name] for name in ("impedance", "reflection", "vswr")})
        self.assert_rows(self.table("w.h5", "--table", "z-matrix"),
                         {**sweep, "row": [1, 2], "column": [1, 2]}, {"z": w["port/z_matrix"]})
        self.assert_rows(self.table("w.h5", "--table", "pattern", "--frequency", "0.29 GHz"),
                         {"theta_deg": w["pattern/theta"], "phi_deg": w["pattern/phi"]},
                         {"gain_dbi": w["pattern/gain_dbi"][1]})
        np.testing.assert_array_equal(self.table("w.h5", "--table", "current")["current"],
                                      np.ravel(w["current/amplitude"]))

    def test_points_in_the_octave_layout(self):
        config = {"wavenumber": 1, "tolerance": 1e-3, "incident": {"line_source": [3, 0]},
                  "bodies": [{"shape": "circle", "radius": 1, "boundary": "hard"}],
                  "near_field": {"points": [[2, 1], [0, 0]]}, "output": {"complex": "octave"}}
        result = self.solve(config)
        near = self.table(result.filename, "--table", "near-field")
        self.assertEqual((list(near["x"]), list(near["y"])), ([2, 0], [1, 0]))
        self.assertEqual(near["total"][0], result["near_field/total"][0, 0].view(complex)[0])
        self.assertGreater(abs(near["total"][0]), 0.01)
        self.assertTrue(np.isnan(near["total"][1]))

    def test_any_dataset_by_its_path(self):
        self.assert_rows(self.table("s.h5", "--table", "/monostatic/amplitude"),
                         {"i": [1, 2], "j": range(1, 6)},
                         {"value": self.result("s.h5")["monostatic/amplitude"]})

    def test_a_study_names_its_rules(self):
        with h5py.File(self.folder / "q.h5", "w") as q:
            q.attrs.update(format_version=1, problem="quadrature")
            q["study/rule"], q["study/error"] = [0, 3], [1e-9, np.inf]
        self.chebwave("export", "q.h5")
        self.assertEqual((self.folder / "q-study.csv").read_text(),
                         "rule,error\nlogcheb,1e-09\ntanh-sinh,Inf\n")

    def test_touchstone(self):
        self.chebwave("export", "w.h5", "-o", "w.s2p")
        lines = (self.folder / "w.s2p").read_text().splitlines()
        self.assertEqual([len(line.split()) for line in lines if line[0] not in "!#"], [9] * 3)

    def test_refusals_name_the_cause_and_spare_the_earlier_file(self):
        self.write("t.csv", "earlier")
        with h5py.File(self.folder / "w.h5", "r+") as w:
            w["port/vswr"] = w.pop("port/vswr")[:1]
        for arguments, cause in [
                ("s.h5 -o t.csv --table far", "choose from far-field, monostatic"),
                ("s.h5 -o t.csv --table /far_field", "no array of numbers"),
                ("s.h5 -o t.csv --source 3", "from 1 to 2"),
                ("s.h5 -o t.csv --frequency 1", "holds no frequency"),
                ("w.h5 -o t.csv", "/port/vswr has the wrong shape"),
                ("s.h5 -o t.xls", "end it in .csv"),
                ("s.h5 -o t.s1p", "s.h5"),
                ("w.h5 -o t.s1p", "s2p"),
                ("w.h5 -o t.s2p --source 1", "leave out"),
                ("s.h5 -o s.h5", "the result itself"),
                ("t.csv", "not an HDF5 file")]:
            self.assertIn(cause, self.chebwave("export", *arguments.split(), status=2).stderr)
        self.assertEqual((self.folder / "t.csv").read_text(), "earlier")
        self.assertEqual(self.files(), ["s.h5", "t.csv", "w.h5"])


if __name__ == "__main__":
    unittest.main()
