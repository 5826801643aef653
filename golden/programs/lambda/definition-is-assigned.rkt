; Every caller sees the new value, but a copy that was taken before does not.
(define (answer) : Integer 1)
(define (ask) : Integer (answer))
(let ([old answer])
  (let ([ask-later (lambda: () : Integer (answer))])
    (begin
      (set! answer (lambda: () : Integer (+ (old) 1)))
      (+ (* 100 (ask)) (+ (* 10 (ask-later)) (old))))))
; expect: 221
