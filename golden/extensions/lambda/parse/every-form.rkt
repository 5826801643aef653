#lang racket
(define (swap! [pair : (Vector Integer Integer)] [log : (Integer -> Void)]) : Void
  (let ([first (vector-ref pair 0)])
    (begin (vector-set! pair 0 (vector-ref pair 1)) (vector-set! pair 1 first) (log first))))
(let ([n 0])
  (begin
    (while (and (< n 3) (or #f (not (eq? n 7)))) (set! n (+ n 1)))
    (swap! (vector 1 -2) (lambda: ([x : Integer]) : Void (void)))
    (if (>= n 3) (* n (- n)) (procedure-arity swap!))))
