package org.extremereg.core.selfcheck;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a user can do about a miss, which depends on the learner and on what was tried already.
 *
 * @param numeric for a miss along the numeric feature of that name
 * @param nominal for one along a feature's categories
 * @param overall for a miss of all rows together
 * @param slight said in their place of a miss that is not gross; null if they serve for that too
 */
public record Remedies(
    UnaryOperator<String> numeric, String nominal, String overall, @Nullable String slight) {
  public Remedies(UnaryOperator<String> numeric, String nominal, String overall) {
    this(numeric, nominal, overall, null);
  }
}
