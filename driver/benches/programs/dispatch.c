#include <stdio.h>
#include <stdlib.h>

typedef struct Term Term;
typedef int Method(const Term *term, int x);

// With one method, its address can stand for the whole table.
struct Term {
  Method *at;
  int value;
  const Term *a;
  const Term *b;
};

static int variable(const Term *term, int x) {
  (void)term;
  return x;
}

static int constant(const Term *term, int x) {
  (void)x;
  return term->value;
}

static int sum(const Term *term, int x) {
  return term->a->at(term->a, x) + term->b->at(term->b, x);
}

static int difference(const Term *term, int x) {
  return term->a->at(term->a, x) - term->b->at(term->b, x);
}

static const Term *make(Method *at, int value, const Term *a, const Term *b) {
  Term *term = malloc(sizeof *term);
  if (!term) abort();
  *term = (Term){at, value, a, b};
  return term;
}

static const Term *build(int depth) {
  if (depth == 0) return make(variable, 0, NULL, NULL);
  if (depth == 1) return make(constant, 3, NULL, NULL);
  const Term *less = make(difference, 0, build(depth - 2), make(constant, depth, NULL, NULL));
  return make(sum, 0, build(depth - 1), less);
}

int main(void) {
  const Term *term = build(12);
  int total = 0;
  for (int x = 30000; x > 0; x--) total += term->at(term, x) / 100;
  printf("%d\n", total);
}
