(define (f [both : Integer] [only-captured : Integer]) : (-> Integer)
  (let ([only-assigned 1])
    (begin
      (set! only-assigned 2)
      (set! both only-assigned)
      (lambda: () : Integer (+ both only-captured)))))
(let ([only-assigned-inside 0])
  (begin
    (lambda: ([own : Integer]) : Void (begin (set! own 1) (set! only-assigned-inside own)))
    0))
