/** Mergeable moments, and the intervals that follow from them. */
@NullMarked
package org.kinegrad.sampling.statistics;

import org.jspecify.annotations.NullMarked;
