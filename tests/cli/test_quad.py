"""chebwave quad integrate and chebwave quad tables."""
import csv
import math
import unittest

from command import CommandTest

K1 = "sin(x) + exp(x)*log(x+1)"
I1 = 0.2739541952847627443885167
I2_AT_QUARTER = 1.812063318520549813941175 - 1.225019431241370271066161j


class Integrate(CommandTest):
    def integrate(self, *arguments, status=0):
        lines = self.chebwave("quad", "integrate", *arguments, status=status).stdout.splitlines()
        self.estimate = float(lines[1].split()[-1])
        return complex(lines[0].replace("i", "j"))

    def test_a_tolerance_is_met(self):
        for tolerance in (1e-3, 1e-8, 1e-14):
            value = self.integrate(K1, "--at", -1, "--tolerance", tolerance)
            self.assertLessEqual(abs(value - I1), tolerance * I1)
        value = self.integrate("hankel0(abs(x - 1/4))", "--at=1/4")
        self.assertLessEqual(abs(value - I2_AT_QUARTER), 1e-12)

    def test_the_first_line_is_the_value_to_17_digits(self):
        done = self.chebwave("quad", "integrate", "-log(x)", "--from", 0, "--to", "e", "--at", 0)
        self.assertAlmostEqual(float(done.stdout.splitlines()[0]), 0, delta=1e-14)
        done = self.chebwave("quad", "integrate", "1", "--at", 1, "--n1", 1, "--n2", 0)
        self.assertEqual(done.stdout.splitlines()[0], "2.0000000000000000")

    def test_given_sizes_are_the_papers_rule(self):
        error = abs(self.integrate(K1, "--at", -1, "--n1", 14, "--n2", 2) - I1)
        self.assertAlmostEqual(error / 1.5837e-7, 1, delta=1e-3)
        self.assertAlmostEqual(self.estimate / error, 1, delta=0.05)
        value = self.integrate("H0(abs(x-0.25))", "--at", 0.25, "--n1", 7, "--n2", 1, "--split")
        self.assertAlmostEqual(abs(value - I2_AT_QUARTER) / 3.5141e-7, 1, delta=1e-3)

    def test_a_narrow_spike_is_not_stepped_over(self):
        for width in (1e-3, 3e-5):
            value = self.integrate(f"log(abs(x)) + exp(-((x - 0.613) / {width})^2)", "--at", 0)
            self.assertLessEqual(abs(value + 2 - width * math.sqrt(math.pi)), 2e-12)

    def test_a_long_interval_does_not_hide_what_lies_at_alpha(self):
        euler = 0.5772156649015329
        for formula, end, exact in [("log(x)*exp(-x)", 1e9, -euler), ("log(x)*exp(-x)", 1e200, -euler),
                                    ("log(x)*exp(-x) + 1e-9", 1e9, 1 - euler), ("1e12*exp(-1e12*x)", 1, 1),
                                    ("exp(-1/x)/x^2", 1e-4, 0), ("0*x", 1, 0)]:
            with self.subTest(formula):
                value = self.integrate(formula, "--at", 0, "--from", 0, "--to", end)
                self.assertLessEqual(abs(value - exact), 1e-12 * abs(exact))

    def test_rounding_in_a_fast_oscillation_averages_out(self):
        from scipy.special import sici
        for k in (300, 1000, 3000):
            value = self.integrate(f"log(x)*cos({k}*x)", "--at", 0, "--from", 0)
            self.assertLessEqual(abs(value + sici(k)[0] / k), self.estimate)
            self.assertLess(self.estimate, 3e-15 + 1e-12 * abs(value))

    def test_a_formula_that_cancels_is_not_trusted_past_its_digits(self):
        def series(first):  # of a power series' tail over its first power, times log(x)
            return -sum((-1)**k / math.factorial(2*k + first) / (2*k + 1)**2 for k in range(12))
        for formula, exact, reached in [("(1-cos(x))/x^2*log(x)", series(2), 1e-8),
                                        ("(x-sin(x))/x^3*log(x)", series(3), 1e-8),
                                        ("(1-cos(1e-5))*log(x)", -2 * math.sin(5e-6)**2, 1e-4),
                                        ("(1-cos(x/1e4))/x^2*log(x)", -5e-9, 1),
                                        ("(1-cos(x/1e9))/x^2*log(x)", -5e-19, 1),
                                        ("(sqrt(1+x*1e-12)-1)*log(x)", -1.25e-13, 1)]:
            for tolerance in (1e-4, 1e-8, 1e-12):
                with self.subTest(formula, tolerance=tolerance):
                    value = self.integrate(formula, "--at", 0, "--from", 0, "--tolerance", tolerance,
                                           status=0 if tolerance >= reached else 3)
                    self.assertLessEqual(abs(value - exact), self.estimate)
        done = self.chebwave("quad", "integrate", "log(1-cos(x))", "--at", 0, status=3)
        self.assertIn("no terms cancel", done.stderr)

    def test_a_missed_tolerance_exits_3(self):
        self.integrate(K1, "--at", -1, "--n1", 3, "--n2", 1, "--tolerance", 1e-8, status=3)
        self.integrate("1/abs(x-0.5)", "--at", 0.5, status=3)
        self.integrate("log(abs(x))", "--at", 1e-13, "--n1", 29, "--n2", 3, status=3)

    def test_a_singularity_elsewhere_does_no_silent_harm(self):
        done = self.chebwave("quad", "integrate", "log(abs(x-0.3))", "--at", -1, status=None)
        self.assertIn(done.returncode, (0, 3))
        exact = 1.3 * math.log(1.3) + 0.7 * math.log(0.7) - 2
        self.assertAlmostEqual(float(done.stdout.split()[0]), exact, delta=2e-12)

    def test_bad_input_exits_2(self):
        for arguments, cause in [
            (["log(x+1)"], "--at"),
            (["--at", 0], "formula"),
            (["log(x", "+1)", "--at", -1], "in quotes"),
            (["lg(x+1)", "--at", -1], "lg"),
            (["x", "--at", 2], "[-1, 1]"),
            (["x", "--at", "left"], "--at"),
            (["x", "--at"], "needs a value"),
            (["x", "--at", 0, "--n1", 4], "both"),
            (["x", "--at", 0, "--n1", 4, "--n2", 1], "one of the 5 nodes"),
            (["x", "--at", 1, "--n1", 0, "--n2", 1], "--n1"),
            (["x", "--at", 1, "--tolerance", 0], "--tolerance"),
            (["x", "--at", 1, "--splat"], "--splat"),
            (["1/(x-x)", "--at", 1], "not finite"),
        ]:
            with self.subTest(arguments):
                done = self.chebwave("quad", "integrate", *arguments, status=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")


class Tables(CommandTest):
    def test_tables_figures_and_csv(self):
        text = self.chebwave("quad", "tables", "--csv", "t.csv").stdout
        for number in range(1, 9):
            self.assertIn(f"Table {number}:", text)
        self.assertRegex(text, r"n2=2 +16 +1.5837e-07 +1.5837e-07 +agrees")
        self.assertRegex(text, r"S1 n1=n-1 +4 .* differs")
        self.assertEqual(self.files(), ["logcheb-figure1.png", "logcheb-figure2.png", "t.csv"])
        rows = list(csv.DictReader((self.folder / "t.csv").read_text().splitlines()))
        self.assertEqual(len(rows), 156)
        self.assertEqual({row["table"] for row in rows if row["verdict"] == "differs"}, {"1", "3"})

    def test_a_bad_place_is_refused_before_any_work(self):
        self.assertEqual(self.chebwave("quad", "tables", "-o", "absent", status=1).stdout, "")
        self.chebwave("quad", "tables", "--format", "gif", status=2)
        self.chebwave("quad", "table", status=2)
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
