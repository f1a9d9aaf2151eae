package org.kinegrad.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;

/**
 * The quantities read from each path: the outputs, then any of their derivatives with respect to
 * parameters, which every method has to add to its estimate.
 *
 * @param outputs how many of them are outputs
 */
public record Quantities(List<Quantity> all, int outputs, Map<Key, Integer> partials)
    implements Serializable {

  /** A derivative of an output; {@code second} is -1, or at least {@code first}. */
  public record Key(int output, int first, int second) implements Serializable {}

  public Quantities(List<Quantity> outputs) {
    this(outputs, outputs.size(), Map.of());
  }

  /** These outputs with their derivatives up to an order, for some parameters. */
  public Quantities withPartials(Kernel kernel, int[] parameters, int order) {
    Structure structure = kernel.structure();
    BitSet wanted = new BitSet();
    Arrays.stream(parameters).forEach(wanted::set);
    Map<Integer, Integer> outputOfRow = new HashMap<>();
    for (int o = 0; o < outputs; o++) {
      outputOfRow.put(all.get(o).row(), o);
    }
    List<Quantity> extended = new ArrayList<>(all.subList(0, outputs));
    Map<Key, Integer> places = new HashMap<>();
    for (int i = 0; i < structure.partials().size(); i++) {
      Structure.Partial partial = structure.partials().get(i);
      Integer output = outputOfRow.get(partial.observable());
      if (output != null
          && wanted.get(partial.first())
          && (partial.second() < 0 || (order > 1 && wanted.get(partial.second())))) {
        places.put(new Key(output, partial.first(), partial.second()), extended.size());
        String name =
            "the derivative of "
                + all.get(output).name()
                + " with respect to "
                + structure.parameters().get(partial.first()).name();
        extended.add(Quantity.row(kernel, name, structure.observables().size() + i));
      }
    }
    for (int o = 0; o < outputs; o++) {
      addProductRule(o, parameters, extended, places);
    }
    return new Quantities(extended, outputs, places);
  }

  /** Adds the first derivatives of a composite output, once those of its parts are there. */
  private void addProductRule(
      int output, int[] parameters, List<Quantity> extended, Map<Key, Integer> places) {
    Composite composite = all.get(output).composite();
    for (int p = 0; composite != null && p < parameters.length; p++) {
      List<Composite.Product> terms = new ArrayList<>();
      for (Composite.Product product : composite.products()) {
        List<Composite.Factor> factors = List.of(product.first(), product.second());
        for (int i = 0; i < 2; i++) {
          Integer own =
              places.get(new Key(all.indexOf(factors.get(i).quantity()), parameters[p], -1));
          if (own != null) {
            terms.add(
                new Composite.Product(Composite.Factor.of(extended.get(own)), factors.get(1 - i)));
          }
        }
      }
      if (!terms.isEmpty()) {
        places.put(new Key(output, parameters[p], -1), extended.size());
        extended.add(
            Quantity.composite(
                "the derivative of " + all.get(output).name(),
                new Composite(composite.parts(), new int[0], terms)));
      }
    }
  }

  /**
   * Whether any of them is a user's own code or a product of others, which have no form on lanes.
   */
  public boolean anyCustom() {
    return all.stream()
        .anyMatch(quantity -> quantity.function() != null || quantity.composite() != null);
  }

  public int size() {
    return all.size();
  }

  /** The place of an output's first derivative, or -1 if it is zero. */
  public int partial(int output, int parameter) {
    return partials.isEmpty() ? -1 : partials.getOrDefault(new Key(output, parameter, -1), -1);
  }

  /** The place of an output's second derivative, or -1 if it is zero. */
  public int partial(int output, int first, int second) {
    return partials.getOrDefault(
        new Key(output, Math.min(first, second), Math.max(first, second)), -1);
  }
}
