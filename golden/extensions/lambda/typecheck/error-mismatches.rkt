(define (positive? [n : Integer]) : Boolean
  (let ([zero 0])
    (- n zero)))
(define (first [v : (Vector Integer)]) : Integer (vector-ref v 0))
(let ([n 1])
  (begin
    (set! n #t)
    (while n (void))
    (if (positive? n) (set! n 2) n)
    (first (vector 1 2))
    (+ first 1)
    (n 1)
    (positive? n)))
