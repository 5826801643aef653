; Each round makes a closure that holds the box that holds it.
(let ([i 0])
  (begin
    (while (< i 300)
      (let ([f (lambda: ([n : Integer]) : Integer 0)])
        (begin
          (set! f (lambda: ([n : Integer]) : Integer (if (eq? n 0) 1 (f (- n 1)))))
          (set! i (+ i (f 1))))))
    i))
; flags: -m 2K
; expect: 300
