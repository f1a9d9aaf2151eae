package org.kinegrad.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kinegrad.importer.InitialAmounts.Amount;
import org.sbml.jsbml.Species;

/**
 * Works out from a file's declared units how many molecules one unit of amount is.
 *
 * <p>The answer is only advice. Many files declare moles in a compartment of one litre without
 * meaning either, so amounts are converted only when the user gives the factor.
 */
final class SbmlUnits {
  /** What to do when rounding moves an amount by much. */
  static final String FINER = "a larger --molecules-per-unit rounds less";

  private static final Map<String, Double> MOLECULES =
      Map.of("mole", 6.02214076e23, "avogadro", MathMl.AVOGADRO, "item", 1.0, "dimensionless", 1.0);

  /** A count beyond which a reaction fires too often to simulate. */
  private static final double IMPRACTICAL = 1e9;

  private static final int DIGITS = 12;
  private static final int SHOWN = 3;

  private final Map<String, XmlElement> definitions = new HashMap<>();

  /** The molecules in the unit of each species that declares one, or NaN for a unit like grams. */
  private final Set<Double> declared = new HashSet<>();

  private final List<Amount> amounts;

  /** The units of a file whose amounts were read as they are written. */
  SbmlUnits(SbmlFile file, List<Amount> amounts) {
    this.amounts = amounts;
    XmlElement model = file.xml(file.model());
    model
        .listed("listOfUnitDefinitions")
        .forEach(unit -> definitions.put(unit.attribute("id"), unit));
    // Level 2 falls back on moles when a file says nothing, which is no sign that it means them.
    boolean level2 = file.model().getLevel() == 2;
    String usual =
        level2
            ? (definitions.containsKey("substance") ? "substance" : "")
            : or(model.attribute("substanceUnits"), model.attribute("extentUnits"));
    for (Species species : file.model().getListOfSpecies()) {
      String unit = or(file.xml(species).attribute("substanceUnits"), usual);
      if (level2 && unit.equals("substance") && !definitions.containsKey(unit)) {
        unit = "mole";
      }
      if (!unit.isEmpty()) {
        declared.add(molecules(unit));
      }
    }
  }

  /** Whether some species is declared in moles, or in another unit that is not one molecule. */
  boolean declaresMoles() {
    return declared.stream().anyMatch(molecules -> !molecules.isNaN() && molecules != 1);
  }

  /** The message for an amount that is not a count. */
  String notWhole(String amount) {
    return amount + " is not a whole number of molecules; " + advice();
  }

  /** What to give as {@code --molecules-per-unit}, and what that would do. */
  String advice() {
    List<Double> factors = declared.stream().filter(f -> !f.isNaN() && f != 1).sorted().toList();
    if (factors.isEmpty()) {
      return "give the molecules in one unit of amount with --molecules-per-unit N";
    }
    if (factors.size() > 1) {
      return "no one --molecules-per-unit N fits, since the species are declared in units of "
          + Findings.list(factors.stream().map(f -> FormulaText.of(f, DIGITS)).toList())
          + " molecules";
    }
    double factor = factors.get(0);
    List<Amount> largest =
        amounts.stream().sorted(Comparator.comparingDouble(Amount::value).reversed()).toList();
    List<String> counts =
        largest.stream()
            .limit(SHOWN)
            .map(
                a ->
                    a.species().name()
                        + " = "
                        + InitialAmounts.brief(Math.rint(a.value() * factor)))
            .toList();
    return "the declared unit gives --molecules-per-unit "
        + FormulaText.of(factor, DIGITS)
        + (counts.isEmpty() ? "" : ", which would start from " + String.join(", ", counts))
        + (largest.size() > SHOWN ? " (the largest counts)" : "")
        + (!largest.isEmpty() && largest.get(0).value() * factor > IMPRACTICAL
            ? "; that is too many to simulate, and a smaller number stands for a smaller volume"
            : "")
        + (declared.size() > 1 ? "; it would also multiply the species in other units" : "");
  }

  private double molecules(String unit) {
    XmlElement definition = definitions.get(unit);
    if (definition == null) {
      return MOLECULES.getOrDefault(unit, Double.NaN);
    }
    double product = 1;
    for (XmlElement part : definition.listed("listOfUnits")) {
      double base = MOLECULES.getOrDefault(part.attribute("kind"), Double.NaN);
      double scaled = base * number(part, "multiplier", 1) * Math.pow(10, number(part, "scale", 0));
      product *= Math.pow(scaled, number(part, "exponent", 1));
    }
    return product > 0 && Double.isFinite(product)
        ? new BigDecimal(product).round(new MathContext(DIGITS)).doubleValue()
        : Double.NaN;
  }

  private static double number(XmlElement unit, String attribute, double otherwise) {
    String text = unit.attribute(attribute);
    try {
      return text.isEmpty() ? otherwise : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static String or(String first, String second) {
    return first.isEmpty() ? second : first;
  }
}
