#| Block comments #| nest |#. |#
[let [(a-b.c? +3)] ; either bracket will do
  #;(this is left out) #; #; so is
  (let ([list (lambda: () : Integer a-b.c?)]) (list))]
