package org.kinegrad.writer;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.LaneKernel;
import org.kinegrad.kernel.Structure;
import org.kinegrad.kernel.StructureReader;
import org.kinegrad.plan.Formula;
import org.kinegrad.plan.Node;
import org.kinegrad.plan.Plan;

/** Writes the {@link LaneKernel} of a small model. */
final class LaneWriter {
  /** In a larger method of vector code, C2 may give up on some operations and box their vectors. */
  private static final int NODES_IN_METHOD = 50;

  /** A single formula may be longer, before it is evaluated lane by lane. */
  private static final int NODES_IN_FORMULA = 100;

  private static final Map<Block, String> METHODS =
      new EnumMap<>(
          Map.of(
              Block.RATES, "rates",
              Block.SLOPES, "slopes",
              Block.FLOORED_RATES, "flooredRates",
              Block.FLOORED_SLOPES, "flooredSlopes",
              Block.OUTPUTS, "outputs"));

  private final Plan plan;
  private final Naming naming;
  private final List<Formula> formulas;
  private final TypeSpec.Builder type;
  private int scratchRows;

  /** A writer that appends to the kernel's formulas whatever it has to evaluate lane by lane. */
  LaneWriter(Plan plan, Naming naming, List<Formula> formulas) {
    this.plan = plan;
    this.naming = naming;
    this.formulas = formulas;
    type =
        TypeSpec.classBuilder(naming.lanes)
            .addModifiers(Modifier.FINAL)
            .superclass(LaneKernel.class);
  }

  TypeSpec write() {
    TypeName species =
        ParameterizedTypeName.get(
            VectorCode.VECTOR.peerClass("VectorSpecies"), ClassName.get(Double.class));
    type.addJavadoc("The formulas of {@link $T} on vector lanes.\n", naming.model)
        .addField(
            FieldSpec.builder(species, "SPECIES", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer("$T.SPECIES_PREFERRED", VectorCode.VECTOR)
                .build())
        .addFields(naming.indices(naming.states()))
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(Kernel.class, "kernel")
                .addStatement("super(kernel)")
                .build());
    MethodSpec.Builder evaluate =
        rows(KernelWriter.override("evaluate").addParameter(Block.class, "block"), false);
    MethodSpec.Builder sums = rows(KernelWriter.override("sums"), false);
    MethodSpec.Builder pairSums = rows(KernelWriter.override("pairSums"), true);
    MethodSpec.Builder remainders =
        rows(KernelWriter.override("evaluateRemainders").addParameter(Block.class, "block"), false);
    Map<Block, List<Integer>> few = fewRemainders();
    METHODS.forEach(
        (block, name) -> {
          if (plan.block(block).isEmpty()) {
            return;
          }
          Rows rows = new Rows(block, name);
          evaluate.beginControlFlow("if (block == $T.$L)", Block.class, block);
          rows.values(evaluate, name, row -> true);
          evaluate.endControlFlow();
          if (few.containsKey(block)) {
            remainders.beginControlFlow("if (block == $T.$L)", Block.class, block);
            rows.values(remainders, name + "OfRemainders", few.get(block)::contains);
            remainders.endControlFlow();
          }
          if (block == Block.RATES && !plan.changes().isEmpty()) {
            rows.sums(sums, false);
            rows.sums(pairSums, true);
          }
        });
    type.addMethod(sums.build()).addMethod(pairSums.build());
    if (!few.isEmpty()) {
      type.addMethod(remainders.build());
    }
    return type.addMethod(evaluate.build())
        .addMethod(
            KernelWriter.override("scratchRows")
                .returns(int.class)
                .addStatement("return $L", scratchRows)
                .build())
        .build();
  }

  /** The rows that {@link LaneKernel#evaluateRemainders} fills, if it has less to do than all. */
  private Map<Block, List<Integer>> fewRemainders() {
    Structure structure = StructureReader.read(plan.table());
    List<Integer> slopes = Arrays.stream(structure.fewRemainderSlopes()).boxed().toList();
    List<Integer> rates = slopes.stream().map(i -> structure.slopes().get(i).reaction()).toList();
    return slopes.isEmpty() ? Map.of() : Map.of(Block.RATES, rates, Block.SLOPES, slopes);
  }

  /** The formulas of one block. What has no vector form is computed into rows of its own first. */
  private final class Rows {
    private final String name;
    private final List<Formula> all;
    private final Map<Node, Integer> scratch = new LinkedHashMap<>();
    private final List<Integer> vectors = new ArrayList<>();

    Rows(Block block, String name) {
      this.name = name;
      all = plan.block(block);
      MethodSpec.Builder scalar = rows(KernelWriter.helper(name + "OneByOne"), false);
      for (int row = 0; row < all.size(); row++) {
        Node node = all.get(row).node();
        if (all.get(row).spelledOut() && size(node) <= NODES_IN_FORMULA) {
          vectors.add(row);
          findScalarParts(node, scratch, all.size());
        } else {
          oneByOne(scalar, plan.first(block) + row, node, row);
        }
      }
      scratch.forEach(
          (node, row) -> {
            if (node instanceof Node.Tabled tabled) {
              scalar.addStatement(
                  "lookUp($L, x, $L, c, out, $L, end)",
                  tabled.table(),
                  tabled.count().index(),
                  row);
            } else {
              oneByOne(scalar, formulas.size(), node, row);
              formulas.add(new Formula(node, "", true));
            }
          });
      scratchRows = Math.max(scratchRows, scratch.size());
      if (hasScalarParts()) {
        type.addMethod(scalar.build());
      }
    }

    private boolean hasScalarParts() {
      return vectors.size() < all.size() || !scratch.isEmpty();
    }

    void values(MethodSpec.Builder caller, String prefix, Predicate<Integer> wanted) {
      List<Integer> rows = vectors.stream().filter(wanted).toList();
      scalarParts(caller, false);
      for (List<Integer> chunk :
          Chunks.of(rows, row -> 1 + size(all.get(row).node()), NODES_IN_METHOD)) {
        CodeBlock.Builder body = CodeBlock.builder();
        VectorCode code = code(body, false);
        for (int row : chunk) {
          body.add("// $L\n", Text.comment(all.get(row).about()));
          body.addStatement("$L.intoArray(out, $L)", value(code, row), VectorCode.index(row));
        }
        loop(caller, prefix + chunk.get(0), body, false);
      }
    }

    void sums(MethodSpec.Builder caller, boolean pair) {
      scalarParts(caller, pair);
      List<Integer> rows = IntStream.range(0, all.size()).boxed().toList();
      ToIntFunction<Integer> size =
          row -> (pair ? 2 : 1) * (2 + (vectors.contains(row) ? size(all.get(row).node()) : 1));
      for (List<Integer> chunk : Chunks.of(rows, size, NODES_IN_METHOD)) {
        CodeBlock.Builder body = CodeBlock.builder();
        VectorCode code = code(body, false);
        VectorCode other = code(body, true);
        int before = chunk.get(0) - 1;
        CodeBlock start =
            before < 0
                ? CodeBlock.of("$T.zero(SPECIES)", VectorCode.VECTOR)
                : pair
                    ? larger(code.load("out", before), other.load("out", before))
                    : code.load("out", before);
        body.addStatement("$T sum = $L", VectorCode.VECTOR, start);
        if (pair) {
          body.addStatement("$1T first", VectorCode.VECTOR)
              .addStatement("$1T second", VectorCode.VECTOR);
        }
        for (int row : chunk) {
          body.add("// $L\n", Text.comment(all.get(row).about()));
          String to = pair ? "first" : "sum";
          body.addStatement("$L = sum.add($L)", to, value(code, row));
          body.addStatement("$L.intoArray(out, $L)", to, VectorCode.index(row));
          if (pair) {
            body.addStatement("second = sum.add($L)", value(other, row));
            body.addStatement("second.intoArray(out2, $L)", VectorCode.index(row));
          }
          if (pair && row < before + chunk.size()) {
            body.addStatement("sum = $L", larger("first", "second"));
          }
        }
        loop(caller, (pair ? "pairSums" : "sums") + chunk.get(0), body, pair);
      }
    }

    private void scalarParts(MethodSpec.Builder caller, boolean pair) {
      if (hasScalarParts()) {
        caller.addStatement("$LOneByOne(x, c, out, end)", name);
      }
      if (hasScalarParts() && pair) {
        caller.addStatement("$LOneByOne(x2, c2, out2, end)", name);
      }
    }

    private VectorCode code(CodeBlock.Builder body, boolean second) {
      return new VectorCode(
          naming, body, node -> Objects.requireNonNull(scratch.get(node)), second);
    }

    private CodeBlock value(VectorCode code, int row) {
      return vectors.contains(row) ? code.of(all.get(row).node()) : code.load("out", row);
    }
  }

  /** Sums are not negative, so their bits are in the same order, and cheaper to compare. */
  private static CodeBlock larger(Object a, Object b) {
    return CodeBlock.of(
        "$L.reinterpretAsLongs().max($L.reinterpretAsLongs()).reinterpretAsDoubles()", a, b);
  }

  private void loop(MethodSpec.Builder caller, String name, CodeBlock.Builder body, boolean pair) {
    type.addMethod(
        rows(KernelWriter.helper(name), pair)
            .beginControlFlow("for (int i = FIRST; i < end; i += SPECIES.length())")
            .addCode(body.build())
            .endControlFlow()
            .build());
    caller.addStatement("$L(x, c, out, $Lend)", name, pair ? "x2, c2, out2, " : "");
  }

  private void oneByOne(MethodSpec.Builder method, int id, Node node, int row) {
    String reads = naming.fresh("READS_" + naming.nextLocal());
    String entries =
        node.reads(new TreeSet<>()).stream().map(String::valueOf).collect(Collectors.joining(", "));
    type.addField(
        FieldSpec.builder(int[].class, reads, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer("{$L}", entries)
            .build());
    method.addStatement("oneByOne($L, $L, x, c, out, $L, end)", id, reads, row);
  }

  private static void findScalarParts(Node node, Map<Node, Integer> scratch, int firstRow) {
    if (VectorCode.lacksVectorForm(node)) {
      scratch.putIfAbsent(node, firstRow + scratch.size());
    } else {
      node.operands().forEach(operand -> findScalarParts(operand, scratch, firstRow));
    }
  }

  /** The vector operations in a node. */
  private static int size(Node node) {
    return VectorCode.lacksVectorForm(node)
        ? 1
        : 1 + node.operands().stream().mapToInt(LaneWriter::size).sum();
  }

  private static MethodSpec.Builder rows(MethodSpec.Builder method, boolean pair) {
    KernelWriter.arrays(method).addParameter(double[].class, "out");
    if (pair) {
      Stream.of("x2", "c2", "out2").forEach(name -> method.addParameter(double[].class, name));
    }
    return method.addParameter(int.class, "end");
  }
}
