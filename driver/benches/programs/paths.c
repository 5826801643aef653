#include <stdio.h>

enum { N = 350 };
static int far[N * N];

static int weight(int cell) { return (cell * 7919 + cell / N * 31) % 1009 + 1; }

int main(void) {
  for (int cell = 0; cell < N * N; cell++) far[cell] = weight(cell);
  for (int k = 0; k < N; k++) {
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        int via = far[i * N + k] + far[k * N + j];
        if (via < far[i * N + j]) far[i * N + j] = via;
      }
    }
  }
  int sum = 0;
  for (int cell = 0; cell < N * N; cell++) sum += far[cell];
  printf("%d\n", sum);
}
