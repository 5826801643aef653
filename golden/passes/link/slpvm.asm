    li $a0 1
    beq $a0 $a0 end
    neg $a0 $a0
label end:
    print $a0
