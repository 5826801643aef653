// Starts a page that has an editor, and gets its data from the server.

import { byId } from "../dom.js";
import { Workbench } from "./workbench.js";

new Workbench(JSON.parse(byId("data").textContent ?? ""));
