/** The pathwise derivative, and the correction that makes it the hybrid method. */
@NullMarked
package org.kinegrad.estimator.pathwise;

import org.jspecify.annotations.NullMarked;
