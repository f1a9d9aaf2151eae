package org.kinegrad.writer;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.kinegrad.network.Network;
import org.kinegrad.plan.Node;
import org.kinegrad.plan.Plan;

/** The classes of one model, and the Java names of its state and parameters. */
final class Naming {
  final ClassName model;
  final ClassName kernel;
  final ClassName lanes;
  final ClassName shapes;
  final ClassName bounds;
  private final Identifiers identifiers;
  private final int states;
  private final Map<Integer, String> secondStates = new HashMap<>();
  private int locals;

  Naming(Plan plan, ClassName model) {
    this.model = model;
    kernel = model.peerClass(model.simpleName() + "_Kernel");
    lanes = model.peerClass(model.simpleName() + "_Lanes");
    shapes = model.peerClass(model.simpleName() + "_Shapes");
    bounds = model.peerClass(model.simpleName() + "_Bounds");
    Network network = plan.network();
    states = network.species().size() + network.variables().size();
    identifiers =
        plan.small()
            ? Identifiers.ofKernel(network, shapes.simpleName(), bounds.simpleName())
            : Identifiers.ofConstants(List.of());
  }

  int states() {
    return states;
  }

  /** The name of an entry of the state; the time and draws have only their index. */
  String state(int index) {
    return index < states ? identifiers.get(index) : Integer.toString(index);
  }

  /** The name of an entry of the state on the second path of a pair. */
  String secondState(int index) {
    return secondStates.computeIfAbsent(index, i -> fresh(state(i) + "2"));
  }

  /** A coefficient, by name if it is a parameter. */
  String coefficient(String array, int index) {
    return array
        + "["
        + (states + index < identifiers.size() ? identifiers.get(states + index) : index)
        + "]";
  }

  /** A number for a generated name. */
  int nextLocal() {
    return locals++;
  }

  String fresh(String suggestion) {
    return identifiers.fresh(suggestion);
  }

  /** Index constants for the names from one on; parameters count from zero again. */
  List<FieldSpec> indices(int from) {
    return IntStream.range(from, identifiers.size())
        .mapToObj(
            i ->
                FieldSpec.builder(
                        int.class,
                        identifiers.get(i),
                        Modifier.PRIVATE,
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .initializer("$L", i < states ? i : i - states)
                    .build())
        .toList();
  }

  /** Writes nodes whose entries of the state have a given form. */
  ScalarCode scalar(IntFunction<String> entries) {
    return scalar(entries, "c");
  }

  /** The same, with the coefficients in a given array. */
  ScalarCode scalar(IntFunction<String> entries, String coefficients) {
    return new ScalarCode(
        node ->
            node instanceof Node.Entry entry
                ? entries.apply(entry.index())
                : node instanceof Node.Coefficient coefficient
                    ? coefficient(coefficients, coefficient.index())
                    : null,
        true,
        coefficients);
  }
}
