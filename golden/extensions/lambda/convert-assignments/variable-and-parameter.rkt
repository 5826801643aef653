(define (counter [n : Integer]) : (-> Void)
  (lambda: () : Void (set! n (+ n 1))))
(let ([total 0])
  (let ([plain 0])
    (begin
      (set! plain 1)
      ((lambda: () : Void (set! total 5)))
      (+ total plain))))
