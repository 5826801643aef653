/* for the LCMC machine */
b twice
twice: push 1 print halt
twice: push 2 print halt
