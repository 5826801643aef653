#include <stdio.h>

static void search(int item, int room, int value, int *best, int *tried) {
  if (item == 0) {
    *tried += 1;
    if (value > *best) *best = value;
    return;
  }
  int weight = item * 3 + 1;
  if (weight <= room) search(item - 1, room - weight, value + item * item, best, tried);
  search(item - 1, room, value, best, tried);
}

int main(void) {
  int best = 0;
  int tried = 0;
  search(25, 480, 0, &best, &tried);
  printf("%d\n%d\n", best, tried);
}
