/* let class A(x:int) { fun get:int () x; } var a:A = new A(7); in print(a.get()); */
push 0
lhp push function0 lhp sw lhp push 1 add shp
push 7 lhp sw lhp push 1 add shp
push 9998 lw lhp sw lhp lhp push 1 add shp
lfp lfp push -3 add lw
stm ltm ltm push 0 add lw js
print halt
function0: cfp lra lfp lw push -1 add lw stm sra pop sfp ltm lra js
/* flags: --sanitize */
/* expect-trap: never a label's address */
