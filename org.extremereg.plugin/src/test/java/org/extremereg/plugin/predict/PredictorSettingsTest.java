package org.extremereg.plugin.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.extremereg.core.predict.PredictOptions;
import org.junit.jupiter.api.Test;

class PredictorSettingsTest {
  private final PredictorSettings node = new PredictorSettings();

  @Test
  void aWorkflowWithoutTheNewKeysAsksForNothingNew() {
    assertThat(node.options()).isEqualTo(PredictOptions.DEFAULTS);
  }

  @Test
  void aColumnReplacesTheValueOfItsSideAlone() {
    node.above = "30";
    node.below = " 0 ";
    assertThat(node.options()).isEqualTo(PredictOptions.DEFAULTS.withAbove("30").withBelow("0"));
    node.aboveColumn = "promise";
    assertThat(node.options())
        .isEqualTo(PredictOptions.DEFAULTS.withAbove("promise").withBelow("0"));
  }

  @Test
  void aValueThatIsNoNumberIsRefused() {
    node.below = "1,5";
    assertThatThrownBy(node::check).hasMessageContainingAll("1,5", "\"Below\"");
  }
}
