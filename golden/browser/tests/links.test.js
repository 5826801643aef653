// Every token that became something lights it, after every pass, in every example.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Descent } from "../../../driver/views/src/walk/page/stages/links.js";
import { tokenise } from "../../../driver/views/src/walk/page/text/tokens.js";
import { EXAMPLES, FIB, MANUAL, walkOf } from "./slpc.js";

/** For each stage with a dump: the pieces of it that a range of the source lights. */
function lightsOf({ source, stages }) {
  const descent = new Descent(source.text, stages.flatMap((stage) => stage.dump ?? []));
  return stages.filter((stage) => stage.dump).map((stage) => {
    const { links, text } = stage.dump;
    const lit = (token) => {
      const piece = descent.pieceOf(links, token);
      return piece ? descent.of(links, piece, stage.isAssembly ? "" : text).own.map((range) => text.slice(...range)) : [];
    };
    return { stage, lit };
  });
}

/** Whether a token may have left nothing in a stage. */
function mayBeGone(word, line, stage) {
  // This dump is a summary, with nothing of the program but its names.
  if (stage.output === "checked") return !/^[a-z]/i.test(word) || !stage.dump.text.includes(`${word}:`);
  // A deletion is only checked, and it takes no instruction to declare a field or a parameter.
  const inParentheses = /(?:^\s*class |^\s*(?:int|bool|void) )\w+.*?\((.*)\)/.exec(line)?.[1].split(/\W+/);
  return /^\s*delete /.test(line) || (stage.isAssembly && inParentheses?.includes(word));
}

for (const [name, text] of [MANUAL, EXAMPLES].flatMap(Object.entries)) {
  test(`every token of ${name} lights what it became`, () => {
    const [walk, lines] = [walkOf(name, text), text.split("\n")];
    const tokens = tokenise(text, walk.isAssembly).filter((token) => !token.isBlank);
    const dark = lightsOf(walk).flatMap(({ stage, lit }) => tokens.flatMap(({ start, end, line }) => {
      const word = text.slice(start, end);
      return lit([start, end]).length || mayBeGone(word, lines[line - 1], stage) ? [] : [`${stage.name}, line ${line}: ${word}`];
    }));
    assert.deepEqual(dark, []);
  });
}

test("the target of an assignment lights its name, and then its store", () => {
  const at = FIB.indexOf("b = fib");
  for (const options of [[], ["-O"]]) {
    for (const { stage, lit } of lightsOf(walkOf("a.slp", FIB, options))) {
      assert.match(lit([at, at + 1]).join("|"), stage.isAssembly ? /^(.*\/\/ 8: b = .*\|)?[^|]*sw \$a0 -3\(\$fp\)\s*$/ : /^b\b[^|=]*$/, stage.name);
    }
  }
});

test("in a summary, a name lights the entry of its own declaration", () => {
  const text = "{\n  void f(int n) {\n    print n;\n  }\n  int n = 1;\n  print n + 1;\n  f(2);\n}";
  const { source, stages } = walkOf("a.slp", text);
  const [descent, { dump }] = [new Descent(source.text, stages.flatMap((it) => it.dump ?? [])), stages.find((it) => it.name === "effects")];
  const entry = (at) => descent.of(dump.links, [at, at + 1], dump.text).own.map(([start]) => /^\S+/.exec(dump.text.slice(start))[0]);
  assert.deepEqual([entry(text.indexOf("n;")), entry(text.indexOf("n + 1"))], [["n:f"], ["n:2"]]);
});

test("a statement that was removed lights nothing", () => {
  const text = "{\n  if (false) print 1;\n  print 2;\n}";
  const { lit } = lightsOf(walkOf("a.slp", text, ["-O"])).at(-1);
  assert.deepEqual(lit([text.indexOf("1"), text.indexOf("1") + 1]), []);
  assert.match(lit([text.indexOf("2"), text.indexOf("2") + 1]).join(), /li \$a0 2/);
});
