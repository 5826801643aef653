(let ([first (lambda: () : Integer 0)])
  (let ([i 0])
    (begin
      (while (< i 3)
        (let ([own (* 10 i)])
          (begin
            (if (eq? i 1) (set! first (lambda: () : Integer own)) (void))
            (set! own (+ own 1))
            (set! i (+ i 1)))))
      (first))))
; expect: 11
