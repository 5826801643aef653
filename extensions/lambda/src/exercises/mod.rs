//! The exercises on closure conversion, for `slpc exercise`: one for each pass from `shrink` to
//! `lift-lambdas`. The grammars and their invariants say most of what a student's pass must do.

use slpc_ir::tree::Tree;
use slpc_passes::Exercise;

use crate::grammars::{Boxed, Op, boxed};

const ADDER: &str = "\
(let ([n 40])
  (let ([add (lambda: ([m : Integer]) : Integer (+ n m))])
    (add 2)))";

const NOTHING_FREE: &str = "((lambda: ([x : Integer]) : Integer (let ([y (+ x 1)]) (* y y))) 3)";

const NESTED: &str = "\
(let ([a 100])
  (((lambda: ([b : Integer]) : (Integer -> Integer)
      (lambda: ([c : Integer]) : Integer (- (- a b) c)))
    10)
   1))";

const OUTLIVES: &str = "\
(define (adder [n : Integer]) : (Integer -> Integer)
  (lambda: ([m : Integer]) : Integer (+ n m)))
(let ([one (adder 1)])
  (let ([ten (adder 10)])
    (- (ten 0) (one 0))))";

const DEFINITION_AS_VALUE: &str = "\
(define (double [x : Integer]) : Integer (* 2 x))
(define (twice [f : (Integer -> Integer)] [x : Integer]) : Integer (f (f x)))
(twice double 5)";

const COUNTER: &str = "\
(let ([n 0])
  (let ([bump (lambda: () : Void (set! n (+ n 1)))])
    (begin (bump) (bump) n)))";

pub(crate) fn all() -> [Exercise; 5] {
    [shrink(), convert_assignments(), uncover_free(), convert_closures(), lift_lambdas()]
}

fn on_lambda(pass: &'static str, task: &'static str) -> Exercise {
    Exercise::new("lambda", pass, task)
        .with_primer(include_str!("primer.md"))
        .with_reading("docs/learning/walkthrough/10-closures.md")
}

fn shrink() -> Exercise {
    on_lambda("shrink", include_str!("shrink.md"))
        .with_case("example", "(if (and (< 1 2) (not (eq? 3 4))) 42 0)")
        .with_case("or", "(+ (if (or #f #t) 1 0) (if (or #f #f) 10 0))")
        .with_case("and-stops", "(let ([x 0]) (begin (and #f (begin (set! x 1) #t)) x))")
        .with_case("or-stops", "(let ([x 0]) (begin (or #t (begin (set! x 1) #t)) x))")
        .with_case("runs-once", "(let ([x 0]) (begin (or (begin (set! x (+ x 1)) #t) #f) x))")
}

fn convert_assignments() -> Exercise {
    on_lambda("convert-assignments", include_str!("convert-assignments.md"))
        .with_check(boxes_only_shared_variables)
        .with_case("example", COUNTER)
        .with_case("not-captured", "(let ([x 1]) (begin (set! x 2) x))")
        .with_case("not-assigned", ADDER)
        .with_case(
            "two-variables",
            "(let ([a 1])
               (let ([b 2])
                 (begin ((lambda: () : Void (begin (set! a 10) (set! b 30)))) (- b a))))",
        )
        .with_case(
            "parameter",
            "(define (from [n : Integer]) : (-> Integer)
               (lambda: () : Integer (begin (set! n (+ n 1)) n)))
             (let ([next (from 5)]) (* (next) (next)))",
        )
}

fn uncover_free() -> Exercise {
    with_closure_cases(on_lambda("uncover-free", include_str!("uncover-free.md")))
        .with_case("used-twice", "(let ([x 3]) ((lambda: () : Integer (* x x))))")
        .with_case("not-used", "(let ([x 1]) (let ([y 2]) ((lambda: () : Integer y))))")
}

fn convert_closures() -> Exercise {
    with_closure_cases(on_lambda("convert-closures", include_str!("convert-closures.md")))
}

fn lift_lambdas() -> Exercise {
    with_closure_cases(on_lambda("lift-lambdas", include_str!("lift-lambdas.md")))
}

fn with_closure_cases(exercise: Exercise) -> Exercise {
    exercise
        .with_case("example", ADDER)
        .with_case("nothing-free", NOTHING_FREE)
        .with_case("nested", NESTED)
        .with_case("outlives-its-call", OUTLIVES)
        .with_case("definition-as-value", DEFINITION_AS_VALUE)
        .with_case("box", COUNTER)
}

fn boxes_only_shared_variables(
    reference: &Tree<Boxed>,
    student: &Tree<Boxed>,
) -> Result<(), String> {
    let vectors = |program: &Tree<Boxed>| {
        let expressions = program.all::<boxed::Exp>().into_iter();
        expressions.filter(|&exp| matches!(program[exp], boxed::Exp::Prim(Op::Vector, _))).count()
    };
    if vectors(student) > vectors(reference) {
        return Err("makes more boxes than there are shared variables".to_owned());
    }
    Ok(())
}
