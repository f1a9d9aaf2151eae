/** Turns each question of the API into estimators, and their moments into results. */
@NullMarked
package org.kinegrad.question;

import org.jspecify.annotations.NullMarked;
