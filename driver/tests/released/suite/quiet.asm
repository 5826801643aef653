; expect-nothing
li $a0 1
mov $t1 $a0
