/* What every baseline shares: xoshiro256++, and a timed loop around the sample() that follows. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define BATCH 512

static uint64_t state[4] = {0x243f6a8885a308d3, 0x13198a2e03707344, 0xa4093822299f31d0, 1};
static long events;

static inline uint64_t rotated(uint64_t word, int by) { return word << by | word >> (64 - by); }

/* In (0, 1). */
static inline double uniform(void) {
  uint64_t bits = rotated(state[0] + state[3], 23) + state[0];
  uint64_t shifted = state[1] << 17;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = rotated(state[3], 45);
  return (double) (int64_t) (bits >> 11 | 1) * 0x1p-53;
}

/* Logarithms are taken in batches, so that the compiler can use the vector maths library. */
static double batch[BATCH];
static int left;

static __attribute__((noinline)) void draw_batch(void) {
  for (int i = 0; i < BATCH; i++) batch[i] = uniform();
  for (int i = 0; i < BATCH; i++) batch[i] = -log(batch[i]);
  left = BATCH;
}

static inline double exponential(void) {
  if (left == 0) draw_batch();
  return batch[--left];
}

static double sample(void);

/* Samples for some seconds, and prints the count, mean, standard error, events and seconds. */
int main(int count, char **arguments) {
  double limit = count > 1 ? atof(arguments[1]) : 1, n = 0, mean = 0, squares = 0, seconds = 0;
  for (long checked = 0; n < 4 || seconds < limit;) {
    double error = sample() - mean;
    mean += error / ++n;
    squares += error * error * (n - 1) / n;
    if (events + n > checked + 1e5) {
      checked = events + n;
      seconds = (double) clock() / CLOCKS_PER_SEC;
    }
  }
  seconds = (double) clock() / CLOCKS_PER_SEC;
  printf("%.0f %.17g %.17g %ld %.17g\n", n, mean, sqrt(squares / n / (n - 1)), events, seconds);
}
