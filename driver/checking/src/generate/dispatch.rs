//! Small lcmc programs that test nothing but dynamic dispatch.
//!
//! A wrong dispatch table shows only if an object of a subclass calls the one method that is out of
//! place. In a general program that is rare, and any other bug of the compiler hides it.

use fastrand::Rng;

/// A family of classes, and a call of every method on an object of every class.
pub(super) fn program(rng: &mut Rng) -> String {
    let mut text = "let\n".to_owned();
    // For each class, how many methods it has with the inherited ones. They are m0, m1 and so on.
    let mut method_counts = Vec::new();
    for class in 0..rng.usize(2..=3) {
        let superclass = (class > 0).then(|| rng.usize(..class));
        let inherited = superclass.map_or(0, |superclass| method_counts[superclass]);
        let count = inherited + if class == 0 { rng.usize(2..=3) } else { rng.usize(..=1) };
        method_counts.push(count);

        let extends = superclass.map(|it| format!(" extends C{it}")).unwrap_or_default();
        text += &format!("class C{class}{extends}() {{\n");
        for index in 0..count {
            if index >= inherited || rng.bool() {
                text += &method(class, index, rng);
            }
        }
        text += "}\n";
    }

    let mut calls = Vec::new();
    for (class, &count) in method_counts.iter().enumerate() {
        let declared = if count == method_counts[0] && rng.bool() { 0 } else { class };
        text += &format!("var o{class}:C{declared} = new C{class}();\n");
        calls.extend((0..count).map(|index| format!("print(o{class}.m{index}())")));
    }
    format!("{text}in {};\n", calls.join(" + "))
}

/// A method whose result tells which one it is. It may add that of an earlier method, which it
/// calls by its bare name.
fn method(class: usize, index: usize, rng: &mut Rng) -> String {
    let mut body = format!("{}{index}", class + 1);
    if index > 0 && rng.bool() {
        body += &format!(" + m{}()", rng.usize(..index));
    }
    format!("fun m{index}:int () {body};\n")
}
