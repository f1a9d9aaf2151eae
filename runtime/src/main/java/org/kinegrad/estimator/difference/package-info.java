/** Finite differences of first and second order, under each coupling. */
@NullMarked
package org.kinegrad.estimator.difference;

import org.jspecify.annotations.NullMarked;
