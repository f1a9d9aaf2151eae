/*
 * The rejection-based method (Thanh et al. 2018) for mass action of at most second order, with
 * candidates from a binary tree of sums. The tables before it describe the network. Entry SPECIES
 * of the state is a constant 1, which stands in for a missing reactant.
 */
static double x[SPECIES + 1], low[SPECIES + 1], high[SPECIES + 1];
static double least[REACTIONS], sums[2 * LEAVES];

static inline double propensity(int k, const double *at) {
  double partners = at[second[k]] - (first[k] == second[k] && first[k] < SPECIES);
  return partners > 0 ? constant[k] * at[first[k]] * partners : 0;
}

static void surround(int s) {
  double margin = x[s] == 0 ? 0 : fmax(4, x[s] / 10);
  low[s] = fmax(0, x[s] - margin);
  high[s] = x[s] + margin;
}

static void bound(int k) {
  least[k] = propensity(k, low);
  sums[LEAVES + k] = propensity(k, high);
}

static void rebound(int s) {
  surround(s);
  for (int i = reader_start[s]; i < reader_start[s + 1]; i++) {
    double before = sums[LEAVES + reader[i]];
    bound(reader[i]);
    if (sums[LEAVES + reader[i]] == before) continue;
    for (int node = (LEAVES + reader[i]) / 2; node > 0; node /= 2) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }
}

static double sample(void) {
  for (int s = 0; s < SPECIES; s++) {
    x[s] = initial[s];
    surround(s);
  }
  x[SPECIES] = low[SPECIES] = high[SPECIES] = 1;
  for (int k = 0; k < REACTIONS; k++) bound(k);
  for (int node = LEAVES - 1; node > 0; node--) sums[node] = sums[2 * node] + sums[2 * node + 1];
  for (double t = 0; sums[1] > 0 && (t += exponential() / sums[1]) <= UNTIL;) {
    double point = uniform() * sums[1];
    int node = 1;
    while (node < LEAVES) {
      int right = point >= sums[2 * node];
      point -= right * sums[2 * node];
      node = 2 * node + right;
    }
    /* What is left of the point is uniform below the candidate's bound. */
    int k = node - LEAVES;
    if (k >= REACTIONS || (point >= least[k] && point >= propensity(k, x))) continue;
    events++;
    for (int i = change_start[k]; i < change_start[k + 1]; i++) {
      int s = changed[i];
      x[s] += change[i];
      if (x[s] < low[s] || x[s] > high[s] || x[s] == 0) rebound(s);
    }
  }
  return output(x);
}
