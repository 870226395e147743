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

    def drawing(self, entities, **body):
        layers = "".join(f"0 LAYER 2 {name} 70 {flags} 62 {colour} " for name, flags, colour in
                         [("wall", 0, 7), ("sketch", 0, -7), ("old", 65, 7), ("locked", 4, 7)])
        text = (f"0 SECTION 2 TABLES 0 TABLE 2 LAYER 70 5 {layers} 0 ENDTAB 0 ENDSEC "
                "0 SECTION 2 BLOCKS 0 BLOCK 2 pin 0 CIRCLE 8 wall 10 5 20 0 40 1 0 ENDBLK 0 ENDSEC "
                f"0 SECTION 2 ENTITIES 0 CIRCLE 8 wall 10 0 20 0 40 1 {entities} 0 ENDSEC 0 EOF")
        self.write("part.dxf", "\n".join(text.split()) + "\n")
        return self.check({"shape": "file", "path": "part.dxf", **body}).stderr

    def test_curves_that_a_drawing_does_not_show(self):
        for layer, warned in [("SKETCH", True), ("old", True), ("Defpoints", True), ("locked", False),
                              ("LAYER", False)]:
            circle = f"0 CIRCLE 8 {layer} 10 5 20 0 40 1"
            self.assertEqual(f"part of the body: '{layer}'" in self.drawing(circle), warned, layer)
            self.assertEqual(self.drawing(circle, group=layer), "")
        self.assertIn("'old'", self.drawing("0 INSERT 8 old 2 pin"))
        self.assertEqual(self.drawing("0 INSERT 8 sketch 2 pin"), "")
        self.assertEqual(self.drawing("0 POINT 8 Defpoints 10 5 20 0"), "")

    def test_a_unit_on_one_end_of_a_range(self):
        kite = {"shape": "kite"}
        for start, end, warned in (190, "210 cm", True), ("190 cm", 3, True), ("2 m", "210 cm", False):
            done = self.check(kite, wavelength={"from": start, "to": end, "count": 2})
            self.assertEqual("only one end" in done.stderr, warned)
        for start, warned in (-5, True), (0, False):
            done = self.check(kite, near_field={"x": {"from": start, "to": "5 cm", "count": 2}, "y": 3})
            self.assertEqual("only one end" in done.stderr, warned)


if __name__ == "__main__":
    unittest.main()
