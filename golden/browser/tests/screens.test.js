// The page on a projector and on a phone, in both themes. SCREENSHOTS names a folder for pictures.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { clickLine, open, press, serve, stepOf } from "./browser.js";
import { FIB, LIST, MANUAL, RING, SUM } from "./slpc.js";

const PROJECTOR = { width: 1024, height: 768 };
const PHONE = { width: 390, height: 664 };

/** Runs in the page: each text that is cut at a side, or is smaller than 12 px. */
function illegibleTexts() {
  const [texts, found] = [document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), []];
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    const [owner, range] = [text.parentElement, new Range()];
    // A figure and the editor are meant to scroll sideways.
    if (!text.data.trim() || !owner.checkVisibility() || owner.closest("figure, .editable, .pipeline")) continue;
    range.selectNodeContents(text);
    const box = range.getBoundingClientRect();
    if (parseFloat(getComputedStyle(owner).fontSize) < 12) found.push(`small: ${text.data}`);
    for (let around = owner; around; around = around.parentElement) {
      const { left, right, bottom } = around.getBoundingClientRect();
      const { overflow } = getComputedStyle(around);
      const isFrame = overflow !== "visible" || around.matches("body, button");
      const isBelow = overflow === "hidden" && box.bottom > bottom + 1 && !owner.closest(".body");
      if (box.width && isFrame && (box.left < left - 1 || box.right > right + 1 || isBelow)) found.push(`cut: ${text.data}`);
    }
  }
  return found;
}

async function inspect(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  assert.deepEqual(await page.evaluate(illegibleTexts), [], name);
}

async function isInView(page, selector) {
  const [{ x, y, width, height }, screen] = [await page.locator(selector).last().boundingBox(), page.viewportSize()];
  const isOnTop = (node, [x, y]) => node.contains(document.elementFromPoint(x, y));
  const isUncovered = await page.locator(selector).last().evaluate(isOnTop, [x + width / 2, y + height / 2]);
  return isUncovered && x >= 0 && y >= 0 && x + width <= screen.width && y + height <= screen.height;
}

for (const colorScheme of ["light", "dark"]) {
  test(`no label is cut or tiny at 1024 × 768, ${colorScheme}`, async () => {
    const setting = { viewport: PROJECTOR, colorScheme };
    const programs = { "fib.slp": FIB, "sum.simple": SUM, "list.fool": LIST, "ring.fool": RING, "sieve.hpc": MANUAL["sieve.hpc"], "a.fool.asm": MANUAL["successor.fool.asm"] };
    for (const [name, text] of Object.entries(programs)) {
      const page = await open(name, text, { ...setting, options: name === "sum.simple" ? ["-O"] : [] });
      await inspect(page, `projector-${colorScheme}-${name}-stages`);
      await press(page, "End", "r", ...Array(14).fill("ArrowDown"));
      await inspect(page, `projector-${colorScheme}-${name}-run`);
      assert.ok(await isInView(page, ".keys.in-run"));
    }
    const page = await serve([], setting);
    await inspect(page, `projector-${colorScheme}-editor-stages`);
    assert.ok(await page.locator("#dump").evaluate((pane) => pane.scrollWidth <= pane.clientWidth), "the first tree fits");
    await press(page, "r");
    await clickLine(page, 8);
    await inspect(page, `projector-${colorScheme}-editor-run`);
  });

  test(`with the editor at 390 px, the source and the active frame are on the first screen, ${colorScheme}`, async () => {
    const page = await serve([], { viewport: PHONE, colorScheme, link: "#run" });
    for (let line = 0; line < 12; line += 1) {
      await page.locator("#next-line").click();
      assert.ok((await isInView(page, "#stack .active .cell")) && (await isInView(page, "#stack .active h4")));
    }
    await inspect(page, `phone-${colorScheme}-editor-run`);
    await page.getByRole("button", { name: "More" }).click();
    assert.ok((await isInView(page, "#dialect")) && (await isInView(page, "#open")));
    await inspect(page, `phone-${colorScheme}-editor-unfolded`);
  });

  test(`the stack stays in view while stepping at 390 px, ${colorScheme}`, async () => {
    for (const [name, text] of [["fib.slp", FIB], ["ring.fool", RING]]) {
      const page = await open(name, text, { viewport: PHONE, colorScheme });
      await inspect(page, `phone-${colorScheme}-${name}-stages`);
      await page.locator("#run-tab").click();
      await page.locator("#stack").evaluate((stack) => stack.scrollIntoView({ block: "end" }));
      for (let line = 0; line < 8; line += 1) {
        assert.ok(await isInView(page, "#next-line"));
        const before = await stepOf(page);
        await page.locator("#next-line").click();
        assert.ok((await stepOf(page)) > before && (await isInView(page, "#stack .active .cell")));
      }
      await inspect(page, `phone-${colorScheme}-${name}-run`);
    }
  });
}
