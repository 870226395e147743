"""What `chebwave check` says of a config."""
import unittest

from command import CommandTest


class SummaryTest(CommandTest):
    def test_a_sweep_is_given_by_its_range(self):
        for values, words in (([2, 1, 4, 3], "1 to 4 (4 values)"), ([3, 2, 1], "3 to 1 (3 values)")):
            self.write("a.yaml", {"wavenumber": values, "incident": {"plane_wave": 0},
                                  "bodies": [{"shape": "kite", "boundary": "soft"}]})
            self.assertIn(words, self.chebwave("check", "a.yaml").stdout)


if __name__ == "__main__":
    unittest.main()
