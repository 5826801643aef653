//! `slpc walk`: the file that it writes, and the data in it. `golden/browser` tests the rest.

use serde_json::{Value, json};

use crate::debug::SUM;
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
    assert_eq!((&run["steps"], &run["output"]), (&json!(2), &json!("7\n")));
    assert!(run["error"]["headline"].as_str().unwrap().contains("division by zero"));
    let run = &walk("a.wtm", FLOOD)["run"];
    assert_eq!((&run["steps"], &run["isCut"]), (&json!(1_000_000), &json!(true)));
}

#[test]
fn a_huge_program_gives_a_page_of_bounded_size() {
    let long = format!("{{\n{}}}", "print 1;\n".repeat(30_000));
    let parentheses = format!("{{ print {}1{}; }}", "-(".repeat(4_000), ")".repeat(4_000));
    let scopes = format!("{}{}", "{ int x = 1; print x; ".repeat(990), "}".repeat(990));
    for text in [&long, &parentheses, &scopes] {
        let page = walk("a.slp", text);
        assert!(page.to_string().len() < 24_000_000 && page["run"].is_object());
        assert!(text != &long || stage(&page, "link")["dump"]["isCut"] == true);
    }
}

#[test]
fn a_large_source_is_dumped_only_where_its_ir_changes() {
    let page = walk("a.slp", &format!("{{ print 1; }}{}", " ".repeat(600_000)));
    let outcomes = ["lower", "copy-var-params"].map(|name| &stage(&page, name)["outcome"]);
    assert_eq!(outcomes, ["changed", "not-dumped"]);
}

#[test]
fn an_ordinary_program_of_300_lines_fits_whole() {
    let function = "int f#(int n) {\n  int a = n * # + 1;\n  if (n < 2) return a;\n  \
        a = f#(n - 1) + f#(n - 2);\n  return a / 2; }\n";
    let fifty = |text: &str| String::from_iter((0..50).map(|n| text.replace('#', &n.to_string())));
    let page = walk("a.slp", &format!("{{\n{}{}}}", fifty(function), fifty("print f#(8);\n")));
    let dumps = items(&page["stages"]).iter().map(|stage| &stage["dump"]);
    assert!(dumps.filter(|dump| dump.is_object()).all(|dump| dump["isCut"] == false));
    assert!(stage(&page, "asm")["dump"]["lines"].as_u64() > Some(2_000));
    assert!(page["run"]["steps"].as_u64() > Some(100_000) && page["run"]["isCut"] == false);
}

#[test]
fn each_figure_stands_with_the_pass_that_gives_its_ir() {
    let page = walk("a.simple", SUM);
    let kinds = |name| {
        let figures = items(&stage(&page, name)["figures"]).iter();
        let mut kinds = Vec::from_iter(figures.map(|it| it["kind"].as_str().unwrap()));
        kinds.dedup();
        kinds.join(" ")
    };
    let found = ["parse", "lower", "layout", "asm", "link"].map(kinds);
    assert_eq!(found, ["tokens tree", "tree", "frames", "flow", ""]);
}
