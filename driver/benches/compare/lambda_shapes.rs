//! Generated programs in `lambda`, whose passes have work of their own to keep linear.

use crate::shapes::{Shape, shape};

pub(crate) const WIDE: &[Shape] = &[
    shape(
        "rkt",
        "functions",
        &[
            "(define (f0 [a : Integer] [b : Integer]) : Integer (+ a b))",
            "(define (f# [a : Integer] [b : Integer]) : Integer
               (let ([pair (vector (* a 3) (- b #))])
                 (if (or (> a b) (eq? b 0))
                     (vector-ref pair 0)
                     (f@ (vector-ref pair 1) (- b 1)))))",
            "(f$ 2 3)",
        ],
    ),
    shape(
        "rkt",
        "closures",
        &[
            "(define (f0 [n : Integer]) : (-> Integer) (lambda: () : Integer n))",
            "(define (f# [n : Integer]) : (-> Integer)
               (let ([next f@])
                 (lambda: () : Integer
                   (begin (set! n (+ n #)) ((next n))))))",
            "((f$ 1))",
        ],
    ),
    shape(
        "rkt",
        "lambdas in one body",
        &[
            "(let ([sum 0]) (begin",
            "(let ([add (lambda: ([n : Integer]) : Void (set! sum (+ sum n)))])
               (begin
                 (add #)
                 (add sum)))",
            "sum))",
        ],
    ),
];

/// Scopes nest at most 1,000 deep, so these are measured at fewer lines.
pub(crate) const NESTED: &[Shape] = &[
    // Each lambda captures the outermost variable, which is shared, and the parameter before its own.
    shape(
        "rkt",
        "nested lambdas",
        &[
            "(let ([sum 0]) (let ([x0 1])",
            "((lambda: ([x# : Integer]) : Integer (begin (set! sum (+ sum (* x@ x#)))",
            "sum",
            ")) #)",
            "))",
        ],
    ),
    shape(
        "rkt",
        "nested continuations",
        &[
            "(define (next [n : Integer] [k : (Integer -> Integer)]) : Integer (k (+ n 1)))
             (let ([x0 0])",
            "(next x@ (lambda: ([x# : Integer]) : Integer",
            "(+ x0 x$)",
            ")) ; #",
            ")",
        ],
    ),
];
