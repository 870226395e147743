"""The man page and the shell completion keep up with the command's own help."""
import re
import subprocess
import unittest

from command import CHEBWAVE, SOURCE, CommandTest


def complete(*words):
    script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
              '_chebwave "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
    return subprocess.check_output(
        ["bash", "-c", script, SOURCE / "packaging/completion.bash", CHEBWAVE, *words],
        text=True).split()


class HelpTest(CommandTest):
    def commands(self):
        commands = re.findall(r"^  ([a-z]+) ", self.chebwave("--help").stdout, re.MULTILINE)
        self.assertIn("new", commands)
        return commands

    def test_man_page_has_every_command_and_option(self):
        page = (SOURCE / "packaging/chebwave.1.in").read_text().replace("\\-", "-")
        for command in self.commands():
            self.assertIn(f".SS chebwave {command}", page)
            options = re.findall(r"--[a-z][a-z0-9-]*", self.chebwave(command, "--help").stdout)
            self.assertEqual([option for option in options if option not in page], [], command)

    def test_completion(self):
        self.assertLessEqual(set(self.commands()), set(complete("")))
        self.assertEqual(complete("new", "--o"), ["--output"])
        self.assertEqual(complete("new", "sc"), ["scattering"])
        self.assertEqual(complete("quad", "i"), ["integrate"])
        self.assertEqual(complete("run", "kit"), [])  # left to the shell's file names


if __name__ == "__main__":
    unittest.main()
