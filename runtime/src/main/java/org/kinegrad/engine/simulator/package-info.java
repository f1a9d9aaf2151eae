/** The simulators that advance one path, or one set of coupled paths, at a time. */
@NullMarked
package org.kinegrad.engine.simulator;

import org.jspecify.annotations.NullMarked;
