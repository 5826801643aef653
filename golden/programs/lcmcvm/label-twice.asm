/* As on the course's machine, the last definition counts. */
b twice
twice: push 1 print halt
twice: push 2 print halt
/* expect-warning: W0503 */
/* expect: 2 */
