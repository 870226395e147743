"""Every example runs: the files in configs/, what `chebwave new` writes, and the tutorial."""
import os
import re
import subprocess
import sys
import unittest

from command import CHEBWAVE, SOURCE, CommandTest


class Examples(CommandTest):
    def test_every_file_in_configs(self):
        configs = [path for path in sorted((SOURCE / "configs").rglob("*"))
                   if path.suffix in (".yaml", ".nec")]
        self.assertIn(SOURCE / "configs/kite.yaml", configs)
        for config in configs:
            with self.subTest(config=config.name):
                done = self.chebwave("run", config)
                self.assertEqual(done.stderr, "")
                self.assertLess(self.result(config.stem + ".h5")["diagnostics/error_estimate"][...].max(), 1e-2)

    def test_every_starting_config(self):
        kinds = re.findall(r"^  (\w+)  ", self.chebwave("new", "--help").stdout, re.MULTILINE)
        self.assertIn("scattering", kinds)
        for kind in kinds:
            with self.subTest(kind=kind):
                self.chebwave("new", kind, "-o", f"{kind}.yaml")
                self.assertEqual((self.folder / f"{kind}.yaml").read_text(),
                                 self.chebwave("new", kind).stdout)
                self.assertEqual(self.chebwave("run", f"{kind}.yaml").stderr, "")

    def test_the_tutorial(self):
        page = (SOURCE / "docs/tutorial-scattering.md").read_text()
        path = os.path.dirname(CHEBWAVE) + os.pathsep + os.environ["PATH"]
        printed = ""
        for language, code in re.findall(r"```(sh|python)\n(.*?)```", page, re.DOTALL):
            done = subprocess.run(["sh", "-ec", code] if language == "sh" else [sys.executable, "-c", code],
                                  cwd=self.folder, env=os.environ | {"PATH": path},
                                  capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stderr), (0, ""), code)
            printed += done.stdout
        self.assertIn("1 loop, 6 corners", printed)
        self.assertRegex(printed, r" 500 Hz \[ *-\d")


if __name__ == "__main__":
    unittest.main()
