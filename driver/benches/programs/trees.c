#include <stdio.h>
#include <stdlib.h>

typedef struct Tree {
  struct Tree *left;
  struct Tree *right;
} Tree;

static Tree *grow(int depth) {
  Tree *tree = malloc(sizeof *tree);
  if (!tree) abort();
  tree->left = depth >= 1 ? grow(depth - 1) : NULL;
  tree->right = depth >= 1 ? grow(depth - 1) : NULL;
  return tree;
}

static int size(const Tree *tree) {
  return tree->left ? 1 + size(tree->left) + size(tree->right) : 1;
}

static void fell(Tree *tree) {
  if (tree->left) {
    fell(tree->left);
    fell(tree->right);
  }
  free(tree);
}

int main(void) {
  Tree *old = grow(16);
  int total = 0;
  for (int times = 800; times > 0; times--) {
    Tree *tree = grow(12);
    total += size(tree);
    fell(tree);
  }
  printf("%d\n%d\n", total, size(old));
  fell(old);
}
