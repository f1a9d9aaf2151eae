/**
 * The engine that advances many samples at once in vector registers.
 *
 * <p>It is only an accelerator. Lanes take the ordinary steps, with the same operations in the same
 * order as {@link org.kinegrad.engine.simulator}; any step that reaches a stop or fails is handed
 * to that engine. Each method with vectors keeps them to itself and is small, since a vector that
 * crosses a call is boxed and a large method is slow to compile.
 */
@NullMarked
package org.kinegrad.engine.lanes;

import org.jspecify.annotations.NullMarked;
