/** Likelihood-ratio estimators: one run serves every output and parameter. */
@NullMarked
package org.kinegrad.estimator.likelihood;

import org.jspecify.annotations.NullMarked;
