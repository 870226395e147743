"""Wire configs through the command, against circuit theory, images and reciprocity."""
import json
import unittest

import numpy as np
from command import CommandTest

ETA = 376.730313668
OMEGA = 2 * np.pi * 299792458
HALF_WAVE = 85.75081619632655 + 48.81888201203303j


def wire(length=0.5, radius=1e-3, **keys):
    return {"length": length, "radius": radius, **keys}


def fed(length=0.5, radius=1e-3, **keys):
    return wire(length, radius, **{"feed": {"gap": 0.01}, **keys})


def config(*wires, **keys):
    return {"problem": "wire", "wavelength": 1, "tolerance": 1e-4, "wires": list(wires), **keys}


class WireTest(CommandTest):
    def close(self, got, want, tolerance=1e-4):
        np.testing.assert_allclose(got, want, rtol=tolerance)

    def test_ground_equals_an_image(self):
        level = self.solve(config(fed(center=[0, 0, 0.3], direction=[1, 1, 0]), ground="perfect"))
        pair = self.solve(config(fed(), fed(center=[0.6, 0, 0], feed={"gap": 0.01, "phase": 180})))
        self.close(level["port/impedance"][0, 0], pair["port/impedance"][0, 0])
        self.close(level["pattern/peak_directivity_dbi"][0] - 10 * np.log10(2),
                   pair["pattern/peak_directivity_dbi"][0])
        upright = self.solve(config(fed(center=[0, 0, 0.251], feed={"gap": 0.01, "at": 0.1}),
                                    ground="perfect", pattern={"theta": [40, 100], "phi": 0}))
        in_line = self.solve(config(
            fed(center=[0, 0, 0.251], feed={"gap": 0.01, "at": 0.1}),
            {"start": [0, 0, -0.001], "end": [0, 0, -0.501], "diameter": "2 mm",
             "feed": {"gap": 0.01, "at": 0.1, "voltage": -1}}, pattern={"theta": 40, "phi": 0}))
        self.close(in_line["port/impedance"][0], upright["port/impedance"][0, 0])
        self.close(upright["pattern/gain_dbi"][0, 0, 0] - in_line["pattern/gain_dbi"][0, 0, 0],
                   10 * np.log10(2))
        self.assertTrue(np.isnan(upright["pattern/gain_dbi"][0, 1, 0]))

    def test_loads_at_the_feed_are_in_series(self):
        loads = [{"resistance": "20 ohm", "inductance": "50 nH", "capacitance": "4 pF"},
                 {"resistance": "1 kohm", "inductance": 1e-7, "capacitance": 1e-12, "parallel": True},
                 {"reactance": -7}]
        added = (20 + 50e-9j * OMEGA + 1 / (4e-12j * OMEGA) - 7j
                 + 1 / (1e-3 + 1 / (1e-7j * OMEGA) + 1e-12j * OMEGA))
        result = self.solve(config(fed(load=loads), reference_impedance=75))
        z = HALF_WAVE + added
        self.close(result["port/impedance"][0, 0], z)
        self.close(result["power/efficiency"][0], HALF_WAVE.real / z.real)
        reflection = (z - 75) / (z + 75)
        self.close(result["port/reflection"][0, 0], reflection)
        self.close(result["port/vswr"][0, 0], (1 + abs(reflection)) / (1 - abs(reflection)))

    def test_a_line_follows_from_the_z_matrix(self):
        other = {"length": 0.4, "center": [0.2, 0.1, 0.15]}
        z = self.solve(config(fed(), fed(**other)))["port/z_matrix"][0]
        self.close(z[0, 1], z[1, 0], 1e-9)
        line = {"from": {"wire": 1, "admittance": "0.002+0.001j"}, "to": {"wire": 2, "gap": 0.01},
                "impedance": 200, "length": 0.24, "velocity_factor": 0.8, "crossed": True}
        result = self.solve(config(fed(), wire(**other), lines=[line]))
        phase = 2 * np.pi * 0.3
        y = np.linalg.inv(z) + np.array([[np.cos(phase), 1], [1, np.cos(phase)]]) / (200j * np.sin(phase))
        y[0, 0] += 0.002 + 0.001j
        self.close(result["port/impedance"][0, 0], np.linalg.inv(y)[0, 0])
        self.assertLess(abs(result["power/balance"][0]), 1e-7)

    def test_reception_is_reciprocal_to_transmission(self):
        angles = {"theta": [25, 70], "phi": 40}
        wires = [fed(0.9, center=[0, 0, 0.4], feed={"gap": 0.02, "at": 0.1}),
                 wire(center=[0.1, 0.2, 0.5], load={"gap": 0.02, "at": -0.1, "resistance": 40})]
        result = self.solve(config(*wires, ground="perfect", direction="x", conductivity=1e5,
                                   pattern=angles,
                                   incident={**angles, "polarization": 30, "bistatic": True}))
        theta, phi, turn = np.radians([25, 70]), np.radians(40), np.radians(30)
        along = np.cos(turn) * np.cos(theta) * np.cos(phi) - np.sin(turn) * np.sin(phi)
        match = along**2 / (1 - (np.sin(theta) * np.cos(phi))**2)
        available = abs(result["reception/open_circuit_voltage"][0, :, 0])**2 / (
            8 * result["port/impedance"][0, 0].real)
        area = 10**(result["pattern/gain_dbi"][0, :, 0] / 10) / (4 * np.pi)
        self.close(available, match * area / (2 * ETA))
        self.close(np.diag(result["reception/bistatic_rcs"][0, :, :, 0]), result["reception/rcs"][0])

    def test_a_wave_with_no_field_along_the_wires_drives_nothing(self):
        for keys in [{"incident": {"theta": [0, 60, 180], "polarization": 90}},
                     {"incident": {"phi": 70, "polarization": 90}, "ground": "perfect", "direction": "x"}]:
            result = self.solve(config(fed(center=[0, 0, 0.3]), tolerance=1e-2, **keys))
            self.assertFalse(result["reception/current"][...].any())

    def test_a_short_dipole_has_the_textbook_pattern_and_current(self):
        result = self.solve(config(fed(1e-3, 1e-10, feed={"gap": 1e-6, "voltage": 5}), tolerance=1e-3))
        self.close(result["pattern/peak_directivity_dbi"][0], 10 * np.log10(1.5))
        self.close(10**(result["pattern/gain_dbi"][0, 1:-1, 3] / 10),
                   1.5 * np.sin(np.radians(result["pattern/theta"][1:-1]))**2)
        z = result["port/impedance"][0, 0]
        self.close(z.real, np.pi * ETA / 6 * 1e-6, 0.1)
        triangle = 1 - abs(result["current/position"][...]) / 5e-4
        np.testing.assert_allclose(result["current/amplitude"][0] * z / 5, triangle, atol=0.03)

    def test_peak_and_front_to_back_agree_with_the_pattern(self):
        result = self.solve(config(fed(0.47), wire(center=[0.15, 0.15, 0]), tolerance=1e-2,
                                   pattern={"theta": 90, "phi": [225, 45]}))
        front, back = result["pattern/gain_dbi"][0, 0]
        self.close(result["pattern/peak_phi"][0], 225)
        self.close(result["pattern/peak_gain_dbi"][0], front)
        self.close(result["pattern/front_to_back_db"][0], front - back)

    def test_resonances_are_found_between_far_frequencies(self):
        result = self.solve(config(fed(), wavelength=[0.5, 1.3, 0.8, 0.8], tolerance=1e-3))
        self.assertEqual(list(result["resonance/slope"]), [1, -1])
        self.assertEqual(result["port/impedance"][2, 0], result["port/impedance"][3, 0])
        there = self.solve(config(fed(), wavelength=list(299792458 / result["resonance/frequency"][...])))
        self.close(there["port/impedance"][:, 0], result["resonance/resistance"], 1e-3)

    def test_a_poor_rule_is_reported_and_other_rules_agree(self):
        thick = config(fed(radius=0.007022, feed={"gap": 0.02}))
        exact = 99.68036643683804 + 45.55628207748645j
        for rule in ("kernel-split", "tanh-sinh", "graded"):
            self.close(self.solve({**thick, "quadrature": {"rule": rule}})["port/impedance"][0, 0], exact)
        poor = self.solve({**thick, "quadrature": {"rule": "gauss", "n1": 3}}, status=3)
        error = abs(poor["port/impedance"][0, 0] / exact - 1)
        self.assertGreater(error, 1e-4)
        self.assertLess(error, 2 * poor["diagnostics/error_estimate"][0])

    def test_scikit_rf_opens_the_touchstone_files(self):
        import skrf
        for ports in (1, 2, 5):
            wires = [fed(0.4 + 0.03 * i, center=[0.3 * i, 0, 0]) for i in range(ports)]
            result = self.solve(config(*wires, wavelength=[1, 1.1], tolerance=1e-2, reference_impedance=75))
            self.chebwave("export", result.filename, "-o", f"out.s{ports}p")
            network = skrf.Network(str(self.folder / f"out.s{ports}p"))
            self.close(network.f, result["frequency"][...][::-1], 1e-14)
            self.close(network.z0, 75)
            unit = np.eye(ports)
            self.close(75 * np.linalg.solve(unit - network.s, unit + network.s),
                       result["port/z_matrix"][...][::-1], 1e-10)
        self.assertIn(".s5p", self.chebwave("export", result.filename, "-o", "out.s2p", status=2).stderr)

    def test_summaries_and_warnings(self):
        self.write("a.yaml", config(fed(), wire(center=[0.006, 0, 0]), tolerance=1e-2))
        done = self.chebwave("check", "a.yaml")
        self.assertIn("2 wires in free space, 1 feed", done.stdout)
        self.assertRegex(done.stderr, r"a.yaml:\d+: warning: wire 2 is only 3 diameters from wire 1")
        summary = json.loads(self.chebwave("run", "a.yaml", "--json").stdout)
        self.assertEqual(complex(*summary["impedance"][0][0]), self.result("a.h5")["port/impedance"][0, 0])
        self.assertIn("3 diameters", summary["notes"][0])

    def check(self, content, *arguments, status=0):
        self.write("checked.yaml", content)
        return self.chebwave("check", "checked.yaml", *arguments, status=status)

    def test_an_end_that_misses_by_a_hair_is_pointed_out(self):
        for height, warned in [(0, False), (1e-7, True), (5e-4, True), (0.01, False)]:
            with self.subTest(height):
                monopole = config(fed(center=[0, 0, 0.25 + height]), ground="perfect")
                done = self.check(monopole)
                self.assertEqual("above the ground and is not joined" in done.stderr, warned)
                self.assertIn("clear of the ground" if height else "joined to the ground", done.stdout)
                self.assertEqual(json.loads(self.check(monopole, "--json").stdout)["grounded"], [height == 0])
        for center, warned in [([0, 0, 0.5001], True), ([1e-5, 0, -0.5005], True), ([0, 0, 0.51], False),
                               ([0.1, 0, 0.5001], False)]:
            with self.subTest(center):
                done = self.check(config(fed(), wire(center=center)))
                self.assertEqual("from wire 1 and is not joined" in done.stderr, warned)

    def test_the_summary_gives_the_range_of_unsorted_frequencies(self):
        unsorted = {"problem": "wire", "frequency": [142e6, 71e6, 210e6, 100e6], "wires": [fed()]}
        self.assertIn("4 frequencies from 71 to 210 MHz", self.check(unsorted).stdout)

    def test_a_resistance_lost_in_rounding_is_warned_of(self):
        for wavelength, lost in [(3e4, True), (100, False)]:
            with self.subTest(wavelength):
                self.write("low.yaml", config(fed(1, center=[0, 0, 0.05], direction="x"), ground="perfect",
                                              wavelength=wavelength))
                done, result = self.chebwave("run", "low.yaml", "-o", f"{lost}.h5"), self.result(f"{lost}.h5")
                self.assertEqual("do not rely on it" in done.stderr, lost)
                self.assertEqual("diagnostics/notes" in result, lost)
                # The power that the warning points to: a short current element and its opposite image.
                moment = abs(np.trapz(result["current/amplitude"][0], result["current/position"][...]))
                k = 2 * np.pi / wavelength
                self.close(result["power/radiated"][0], ETA * (k * moment)**2 / (12 * np.pi) * (0.1 * k)**2 / 5, 0.02)

    def test_bad_antennas_are_refused_by_line(self):
        head = "problem: wire\nwavelength: 1\nwires:\n- {length: 0.5, radius: 1 mm, feed: {gap: 0.01}}\n"
        for text, message in [
                ("- {length: 0.5, radius: 1 mm, direction: x, center: [0, 1, 0]}", "90 degrees"),
                ("- {length: 0.5, radius: 1 mm}", "overlaps wire 1"),
                ("- {length: 0.5, radius: 2 mm, center: [0, 0, 0.5]}", "touches"),
                ("- {length: 0.5, radius: 1 mm, center: [2 mm, 0, 0]}", "touches"),
                ("- {length: 500, radius: 1 mm, center: [1, 0, 0]}", "limit is 100"),
                ("- {length: 0.5, radius: 1, center: [9, 0, 0]}", "radii long"),
                ("- {length: 0.5, raduis: 1 mm}", "radius"),
                ("- {length: 1, radius: 1 mm, center: [1, 0, 0], feed: {gap: 0.1, at: 0.5}}", "past the end"),
                ("- {length: 1, radius: 1 mm, center: [1, 0, 0], feed: [{gap: 0.1}, {gap: 0.1}]}", "share"),
                ("- {length: 1, radius: 1 mm, center: [1, 0, 0], load: {gap: 0.1, capacitance: 0}}", "above 0"),
                ("- {length: 1, radius: 1 mm, center: [1, 0, 0], load: {gap: 0.1, resistance: 1 Kohm}}", "by ohm.*k"),
                ("- {length: 1, radius: 1 mm, center: [1, 0, 0], load: {gap: 0.1, capacitance: 10 PF}}", "by F.* p,"),
                ("lines: {from: {wire: 1, gap: 0.02}, to: {wire: 1, at: 0.1, gap: 0.01}, impedance: 50}", "overlaps"),
                ("lines: {from: {wire: 1}, to: {wire: 2}, impedance: 50}", "wire"),
                ("tolerance: 1e-14", "1e-10")]:
            with self.subTest(text):
                self.write("bad.yaml", head + text + "\n")
                self.assertRegex(self.chebwave("run", "bad.yaml", status=2).stderr, f"bad.yaml:5: .*{message}")
        self.write("bad.yaml", head + "ground: perfect\n")
        self.assertRegex(self.chebwave("run", "bad.yaml", status=2).stderr, "bad.yaml:4: .*into the ground")
        self.assertEqual(self.files(), ["bad.yaml"])


if __name__ == "__main__":
    unittest.main(warnings="ignore")
