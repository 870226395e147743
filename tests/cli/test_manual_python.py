"""The Python lines of docs/output.md, run as they stand."""
import contextlib
import io
import os
import re
import unittest

from command import SOURCE, CommandTest


class ManualTest(CommandTest):
    def test_reading_a_result(self):
        blocks = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/output.md").read_text(), re.S)
        self.chebwave("run", SOURCE / "configs/kite.yaml", "--set", "wavenumber=1",
                      "--set", "near_field.x=3", "--set", "near_field.y=0")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        names = {}
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec("\n".join(blocks), names)
        # The value in Colton and Kress's book.
        self.assertAlmostEqual(names["amplitude"][0], -1.627457503695 + 0.602225912525j, 9)
        self.assertIn("k = 1.0: peak of 12.769 dB at 0.0 degrees", printed.getvalue())


if __name__ == "__main__":
    unittest.main()
