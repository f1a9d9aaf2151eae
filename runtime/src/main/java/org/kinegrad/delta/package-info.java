/** Statistics of all paths, such as a variance, and their intervals by the delta method. */
@NullMarked
package org.kinegrad.delta;

import org.jspecify.annotations.NullMarked;
