// What each token of every example lights, after every pass and in every figure.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Descent } from "../../../driver/views/src/walk/page/stages/descent.js";
import { linkedDump, linkedFigures } from "../../../driver/views/src/walk/page/stages/linked.js";
import { tokenise } from "../../../driver/views/src/walk/page/text/tokens.js";
import { EXAMPLES, FIB, MANUAL, RING, walkOf } from "./slpc.js";

/** Each dump and each kind of figure, with a function from a range of the source to what it lights. */
function resultsOf({ source, stages, names }) {
  const descent = new Descent(source.text, stages.flatMap((stage) => stage.dump ?? []), names);
  return stages.flatMap((stage) => {
    const forms = [...new Set(stage.figures.map((figure) => figure.kind))];
    const figures = forms.map((form) => [form, linkedFigures(stage.figures.filter((figure) => figure.kind === form))]);
    return [...(stage.dump ? [["text", linkedDump(stage, stage.dump)]] : []), ...figures].map(([form, linked]) => {
      const { text, links, kind } = linked;
      const lights = (token) => {
        const piece = descent.pieceOf(links, token);
        return piece ? descent.of(linked, piece) : { own: [], parts: [] };
      };
      const linesOf = ([start, end]) => text.slice(text.lastIndexOf("\n", start - 1) + 1, text.indexOf("\n", end - 1)).split("\n");
      // The dump after `link` has an instruction's address and numbers before it, and its label after.
      const bare = (line) => line.replace(/^\s*\d+ {2}\[.*?\]|<.*>$/g, "").trim();
      return {
        title: `${stage.name}/${form}`,
        kind,
        text,
        lights,
        words: (token) => lights(token).own.map((range) => text.slice(...range)),
        lines: (token) => lights(token).own.flatMap(linesOf).map(bare),
      };
    });
  });
}

const resultOf = (walk, title) => resultsOf(walk).find((result) => result.title === title);

/** The range of the word that follows `‸` in a piece of the text. */
function wordAt(text, marked) {
  const start = text.indexOf(marked.replace("‸", ""));
  assert.ok(start >= 0, marked);
  const at = start + marked.indexOf("‸");
  return [at, at + /^\w+/.exec(text.slice(at))[0].length];
}

const isAccess = ({ role }) => role === "use" || role === "target";

const PROGRAMS = [MANUAL, EXAMPLES].flatMap(Object.entries);

for (const [file, text] of PROGRAMS) {
  test(`every token of ${file} that is no name lights what it became`, () => {
    const walk = walkOf(file, text);
    const lines = text.split("\n");
    const isName = ({ start, end }) => walk.names.some(({ at }) => at[0] <= start && end <= at[1]);
    const tokens = tokenise(text, walk.isAssembly).filter((token) => !token.isBlank && !isName(token));
    const dumps = resultsOf(walk).filter(({ title, kind }) => title.endsWith("/text") && kind !== "summary");
    const dark = dumps.flatMap(({ title, kind, words }) => tokens.flatMap(({ start, end, line }) => {
      const word = text.slice(start, end);
      // A deletion is only checked, and it takes no instruction to declare a field or a parameter.
      const inParentheses = /(?:^\s*class |^\s*(?:int|bool|void) )\w+.*?\((.*)\)/.exec(lines[line - 1])?.[1].split(/\W+/);
      const mayBeGone = /^\s*delete /.test(lines[line - 1]) || (kind === "instructions" && inParentheses?.includes(word));
      return words([start, end]).length || mayBeGone ? [] : [`${title}, line ${line}: ${word}`];
    }));
    assert.deepEqual(dark, []);
  });
}

/** The instructions that read, write or take the address of a slot at an offset from its frame or object. */
const accessOf = (offset) => new RegExp(String.raw`^(?:[ls]w \$\w+ ${offset}\(|addi \$\w+ \$(?:fp|al) ${offset}$)`);

/**
 * The frames figure, the dumps and the code generator come to a name's slot by separate ways. So
 * each name must light one row, that row must be of its own declaration, and the instructions
 * that it lights must use that row's offset.
 */
for (const [file, text] of PROGRAMS.filter(([file]) => /\.(slp|simple|fool|hpc)$/.test(file))) {
  test(`every name in ${file} lights its own slot and its own accesses`, () => {
    const walk = walkOf(file, text);
    const results = resultsOf(walk);
    const tokens = results.find(({ title }) => title.endsWith("/tokens")).text.split("\n");
    assert.equal(walk.names.length, tokens.filter((label) => label === "name").length, "every name is known");
    const frames = results.find(({ title }) => title === "layout/frames");
    const faults = [];
    for (const name of walk.names) {
      const word = text.slice(...name.at);
      const complain = (result, lit) => faults.push(`${result.title}, ${word} on line ${text.slice(0, name.at[0]).split("\n").length}: ${lit.join(" | ")}`);
      assert.equal(text.slice(...name.declaration), word);
      const rows = frames?.lines(name.at) ?? [];
      const offsets = rows.flatMap((row) => new RegExp(String.raw`^([-+]?\d+) ${word} `).exec(row)?.[1] ?? []).map(Number);
      const isUsed = walk.names.some((it) => isAccess(it) && String(it.declaration) === String(name.declaration));
      for (const result of results) {
        if (result.kind !== "instructions") {
          const lit = result.words(name.at);
          const isReplaced = name.role === "use" && lit.every((it) => /^-?\d+\b/.test(it));
          // A class of which no object is made has no record, and a summary leaves out what it does not track.
          const mayBeDark = (result.kind === "summary" && result !== frames) || !isUsed;
          if (lit.length ? !isReplaced && lit.some((it) => it !== word) : !mayBeDark) complain(result, lit);
        } else if (offsets.length && isUsed && (isAccess(name) || name.role === "slot")) {
          const lit = result.lines(name.at).filter((line) => !/^(\/\/ )?\d+: /.test(line));
          // An index that is known becomes part of the offset, and one that is out of range reads a bad address.
          const length = Number(/\[(\d+)\]$/.exec(rows[0])?.[1]);
          const isElement = (line) => [-(2 ** 31), ...Array.from({ length }, (_, index) => offsets[0] + index)].some((offset) => accessOf(offset).test(line));
          const isOwn = (line) => offsets.some((offset) => accessOf(offset).test(line)) || (length > 0 && isElement(line));
          // Besides its own slot, an access may follow links, the address in a `var` parameter, or `this`.
          const isOnTheWay = (line) => !/^[ls]w /.test(line) || /^lw \$al /.test(line) || / 0\(\$al\)$/.test(line);
          const isPrologue = lit.includes("move $fp $sp");
          if (!lit.some(isOwn) || isPrologue || !lit.every((line) => isOwn(line) || isOnTheWay(line))) complain(result, lit);
        }
      }
    }
    assert.deepEqual(faults, []);
  });

  test(`under -O2, no name in ${file} lights another name`, () => {
    const walk = walkOf(file, text, ["-O2"]);
    const spellings = new Set(walk.names.map(({ at }) => text.slice(...at)));
    const faults = resultsOf(walk).filter(({ kind }) => kind !== "instructions").flatMap(({ title, words }) => walk.names.flatMap(({ at }) => {
      const others = words(at).filter((lit) => lit !== text.slice(...at) && lit.split(/\W+/).some((it) => spellings.has(it)));
      return others.map((lit) => `${title}, ${text.slice(...at)} at ${at[0]}: ${lit}`);
    }));
    assert.deepEqual(faults, []);
  });
}

test("an element's array and an object's field light their own stores", () => {
  const sort = walkOf("a.hpc", EXAMPLES["sort.hpc"]);
  const array = wordAt(EXAMPLES["sort.hpc"], "‸a[j] = kept");
  assert.deepEqual(resultOf(sort, "lower/text").lines(array), ["a[j] = kept"]);
  assert.deepEqual(resultOf(sort, "lower/tree").lines(array), ["a[] ="]);
  assert.deepEqual(resultOf(sort, "asm/text").lines(array).filter((line) => /\(\$(a0|fp)\)/.test(line)), ["sw $t1 -7($a0)"]);

  const ring = walkOf("a.fool", RING);
  const field = wordAt(RING, "left.‸next = right");
  assert.deepEqual(resultOf(ring, "layout/frames").lines(field), ["+3 next object"]);
  assert.deepEqual(resultOf(ring, "asm/text").lines(field).filter((line) => /^[ls]w /.test(line)), ["lw $t1 3($al)", "sw $a0 3($al)"]);
});

test("a name that several frames have lights the row of its own declaration", () => {
  const text = "{\n  int n = 1;\n  void f(int a, int n) {\n    print n * 2;\n    { int b = 0; int c = 0; int n = 3; print n * 3; }\n  }\n  f(n, 0);\n}";
  const walk = walkOf("a.slp", text);
  const uses = ["f(‸n, 0)", "‸n * 2", "‸n * 3"].map((marked) => wordAt(text, marked));
  assert.deepEqual(uses.map(resultOf(walk, "layout/frames").lines), [["-2 n int"], ["+2 n int"], ["-4 n int"]]);
  const entries = uses.map((use) => resultOf(walk, "effects/text").lines(use)[0].split(" ")[0]);
  assert.deepEqual(entries, ["n:1", "n:f", "n:5"]);
});

test("an inherited field lights its row in each class, and a parameter its accesses", () => {
  const animals = EXAMPLES["animals.fool"];
  assert.deepEqual(resultOf(walkOf("a.fool", animals), "layout/frames").lines(wordAt(animals, "return ‸count")), ["+2 count int", "+2 count int"]);
  assert.deepEqual(resultOf(walkOf("a.slp", FIB), "asm/text").lines(wordAt(FIB, "int ‸n)")), Array(4).fill("lw $a0 1($fp)"));
});

test("a field that is assigned without `this` lights its store", () => {
  const text = "class Box (int a = 0, int b = 0) { void fill() b = 7; };\nlet Box box = new Box(); in box.fill();";
  const walk = walkOf("a.fool", text);
  assert.deepEqual(resultOf(walk, "lower/tree").lines(wordAt(text, "‸b = 7")), [".b ="]);
  assert.equal(resultOf(walk, "asm/text").lines(wordAt(text, "‸b = 7")).at(-1), "sw $a0 3($al)");
});

test("the target of an assignment lights its name, and then its store", () => {
  for (const options of [[], ["-O"]]) {
    for (const { title, kind, words } of resultsOf(walkOf("a.slp", FIB, options))) {
      const expected = kind === "instructions" ? /^(.*8: b = .*\n?\|)?[^|]*sw \$a0 -3\(\$fp\)\s*$/ : /^b$/;
      assert.match(words(wordAt(FIB, "‸b = fib")).join("|"), expected, title);
    }
  }
});

test("a statement that was removed lights nothing", () => {
  const text = "{\n  if (false) print 1;\n  print 2;\n}";
  const { words } = resultsOf(walkOf("a.slp", text, ["-O"])).at(-1);
  assert.deepEqual(words(wordAt(text, "print ‸1")), []);
  assert.match(words(wordAt(text, "print ‸2")).join(), /li \$a0 2/);
});
