/**
 * The adjoint method: a likelihood ratio from which the predictable part of the noise is taken out.
 *
 * <p>{@link org.kinegrad.estimator.adjoint.MartingaleControl} runs a pilot and fits the weights,
 * and {@link org.kinegrad.estimator.adjoint.AdjointEstimator} uses them on other paths. Weights
 * decide only the variance, so every approximation in fitting them leaves the estimate unbiased.
 */
@NullMarked
package org.kinegrad.estimator.adjoint;

import org.jspecify.annotations.NullMarked;
