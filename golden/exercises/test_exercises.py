"""Tries every exercise as a student would: untouched, solved, and with a typical slip.

It needs a built slpc: target/debug/slpc, or the one that SLPC names.
"""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
SLPC = os.environ.get("SLPC", str(HERE / "../../target/debug/slpc"))

CHANGES_MEANING = "your pass changes what the program does"

# For each exercise: a piece of its solution, the slip that replaces it, and the verdict.
SLIPS = {
    "fold-constants": ("[op](a, b)", "[op](b or 1, a or 1)", CHANGES_MEANING),
    "remove-dead-code": (
        'return statement["form"] != "define" or',
        'return statement["form"] not in ["define", "call"] or "function" in statement and',
        CHANGES_MEANING,
    ),
    "flatten-blocks": ("[flatten(it) for", "[it for", "`block` is ruled out"),
    "devirtualise": (' if not function["replaceable"]', "", CHANGES_MEANING),
    "propagate-constants": ('"address-of"', '"address"', CHANGES_MEANING),
    "tail-calls": ("sets[::-1]", "sets", CHANGES_MEANING),
    "expand-mapred": ('"left": use(limit)', '"left": node["bound"]', CHANGES_MEANING),
    "shrink": ("choose(left, right, FALSE)", "choose(right, left, FALSE)", CHANGES_MEANING),
    "convert-assignments": ('ir.fresh("box")', '"box"', "in the output of the pass"),
    "uncover-free": ('["param", "binding"]', '["param"]', "in the output of the pass"),
    "convert-closures": (
        'convert({"form": "var", "name": name}, closure, free)',
        '{"form": "var", "name": name}',
        "in the output of the pass",
    ),
    "lift-lambdas": (
        "node = ir.map_children(node, lift)",
        'node = node if node["form"] == "closure" else ir.map_children(node, lift)',
        "in the output of the pass",
    ),
}


def slpc(*arguments):
    return subprocess.run([SLPC, *map(str, arguments)], capture_output=True, text=True, check=False)


class Exercises(unittest.TestCase):
    def start(self, name, *options):
        folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, folder)
        started = slpc("exercise", "start", name, "-o", folder, *options)
        self.assertEqual(started.returncode, 0, started.stderr)
        return folder

    def check(self, folder, status):
        """Gives the first failure, as the report has it."""
        checked = slpc("exercise", "check", folder, "--report", folder / "report.json")
        self.assertEqual(checked.returncode, status, checked.stdout + checked.stderr)
        rows = json.loads((folder / "report.json").read_text())["tests"]
        return next((row for row in rows if row["verdict"] == "failed"), None)

    def test_every_exercise_is_tried_here(self):
        listed = [line.split()[0] for line in slpc("exercise", "list").stdout.splitlines()]
        self.assertEqual(listed, list(SLIPS))

    def try_exercise(self, name):
        folder = self.start(name)
        self.assertNotIn("failed with status", self.check(folder, 1)["reason"])

        shutil.copy(HERE / "solutions/fold_constants.py", folder)
        solution = (HERE / "solutions" / (name.replace("-", "_") + ".py")).read_text()
        (folder / "solution.py").write_text(solution)
        self.check(folder, 0)

        right, wrong, verdict = SLIPS[name]
        self.assertEqual(solution.count(right), 1)
        (folder / "solution.py").write_text(solution.replace(right, wrong))
        failure = self.check(folder, 1)
        self.assertIn(verdict, failure["reason"])
        program = re.match(r"the program:\n((?: .*\n|\n)+)", failure["detail"]).group(1)
        self.assertLessEqual(len(program.splitlines()), 12, program)

    def test_the_rust_starter(self):
        folder = self.start("flatten-blocks", "--lang", "rust")
        self.assertIn("`block` is ruled out", self.check(folder, 1)["reason"])
        shutil.copy(HERE / "solutions/flatten_blocks.rs", folder / "src/main.rs")
        self.check(folder, 0)
        (folder / "src/main.rs").write_text("fn main() { missing() }")
        self.assertIn("cannot find function `missing`", self.check(folder, 1)["detail"])


for exercise in SLIPS:
    test_name = "test_" + exercise.replace("-", "_")
    setattr(Exercises, test_name, lambda self, name=exercise: self.try_exercise(name))

if __name__ == "__main__":
    unittest.main()
