// Remakes docs/images/walk.png.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, SLPC, launch } from "./chromium.js";

const program = join(ROOT, "docs/examples/factorial.simple");
const html = execFileSync(SLPC, ["walk", program, "--memory", "4000", "-o", "-"], { encoding: "utf8" });

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
await page.setContent(html);
await page.keyboard.press("r");
for (let line = 0; line < 13; line += 1) await page.keyboard.press("ArrowDown");
await page.screenshot({ path: join(ROOT, "docs/images/walk.png") });
await browser.close();
