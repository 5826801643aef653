(define (inc [n : Integer]) : Integer (+ n 1))
(define (twice [f : (Integer -> Integer)] [n : Integer]) : Integer (f (f n)))
(define (hook) : Integer 0)
(begin
  (set! hook (lambda: () : Integer (inc 1)))
  (twice inc (hook)))
