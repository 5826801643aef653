//! Generated programs of any number of lines, each stressing one thing.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// A program is a row of sections. One with a `#` is repeated, with `#` counting up from 1 and `@`
/// one behind. Any other is written once, with `$` as the last number.
pub(crate) struct Shape {
    pub(crate) dialect: &'static str,
    pub(crate) name: &'static str,
    sections: &'static [&'static str],
}

/// A shape, the arguments before its file, and the status that slpc must end with.
pub(crate) type Case<'a> = (&'a Shape, &'a [&'a str], i32);

impl Shape {
    /// Writes the program straight to a file: a big buffer here would count in the child's memory.
    pub(crate) fn write(&self, lines: usize, folder: &Path) -> io::Result<PathBuf> {
        let extension = self.dialect.trim_end_matches(char::is_numeric);
        let path = folder.join(format!(
            "{}-{}-{lines}.{extension}",
            self.dialect,
            self.name.replace(' ', "-")
        ));
        let mut file = BufWriter::new(File::create(&path)?);
        let lines_each: usize =
            self.sections.iter().filter(|it| it.contains('#')).map(|it| it.lines().count()).sum();
        let last = lines / lines_each;
        for section in self.sections {
            for number in 1..=if section.contains('#') { last } else { 1 } {
                let values = [('#', number), ('@', number - 1), ('$', last)];
                let fill = |text: String, (mark, value): (char, usize)| {
                    text.replace(mark, &value.to_string())
                };
                writeln!(file, "{}", values.into_iter().fold(section.to_string(), fill))?;
            }
        }
        file.flush().map(|()| path)
    }
}

/// An ordinary mixture of declarations, arithmetic, branches and calls.
pub(crate) const MIXED: Shape = Shape {
    dialect: "slp",
    name: "functions",
    sections: &[
        "{ int f0(int a, int b) { return a + b; }",
        "int f#(int a, int b) {
           int x = a * 3 + b;
           int y = x - #;
           if (x > y && b != 0) {
             y = y + x / 2;
           } else {
             x = f@(y, b - 1);
           }
           return x + y;
         }",
        "print f$(2, 3); }",
    ],
};

/// The same in Lua.
pub(crate) const MIXED_TWIN: Shape = Shape {
    dialect: "lua",
    name: "functions",
    sections: &[
        "function f0(a, b) return a + b end",
        "function f#(a, b)
           local x = a * 3 + b
           local y = x - #
           if x > y and b ~= 0 then
             y = y + x // 2
           else
             x = f@(y, b - 1)
           end
           return x + y
         end",
        "print(f$(2, 3))",
    ],
};

pub(crate) const fn shape(
    dialect: &'static str,
    name: &'static str,
    sections: &'static [&'static str],
) -> Shape {
    Shape { dialect, name, sections }
}

pub(crate) const ALL: &[Shape] = &[
    shape(
        "simple",
        "functions",
        &[
            "{ f0(var int a) { }",
            "int x# = 1;\nf#(var int a) {\n a = a + x#;\n f@(a);\n}",
            "if (x1 == 0) then { f$(x1); } else { } }",
        ],
    ),
    shape("simple", "variables", &["{ int x0 = 1;", "int x# = x@ + 1;", "}"]),
    shape(
        "simple",
        "ifs",
        &["{ int x0 = 1;", "int x# = 1;", "if (x# > 0) then { x@ = 2; } else { x# = 3; }", "}"],
    ),
    shape(
        "simple",
        "deletes",
        &[
            "{ drop(var int a) { delete a; }",
            "int x# = 1;\nint y# = 1;",
            "delete x#;\nif (true) then { drop(y#); } else { delete y#; }",
            "}",
        ],
    ),
    MIXED,
    shape("slp", "variables", &["{ int x0 = 1;", "int x# = x@ + 1;", "}"]),
    shape("slp", "ifs", &["{ int x0 = 1;", "int x#;", "if (x@ > 0) x# = 1; else x# = 2;", "}"]),
    shape(
        "fool17",
        "functions",
        &[
            "let int f0(int a) a;",
            "int f#(int a)\n if a < 1 then { # } else { f@(a - 1) };",
            "in print(f$(1));",
        ],
    ),
    shape("fool17", "variables", &["let int x0 = 1;", "int x# = x@ + 1;", "in print(x$);"]),
    shape(
        "fool17",
        "classes",
        &[
            "class C0 (int v) { int get() v; }",
            "class C# implements C0 (int w) {\n int more() w + get();\n}",
            "; let",
            "C0 c# = new C#(1, 2);",
            "in print(c$.get());",
        ],
    ),
    shape(
        "fool18",
        "functions",
        &[
            "let int f0(int a) return a;",
            "int x# = 1;\nint f#(int a)\n return if a <= 0 then { x# } else { f@(a - 1) };",
            "in print(f$(1));",
        ],
    ),
    shape("fool18", "variables", &["let int x0 = 1;", "int x# = x@ + 1;", "in print(x$);"]),
    shape(
        "fool18",
        "classes",
        &[
            "class C0 (int v = 1) { int get() return v; };",
            "class C# extends C0 (int w = 2) {\n int get() return w + v;\n};",
            "let",
            "C0 c# = new C#();",
            "in print(c$.get());",
        ],
    ),
    shape(
        "fool18",
        "ifs",
        &[
            "class A { }; class B extends A { }; let",
            "A a# = new B();",
            "in",
            "if a# == null then { a# = new A() }",
            ";",
        ],
    ),
    shape(
        "hpc",
        "functions",
        &[
            "int f0(int a) { a }",
            "int f#(int a) {\n int b[4];\n b[1] = a + #;\n if (a < 1) { b[1] } else { f@(a - 1) }\n}",
            "f$(1);",
        ],
    ),
    shape(
        "hpc",
        "loops",
        &[
            "int x0 = 1; int a[8];",
            "int x# = 0;",
            "while (x# < 8) {\n a[x#] = a[x#] + x@;\n x# = x# + 1;\n}",
            "a[1];",
        ],
    ),
];
