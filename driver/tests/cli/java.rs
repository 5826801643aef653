//! `--compiler DIR` on projects in Java and ANTLR, which slpc builds.
//!
//! These tests need a JDK, and ANTLR's complete jar in `ANTLR_JAR`, so only `.ci/run` runs them.
//! The stand-in for a student's compiler knows sums and one `let`.

use std::env;

use walkdir::WalkDir;

use crate::folder::{Folder, Ran};

const GRAMMAR: &str = r"
grammar Sums;
program : ('let' 'var' name=ID ':' type=('int' | 'bool') '=' value=NUM ';' 'in')?
          'print' '(' term ('+' term)* ')' ';' EOF ;
term : NUM | ID ;
FUN : 'fun' ;
NUM : [0-9]+ ;
ID : [a-z]+ ;
SPACE : ([ \r\n]+ | '/*' .*? '*/') -> skip ;
";

/// `INPUT` and `RUN` are filled in by each test.
const MAIN: &str = r#"
package sums;
import java.nio.file.*;
import org.antlr.v4.runtime.*;

public class Start {
    public static void main(String[] args) throws Exception {
        // String input = "old.fool"; perché no?
        String input = INPUT;
        var parser = new SumsParser(new CommonTokenStream(new SumsLexer(CharStreams.fromFileName(input))));
        var program = parser.program();
        int errors = parser.getNumberOfSyntaxErrors();
        System.out.println("You had 0 lexical errors and " + errors + " syntax errors.");
        if (errors > 0) System.exit(1);
        int sum = 0;
        if (program.type != null && program.type.getText().equals("bool")) errors++;
        for (var term : program.term()) {
            if (term.NUM() != null) sum += Integer.parseInt(term.getText());
            else if (term.getText().equals(program.name.getText())) sum += Integer.parseInt(program.value.getText());
            else errors++;
        }
        System.out.println("You had a total of " + errors + " front-end errors.");
        if (errors > 0) System.exit(1);
        Files.writeString(Path.of(input + ".asm"), "push " + sum + "\nprint\nhalt\n");
        RUN;
    }
}
"#;

/// A project with the clutter of real ones: a stale parser, a unit test and a second main class.
fn project(input: &str, run: &str) -> Folder {
    let folder = Folder::with(&[
        ("tests/sum.fool", "let var x:int = 1; in print(x + 2);\n/* expect: 3 */\n"),
        ("tests/name.fool", "let var x:int = 1; in print(y);\n/* expect-error: E02 */\n"),
        ("tests/syntax.fool", "let var x:int = 1; in print(x\n/* expect-error: E01 */\n"),
        ("mine/src/sums/Sums.g4", GRAMMAR),
        ("mine/gen/sums/SumsParser.java", "package sums; public class SumsParser { stale }"),
        ("mine/src/sums/SumsTest.java", "package sums; import org.junit.*; class SumsTest { }"),
        ("mine/src/Main.java", "public class Main { public static void main(String[] a) { } }"),
    ]);
    let in_latin_1: Vec<u8> =
        MAIN.replace("INPUT", input).replace("RUN", run).chars().map(|c| c as u8).collect();
    folder.write("mine/src/sums/Start.java", in_latin_1);
    folder
}

fn antlr() -> String {
    env::var("ANTLR_JAR").expect("ANTLR_JAR names ANTLR's complete jar")
}

fn test(folder: &Folder) -> Ran {
    Ran::of(folder.command("test tests --compiler mine --timeout 60 --antlr").arg(antlr()))
}

#[test]
#[ignore = "needs Java"]
fn a_project_is_built_outside_its_folder_and_run_on_the_file_that_it_reads() {
    let folder = project(r#""in" + "/" + "bank" + ".fool""#, "System.out.println(sum)");
    let files = || WalkDir::new(folder.path("mine")).into_iter().count();
    let before = files();
    let ran = test(&folder);
    ran.shows(0, "3 passed, 0 failed").says(0, "main-class = 'sums.Start'");
    ran.says(0, "input-name = 'in/bank.fool'").says(0, r"output-pattern = '^-?\d+$'");
    assert_eq!(files(), before);
}

#[test]
#[ignore = "needs Java"]
fn a_window_and_the_path_of_another_computer_are_no_obstacle() {
    let folder = project(r#""/home/ada/bank.fool""#, "new javax.swing.JFrame().setVisible(true)");
    folder.write("mine/lib/tools.jar", std::fs::read(antlr()).unwrap());
    let ran = folder.slpc("test tests --compiler mine --timeout 60");
    ran.shows(0, "3 passed, 0 failed").says(0, "assembly = 'bank.fool.asm'");
}

#[test]
#[ignore = "needs Java"]
fn a_project_that_cannot_be_built_is_explained() {
    let folder = project("args[0]", "missing(sum)");
    test(&folder)
        .says(2, "the project does not compile")
        .says(2, "Start.java:25: error")
        .says(2, "a newer JDK than javac ");
    std::fs::remove_dir_all(folder.path("mine/gen")).unwrap();
    folder.slpc("test tests --compiler mine").says(2, "with `--antlr JAR`");
    folder
        .slpc("test tests --compiler mine --antlr tests/sum.fool")
        .says(2, "is not ANTLR 4's jar");
}
