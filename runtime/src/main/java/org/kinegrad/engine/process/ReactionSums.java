package org.kinegrad.engine.process;

import java.util.Optional;
import org.kinegrad.kernel.Tally;

/**
 * The sums of an accumulator that generated code can keep in a {@link Tally}: the integrated rates
 * and the firings of some consecutive reactions.
 *
 * @param integrals the place of the first reaction's integral among the sample's sums
 * @param firings the same for its firings
 * @param rest adds whatever else the accumulator keeps
 */
public record ReactionSums(
    int firstReaction, int count, int integrals, int firings, Optional<Accumulator> rest) {}
