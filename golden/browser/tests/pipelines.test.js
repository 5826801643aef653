// The page follows whatever pipeline made it: another language, another beginning, another end.

import assert from "node:assert/strict";
import { test } from "node:test";
import { clickLine, lineOf, open, partsOf, press, textOf } from "./browser.js";
import { EXAMPLES, FIB, MANUAL, slpc, write } from "./slpc.js";

test("a loop's line has a visit for each turn, and an array shows the element that was written", async () => {
  const page = await open("a.hpc", MANUAL["sieve.hpc"]);
  await page.getByLabel("expand-mapred").click();
  await page.locator("#run-tab").click();
  await press(page, "End");
  await clickLine(page, 10);
  assert.equal(await textOf(page, "#goal-text"), "Line 10: visit 102 of 102");
  await press(page, "n");
  // The last to be crossed out is 7 × 14.
  const [parts] = await partsOf(page, ".elements", "i, span, p");
  assert.deepEqual(parts.slice(-7), ["65 elements not shown", "[95]", "false", "false", "true", "false", "false"]);
  assert.equal(await textOf(page, ".elements span:nth-last-child(2).written"), "false");
});

test("a core file has the stages from core on, and runs by its own lines", async () => {
  write("a.hpc", EXAMPLES["sort.hpc"]);
  const text = slpc(["build", "--emit-after=lower", "a.hpc", "-o", "-"]);
  const page = await open("a.core", text);
  assert.equal(await textOf(page, "#tags"), "corewtm");
  assert.equal(await textOf(page, "#pass-types"), "text → core");
  await page.locator("#run-tab").click();
  await clickLine(page, text.split("\n").findIndex((line) => line.startsWith("print")) + 1);
  assert.deepEqual(await partsOf(page, ".elements", "span"), [["0", "0", "2", "2", "6"]]);
});

test("a student's assembly has the course's frames, and one row for an instruction", async () => {
  const page = await open("a.fool.asm", MANUAL["successor.fool.asm"], { link: "#run" });
  await clickLine(page, 14);
  assert.deepEqual(await partsOf(page, "#stack .active .cell", ".offset, .name, .content"), [
    ["+2", "control link", "@10000"],
    ["+1", "argument 1", "41"],
    ["0", "access link", "@10000"],
    ["-1", "return address", "code 16"],
    ["-2", "local 1", "1"],
  ]);
  assert.deepEqual(await page.locator("#code .pinned").allTextContents(), ["lfp", "push 1", "add", "lw"]);
});

test("an inlined call has a card of its own, and is stepped over and out of", async () => {
  const text = "{\n  int square(int n) {\n    int s = n * n;\n    return s;\n  }\n  void go(int k) {\n    print square(k + 1);\n    if (k > 0) go(k - 1);\n    print k;\n  }\n  go(9);\n}";
  const page = await open("a.slp", text, { link: "#run", options: ["-O2"] });
  await clickLine(page, 4);
  assert.deepEqual((await partsOf(page, "#stack .card", "h4 span")).slice(-1), [["square", "inlined, line 4"]]);
  assert.deepEqual(await partsOf(page, "#stack .active .cell", ".name, .content"), [["n", "10"], ["s", "100"]]);
  await press(page, "o");
  assert.equal(await textOf(page, "#where"), "go, line 7");
  assert.equal(await textOf(page, ".returned"), "square returned 100");
  await clickLine(page, 7);
  await press(page, "n");
  assert.equal(await textOf(page, "#where"), "go, line 8");
});

test("native code has linked stages, and says that it has no run", async () => {
  const page = await open("a.slp", FIB, { options: ["--target", "native"] });
  await press(page, "End");
  const lines = await page.locator("#dump .line").allTextContents();
  assert.ok(slpc(["--target=native", "--dump-after", await textOf(page, "#pass-name"), "a.slp"]).startsWith(lines.slice(0, 20).join("\n")));
  await lineOf(page, 8).getByText("fib").click();
  assert.match(await textOf(page, "#dump .lit"), /b = fib\(n - 2\)/);
  await press(page, "r", "ArrowDown", " ");
  assert.match(await textOf(page, "#run-banner"), /native has stages, but cannot be stepped/);
  assert.ok(await page.locator("#play").isHidden());
});
