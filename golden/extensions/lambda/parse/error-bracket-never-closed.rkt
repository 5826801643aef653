(define (sign [n : Integer]) : Integer
  (if (< n 0)
      (- 1
      1))
(sign 3)
