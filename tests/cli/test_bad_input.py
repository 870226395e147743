"""Bad input exits 2, says where and what to do, and leaves an earlier result alone."""
import unittest

from command import CommandTest

GOOD = {"wavenumber": "2", "bodies": "[{shape: circle, radius: 1, boundary: soft}]",
        "incident": "{plane_wave: 0}"}


def bodies(*texts):
    return {"bodies": "[" + ", ".join("{" + text + "}" for text in texts) + "]"}


def medium(text):
    return bodies(f"shape: kite, boundary: penetrable, medium: {{{text}}}")


# What changes (None removes a key), the line at fault, and words of the message.
CASES = [
    ({"tolerence": "1e-6"}, 4, "did you mean `tolerance`"),
    ({"wavenumber": "0"}, 1, "above 0"),
    ({"wavenumber": "[1, -2]"}, 1, "above 0"),
    ({"wavenumber": "2,5"}, 1, "decimals with a point"),
    ({"wavenumber": "1e9", "far_field": "0"}, 1, "lower the wavenumber"),
    ({"wavenumber": "1e9"}, 1, "check the units"),
    ({"wavenumber": "{from: 1, to: 2, count: 1000000000}"}, 1, "from 1 to 100000"),
    ({"wavenumber": None}, 1, "`wavenumber: 5`"),
    ({"wavelength": "1"}, 4, "keep one"),
    ({"wavenumber": None, "frequency": "1 kHz"}, 3, "wave_speed"),
    ({"tolerance": "1e-16"}, 4, "from 1e-13 to 1e-2"),
    ({"solver": "quick"}, 4, "auto, dense, fast or distributed"),
    ({"problem": "wires"}, 4, "did you mean `wire`"),
    ({"wires": "[]"}, 4, "problem: wire"),
    ({"incident": None}, 1, "incident: {plane_wave: 0}"),
    ({"incident": None, "monostatic": "0", "far_field": "0"}, 1, "`incident` is missing"),
    ({"incident": "{line_source: [0.5, 0]}"}, 3, "inside body 1"),
    ({"incident": "{}"}, 3, "empty"),
    ({"incident": "{line_source: [1, 2, 3]}"}, 3, "2 numbers"),
    ({"incident": "{gaussian_beam: {direction: 0}}"}, 3, "`waist` is missing"),
    ({"incident": "{plane_wave: {from: 0, to: 1, count: 9000}}",
      "far_field": "{from: 0, to: 1, count: 9000}"}, 3, "ask for fewer"),
    ({"far_field": ""}, 4, "has no value"),
    ({"near_field": "{x: 1}"}, 4, "`y` is missing"),
    ({"near_field": "{points: [2, 0]}"}, 4, "list of points"),
    ({"near_field": "{x: &s {from: 0, to: 1, count: 99999}, y: *s}"}, 4, "is the most"),
    ({"bodies": "{shape: kite, boundary: soft}"}, 2, "must be a list"),
    ({"bodies": "[kite]"}, 2, "shape: kite"),
    (bodies("shape: circle, radius: -1, boundary: soft"), 2, "above 0"),
    (bodies("shape: file, path: lost.csv, boundary: soft"), 2, "lost.csv: cannot read"),
    (bodies("shape: formula, x: sin(t), y: sin(2*t), boundary: soft"), 2, "cross"),
    (bodies("shape: kite"), 2, "`boundary` is missing"),
    (bodies("shape: kite, boundary: pec"), 2, "polarization"),
    (bodies("shape: kite, boundary: soft, medium: {index: 2}"), 2, "boundary: penetrable"),
    (bodies("shape: kite, boundary: hard, admittance: 1"), 2, "boundary: impedance"),
    (bodies("shape: kite, boundary: impedance, admittance: -1"), 2, "sign convention"),
    (bodies("shape: polyline, vertices: [[0, 0], [1, 0]], boundary: impedance, admittance: 1"), 2,
     "soft, hard or pec"),
    (bodies("shape: kite, boundary: soft", "shape: circle, radius: 0.1, boundary: soft"), 2,
     "inside body 1"),
    (medium("index: 1.5-0.1i"), 2, "sign convention"),
    (medium("index: -1.5+0.1i"), 2, "sign convention"),
    (medium("permittivity: 4-1j") | {"polarization": "tm"}, 2, "write 4+1i"),
    (medium("permittivity: 4"), 2, "polarization"),
    (medium("permittivity: 4, index: 2"), 2, "keep one"),
    (medium("index: 2, permeability: 2"), 2, "goes with `permittivity`"),
    (medium("index: 0"), 2, "between"),
    (medium("density: 2"), 2, "needs `index`"),
    (medium("table: glass.csv") | {"wavenumber": "[2, 200, 3]"}, 2, "glass.csv"),
]


class BadInput(CommandTest):
    def config(self, changes):
        self.write("a.yaml", "".join(f"{key}: {value}\n" for key, value in (GOOD | changes).items()
                                     if value is not None))

    def test_configs(self):
        earlier = self.write("a.h5", "an earlier result")
        self.write("glass.csv", "wavelength (m),n,k\n1,1.2,0\n5,2.0,0\n")
        for changes, line, words in CASES:
            with self.subTest(changes=changes):
                self.config(changes)
                message = self.chebwave("run", "a.yaml", status=2).stderr
                self.assertTrue(message.startswith(f"a.yaml:{line}: "), message)
                self.assertIn(words, message)
                self.assertEqual(earlier.read_text(), "an earlier result")
                self.assertEqual(self.files(), ["a.h5", "a.yaml", "glass.csv"])

    def test_command_lines(self):
        self.config({})
        config = (self.folder / "a.yaml").read_text()
        for line, words in (("", "usage"), ("rnu a.yaml", "did you mean `run`"),
                            ("a.yaml", "chebwave run a.yaml"), ("run", "name a config"),
                            ("run b.yaml", "b.yaml: cannot read"), ("run .", "a folder"),
                            ("run a.yaml --treads 2", "did you mean --threads"),
                            ("run a.yaml --threads many", "give a number"),
                            ("run a.yaml -o", "needs a value"),
                            ("run a.yaml wavenumber=3", "put --set before"),
                            ("run a.yaml --set wavenumbr=3", "--set wavenumbr=3: unknown key"),
                            ("run a.yaml -o a.yaml", "name it .h5"),
                            ("new radr", "did you mean `radar`"), ("new wire -o a.yaml", "exists")):
            with self.subTest(line=line):
                self.assertIn(words, self.chebwave(*line.split(), status=2).stderr)
                self.assertEqual(self.files(), ["a.yaml"])
                self.assertEqual((self.folder / "a.yaml").read_text(), config)

    def test_a_result_never_replaces_an_input(self):
        config = self.write("config", "".join(f"{key}: {value}\n" for key, value in GOOD.items()))
        self.assertIn("an input of the run", self.chebwave("run", config, "-o", "config", status=2).stderr)
        self.assertIn("wavenumber", config.read_text())

    def test_what_is_probably_not_meant_gets_a_warning(self):
        self.config(medium("index: 1.5") | {"polarization": "te"})
        self.assertIn("a.yaml:2: warning: under te", self.chebwave("check", "a.yaml").stderr)

    def test_a_config_as_windows_saves_it(self):
        self.config({})
        clean = self.chebwave("check", "a.yaml").stdout
        text = "# café\n" + (self.folder / "a.yaml").read_text()
        for content in (text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("utf-16-le"),
                        text.replace("\n", "\r\n").encode("latin-1"),
                        text.replace("wavenumber: 2", "WAVENUMBER:\u00a00.2D1").encode()):
            self.write("b.yaml", content)
            self.assertEqual(self.chebwave("check", "b.yaml").stdout, clean)

    def test_help_and_version(self):
        self.assertRegex(self.chebwave("--version").stdout, r"^chebwave \d+\.\d+\.\d+\n$")
        overview = self.chebwave("--help").stdout
        for command in "run", "check", "new":
            self.assertIn(f"  {command} ", overview)
            self.assertIn(f"usage: chebwave {command}", self.chebwave(command, "--help").stdout)


if __name__ == "__main__":
    unittest.main()
