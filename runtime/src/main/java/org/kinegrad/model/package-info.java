/** A model with its values, and what is to be read from its paths. */
@NullMarked
package org.kinegrad.model;

import org.jspecify.annotations.NullMarked;
