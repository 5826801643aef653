(define (same [v : Void]) : Void v)
(let ([n 0])
  (let ([holder (vector (set! n 5) (same (while #f 1)))])
    (if (eq? (vector-ref holder 0) (same (vector-set! holder 1 (void)))) n 0)))
; expect: 5
