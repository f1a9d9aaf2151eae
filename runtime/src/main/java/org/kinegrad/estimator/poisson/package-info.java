/** The Poisson path algorithm of Gupta and Khammash (2014). */
@NullMarked
package org.kinegrad.estimator.poisson;

import org.jspecify.annotations.NullMarked;
