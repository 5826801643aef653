// Finds the programs and the pages that the tests and the screenshot need.
//
// BROWSER=firefox chooses Firefox in place of Chromium. CHROMIUM, FIREFOX, SLPC and PLAYGROUND name
// other files than the usual ones.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
// Later versions of Playwright send a command that Firefox's extended support release lacks.
import { firefox } from "playwright-for-firefox";

export const ROOT = join(import.meta.dirname, "../..");

const TARGET = process.env.CARGO_TARGET_DIR ?? join(ROOT, "target");

export const SLPC = process.env.SLPC ?? join(TARGET, "debug", "slpc");
export const PLAYGROUND = process.env.PLAYGROUND ?? join(TARGET, "playground.html");

/** The playground of the crate in `golden/playground`. */
export const OUTSIDE_PLAYGROUND = join(TARGET, "outside-playground.html");

export const IS_FIREFOX = process.env.BROWSER === "firefox";

function find(variable, names) {
  const inFolder = (folder) => names.map((name) => join(folder, name));
  const path = process.env[variable] ?? process.env.PATH.split(delimiter).flatMap(inFolder).find(existsSync);
  if (!path) throw new Error(`install ${names[0]}, or name it in ${variable}`);
  return path;
}

export function launch() {
  // This channel drives an ordinary Firefox, and not Playwright's own build of it.
  if (IS_FIREFOX) return firefox.launch({ channel: "moz-firefox", executablePath: find("FIREFOX", ["firefox-esr", "firefox"]) });
  const executablePath = find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-sync"] });
}
