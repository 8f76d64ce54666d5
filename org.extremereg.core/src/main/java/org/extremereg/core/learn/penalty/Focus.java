package org.extremereg.core.learn.penalty;

import java.util.List;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.plan.TestedFeatures;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The features whose intervals must hold beside a penalty.
 *
 * @param features those in focus and those that are tested
 * @param whole these and the features that they interact with, which enter the fit as they are
 */
record Focus(List<String> features, List<String> whole) {
  static Focus of(Learner learner, Sample sample) {
    if (isTested(learner, Term.INTERCEPT)
        && !sample.spec().featureNames().contains(Term.INTERCEPT)) {
      throw new InputException(
          Message.stop("The intercept cannot be tested beside a penalty, which moves it.")
              .withRemedy("Set %s to none, or test only features.", Words.setting("Penalty")));
    }
    List<String> names = sample.spec().featureNames();
    List<String> features =
        names.stream()
            .filter(name -> sample.focus().contains(name) || isTested(learner, name))
            .toList();
    List<String> partners =
        sample.shape().interactions().stream()
            .filter(pair -> pair.stream().anyMatch(features::contains))
            .flatMap(List::stream)
            .toList();
    return new Focus(
        features,
        names.stream().filter(name -> features.contains(name) || partners.contains(name)).toList());
  }

  private static boolean isTested(Learner learner, String name) {
    return learner.test().stream().anyMatch(entry -> TestedFeatures.mentions(entry, name));
  }

  boolean isIn(Term term) {
    return features.stream().anyMatch(term::reads);
  }
}
