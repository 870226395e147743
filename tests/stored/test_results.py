"""Results of earlier releases still open. The .h5 files here are never made again;
each holds its config."""
import csv
import shutil
import unittest

from command import SOURCE, CommandTest

EXPECTED = {
    "scattering-1": (
        "pattern monostatic field cross-section surface geometry",
        {"far-field": 48, "monostatic": 10, "near-field": 60, "cross-section": 4,
         "surface": 96, "geometry": 257, "diagnostics": 2}),
    "wire-1": (
        "impedance pattern smith gain current rcs induced-current geometry",
        {"impedance": 6, "z-matrix": 12, "pattern": 60, "gain": 3, "current": 306, "rcs": 6,
         "bistatic-rcs": 120, "reception": 12, "induced-current": 612, "diagnostics": 3}),
}


class StoredResults(CommandTest):
    def test_every_picture_and_table_comes_out(self):
        for name, (pictures, tables) in EXPECTED.items():
            shutil.copy(SOURCE / "tests/stored" / f"{name}.h5", self.folder)
            self.chebwave("plot", f"{name}.h5", "--format", "svg")
            self.chebwave("export", f"{name}.h5")
            for picture in pictures.split():
                self.assertIn("</svg>", (self.folder / f"{name}-{picture}.svg").read_text())
            for table, count in tables.items():
                with open(self.folder / f"{name}-{table}.csv", newline="") as stream:
                    header, *rows = csv.reader(stream)
                self.assertEqual(len(rows), count, (name, table))
                self.assertEqual({len(row) for row in rows}, {len(header)})

    def test_the_run_can_be_repeated(self):
        for name, path, tolerance in [("scattering-1", "far_field/amplitude", 1e-3),
                                      ("wire-1", "port/impedance", 1e-2)]:
            stored = SOURCE / "tests/stored" / f"{name}.h5"
            self.chebwave("run", stored, "-o", f"{name}.h5")
            old, new = self.result(stored)[path][:], self.result(f"{name}.h5")[path][:]
            self.assertLess(abs(new - old).max(), 2 * tolerance * abs(old).max())


if __name__ == "__main__":
    unittest.main()
