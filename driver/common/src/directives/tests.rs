use super::*;

fn parse(text: &str) -> Result<Directives, String> {
    Directives::parse_for(&Source::new("a.slp", text), &Pipeline::standard())
        .map_err(|error| error.to_string())
}

#[test]
fn every_comment_mark_starts_a_directive_in_the_first_column_only() {
    let text = "// expect: 1\r\n# expect: 2 \n; expect: 3\n // expect: 4\nx // expect: 5\n";
    assert_eq!(parse(text).unwrap().output, "1\n2\n3\n");
}

#[test]
fn prose_is_not_a_directive() {
    for text in [
        "// expected to be slow\n// note: odd\n// except: none\n// flagship",
        "// expect this to print one\n// expect 3 lines\n// expect overflow\n// expect, then",
        "// flags are not needed\n// flags - see below\nint flags = 1; flags = 2; expect = 3;",
    ] {
        assert_eq!(parse(text), Ok(Directives::default()), "{text}");
        assert_eq!(
            Directives::ignored_in(&Source::new("a.slp", text), &Pipeline::standard()),
            [""; 0]
        );
    }
}

#[test]
fn a_plain_value_needs_no_colon() {
    let bare = "// expect -5\n// expect Halted.\n// flags -O --compat\n// expect-trap null";
    let full = "// expect: -5\n// expect: Halted.\n// flags: -O --compat\n// expect-trap: null";
    assert_eq!(parse(bare).unwrap(), parse(full).unwrap());
}

#[test]
fn a_lookalike_is_ignored_with_a_warning() {
    for (text, reason) in [
        ("print 1; // expect: 2", "a line of its own"),
        ("print 1; /* expect-error: E01 */", "a line of its own"),
        ("  // expect: 2", "the first column"),
        ("\t# flags: -O", "the first column"),
        ("  // expect-nothing", "the first column"),
        ("/// expect: 2", "exactly as in"),
        ("// Expect : 2", "exactly as in"),
        ("// expect : 2", "exactly as in"),
        ("// EXPECT 2", "exactly as in"),
        ("// expect = 2", "exactly as in"),
        ("// expect error: E01", "exactly as in"),
        (" * expect: 2", "exactly as in"),
        ("/* expect: 2 */", "only lcmc"),
    ] {
        assert_eq!(parse(text), Ok(Directives::default()), "{text}");
        let warnings = Directives::ignored_in(
            &Source::new("a.slp", format!("\n{text}")),
            &Pipeline::standard(),
        );
        let is_right = |it: &str| it.starts_with("a.slp:2: ") && it.contains(reason);
        assert!(matches!(&warnings[..], [it] if is_right(it)), "{text}: {warnings:?}");
    }
}

#[test]
fn block_comments_are_directives_only_in_lcmc_and_on_its_machine() {
    for (name, text, output) in [
        ("a.fool", "print(1);\n/* expect: 1 */\n/*expect: 2*/ \n/* expect: 3 */ 4", "1\n2\n"),
        ("a.fool", "// flags: --dialect lcmc\nprint(1);\n/* expect: 1 */\n// expect: 2", "1\n2\n"),
        ("a.asm", "push 1 print halt\n/* expect: 1 */", "1\n"),
        ("a.fool", "// flags: --dialect fool17\nprint(1);\n/* expect: 1 */", ""),
        ("a.fool", "print(1);\n/* expect: 2 */\n// expect: 1", "1\n"),
        ("a.txt", "{ print 1; }\n/* expect: 2 */\n// expect: 1", "1\n"),
    ] {
        assert_eq!(
            Directives::parse_for(&Source::new(name, text), &Pipeline::standard()).unwrap().output,
            output,
            "{text}"
        );
    }
}

#[test]
fn every_setting_that_is_written_is_read_back() {
    for flags in [
        "--dialect slp --rule logic=eager --compat -O --target svm --memory 4096 --max-steps 9",
        "--dialect hpclan -O2 --skip peephole,tail-calls --target native --run-each",
    ] {
        let line = format!("// flags: {flags}\n");
        assert_eq!(parse(&line).unwrap().written(write::SLASHES), line);
    }
}

#[test]
fn a_program_keeps_its_line_numbers_without_its_directives() {
    let text = "/* flags: -O */\n// a remark\nprint(1);\n// expect: 1\n/* expect: 2 */\n";
    assert_eq!(without_directives(text), "\n// a remark\nprint(1);\n");
}

#[test]
fn a_slip_is_reported_with_its_line() {
    for (text, reason) in [
        ("\n// expect-output: 1", "line 2: unknown directive `expect-output`"),
        ("// expected: 1", "line 1: unknown directive `expected`"),
        ("// flag: -O", "line 1: unknown directive `flag`"),
        ("// expect-error: oops", "line 1: `oops` is not the start of a code"),
        ("// flags: --log x", "line 1: `--log` is not an option that changes"),
        ("// flags: -m lots", "line 1: invalid value 'lots'"),
        ("// expect: 1\n// expect-nothing", "line 2: `expect` and `expect-nothing`"),
        ("// expect-error: E01\n// expect: 1", "line 2: a program with `expect-error`"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.starts_with(reason), "{error}");
    }
}
