package org.kinegrad.engine.simulator;

/**
 * The reactions in the order of their next firing times: the indexed priority queue of Gibson and
 * Bruck (2000), as a binary heap. It ends with a stand-in for "none", which never fires.
 */
final class FiringQueue {
  /** For each place in the heap, its reaction and that one's time. */
  private final int[] reactions;

  private final double[] times;
  private final int[] places;

  FiringQueue(int reactionCount) {
    reactions = new int[reactionCount + 1];
    times = new double[reactionCount + 1];
    places = new int[reactionCount + 1];
  }

  /** Makes every time infinite. */
  void clear() {
    for (int k = 0; k < places.length; k++) {
      put(k, k, Double.POSITIVE_INFINITY);
    }
  }

  int first() {
    return reactions[0];
  }

  double firstTime() {
    return times[0];
  }

  void set(int reaction, double time) {
    int place = places[reaction];
    while (place > 0 && time < times[(place - 1) >> 1]) {
      place = fillFrom(place, (place - 1) >> 1);
    }
    for (int child = 2 * place + 1; child < times.length; child = 2 * place + 1) {
      child += child + 1 < times.length && times[child + 1] < times[child] ? 1 : 0;
      if (times[child] >= time) {
        break;
      }
      place = fillFrom(place, child);
    }
    put(place, reaction, time);
  }

  private int fillFrom(int place, int other) {
    put(place, reactions[other], times[other]);
    return other;
  }

  private void put(int place, int reaction, double time) {
    reactions[place] = reaction;
    times[place] = time;
    places[reaction] = place;
  }
}
