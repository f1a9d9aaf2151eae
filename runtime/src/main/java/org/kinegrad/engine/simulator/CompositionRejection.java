package org.kinegrad.engine.simulator;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Chooses a reaction in proportion to an upper bound on its rate, at a cost that does not depend on
 * the number of reactions.
 *
 * <p>This is composition-rejection with the two rejection steps folded into one: each bound is
 * rounded up to 1 or 1.5 times a power of two, so that the members of a group weigh the same and
 * most changes of a bound change nothing.
 */
final class CompositionRejection {
  private static final int SHIFT = 51;
  private static final int LEVELS = 1 << (63 - SHIFT);
  private static final int GUIDES = 256;
  private static final int GUIDED_CHOICES = 4096;

  /** The reactions whose bounds have one level. */
  private static final class Group {
    final int level;
    final double weight;
    final double inverse;
    int[] members = new int[16];
    int count;
    int position;

    Group(int level) {
      this.level = level;
      weight = Double.longBitsToDouble((long) level << SHIFT);
      inverse = 1 / weight;
    }
  }

  /** For each reaction, the level of its bound; zero for a bound of zero. */
  private final short[] levels;

  private final int[] places;
  private final Group[] byLevel = new Group[LEVELS];

  /** The groups that have ever had members, falling. Empty ones do not affect the choice. */
  private Group[] groups = {};

  /** The sum of the bounds in each group, and of those before each. */
  private double[] shares = {};

  private double[] starts = {0};

  /** For each equal part of the total, the group in which it started lately: a hint. */
  private final int[] guides = new int[GUIDES];

  private boolean stale;

  /** The choices left until the guides are brought up to date. */
  private int guidedFor;

  CompositionRejection(int reactions) {
    levels = new short[reactions];
    places = new int[reactions];
  }

  void clear() {
    Arrays.fill(levels, (short) 0);
    Arrays.fill(shares, 0);
    for (Group group : groups) {
      group.count = 0;
    }
    stale = true;
  }

  /** Sets a reaction's bound, which is finite and not negative. One a level too high is kept. */
  void set(int reaction, double bound) {
    int level = (int) ((Double.doubleToRawLongBits(bound) + ((1L << SHIFT) - 1)) >>> SHIFT);
    if (((levels[reaction] - level) & ~1) != 0) {
      move(reaction, level == 0 ? 0 : Math.max(2, level));
    }
  }

  /** A reaction's bound, as it was rounded. */
  double weight(int reaction) {
    return Double.longBitsToDouble((long) levels[reaction] << SHIFT);
  }

  /** Whether a bound has changed since {@link #total} was last called. */
  boolean isStale() {
    return stale;
  }

  /** The sum of the bounds. */
  double total() {
    if (stale) {
      double sum = 0;
      for (int g = 0; g < shares.length; g++) {
        sum += shares[g];
        starts[g + 1] = sum;
      }
      stale = false;
    }
    return starts[shares.length];
  }

  /**
   * Chooses a reaction for each of some uniform variates, if the total is positive.
   *
   * @param points takes where each variate fell within the chosen reaction's bound
   */
  void choose(double[] uniforms, int from, int to, int[] reactions, double[] points) {
    double total = starts[shares.length];
    guidedFor -= to - from;
    if (guidedFor < 0) {
      guide(total);
    }
    for (int i = from; i < to; i++) {
      double point = uniforms[i] * total;
      int g = find(point, guides[(int) (uniforms[i] * GUIDES)]);
      Group group = groups[g];
      double left = point - starts[g];
      int place = Math.min((int) (left * group.inverse), group.count - 1);
      reactions[i] = group.members[place];
      points[i] = Math.abs(left - place * group.weight);
    }
  }

  private void guide(double total) {
    int g = 0;
    for (int i = 0; i < GUIDES; i++) {
      g = find((i + 0.5) / GUIDES * total, g);
      guides[i] = g;
    }
    guidedFor = GUIDED_CHOICES;
  }

  private int find(double point, int from) {
    int g = from;
    while (point < starts[g]) {
      g--;
    }
    while (point >= starts[g + 1]) {
      g++;
    }
    return g;
  }

  private void move(int reaction, int level) {
    if (levels[reaction] != 0) {
      Group old = byLevel[levels[reaction]];
      int last = old.members[--old.count];
      old.members[places[reaction]] = last;
      places[last] = places[reaction];
      shares[old.position] = old.count * old.weight;
    }
    if (level != 0) {
      Group group = byLevel[level] == null ? add(level) : byLevel[level];
      if (group.count == group.members.length) {
        group.members = Arrays.copyOf(group.members, 2 * group.count);
      }
      places[reaction] = group.count;
      group.members[group.count++] = reaction;
      shares[group.position] = group.count * group.weight;
    }
    levels[reaction] = (short) level;
    stale = true;
  }

  private Group add(int level) {
    byLevel[level] = new Group(level);
    groups = Arrays.copyOf(groups, groups.length + 1);
    groups[groups.length - 1] = byLevel[level];
    Arrays.sort(groups, Comparator.comparingInt(group -> -group.level));
    shares = new double[groups.length];
    starts = new double[groups.length + 1];
    for (int g = 0; g < groups.length; g++) {
      groups[g].position = g;
      shares[g] = groups[g].count * groups[g].weight;
    }
    return byLevel[level];
  }
}
