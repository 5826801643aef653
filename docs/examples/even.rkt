(define (even? [n : Integer]) : Boolean (if (eq? n 0) #t (odd? (- n 1))))
(define (odd? [n : Integer]) : Boolean (if (eq? n 0) #f (even? (- n 1))))
(if (even? 1000) 1 0)
; expect: 1
