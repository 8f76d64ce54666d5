package org.knime.core.data.time.localdatetime;

import java.time.LocalDateTime;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;

public final class LocalDateTimeCellFactory {
  public static final DataType TYPE = null;

  public static native DataCell create(LocalDateTime value);
}
