import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { join } from "node:path";
import { choose, clickLine, enter, hasText, press, retype, select, serve, settled, stepOf, textOf, typedText, visit } from "./browser.js";
import { EXAMPLES, FIB, folder, read, write } from "./slpc.js";

function edit(setting) {
  write("fib.slp", FIB);
  return serve(["fib.slp"], setting);
}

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
  assert.equal(await textOf(page, "#conflict .added"), "+{ print 1; }");
  assert.match(await textOf(page, "#conflict .removed"), /- {2}print fib\(6\);/);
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
  await press(page, "Control+z");
  assert.equal(await typedText(page), FIB.replace("fib(6)", "fib(8)"));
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

test("each text has its own history", async () => {
  const page = await edit();
  await choose(page, "Program", "swap.slp");
  await page.locator("#editor").focus();
  await press(page, "Control+a", "Delete");
  await choose(page, "Program", "fib.slp");
  await page.locator("#editor").focus();
  await press(page, "Control+z");
  await page.evaluate(() => document.execCommand("undo"));
  assert.equal(await typedText(page), FIB);

  await retype(page, "6", "10");
  await retype(page, "n < 2", "n < 3");
  await choose(page, "Program", "swap.slp");
  await press(page, "Control+z");
  assert.equal(await typedText(page), EXAMPLES["swap.slp"]);
  await choose(page, "Program", "fib.slp");
  await press(page, "Control+z");
  assert.equal(await typedText(page), FIB.replace("6", "10"));
  await press(page, "Control+z", "Control+z", "Control+Shift+z", "Control+s");
  await page.locator("#save:not(.primary)").waitFor();
  assert.equal(read("fib.slp"), FIB.replace("6", "10"));
});

test("each text has its own caret and scroll position, also across a change on disk", async () => {
  const long = `{\n${Array.from({ length: 90 }, (_, line) => `  print ${line};\n`).join("")}}\n`;
  write("long.slp", long);
  const page = await serve(["long.slp"], { link: "#run" });
  const place = () => page.locator("#editor").evaluate(({ value, selectionStart, selectionEnd }) => [value.slice(selectionStart, selectionEnd), document.querySelector("#source").scrollTop]);
  await select(page, "print 50");
  await page.locator("#source").evaluate((pane) => pane.scrollTo(0, 800));
  await choose(page, "Program", "swap.slp");
  assert.deepEqual(await place(), ["", 0]);
  await choose(page, "Program", "long.slp");
  assert.deepEqual(await place(), ["print 50", 800]);
  write("long.slp", `// A new first line.\n${long}`);
  await hasText(page, `// A new first line.\n${long}`);
  await settled(page);
  assert.deepEqual(await place(), ["print 50", 800]);
});

test("Enter, Tab and a closing brace keep the indentation", async () => {
  const page = await edit();
  await enter(page, "");
  await page.keyboard.type("{\nif (true) {\nprint 1;\nprint 2;\n}\n}");
  const typed = "{\n  if (true) {\n    print 1;\n    print 2;\n  }\n}";
  assert.equal(await typedText(page), typed);
  await select(page, "1;\n    print 2");
  await press(page, "Tab", "Tab", "Shift+Tab");
  assert.equal(await typedText(page), typed.replaceAll("print", "  print"));
  await press(page, "Control+z", "Control+z", "Control+z");
  assert.equal(await typedText(page), typed);
});

test("a run-time error and a cut run stand with the other errors, and the output is whole", async () => {
  const page = await edit({ link: "#stages/asm" });
  assert.equal(await retype(page, "fib(6)", "1 / fib(0)"), "run-time error");
  assert.equal(await textOf(page, "#problems"), "line 11 E0601: division by zero");
  assert.equal(await retype(page, "1 / fib(0)", "fib(20)"), "no errors");
  assert.equal(await textOf(page, "#prints-text"), "6765");
  assert.match(await textOf(page, "#problems"), /^The recording stops after 250,000 instructions. The program goes on to its end/);
  assert.equal(await enter(page, FIB.replace("fib(6);", "fib(20);\n  print 1 / fib(0);")), "run-time error");
  assert.match(await textOf(page, "#problems"), /^line 12 E0601/);
  await press(page, "Escape", "r", "End");
  assert.match(await textOf(page, "#output"), /^After the recording stops:6765\nerror\[E0601/);
});

test("a moved file is reported until it is saved again", async () => {
  const page = await edit();
  await retype(page, "fib(6)", "fib(7)");
  await press(page, "Control+s");
  await page.locator("#save:not(.primary)").waitFor();
  renameSync(join(folder, "fib.slp"), join(folder, "moved.slp"));
  await page.reload();
  await page.getByText("fib.slp has been moved").waitFor();
  assert.equal(await typedText(page), read("moved.slp"));
  await page.locator("#save").click();
  await page.locator("#trouble").waitFor({ state: "hidden" });
  assert.equal(read("fib.slp"), FIB.replace("fib(6)", "fib(7)"));
});

test("a refused program stands under its own name, and its banner goes with it", async () => {
  const page = await edit();
  await choose(page, "Program", "sort.hpc");
  assert.equal(await choose(page, "Target", "svm"), "not compiled");
  await choose(page, "Program", "fib.slp");
  assert.ok(await page.locator("#trouble").isHidden());
  assert.equal(await choose(page, "Program", "sort.hpc"), "not compiled");
  assert.equal(await textOf(page, "#file, #tags"), "sort.hpc");
  assert.ok(await page.locator("#dump").isHidden());
});

test("a list that was clicked gives the arrow keys back", async () => {
  const page = await edit({ link: "#run/20" });
  for (const list of ["#speed", "#optimisation"]) {
    const before = await stepOf(page);
    await page.locator(list).dispatchEvent("pointerdown");
    await page.locator(list).focus();
    await press(page, "ArrowRight");
    assert.equal(await stepOf(page), before + 1);
  }
});
