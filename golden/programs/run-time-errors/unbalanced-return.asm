push 0
push function0
lfp push 41 lfp
stm ltm ltm push -2 add lw js
print halt
function0:
cfp lra
lfp push 1 add lw
stm sra pop sfp ltm lra js
/* flags: --sanitize */
/* expect-trap: frame pointer unbalanced */
