(define (f [n : Integer]) : Integer 1)
(let ([g (lambda: ([n : Integer]) : Integer 10)])
  (+ (f (begin (set! f g) 0))
     (g (begin (set! g (lambda: ([n : Integer]) : Integer 100)) 0))))
; expect: 11
