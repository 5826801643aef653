// Starts a page that has its data inside it.

import { byId } from "./dom.js";
import { Page } from "./page.js";

new Page(false).show(JSON.parse(byId("data").textContent ?? ""));
