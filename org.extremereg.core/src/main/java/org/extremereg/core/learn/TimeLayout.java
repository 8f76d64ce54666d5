package org.extremereg.core.learn;

import java.util.List;
import java.util.Optional;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** What a learner of time series adds to the pipeline, in the order in which it is called. */
public interface TimeLayout {
  Timing timing();

  /** The columns that {@link #settle} looks at, whether or not they have a part in the fit. */
  List<String> consults(Schema schema);

  /** The learner with its time column taken from the data, if the user left that open. */
  Diagnosed<Learner> settle(Table table, FitOptions options);

  /** The note that says why, if the settled learner needs the target's own past as a feature. */
  Optional<Message> ownPast(Table table, FitOptions options);

  /** Orders and lags one group's rows, before the incomplete ones are skipped. */
  Diagnosed<Table> arrange(Table rows, ModelSpec spec);

  /** The forecasts from the latest of the rows, which are as they were before {@link #arrange}. */
  Diagnostics forecast(Table rows, GroupFit fit, Sample sample, Execution execution);
}
