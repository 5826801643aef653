import assert from "node:assert/strict";
import { test } from "node:test";
import { clickLine, lineOf, open, partsOf, press, stepOf, textOf } from "./browser.js";
import { EXAMPLES, FIB, LIST, RING, SUM } from "./slpc.js";

test("three clicks find the slot that a line writes, with no arithmetic", async () => {
  const page = await open("fib.slp", FIB);
  await page.locator("#run-tab").click();
  await lineOf(page, 8).click();
  await page.getByLabel("Step over").click();
  assert.equal(await textOf(page, "#code .previous"), "sw $a0 -3($fp)");
  assert.deepEqual(await partsOf(page, "#stack .active .written", ".address, .offset, .name, .content"), [["…967", "-3", "b", "0"]]);
  assert.equal(await textOf(page, "#elision"), "… is 9999");
  assert.equal(await textOf(page, ".returned"), "fib returned 0");
});

test("a click runs to a line or an instruction, forwards or back", async () => {
  const page = await open("fib.slp", FIB, { link: "#run" });
  const goal = () => textOf(page, "#goal-text");
  await clickLine(page, 8);
  await clickLine(page, 8);
  assert.equal(await goal(), "Line 8: visit 2 of 12");
  await clickLine(page, 8, ["Shift"]);
  assert.equal(await goal(), "Line 8: visit 1 of 12");
  await clickLine(page, 11);
  assert.equal(await textOf(page, "#where"), "program, line 11");
  await clickLine(page, 1);
  assert.equal(await goal(), "Line 1 does not run in this recording");
  await page.locator("#code .line", { hasText: "print $a0" }).click();
  assert.equal(await textOf(page, "#code .current"), "print $a0");
  assert.equal(await textOf(page, ".returned"), "fib returned 8");
});

test("stepping out ends in the caller, with the result", async () => {
  const page = await open("fib.slp", FIB, { link: "#run" });
  await clickLine(page, 7);
  await clickLine(page, 7);
  await press(page, "o");
  assert.deepEqual(await partsOf(page, "#stack h4", "span"), [["program", "line 11"], ["fib", "line 7"]]);
  assert.equal(await textOf(page, ".returned"), "fib returned 5");
});

test("a line that is pinned in the stages is where the run opens", async () => {
  const page = await open("fib.slp", FIB);
  await lineOf(page, 8).getByText("b", { exact: true }).click();
  await press(page, "r");
  assert.equal(await textOf(page, "#where"), "fib, line 8");
  assert.match(await textOf(page, "#code .pinned"), /^push \$fp.*sw \$a0 -3\(\$fp\)$/);
});

test("an epilogue lights no name", async () => {
  const page = await open("a.fool", "let\n  int same(int n)\n    return n;\n  void show(int n)\n    print(n);\nin show(same(1));", { link: "#run" });
  await clickLine(page, 3);
  assert.equal(await textOf(page, "#source .lit"), "n");
  for (const line of [3, 5]) {
    await clickLine(page, line);
    await press(page, "o", "ArrowLeft");
    assert.equal(await textOf(page, "#code .current"), "jr $ra");
    assert.equal(await textOf(page, "#source .lit"), "");
    assert.match(await textOf(page, "#where"), /leaving a scope/);
  }
});

test("the six arrows of a ring keep apart, and it is marked when only its cycle keeps it", async () => {
  const page = await open("ring.fool", RING, { link: "#run" });
  await clickLine(page, RING.split("\n").indexOf("  ring = null") + 1);
  const boxes = await page.locator("#heap-arrows g").evaluateAll((all) => all.map((it) => [it.getAttribute("class"), it.getBBox()]).map(([side, { x, y, width, height }]) => ({ lane: side.includes("left") ? x : x + width, top: y, bottom: y + height })));
  assert.equal(boxes.length, 6);
  const isShared = (a, b) => a !== b && Math.abs(a.lane - b.lane) < 4 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0;
  assert.deepEqual(boxes.filter((a) => boxes.some((b) => isShared(a, b))), []);
  assert.equal(await textOf(page, "#heap-note"), "3 objects");
  await press(page, "n");
  assert.equal(await textOf(page, "#heap-note"), "3 objects, 3 garbage");
  assert.deepEqual(await partsOf(page, "#memory .written:not(i)", ".name, .content"), [["ring", "null"]]);
  assert.deepEqual(await partsOf(page, "#heap .recounted", ".aside"), [["2 refs"]]);
  assert.equal(await page.locator(".garbage", { hasText: "only a cycle keeps it" }).count(), 3);
});

test("keys, buttons, the slider and play all move the machine", async () => {
  const page = await open("a.simple", SUM, { link: "#run/20" });
  await press(page, "ArrowRight", "ArrowRight", "ArrowLeft");
  assert.equal(await stepOf(page), 21);
  await page.getByLabel("Previous line").click();
  assert.equal(await stepOf(page), 14);
  await page.locator("#slider").fill("185");
  await page.locator("#speed").selectOption("fast");
  await press(page, " ");
  await page.getByText("the program has ended").waitFor();
  assert.equal(await textOf(page, "#output"), "6\n");
  await page.waitForURL(/#run\/195$/);
  await press(page, "Home");
  assert.equal(await textOf(page, ".printed"), "");
});

test("arrows lead from links and var parameters, and the last write is marked", async () => {
  const page = await open("a.simple", SUM, { link: "#run" });
  await press(page, ...Array(4).fill("ArrowDown"));
  assert.deepEqual(await partsOf(page, "#stack .written", ".name, .content"), [["result", "3"]]);
  assert.equal(await page.locator("#stack-arrows .link").count(), 2);
  const arrow = await page.locator("#stack-arrows .reference").boundingBox();
  const target = await page.locator("#stack .written").boundingBox();
  assert.ok(Math.abs(arrow.y - target.y) < target.height && Math.abs(arrow.x - target.x - target.width) < 8);
});

test("a write to an outer frame is scrolled into sight, and then the active call again", async () => {
  const page = await open("a.simple", EXAMPLES["nested.simple"], { link: "#run", viewport: { width: 1366, height: 600 } });
  const isInSight = async (selector) => {
    const [row, pane] = [await page.locator(selector).last().boundingBox(), await page.locator("#stack").boundingBox()];
    return row.y >= pane.y && row.y + row.height <= pane.y + pane.height;
  };
  for (let visit = 0; visit < 3; visit += 1) await clickLine(page, 5);
  assert.ok(await isInSight("#stack .active"));
  await press(page, "n");
  assert.deepEqual(await partsOf(page, "#stack .written", ".name, .content"), [["total", "21"]]);
  assert.deepEqual([await isInSight("#stack .written"), await isInSight("#stack .active")], [true, false]);
  await press(page, "ArrowDown");
  assert.ok(await isInSight("#stack .active"));
});

test("a number that looks like an address keeps its digits", async () => {
  const page = await open("a.slp", "{ print 9999991 + 1; }", { link: "#run" });
  await press(page, "ArrowRight", "ArrowRight");
  assert.deepEqual(await partsOf(page, "#stack .temporary", ".content"), [["9999991"]]);
  assert.match(await textOf(page, "#registers"), /\$a09999991.*\$sp…/);
});

test("everything is in sight together on a laptop", async () => {
  const page = await open("a.fool", LIST, { link: "#run/200" });
  for (const id of ["source", "code", "registers", "stack", "heap", "output"]) {
    const { x, y, width, height } = await page.locator(`#${id}`).boundingBox();
    assert.ok(x + width <= 1366 && y + height <= 768 && width > 150 && height > 90, id);
  }
});

test("an endless run is cut, and says so", async () => {
  const page = await open("a.slp", "{ void f() { f(); } f(); }", { link: "#run/99999999", options: ["-m", "4M"] });
  assert.match(await page.locator("#run-banner").innerText(), /stops after [\d,]+ instructions/);
  assert.match(await textOf(page, "#output .notice"), /out of memory/);
  assert.match(await textOf(page, "#stack .remark"), /older calls not shown/);
});

test("a run-time error ends the run, after what was printed", async () => {
  const page = await open("a.svm", "push 7\nprint\npush 1\npush 0\ndiv\n", { link: "#run" });
  await press(page, "End");
  assert.match(await textOf(page, "#output"), /^7\nerror.*division by zero/);
  assert.equal(await textOf(page, "#source .faulty"), "div");
});
