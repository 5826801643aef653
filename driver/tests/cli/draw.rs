//! `slpc draw`: what its figures say, and when it refuses.

use crate::debug::{FACTORIAL, LIST};
use crate::folder::{Folder, Ran};

fn draw(kind: &str, arguments: &str, text: &str) -> Ran {
    let folder = Folder::with(&[(arguments.split(' ').next().unwrap(), text)]);
    folder.slpc(&format!("draw {kind} {arguments}"))
}

/// Every text of a figure, with a `|` on each side.
#[track_caller]
fn texts(ran: Ran) -> String {
    ran.shows(0, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    let texts = ran.stdout.lines().filter_map(|line| line.strip_suffix("</text>")?.split_once('>'));
    texts.fold("|".to_owned(), |all, (_, text)| all + text + "|")
}

/// The arrows of a figure, by the numbers of their cards.
fn edges(kind: &str, arguments: &str, text: &str) -> String {
    let ran = draw(kind, &format!("{arguments} --format dot"), text);
    let lines = ran.shows(0, "digraph {").stdout.lines().filter(|line| line.contains(" [color="));
    let card = |end: &str| end.trim().split([':', ' ']).next().unwrap()[1..].to_owned();
    let edges = lines
        .filter_map(|line| line.split_once("->"))
        .map(|(from, to)| card(from) + ">" + &card(to));
    Vec::from_iter(edges).join(" ")
}

#[test]
fn tokens_need_no_program() {
    assert_eq!(
        texts(draw("tokens", "a.slp", "if x<=10 // no\n\n&& ?")),
        "|1|if|keyword|x|name|&lt;=|symbol|10|number|3|&amp;&amp;|symbol|?|error|"
    );
    assert!(
        texts(draw("tokens", "a.slp --function fact", FACTORIAL))
            .starts_with("|2|int|keyword|fact|")
    );
}

#[test]
fn a_tree_shows_grouping_before_and_after_a_pass() {
    let text = "{ print 1 + 2 * 3; }";
    assert_eq!(texts(draw("tree", "a.slp", text)), "|program|print|+|1|*|2|3|");
    assert_eq!(edges("tree", "a.slp", text), "0>1 1>2 2>3 2>4 4>5 4>6");
    assert_eq!(texts(draw("tree", "a.slp -O --after fold-constants", text)), "|program|print|7|");
    let method = texts(draw("tree", "a.fool --function sum", LIST));
    assert!(method.contains("sum") && !method.contains("cons"), "{method}");
}

#[test]
fn only_errors_up_to_the_stage_that_is_drawn_are_obstacles() {
    assert_eq!(texts(draw("tree", "a.slp", "{ print x; }")), "|program|print|x|");
    draw("tree", "a.slp", "{ print; }").says(1, "error[E01");
    for kind in ["frames", "flow", "memory"] {
        assert_eq!(draw(kind, "a.slp", "{ print x; }").says(1, "error[E02").stdout, "");
    }
}

#[test]
fn frames_have_offsets_and_objects_their_methods() {
    assert_eq!(
        texts(draw("frames", "a.slp --function fact", FACTORIAL)),
        "|fact, level 1|+2|caller's $fp|+1|n|int|0|access link|→ program|-1|return address|"
    );
    let all = texts(draw("frames", "a.fool", LIST));
    assert!(all.ends_with("|+2|head|int|+3|tail|object|method table|0|List.sum|"), "{all}");
}

#[test]
fn flow_follows_jumps_and_passes_over_calls_on_every_machine() {
    let choice = "let int f(int n) if (n == 0) then { 1 } else { f(n - 1) }; in print(f(2));";
    let machines = [("a.fool --target svm", choice), ("a.fool", choice)];
    for (arguments, text) in machines {
        let edges = edges("flow", &format!("{arguments} --function f"), text);
        assert_eq!(edges, "0>1 0>2 1>3 2>3 3>4 3>5 4>6 5>6", "{arguments}");
    }
    let hand_written = "li $a0 3\nagain: jal f\nbleq $t1 $a0 again\nhalt\nf: jr $ra\n";
    assert_eq!(edges("flow", "a.wtm", hand_written), "0>1 1>2 1>1");
    assert_eq!(texts(draw("flow", "a.wtm --function f", hand_written)), "|f|f|jr $ra|");
    let brief = texts(draw("flow", "a.slp --target slpvm --brief", FACTORIAL));
    assert!(brief.contains("|3: if (n == 0)|") && !brief.contains("$a0"), "{brief}");
}

#[test]
fn memory_is_drawn_at_a_visit_to_a_line() {
    let figure = texts(draw("memory", "a.slp --at 3 --visit 2 --function fact", FACTORIAL));
    let frame = |n, line| {
        format!("fact|+2|caller's $fp|+1|n|{n}|0|access link|-1|return address|line {line}|")
    };
    let waiting = "-2|temporary|3|";
    assert_eq!(figure, format!("|before line 3, visit 2|{}{waiting}{}", frame(3, 5), frame(2, 3)));
    assert!(texts(draw("memory", "a.slp", FACTORIAL)).starts_with("|at line 7: division by zero|"));
    assert_eq!(edges("memory", "a.fool --at 15", LIST), "1>0 1>3 3>2");
    let cycle = "class A (A a = null) { }; let A x = new A(); in x.a = x x = null\nprint(1);";
    assert!(texts(draw("memory", "a.fool", cycle)).ends_with("|A@1: garbage|count|1|a|A@1|"));
    let array = texts(draw("memory", "a.hpc --at 2", "bool a[100];\na[0];"));
    assert!(array.contains("|[false, false, false, false, false, ... 95 more]|"), "{array}");
}

#[test]
fn a_wrong_request_is_explained() {
    let mistakes = [
        ("tree", "--function fib", "the program has `fact`"),
        ("tree", "--after asm", "`slpc draw flow`"),
        ("tree", "--after nothing", "parse"),
        ("flow", "--after parse", "it has after `asm`"),
        ("flow", "--target native", "leave out `--target`"),
        ("tree", "--at 3", "`--at` is for `memory`"),
        ("tree", "-o a.png", "write .svg or .dot"),
        ("memory", "--at 99", "there is no line 99"),
        ("memory", "--at 3 --visit 5", "line 3 runs only 4 times"),
        ("memory", "--at 6 --max-steps 10", "the step limit"),
        ("memory", "--at 6 --function fact", "no call of `fact` is active before line 6"),
    ];
    for (kind, options, message) in mistakes {
        draw(kind, &format!("a.slp {options}"), FACTORIAL).says(2, message);
    }
    draw("tree", "a.wtm", "halt\n").says(2, "`slpc draw flow`");
}

#[test]
fn a_figure_that_nobody_could_read_is_refused_with_a_hint() {
    let functions = (0..1500).map(|it| format!("void f{it}() {{ print {it}; }}\n"));
    let text = format!("{{ {} }}", String::from_iter(functions));
    for kind in ["tokens", "tree", "frames", "flow"] {
        draw(kind, "a.slp", &text).says(2, "too large to read").says(2, "`--function`");
    }
    assert!(texts(draw("tree", "a.slp --function f7", &text)).ends_with("|print|7|"));
    draw("memory", "a.slp -m 40K", "{ void f() { f(); } f(); }").says(2, "an earlier moment");
    let wide = format!("{{ {} }}", "print 1;".repeat(200));
    draw("tree", "a.slp", &wide).says(2, " pixels");
    draw("tree", "a.slp --format dot", &wide).shows(0, "n400 ");
}

#[test]
fn a_figure_replaces_an_earlier_one_unless_that_was_edited() {
    let folder = Folder::with(&[("a.slp", FACTORIAL)]);
    for (name, start) in [("a.svg", "\n<svg "), ("a.dot", "\ndigraph {")] {
        folder.slpc(&format!("draw tree a.slp -o {name}")).prints("");
        folder.slpc(&format!("draw flow a.slp -o {name}")).prints("");
        let figure = folder.read(name);
        assert!(figure.contains(start) && figure.contains("jr $ra"), "{figure}");
        folder.write(name, figure.replace("jr $ra", "return"));
        folder.slpc(&format!("draw flow a.slp -o {name}")).says(2, "refusing to overwrite");
    }
    folder.slpc("draw tree a.slp -o a.slp").says(2, "refusing to overwrite the input");
}
