package org.kinegrad.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kinegrad.Derivative;
import org.kinegrad.Estimate;
import org.kinegrad.Mean;
import org.kinegrad.Output;
import org.kinegrad.SecondDerivative;
import org.kinegrad.cli.output.Answer;
import org.kinegrad.cli.output.Digits;
import org.kinegrad.cli.output.Question;
import org.kinegrad.cli.output.ScanAnswer;
import org.kinegrad.cli.report.Figure.ScanCurve;
import org.kinegrad.cli.report.Figure.ScanPoint;
import org.kinegrad.cli.report.Figure.Value;
import org.kinegrad.cli.report.Section.Panel;

/** The section on a scan: each result at the end time against the scanned value. */
final class ScanCurves {
  private final ScanAnswer answer;
  private final Map<Output, Map<String, List<ScanPoint>>> curves = new LinkedHashMap<>();
  private double end;

  ScanCurves(ScanAnswer answer) {
    this.answer = answer;
    for (int i = 0; i < answer.parts().size(); i++) {
      collect(answer.parts().get(i), answer.scan().values().get(i));
    }
  }

  Section section(List<Output> outputs, Excerpt excerpt) {
    boolean means = new Findings(answer.parts().get(0)).derivatives().isEmpty();
    List<Panel> panels =
        outputs.stream()
            .map(output -> new Panel(output.name(), List.of(), excerpt.curves(figures(output))))
            .toList();
    String name = answer.scan().name();
    String title = "Scan of " + name + ", at time " + Digits.plain(end);
    List<String> notes =
        List.of(
            "Each point is a run of its own, with its 95% interval. The runs share one seed, so"
                + " neighbours tend to err alike. The sections below show only "
                + answer.scan().label(0)
                + ".");
    return means
        ? Section.of(title, notes, outputs.stream().flatMap(o -> figures(o).stream()).toList())
        : new Section(title, notes, panels);
  }

  private List<ScanCurve> figures(Output output) {
    List<ScanCurve> figures = new ArrayList<>();
    curves
        .getOrDefault(output, Map.of())
        .forEach(
            (title, points) -> {
              points.sort(Comparator.comparingDouble(ScanPoint::at));
              figures.add(new ScanCurve(title, answer.scan().name(), points));
            });
    return figures;
  }

  private void collect(Answer part, double at) {
    Findings findings = new Findings(part);
    Question question = part.question();
    end = findings.end();
    for (Mean mean : findings.means()) {
      if (mean.time() == end) {
        add(mean.of(), mean.of().name(), at, mean.estimate());
      }
    }
    for (SecondDerivative d : findings.secondDerivatives()) {
      if (d.time() == end) {
        add(d.of(), Sensitivities.name(question, d.of(), d.wrt(), d.wrt2()), at, d.estimate());
      }
    }
    for (Derivative d : findings.rankedAtEnd()) {
      add(d.of(), Sensitivities.name(question, d.of(), d.wrt()), at, d.estimate());
    }
  }

  private void add(Output output, String title, double at, Estimate estimate) {
    curves
        .computeIfAbsent(output, unused -> new LinkedHashMap<>())
        .computeIfAbsent(title, unused -> new ArrayList<>())
        .add(new ScanPoint(at, Value.of(estimate)));
  }
}
