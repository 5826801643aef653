move SP FP
pushr FP
storei A0 1
pushr A0
halt
