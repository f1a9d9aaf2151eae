package org.kinegrad.importer;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.importer.Formula.Name;
import org.kinegrad.importer.Quantity.Kind;
import org.kinegrad.importer.ReversibleLaw.Equation;
import org.sbml.jsbml.Parameter;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** What one firing of an SBML reaction takes and gives. */
final class SbmlStoichiometry {
  /** The molecules taken, without boundary and constant species. */
  final Map<String, Integer> reactants = new LinkedHashMap<>();

  /** The molecules given, likewise. */
  final Map<String, Integer> products = new LinkedHashMap<>();

  /** The reaction as the file writes it. */
  final Equation equation =
      new Equation(new LinkedHashMap<>(), new LinkedHashMap<>(), new HashSet<>());

  private final SbmlFile file;
  private final SbmlSymbols symbols;
  private final Draft draft;
  private final Findings findings;
  private final Origin origin;

  SbmlStoichiometry(
      SbmlFile file, SbmlSymbols symbols, Draft draft, Reaction reaction, Findings findings) {
    this.file = file;
    this.symbols = symbols;
    this.draft = draft;
    this.findings = findings;
    origin = file.origin(reaction);
    side(reaction.getListOfReactants(), reactants, equation.reactants());
    side(reaction.getListOfProducts(), products, equation.products());
  }

  private void side(
      List<SpeciesReference> references, Map<String, Integer> counts, Map<String, Double> written) {
    for (SpeciesReference reference : references) {
      String place = "species '" + reference.getSpecies() + "' in " + origin.element();
      findings.attempt(file.origin(reference).named(place), () -> add(reference, counts, written));
    }
    counts.values().removeIf(count -> count == 0);
  }

  private void add(
      SpeciesReference reference, Map<String, Integer> counts, Map<String, Double> written) {
    if (!(symbols.target(reference.getSpecies()) instanceof Species species)) {
      throw new Refusal("it is not a species");
    }
    String name = symbols.names.of(species.getId());
    if (species.getBoundaryCondition() || species.getConstant()) {
      equation.unchanging().add(name);
      written.merge(
          name, reference.isSetStoichiometry() ? reference.getStoichiometry() : 1, Double::sum);
      return;
    }
    if (draft.definitions.get(name).kind() == Kind.RULE) {
      throw new Refusal("a rule sets it too, so it must have boundaryCondition=\"true\"");
    }
    double stoichiometry = frozen(stoichiometry(reference), "stoichiometry");
    double factor = frozen(conversionFactor(species), "conversion factor");
    String what = "the stoichiometry " + FormulaText.of(stoichiometry);
    if (factor != 1) {
      what += " times the conversion factor " + FormulaText.of(factor);
    }
    int count = count(stoichiometry * factor, what);
    counts.put(
        name, count((double) count + counts.getOrDefault(name, 0), "its total stoichiometry"));
    written.merge(name, (double) count, Double::sum);
  }

  @SuppressWarnings("deprecation") // Level 3 dropped stoichiometryMath; Level 2 files have it.
  private Formula stoichiometry(SpeciesReference reference) {
    if (reference.isSetStoichiometryMath()) {
      return symbols.math(reference.getStoichiometryMath());
    } else if (reference.getLevel() > 2 && reference.isSetId()) {
      return new Name(symbols.names.of(reference.getId()));
    } else if (reference.getLevel() == 2 || reference.isSetStoichiometry()) {
      return new Literal(reference.getStoichiometry());
    }
    return Literal.UNDEFINED;
  }

  private Formula conversionFactor(Species species) {
    String id =
        species.isSetConversionFactor()
            ? species.getConversionFactor()
            : file.model().getConversionFactor();
    if (id.isEmpty()) {
      return Literal.ONE;
    }
    if (!(symbols.target(id) instanceof Parameter)) {
      throw new Refusal("its conversion factor '" + id + "' is not a parameter");
    }
    return new Name(symbols.names.of(id));
  }

  /** The value of a formula that the text holds only as a number. */
  private double frozen(Formula formula, String what) {
    if (draft.definitions.varies(formula)) {
      throw new Refusal("a " + what + " that changes during the run is not supported");
    }
    draft.frozen.addAll(formula.names());
    double value = draft.definitions.initial(formula);
    if (Double.isNaN(value)) {
      throw new Refusal("it has no " + what);
    }
    return value;
  }

  private static int count(double value, String what) {
    if (value < 0 || value > Integer.MAX_VALUE || !Definitions.isWhole(value)) {
      throw new Refusal(what + " is not a whole number from 0 to 2^31 - 1");
    }
    return (int) Math.rint(value);
  }
}
