// The page rebuilds the machine from a tape of changes. At every step it must agree with the debugger.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Motions } from "../../../driver/views/src/walk/page/run/motions.js";
import { callsOf, objectsOf } from "../../../driver/views/src/walk/page/run/state.js";
import { Tape } from "../../../driver/views/src/walk/page/run/tape.js";
import { EXAMPLES, FIB, LIST, MANUAL, RING, SUM, slpc, walkOf } from "./slpc.js";

const CASES = [
  ["a.simple", SUM],
  ["a.simple -O", SUM],
  ["a.simple --rule var-params=value-result", SUM],
  ["a.slp", FIB],
  ["a.slp --target slpvm", "{ bool odd(int n, var bool b) { b = !b; if (n < 1) return b; return odd(n - 1, b); } bool b = true; print odd(3, b); }"],
  ["a.fool", LIST],
  ["a.fool -O", LIST],
  ["a.fool --target svm", LIST],
  ["a.fool", RING],
  ["a.fool --target lcmcvm", EXAMPLES["list.fool"]],
  ["a.hpc", EXAMPLES["sort.hpc"]],
  ["a.fool.asm", MANUAL["successor.fool.asm"]],
  ["a.wtm", MANUAL["squares.wtm"]],
];

const squeezed = (row) => row.trim().split(/\s+/).join(" ");

/** Each slot as `ADDRESS NAME VALUE` and each object, in the order in which the debugger has them. */
function memoryOnPage(tape) {
  const cells = callsOf(tape).flatMap((call) => [...call.frames.toReversed().flatMap((it) => it.cells), ...call.temporaries.toReversed()]);
  const object = ({ name, address, count, fields }) =>
    `${name}@${address} ${count === null ? "" : `count ${count}`} {${fields.map((it) => `${it.name} = ${it.value}`).join(", ")}}`;
  const valueOf = ({ value, elements }) => (elements ? `[${Array.from(elements, (_, index) => elements.at(index)).join(", ")}]` : value);
  return [...cells.map((cell) => `${cell.address} ${cell.name} ${valueOf(cell)}`), ...objectsOf(tape).map(object)].map(squeezed);
}

/** The same rows from the debugger's tables, less their offsets and side notes. */
function memoryIn(answer) {
  const rows = answer.split("\n").slice(1).filter((line) => /^ {2}\s*(\d+ |\w+@)/.test(line) && !line.includes("│"));
  return rows.map((row) => squeezed(row.replace(/\s[(<].*/, "")).replace(/^(\d+) [-+]?\d+ /, "$1 "));
}

for (const [command, text] of CASES) {
  test(`${command} has the debugger's frames, heap and output, forwards and back`, () => {
    const [name, ...options] = command.split(" ");
    const { run } = walkOf(name, text, options);
    const tape = new Tape(run);
    // The debugger starts at the first statement, and has no frames once the program has ended.
    const steps = [...Array(tape.last).keys()].slice(new Motions(tape).first);
    const look = (step) => `${Array.from({ length: tape.depths[step] + 1 }, (_, call) => `frame ${call}\n`).join("")}heap\nstepi\n`;
    const answers = slpc(["debug", name, ...options], steps.map(look).join("")).split("#0 ").slice(1);
    assert.ok(answers.length === steps.length && steps.length > 10);
    const printed = answers.map((answer) => answer.match(/^-?\d+\n/gm)?.join("") ?? "");
    assert.equal(run.output, printed.join(""));
    for (const [index, step] of [...steps.entries(), ...[...steps.entries()].reverse()]) {
      tape.seek(step);
      assert.deepEqual(memoryOnPage(tape), memoryIn(answers[index]), `step ${step}`);
      assert.equal(run.output.slice(0, tape.printed), printed.slice(0, index).join(""));
    }
  });
}

test("inlined calls give the results that they give as calls", () => {
  const resultsOf = (name, text, options) => {
    const tape = new Tape(walkOf(name, text, options).run);
    const { calls, places, results } = tape.trace;
    const callAt = (step) => calls[places[tape.places[step]][1][0]];
    return [...tape.results].map(([step, result]) => ({ ...callAt(step - 1), result: results[result - 1] }));
  };
  const lcmc = "let fun odd:bool (n:int) if (n == 1) then { true } else { false }; fun f:int (n:int) if (odd(n)) then { 7 } else { f(n - 1) + 1 }; in print(f(3));";
  for (const [name, text, options] of [["a.slp", EXAMPLES["inline.slp"], []], ["a.slp", EXAMPLES["inline.slp"], ["--target=slpvm"]], ["a.fool", lcmc, ["--target=lcmcvm"]]]) {
    const [plain, inlined] = [options, [...options, "-O2"]].map((options) => resultsOf(name, text, options));
    assert.ok(inlined.some((call) => call.isInlined), String(options));
    const spelt = (calls) => new Set(calls.map(({ name, result }) => `${name} ${result}`));
    assert.deepEqual(spelt(inlined), spelt(plain));
  }
});
