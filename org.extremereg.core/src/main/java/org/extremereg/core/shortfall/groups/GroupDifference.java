package org.extremereg.core.shortfall.groups;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * A group's coefficients less the reference group's: the disparity (27) of Li, Zhang and He. The
 * groups are independent samples, so their covariances add, and the critical value is Cochran and
 * Cox's variance-weighted mean of their own. Categories are measured from the first that both hold.
 */
public final class GroupDifference {
  private GroupDifference() {}

  /** A fit of differences for each fitted group but the one named. */
  public static Diagnosed<List<GroupFit>> all(List<GroupFit> fits, String name, ModelSpec spec) {
    List<Message> warnings = new ArrayList<>();
    GroupFit reference = find(fits, name);
    if (!reference.fitted()) {
      warnings.add(
          Message.warning(
                  "No differences are given, as the reference group %s was not fitted.",
                  Words.quote(reference.group()))
              .withRemedy("Choose another."));
      return new Diagnosed<>(List.of(), Diagnostics.of(warnings));
    }
    List<GroupFit> differences = new ArrayList<>();
    List<EquationDifference> all = new ArrayList<>();
    for (GroupFit fit : fits) {
      if (fit.fitted() && !fit.group().equals(reference.group())) {
        List<EquationDifference> equations = equations(fit, reference, spec.confidence());
        all.addAll(equations);
        differences.add(between(fit, reference, equations));
      }
    }
    warnings.addAll(missingRows(all));
    return new Diagnosed<>(differences, Diagnostics.of(warnings));
  }

  private static GroupFit find(List<GroupFit> fits, String name) {
    Stream<GroupFit> exact = fits.stream().filter(fit -> fit.group().equals(name));
    Stream<GroupFit> similar =
        fits.stream().filter(fit -> Spelling.sameCategory(fit.group(), name));
    return Stream.concat(exact, similar)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Words.format(
                        "The reference group %s is not among the groups. Choose among: %s.",
                        Words.quote(name),
                        Words.list(fits.stream().map(GroupFit::group).toList()))));
  }

  /** The levels that both groups could fit. */
  private static List<EquationDifference> equations(
      GroupFit group, GroupFit reference, double confidence) {
    List<EquationDifference> differences = new ArrayList<>();
    for (Equation own : group.equations()) {
      for (Equation other : reference.equations()) {
        if (other.measure() == own.measure() && other.level().equals(own.level())) {
          differences.add(
              new EquationDifference(
                  new GroupEquation(group, own), new GroupEquation(reference, other), confidence));
        }
      }
    }
    return differences;
  }

  private static GroupFit between(
      GroupFit group, GroupFit reference, List<EquationDifference> equations) {
    Set<Fact> facts = new LinkedHashSet<>(List.of(new Fact.ReferenceGroup(reference.group())));
    equations.forEach(equation -> facts.addAll(equation.sharedBaselines()));
    for (GroupFit fit : List.of(group, reference)) {
      String reason = Words.quote(fit.group()) + " was not fitted at this level";
      for (Fact.LevelNotFitted lacking : fit.facts().all(Fact.LevelNotFitted.class)) {
        facts.add(new Fact.Remark(lacking.level(), "No difference", reason));
      }
    }
    return new GroupFit(
        group.group() + " - " + reference.group(),
        "",
        List.of(),
        List.of(),
        List.of(),
        null,
        equations.stream().flatMap(equation -> equation.rows().stream()).toList(),
        List.of(),
        List.of(),
        new Facts(List.copyOf(facts)),
        equations.stream().flatMap(equation -> equation.test().stream()).toList());
  }

  private static List<Message> missingRows(List<EquationDifference> equations) {
    List<Message> warnings = new ArrayList<>();
    List<String> unlike =
        equations.stream()
            .flatMap(equation -> equation.unlikeFeatures().stream())
            .distinct()
            .toList();
    if (!unlike.isEmpty()) {
      warnings.add(
          Message.warning(
                  "The groups have different knots, categories or shapes for %s, so the differences in those terms and in the intercept are missing.",
                  Words.list(unlike))
              .withRemedy(
                  "Compare the average effects, or fit one model in which the group column interacts with these features."));
    }
    List<String> lacking =
        equations.stream().flatMap(EquationDifference::lacking).distinct().toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          Message.warning(
              "Some differences in %s are missing, as a group lacks that category or dropped a column that bears on it.",
              Words.list(lacking)));
    }
    return warnings;
  }
}
