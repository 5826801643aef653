(require racket/fixnum)
(define (f [x : Any]) : Integer 1)
(begin (read) (lambda (x) x) (make-vector 3 0) (cond [#t 1]))
