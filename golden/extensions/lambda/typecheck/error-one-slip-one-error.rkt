(let ([x (if #t 1 #f)])
  (+ (vector-ref (vector x) 0) (x x)))
