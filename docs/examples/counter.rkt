(define (make-counter [step : Integer]) : (-> Integer)
  (let ([total 0])
    (lambda: () : Integer
      (begin
        (set! total (+ total step))
        total))))
(let ([next (make-counter 21)])
  (begin
    (next)
    (next)))
; expect: 42
