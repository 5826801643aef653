import assert from "node:assert/strict";
import { test } from "node:test";
import { LIST, SUM, open, press, slpc, textOf } from "./support.js";

const stepOf = async (page) => Number(await page.locator("#slider").inputValue());

/** The text of each part of each element that matches. */
function partsOf(page, selector, parts) {
  const read = (nodes, parts) => nodes.map((node) => [...node.querySelectorAll(parts)].map((it) => it.textContent));
  return page.locator(selector).evaluateAll(read, parts);
}

for (const [name, text, lines] of [["sum.simple", SUM, 9], ["list.fool", LIST, 25]]) {
  test(`${name} shows what the debugger shows, as both step by lines`, async () => {
    const page = await open(name, text, { link: "#run" });
    await press(page, ...Array(lines).fill("ArrowDown"));
    const calls = await page.locator("#stack .card").count();
    const frames = Array.from({ length: calls }, (_, call) => `frame ${calls - 1 - call}\n`).join("");
    const said = slpc(["debug", name], `step ${lines}\n${frames}heap\nregs\n`);
    assert.match(said, new RegExp(`After ${await stepOf(page)} instructions`));

    const slots = [...said.matchAll(/^ {2}(\d+) +(?:[-+]?\d+ {2}(\D.*?) {2,})?(code \d+|\S+)/gm)];
    const drawn = await partsOf(page, "#stack .cell", ".address, .name, .content");
    assert.ok(calls > 1 && slots.length > 8);
    assert.deepEqual(
      drawn.map(([address, slot, value]) => [address, slot, value.replace(/.* → /, "")]),
      slots.map(([, address, slot = "", value]) => [address, slot, value]),
    );

    const objects = [...said.matchAll(/^ {2}(\w+@\d+) +count (\d+) +\{(.*)\}/gm)];
    assert.equal(objects.length, name === "list.fool" ? 3 : 0);
    assert.deepEqual(
      (await partsOf(page, "#heap .card", "span")).map(([title, count, ...rest]) => [title, parseInt(count), rest]),
      objects.map(([, title, count, fields]) => [title, Number(count), fields.split(/ = |, /)]),
    );
    assert.equal(await textOf(page, ".printed"), said.match(/^\d+\n/gm)?.join("") ?? "");
  });
}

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
  assert.equal(await page.locator("#arrows .link").count(), 2);
  const arrow = await page.locator("#arrows .reference").boundingBox();
  const target = await page.locator("#stack .written").boundingBox();
  assert.ok(Math.abs(arrow.y - target.y) < target.height && Math.abs(arrow.x - target.x - target.width) < 8);
});

test("everything is in sight together on a laptop", async () => {
  const page = await open("a.fool", LIST, { link: "#run/200" });
  for (const id of ["run-source", "code", "registers", "stack", "heap", "output"]) {
    const { x, y, width, height } = await page.locator(`#${id}`).boundingBox();
    assert.ok(x + width <= 1366 && y + height <= 768 && width > 150 && height > 90, id);
  }
});

test("an endless run is cut, and says so", async () => {
  const page = await open("a.slp", "{ void f() { f(); } f(); }", { link: "#run/99999999" });
  assert.match(await page.locator("#run-banner").innerText(), /stops after [\d,]+ instructions/);
  assert.match(await textOf(page, "#stack .remark"), /older calls not shown/);
});

test("a run-time error ends the run, after what was printed", async () => {
  const page = await open("a.svm", "push 7\nprint\npush 1\npush 0\ndiv\n", { link: "#run" });
  await press(page, "End");
  assert.match(await textOf(page, "#output"), /^7\nerror.*division by zero/);
  assert.equal(await textOf(page, "#run-source .faulty"), "div");
});
