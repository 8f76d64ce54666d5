package org.extremereg.core.learn.plan;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** The entries given for a test, checked before the fit. */
public final class TestedFeatures {
  private TestedFeatures() {}

  /**
   * Refuses an entry of a {@link Hypothesis} that mentions no feature and no intercept, and a test
   * without inference. The coefficients are not known until the rows are.
   */
  public static void check(List<String> names, ModelSpec spec, boolean hasInference) {
    if (!names.isEmpty() && !hasInference) {
      throw new InputException(
          "A test needs standard errors, but inference is \"none\". Choose another inference, or remove the test.");
    }
    for (String name : names) {
      boolean known =
          Stream.concat(Stream.of(Term.INTERCEPT), spec.featureNames().stream())
              .anyMatch(feature -> mentions(name, feature));
      if (!known) {
        throw new InputException(
            Words.format(
                "%s cannot be tested, as it is not a feature. The features are: %s.",
                Words.quote(name), Words.list(spec.featureNames())));
      }
    }
  }

  /** Whether the feature stands alone, or among the signs that the names of terms are made with. */
  public static boolean mentions(String entry, String feature) {
    return Pattern.compile("(^|[=:( ])" + Pattern.quote(Spelling.key(feature)) + "($|[=:)^ ])")
        .matcher(Spelling.key(entry))
        .find();
  }
}
