// Times the editor on a program of 100 lines: from a key to the frame that shows its result.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { SLPC, launch } from "./browsers.js";

const KEYS = 21;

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
      if (status.textContent.endsWith("…")) return;
      observer.disconnect();
      afterPaint();
    }).observe(status, { childList: true });
  });
}

const server = spawn(SLPC, ["walk", "--serve"], { stdio: ["ignore", "pipe", "inherit"] });
const address = String(await once(server.stdout, "data")).trim();
const browser = await launch();
for (const [title, link, call] of [
  ["a dump", "#stages/asm", "f#(5)"],
  ["the tree", "#stages/parse/tree", "f#(5)"],
  ["the run", "#run", "f#(5)"],
  ["a run that is cut", "#run", "f#(50)"],
]) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(address + link);
  await page.locator("#editor").fill(program(call));
  const times = [];
  for (let key = 0; key < KEYS; key += 1) {
    await page.waitForTimeout(300);
    times.push(Math.round(await page.evaluate(timeKey, String(key % 10))));
  }
  times.sort((a, b) => a - b);
  console.log(`${title}: median ${times[(KEYS - 1) / 2]} ms, slowest ${times.at(-1)} ms`);
  await page.close();
}
await browser.close();
server.kill();
