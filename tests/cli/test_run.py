"""From a config to a result: each key reaches the solver and comes back in the right place."""
import json
import os
import pty
import subprocess
import unittest

import numpy as np
from scipy import special

from command import CHEBWAVE, CommandTest

CIRCLE = {"shape": "circle", "radius": 1, "boundary": "soft"}
BASE = {"wavenumber": 2, "bodies": [CIRCLE], "incident": {"plane_wave": 0},
        "far_field": [0, 70, 180]}
ORDERS = np.arange(-40, 41)


def coefficients(k, boundary="soft", index=1, density=1, admittance=0):
    """The scattered wave of the unit circle is the sum of i^m c_m H_m(kr) exp(i m theta)."""
    a, b = {"soft": (1, 0), "hard": (0, 1), "impedance": (1j * admittance, 1),
            "penetrable": (-index / density * special.jvp(ORDERS, index * k),
                           special.jv(ORDERS, index * k))}[boundary]
    return -((a * special.jv(ORDERS, k) + b * special.jvp(ORDERS, k))
             / (a * special.hankel1(ORDERS, k) + b * special.h1vp(ORDERS, k)))


def pattern(k, degrees, **material):
    waves = np.exp(1j * np.outer(np.radians(degrees), ORDERS))
    return np.sqrt(2 / (np.pi * k)) * np.exp(-0.25j * np.pi) * waves @ coefficients(k, **material)


def scattered(k, points):
    z = np.asarray(points)[..., None]
    return (1j ** ORDERS * coefficients(k) * special.hankel1(ORDERS, k * abs(z))
            * np.exp(1j * ORDERS * np.angle(z))).sum(-1)


def without(config, *keys):
    return {key: value for key, value in config.items() if key not in keys}


class Run(CommandTest):
    def assert_close(self, got, want, bound=1e-8):
        got, want = np.asarray(got), np.asarray(want)
        self.assertEqual(got.shape, want.shape)
        self.assertLessEqual(abs(got - want).max(), bound * abs(want).max())

    def test_the_kite_of_colton_and_kress(self):
        self.write("sub/kite.yaml", "wavenumber: 1\ntolerance: 1e-11\nincident: {plane_wave: 0}\n"
                                    "bodies: [{shape: kite, boundary: soft}]\n")
        done = self.chebwave("run", "sub/kite.yaml")
        self.assertEqual(self.files(), ["kite.h5", "sub"])
        self.assertEqual(done.stderr, "")
        for words in "kite, soft", "dense (chosen by auto)", "within the tolerance", "kite.h5":
            self.assertIn(words, done.stdout)
        self.assert_close(self.result("kite.h5")["far_field/amplitude"][0, 0, 0],
                          -1.627457503695 + 0.602225912525j, 1e-11)

    def test_axes_of_a_sweep_with_several_sources(self):
        wavenumbers, directions, angles = [3, 0.5, 2], [0, 30], np.array(BASE["far_field"])
        config = BASE | {"wavenumber": wavenumbers, "incident": {"plane_wave": directions},
                         "monostatic": [10, 20, 50, 90]}
        for threads in 1, 2:
            result = self.solve(config, "--threads", threads)
            want = np.array([[pattern(k, angles - d) for d in directions] for k in wavenumbers])
            self.assert_close(result["far_field/amplitude"], want)
            self.assert_close(result["far_field/width"], 2 * np.pi * abs(want) ** 2, 2e-8)
            self.assert_close(result["monostatic/amplitude"],
                              [pattern(k, [180] * 4) for k in wavenumbers])
            self.assert_close(result["cross_section/scattering"],
                              [[4 / k * (abs(coefficients(k)) ** 2).sum()] * 2 for k in wavenumbers])
            self.assertEqual(list(result["source/direction"]), directions)
            self.assertEqual(list(result["wavenumber"]), wavenumbers)
        described = []
        result.visititems(lambda _, item: described.append(
            not hasattr(item, "shape") or {"units", "description"} <= set(item.attrs)))
        self.assertTrue(all(described))

    def test_only_small_problems_are_solved_side_by_side(self):
        self.write("a.yaml", BASE)
        for series, count in ("[1, 2, 3]", 2), ("1", 1), ("[1, 900]", 1):
            done = self.chebwave("check", "a.yaml", "--json", "--threads", 2, "--set", f"wavenumber={series}")
            self.assertEqual(json.loads(done.stdout)["plan"]["at_a_time"], count)

    def test_ways_to_give_the_wavenumber(self):
        for keys, k in (({"wavelength": "250 cm"}, 2 * np.pi / 2.5),
                        ({"frequency": "0.1 kHz", "wave_speed": "343 m/s"}, 200 * np.pi / 343),
                        ({"frequency": "100 MHz", "polarization": "tm"}, 2e8 * np.pi / 299792458)):
            result = self.solve(without(BASE, "wavenumber") | keys)
            self.assert_close(result["wavenumber"], [k], 1e-15)
            self.assertIn(next(iter(keys)), result)

    def test_materials(self):
        self.write("glass.csv", "wavelength (m),n,k\n1,1.2,0.1\n5,2.0,0.3\n")
        tabulated = 1.2 + 0.1j + (np.pi - 1) / 4 * (0.8 + 0.2j)
        eps, mu = -3 + 0.5j, -1.5 + 0.4j
        both = {"permittivity": "-3+0.5i", "permeability": "-1.5+0.4i"}
        for polarization, body, material in (
                ("tm", {"boundary": "pec"}, {"boundary": "soft"}),
                ("te", {"boundary": "pec"}, {"boundary": "hard"}),
                (None, {"boundary": "impedance", "admittance": "0.5-0.2i"}, {"admittance": 0.5 - 0.2j}),
                (None, {"medium": {"index": 1.5, "density": 2}}, {"index": 1.5, "density": 2}),
                ("tm", {"medium": both}, {"index": np.sqrt(eps * mu), "density": mu}),
                ("te", {"medium": both}, {"index": np.sqrt(eps * mu), "density": eps}),
                ("te", {"medium": {"permittivity": -4}}, {"index": 2j, "density": -4}),
                ("tm", {"medium": {"table": "glass.csv"}}, {"index": tabulated}),
                ("te", {"medium": {"table": "glass.csv"}}, {"index": tabulated, "density": tabulated**2})):
            with self.subTest(polarization=polarization, body=body):
                body = CIRCLE | {"boundary": "penetrable"} | body
                physics = {"polarization": polarization} if polarization else {}
                result = self.solve(BASE | physics | {"bodies": [body]})
                self.assert_close(result["far_field/amplitude"][0, 0], pattern(
                    2, BASE["far_field"], **{"boundary": body["boundary"]} | material))

    def test_a_table_is_referred_to_the_medium_round_the_body(self):
        self.write("glass.csv", "wavelength (m),n,k\n1,1.2,0\n9,2.8,0\n")
        body = CIRCLE | {"boundary": "penetrable", "medium": {"table": "glass.csv"}}
        result = self.solve(BASE | {"polarization": "tm", "wave_speed": "299792458/1.25",
                                    "bodies": [body]})
        index = (1 + 0.2 * 1.25 * np.pi) / 1.25
        self.assert_close(result["far_field/amplitude"][0, 0],
                          pattern(2, BASE["far_field"], boundary="penetrable", index=index))

    def test_a_grid_has_rows_of_constant_y(self):
        x, y = np.array([0, 1.5, 2]), np.array([0, -1.2])
        result = self.solve(BASE | {"near_field": {"x": x.tolist(), "y": y.tolist()}})
        points = (x + 1j * y[:, None]).ravel()[1:]
        self.assertEqual(result["near_field/total"].shape, (1, 1, 2, 3))
        total = result["near_field/total"][...].ravel()
        self.assertTrue(np.isnan(total[0]))
        self.assert_close(result["near_field/scattered"][...].ravel()[1:], scattered(2, points))
        self.assert_close(total[1:], scattered(2, points) + np.exp(2j * points.real))

    def test_sources_keep_their_order(self):
        beam = {"direction": 90, "waist": 1, "focus": [0, -6]}
        result = self.solve(BASE | {"near_field": {"points": [[0, 2]]}, "incident": {
            "line_source": [[3, 0], [0, 4]], "gaussian_beam": beam, "plane_wave": 90}})
        self.assertEqual(list(result["source/kind"]), [1, 1, 2, 0])
        self.assertEqual(result["source/position"][:3].tolist(), [[3, 0], [0, 4], [0, -6]])
        incident = (result["near_field/total"][...] - result["near_field/scattered"])[0, :, 0]
        self.assert_close(incident[:2], 0.25j * special.hankel1(0, [2 * 13**0.5, 4]))
        self.assert_close(incident[3], np.exp(4j))

    def test_default_angles_resolve_the_pattern(self):
        pair = [CIRCLE | {"radius": 0.1, "center": [x, 0]} for x in (-40, 40)]
        result = self.solve(without(BASE, "far_field") | {"wavenumber": 3, "bodies": pair})
        spectrum = abs(np.fft.rfft(result["far_field/width"][0, 0]))
        self.assertLess(spectrum[-10:].max(), 1e-7 * spectrum[0])
        self.assertIn(90, result["far_field/angle"])

    def test_the_surface_solution_and_its_switch(self):
        surface = self.solve(BASE | {"wavenumber": [1, 2]})["boundary/k1"]
        theta = np.angle(surface["nodes"][...] @ [1, 1j])
        current = -2j / np.pi * np.exp(1j * np.outer(theta, ORDERS)) @ (
            1j ** ORDERS / special.hankel1(ORDERS, 2))
        self.assert_close(surface["derivative"][0], current, 1e-6)
        self.assert_close(surface["weights"][...].sum(), 2 * np.pi)
        self.assertNotIn("boundary", self.solve(BASE | {"output": {"boundary": False}}))

    def test_groups_that_were_not_asked_for_are_absent(self):
        result = self.solve(without(BASE, "incident", "far_field")
                            | {"monostatic": 0, "output": {"complex": "octave"}})
        self.assertEqual(set(result), {"wavenumber", "monostatic", "geometry", "diagnostics"})
        self.assertEqual(result["monostatic/amplitude"].dtype.names, ("real", "imag"))

    def test_a_result_repeats_its_run_without_the_files(self):
        t = np.linspace(0, 2 * np.pi, 40, endpoint=False)
        outline = self.write("in/oval.csv", "".join(f"{np.cos(s)},{np.sin(s) / 2}\n" for s in t))
        config = self.write("in/a.yaml", BASE | {"tolerance": 1e-4, "bodies": [
            {"shape": "file", "path": "oval.csv", "boundary": "soft"}]})
        self.chebwave("run", config, "--set", "wavenumber=1.5", "--set", "bodies.0.boundary=hard")
        outline.unlink()
        config.unlink()
        self.chebwave("run", "a.h5")
        self.assert_close(self.result("a-again.h5")["far_field/amplitude"],
                          self.result("a.h5")["far_field/amplitude"], 1e-9)
        self.assertEqual(list(self.result("a-again.h5")["wavenumber"]), [1.5])

    def test_a_missed_tolerance_is_written_and_told(self):
        self.write("a.yaml", BASE | {"wavenumber": [20, 0.1], "tolerance": 1e-10,
                                     "discretization": {"order": 4, "panels": 4}})
        done = self.chebwave("run", "a.yaml", "--json", status=3)
        self.assertRegex(done.stderr, r"^a\.yaml:\d+: at wavenumber 20: ")
        self.assertFalse(json.loads(done.stdout)["within_tolerance"])
        self.assertGreater(self.result("a.h5")["diagnostics/error_estimate"][0], 1e-10)
        self.assertIn("warning", self.result("a.h5").attrs)

    def test_json_and_quiet(self):
        self.write("a.yaml", BASE | {"bodies": [CIRCLE | {"name": 'a "rod"'}]})
        self.assertEqual(self.chebwave("run", "a.yaml", "--quiet").stdout, "")
        summary = json.loads(self.chebwave("run", "a.yaml", "--json", "-o", "b.h5").stdout)
        self.assertEqual((summary["output"], summary["bodies"][0]["name"]), ("b.h5", 'a "rod"'))
        self.assertEqual(summary["results"][0]["extinction"],
                         self.result("b.h5")["cross_section/extinction"][0, 0])

    def test_check_tells_the_geometry_and_solves_nothing(self):
        self.write("a.yaml", BASE | {"bodies": [
            {"shape": "polygon", "vertices": [[-2, -2], [2, -2], [2, 2], [-2, 2]],
             "boundary": "penetrable", "medium": {"index": 1.2}},
            {"shape": "polyline", "vertices": [[0, 0], [1, 0], [1, 1]], "boundary": "hard"}]})
        report = self.chebwave("check", "a.yaml").stdout
        self.assertIn("1 loop, 4 corners, length 16", report)
        self.assertIn("1 open curve, 2 open ends, 1 corner, length 2, inside body 1", report)
        self.assertRegex(report, r"\d+ unknowns .* MB")
        self.assertEqual(self.files(), ["a.yaml"])
        summary = json.loads(self.chebwave("check", "a.yaml", "--json", "--plot").stdout)
        self.assertEqual([body["inside"] for body in summary["bodies"]], [None, 0])
        self.assertEqual(self.files(), ["a-geometry.png", "a.yaml"])

    def test_plot_writes_pictures_beside_the_result(self):
        self.write("out/a.yaml", without(BASE, "far_field"))
        done = self.chebwave("run", "out/a.yaml", "-o", "out/b.h5", "--plot")
        self.assertIn("out/b-pattern.png", done.stdout)
        self.assertEqual((self.folder / "out/b-pattern.png").read_bytes()[1:4], b"PNG")

    def test_progress_is_drawn_on_a_terminal(self):
        self.write("a.yaml", BASE | {"wavenumber": {"from": 20, "to": 30, "count": 20000}})
        screen, terminal = pty.openpty()
        with subprocess.Popen([CHEBWAVE, "run", "a.yaml", "--threads", "1"], cwd=self.folder,
                              stdout=subprocess.DEVNULL, stderr=terminal) as process:
            os.close(terminal)
            try:
                drawn = b""
                while b"%" not in drawn:
                    drawn += os.read(screen, 200)
            finally:
                process.terminate()
        os.close(screen)
        self.assertRegex(drawn, rb"\rsweep +\[")


if __name__ == "__main__":
    unittest.main()
