//! Programs for which plain SSA form, or the allocation of its registers, would be quadratic.

use crate::shapes::{Shape, shape};

/// Each way out of a function runs its whole cleanup.
pub(crate) const CLEANUPS: &[Shape] = &[
    shape(
        "slp",
        "var parameters and returns",
        &[
            "{ int x = 0; int f(int n",
            ", var int p#",
            ") {",
            "p# = p# + 1; if (n == #) return #;",
            "return 0; } print f(2",
            ", x /* # */",
            "); }",
        ],
    ),
    shape(
        "core",
        "objects and returns",
        &[
            "slpc core 1 record R(int a); function int f(int n) {",
            "object o# = new R(a = #);",
            "if n == # { return o#.a; }",
            "return 0; } print(f(2));",
        ],
    ),
];

/// Each counter is alive in all the loops inside its own. Scopes nest at most 1,000 deep, so these
/// are measured at fewer lines.
pub(crate) const NESTS: &[Shape] = &[
    shape(
        "hpc",
        "nested loops",
        &[
            "int sum = 0;",
            "int i# = 0;",
            "while (i# < 1) { i# = i# + 1; sum = sum + i#;",
            "} // #",
            "sum;",
        ],
    ),
    shape(
        "core",
        "nested loops with their own counters",
        &[
            "slpc core 1 int sum = 0;",
            "int i# = 0;\nwhile i# < 1 { i# = i# + 1; sum = sum + i#;",
            "} // #",
            "print(sum);",
        ],
    ),
];
