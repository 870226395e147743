"""Configs that are solved as they stand, but were probably meant otherwise."""
import unittest

from command import CommandTest


class WarningTest(CommandTest):
    def check(self, *bodies, **keys):
        self.write("a.yaml", {"wavelength": 5, "incident": {"plane_wave": 0}, **keys,
                              "bodies": [{"boundary": "hard", **body} for body in bodies]})
        return self.chebwave("check", "a.yaml")

    def test_ends_that_nearly_meet_are_named(self):
        def square(gap):
            return [[2, 1], [3, 1], [3, 2], [2, 2], [2, 1 + gap]]

        self.assertIn("ends at (2, 1) are only 0.001 apart",
                      self.check({"shape": "polyline", "vertices": square(1e-3)}).stderr)
        self.assertEqual(self.check({"shape": "polyline", "vertices": square(0.05)}).stderr, "")
        self.write("slot.csv", "".join(f"{x},{y}\n" for x, y in square(1e-3)))
        self.assertEqual(self.check({"shape": "file", "path": "slot.csv", "closed": False}).stderr, "")

    def test_every_narrow_gap_is_counted(self):
        strips = {"shape": "polyline", "vertices": [[0, 0], [1, 0]],
                  "grid": {"count": [7, 5], "spacing": [1.001, 0.3]}}
        self.assertIn("widest of 30 such gaps", self.check(strips).stderr)


if __name__ == "__main__":
    unittest.main()
