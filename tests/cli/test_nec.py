"""NEC decks: against nec2c on thin wires, in their many spellings, and what is refused."""
import re
import subprocess
import unittest

import numpy as np
from command import CommandTest

DIPOLE = "GW 1 21 0 0 -0.25 0 0 0.25 1e-4\n"
DRIVE = "GE 0\nEX 0 1 11 0 1 0\n"
END = "FR 0 1 0 0 300\nXQ\nEN\n"


class NecTest(CommandTest):
    def ours(self, deck):
        name = f"deck{len(self.files())}"
        self.write(f"{name}.nec", deck)
        self.done = self.chebwave("run", f"{name}.nec", "--set", "tolerance=1e-2")
        return self.result(f"{name}.h5")

    def nec2c(self, deck):
        self.write("theirs.nec", "CE\n" + deck)
        subprocess.run(["nec2c", "-i", "theirs.nec", "-o", "theirs.out"], cwd=self.folder, check=True)
        return (self.folder / "theirs.out").read_text()

    def table(self, text, title, skip):
        rows = text.split(title)[1].split("\n")[skip:]
        return [row.split() for row in rows[:[bool(row.strip()) for row in rows].index(False)]]

    def impedances(self, text):
        return np.array([complex(float(row[6]), float(row[7]))
                         for row in self.table(text, "ANTENNA INPUT PARAMETERS", 3)])

    def test_loads_loss_and_lines_change_the_impedance_as_in_nec2c(self):
        wires = DIPOLE + "GW 2 21 0.2 0 -0.2 0.2 0 0.2 1e-4\n" + DRIVE
        ours_plain = self.ours(wires + END)["port/impedance"][0]
        theirs_plain = self.impedances(self.nec2c(wires + END))
        np.testing.assert_allclose(ours_plain, theirs_plain, rtol=0.03)
        # nec2c is right about a metal only where the wire is many skin depths thick.
        for cards in ["LD 0 1 6 6 30 2e-8 1e-11", "LD 1 1 15 0 300 5e-8 1e-12", "LD 4 0 4 5 25 -40",
                      "LD 5 0 0 0 5.8e7", "LD 5 1 3 9 5.8e7", "TL 1 11 2 11 -300 0",
                      "TL 1 11 2 8 150 0.37 1e-3 0 2e-3 -1e-3"]:
            with self.subTest(cards):
                deck = f"{wires}{cards}\n{END}"
                result, text = self.ours(deck), self.nec2c(deck)
                np.testing.assert_allclose(result["port/impedance"][0] - ours_plain,
                                           self.impedances(text) - theirs_plain, rtol=0.05)
                efficiency = float(re.search(r"EFFICIENCY\s*=\s*(\S+)", text)[1]) / 100
                self.assertAlmostEqual(result["power/efficiency"][0], efficiency, delta=0.01)

    def test_moved_and_mirrored_wires_radiate_as_in_nec2c(self):
        for geometry, cards in [
                ("GM 0 0 90 0 30 0.1 0 0.4\nGM 5 2 0 0 0 0.1 0.2 0.1 1\nGE 1", "GN 1\nEX 0 11 9 0 0 1"),
                ("GM 0 0 0 0 0 0.2 0 0.3\nGX 10 101\nGE 0", "EX 0 11 9 0 0 1\nEX 0 21 11 0 1 1"),
                ("GM 0 0 0 0 0 0.3 0 0\nGR 1 3\nGE 0", "EX 0 0 32 0 0 1")]:
            with self.subTest(geometry):
                deck = (f"{DIPOLE}{geometry}\n{cards}\nEX 0 1 11 0 1 0\nFR 0 1 0 0 280\n"
                        "RP 0 2 3 1000 35 10 30 110\nEN\n")
                result, text = self.ours(deck), self.nec2c(deck)
                # A feed that draws little current magnifies any error in its impedance.
                admittances = 1 / self.impedances(text)
                np.testing.assert_allclose(1 / result["port/impedance"][0], admittances,
                                           atol=0.04 * abs(admittances).max())
                gain = np.array([float(row[4]) for row in self.table(text, "RADIATION PATTERNS", 5)])
                np.testing.assert_allclose(10**(result["pattern/gain_dbi"][0].T.ravel() / 10),
                                           10**(gain / 10), atol=0.02 * 10**(gain.max() / 10))

    def test_a_plane_wave_scatters_as_in_nec2c(self):
        deck = ("GW 1 41 -0.2 -0.3 0.1 0.3 0.3 0.2 1e-4\nGE 0\nFR 0 1 0 0 300\nEX 1 1 1 0 50 20 35\n"
                "RP 0 2 1 1000 50 20 60 0\nEN\n")
        result, text = self.ours(deck), self.nec2c(deck)
        decibels = np.array([float(row[4]) for row in self.table(text, "RADIATION PATTERNS", 5)])
        np.testing.assert_allclose(result["reception/bistatic_rcs"][0, 0, :, 0], 10**(decibels / 10), rtol=0.03)
        rows = self.table(text, "CURRENTS AND LOCATION", 5)
        current = complex(float(rows[20][6]), float(rows[20][7]))
        np.testing.assert_allclose(result["reception/current"][0, 0, 25], current, rtol=0.03)

    def test_spellings_of_one_dipole_agree(self):
        plain = "GW 1 25 0 0 -0.25 0 0 0.25 0.001\nGE\nEX 0 1 8 0 1 0\nFR 0 1 0 0 300\nEN\n"
        want = self.ours(plain)["port/impedance"][0, 0]
        tail = "GE\nEX 0 1 8\nFR 0 0 0 0 300\n"
        for deck in [
                plain.encode("utf-16"), ("CM \xb5\r\n" + plain.lower().replace(" ", "\t")).encode("latin-1"),
                "GW1,25,0,0,-250,0,0,250,1,\nGS 0,0,.001\n" + tail,
                "SY h = 25 cm, r=2mm/2 ' sizes\nGW 1 25 0 -h*cos(60)*2 0 0 H 0 r ! wire\n" + tail,
                "GW  1   25   0.00000   0.00000-2.500E-01   0.00000   0.00000   0.25000   0.00100\n" + tail,
                "GW 1 5 0 0 -.25 0 0 -.15 .001\nGW 7 2 0 0 .25 0 0 .05 .001\nGW 1 10 0 0 -.15 0 0 .05 .001\n" + tail,
                "GW 2 1 0 0 .25 0 0 .1 .001\nGW 1 9 0 0 -.25 0 0 -.07 .001\nGW 3 1 0 0 .1 0 0 -.07 .001\n" + tail]:
            with self.subTest(deck):
                np.testing.assert_allclose(self.ours(deck)["port/impedance"][0, 0], want, rtol=1e-9)

    def test_frequencies_notes_and_repeating_from_the_result(self):
        result = self.ours("GW 1 21 0 0 -.25 0 0 .25 #12\n" + DRIVE +
                           "EK\nFR 0 1 0 0 9\nFR 1 2 0 0 100 2\nNE 0 1 1 1\nFR 0 2 0 0 300 10\nEN\n")
        self.assertEqual(list(result["frequency"]), [100e6, 200e6, 300e6, 310e6])
        self.assertAlmostEqual(result["wire/radius"][0], 2.053e-3 / 2, delta=1e-6)
        self.assertRegex(self.done.stderr, r"(?s)nec:4: note: EK .*nec:7: note: NE ")
        (self.folder / "deck0.nec").unlink()
        self.chebwave("run", "deck0.h5", "-o", "again.h5")
        np.testing.assert_allclose(self.result("again.h5")["port/impedance"], result["port/impedance"], rtol=1e-12)

    def test_a_card_inside_a_group_is_refused_just_where_nec2c_forgets_the_first_part(self):
        wires, feed = DIPOLE + "GW 2 21 0.2 0 -0.2 0.2 0 0.2 1e-4\nGE 0\n", "EX 0 1 11 0 1 0\n"
        groups = [("EX 0 2 11 0 1 0\n", feed), ("LD 4 1 11 11 10\n", "LD 4 1 11 11 20\n" + feed),
                  ("TL 1 11 2 11 300 .3\n", "TL 1 5 2 5 300 .3\n" + feed)]
        cases = [(card, *group) for card in ["EK -1", "KH 0 0 0 0 1", "CP 1 11 2 11", "PT -1", "PQ -1", "PL 0"]
                 for group in groups] + [("XQ", *groups[1])]
        for card, first, second in cases:
            with self.subTest(card=card, first=first):
                deck = f"{wires}{first}{card}\n{second}{END}"
                forgets = np.array_equal(self.impedances(self.nec2c(deck)),
                                         self.impedances(self.nec2c(f"{wires}{card}\n{second}{END}")))
                self.write("parted.nec", deck)
                done = self.chebwave("check", "parted.nec", status=2 if forgets else 0)
                self.assertEqual("forgets" in done.stderr, forgets)

    def test_a_symbol_named_like_a_unit_never_replaces_it(self):
        wire = "SY {}\nGW 1 21 0 0 0 0 0 {} 1e-4\n" + DRIVE + END
        for symbols, top in [("M=0.4", "0.5m"), ("in=3", "1+20IN"), ("cm=2", "1e1cm"), ("ft=1, h=2 ft", "h")]:
            with self.subTest(top):
                self.write("unit.nec", wire.format(symbols, top))
                self.assertIn("unit or the SY symbol", self.chebwave("check", "unit.nec", status=2).stderr)
        for symbols, top in [("M=0.25", "2*m"), ("mm=0.001", "500mm"), ("h=0.25", "2h"), ("m=3, h2m=50cm", "h2m")]:
            with self.subTest(top):
                self.assertAlmostEqual(self.ours(wire.format(symbols, top))["wire/end"][0, 2], 0.5, 14)

    def test_blank_fields_in_fixed_columns_shift_nothing(self):
        def punched(name, whole, reals):
            return name + "".join(f"{n or '':>5}" for n in whole)[2:] + "".join(f"{x or '':>10}" for x in reals)

        def in_order(name, whole, reals):
            return " ".join(map(str, [name, *whole, *reals]))

        cards = [("GW", [1, 21], [0, 0, -.25, 0, 0, .25, 1e-3]), ("GW", [2, 21], [.2, 0, -.2, .2, 0, .2, 1e-3]),
                 ("GM", [0, 0], [0, 0, 0, 0, .1, 0, 2.]), ("GS", [0, 0], [.9]), ("GE", [], []),
                 ("LD", [4, 1, 5, 0], [10., 100.]), ("LD", [0, 2, 5, 0], [0, 1.5e-8]), ("EX", [0, 1, 11, 0], [1.]),
                 ("EX", [0, 2, 11, 0], [0, 1.]), ("FR", [0, 1, 0, 0], [300.])]
        fixed, free = ("".join(write(*card) + "\n" for card in cards) for write in (punched, in_order))
        np.testing.assert_array_equal(self.ours(fixed)["port/impedance"], self.ours(free)["port/impedance"])
        for card in [punched("LD", [4, 1, 5, 5], [0, 100.]), punched("GX", [0, 110], []),
                     punched("LD", [4, 1, 5, 0], [10, 100]), "LD 4 1 5          10.   100."]:
            with self.subTest(card):
                self.write("blank.nec", f"{DIPOLE}{card}\n{DRIVE}{END}")
                self.assertRegex(self.chebwave("check", "blank.nec", status=2).stderr, "nec:2: .*looks blank")
        spaced = "GE       0\nEX       0         1        11\nFR  0    1    0    0           300.\n"
        np.testing.assert_array_equal(self.ours(DIPOLE + spaced)["port/impedance"],
                                      self.ours(DIPOLE + DRIVE + END)["port/impedance"])

    def test_a_deck_may_have_any_name(self):
        want = self.ours(DIPOLE + DRIVE + END)["port/impedance"][0, 0]
        for number, name in enumerate(["a.txt", "a.inp", "DIPOLE", "l\udcf6.nec", "l\xf6we.nec"]):
            with self.subTest(ascii(name)):
                self.write(name, "CM see: this\nCE\n" + DIPOLE + DRIVE + END)
                self.chebwave("run", name, "--set", "tolerance=1e-2", "-o", "first.h5")
                self.chebwave("run", "first.h5", "-o", f"{number}.h5")
                self.assertEqual(self.result(f"{number}.h5")["port/impedance"][0, 0], want)

    def test_a_skew_from_rounded_coordinates_is_straightened_with_a_warning(self):
        deck = "GW 1 41 -.1697 -.1697 0 .1697 .1697 0 2e-4\nGW 2 41 -.0354 -.3182 0 .3182 {} 0 2e-4\nGE 0\nEX 0 1 21 0 1 0\n" + END
        np.testing.assert_allclose(self.ours(deck.format(.0353))["port/impedance"][0],
                                   self.impedances(self.nec2c(deck.format(.0353))), rtol=0.03)
        self.assertRegex(self.done.stderr, "nec:2: warning: .* 0.008 degrees out of parallel")
        self.write("skew.nec", deck.format(.0345))
        self.assertIn("make all wires parallel", self.chebwave("check", "skew.nec", status=2).stderr)

    def test_a_range_of_tags_moves_only_where_programs_agree(self):
        deck = DIPOLE + "GM 1 2 0 0 0 .2\nGM 0 0 0 0 0 0 .1 0 {}\n" + DRIVE + END
        np.testing.assert_allclose(self.ours(deck.format("002.003"))["wire/start"][:, 1], [0, .1, .1])
        self.write("range.nec", deck.format("002.002"))
        self.assertIn("put those wires last", self.chebwave("check", "range.nec", status=2).stderr)

    def test_what_would_change_the_answer_is_refused_by_line(self):
        geometry = [("GW 2 5 0 0 .25 .1 0 .25 1e-4", "bend"), ("GW 2 5 0 0 .25 0 0 .4 2e-4", "step in radius"),
                    (DIPOLE.strip(), "duplicates"), ("GW 2 5 1 0 0 1 1 0 1e-4", "90 degrees"),
                    ("GX 1 100", "duplicates"), ("GA 2 9 1 0 90 1e-4", "arcs"), ("GW 2 5 1 0 0 1 0 1", "radius"),
                    ("GW 2 5 1 0 0 1 0 h 1e-4", "`h`"), ("GM 1 99999 0 0 0 1", "limit"), ("GS 0 0 0", "factor"),
                    ("GW 2 1 0.5 0 0 1 0 1 1e-4 7", "9 fields"), ("A title", "no NEC card")]
        control = [("GN 2 0 0 0 13 0.005", "real ground"), ("LD 2 1 1 1 5", "type 2"), ("EX 5 1 3", "type 5"),
                   ("NT 1 1 1 2", "networks"), ("EX 0 1 22", "no segment 22"), ("EX 0 4 1", "tag 4"),
                   ("FR 0 1 0 0 144,5", "decimal comma"), ("EX 0,1,,0", "empty"), ("FR 0 1 144.5", "whole"),
                   ("EX 0 1 3 0 1 0 feed point", "' before a remark"),
                   ("EX 1 1 1 0 90", "alone"), ("GW 2 5 1 0 0 1 0 1 1e-4", "before GE"), ("SY 2=3", "SY")]
        decks = [(f"{DIPOLE}{card}\n{DRIVE}{END}", 2, message) for card, message in geometry]
        decks += [(f"{DIPOLE}{DRIVE}{card}\n{END}", 4, message) for card, message in control]
        decks += [(f"{DIPOLE}{DRIVE}XQ\nLD 4 1 1 1 50\n{END}", 5, "after line 4"),
                  (f"{DIPOLE}{DRIVE}LD 4 1 1 1 50\nEX 0 1 3\n{END}", 5, "forgets"),
                  (f"GW 1 21 0 0 0 0 0 .25 1e-4\n{DRIVE}GN 1\n{END}", 1, "GN 1 without GE 1"),
                  (f"{DIPOLE}GE\n{END}", 5, "EX card"), ("", 1, "")]
        for deck, line, message in decks:
            with self.subTest(deck):
                self.write("bad.NEC", deck)
                self.assertRegex(self.chebwave("check", "bad.NEC", status=2).stderr, f"bad.NEC:{line}: .*{message}")


if __name__ == "__main__":
    unittest.main()
