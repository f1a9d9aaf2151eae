/** What an estimator asks an engine to simulate. It never sees which engine runs between stops. */
@NullMarked
package org.kinegrad.engine.process;

import org.jspecify.annotations.NullMarked;
