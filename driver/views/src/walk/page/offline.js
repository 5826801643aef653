// Starts a page that has its data inside it.

import { byId } from "./dom.js";
import { Page, keepViewInAddress } from "./page.js";

const offlinePage = new Page(false);
keepViewInAddress(offlinePage);
offlinePage.show(JSON.parse(byId("data").textContent ?? ""));
