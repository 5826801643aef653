#include <stdio.h>

enum { SIZE = 1000000 };
static int crossed[SIZE];

static int sieve(void) {
  int found = 0;
  for (int i = 0; i < SIZE; i++) crossed[i] = 0;
  for (int n = 2; n < SIZE; n++) {
    if (crossed[n] == 0) {
      found++;
      for (int multiple = n + n; multiple < SIZE; multiple += n) crossed[multiple] = 1;
    }
  }
  return found;
}

int main(void) {
  int total = 0;
  for (int round = 0; round < 20; round++) total += sieve();
  printf("%d\n", total);
}
