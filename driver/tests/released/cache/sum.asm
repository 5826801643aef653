; slpc-cache dcfc7d3fdec81084dd10213f4f1c6721b2aa94cfbe409d2c169cd54ca07b3268 {"dialect":"slp","format":1,"key":{"compiler":"0.1.0+81a12939","options":"28d732f23fa1f7eb2e5e44986b0d6be8821a9652fb267f9b5865924d5266322f","passes":"a3f9a4e22f44fbe8594d1bbe4fbe00b7758c92634ce1c6ff2af0395d6ddd3659","source":"82cc4dcbec3a65300a6aad9db5de5e67d67779aec4ab51702e0cb73b27d1751d"},"warnings":[{"code":"W0401","help":null,"message":"the variable `unused` is never used","notes":[],"remarks":[[8,14,""]]}]}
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
