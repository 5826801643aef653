// The page that `cargo playground` writes. `npm run test:firefox` runs this file in Firefox too.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { IS_FIREFOX, OUTSIDE_PLAYGROUND, PLAYGROUND } from "../browsers.js";
import { choose, clickLine, enter, hasText, play, press, retype, settled, stepOf, textOf, typedText, visit } from "./browser.js";
import { EXAMPLES, FIB, folder, read, slpc, walkOf, write } from "./slpc.js";

const NO_CHOICES = { dialect: null, target: null, optimisation: 0, compat: false, rules: [] };

/** Version 1 of the format, which links that people have stored are in. */
const linkTo = (program, view = "stages/asm") => `#${view}&program=1.${deflateSync(JSON.stringify(program)).toString("base64url")}`;

const optionsOf = (page, id) => page.locator(`#${id} option`).allTextContents();

/** The link that the button copies. */
async function copiedLink(page) {
  await page.evaluate(() => (navigator.clipboard.writeText = async (text) => (window.copied = text)));
  await page.locator("#share").click();
  await page.getByText("Copied").waitFor();
  return new URL(await page.evaluate(() => window.copied)).hash;
}

/** Makes the page keep the last reply of its compiler that has stages. */
function keepReplies(page) {
  return page.evaluate(() => {
    const { parse } = JSON;
    JSON.parse = (text) => {
      const data = parse(text);
      if (data?.stages) window.lastWalk = text;
      return data;
    };
  });
}

test("it is at most 5 MB, and has every language and machine of the command but native", async () => {
  assert.ok(statSync(PLAYGROUND).size <= 5_000_000);
  const page = await play();
  const offered = (option) => new RegExp(String.raw`--${option} <\w+>\s+([\w, ]+)`).exec(slpc(["--help"]))[1].trim().split(", ");
  assert.deepEqual(await optionsOf(page, "dialect"), ["detect", ...offered("dialect")]);
  assert.deepEqual(await optionsOf(page, "target"), ["default", ...offered("target").filter((name) => name !== "native")]);
  assert.deepEqual((await optionsOf(page, "program")).toSorted(), Object.keys(EXAMPLES).toSorted());
});

test("every example has the command's dumps, figures, run and output", async () => {
  const page = await play({ link: "#stages/link" });
  await keepReplies(page);
  for (const [name, text] of Object.entries(EXAMPLES).reverse()) {
    await choose(page, "Program", name);
    for (const level of ["no", "-O2"]) {
      assert.equal(await choose(page, "Optimise", level), "no errors", name);
      const options = level === "no" ? [] : [level];
      const walk = JSON.parse(await page.evaluate(() => window.lastWalk));
      assert.deepEqual(walk, walkOf(name, text, options), name);
      const last = walk.stages.findLast((stage) => stage.dump);
      assert.equal(last.dump.text, slpc([name, "--dump-after", last.name, ...options]));
      assert.deepEqual(await page.locator("#prints-text span").allTextContents(), slpc([name, ...options]).trim().split("\n"));
    }
  }
});

test("a link opens the same program, options and view in a new profile", async () => {
  const page = await play({ link: "#run" });
  await retype(page, "fib(6)", "fib(4) /* è */");
  await choose(page, "Target", "slpvm");
  await choose(page, "Optimise", "-O");
  await clickLine(page, 8);
  const shown = (it) => Promise.all([typedText(it), stepOf(it), textOf(it, "#file, #tags, #stack, #where")]);
  assert.deepEqual(await shown(await play({ link: await copiedLink(page) })), await shown(page));

  await press(page, "s");
  await page.getByLabel("layout", { exact: true }).click();
  await page.getByRole("button", { name: "Frames" }).click();
  await page.waitForFunction(() => location.hash.startsWith("#stages/layout/frames&program=1."));
  const other = await play({ link: await page.evaluate(() => location.hash) });
  assert.equal(await textOf(other, "#dump svg"), await textOf(page, "#dump svg"));
});

test("text and settings survive a reload, and a link replaces no edit", async () => {
  const page = await play({ link: "#stages/asm" });
  await choose(page, "Optimise", "-O");
  await retype(page, "fib(6)", "fib(7)");
  await page.keyboard.type(" + 1");
  // A reload may lose the address's state, and the address may be some keys behind.
  await page.evaluate((link) => history.replaceState(null, "", link), linkTo({ name: "fib.slp", text: "{ }", choices: NO_CHOICES }));
  await page.reload();
  const edited = FIB.replace("fib(6)", "fib(7) + 1");
  await settled(page);
  assert.deepEqual([await typedText(page), await textOf(page, "#tags, #pass-name")], [edited, "slpwtm-Oasm"]);

  const link = linkTo({ name: "fib.slp", text: "{ print 5; }", choices: NO_CHOICES }, "run/9999");
  await page.evaluate((link) => (location.hash = link), link);
  await hasText(page, "{ print 5; }");
  await settled(page);
  assert.equal(await textOf(page, "#output"), "5\n");

  const later = await play({ profile: page.context() });
  assert.equal(await typedText(later), "{ print 5; }");
  assert.deepEqual((await optionsOf(later, "program")).slice(0, 2), ["fib.slp (2)", "fib.slp"]);
  await choose(later, "Program", "fib.slp");
  assert.equal(await typedText(later), edited);
  await later.getByRole("button", { name: "Reset" }).click();
  assert.equal(await typedText(later), FIB);
  await press(later, "Control+z");
  assert.equal(await typedText(later), edited);
});

test("a blank program is read in whatever language is typed, and has its own history", async () => {
  const page = await play();
  await page.locator("#editor").focus();
  await press(page, "Control+a", "Delete");
  await page.getByRole("button", { name: "New" }).click();
  await page.keyboard.type("int a[2];\na[1] = 4;\na[1];");
  assert.equal(await settled(page), "no errors");
  assert.equal(await textOf(page, "#tags, #prints-text"), "hpclanwtm4");
  await press(page, ...Array(8).fill("Control+z"));
  assert.equal(await typedText(page), "");
  await choose(page, "Program", "fib.slp");
  await press(page, "Control+z");
  assert.equal(await typedText(page), FIB);
});

test("a file is opened and saved, and the page of its stages is downloaded", { skip: IS_FIREFOX && "its driver cannot download" }, async () => {
  const page = await play();
  write("mine.simplan", Buffer.from("// città\r\n{ print 3; }\r\n", "latin1"));
  await page.locator("#file-chooser").setInputFiles(join(folder, "mine.simplan"));
  await hasText(page, "// città\n{ print 3; }\n");
  await retype(page, "3", "4");
  for (const [button, name] of [["Save as", "mine.simplan"], ["Download", "mine.html"]]) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
    assert.equal(download.suggestedFilename(), name);
    await download.saveAs(join(folder, name));
  }
  assert.equal(read("mine.simplan"), "// città\n{ print 4; }\n");
  assert.equal(read("mine.html"), slpc(["walk", "mine.simplan", "-o", "-"]));
});

test("an endless loop and too deep a program give a message, and the editor goes on", { skip: "it may not end on a busy machine" }, async () => {
  const page = await play();
  assert.equal(await enter(page, "int i = 0;\nwhile (true) { i = i + 1; }\ni;"), "did not finish");
  assert.match(await textOf(page, "#problems"), /still running after 100,000,000/);
  const deep = `{ print ${`${"-(".repeat(15)}\n`.repeat(300)}1${`${")".repeat(15)}\n`.repeat(300)}; }`;
  assert.equal(await enter(page, deep), "not compiled");
  assert.match(await textOf(page, "#trouble"), /nested too deeply for this browser/);
  assert.equal(await typedText(page), deep);
  assert.equal(await enter(page, FIB.replace("fib(6)", "fib(20)")), "no errors");
  assert.deepEqual([await textOf(page, "#prints-text"), await page.locator("#trouble").isHidden()], ["6765", true]);
});

test("a damaged link gives a message, and loses no text", async () => {
  const page = await play();
  await retype(page, "fib(6)", "fib(7)");
  const link = linkTo({ name: "a.slp", text: FIB, choices: NO_CHOICES });
  for (const [damaged, message] of [
    [link.slice(0, -9), /damaged/],
    [link.replace("=1.", "=2."), /later version/],
    [linkTo({ name: "a.slp", text: 1, choices: NO_CHOICES }), /damaged/],
    [linkTo({ name: "a.slp", text: " ".repeat(3_000_000), choices: NO_CHOICES }), /damaged/],
  ]) {
    const opened = await play({ link: damaged, profile: page.context() });
    assert.match(await textOf(opened, "#trouble"), message);
    assert.equal(await typedText(opened), FIB.replace("fib(6)", "fib(7)"));
    await opened.close();
  }
});

test("markup in a link stays text", async () => {
  const [name, text] = ["<img src=x onerror=alert(1)>.slp", "{ print 1; } // </script></textarea><img src=x>"];
  const page = await play({ link: linkTo({ name, text, choices: { ...NO_CHOICES, target: "<img src=x>" } }, "<img>/x") });
  assert.match(await textOf(page, "#trouble"), /<img src=x>/);
  await choose(page, "Optimise", "-O");
  assert.deepEqual([await textOf(page, "#file"), await textOf(page, "#source .line"), await page.locator("img").count()], [name, text, 0]);
});

test("a static host is asked for the page alone, and two tabs keep each other's edits", async (context) => {
  const asked = [];
  const server = createServer((request, reply) => {
    asked.push(request.url);
    reply.writeHead(200, { "Content-Type": "text/html" }).end(readFileSync(PLAYGROUND));
  }).listen(0, "127.0.0.1");
  context.after(() => server.close());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/course/slpc.html`;
  const first = await visit(url);
  const second = await visit(url, { profile: first.context() });
  await Promise.all([first, second].map(settled));
  await retype(second, "fib(6)", "fib(7)");
  await hasText(first, FIB.replace("fib(6)", "fib(7)"));
  await choose(second, "Program", "swap.slp");
  await retype(second, "x = 1", "x = 5");
  await first.bringToFront();
  await choose(first, "Program", "swap.slp");
  assert.equal(await textOf(first, "#prints-text"), "25");
  assert.deepEqual(asked, ["/course/slpc.html", "/course/slpc.html"]);
});

test("a crate outside has its own language and examples, and its faulty pass loses no text", async () => {
  const page = await play({ file: OUTSIDE_PLAYGROUND });
  assert.deepEqual([await optionsOf(page, "program"), await textOf(page, "#tags, #prints-text")], [["first.numbers"], "numberswtm4815"]);
  assert.equal(await enter(page, "1 panic"), "not compiled");
  assert.match(await textOf(page, "#trouble"), /^the compiler panicked at .*main.rs[^]*the program asked for it/);
  assert.equal(await enter(page, "1 spin"), "not compiled");
  assert.match(await textOf(page, "#trouble"), /stopped after 15 seconds/);
  assert.equal(await retype(page, "spin", "2"), "no errors");
  assert.equal(await textOf(page, "#prints-text, #trouble"), "12");
});
