// Times the editor on a program of 100 lines: from a key to the frame that shows its result.
//
// With `--playground` it times that page, and also how long it takes to open. Each figure is also
// given as the processor time of all the browser's processes, which other load changes less.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { PLAYGROUND, SLPC, launch } from "./browsers.js";

const KEYS = 11;
const OPENINGS = 5;

const fourteen = (text) => Array.from({ length: 14 }, (_, n) => text.replaceAll("#", n)).join("");
const FUNCTION = "int f#(int n) {\n  int a = n * # + 1;\n  if (n < 2) return a;\n  a = f#(n - 1) + f#(n - 2);\n  return a / 2;\n}\n";
const program = (call) => `{\n${fourteen(FUNCTION)}${fourteen(`print ${call};\n`)}}`;

/** Runs in the page, and types over a digit of the first function. */
function timeKey(digit) {
  const [editor, status, start] = [document.querySelector("#editor"), document.querySelector("#status"), performance.now()];
  const at = editor.value.indexOf(";");
  editor.setSelectionRange(at - 1, at);
  document.execCommand("insertText", false, digit);
  return new Promise((done) => {
    const afterPaint = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    new MutationObserver((_, observer) => {
      if (status.textContent === "compiling…") return;
      observer.disconnect();
      afterPaint();
    }).observe(status, { childList: true });
  });
}

const isPlayground = process.argv.includes("--playground");
const server = isPlayground ? null : spawn(SLPC, ["walk", "--serve"], { stdio: ["ignore", "pipe", "inherit"] });
const address = server ? String(await once(server.stdout, "data")).trim() : pathToFileURL(PLAYGROUND).href;
const browser = await launch();
const session = await browser.newBrowserCDPSession();

async function processorTime() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** `action` gives the time that it took by the page's clock. */
async function measure(action) {
  const before = await processorTime();
  const clock = await action();
  return { clock, processor: (await processorTime()) - before };
}

function report(title, samples) {
  const median = (key) => Math.round(samples.map((it) => it[key]).sort((a, b) => a - b)[(samples.length - 1) / 2]);
  console.log(`${title}: median ${median("clock")} ms, and ${median("processor")} ms of processor time`);
}

const newPage = () => browser.newPage({ viewport: { width: 1366, height: 768 } });
const settled = (page) => page.locator("#status", { hasText: /[^…]$/ }).waitFor();

if (isPlayground) {
  const samples = [];
  for (let opening = 0; opening < OPENINGS; opening += 1) {
    const page = await newPage();
    samples.push(await measure(async () => {
      await page.goto(address);
      const shownAt = await page.waitForFunction(() => document.querySelector("#dump svg") && performance.now());
      return shownAt.jsonValue();
    }));
    await page.close();
  }
  report("opening", samples);
}

for (const [title, link, call] of [
  ["a dump", "#stages/asm", "f#(5)"],
  ["the tree", "#stages/parse/tree", "f#(5)"],
  ["the run", "#run", "f#(5)"],
  ["a run that is cut", "#run", "f#(15)"],
]) {
  const page = await newPage();
  await page.goto(address + link);
  await settled(page);
  await page.locator("#editor").fill(program(call));
  const samples = [];
  for (let key = 0; key < KEYS; key += 1) {
    await settled(page);
    await page.waitForTimeout(300);
    samples.push(await measure(() => page.evaluate(timeKey, String(key % 10))));
  }
  report(title, samples);
  await page.close();
}
await browser.close();
server?.kill();
