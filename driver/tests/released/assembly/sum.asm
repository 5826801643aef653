    subi $sp $sp 4
    push $ra
    push $fp
    mov $fp $sp
    mov $t2 $fp
    ; 2: int unused
    li $a0 0
    sw $a0 8($fp)
    ; 4: print sum(4)
    li $a0 4
    push $a0
    jal sum_1
    print $a0
    pop $fp
    addi $sp $sp 8
    beq $a0 $a0 finish_2

label sum_1:
    push $ra
    push $fp
    mov $fp $sp
    ; 3: if (n == 0) return 0
    lw $a0 8($fp)
    push $a0
    li $a0 0
    pop $t1
    eq $a0 $t1 $a0
    li $t1 0
    beq $a0 $t1 else_3
    ; 3: return 0
    li $a0 0
    beq $a0 $a0 exit_4
label else_3:
    ; 3: return n + sum(n - 1)
    lw $a0 8($fp)
    push $a0
    lw $a0 8($fp)
    push $a0
    li $a0 1
    pop $t1
    sub $a0 $t1 $a0
    push $a0
    jal sum_1
    pop $t1
    add $a0 $t1 $a0
label exit_4:
    pop $fp
    pop $ra
    addi $sp $sp 4
    jr $ra
label finish_2:
