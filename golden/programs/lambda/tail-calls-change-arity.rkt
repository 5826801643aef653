; Each function has another number of parameters, and one is reached through a closure.
(define (one [n : Integer]) : Integer
  (if (eq? n 0) 0 (three n 1 (vector n))))
(define (three [n : Integer] [step : Integer] [v : (Vector Integer)]) : Integer
  ((lambda: () : Integer (finish (- (vector-ref v 0) step)))))
(define (finish [n : Integer]) : Integer (if (eq? n 1) 41 (one n)))
(+ 1 (one 500))
; flags: -m 2K
; expect: 42
