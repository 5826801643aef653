(define (main) : Integer 42)
