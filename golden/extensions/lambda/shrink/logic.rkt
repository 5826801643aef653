(if (or (not (< 1 2)) (and #t #f)) 1 0)
