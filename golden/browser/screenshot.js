// Remakes docs/images/walk.png.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, SLPC, launch } from "./browsers.js";

const program = join(ROOT, "driver/views/src/walk/editor/examples/fib.slp");
const html = execFileSync(SLPC, ["walk", program, "-o", "-"], { encoding: "utf8" });

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.setContent(html);
await page.keyboard.press("r");
// The last visit to the line has few calls above it, so that the whole stack is in sight.
await page.keyboard.press("End");
await page.locator('#source .line[data-number="8"]').click();
await page.keyboard.press("n");
await page.mouse.move(0, 0);
await page.screenshot({ path: join(ROOT, "docs/images/walk.png") });
await browser.close();
