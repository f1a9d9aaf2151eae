package org.kinegrad.writer;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Box;
import org.kinegrad.kernel.Interval;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.LaneKernel;
import org.kinegrad.kernel.Structure;
import org.kinegrad.kernel.StructureReader;
import org.kinegrad.plan.Formula;
import org.kinegrad.plan.Plan;

/** Writes the {@link Kernel} of a model. */
final class KernelWriter {
  /** A node takes at most about ten bytes, and HotSpot compiles methods of up to 8,000. */
  private static final int NODES_IN_METHOD = 700;

  private final Plan plan;
  private final Naming naming;
  private final ScalarCode code;
  private final TypeSpec.Builder type;
  private final ShapeWriter shapes = new ShapeWriter(false);
  private final ShapeWriter bounds = new ShapeWriter(true);

  KernelWriter(Plan plan, Naming naming) {
    this.plan = plan;
    this.naming = naming;
    code = naming.scalar(s -> "x[" + naming.state(s) + "]");
    type =
        TypeSpec.classBuilder(naming.kernel).addModifiers(Modifier.FINAL).superclass(Kernel.class);
  }

  /**
   * The kernel, then any classes of shapes.
   *
   * @param formulas those of the plan, then any that lanes evaluate one by one
   */
  List<TypeSpec> write(List<Formula> formulas, boolean lanes) {
    type.addJavadoc("The formulas of {@link $T}.\n", naming.model)
        .addField(constant(long.class, "serialVersionUID").initializer("1").build())
        .addFields(naming.indices(0))
        .addField(
            constant(Structure.class, "STRUCTURE")
                .initializer(
                    "$T.read($>$>$L)$<$<", StructureReader.class, Text.pieces(plan.table()))
                .build())
        .addMethod(
            override("structure")
                .returns(Structure.class)
                .addStatement("return STRUCTURE")
                .build());
    if (plan.small()) {
      unroll("rates", Block.RATES);
      unroll("slopes", Block.SLOPES);
      unroll("flooredRates", Block.FLOORED_RATES);
      unroll("flooredSlopes", Block.FLOORED_SLOPES);
      for (AdvanceWriter.Kind kind : AdvanceWriter.Kind.values()) {
        new AdvanceWriter(plan, naming, kind).write().ifPresent(type::addMethod);
      }
    }
    byNumber(formulas);
    tables();
    bounds();
    if (lanes) {
      type.addMethod(
          override("lanes")
              .returns(LaneKernel.class)
              .addStatement("return new $T(this)", naming.lanes)
              .build());
    }
    List<TypeSpec> types = new ArrayList<>(List.of(type.build()));
    if (!shapes.isEmpty()) {
      types.add(shapes.write(naming.shapes));
    }
    if (!bounds.isEmpty()) {
      types.add(bounds.write(naming.bounds));
    }
    return types;
  }

  private void unroll(String name, Block block) {
    List<Formula> formulas = plan.block(block);
    if (formulas.isEmpty()) {
      return;
    }
    int first = plan.first(block);
    List<List<Integer>> chunks =
        chunks(IntStream.range(0, formulas.size()).boxed().toList(), formulas);
    MethodSpec.Builder whole = arrays(override(name)).addParameter(double[].class, "out");
    List<MethodSpec> parts = new ArrayList<>();
    for (List<Integer> chunk : chunks) {
      MethodSpec.Builder method =
          chunks.size() == 1
              ? whole
              : arrays(helper(name + parts.size())).addParameter(double[].class, "out");
      for (int i : chunk) {
        Formula formula = formulas.get(i);
        method.addComment("$L", Text.comment(formula.about()));
        method.addStatement(
            "out[$L] = $L",
            i,
            formula.spelledOut() ? code.of(formula.node()) : "formula(" + (first + i) + ", x, c)");
      }
      if (chunks.size() > 1) {
        whole.addStatement("$L$L(x, c, out)", name, parts.size());
        parts.add(method.build());
      }
    }
    type.addMethod(whole.build()).addMethods(parts);
  }

  /** A chain of switches over the formulas that are spelled out, which ends at the shapes. */
  private void byNumber(List<Formula> formulas) {
    List<Integer> spelled = new ArrayList<>();
    for (int id = 0; id < formulas.size(); id++) {
      if (formulas.get(id).spelledOut()) {
        spelled.add(id);
      } else {
        shapes.add(id, formulas.get(id).node());
      }
    }
    List<List<Integer>> chunks = spelled.isEmpty() ? List.of(List.of()) : chunks(spelled, formulas);
    for (int i = 0; i < chunks.size(); i++) {
      MethodSpec.Builder method = i == 0 ? override("formula") : helper("formula" + i);
      arrays(method.returns(double.class).addParameter(int.class, "id"));
      if (!spelled.isEmpty()) {
        method.beginControlFlow("switch (id)");
        chunks
            .get(i)
            .forEach(
                id ->
                    method.addStatement(
                        "case $L: return $L", id, code.of(formulas.get(id).node())));
        method.addStatement("default: break").endControlFlow();
      }
      if (i + 1 < chunks.size()) {
        method.addStatement("return formula$L(id, x, c)", i + 1);
      } else if (shapes.isEmpty()) {
        method.addStatement("throw new $T(id)", IndexOutOfBoundsException.class);
      } else {
        method.addStatement("return $T.evaluate(id, x, c)", naming.shapes);
      }
      type.addMethod(method.build());
    }
  }

  private void tables() {
    if (plan.tables().isEmpty()) {
      return;
    }
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("ofCount")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED)
            .addParameter(int.class, "table");
    ofCount(method).beginControlFlow("switch (table)");
    for (int t = 0; t < plan.tables().size(); t++) {
      method.addStatement("case $L: return table$L(count, c)", t, t);
      String body = naming.scalar(s -> "count").of(plan.tables().get(t));
      type.addMethod(ofCount(helper("table" + t)).addStatement("return $L", body).build());
    }
    type.addMethod(
        method
            .addStatement("default: return super.ofCount(table, count, c)")
            .endControlFlow()
            .build());
  }

  private void bounds() {
    plan.bounds().forEach(bounds::add);
    MethodSpec.Builder method =
        override("bounds")
            .returns(Interval.class)
            .addParameter(int.class, "id")
            .addParameter(Box.class, "box");
    if (bounds.isEmpty()) {
      method.addStatement("throw new $T(id)", IndexOutOfBoundsException.class);
    } else {
      method.addStatement("return $T.evaluate(id, box)", naming.bounds);
    }
    type.addMethod(method.build());
  }

  private static List<List<Integer>> chunks(List<Integer> ids, List<Formula> formulas) {
    return Chunks.of(
        ids,
        id -> 2 + (formulas.get(id).spelledOut() ? formulas.get(id).node().size() : 0),
        NODES_IN_METHOD);
  }

  private static FieldSpec.Builder constant(Class<?> type, String name) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
  }

  static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }

  static MethodSpec.Builder helper(String name) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE);
  }

  static MethodSpec.Builder arrays(MethodSpec.Builder method) {
    return method.addParameter(double[].class, "x").addParameter(double[].class, "c");
  }

  private static MethodSpec.Builder ofCount(MethodSpec.Builder method) {
    return method
        .returns(double.class)
        .addParameter(double.class, "count")
        .addParameter(double[].class, "c");
  }
}
