package org.kinegrad.engine.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kinegrad.RefusedException;
import org.kinegrad.SimulationException;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.ModelInstance;
import org.kinegrad.model.Numbers;

/** Applies a model's events to the paths of a sample, each path on its own. */
public final class Events {
  private static final int MAX_CASCADE = 10_000;

  private final JointProcess process;
  private final Kernel kernel;
  private final List<Structure.Event> events;
  private final int[] triggers;
  private final int[] conditions;

  /** For each path and timed event, its time. */
  private final double[][] times;

  private final boolean[] due;

  /** For each right-hand side, by formula number from the first trigger, its value. */
  private final double[] values;

  Events(JointProcess process) {
    this.process = process;
    kernel = process.kernel();
    events = process.structure().events();
    triggers = new int[events.size()];
    int formula = kernel.first(Block.EVENTS);
    for (int e = 0; e < triggers.length; e++) {
      triggers[e] = formula;
      formula += 1 + events.get(e).writes().length;
    }
    conditions = IntStream.range(0, triggers.length).filter(e -> !events.get(e).timed()).toArray();
    due = new boolean[triggers.length];
    values = new double[process.structure().size(Block.EVENTS)];
    times = new double[process.pathCount()][triggers.length];
    for (int path = 0; path < times.length; path++) {
      for (int e = 0; e < triggers.length; e++) {
        times[path][e] = events.get(e).timed() ? time(path, e) : Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Whether a model has events that must be checked after every reaction. */
  public static boolean hasConditions(Structure structure) {
    return structure.events().stream().anyMatch(event -> !event.timed());
  }

  /** Notes which conditions hold from the start: they do not fire until they turn true again. */
  void start(CoupledPaths paths) {
    for (int path = 0; path < times.length; path++) {
      Arrays.fill(paths.triggered[path], false);
      for (int e : conditions) {
        paths.triggered[path][e] = holds(paths, path, e);
      }
    }
    limitStop(paths);
  }

  /** Takes the sample's stop as its destination, and makes it stop first at any event before. */
  void limitStop(CoupledPaths paths) {
    paths.destination = paths.stop;
    for (int path = 0; path < times.length; path++) {
      for (int e = 0; e < triggers.length; e++) {
        if (!paths.triggered[path][e] && times[path][e] < paths.stop) {
          paths.stop = times[path][e];
        }
      }
    }
  }

  boolean conditionChanged(CoupledPaths paths) {
    for (int e : conditions) {
      for (int path = 0; path < times.length; path++) {
        if (holds(paths, path, e) != paths.triggered[path][e]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Fires what is due, and says whether the handler should hear of this stop. */
  boolean fireDue(CoupledPaths paths) {
    if (triggers.length == 0) {
      return true;
    }
    for (int path = 0; path < times.length; path++) {
      for (int round = 0; findDue(paths, path); round++) {
        fire(paths, path, round);
      }
    }
    paths.stop = paths.destination;
    if (paths.time >= paths.destination) {
      return true;
    }
    limitStop(paths);
    return false;
  }

  private boolean findDue(CoupledPaths paths, int path) {
    boolean any = false;
    for (int e = 0; e < triggers.length; e++) {
      boolean now = events.get(e).timed() ? times[path][e] <= paths.time : holds(paths, path, e);
      due[e] = now && !paths.triggered[path][e];
      paths.triggered[path][e] = now;
      any |= due[e];
    }
    return any;
  }

  /** Evaluates the right-hand sides of all due events before it assigns any. */
  private void fire(CoupledPaths paths, int path, int round) {
    double[] x = paths.x[path];
    x[x.length - 1] = paths.time;
    for (int e = 0; e < triggers.length; e++) {
      for (int i = 1; due[e] && i <= events.get(e).writes().length; i++) {
        values[triggers[e] + i - triggers[0]] =
            kernel.formula(triggers[e] + i, x, process.coefficients(path));
      }
    }
    x[x.length - 1] = 0;
    for (int e = 0; e < triggers.length; e++) {
      int[] targets = events.get(e).writes();
      if (due[e] && round >= MAX_CASCADE) {
        throw failure(e, paths, "is part of an endless cascade of events");
      }
      for (int i = 0; due[e] && i < targets.length; i++) {
        x[targets[i]] = checked(values[triggers[e] + i + 1 - triggers[0]], targets[i], e, paths);
      }
    }
  }

  private double checked(double value, int state, int event, CoupledPaths paths) {
    boolean species = state < process.structure().species().size();
    double whole = Math.rint(value) + 0.0;
    if (species
        && ModelInstance.isCount(whole)
        && Math.abs(value - whole) <= 1e-9 * Math.max(1, whole)) {
      return whole;
    }
    if (species || !Double.isFinite(value)) {
      throw failure(
          event,
          paths,
          "sets "
              + process.structure().stateName(state)
              + " to "
              + value
              + (species ? ", which is not a whole number from 0 to 2^53," : ""));
    }
    return value;
  }

  private double time(int path, int event) {
    double time = kernel.formula(triggers[event], new double[0], process.coefficients(path));
    if (!(time >= 0)) {
      throw new RefusedException(
          "the time of the event '"
              + events.get(event).name()
              + "' must not be negative, but is "
              + Numbers.text(time));
    }
    return time;
  }

  private boolean holds(CoupledPaths paths, int path, int event) {
    return kernel.formula(triggers[event], paths.x[path], process.coefficients(path)) != 0;
  }

  private SimulationException failure(int event, CoupledPaths paths, String what) {
    return new SimulationException(
        "the event '"
            + events.get(event).name()
            + "' "
            + what
            + " at time "
            + Numbers.text(paths.time));
  }
}
