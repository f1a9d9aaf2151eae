/** The estimators, with one package for each family, and what they are all given. */
@NullMarked
package org.kinegrad.estimator;

import org.jspecify.annotations.NullMarked;
