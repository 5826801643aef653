(define (fib [n : Integer] [k : (Integer -> Integer)]) : Integer
  (if (< n 2)
      (k n)
      (fib (- n 1)
           (lambda: ([a : Integer]) : Integer
             (fib (- n 2) (lambda: ([b : Integer]) : Integer (k (+ a b))))))))
(fib 10 (lambda: ([n : Integer]) : Integer n))
; flags: -m 2K
; expect: 55
