/* What a student's compiler makes of this lcmc program:
     let fun next:int (n:int) let var one:int = 1; in n + one;
     in print(next(41)); */
push 0
push function0
lfp push 41 lfp
stm ltm ltm push -2 add lw js
print
halt

function0:
cfp lra
push 1
lfp push 1 add lw
lfp push -2 add lw
add
stm pop sra pop pop sfp ltm lra js
/* expect: 42 */
