push -1 stm ltm ltm lw halt
/* expect-trap: null */
