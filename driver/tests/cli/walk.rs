//! `slpc walk`: the file that it writes, and the data in it. `browser/` tests what is drawn.

use serde_json::{Value, json};

use crate::debug::{LIST, SUM, debug};
use crate::folder::{FLOOD, Folder, Ran, TRAP};

fn data(html: &str) -> Value {
    let (_, rest) = html.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// The data of the page for `text`, under the file name that begins `arguments`.
fn walk(arguments: &str, text: &str) -> Value {
    let folder = Folder::with(&[(arguments.split(' ').next().unwrap(), text)]);
    data(&folder.slpc(&format!("walk {arguments} -o -")).stdout)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn stage<'a>(page: &'a Value, name: &str) -> &'a Value {
    items(&page["stages"]).iter().find(|stage| stage["name"] == name).unwrap()
}

#[test]
fn the_page_goes_beside_the_program_and_never_over_it() {
    let folder = Folder::with(&[("a.simple", SUM), ("b.html", SUM)]);
    folder.slpc("walk a.simple").prints("");
    assert_eq!(data(&folder.read("a.html"))["source"]["text"], SUM);
    folder.slpc("walk b.html").says(2, "refusing to overwrite");
    folder.slpc("walk a.simple -o a.simple").says(2, "refusing to overwrite");
    folder.slpc("walk a.simple --trace").says(2, "`--trace` does not apply to `walk`");
    assert_eq!(folder.names(), ["a.html", "a.simple", "b.html"]);
    Ran::of(folder.command("walk -").write_stdin(SUM)).shows(0, "<!doctype html>");
}

#[test]
fn a_rejected_program_has_its_stages_up_to_the_failure() {
    let folder = Folder::with(&[("a.slp", "{ print 1 + true; }")]);
    folder.slpc("walk a.slp").says(1, "error[E03");
    let page = data(&folder.read("a.html"));
    let outcomes = ["resolve", "typecheck", "link"].map(|name| &stage(&page, name)["outcome"]);
    assert_eq!(outcomes, ["changed", "failed", "not-run"]);
    assert_eq!((&page["notices"][0]["place"], &page["run"]), (&json!([12, 16]), &Value::Null));
}

#[test]
fn a_pass_that_keeps_its_ir_has_a_diff_or_is_unchanged() {
    let page = walk("a.slp -O", "{ print 6 * 7; }");
    assert_eq!(stage(&page, "fold-constants")["changes"], json!([[1, 2, 1, 2]]));
    assert_eq!(stage(&page, "tail-calls")["outcome"], "unchanged");
    assert_eq!(stage(&page, "layout")["changes"], Value::Null);
}

#[test]
fn a_run_ends_in_its_error_or_is_cut() {
    let run = &walk("a.wtm", TRAP)["run"];
    assert_eq!((items(&run["steps"]).len(), &run["output"]), (3, &json!("7\n")));
    assert!(run["error"]["headline"].as_str().unwrap().contains("division by zero"));
    let run = &walk("a.wtm", FLOOD)["run"];
    assert_eq!((items(&run["steps"]).len(), &run["isCut"]), (20_001, &json!(true)));
}

#[test]
fn a_huge_program_gives_a_small_page() {
    let long = format!("{{\n{}}}", "print 1;\n".repeat(3_000));
    let parentheses = format!("{{ print {}1{}; }}", "-(".repeat(4_000), ")".repeat(4_000));
    let scopes = format!("{}{}", "{ int x = 1; print x; ".repeat(990), "}".repeat(990));
    for text in [&long, &parentheses, &scopes] {
        let page = walk("a.slp", text);
        assert!(page.to_string().len() < 6_000_000 && page["run"].is_object());
        assert_eq!(stage(&page, "link")["dump"]["isCut"], true);
    }
}

#[test]
fn a_large_source_is_dumped_only_where_its_ir_changes() {
    let page = walk("a.slp", &format!("{{ print 1; }}{}", " ".repeat(600_000)));
    let outcomes = ["lower", "copy-var-params"].map(|name| &stage(&page, name)["outcome"]);
    assert_eq!(outcomes, ["changed", "not-dumped"]);
}

#[test]
fn frames_heap_and_output_match_the_debugger_at_every_step() {
    for (arguments, text) in [
        ("a.simple", SUM),
        ("a.simple -O", SUM),
        ("a.simple --rule var-params=value-result", SUM),
        ("a.fool", LIST),
        ("a.fool -O", LIST),
        ("a.fool --target svm", LIST),
    ] {
        let run = &walk(arguments, text)["run"];
        // The debugger starts at the first statement, and has no frames once the program has ended.
        let steps = &items(&run["steps"])[number(&run["lineStops"][0])..];
        let steps = &steps[..steps.len() - 1];
        let look = |step: &Value| {
            let frames: String = (0..=number(&step[5])).map(|it| format!("frame {it};")).collect();
            frames + "heap;stepi;"
        };
        let ran = debug(arguments, text, &steps.iter().map(look).collect::<String>());
        let answers: Vec<_> = ran.stdout.split("#0 ").skip(1).collect();
        assert!(answers.len() == steps.len() && steps.len() > 50 && ran.stderr.is_empty());
        let mut printed = String::new();
        for (step, answer) in steps.iter().zip(answers) {
            assert_eq!(memory_on_page(run, step), memory_in(answer), "{arguments}: {answer}");
            assert_eq!(run["output"].as_str().unwrap()[..number(&step[6])], printed);
            let output = answer.lines().filter(|line| line.parse::<i32>().is_ok());
            printed.extend(output.map(|line| format!("{line}\n")));
        }
        assert!(printed.starts_with("6\n") && run["output"] == printed);
    }
}

/// Each slot as `ADDRESS NAME VALUE` and each object, in the order in which the debugger has them.
fn memory_on_page(run: &Value, step: &Value) -> Vec<String> {
    let get = |table: &str, ids: &Value| {
        Vec::from_iter(items(ids).iter().map(|id| &run[table][number(id)]))
    };
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let mut rows = Vec::new();
    for call in get("calls", &run["lists"][number(&step[2])]) {
        let frames = get("frames", &call["frames"]).into_iter().rev();
        let slots = frames.flat_map(|frame| get("cells", &frame["cells"]));
        let cells = slots.chain(get("cells", &call["temporaries"]).into_iter().rev());
        let row =
            |it: &Value| format!("{} {} {}", it["address"], text(&it["name"]), text(&it["value"]));
        rows.extend(cells.map(row));
    }
    for object in get("objects", &run["lists"][number(&step[3])]) {
        let field = |it: &Value| format!("{} = {}", text(&it["name"]), text(&it["value"]));
        let fields =
            Vec::from_iter(get("cells", &object["fields"]).into_iter().map(field)).join(", ");
        let count = object["count"].as_u64().map(|it| format!("count {it}")).unwrap_or_default();
        rows.push(format!("{}@{} {count} {{{fields}}}", text(&object["class"]), object["address"]));
    }
    rows.iter().map(|row| Vec::from_iter(row.split_whitespace()).join(" ")).collect()
}

/// The same rows from the debugger's tables, less their offsets and side notes.
fn memory_in(answer: &str) -> Vec<String> {
    let tables = answer.lines().skip(1).filter(|line| line.starts_with("  "));
    let rows = tables.filter(|line| !line.contains('│') && !line.starts_with("  next"));
    let plain = |row: &str| {
        let words = row.split_whitespace().take_while(|word| !word.starts_with(['(', '<']));
        let mut words = Vec::from_iter(words);
        if words.len() > 2 && words[1].parse::<i32>().is_ok() {
            words.remove(1);
        }
        words.join(" ")
    };
    rows.map(plain).collect()
}
