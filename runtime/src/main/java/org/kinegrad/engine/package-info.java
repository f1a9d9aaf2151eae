/** Simulates a process through its time grid on the right engine, and records what is read. */
@NullMarked
package org.kinegrad.engine;

import org.jspecify.annotations.NullMarked;
