// Finds the programs that the tests and the screenshot need. CHROMIUM and SLPC name other ones.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../..");

export const SLPC = process.env.SLPC ?? join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug", "slpc");

export function launch() {
  const inFolder = (folder) => ["chromium", "chromium-browser", "google-chrome"].map((it) => join(folder, it));
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter).flatMap(inFolder).find(existsSync);
  if (!executablePath) throw new Error("install Chromium, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-sync"] });
}
