(define (count-down [n : Integer] [done : (-> Integer)]) : Integer
  (if (eq? n 0)
      (done)
      (let ([next (- n 1)])
        (begin (done) (count-down next done)))))
(define (no-tail-call [n : Integer]) : Integer (+ 1 (no-tail-call n)))
(count-down 3 (lambda: () : Integer 7))
