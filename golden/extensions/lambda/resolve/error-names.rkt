(define (double [n : Integer] [n : Integer]) : Integer (* 2 n))
(define (double) : Integer 0)
(let ([loop (lambda: () : Integer (loop))])
  (duble 1))
