import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { join } from "node:path";
import { clickLine, press, serve, settled, textOf, visit } from "./browser.js";
import { EXAMPLES, FIB, folder, read, write } from "./slpc.js";

function edit(setting) {
  write("fib.slp", FIB);
  return serve(["fib.slp"], setting);
}

/** Selects a piece of the text and types over it. */
async function retype(page, old, typed) {
  const select = (editor, old) => editor.setSelectionRange(editor.value.indexOf(old), editor.value.indexOf(old) + old.length);
  await page.locator("#editor").focus();
  await page.locator("#editor").evaluate(select, old);
  await page.keyboard.type(typed);
  return settled(page);
}

async function choose(page, list, option) {
  await page.getByRole("combobox", { name: list }).selectOption({ label: option });
  return settled(page);
}

const hasText = (page, text) => page.waitForFunction((text) => document.querySelector("#editor").value === text, text);

test("an edit makes an error, and mending it brings the stage back", async () => {
  const page = await edit({ link: "#stages/asm" });
  assert.equal(await retype(page, "n - 2", "n - two"), "1 error");
  assert.equal(await textOf(page, "#pass-name"), "resolve");
  assert.equal(await textOf(page, "#source .faulty"), "two");
  assert.match(await textOf(page, "#problems"), /^line 8 E02\d\d: .*two/);
  assert.equal(await retype(page, "two", "77"), "no errors");
  assert.equal(await textOf(page, "#pass-name"), "asm");
  assert.match(await textOf(page, "#dump"), /li \$a0 77/);
  assert.equal(await textOf(page, "#problems, .faulty"), "");
  assert.equal(read("fib.slp"), FIB);
});

test("the run keeps its place through an error and through new lines", async () => {
  const page = await edit({ link: "#run" });
  await clickLine(page, 8);
  await clickLine(page, 8);
  assert.equal(await retype(page, "int a = 0;", "int a = 0;\nint c = ;"), "1 error");
  assert.match(await textOf(page, "#output"), /^error\[E01/);
  assert.equal(await retype(page, "c = ;", "c = 9;"), "1 warning");
  assert.equal(await textOf(page, "#goal-text"), "Line 9: visit 2 of 12");
  assert.match(await textOf(page, "#stack .active"), /-3c9/);
});

test("each example runs, and keeps its edits while another is shown", async () => {
  const page = await serve([], { link: "#run" });
  await retype(page, "fib(6)", "fib(7)");
  for (const [name, text] of Object.entries(EXAMPLES).filter(([name]) => name !== "fib.slp")) {
    assert.equal(await choose(page, "Program", name), "no errors", name);
    await page.locator("#last").click();
    assert.deepEqual((await textOf(page, ".printed")).trim().split("\n"), text.match(/(?<=expect: )\S+/g));
  }
  await choose(page, "Program", "fib.slp");
  await page.locator("#last").click();
  assert.equal(await textOf(page, ".printed"), "13\n");
});

test("the lists choose the dialect, the rules, the optimisation and the target", async () => {
  const page = await edit({ link: "#stages/asm" });
  await choose(page, "Optimise", "-O");
  await choose(page, "Target", "slpvm");
  await page.getByText("Rules", { exact: true }).click();
  await choose(page, "var-params", "reference");
  assert.deepEqual(await page.locator("#tags span").allTextContents(), ["slp", "slpvm", "-O", "var-params=reference"]);
  assert.equal(await choose(page, "Dialect", "fool18"), "not compiled");
  assert.match(await textOf(page, "#trouble"), /var-params|slpvm/);
  await choose(page, "var-params", "default");
  await choose(page, "Target", "default");
  assert.match(await choose(page, "Dialect", "fool18"), /^\d+ error/);
  assert.equal(await choose(page, "Dialect", "detect"), "no errors");
  assert.equal(await textOf(page, "#pass-name"), "asm");
});

test("the page follows the file, and only Save writes it", async () => {
  const page = await edit({ link: "#run" });
  write("fib.slp", "{ print 1; }\n");
  await hasText(page, "{ print 1; }\n");
  await retype(page, "1", "2");
  assert.equal(read("fib.slp"), "{ print 1; }\n");
  await press(page, "Control+s");
  await page.locator("#save:not(.primary)").waitFor();
  assert.equal(read("fib.slp"), "{ print 2; }\n");
});

test("the run keeps its place when the file changes above and below it", async () => {
  const page = await edit({ link: "#run" });
  await clickLine(page, 8);
  write("fib.slp", `\n${FIB.replace("fib(6)", "fib(5)")}`);
  await page.getByText("Line 9: visit 1 of 7").waitFor();
  assert.equal(await textOf(page, "#where"), "fib, line 9");
});

test("a change on disk loses no edit, and no edit overwrites it unasked", async () => {
  const page = await edit();
  await retype(page, "fib(6)", "fib(7)");
  write("fib.slp", "{ print 1; }\n");
  await page.locator("#conflict").waitFor();
  await page.locator("#save").click();
  await page.locator("#trouble").waitFor();
  assert.equal(read("fib.slp"), "{ print 1; }\n");
  await page.getByText("Keep my edits").click();
  await page.locator("#save").click();
  await page.locator("#save:not(.primary)").waitFor();
  assert.equal(read("fib.slp"), FIB.replace("fib(6)", "fib(7)"));

  await retype(page, "fib(7)", "fib(8)");
  write("fib.slp", "{ print 2; }\n");
  await page.getByText("Load it, and drop my edits").click();
  await hasText(page, "{ print 2; }\n");
});

test("the download has the edits, and needs no server", async () => {
  const page = await edit();
  await retype(page, "fib(6)", "fib(7)");
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
  assert.equal(download.suggestedFilename(), "fib.html");
  await download.saveAs(join(folder, "fib.html"));
  page.server.kill();
  await page.getByText("the server has stopped").waitFor();
  const offline = await visit(pathToFileURL(join(folder, "fib.html")).href, { link: "#run/99999" });
  assert.equal(await textOf(offline, ".printed"), "13\n");
});
