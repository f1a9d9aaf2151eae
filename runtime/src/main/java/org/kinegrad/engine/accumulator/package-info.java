/** What estimators add up along paths. Each class holds its form for every engine, side by side. */
@NullMarked
package org.kinegrad.engine.accumulator;

import org.jspecify.annotations.NullMarked;
