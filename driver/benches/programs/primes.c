#include <stdbool.h>
#include <stdio.h>

static bool is_prime(int n) {
  for (int d = 2; d * d <= n; d++) {
    if (n % d == 0) return false;
  }
  return true;
}

int main(void) {
  int found = 0;
  for (int n = 2; n <= 1000000; n++) {
    if (is_prime(n)) found++;
  }
  printf("%d\n", found);
}
