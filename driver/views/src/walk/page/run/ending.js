// What a program does after its recording stops.

/** @import { Trace } from "../data.js" */
import { counted } from "../dom.js";

/** @param {Trace} run */
export function wholeOutput({ output, farewell, ending }) {
  return ending && ending.output.length >= output.length ? ending.output : output + farewell;
}

/**
 * Says where a recording was cut, and how the program went on.
 * @param {Trace} run
 */
export function endOfRun({ steps, ending }) {
  const cut = `The recording stops after ${counted(steps, "instruction")}.`;
  switch (ending?.kind) {
    case "finished":
      return `${cut} The program goes on to its end.`;
    case "trapped":
      return `${cut} The program goes on, and ends in a run-time error.`;
    case "flooded":
      return `${cut} The program goes on, and was stopped for printing too much.`;
    case "unfinished":
      return `${cut} The program was still running after ${ending.steps.toLocaleString("en")}; it may never end.`;
    default:
      return `${cut} The program goes on.`;
  }
}
