package org.extremereg.core.learn;

import org.jspecify.annotations.Nullable;

/** What the user has declared of the amount below which a claim goes unrecorded. */
public record Deductible(@Nullable Double value, @Nullable String column) {
  public static final Deductible NONE = new Deductible(null, null);
}
