#include <stdio.h>

static int moves = 0;

// C has no nested functions, so the variable of `play` is passed by address.
static void carry(int from, int to, int *distance) {
  moves++;
  *distance += from < to ? to - from : from - to;
}

static void solve(int n, int from, int to, int spare, int *distance) {
  if (n == 1) {
    carry(from, to, distance);
  } else {
    solve(n - 1, from, spare, to, distance);
    carry(from, to, distance);
    solve(n - 1, spare, to, from, distance);
  }
}

static void play(int discs) {
  int distance = 0;
  solve(discs, 1, 3, 2, &distance);
  printf("%d\n", distance);
}

int main(void) {
  play(24);
  printf("%d\n", moves);
}
