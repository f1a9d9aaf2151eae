package org.kinegrad.sampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Estimate;
import org.kinegrad.sampling.statistics.SampleStatistics;

/**
 * Some entries that are estimated together, as the sum of the means of some independent series, and
 * the rule for when they are precise enough.
 *
 * <p>The rule is applied only between rounds, whose sizes depend on the samples alone.
 */
public final class Estimation {
  /** No precision is believed before this many samples. */
  public static final int MIN_SAMPLES = 256;

  /** A variance that rests on fewer samples than this counts as larger in proportion, to stop. */
  private static final double MIN_EFFECTIVE = 10;

  /** The effort after which a negligible entry may be given up. */
  private static final long GIVE_UP_SAMPLES = 1 << 16;

  private static final long GIVE_UP_EVENTS = 500_000_000;

  /** It is given up if it would need this many times the samples so far. */
  private static final double MAX_GROWTH = 16;

  /** From this many samples on, readings that meet the goal are left out of further ones. */
  private static final int LONG_RUN = 8192;

  /** None of several series gets less than this share of the work, in case its tail is unseen. */
  private static final double MIN_SHARE = 0.1;

  private final List<SampleSeries> series;
  private final IntFunction<Estimand> estimands;
  private final @Nullable DerivedEntries derived;
  private final int size;
  private int fewestSamples = MIN_SAMPLES;
  private Unseen unseen = (entry, samples) -> 0;
  private IntToDoubleFunction knownJumps = entry -> 0;
  private IntPredicate retired = entry -> false;

  /** By reading, the largest scaled derivative of the whole run as of the last round. */
  private Map<Integer, Double> largest = Map.of();

  /** What is known from outside the samples about what they may lack. */
  public interface Unseen {
    /** A half-width for an entry before its factor, given what the first series says of it. */
    double halfWidth(int entry, SampleStatistics samples);
  }

  public Estimation(List<Estimator> estimators, IntFunction<Estimand> estimands) {
    this(estimators, estimands, null);
  }

  public Estimation(
      List<Estimator> estimators,
      IntFunction<Estimand> estimands,
      @Nullable DerivedEntries derived) {
    this.derived = derived;
    this.series = estimators.stream().map(SampleSeries::new).toList();
    this.estimands = estimands;
    size = estimators.get(0).layout().entries();
  }

  public List<SampleSeries> series() {
    return series;
  }

  /** What one of the series says about an entry. */
  public SampleStatistics summary(SampleSeries part, int entry) {
    return derived != null && derived.isDerived(entry)
        ? derived.summary(series, part, entry)
        : part.summary(entry);
  }

  private double lacking(int entry, SampleStatistics samples) {
    return derived != null && derived.isDerived(entry)
        ? derived.unseen(
            series,
            entry,
            estimands.apply(entry).unit(),
            e -> unseen.halfWidth(e, series.get(0).summary(e)))
        : unseen.halfWidth(entry, samples);
  }

  /** Widens the intervals. */
  public void allowFor(Unseen lacking) {
    unseen = lacking;
  }

  /** Tells it, by entry, how far other samples have seen the output jump. */
  public void allowForJumps(IntToDoubleFunction jumps) {
    knownJumps = jumps;
  }

  /** Draws at least this many samples before it looks at a precision. */
  public void requireSamples(int count) {
    fewestSamples = Math.max(fewestSamples, count);
  }

  /** Applies no precision to some entries from now on, because another run has taken them over. */
  public void retire(IntPredicate entries) {
    retired = retired.or(entries);
  }

  /** Whether it failed because an estimate was not a finite number. */
  public boolean overflowed() {
    return series.stream().anyMatch(SampleSeries::overflowed);
  }

  /** Tells each of some estimations the largest scaled derivatives among them all. */
  static void shareLargest(List<Estimation> estimations) {
    Map<Integer, Double> largest = new HashMap<>();
    for (Estimation estimation : estimations) {
      for (int entry = 0; entry < estimation.size && estimation.count() > 0; entry++) {
        Estimand estimand = estimation.estimands.apply(entry);
        if (estimand.scale() > 0 && !estimation.retired.test(entry)) {
          largest.merge(
              estimand.reading(),
              Math.abs(estimation.entry(entry).value()) * estimand.scale(),
              Math::max);
        }
      }
      estimation.largest = largest;
    }
  }

  public long count() {
    long count = 0;
    for (SampleSeries part : series) {
      count += part.count();
    }
    return count;
  }

  /** The work that its series have done. */
  public double work() {
    return series.stream().mapToDouble(SampleSeries::work).sum();
  }

  public String label(int entry) {
    return estimands.apply(entry).label().get();
  }

  /** An entry as it is reported. */
  public Estimate estimate(int entry) {
    Entry current = entry(entry);
    return new Estimate(
        current.value(),
        current.standardError(),
        current.halfWidth(),
        series.size() == 1 ? series.get(0).summary(entry).count() : count());
  }

  /**
   * An entry with what the stopping rule needs.
   *
   * @param stoppingWidth the half-width that is compared with the goal
   * @param proportionalSize the size that the entry would have if the output were proportional to
   *     θ; zero if θ is so small that its reactions do not fire
   * @param workForUnitWidth the work to reach a half-width of one, with the best split between
   *     series
   */
  public record Entry(
      double value,
      double standardError,
      double halfWidth,
      double stoppingWidth,
      double proportionalSize,
      double workForUnitWidth,
      double outputMean,
      boolean needsPrecision) {}

  public Entry entry(int entry) {
    Estimand estimand = estimands.apply(entry);
    SampleStatistics main = summary(series.get(0), entry);
    double value = 0;
    double variance = 0;
    double width = 0;
    double stoppingWidth = 0;
    double workForUnitWidth = 0;
    double output = 0;
    for (SampleSeries part : series) {
      SampleStatistics summary = summary(part, entry);
      double half = halfWidth(part, entry, estimand);
      value += summary.mean();
      output += summary.outputMean();
      variance += summary.count() < 2 ? Double.NaN : summary.variance() / summary.count();
      width += half * half;
      stoppingWidth +=
          half
              * half
              * (summary.allEqual()
                  ? 1
                  : Math.max(1, MIN_EFFECTIVE / Math.max(1, summary.effective())));
      workForUnitWidth += half * Math.sqrt((double) part.work());
    }
    double lacking = main.count() < 2 ? 0 : lacking(entry, main);
    width += lacking * lacking;
    stoppingWidth += lacking * lacking;
    workForUnitWidth =
        lacking == 0
            ? workForUnitWidth
            : StrictMath.hypot(workForUnitWidth, lacking * Math.sqrt(work()));
    double factor = Math.abs(estimand.factor());
    boolean certain = estimand.kind() == Estimand.Kind.CERTAIN && !Double.isNaN(value);
    return new Entry(
        value * estimand.factor() + 0.0,
        certain ? 0 : Math.sqrt(variance) * factor,
        certain ? 0 : Math.sqrt(width) * factor,
        Math.sqrt(stoppingWidth) * factor,
        main.weightOffCenter() ? 0 : proportionalSize(entry),
        workForUnitWidth * workForUnitWidth * factor * factor,
        output,
        (estimand.kind() == Estimand.Kind.RANDOM || estimand.kind() == Estimand.Kind.MIXED)
            && !retired.test(entry)
            && !(Double.isNaN(value) && hasTriedEnough()));
  }

  /**
   * The samples may have missed a rare jump, which by the rule of three can have a probability of
   * up to 3 / n. That matters if they are all the same, if they can vary without any jump, or if
   * their weights show that a reaction is missing.
   */
  private double halfWidth(SampleSeries part, int entry, Estimand estimand) {
    SampleStatistics summary = summary(part, entry);
    double half = summary.halfWidth();
    boolean blind =
        summary.allEqual() || summary.weightOffCenter() || estimand.kind() == Estimand.Kind.MIXED;
    if (summary.count() >= 2 && blind) {
      SampleStatistics main = summary(series.get(0), entry);
      double size = part.estimator().jumpSize(entry, estimand.jumpSize());
      double jump = main.outputSd() > 0 ? main.jump() : Math.min(1, size(main));
      return Math.max(
          half, 3 * Math.max(jump, knownJumps.applyAsDouble(entry)) * size / summary.count());
    }
    return half;
  }

  private double proportionalSize(int entry) {
    Estimand estimand = estimands.apply(entry);
    return size(summary(series.get(0), entry)) * estimand.unit() * Math.abs(estimand.factor());
  }

  private static double size(SampleStatistics summary) {
    double size =
        summary.signed()
            ? StrictMath.hypot(summary.outputMean(), summary.outputSd())
            : Math.abs(summary.outputMean());
    return size > 0 ? size : 1;
  }

  /**
   * By what factor the samples must grow for an entry to meet a precision; at most 1 if it does.
   */
  public double growth(int entry, Goal goal) {
    Entry current = entry(entry);
    return current.needsPrecision()
            && !series.get(0).isClosed(entry)
            && !isNegligible(entry, current, goal)
        ? growth(entry, current, goal)
        : 0;
  }

  /** The half-width that meets a goal, if an entry has some value. */
  public double wantedHalfWidth(int entry, double value, Goal goal) {
    Estimand estimand = estimands.apply(entry);
    double beside =
        estimand.scale() > 0 ? largest.getOrDefault(estimand.reading(), 0.0) / estimand.scale() : 0;
    return Math.max(goal.halfWidth(value), goal.ofLargest() * beside);
  }

  private double growth(int entry, Entry current, Goal goal) {
    double ratio = current.stoppingWidth() / wantedHalfWidth(entry, current.value(), goal);
    return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio * ratio;
  }

  /** An entry that is tiny beside its output and far from a relative precision is given up. */
  private boolean isNegligible(int entry, Entry current, Goal goal) {
    return goal.relative() > 0
        && Math.abs(current.value()) + current.stoppingWidth()
            <= Math.min(goal.relative(), 0.05) * proportionalSize(entry)
        && (growth(entry, current, goal) > MAX_GROWTH
            || current.halfWidth() > Math.abs(current.value()))
        && hasTriedEnough();
  }

  /** Whether an entry that is still negligible, or still has no value, may be given up. */
  private boolean hasTriedEnough() {
    return count() >= GIVE_UP_SAMPLES
        || series.stream().mapToLong(SampleSeries::events).sum() >= GIVE_UP_EVENTS;
  }

  /** The entry that is furthest from a precision, or -1 if there is none. */
  int furthest(Goal goal) {
    int furthest = -1;
    double most = -1;
    for (int entry = 0; entry < size; entry++) {
      double growth = growth(entry, goal);
      if (growth >= most) {
        most = growth;
        furthest = entry;
      }
    }
    return furthest;
  }

  boolean meets(Goal goal) {
    int furthest = furthest(goal);
    return count() >= MIN_SAMPLES && (furthest < 0 || growth(furthest, goal) <= 1);
  }

  private boolean isGivenUp(int entry, Goal goal) {
    Entry current = entry(entry);
    return current.needsPrecision()
        && isNegligible(entry, current, goal)
        && growth(entry, current, goal) > 1;
  }

  /** Notices for the entries that were given up. */
  Stream<String> givenUpNotices(Goal goal) {
    int[] negligible = IntStream.range(0, size).filter(e -> isGivenUp(e, goal)).toArray();
    if (negligible.length == 0) {
      return Stream.empty();
    }
    return Stream.of(
        label(negligible[0])
            + (negligible.length > 1 ? " and " + (negligible.length - 1) + " more are" : " is")
            + " zero or negligible, and so not within the relative precision; an absolute"
            + " --precision resolves such values");
  }

  /** Sets what each series should reach in the next round, and says whether there is one. */
  boolean plan(Goal goal) {
    long count = count();
    long limit = goal.samples() > 0 ? goal.samples() : Long.MAX_VALUE;
    if (count >= limit) {
      return false;
    }
    if (count == 0) {
      long first =
          goal.hasPrecision() || series.size() > 1 ? Math.min(limit, fewestSamples) : limit;
      series.get(0).want(first - first / series.size() * (series.size() - 1));
      series.stream().skip(1).forEach(part -> part.want(Math.max(1, first / series.size())));
      return true;
    }
    Goal precision = goal.hasPrecision() ? goal : Goal.relative(1e-3);
    int furthest = furthest(precision);
    double growth = goal.hasPrecision() ? growth(furthest, goal) : Double.POSITIVE_INFINITY;
    if (growth <= 1) {
      return false;
    }
    if (series.size() == 1) {
      if (goal.hasPrecision() && count >= LONG_RUN && derived == null) {
        closeFinishedReadings(goal);
      }
      series.get(0).want(Math.min(limit, nextCheck(count, growth)));
    } else {
      split(furthest, Math.max(1.1, Math.min(2, growth)), limit);
    }
    return true;
  }

  private void closeFinishedReadings(Goal goal) {
    int readings = series.get(0).estimator().spec().readings();
    BitSet finished = new BitSet();
    finished.set(0, readings);
    for (int entry = 0; entry < size; entry++) {
      if (growth(entry, goal) > 1) {
        finished.clear(entry / Math.max(1, size / readings));
      }
    }
    series.get(0).close(finished);
  }

  /**
   * The next count to check at, from a fixed list with eight counts to each doubling. A rough
   * projection is followed only part of the way.
   */
  private static long nextCheck(long count, double growth) {
    double wanted = count * (growth > 2 ? Math.min(4, growth * 0.6) : growth);
    long next = count;
    do {
      next += Long.highestOneBit(next) / 8;
    } while (next < wanted);
    return next;
  }

  /** Shares the work of a larger round in proportion to each series' deviation and cost. */
  private void split(int entry, double growth, long limit) {
    int parts = series.size();
    Estimand estimand = estimands.apply(entry);
    double[] weights =
        series.stream()
            .mapToDouble(part -> halfWidth(part, entry, estimand) * Math.sqrt((double) part.work()))
            .toArray();
    double total = growth * work();
    double extra = total - work();
    double[] more = new double[parts];
    for (int i = 0; i < parts; i++) {
      double share = weights[i] / Arrays.stream(weights).sum();
      share =
          Double.isNaN(share)
              ? 1.0 / parts
              : Math.max(MIN_SHARE, Math.min(1 - (parts - 1) * MIN_SHARE, share));
      double own =
          i == parts - 1
              ? extra
              : Math.max(0, Math.min(extra, share * total - series.get(i).work()));
      more[i] = Math.ceil(own / series.get(i).cost());
      extra -= own;
    }
    double wanted = Arrays.stream(more).sum();
    long left = (long) Math.min(wanted, (double) (limit - count()));
    for (int i = 0; i < parts; i++) {
      long own = more[i] == 0 ? 0 : Math.round(left * more[i] / wanted);
      series.get(i).want(series.get(i).count() + own);
      left -= own;
      wanted -= more[i];
    }
  }
}
