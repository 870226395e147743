"""Running the chebwave command from a test, in a folder of the test's own."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CHEBWAVE = os.path.abspath(os.environ["CHEBWAVE"])
SOURCE = Path(__file__).resolve().parents[2]
SANITIZED = os.environ.get("CHEBWAVE_SANITIZE", "OFF").upper() in ("ON", "1", "TRUE")


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Writes text, bytes, or a dict as a config, and returns the path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, dict):
            content = json.dumps(content, indent=1)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def chebwave(self, *arguments, status=0, **options):
        """Runs the command and checks its exit status, unless that is None."""
        done = subprocess.run([CHEBWAVE, *map(str, arguments)], cwd=self.folder, text=True,
                              capture_output=True, timeout=300, **options)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stderr)
        return done

    def result(self, name):
        """Opens a result for the rest of the test."""
        import h5py
        file = h5py.File(self.folder / name)
        self.addCleanup(file.close)
        return file

    def solve(self, config, *arguments, status=0):
        """Runs a config, given as text or as a dict, and opens its result."""
        name = f"run{len(list(self.folder.iterdir()))}"
        self.write(f"{name}.yaml", config)
        self.chebwave("run", f"{name}.yaml", *arguments, status=status)
        return self.result(f"{name}.h5")

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())
