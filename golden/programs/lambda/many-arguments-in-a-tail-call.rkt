; More arguments than a processor has registers for, and then fewer.
(define (few [n : Integer] [sum : Integer]) : Integer
  (if (eq? n 0) sum (many n sum 1 2 3 4 5 6 7 8 9)))
(define (many [n : Integer] [sum : Integer] [a : Integer] [b : Integer] [c : Integer]
              [d : Integer] [e : Integer] [f : Integer] [g : Integer] [h : Integer]
              [i : Integer]) : Integer
  (few (- n a) (+ sum (- (* h i) (+ (* b c) (+ (* d e) (* f g)))))))
(few 200 0)
; flags: -m 2K
; expect: 800
