; Each counter is a closure with a `total` of its own. Watch the heap.
(define (make-counter [step : Integer]) : (-> Integer)
  (let ([total 0])
    (lambda: () : Integer
      (begin
        (set! total (+ total step))
        total))))
(let ([ones (make-counter 1)])
  (let ([tens (make-counter 10)])
    (begin
      (ones)
      (tens)
      (+ (tens) (ones)))))
; expect: 22
