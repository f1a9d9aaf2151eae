package org.kinegrad.delta;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kinegrad.Difference;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.DerivedEntries;
import org.kinegrad.sampling.Estimand;
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.SampleSeries;
import org.kinegrad.sampling.statistics.SampleStatistics;

/**
 * The entries of statistics, formed from those of their bases. An estimate is the statistic of the
 * bases' estimates. Its variance is that of its linearization there, which needs the covariances of
 * the bases' samples.
 *
 * @param parameters the indices of those that entries are derivatives by; none for plain values
 * @param steps for each of them its step, or empty if the method has none
 */
public record DeltaMethod(
    StatisticPlan plan, SimulationSpec spec, int[] parameters, List<Difference> steps)
    implements DerivedEntries {
  /** A variance below this share of those that cancel in it is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** Within this many standard errors of zero, the size of a statistic says nothing. */
  private static final double NEAR_ZERO = 5;

  /** The method for the statistics themselves. */
  public DeltaMethod(StatisticPlan plan, SimulationSpec spec) {
    this(plan, spec, new int[0], List.of());
  }

  /** An estimation whose precision applies to the reported outputs, and not to other bases. */
  public Estimation estimation(List<Estimator> parts, IntFunction<Estimand> estimands) {
    if (plan.isEmpty()) {
      return new Estimation(parts, estimands);
    }
    int[][] groups = new int[spec.outputs() * places()][];
    Arrays.setAll(groups, this::baseEntries);
    return new Estimation(
        parts.stream().<Estimator>map(part -> new GroupedEstimator(part, groups)).toList(),
        e -> plan.isReported(e / places()) ? estimands.apply(e) : estimands.apply(e).asByProduct(),
        this);
  }

  @Override
  public boolean isDerived(int entry) {
    return plan.formula(output(entry)) != null;
  }

  @Override
  public SampleStatistics summary(List<SampleSeries> all, SampleSeries part, int entry) {
    Linearization line = linearize(all, entry);
    int[] bases = baseEntries(entry);
    double range = 0;
    double terms = 0;
    double rarity = 0;
    boolean signed = false;
    boolean offCenter = false;
    for (int i = 0; i < bases.length; i++) {
      SampleStatistics base = part.summary(bases[i]);
      double weight = line.byEntry()[i];
      range += Math.abs(weight) * base.outputRange();
      terms += Math.abs(weight * base.outputMean());
      rarity += weight * weight * base.variance() / Math.max(1, base.effective());
      signed |= base.signed();
      offCenter |= base.weightOffCenter();
    }
    double separate = separateVariance(part, bases, line);
    double variance = part.variance(entry, line.byMean(), line.byEntry());
    double sd = Math.sqrt(part.variance(entry, line.byEntry(), new double[bases.length]));
    double size = Math.abs(line.level());
    boolean main = part == all.get(0);
    return new SampleStatistics(
        part.count(),
        main ? line.value() : 0,
        Double.NaN,
        Double.isNaN(line.value()) ? Double.NaN : variance <= ROUNDING * separate ? 0 : variance,
        rarity > 0 ? separate / rarity : (double) part.count(),
        main ? line.level() : 0,
        sd,
        (signed || 2 * size < terms) && size * Math.sqrt((double) part.count()) <= NEAR_ZERO * sd,
        range,
        offCenter);
  }

  @Override
  public double unseen(
      List<SampleSeries> all, int entry, double unit, IntToDoubleFunction ofOtherEntry) {
    Linearization line = linearize(all, entry);
    int[] bases = baseEntries(entry);
    double lacking = line.singular() ? unit * effectOfOneJump(all, entry) : 0;
    for (int i = 0; i < bases.length; i++) {
      lacking += Math.abs(line.byEntry()[i]) * ofOtherEntry.applyAsDouble(bases[i]);
    }
    for (SampleSeries part : all) {
      lacking = StrictMath.hypot(lacking, uncancelled(part, entry, line));
    }
    return lacking;
  }

  /**
   * Errors of the bases that cancel in every sample so far need not cancel in one that is missing.
   * While a count has only been 0 or 1, its Fano factor looks exact. By the rule of three, three
   * such samples may be missing, each as large as the largest so far.
   */
  private double uncancelled(SampleSeries part, int entry, Linearization line) {
    int[] bases = baseEntries(entry);
    double separate = separateVariance(part, bases, line);
    if (!(separate > 0)) {
      return 0;
    }
    double squares = 0;
    for (int i = 0; i < bases.length; i++) {
      SampleStatistics base = part.summary(bases[i]);
      double weight = line.byEntry()[i];
      squares += weight * weight * base.variance() / Math.max(1, base.effective());
    }
    double left = part.variance(entry, line.byMean(), line.byEntry()) / separate;
    return 3 * Math.max(0, 1 - left) * Math.sqrt(squares / part.count());
  }

  /** Where the statistic has no slope, the rule of three is applied to its bases instead. */
  private double effectOfOneJump(List<SampleSeries> all, int entry) {
    StatisticFunction function = function(all, entry);
    double[] means = totals(all, entry, SampleStatistics::outputMean);
    double[] jumped = Arrays.stream(means).map(mean -> mean + 3.0 / function.samples()).toArray();
    double change =
        Linearization.ofValue(function, jumped).value()
            - Linearization.ofValue(function, means).value();
    return Double.isNaN(change) ? Double.POSITIVE_INFINITY : Math.abs(change);
  }

  /** The variance that an entry would have if the entries of its bases were independent. */
  private static double separateVariance(SampleSeries part, int[] bases, Linearization line) {
    double sum = 0;
    for (int i = 0; i < bases.length; i++) {
      sum += line.byEntry()[i] * line.byEntry()[i] * part.summary(bases[i]).variance();
    }
    return sum;
  }

  private Linearization linearize(List<SampleSeries> all, int entry) {
    StatisticFunction function = function(all, entry);
    if (parameters.length == 0) {
      return Linearization.ofValue(function, totals(all, entry, SampleStatistics::mean));
    }
    double[] means = totals(all, entry, SampleStatistics::outputMean);
    return steps.isEmpty()
        ? Linearization.ofDerivative(function, means, totals(all, entry, SampleStatistics::mean))
        : Linearization.ofDifference(
            function,
            means,
            totals(all.subList(0, 1), entry, SampleStatistics::mean),
            totals(all.subList(1, all.size()), entry, SampleStatistics::mean),
            steps.get(entry % places()));
  }

  private StatisticFunction function(List<SampleSeries> all, int entry) {
    return new StatisticFunction(
        plan,
        spec,
        output(entry),
        spec.grid().reports().get(entry / places() / spec.outputs()).time(),
        parameters.length == 0 ? -1 : parameters[entry % places()],
        all.get(0).count());
  }

  /** For each base of an entry, a sum over some series. */
  private double[] totals(
      List<SampleSeries> parts, int entry, ToDoubleFunction<SampleStatistics> number) {
    int[] bases = baseEntries(entry);
    double[] totals = new double[bases.length];
    for (SampleSeries part : parts) {
      Arrays.setAll(totals, i -> totals[i] + number.applyAsDouble(part.summary(bases[i])));
    }
    return totals;
  }

  /** The entries of the bases at the same time and for the same parameter. */
  private int[] baseEntries(int entry) {
    int output = output(entry);
    return IntStream.of(plan.bases(output)).map(b -> entry + (b - output) * places()).toArray();
  }

  private int output(int entry) {
    return entry / places() % spec.outputs();
  }

  /** The entries for each reading. */
  private int places() {
    return Math.max(1, parameters.length);
  }
}
