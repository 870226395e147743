"""Self-panel rules inside the solvers: the `quadrature` key and chebwave quad study."""
import unittest

import numpy as np
from command import CommandTest

CIRCLE = {"wavenumber": 1, "tolerance": 1e-9, "incident": {"plane_wave": 30},
          "far_field": [0, 100, 210],
          "bodies": [{"shape": "circle", "radius": 0.8, "center": [0.3, -1], "boundary": "soft"}]}
ELLIPSE = {**CIRCLE, "bodies": [{"shape": "ellipse", "semi_axes": [1, 0.8], "boundary": "hard"}]}
DIPOLE = {"problem": "wire", "wavelength": 1, "tolerance": 1e-4,
          "wires": [{"length": 0.5, "radius": 0.01, "feed": {"gap": 0.05}}]}
FEW_NODES = {"n1": 2, "n2": 1, "levels": 0}
LOGCHEB, GRADED, GAUSS, TANH_SINH, KERNEL_SPLIT, CUSTOM = range(6)


def relative_error(values, exact):
    return abs(values - exact).max() / abs(exact).max()


class RulesInARun(CommandTest):
    def check(self, config, quantity, rule, status, *arguments):
        exact = self.solve(config)[quantity][()]
        result = self.solve({**config, "quadrature": rule}, *arguments, status=status)
        error = relative_error(result[quantity][()], exact)
        estimate = result["/diagnostics/error_estimate"][0]
        if status == 0:
            self.assertLessEqual(error, 2 * config["tolerance"])
        else:
            self.assertGreater(error, config["tolerance"])
            self.assertGreater(estimate, max(config["tolerance"], error / 10))

    def test_too_few_nodes_show_in_the_estimate_and_the_exit_status(self):
        self.check(CIRCLE, "/far_field/amplitude", FEW_NODES, 3)
        self.check(CIRCLE, "/far_field/amplitude", {"rule": "gauss", "n1": 24}, 3)
        self.check(CIRCLE, "/far_field/amplitude", FEW_NODES, 3, "--set", "discretization.panels=4")
        self.check(DIPOLE, "/port/impedance", FEW_NODES, 3)

    def test_a_rule_from_a_file(self):
        nodes, weights = np.polynomial.legendre.leggauss(64)
        u = (nodes + 1) / 2  # Gauss after the substitution u^5
        self.write("rule.csv", "node,weight\n" + "".join(
            f"{x:.17g},{w:.17g}\n" for x, w in zip(u**5, 2.5 * u**4 * weights)))
        self.check(CIRCLE, "/far_field/amplitude", {"rule": "custom", "path": "rule.csv"}, 0)
        self.check(DIPOLE, "/port/impedance", {"path": "rule.csv"}, 0)


class Study(CommandTest):
    def study(self, config, *arguments):
        self.write("c.yaml", config)
        self.text = self.chebwave("quad", "study", "c.yaml", *arguments).stdout
        return {name: values[()] for name, values in self.result("c-study.h5")["study"].items()}

    def test_a_circle_is_held_to_its_series(self):
        study = self.study({**CIRCLE, "monostatic": [40], "quadrature": FEW_NODES})
        self.assertIn("series", self.text)
        self.assertEqual(self.files(), ["c-study.h5", "c-study.png", "c.yaml"])
        rule, error = study["rule"], study["error"]
        self.assertLessEqual(error[0], 1e-9)
        self.assertEqual([study[key][1] for key in FEW_NODES], [2, 1, 0])
        self.assertEqual(study["kernel_evaluations"][1], 6 * study["unknowns"][1])
        self.assertEqual(len(set(study["unknowns"])), 1)
        for kind in (LOGCHEB, TANH_SINH, KERNEL_SPLIT):
            self.assertLessEqual(error[2:][rule[2:] == kind].min(), 1e-9)
        gauss = error[rule == GAUSS]
        self.assertAlmostEqual(gauss[-2] / gauss[-1], 16, delta=1)
        self.assertTrue((study["error_estimate"] >= error / 10).all())

    def test_other_shapes_are_held_to_a_converged_solution(self):
        study = self.study(ELLIPSE, "--rules", "kernel-split", "--set", "wavenumber=[0.5, 2]")
        self.assertIn("k = 2, against a converged solution", self.text)
        self.assertEqual(set(study["rule"][1:]), {KERNEL_SPLIT})
        self.assertLessEqual(study["reference_error"][0], 1e-12)
        self.assertLessEqual(study["error"][-1], 1e-9)
        self.assertGreater(study["error"][1], 1e-6)

    def test_a_rule_that_the_solver_refuses_is_reported(self):
        lossy = {"shape": "circle", "radius": 1, "boundary": "penetrable",
                 "medium": {"index": "1.5+0.2i"}}
        study = self.study({**CIRCLE, "bodies": [lossy]}, "--rules", "kernel-split")
        self.assertLessEqual(study["error"][0], 1e-9)
        self.assertTrue(np.isnan(study["error"][1:]).all())
        self.assertIn("Refused", self.text)

    def test_an_antenna(self):
        study = self.study(DIPOLE, "--rules", "gauss")
        self.assertLessEqual(study["error"][0], 1e-4)
        self.assertGreater(study["error"][1], 10 * study["error"][0])

    def test_bad_input_exits_2_and_writes_nothing(self):
        self.write("c.yaml", CIRCLE)
        for arguments in (["absent.yaml"], ["c.yaml", "--rules", "simpson"],
                          ["c.yaml", "-o", "c.yaml"], ["c.yaml", "-o", "c.png"],
                          ["c.yaml", "--set", "quadrature.n2=9"]):
            self.chebwave("quad", "study", *arguments, status=2)
        self.assertEqual(self.files(), ["c.yaml"])


if __name__ == "__main__":
    unittest.main()
