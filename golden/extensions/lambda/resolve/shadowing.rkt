(define (f [x : Integer]) : Integer
  (let ([x (+ x 1)])
    (let ([g (lambda: ([x : Integer]) : Integer (g x))])
      (begin (set! f g) (g x)))))
(define (g [f : Integer]) : Integer f)
(f 1)
