import assert from "node:assert/strict";
import { test } from "node:test";
import { lineOf, open, press, textOf } from "./browser.js";
import { EXAMPLES, FIB, SUM, slpc } from "./slpc.js";

test("every stage shows its dump, and links it to the source both ways", async () => {
  // The turtle takes four bytes and two UTF-16 units, so a wrong count lights the wrong text.
  const page = await open("a.simple", "{ /* é 🐢 */ int count = 41;\n  print count + 1; }", { link: "#stages/parse", options: ["-O"] });
  const passes = await page.locator(".pass").all();
  assert.ok(passes.length > 20);
  for (const pass of passes) {
    await pass.click();
    const name = await textOf(page, "#pass-name");
    const lines = await page.locator("#dump .line").allTextContents();
    assert.equal(`${lines.join("\n")}\n`, slpc(["-O", "--dump-after", name, "a.simple"]), name);
    // The behavioural types hold no numbers, but they do hold the declaration.
    const word = name === "effects" ? "count" : "41";
    await page.locator("#source span", { hasText: word }).first().hover();
    assert.match(await textOf(page, "#dump .lit"), new RegExp(word), name);
    await page.locator("#dump span:not(.comment)", { hasText: word }).first().hover();
    assert.equal(await textOf(page, "#source .lit"), word, name);
  }
});

test("each figure is linked to the source both ways", async () => {
  const page = await open("a.slp", FIB.replace("frame", "🐢"));
  await page.waitForURL(/#stages\/parse\/tree$/);
  for (const [pass, form, word, label] of [
    ["parse", "Tree", "6", "6"],
    ["parse", "Tokens", "6", "6"],
    ["lower", "Tree", "6", "6"],
    ["layout", "Frames", "b", "b"],
    ["asm", "Flow", "6", "li $a0 6"],
  ]) {
    await page.getByLabel(pass, { exact: true }).click();
    await page.getByRole("button", { name: form }).click();
    await page.locator("#source").getByText(word, { exact: true }).first().hover();
    const part = page.locator("#dump g.lit").getByText(label, { exact: true });
    assert.equal(await part.count(), 1, form);
    await page.mouse.move(0, 0);
    await page.locator("#dump figure").locator("g[data-span]").getByText(label, { exact: true }).hover();
    assert.equal(await textOf(page, "#source .lit"), word, form);
  }
});

test("a tree that is too large is drawn a function at a time", async () => {
  const functions = [...Array(12).keys()].map((n) => `void f${n}() {${" print 1 + 2;".repeat(12)} }\n`);
  const page = await open("a.slp", `{\n${functions.join("")}}`, { link: "#stages/parse/tree" });
  assert.equal(await page.locator("#dump svg").count(), 13, "the last is the whole");
  await lineOf(page, 13).getByText("2", { exact: true }).last().click();
  const [part, pane] = [await page.locator("#dump g.lit").first().boundingBox(), await page.locator("#dump").boundingBox()];
  assert.ok(part.x + part.width <= pane.x + pane.width && part.y + part.height <= pane.y + pane.height);
});

test("a figure of any size can be fitted, zoomed and put on the whole screen", async () => {
  const page = await open("a.slp", FIB, { link: "#stages/asm/flow", options: ["-O2"] });
  const boxOf = (selector) => page.locator(selector).last().boundingBox();
  const [usual, pane] = [await boxOf("#dump svg"), await boxOf("#dump")];
  assert.ok(Number(await page.locator("#dump svg").last().getAttribute("height")) > 6000 && usual.height > pane.height);
  await page.getByLabel("Zoom in").click();
  assert.ok(Math.abs((await boxOf("#dump svg")).width - 1.25 * usual.width) < 1);
  await page.getByText("Fit", { exact: true }).click();
  const fitted = await boxOf("#dump svg");
  assert.ok(fitted.height <= pane.height && fitted.height > 0.8 * pane.height);
  await page.getByLabel("Full screen").click();
  assert.ok((await boxOf("#dump")).width > 1300 && (await boxOf("#dump svg")).height > fitted.height);
  await press(page, "Escape");
  assert.ok((await boxOf("#dump")).width < 1000);
});

test("a pass's grammar is that of the command, with what it removes and adds first", async () => {
  const page = await open("a.hpc", EXAMPLES["sort.hpc"], { link: "#stages/expand-mapred" });
  await press(page, "g");
  const lines = (text) => text.replaceAll("`", "").split("\n").filter(Boolean).toSorted();
  const shown = await page.locator(".grammar div").allTextContents();
  assert.deepEqual(lines(shown.join("\n")), lines(slpc(["grammar", "expand-mapred"])));
  assert.match(shown[0], /^expand-mapred removes/);
  assert.match(await textOf(page, ".grammar .removed"), /mapred/i);
  await page.getByLabel("count-references").click();
  assert.match(await textOf(page, ".grammar .added"), /retain/i);
});

test("arrow keys move, a kept line follows, and each stage has a link", async () => {
  const page = await open("a.simple", SUM, { link: "#stages/layout" });
  await press(page, "ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight");
  assert.equal(await textOf(page, "#source .lit"), "total = total + n;");
  assert.match(await textOf(page, "#dump .within"), /add \$a0 \$t1 \$a0/);
  await page.waitForURL(/#stages\/asm$/);
  await page.reload();
  assert.equal(await textOf(page, "#pass-name"), "asm");
});

test("an idle pass is dimmed, and a busy one has a diff", async () => {
  const page = await open("a.slp", "{ print 6 * 7; }", { link: "#stages/fold-constants", options: ["-O"] });
  assert.equal(await page.getByLabel("tail-calls").getAttribute("class"), "pass unchanged");
  await press(page, "d");
  assert.equal((await textOf(page, ".removed")).trim(), "print(6 * 7)");
  assert.equal((await textOf(page, ".added")).trim(), "print(42)");
});

test("a rejected program opens at its failure, with the error in place", async () => {
  const page = await open("a.slp", "{\n  print 1 + true;\n}", { link: "#run/3" });
  assert.equal(await textOf(page, "#pass-name"), "typecheck");
  assert.equal(await textOf(page, ".faulty"), "true");
  assert.match(await textOf(page, "#source .line:nth-child(2) + .notice"), /^E03/);
  assert.ok(await page.locator("#run-tab").isDisabled());
});

test("markup in the program and in its name stays text", async () => {
  const text = "{ print 1; } // <!-- <script> </script><img src=x onerror=alert(1)> /* data */ /* script */";
  const name = "<!--<b>&amp;.slp";
  const page = await open(name, text);
  assert.equal(await textOf(page, "#source .line"), text);
  assert.equal(await textOf(page, "#file"), name);
  assert.equal(await page.locator("img").count(), 0);
});

test("a long program is cut, and says so", async () => {
  const page = await open("a.slp", `{\n${"print 1;\n".repeat(25_000)}}`);
  assert.match(await textOf(page, "#source .banner"), /line 20,000, of 25,002 lines/);
  assert.match(await textOf(page, "#dump .banner"), /Cut short/);
});

test("the theme follows the system until it is switched", async () => {
  const page = await open("a.simple", SUM);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await press(page, "t");
  assert.equal(await background(), light);
});
