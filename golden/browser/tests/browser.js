// Opens pages in the browser. Any script error, or request to another address, fails the test.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { PLAYGROUND, SLPC, launch } from "../browsers.js";
import { folder, slpc, write } from "./slpc.js";

export const LAPTOP = { width: 1366, height: 768 };

const browser = await launch();
const [faults, servers] = [[], []];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  for (const server of servers.splice(0)) server.kill();
  assert.deepEqual(faults.splice(0), []);
});

after(() => browser.close());

/** Each page gets a new profile, unless it is given the `context()` of another. */
export async function visit(url, { link = "", viewport = LAPTOP, colorScheme = "light", profile } = {}) {
  const page = await (profile ?? (await browser.newContext({ viewport, colorScheme }))).newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  // A server's refusal is logged too, and the editor deals with those.
  page.on("console", (message) => message.text().startsWith("Failed to load") || faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
  await page.goto(url + link);
  return page;
}

/** The page that `slpc walk` writes. */
export function open(name, text, { options = [], ...setting } = {}) {
  write(name, text);
  rmSync(join(folder, "page.html"), { force: true });
  slpc(["walk", name, "-o", "page.html", ...options]);
  return visit(pathToFileURL(join(folder, "page.html")).href, setting);
}

/** The page of `slpc walk --serve`, once it shows its program. */
export async function serve(args, setting) {
  const server = spawn(SLPC, ["walk", "--serve", ...args], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  servers.push(server);
  const page = await visit(String(await once(server.stdout, "data")).trim(), setting);
  await settled(page);
  return Object.assign(page, { server });
}

/** The playground, opened from disk, once it shows its program. */
export async function play({ file = PLAYGROUND, ...setting } = {}) {
  const page = await visit(pathToFileURL(file).href, setting);
  await settled(page);
  return page;
}

/** Waits for the editor's answer to the last change, and gives its verdict. */
export function settled(page) {
  return page.locator("#status", { hasText: /[^…]$/ }).textContent();
}

/** Selects a piece of the editor's text and types over it. */
export async function retype(page, old, typed) {
  await select(page, old);
  await page.keyboard.type(typed);
  return settled(page);
}

export async function select(page, piece) {
  const selectIn = (editor, piece) => editor.setSelectionRange(editor.value.indexOf(piece), editor.value.indexOf(piece) + piece.length);
  await page.locator("#editor").focus();
  await page.locator("#editor").evaluate(selectIn, piece);
}

/** Replaces the editor's whole text at once. In Firefox, `fill` would type it key by key. */
export async function enter(page, text) {
  await page.locator("#editor").evaluate((editor, text) => {
    editor.focus();
    editor.select();
    document.execCommand(text ? "insertText" : "delete", false, text);
  }, text);
  return settled(page);
}

export async function choose(page, list, option) {
  await page.getByRole("combobox", { name: list }).selectOption({ label: option });
  return settled(page);
}

export const typedText = (page) => page.locator("#editor").inputValue();

export const hasText = (page, text) => page.waitForFunction((text) => document.querySelector("#editor").value === text, text);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The text of everything that matches, run together. */
export async function textOf(page, selector) {
  return (await page.locator(selector).allTextContents()).join("");
}

/** The text of each part of each element that matches. */
export function partsOf(page, selector, parts) {
  const read = (nodes, parts) => nodes.map((node) => [...node.querySelectorAll(parts)].map((it) => it.textContent));
  return page.locator(selector).evaluateAll(read, parts);
}

export const lineOf = (page, number) => page.locator(`#source .line[data-number="${number}"]`);

/** Clicks the number of a source line. */
export const clickLine = (page, number, modifiers = []) => lineOf(page, number).click({ position: { x: 20, y: 8 }, modifiers });

export const stepOf = async (page) => Number(await page.locator("#slider").inputValue());
