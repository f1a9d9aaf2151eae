package org.kinegrad.sampling;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Backend;
import org.kinegrad.Engine;
import org.kinegrad.Progress;

/** How a run is carried out and watched. None of it changes a finished result. */
public record RunControls(
    int threads,
    Engine engine,
    double maxSeconds,
    @Nullable Consumer<Progress> listener,
    BooleanSupplier cancelled,
    @Nullable Backend backend) {}
