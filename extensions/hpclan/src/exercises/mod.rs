//! The exercise on `expand-mapred`, for `slpc exercise`. The grammar sees to it that no `mapred` is left.

use slpc_passes::Exercise;

pub(crate) fn expand_mapred() -> Exercise {
    Exercise::new("hpclan", "expand-mapred", include_str!("expand-mapred.md"))
        .with_primer(include_str!("primer.md"))
        .with_reading("docs/learning/walkthrough/3-lowering.md")
        .with_case("example", "int a[3];\nmapred (i upto 3: a[i] = i * i)\na[2];")
        .with_case("first-and-last", "int a[3];\nmapred (i upto 3: a[i] = i + 1)\na[0] * 10 + a[2];")
        .with_case("no-rounds", "int n = 0;\nint a[1];\nmapred (i upto n: a[0] = 7)\na[0];")
        .with_case("order", "int a[1];\nmapred (i upto 3: a[0] = a[0] * 10 + i + 1)\na[0];")
        .with_case(
            "bound-changes",
            "int n = 3;\nint a[3];\nint f() { n = 1; 5 }\nmapred (i upto n: a[i] = f())\na[2];",
        )
        .with_case(
            "nested",
            "int a[2];\nint b[3];\n\
             mapred (i upto 2: a[i] = if true { mapred (j upto 3: b[j] = b[j] + j) b[2] } else { 0 })\n\
             a[1];",
        )
}
